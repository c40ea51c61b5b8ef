"""pandas splits and parses the columns that are asked for, a piece of the text on each core.

It would take 007 for 7, so a column of numbers can be read once more, as it was spelled.
"""

import io
import os
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import cache, partial
from itertools import chain
from typing import Any, NamedTuple, TypeVar

import numpy as np

from igraph_dyncut._files.tables.columns import Cells, Column, narrowed, objects
from igraph_dyncut._files.tables.fields import SPACE
from igraph_dyncut._libraries import library

_Result = TypeVar("_Result")

_THREADS = min(os.cpu_count() or 1, 4)  # pandas parses without the interpreter's lock; more would only wait for it
_LONGEST_NUMERAL = 32  # bytes: every cell of a column takes the room of its longest


class Piece(NamedTuple):
    """Whole lines of a text. An odd integer is one such as 007, +7 or -0."""

    text: str
    span: slice
    separator: str
    rows: int = 0
    has_odd_integers: bool = False

    def content(self) -> bytes:
        return self.text[self.span].encode(errors="surrogatepass")

    def read(self, indices: Sequence[int], **options: Any) -> list[Cells]:
        pandas, content = library("pandas"), self.content()
        options |= {"header": None, "na_filter": False, "skip_blank_lines": False, "low_memory": False}
        options |= {"sep": r"\s+" if self.separator == SPACE else self.separator, "skipinitialspace": b" " in content}
        if tuple(map(int, pandas.__version__.split(".")[:2])) < (3, 1):  # since then it is the default, and deprecated
            options["float_precision"] = "round_trip"
        frame = pandas.read_csv(io.BytesIO(content), usecols=indices, encoding_errors="surrogatepass", **options)
        return [frame[index].to_numpy() for index in indices]


def side_by_side(work: Callable[[Piece], _Result], pieces: list[Piece]) -> list[_Result]:
    library("pandas")  # here Ctrl-C can wait for it
    if len(pieces) < 2:
        return list(map(work, pieces))
    # Once it has freed a block this large, glibc keeps one piece's memory for the next. That saves a fifth of the time.
    np.empty(1 << 24, np.uint8)
    with ThreadPoolExecutor(_THREADS) as pool:
        return list(pool.map(work, pieces))


def read_columns(pieces: list[Piece], lines: Any, indices: list[int]) -> Iterator[Column]:
    """Each is numbers if all its cells are, and else text."""

    def read(reader: Callable[[list[int], Piece], list[Cells]], some: list[int]) -> dict[int, tuple[Cells, ...]]:
        return dict(zip(some, zip(*side_by_side(partial(reader, some), pieces), strict=True), strict=True))

    def spell(index: int) -> Cells:
        cells = np.concatenate(spellings()[index])
        return cells if cells.itemsize < _LONGEST_NUMERAL else _stripped(read(_texts, [index])[index])

    columns = read(_values, indices)
    numeric = [index for index in indices if all(part.dtype.kind in "if" for part in columns[index])]
    if mixed := [at for at in indices if at not in numeric and not all(type(part[0]) is str for part in columns[at])]:
        columns |= read(_texts, mixed)
    are_odd = any(piece.has_odd_integers for piece in pieces)
    unsure = [index for index in numeric if are_odd or any(part.dtype == float for part in columns[index])]
    spellings = cache(partial(read, _spellings, unsure))
    for index in indices:
        if index in numeric:
            yield Column(np.concatenate(columns.pop(index)), lines, partial(spell, index) if index in unsure else None)
        else:
            yield Column(cells := _stripped(columns.pop(index)), lines, cells.view)


def _values(indices: list[int], piece: Piece) -> list[Cells]:
    columns = piece.read(indices)
    for at, cells in enumerate(columns):
        if cells.dtype == np.int64:
            columns[at] = narrowed(cells)
        elif cells.dtype == float and not cells.all() and re.search(rb"-\d{3}", piece.content()):  # 1e-999 is not 0
            columns[at] = cells.astype(object)
    return columns


def _texts(indices: list[int], piece: Piece) -> list[Cells]:
    return piece.read(indices, dtype=object)


def _spellings(indices: list[int], piece: Piece) -> list[Cells]:
    """As bytes, which need no object for each cell."""
    dtype = f"S{_LONGEST_NUMERAL}"  # which older pandas turns into objects
    columns = [np.asarray(cells, dtype) for cells in piece.read(indices, dtype=dtype)]
    columns = [cells.astype(f"S{np.char.str_len(cells).max()}") for cells in columns]
    text = piece.text[piece.span]
    is_padded = any(space in text for space in " \t\v\f" if space != piece.separator)
    return list(map(np.char.strip, columns)) if is_padded else columns


def _stripped(parts: Iterable[Cells]) -> Cells:
    return objects(map(str.strip, chain(*parts)))
