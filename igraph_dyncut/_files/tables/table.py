"""A table whose columns are read when they are asked for, each row knowing its line."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from igraph_dyncut._files.dates import is_date
from igraph_dyncut._files.edge_list import Indices
from igraph_dyncut._files.numerals import EXACT_IN_FLOATS, fitting_marks
from igraph_dyncut._files.options import CapacityChoice, ReadOptions
from igraph_dyncut._files.origin import InputError, Origin, quoted
from igraph_dyncut._libraries import library

Cells = NDArray[Any]  # or a DataFrame's DatetimeIndex or TimedeltaIndex

FLAGS = {"u": "source", "v": "target", "time": "time", "weight": "capacity"}  # that choose a role's column by title


@dataclass(frozen=True)
class Column:
    """``spell`` gives the cells as they stood, as text or as bytes, unless they print so."""

    cells: Cells
    lines: Any
    spell: Callable[[], Cells] | None = None

    def __iter__(self) -> Iterator[str]:
        return iter(self.spelled) if self.spelled.dtype == object else map(bytes.decode, self.spelled)

    @cached_property
    def spelled(self) -> Cells:
        return self.spell() if self.spell else objects(map(as_text, self.cells.tolist()))

    @cached_property
    def texts(self) -> Cells:
        return self.spelled if self.spelled.dtype == object else objects(self)

    @cached_property
    def numbers(self) -> Cells | None:
        """The cells, if they are numbers that need no closer look."""
        is_small = self.cells.dtype == float and max(self.cells.max(), -self.cells.min()) < EXACT_IN_FLOATS
        return self.cells if is_small or self.cells.dtype.kind == "i" else None

    def at(self, rows: Indices | slice) -> "Column":
        return Column(self.cells[rows], self.lines[rows], self.spell and (lambda: self.spelled[rows]))

    def parsed(self, parse: Callable[[str], Any], origin: Origin) -> tuple[list[Any], Indices]:
        """The distinct cells parsed, and each row's index among them. A ValueError gets the place of its cell."""
        indices, distinct = factorize(self.texts)
        values: list[Any] = []
        try:
            values.extend(map(parse, distinct))
        except ValueError as fault:
            raise origin.error(str(fault), self.lines[(indices == len(values)).argmax()]) from None
        return values, indices


