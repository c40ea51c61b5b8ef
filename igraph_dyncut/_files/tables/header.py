"""Which row names the columns."""

import re
from collections.abc import Sequence

from igraph_dyncut._files.numerals import is_numeral
from igraph_dyncut._files.options import IGNORED
from igraph_dyncut._files.tables.fields import SPACE, filled_width, has_width
from igraph_dyncut._files.times import is_date
from igraph_dyncut._files.titles import plain_role_of, role_of

Rows = Sequence[Sequence[str]]

_NOT_FINITE = re.compile(r"[+-]?(nan|inf|infinity)", re.IGNORECASE)


def known_titles(row: Sequence[str]) -> int:
    return sum(role_of(title) != IGNORED for title in row)


def find_header(rows: Rows) -> int | None:
    """The row with most of the usual column names that is no edge and has none above it."""
    candidates = [index for index in range(len(rows)) if _is_header(rows, index)]
    return max(candidates, key=lambda index: known_titles(rows[index]), default=None)


def header_quality(titles: Sequence[str], separator: str) -> tuple[bool, bool, int]:
    """To compare separators by. Spaces come last, as they find more names in ``from<tab>to<tab>seat count``."""
    return {"u", "v"} <= set(map(role_of, titles)), separator != SPACE, known_titles(titles)


def starts_with_strange_header(rows: Rows) -> bool:
    """Whether the first row is all words, above a column of numbers or dates, and names no vertex."""
    first, below = rows[0], [row for row in rows[1:] if has_width(row, filled_width(rows[0]))]
    return (
        not any(map(_is_value, first))
        and not any(map(_NOT_FINITE.fullmatch, first[2:]))
        and any(all(map(_is_value, column)) for column in zip(*below, strict=False))
        and not _share_a_name([first], below)
    )


def _is_header(rows: Rows, index: int) -> bool:
    row, width = rows[index], filled_width(rows[index])
    plain = set(map(plain_role_of, row))
    roles = set(map(role_of, row))
    names_ends = {"u", "v"} <= roles
    if not (names_ends or (width > 2 and plain & {"weight", "time"})) or any(map(_is_value, row)):
        return False
    above = [other for other in rows[:index] if filled_width(other) == width]
    below = [other for other in rows[index + 1 :] if has_width(other, width) and other != row]
    # A line that ends inside quotes has no fields yet, and says nothing against the header.
    fits = below or not any(rows[index + 1 : index + 2])
    if not fits or _share_a_name(above, [row, *below]):
        return False
    return {"u", "v"} <= plain or bool(roles & {"weight", "time"}) or not _share_a_name([row], below)


def _share_a_name(some: Rows, others: Rows) -> bool:
    return not {cell for row in some for cell in row if cell}.isdisjoint(cell for row in others for cell in row)


def _is_value(cell: str) -> bool:
    return is_numeral(cell) or is_date(cell)
