"""The one table reader: from text or Python rows to columns of cells, each row knowing its line."""

import csv
import re
from array import array
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import chain, islice
from typing import Any

from igraph_dyncut._files.decoding import Text
from igraph_dyncut._files.fields import (
    filled_width,
    has_width,
    likeliest_separator,
    split_fields,
    split_sample,
    split_spaced_numbers,
    usual_width,
)
from igraph_dyncut._files.header import Rows, find_header, known_titles, starts_with_strange_header
from igraph_dyncut._files.options import SEPARATORS, ReadOptions
from igraph_dyncut._files.origin import Column, Origin, counted, quoted

_SAMPLE_ROWS = 100
_KEYS_ROW = 0  # rows count from 1, and the keys of mappings come before them
_COMMENT_MARKS = ("#", "%")
_EMPTY_ROW = re.compile(r'[\s,;]*(""[\s,;]+)*')
_NESTED_FORMAT = re.compile(r'\s*(\{\s*"|\[\s*(\{|\[\s*[\d"])|<\?xml|<!doctype|<html)', re.IGNORECASE)
_KONECT = re.compile(r"%\s*(sym|asym|bip)\s+[\w-]+\s*")

_NumberedRows = Iterable[tuple[int, list[str]]]


class Table:
    """Rows of equal width, held by column.

    Attributes:
        titles: The header's names, if there is one.
        konect: ``sym``, ``asym`` or ``bip`` if the file says that it has KONECT's layout.
    """

    def __init__(self, origin: Origin, options: ReadOptions) -> None:
        self.origin = origin
        self.options = options
        self.titles: list[str] | None = None
        self.separator: str | None = None
        self.konect: str | None = None
        self.cells: list[list[str]] = []
        self.lines = array("q")

    def column(self, index: int, title: str) -> Column:
        column = Column(self.origin, title, self.cells[index], self.lines)
        if "" in column.cells:
            raise column.error("", f"the {title} is missing")
        return column

    def take_header(self, line: int, titles: list[str], rows_above: int) -> None:
        self.titles = titles[: filled_width(titles)]
        if len(self.titles) < 2:
            raise self.origin.error("the header does not name two columns", line)
        above = f"; skipped {counted(rows_above, self.origin.unit)} above it" if rows_above else ""
        self.origin.notes.append(f"the header is {self.origin.unit} {line}{above}")

    def fill(self, rows: _NumberedRows, sample: Rows) -> None:
        """Take in the rows of data. Without a header, ``sample`` tells how wide they are."""
        width = len(self.titles) if self.titles else usual_width(sample)[0]
        if roles := self.options.roles():
            # A last column may be empty in most rows.
            width = max(width, min(len(roles), max(map(len, sample))))
        self.cells = [[] for _ in range(width)]
        known: dict[str, str] = {}  # a name that comes a million times is held once
        for line, fields in rows:
            if len(fields) < width and self.separator == "\t":
                fields = split_spaced_numbers(fields)
            if not has_width(fields, width):
                hint = "" if self.lines else f"; if it is no edge, give --skip-lines {line}"
                found = counted(filled_width(fields), "field")
                raise self.origin.error(f"{found} where the table has {width}{hint}", line)
            if self.titles and fields[:width] == self.titles:
                self.origin.notes.append(f"skipped the header again on {self.origin.unit} {line}")
                continue
            self.lines.append(line)
            for cells, cell in zip(self.cells, fields, strict=False):
                cells.append(known.setdefault(cell, cell))
        if not self.lines:
            raise self.origin.error("there are no rows of data below the header")


def read_table(text: Text, options: ReadOptions) -> Table:
    if _NESTED_FORMAT.match(text.head):
        raise text.origin.error("this is JSON, XML or HTML, and not a table")
    table = Table(text.origin, options)
    content = _Content(text, options)
    data = content.sample()
    if not data:
        raise text.origin.error("there are no rows of data")

    given = options.separator_character()
    samples = {
        separator: split_sample((line for _, line in data), separator)
        for separator in ([given] if given else SEPARATORS.values())
    }
    headers = {separator: find_header(rows) for separator, rows in samples.items() if options.header is not False}
    named = {separator: known_titles(samples[separator][row]) for separator, row in headers.items() if row is not None}
    table.separator = separator = max(named, key=named.__getitem__) if named else likeliest_separator(samples)
    name = next((name for name, character in SEPARATORS.items() if character == separator), repr(separator))
    text.origin.notes.append(f"fields are separated by {name}")

    sample = samples[separator]
    header = _header_row(table, sample, headers.get(separator), data[0][0])
    if header is not None:
        table.take_header(data[header][0], sample[header], header)
    table.fill(content.rows(separator, after=0 if header is None else data[header][0]), sample)
    _take_comments(table, content.comments_above(data[0][0]), separator)
    content.account(table)
    return table


