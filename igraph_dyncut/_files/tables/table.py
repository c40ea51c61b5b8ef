"""Rows of equal width, held by column, each row knowing its line."""

from array import array
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from igraph_dyncut._files.cells import Cells, Column
from igraph_dyncut._files.distinct import SLICE
from igraph_dyncut._files.options import ReadOptions
from igraph_dyncut._files.origin import InputError, Origin, counted
from igraph_dyncut._files.tables.fields import filled_width, has_width, split_spaced_numbers, usual_width
from igraph_dyncut._files.tables.header import Rows


class Row(NamedTuple):
    line: int
    fields: list[str]


class Batch(NamedTuple):
    """Many rows, by column."""

    lines: Sequence[int]
    cells: list[Cells]


class Table:
    """What is known of a table, from its header to its cells.

    Attributes:
        titles: The header's names, if there is one.
        konect: ``sym``, ``asym`` or ``bip`` if the file says that it has KONECT's layout.
        may_lack_last: A row may end one field early, since the user has given a default for it.
    """

    def __init__(self, origin: Origin, options: ReadOptions, may_lack_last: bool = False) -> None:
        self.origin = origin
        self.options = options
        self.may_lack_last = may_lack_last
        self.titles: list[str] | None = None
        self.separator: str | None = None
        self.konect: str | None = None
        self.cells: list[Cells] = []
        self._lines: list[Sequence[int]] = []

    def __len__(self) -> int:
        return len(self.cells[0])

    def line_of(self, row: int) -> int:
        for lines in self._lines:
            if row < len(lines):
                break
            row -= len(lines)
        return lines[row]

    def column(self, index: int, title: str, may_have_gaps: bool = False) -> Column:
        column = Column(self.origin, title, self.cells[index], self.line_of)
        if not may_have_gaps and not column.cells.first_bytes().all():
            raise column.error("", f"the {title} is missing")
        return column

    def error(self, cause: str) -> InputError:
        """An error at the first row."""
        return self.origin.error(cause, self.line_of(0))

    def take_header(self, line: int, titles: list[str], rows_above: int) -> None:
        self.titles = titles[: filled_width(titles)]
        if len(self.titles) < 2:
            raise self.origin.error("the header does not name two columns", line)
        above = f"; skipped {counted(rows_above, self.origin.unit)} above it" if rows_above else ""
        self.origin.notes.append(f"the header is {self.origin.unit} {line}{above}")

    def width_for(self, sample: Rows) -> int:
        width = len(self.titles) if self.titles else usual_width(sample)[0]
        # A last column may be empty in most rows.
        wanted = len(self.options.roles() or ()) or (3 if self.may_lack_last and not self.titles else 0)
        return max(width, min(wanted, max(map(len, sample))))

    def fill(self, rows: Iterable[Row | Batch], width: int) -> None:
        batches: list[Batch] = []
        loose: list[Row] = []
        for row in rows:
            if loose and (isinstance(row, Batch) or len(loose) == SLICE):
                batches.append(_batch_of(loose, width))
                loose = []
            if isinstance(row, Batch):
                batches.append(row)
            elif row.fields[:width] == self.titles and has_width(row.fields, width):
                self.origin.notes.append(f"skipped the header again on {self.origin.unit} {row.line}")
            else:
                loose.append(row if len(row.fields) == width else self._fitted(row, width, not (loose or batches)))
        if loose:
            batches.append(_batch_of(loose, width))
        if not batches:
            raise self.origin.error("there are no rows of data below the header")
        self._lines = [batch.lines for batch in batches]
        self.cells = [Cells.joined([batch.cells.pop(0) for batch in batches]) for _ in range(width)]

    def _fitted(self, row: Row, width: int, is_first: bool) -> Row:
        line, fields = row
        if len(fields) < width and self.separator == "\t":
            fields = split_spaced_numbers(fields)
        lacks_last = 2 <= len(fields) == width - 1
        if lacks_last and self.may_lack_last:
            return Row(line, [*fields, ""])
        if has_width(fields, width):
            return Row(line, fields)
        cause = f"{counted(filled_width(fields), 'field')} where the table has {width}"
        cause += f"; if it is no edge, give --skip-lines {line}" if is_first else ""
        cause += "; if it lacks its weight, give --default-capacity" if lacks_last else ""
        raise self.origin.error(cause, line)


def _batch_of(rows: list[Row], width: int) -> Batch:
    cells = [Cells.of([row.fields[index] for row in rows]) for index in range(width)]
    return Batch(array("q", [row.line for row in rows]), cells)
