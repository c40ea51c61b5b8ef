"""A column of text in one array, so that millions of cells cost no Python object each."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from igraph_dyncut._files.distinct import SLICE, Indices, fingerprints, number_by_appearance
from igraph_dyncut._files.origin import InputError, Origin

WIDEST = 64  # bytes; beyond it, one long cell would widen millions of short ones
DIGITS = b"0123456789"
_INT64_DIGITS = 18


class Cells:
    """Cells in UTF-8: padded with zero bytes to a multiple of 8, or as objects if one is wider than `WIDEST`."""

    def __init__(self, array: NDArray[Any]) -> None:
        self.array = array

    @staticmethod
    def of(texts: Sequence[str]) -> "Cells":
        encoded = [text.encode("utf-8", "surrogatepass") for text in texts]
        width = max(map(len, encoded), default=0)
        fits = width <= WIDEST and b"\0" not in b"".join(encoded)
        return Cells(np.array(encoded, f"S{8 * words_for(width)}" if fits else object))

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
        return self.array == Cells.of([text]).array

    def first_bytes(self) -> NDArray[np.bytes_]:
        return self.array.astype("S1")

    def hold_only(self, alphabet: bytes) -> bool:
        return self.array.dtype != object and not self.array.tobytes().translate(None, alphabet + b"\0")

    def fingerprints(self) -> NDArray[np.uint64]:
        return fingerprints(self.array.astype(f"S{WIDEST}") if self.array.dtype == object else self.array)

    @cached_property
    def distinct(self) -> tuple[list[str], Indices]:
        """The distinct texts in order of appearance, and each row's index among them."""
        rows, indices = number_by_appearance(self.array)
        return self.texts(rows), indices

    @cached_property
    def fixed_point(self) -> tuple[NDArray[np.int64], int] | None:
        """For cells like 12 and 3.25, exactly: each in units of the last decimal place, and that place."""
        if not self.hold_only(DIGITS + b"."):
            return None
        slices = [_digits(self.array[start : start + SLICE]) for start in range(0, len(self), SLICE)]
        values, wholes, places, points = (np.concatenate(parts) for parts in zip(*slices, strict=True))
        last = int(places.max())
        if points.max() > 1 or not (wholes + places).all() or int(wholes.max()) + last > _INT64_DIGITS:
            return None
        return (values * 10 ** (last - places.astype(np.int64)) if last else values), last

    @cached_property
    def floats(self) -> NDArray[np.float64] | None:
        """The nearest floats, if all cells are finite numbers as a program writes them."""
        if self.hold_only(DIGITS) and self.fixed_point:
            return self.fixed_point[0].astype(np.float64)
        if not self.hold_only(DIGITS + b".eE+-"):
            return None
        try:
            with np.errstate(all="ignore"):
                numbers = self.array.astype(np.float64)
        except ValueError:
            return None
        return numbers if np.isfinite(numbers).all() else None


@dataclass(frozen=True)
class Column:
    origin: Origin
    title: str
    cells: Cells
    lines: Indices

    def error(self, cell: str, cause: str) -> InputError:
        """An error at the first row that holds ``cell``."""
        return self.origin.error(cause, int(self.lines[self.cells.equal_to(cell).argmax()]))


def words_for(width: int) -> int:
    """How many words of 8 bytes a cell takes."""
    return max(1, -(-width // 8))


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
