"""A column's cells: as numbers, as they were spelled, and numbered by their distinct values."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from igraph_dyncut._engine.lazy import cached_property
from igraph_dyncut._files.cells.numerals import EXACT_IN_FLOATS
from igraph_dyncut._files.edge_list import Indices
from igraph_dyncut._files.origin import Origin
from igraph_dyncut._libraries import library

Cells = NDArray[Any]  # or a DataFrame's DatetimeIndex or TimedeltaIndex


@dataclass(frozen=True)
class Column:
    """``lines`` is a pandas Index. ``spell`` gives the cells as they stood, as text or bytes, unless they print so."""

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

    def at(self, rows: Indices) -> "Column":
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


def numbered_by_value(columns: list[Column]) -> tuple[Indices, Cells] | None:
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


def narrowed(integers: Cells) -> Cells:
    """In 32 bits if they are small and not negative, as those are faster to join and to number."""
    return integers.astype(np.int32 if 0 <= integers.min() <= integers.max() < 2**31 else np.int64, copy=False)


def objects(values: Iterable[Any]) -> Cells:
    return np.fromiter(values, object)


def as_text(cell: object) -> str:
    return "" if cell is None else str(float(cell) if isinstance(cell, Fraction) else cell).strip()
