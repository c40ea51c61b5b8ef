"""A table whose columns are read when they are asked for."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from igraph_dyncut._files.cells.dates import is_date
from igraph_dyncut._files.cells.numerals import fitting_marks
from igraph_dyncut._files.edge_list import Indices
from igraph_dyncut._files.options import CapacityChoice, ReadOptions
from igraph_dyncut._files.origin import InputError, Origin, quoted
from igraph_dyncut._files.tables.columns import Cells, Column, factorize, numbered_by_value

FLAGS = {"u": "source", "v": "target", "time": "time", "weight": "capacity"}  # that choose a role's column by title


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
                kind = None if all(column.cells.dtype.kind == "i" for column in columns) else object
                numbered = factorize(np.stack([column.cells for column in columns], 1, dtype=kind))
            else:
                numbered = numbered_by_value(columns) or factorize(np.stack([column.texts for column in columns], 1))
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
