"""A column of text in one array, so that millions of cells cost no Python object each."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from igraph_dyncut._files.distinct import Indices, fingerprints, number_by_appearance, slices
from igraph_dyncut._files.origin import InputError, Origin
from igraph_dyncut._kernel import hold_only, parse_integers, parse_reals

WIDEST = 64  # bytes; beyond it, one long cell would widen millions of short ones
DIGITS = b"0123456789"
_INT64_DIGITS = 18
_EXACT_DIGITS = 15  # in a float
_POWERS_OF_TEN = 10 ** np.arange(_INT64_DIGITS + 1)


class Cells:
    """Cells in UTF-8: padded with zero bytes to a multiple of 8, or as objects if one is wider than `WIDEST`."""

    def __init__(self, array: NDArray[Any]) -> None:
        self.array = array

    @staticmethod
    def of(texts: Sequence[str]) -> "Cells":
        encoded = [text.encode("utf-8", "surrogatepass") for text in texts]
        width = max(map(len, encoded), default=0)
        fits = width <= WIDEST and b"\0" not in b"".join(encoded)
        return Cells(np.array(encoded, f"S{-(-width // 8) * 8 or 8}" if fits else object))

    @staticmethod
    def joined(parts: Sequence["Cells"]) -> "Cells":
        return Cells(np.concatenate([part.array for part in parts]))

    def __len__(self) -> int:
        return len(self.array)

    def __getitem__(self, row: int) -> str:
        return _decoded(self.array[row])

    def texts(self, rows: Indices | slice = slice(None)) -> list[str]:
        cells = self.array[rows].tolist()
        if self.array.dtype == object or not cells:
            return list(map(_decoded, cells))
        return _decoded(b"\0".join(cells)).split("\0")

    def equal_to(self, text: str) -> NDArray[np.bool_]:
        wanted = Cells.of([text]).array
        if self.array.dtype == wanted.dtype == "S8":
            return self.array.view(np.uint64) == wanted.view(np.uint64)
        return self.array == wanted

    def first_bytes(self) -> NDArray[np.uint8]:
        """0 for an empty cell."""
        array = self.array.astype("S1") if self.array.dtype == object else self.array
        return array.view(np.uint8)[:: array.itemsize]

    def hold_only(self, alphabet: bytes) -> bool:
        return self.array.dtype != object and hold_only(self._bytes(), alphabet)

    def fingerprints(self) -> NDArray[np.uint64]:
        return fingerprints(self.array.astype(f"S{WIDEST}") if self.array.dtype == object else self.array)

    @cached_property
    def distinct(self) -> tuple[list[str], Indices]:
        """The distinct texts in order of appearance, and each row's index among them."""
        rows, indices = number_by_appearance(self.array)
        return self.texts(rows), indices

    @cached_property
    def integers(self) -> Indices | None:
        """If each cell is a whole number as Python prints it, so that the number can stand for the text."""
        return None if self.array.dtype == object else parse_integers(self._bytes(), self.array.itemsize)

    @cached_property
    def fixed_point(self) -> tuple[NDArray[np.int64], int] | None:
        """For cells like 12 and 3.25, exactly: each in units of the last decimal place, and that place."""
        if not self.hold_only(DIGITS + b"."):
            return None
        values, places = np.empty(len(self), np.int64), np.empty(len(self), np.uint8)
        most_wholes = 0
        for part in slices(len(self)):
            values[part], wholes, places[part], points = _digits(self.array[part])
            most_wholes = max(most_wholes, int(wholes.max()))
            if (
                points.max() > 1
                or not (wholes + places[part]).all()
                or most_wholes + places[part].max() > _INT64_DIGITS
            ):
                return None
        last = int(places.max())
        if most_wholes + last > _INT64_DIGITS:
            return None
        for part in slices(len(self)):
            values[part] *= _POWERS_OF_TEN[last - places[part]]
        return values, last

    @cached_property
    def floats(self) -> NDArray[np.float64] | None:
        """The nearest floats, if all cells are finite numbers as a program writes them."""
        if self.fixed_point and self.fixed_point[0].max() < 10**_EXACT_DIGITS:
            return self.fixed_point[0] / 10.0 ** self.fixed_point[1]
        if not self.hold_only(DIGITS + b".eE+-"):
            return None
        numbers = parse_reals(self._bytes(), self.array.itemsize)
        return numbers if numbers is not None and np.isfinite(numbers).all() else None

    def _bytes(self) -> NDArray[np.uint8]:
        return np.ascontiguousarray(self.array).view(np.uint8)


@dataclass(frozen=True)
class Column:
    origin: Origin
    title: str
    cells: Cells
    line_of: Callable[[int], int]
    advice: str = ""  # for the end of the message about a bad number

    def error(self, cell: str, cause: str) -> InputError:
        """An error at the first row that holds ``cell``."""
        return self.origin.error(cause, self.line_of(int(self.cells.equal_to(cell).argmax())))


def _decoded(cell: bytes) -> str:
    return cell.decode("utf-8", "surrogatepass")


def _digits(cells: NDArray[Any]) -> tuple[NDArray[Any], ...]:
    """Each cell's digits as one number, and its counts of digits before the point, digits after it, and points."""
    values = np.zeros(len(cells), np.int64)
    wholes, places, points = np.zeros((3, len(cells)), np.uint8)
    for characters in cells.view(np.uint8).reshape(len(cells), -1).T.copy():
        if not characters.any():
            break
        is_digit = characters >= ord("0")
        values *= is_digit * np.uint8(9) + np.uint8(1)
        values += characters % 16 * is_digit
        points += characters == ord(".")
        wholes += is_digit & (points == 0)
        places += is_digit & (points > 0)
    return values, wholes, places, points
