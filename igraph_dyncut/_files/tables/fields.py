"""From a line to its fields, and which separator a file uses."""

import csv
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import chain

from igraph_dyncut._files.numerals import is_numeral
from igraph_dyncut._files.times import CLOCK, DATE

SPACE = " "  # stands for any run of spaces and tabs

_UNQUOTED_MOMENT = re.compile(rf'("[^"]*")|(?<!\S)({DATE}) +({CLOCK}\S*)')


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


def split_spaced_numbers(fields: list[str]) -> list[str]:
    """Mend a row of numbers in which a space was typed for a tab. Words may be one name, so they are left."""
    words = " ".join(fields).split()
    return words if all(map(is_numeral, words)) else fields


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


def likeliest_separator(samples: dict[str, list[list[str]]]) -> str:
    """Of the separators that the same lines were split by, the first that gives most of them one width."""
    agreeing = {separator: usual_width(rows)[1] for separator, rows in samples.items()}
    best = max(agreeing, key=agreeing.__getitem__)
    if agreeing.get(SPACE) == agreeing[best] and all(
        _is_spaced(fields, spaced, best) for fields, spaced in zip(samples[best], samples[SPACE], strict=True)
    ):
        return SPACE
    return best


def _is_spaced(fields: list[str], spaced: list[str], separator: str) -> bool:
    """Whether a line is like ``a b 1,5`` or ``1 2<tab>3``, which another separator would only seem to fit."""
    return (
        len(spaced) > 2
        and separator not in spaced[0] + spaced[1]
        and all(map(is_numeral, spaced[2:]))
        and (fields[:1] != spaced[:1] or all(map(is_numeral, spaced)))
    )