@dataclass
class Table:
    """``first`` is the first row, ``konect`` the word of KONECT's first line, and ``frame`` the DataFrame, if any."""

    origin: Origin
    options: ReadOptions
    choice: CapacityChoice
    titles: list[str] = field(default_factory=list)
    separator: str = ""
    konect: str | None = None
    frame: Any = None
    first: list[str] = field(init=False)
    lines: Any = field(init=False)
    read: Callable[[list[int]], Iterable[Column]] = field(init=False)
    _columns: dict[int, Column] = field(default_factory=dict)
    _numbered: dict[tuple[int, int], tuple[Indices, Cells]] = field(default_factory=dict)

    def __len__(self) -> int:
        return len(self.lines)

    def __getitem__(self, index: int) -> Column:
        return self.columns([index])[0]

    def columns(self, indices: Iterable[int] | None = None) -> list[Column]:
        """These or all. To ask for several at once saves passes through the text."""
        indices = list(range(len(self.first)) if indices is None else indices)
        if unread := sorted(set(indices) - self._columns.keys()):
            self._columns.update(zip(unread, self.read(unread), strict=True))
        return [self._columns[index] for index in indices]

    @property
    def chosen(self) -> dict[str, str]:
        """The titles that the user has named, under their roles."""
        titles = self.options.source, self.options.target, self.options.time, self.choice.name
        return {role: str(title) for role, title in zip(FLAGS, titles, strict=True) if title is not None}

    @property
    def time_flag(self) -> str:
        """The one that would choose another column for the times."""
        return "--time" if self.titles and not self.options.columns else "--columns"

    def error(self, cause: str, row: int = 0) -> InputError:
        return self.origin.error(cause, self.lines[row])

    def is_dated(self, index: int) -> bool:
        return is_date(self.first[index]) or (self.frame is not None and self[index].cells.dtype.kind in "mM")

    def numbered(self, u: int, v: int) -> tuple[Indices, Cells]:
        """Two columns side by side, as indices into their distinct cells; and those, in order of appearance."""
        if (u, v) not in self._numbered:
            columns = self.columns([u, v])
            if self.frame is not None and not any(column.cells.dtype.kind in "mM" for column in columns):
                kind = None if all(column.cells.dtype == np.int64 for column in columns) else object
                numbered = factorize(np.stack([column.cells for column in columns], 1, dtype=kind))
            else:
                numbered = _by_value(columns) or factorize(np.stack([column.texts for column in columns], 1))
            self._numbered[u, v] = numbered
        return self._numbered[u, v]

    def decimal_mark(self, column: Column, title: str) -> str:
        """The one mark that a whole column uses. 1,234 alone does not tell, nor does 1.234 between semicolons."""
        kind = column.cells.dtype.kind
        if self.options.decimal and (self.frame is None or kind == "O"):
            return self.options.decimal
        if kind == "i" or (kind == "f" and self.separator != ";"):
            return "point"
        doubtful = None
        for row, cell in enumerate(column):
            fitting = fitting_marks(cell) if "," in cell or "." in cell else []
            if fitting == ["comma"]:
                self.origin.note(f"the {title} column has decimal commas")
            if len(fitting) == 1:
                return fitting[0]
            if fitting and doubtful is None and ("," in cell or self.separator == ";"):
                doubtful = row
        if doubtful is not None:
            cause = f"the {title} {quoted(column.texts[doubtful])} may have a decimal mark or a thousands mark"
            raise self.origin.error(f"{cause}; give --decimal point or --decimal comma", column.lines[doubtful])
        return "point"


def _by_value(columns: list[Column]) -> tuple[Indices, Cells] | None:
    """Numbers are told apart much faster than text. That will do unless one is spelled in two ways."""
    if any(column.numbers is None for column in columns) or len({column.cells.dtype.kind for column in columns}) > 1:
        return None
    pairs, distinct = factorize(np.stack([column.cells for column in columns], 1))
    if not any(column.spell for column in columns):
        return pairs, distinct
    if any(column.spelled.dtype == object for column in columns):
        return None
    size = -(-max(column.spelled.itemsize for column in columns) // 8) * 8  # whole words move faster
    spelled = np.stack([column.spelled for column in columns], 1, dtype=f"S{size}")
    names = np.empty(len(distinct), spelled.dtype)
    names[pairs] = spelled
    return (pairs, names) if np.array_equal(names.take(pairs).view(np.uint64), spelled.view(np.uint64)) else None


def factorize(cells: Cells) -> tuple[Indices, Cells]:
    """Each cell's index among the distinct ones, or -1 for None; and those, in order of appearance."""
    flat = cells.ravel()
    if flat.dtype == np.int32 and (size := int(flat.max()) + 1) <= len(flat):  # so dense that no hashing is needed
        table = np.full(size, len(flat), np.int32)
        np.minimum.at(table, flat, np.arange(len(flat), dtype=np.int32))
        distinct = flat[np.sort(table[table < len(flat)])]
        table[distinct] = np.arange(len(distinct))
        return table[cells], distinct
    # Among text alone, pandas would compare only up to a NUL character.
    indices, distinct = library("pandas").factorize(np.append(flat, objects([None])) if flat.dtype == object else flat)
    return indices[: len(flat)].reshape(cells.shape), distinct


def objects(values: Iterable[Any]) -> Cells:
    return np.fromiter(values, object)


def as_text(cell: object) -> str:
    return "" if cell is None else str(float(cell) if isinstance(cell, Fraction) else cell).strip()
