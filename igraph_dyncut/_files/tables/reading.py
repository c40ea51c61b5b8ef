"""The one table reader: it finds the separator, the header and the rows in text, or takes Python rows."""

import csv
import io
import re
from collections import Counter, deque
from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import chain, islice
from typing import Any

from igraph_dyncut._files.decoding import LINE_LIMIT, Block, Text
from igraph_dyncut._files.options import SEPARATORS, CapacityChoice, ReadOptions
from igraph_dyncut._files.origin import Origin, counted, quoted
from igraph_dyncut._files.tables.fields import likeliest_separator, split_fields, split_sample
from igraph_dyncut._files.tables.header import (
    Rows,
    find_header,
    header_quality,
    known_titles,
    starts_with_strange_header,
)
from igraph_dyncut._files.tables.plain_rows import split_plain
from igraph_dyncut._files.tables.table import Batch, Row, Table

_SAMPLE_ROWS = 100
_KEYS_ROW = 0  # rows count from 1, and the keys of mappings come before them
_COMMENT_MARKS = ("#", "%")
_EMPTY_ROW = re.compile(r'[\s,;]*(""[\s,;]+)*')
_KONECT = re.compile(r"%\s*(sym|asym|bip)\s+[\w-]+\s*")


def read_table(text: Text, options: ReadOptions, choice: CapacityChoice) -> Table:
    table = Table(text.origin, options, may_lack_last=choice.default is not None)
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
    named = {
        separator: header_quality(samples[separator][row], separator)
        for separator, row in headers.items()
        if row is not None
    }
    table.separator = separator = max(named, key=named.__getitem__) if named else likeliest_separator(samples)
    name = next((name for name, character in SEPARATORS.items() if character == separator), repr(separator))
    text.origin.notes.append(f"fields are separated by {name}")

    sample = samples[separator]
    header = _header_row(table, sample, headers.get(separator), data[0][0])
    if header is not None:
        table.take_header(data[header][0], sample[header], header)
    width = table.width_for(sample)
    table.fill(content.rows(separator, width, table.titles, after=0 if header is None else data[header][0]), width)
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
    table.fill(chain(head, numbered), table.width_for(sample))
    return table


def _rows_as_text(rows: Iterable[tuple[int, Any]], origin: Origin) -> Iterator[Row]:
    keys = None
    for number, row in rows:
        if isinstance(row, str | bytes) or not isinstance(row, Iterable):
            raise origin.error(f"a row must be a sequence such as (u, v, time), not {quoted(str(row))}", number)
        if isinstance(row, Mapping):
            if keys is None:
                keys = list(row)
                yield Row(_KEYS_ROW, [str(key) for key in keys])
            row = [row.get(key) for key in keys]
        fields = ["" if x is None else str(float(x) if isinstance(x, Fraction) else x).strip() for x in row]
        if any(fields):
            yield Row(number, fields)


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
        "name the columns with --columns, give --no-header if it is an edge, or --format matrix for a matrix",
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
        self._blocks = text.blocks()
        self._waiting: deque[tuple[int, str]] = deque()
        self._skip_lines = options.skip_lines
        self._head: list[tuple[int, str]] = []
        self._origin = text.origin
        self._marks = _COMMENT_MARKS if options.comments else ()
        self._skipped = Counter({"leading line": options.skip_lines})
        self._first_tight_comment: dict[str, int] = {}

    def sample(self) -> list[tuple[int, str]]:
        """The first lines that hold data. `rows` gives them again."""
        data = []
        for number, line in self._lines():
            self._head.append((number, line))
            if self._holds_data(line):
                data.append((number, line))
            if len(data) == _SAMPLE_ROWS:
                break
        return data

    def comments_above(self, first_row: int) -> list[str]:
        return [line for number, line in self._head if number < first_row and line.lstrip().startswith(self._marks)]

    def rows(self, separator: str, width: int, titles: list[str] | None, after: int) -> Iterator[Row | Batch]:
        self._waiting.extendleft(reversed(self._head))
        yield from self._waiting_rows(separator, after)
        for block in self._blocks:
            if batch := split_plain(block, separator, width, titles, "".join(self._marks)):
                yield batch
            else:
                self._line_up(block)
                yield from self._waiting_rows(separator, after)

    def account(self, table: Table) -> None:
        for mark, number in self._first_tight_comment.items():
            if any((cells.first_bytes() == ord(mark)).any() for cells in table.cells[:2]):
                raise self._origin.error(
                    f"this may be a comment or an edge, since other names start with {mark}; "
                    f"give --no-comments, or put a space after a comment's {mark}",
                    number,
                )
        if skipped := [counted(count, kind) for kind, count in self._skipped.items() if count]:
            self._origin.notes.append(f"skipped {', '.join(skipped)}")

    def _waiting_rows(self, separator: str, after: int) -> Iterator[Row]:
        following = (line for _, line in self._lines())
        while self._waiting:
            number, line = self._waiting.popleft()
            if self._holds_data(line):
                try:
                    if number > after:
                        yield Row(number, split_fields(line, separator, following))
                except csv.Error as fault:
                    raise self._origin.error(f"the quotes do not pair up ({fault})", number) from None
            elif _EMPTY_ROW.fullmatch(line):
                self._skipped["empty row"] += 1
            else:
                self._skipped["comment"] += 1
                if tight := re.match(r"\s*([#%])\w", line):
                    self._first_tight_comment.setdefault(tight[1], number)

    def _lines(self) -> Iterator[tuple[int, str]]:
        while True:
            while self._waiting:
                yield self._waiting.popleft()
            if (block := next(self._blocks, None)) is None:
                return
            self._line_up(block)

    def _line_up(self, block: Block) -> None:
        if block.text.isspace() and block.line > self._skip_lines:
            self._skipped["empty row"] += block.text.count("\n")
            return
        for number, line in enumerate(io.StringIO(block.text, newline="\n"), block.line):
            if len(line) > LINE_LIMIT + 1 or not line.endswith("\n"):
                raise self._origin.error(f"the line is longer than the limit of {LINE_LIMIT:,} characters", number)
            if number > self._skip_lines:
                self._waiting.append((number, line))

    def _holds_data(self, line: str) -> bool:
        return not (line.lstrip().startswith(self._marks) or _EMPTY_ROW.fullmatch(line))