def table_of_rows(rows: Iterable[Any], options: ReadOptions) -> Table:
    """Sequences, or mappings whose keys are the header. Each cell is read as the text that it prints as."""
    table = Table(Origin("the rows", "row"), options)
    numbered = _rows_as_text(islice(enumerate(rows, 1), options.skip_lines, None), table.origin)
    head = list(islice(numbered, _SAMPLE_ROWS))
    if not head:
        raise table.origin.error("there are none")
    sample = [fields for _, fields in head]
    found = None if options.header is False else find_header(sample)
    if head[0][0] == _KEYS_ROW:
        table.titles = head.pop(0)[1]
    elif (header := _header_row(table, sample, found, head[0][0])) is not None:
        table.take_header(*head[header], header)
        del head[: header + 1]
    table.fill(chain(head, numbered), sample)
    return table


def _rows_as_text(rows: Iterable[tuple[int, Any]], origin: Origin) -> Iterator[tuple[int, list[str]]]:
    keys = None
    for number, row in rows:
        if isinstance(row, str | bytes) or not isinstance(row, Iterable):
            raise origin.error(f"a row must be a sequence such as (u, v, time), not {quoted(str(row))}", number)
        if isinstance(row, Mapping):
            if keys is None:
                keys = list(row)
                yield _KEYS_ROW, [str(key) for key in keys]
            row = [row.get(key) for key in keys]
        fields = ["" if x is None else str(float(x) if isinstance(x, Fraction) else x).strip() for x in row]
        if any(fields):
            yield number, fields


def _header_row(table: Table, sample: Rows, found: int | None, first_line: int) -> int | None:
    options = table.options
    if found is not None or options.header is False:
        return found
    if options.header:
        return 0
    if not starts_with_strange_header(sample):
        return None
    if options.columns:
        return 0
    raise table.origin.error(
        f"{quoted(' '.join(sample[0]))} looks like a header, but names no source and target; "
        "name the columns with --columns, or give --no-header if it is an edge",
        first_line,
    )


def _take_comments(table: Table, comments: Sequence[str], separator: str) -> None:
    """KONECT states its layout in the first comment, and SNAP names its columns in one."""
    if comments and (konect := _KONECT.fullmatch(comments[0])):
        table.konect = konect[1]
    if table.titles or table.options.header is False:
        return
    for comment in comments:
        for used in (separator, ",", " "):
            [titles] = split_sample([comment.lstrip("#% \t")], used)
            if known_titles(titles) == len(titles) == len(table.cells):
                table.titles = titles
    if table.titles:
        table.origin.notes.append("the header is in a comment")


class _Content:
    """A text's lines less those to be skipped, with a count of what was left out."""

    def __init__(self, text: Text, options: ReadOptions) -> None:
        self._lines = islice(text.lines(), options.skip_lines, None)
        self._head: list[tuple[int, str]] = []
        self._origin = text.origin
        self._marks = _COMMENT_MARKS if options.comments else ()
        self._skipped = Counter({"leading line": options.skip_lines})
        self._first_tight_comment: dict[str, int] = {}

    def sample(self) -> list[tuple[int, str]]:
        """The first lines that hold data. `rows` gives them again."""
        data = []
        for number, line in self._lines:
            self._head.append((number, line))
            if self._holds_data(line):
                data.append((number, line))
            if len(data) == _SAMPLE_ROWS:
                break
        return data

    def comments_above(self, first_row: int) -> list[str]:
        return [line for number, line in self._head if number < first_row and line.lstrip().startswith(self._marks)]

    def rows(self, separator: str, after: int) -> _NumberedRows:
        lines = chain(self._head, self._lines)
        following = (line for _, line in lines)
        for number, line in lines:
            if self._holds_data(line):
                try:
                    if number > after:
                        yield number, split_fields(line, separator, following)
                except csv.Error as fault:
                    raise self._origin.error(f"the quotes do not pair up ({fault})", number) from None
            elif _EMPTY_ROW.fullmatch(line):
                self._skipped["empty row"] += 1
            else:
                self._skipped["comment"] += 1
                if tight := re.match(r"\s*([#%])\w", line):
                    self._first_tight_comment.setdefault(tight[1], number)

    def account(self, table: Table) -> None:
        for mark, number in self._first_tight_comment.items():
            if any(cell.startswith(mark) for cells in table.cells[:2] for cell in cells):
                raise self._origin.error(
                    f"this may be a comment or an edge, since other names start with {mark}; "
                    f"give --no-comments, or put a space after a comment's {mark}",
                    number,
                )
        if skipped := [counted(count, kind) for kind, count in self._skipped.items() if count]:
            self._origin.notes.append(f"skipped {', '.join(skipped)}")

    def _holds_data(self, line: str) -> bool:
        return not (line.lstrip().startswith(self._marks) or _EMPTY_ROW.fullmatch(line))
