"""From a table's lines to pieces for pandas. One that is not regular is checked row by row, and written anew."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import islice, pairwise
from typing import Any

from igraph_dyncut._files.cells.numerals import is_numeral
from igraph_dyncut._files.options import ReadOptions
from igraph_dyncut._files.origin import counted
from igraph_dyncut._files.tables.content import ADJACENCY_LIST, lists_neighbours
from igraph_dyncut._files.tables.fields import Sample, filled_width, has_width, split_fields, usual_width
from igraph_dyncut._files.tables.pieces import Piece, read_columns, side_by_side
from igraph_dyncut._files.tables.regularity import inspected, written
from igraph_dyncut._files.tables.table import Table
from igraph_dyncut._libraries import library

Row = tuple[int, list[str]]  # with its line

_PIECE = 1 << 21  # characters: a larger piece costs pandas less, and costs more if it is not regular
_BATCH = 1 << 15  # rows that are held as Python lists
_EMPTY_LINES = re.compile("\n+")
_EMPTY_ROW = re.compile(r'[\s,;]*(""[\s,;]+)*')


class Lines:
    """A place in a text, and what was skipped on the way to it. ``number`` is that of the next line."""

    def __init__(self, text: str, options: ReadOptions) -> None:
        self.text, self.at, self.number = text, 0, 1
        self.comments: dict[int, str] = {}
        self.skipped = Counter({"leading line": options.skip_lines})
        self._marks = ("#", "%") if options.comments else ()
        while self.number <= options.skip_lines and self.take():
            pass

    def take(self) -> str:
        start, self.at, self.number = self.at, self.text.find("\n", self.at) + 1 or self.at, self.number + 1
        return self.text[start : self.at]

    def data(self, end: int | None = None) -> Iterator[tuple[int, str]]:
        while self.at < (end or len(self.text)):
            number = self.number
            if empty := _EMPTY_LINES.match(self.text, self.at):
                self.at, self.number = empty.end(), number + len(empty[0])
                self.skipped["empty row"] += len(empty[0])
            elif (line := self.take()).lstrip().startswith(self._marks):
                self.comments[number] = line
                self.skipped["comment"] += 1
            elif _EMPTY_ROW.fullmatch(line):
                self.skipped["empty row"] += 1
            else:
                yield number, line


class Splitter:
    """Gathers a table's rows of data, of which ``sample`` is the first."""

    def __init__(self, table: Table, sample: Sample) -> None:
        self._table, self._sample = table, [row for row in sample if any(row)]
        self._may_lack_last = table.choice.default is not None and table.options.format != "matrix"
        # A last column may be empty in most rows.
        wanted = len(table.options.roles() or ()) or (3 if self._may_lack_last and not table.titles else 0)
        self._width = max(len(table.titles) or usual_width(sample)[0], min(wanted, max(map(len, sample), default=0)))
        self._pieces: list[Piece] = []
        self._lines: list[Any] = []  # a pandas Index for each piece

    def add_lines(self, lines: Lines) -> None:
        text, cuts = lines.text, [lines.at]
        while cuts[-1] < len(text):
            cuts.append(text.find("\n", cuts[-1] + _PIECE) + 1 or len(text))
        pieces = [Piece(text, slice(*span), self._table.separator) for span in pairwise(cuts)]
        for piece in side_by_side(partial(inspected, width=self._width, titles=self._table.titles), pieces):
            if piece.rows and lines.at == piece.span.start:  # else a quoted cell of the piece before has run into it
                self._add(piece, range(lines.number, lines.number + piece.rows))
                lines.at, lines.number = piece.span.stop, lines.number + piece.rows
            else:
                self.add_rows(self._split_singly(lines, piece.span.stop))

    def add_rows(self, rows: Iterable[Row]) -> None:
        fitted = self._fitted(rows)
        while batch := dict(islice(fitted, _BATCH)):
            csv.writer(text := io.StringIO()).writerows(batch.values())
            self._add(written(text.getvalue()), list(batch))

    def finish(self) -> None:
        table = self._table
        if not self._pieces:
            raise table.origin.error("there are no rows of data below the header")
        table.lines = self._lines[0].append(self._lines[1:])
        table.first = [cells[0].strip() for cells in self._pieces[0].read(range(self._width), dtype=object, nrows=1)]
        table.read = partial(read_columns, self._pieces, table.lines)

    def _add(self, piece: Piece, lines: Iterable[int]) -> None:
        self._pieces.append(piece)
        self._lines.append(library("pandas").Index(lines))

    def _split_singly(self, lines: Lines, end: int) -> Iterator[Row]:
        for number, line in lines.data(end):
            try:
                yield number, split_fields(line, self._table.separator, iter(lines.take, ""))
            except csv.Error as fault:
                raise self._table.origin.error(f"the quotes do not pair up ({fault})", number) from None

    def _fitted(self, rows: Iterable[Row]) -> Iterator[Row]:
        width, table = self._width, self._table
        header = None if all(map(is_numeral, table.titles)) else table.titles
        for index, (line, fields) in enumerate(rows):
            if len(fields) < width and table.separator == "\t" and all(map(is_numeral, " ".join(fields).split())):
                fields = " ".join(fields).split()  # a space was typed for a tab; words may be one name
            if self._may_lack_last and 2 <= len(fields) == width - 1:
                fields = [*fields, ""]
            if not has_width(fields, width):
                cause = f"{counted(filled_width(fields), 'field')} where the table has {width}"
                raise table.origin.error(cause + self._advice(line, fields, is_first=not (index or self._lines)), line)
            if fields[:width] == header:
                table.origin.note(f"skipped the header again on {table.origin.unit} {line}")
            else:
                yield line, fields[:width]

    def _advice(self, line: int, fields: list[str], *, is_first: bool) -> str:
        rows = [] if self._table.titles else [row[: filled_width(row)] for row in self._sample]
        is_ragged = len(set(map(len, rows)) - {1}) > 2 and len({row[0] for row in rows}) == len(rows)
        if is_ragged or lists_neighbours(rows):
            return f"; this may be {ADJACENCY_LIST}"
        fits = [has_width(row, self._width) for row in self._sample]
        advice = f"; if it is no edge, give --skip-lines {line}" if is_first and fits == sorted(fits) else ""
        if 2 <= len(fields) == self._width - 1:
            advice += "; if it lacks its weight, give --default-capacity"
        return advice
