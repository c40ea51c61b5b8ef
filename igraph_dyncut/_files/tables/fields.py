"""From a line to its fields, and which separator a file uses."""

import csv
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import chain

from igraph_dyncut._files.cells.dates import CLOCK, DATE
from igraph_dyncut._files.cells.numerals import is_numeral
from igraph_dyncut._files.options import SEPARATORS
from igraph_dyncut._files.origin import Origin

Sample = Sequence[Sequence[str]]

SPACE = " "  # stands for any run of spaces and tabs

_UNQUOTED_MOMENT = re.compile(rf'("[^"]*")|(?<!\S)({DATE}) +({CLOCK}\S*)')
_QUOTED_FIELD = re.compile(r'(?<![^\s,;])"(?:[^"]|"")*"(?![^\s,;])')


def split_fields(line: str, separator: str, following: Iterable[str] = ()) -> list[str]:
    """A quoted field that holds line breaks goes on into the ``following`` lines.

    Raises:
        csv.Error: The quotes do not pair up.
    """
    if separator == SPACE:
        if ":" in line:
            # The space between a date and its clock time separates nothing.
            line = _UNQUOTED_MOMENT.sub(lambda match: match[1] or f'"{match[2]} {match[3]}"', line)
        if '"' not in line:
            fields = line.split()
            return fields[: fields.index("#")] if "#" in fields[2:] else fields
        line = line.replace("\t", SPACE).strip()
    if '"' in line:
        line = line.rstrip(" \n") + "\n"
        fields = next(csv.reader(chain([line], following), delimiter=separator, skipinitialspace=True, strict=True))
    else:
        fields = line.split(separator)
    return [field.strip() for field in fields]


def split_sample(lines: Iterable[str], separator: str) -> list[list[str]]:
    """Each line's fields, or none where this separator cannot read it."""
    rows = []
    for line in lines:
        try:
            rows.append(split_fields(line, separator))
        except csv.Error:
            rows.append([])
    return rows


def filled_width(fields: Sequence[str]) -> int:
    """The number of fields without the empty ones that spreadsheets leave at the end."""
    width = len(fields)
    while width and not fields[width - 1]:
        width -= 1
    return width


def has_width(fields: Sequence[str], width: int) -> bool:
    return len(fields) == width or filled_width(fields) <= width < len(fields)


def usual_width(rows: Iterable[Sequence[str]]) -> tuple[int, int]:
    """The commonest width that can hold an edge, and how many rows have it."""
    widths = Counter(width for width in map(filled_width, rows) if width >= 2)
    return widths.most_common(1)[0] if widths else (2, 0)


def likeliest_separator(lines: Sequence[str], origin: Origin) -> str:
    """The first of the usual separators that gives most lines one width. What stands in quotes has no say."""
    lines = [_QUOTED_FIELD.sub(lambda field: re.sub(r"[\s,;]", "", field[0]), line) for line in lines]
    samples = {name: split_sample(lines, separator) for name, separator in SEPARATORS.items()}
    agreeing = {name: usual_width(rows)[1] for name, rows in samples.items()}
    best, *rivals = (name for name in samples if agreeing[name] == max(agreeing.values()))
    pairs = zip(samples[best], samples["space"], strict=True)
    if "space" in rivals and all(_is_spaced(fields, spaced, SEPARATORS[best]) for fields, spaced in pairs):
        return SPACE
    for rival in rivals:  # as in "a,b,5,old;spare"
        if rival != "space" and _has_numbers(samples[rival]) and not _has_numbers(samples[best]):
            raise origin.error(f"the fields can be split two ways; give --separator {rival} or --separator {best}")
    return SEPARATORS[best]


def _has_numbers(rows: Sample) -> bool:
    width = usual_width(rows)[0]
    columns = zip(*(row[:width] for row in rows if has_width(row, width)), strict=False)
    return any(all(map(is_numeral, column)) for column in columns)


def _is_spaced(fields: list[str], spaced: list[str], separator: str) -> bool:
    """Whether a line is like ``a b 1,5`` or ``1 2<tab>3``, which another separator would only seem to fit."""
    return (
        len(spaced) > 2
        and separator not in spaced[0] + spaced[1]
        and all(map(is_numeral, spaced[2:]))
        and (fields[:1] != spaced[:1] or all(map(is_numeral, spaced)))
    )
