"""Which row or comment names the columns."""

import re
from collections.abc import Sequence
from itertools import pairwise, product

from igraph_dyncut._files.cells.dates import is_date
from igraph_dyncut._files.cells.numerals import is_numeral
from igraph_dyncut._files.cells.titles import plain_role_of, roles_of, stem_of
from igraph_dyncut._files.options import IGNORED, SEPARATORS
from igraph_dyncut._files.origin import counted, quoted
from igraph_dyncut._files.tables.fields import (
    SPACE,
    Sample,
    filled_width,
    has_width,
    likeliest_separator,
    split_sample,
    usual_width,
)
from igraph_dyncut._files.tables.table import Table

_NOT_FINITE = re.compile(r"[+-]?(nan|inf|infinity)", re.IGNORECASE)
_COMMENT_LEAD = re.compile(r"^[#%\s]*(\w+:\s+)?")


def find_separator(table: Table, lines: Sequence[str]) -> str:
    """The one that makes the best header, or else the most even rows."""
    qualities = {}
    for separator in SEPARATORS.values():
        rows = split_sample(lines, separator)
        if (header := _known_header(table, rows)) is not None:
            qualities[separator] = _quality(table, rows[header], separator)
    return max(qualities, key=qualities.__getitem__) if qualities else likeliest_separator(lines, table.origin)


def take_header(table: Table, lines: Sequence[int], rows: Sample) -> int:
    """Give the table its titles, if it has any. Returns how many of these first rows stand above the data."""
    origin, header = table.origin, _known_header(table, rows)
    if header is None and (_has_none(table) or not (table.options.header or _is_strange_header(table, lines[0], rows))):
        return 0
    header = header or 0
    table.titles = list(rows[header][: filled_width(rows[header])])
    if len(table.titles) < 2:
        raise origin.error("the header does not name two columns", lines[header])
    above = f"; skipped {counted(header, origin.unit)} above it" if header else ""
    origin.note(f"the header is {origin.unit} {lines[header]}{above}")
    return header + 1


def commented_header(table: Table, comments: Sequence[str], rows: Sample) -> list[str]:
    """SNAP names its columns in a comment. One with unknown words between spaces may well be prose."""
    width = usual_width(rows)[0]
    for comment, separator in product(reversed([] if _has_none(table) else comments), (table.separator, ",", SPACE)):
        [titles] = split_sample([_COMMENT_LEAD.sub("", comment)], separator)
        titles = titles[: filled_width(titles)]
        if len(titles) == width or (len(titles) > width and len(titles) in map(len, rows)):
            roles = roles_of(titles)
            is_prose = separator == SPACE and (comment != comments[-1] or ("u", "v") not in pairwise(roles))
            if IGNORED not in roles or _chosen(table, titles) or ({"u", "v"} <= set(roles) and not is_prose):
                table.origin.note("the header is in a comment")
                return titles
    return []


def _has_none(table: Table) -> bool:
    return table.options.header is False or table.options.format == "matrix"


def _chosen(table: Table, titles: Sequence[str]) -> list[str]:
    return [title for name in table.chosen.values() for title in titles if title.casefold() == name.casefold()]


def _known_header(table: Table, rows: Sample) -> int | None:
    """The row with most of the chosen or usual titles that is no edge and has none above it."""
    candidates = [] if _has_none(table) else [index for index in range(len(rows)) if _is_header(table, rows, index)]
    return max(candidates, key=lambda index: _quality(table, rows[index]), default=None)


def _quality(table: Table, titles: Sequence[str], separator: str = "") -> tuple[int, bool, bool, int]:
    """Spaces come last, as they find more titles in ``from<tab>to<tab>seat count``."""
    roles = roles_of(titles)
    return len(_chosen(table, titles)), {"u", "v"} <= set(roles), separator != SPACE, len(roles) - roles.count(IGNORED)


def _is_header(table: Table, rows: Sample, index: int) -> bool:
    row, width = rows[index], filled_width(rows[index])
    chosen = _chosen(table, row)
    if width < 2 or (not chosen and any(map(_is_value, row))):
        return False
    plain, roles = set(map(plain_role_of, row)), roles_of(row)
    if not (chosen or {"u", "v"} <= set(roles) or (width > 2 and plain & {"weight", "time"})):
        return False
    above = [other for other in rows[:index] if filled_width(other) == width]
    below = [other for other in rows[index + 1 :] if has_width(other, width) and other != row]
    # A line that ends inside quotes has no fields yet, and says nothing against the header.
    if (not below and any(rows[index + 1 : index + 2])) or _share_a_name(above, [row, *below]):
        return False
    if {"u", "v"} <= plain or {"weight", "time"} & set(roles):
        return True
    # Titles like "station1" may be vertices as well, and then those below are like them.
    ends = [at for at, role in enumerate(roles) if role in ("u", "v")]
    stems = [[stem_of(other[at]) for at in ends if len(row[at]) > 1] for other in [row, *below]]
    may_be_edge = above or _share_a_name([row], below) or _share_a_name(stems[:1], stems[1:])
    return not may_be_edge or _tops_values(row, below)


def _is_strange_header(table: Table, line: int, rows: Sample) -> bool:
    """Whether the first row is a header with no known ends, which the user has then named.

    Raises:
        InputError: It may be a header, and the user has not said so.
    """
    first, below = rows[0], [row for row in rows[1:] if has_width(row, filled_width(rows[0]))]
    shown, words = quoted(" ".join(first)), [cell for cell in first if not _is_value(cell)]
    if {"u", "v"} <= set(map(plain_role_of, words)) and below and not _share_a_name([words], below):
        raise table.origin.error(f"{shown} may be a header or an edge; give --header or --no-header", line)
    if not _tops_values(first, below):
        return False
    if table.options.columns or table.chosen.keys() - {"weight"}:
        return True
    advice = "give --source and --target, or --columns; --no-header if it is an edge; or --format matrix for a matrix"
    raise table.origin.error(f"{shown} looks like a header, but names no source and target; {advice}", line)


def _tops_values(row: Sequence[str], below: Sample) -> bool:
    """Whether the row is all words, above a column of numbers or dates, and names no vertex."""
    are_words = not any(map(_is_value, row)) and not any(map(_NOT_FINITE.fullmatch, row[2:]))
    has_values = any(all(map(_is_value, column)) for column in zip(*below, strict=False))
    return are_words and has_values and not _share_a_name([row], below)


def _share_a_name(some: Sample, others: Sample) -> bool:
    return not {cell for row in some for cell in row if cell}.isdisjoint(cell for row in others for cell in row)


def _is_value(cell: str) -> bool:
    return is_numeral(cell) or is_date(cell)
