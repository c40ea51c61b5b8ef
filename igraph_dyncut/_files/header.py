"""Which row names the columns, and what its names mean."""

import re
from collections.abc import Sequence

from igraph_dyncut._files.fields import filled_width, has_width
from igraph_dyncut._files.numerals import is_numeral
from igraph_dyncut._files.options import IGNORED
from igraph_dyncut._files.times import is_date

Rows = Sequence[Sequence[str]]

_END = "(node|vertex)?(id|name)?"
_NUMBERED = "(node|vertex|id|user|name)"
_PLAIN_NAMES = {
    "u": re.compile(f"(source|src|from|sender|origin){_END}"),
    "v": re.compile(f"(target|tgt|dst|dest|destination|to|receiver|recipient){_END}"),
    "weight": re.compile("weights?|capacity|cap|value|count"),
    "time": re.compile("time|date|datetime|timestamp|ts|unixts|unixtime|seconds"),
}
# Vertices are often called by these too.
_SHORT_NAMES = {
    "u": re.compile(f"u|i|tail|{_NUMBERED}[1a]"),
    "v": re.compile(f"v|j|head|{_NUMBERED}[2b]"),
    "weight": re.compile("w"),
    "time": re.compile("t"),
}


def role_of(title: str) -> str:
    return _role_among(title, _PLAIN_NAMES) or _role_among(title, _SHORT_NAMES) or IGNORED


def _role_among(title: str, names: dict[str, re.Pattern[str]]) -> str | None:
    word = re.sub(r"[\W_]", "", title.casefold())
    return next((role for role, pattern in names.items() if pattern.fullmatch(word)), None)


def known_titles(row: Sequence[str]) -> int:
    return sum(role_of(title) != IGNORED for title in row)


def find_header(rows: Rows) -> int | None:
    """The row with most of the usual column names that is no edge and has none above it."""
    candidates = [index for index in range(len(rows)) if _is_header(rows, index)]
    return max(candidates, key=lambda index: known_titles(rows[index]), default=None)


def starts_with_strange_header(rows: Rows) -> bool:
    """Whether the first row is all words, above a column of numbers or dates, and names no vertex."""
    first, below = rows[0], [row for row in rows[1:] if has_width(row, filled_width(rows[0]))]
    return (
        not any(map(_is_value, first))
        and any(all(map(_is_value, column)) for column in zip(*below, strict=False))
        and not _share_a_name([first], below)
    )


def _is_header(rows: Rows, index: int) -> bool:
    row, width = rows[index], filled_width(rows[index])
    plain = {_role_among(title, _PLAIN_NAMES) for title in row}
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
