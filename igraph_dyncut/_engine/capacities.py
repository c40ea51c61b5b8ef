"""Users' numbers as capacities, and edges as the arrays that the kernel reads."""

import math
from collections.abc import Callable, Iterable
from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Real
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from igraph_dyncut._kernel import NOISE, read_numbers
from igraph_dyncut._libraries import library

Value = int | float
Integers = NDArray[np.int64]
Reals = NDArray[np.float64]

BAD_CAPACITY = (TypeError, ValueError, OverflowError)
INTEGER_LIMIT = 1 << 62
VERTEX_LIMIT = 1 << 29  # the kernel's 32-bit ids must also name placeholders


class Table(NamedTuple):
    """Edges between positions. A capacity is ``whole + real``, since no one dtype holds both exactly."""

    us: Integers
    vs: Integers
    wholes: Integers
    reals: Reals

    @staticmethod
    def of(edges: Iterable[tuple[int, int, Value]]) -> "Table":
        """From a few edges whose capacities have been judged."""
        rows = [(u, v, c, 0.0) if type(c) is int else (u, v, 0, c) for u, v, c in edges]
        us, vs, wholes, reals = zip(*rows, strict=True) if rows else ((), (), (), ())
        return Table(np.array(us, np.int64), np.array(vs, np.int64), np.array(wholes, np.int64), np.array(reals, float))

    def capacities(self) -> list[Value]:
        return [real or whole for whole, real in zip(self.wholes.tolist(), self.reals.tolist(), strict=True)]

    def triples(self) -> list[tuple[int, int, Value]]:
        return list(zip(self.us.tolist(), self.vs.tolist(), self.capacities(), strict=True))

    def select(self, rows: NDArray[Any]) -> "Table":
        return Table(self.us[rows], self.vs[rows], self.wholes[rows], self.reals[rows])

    def renumbered(self, positions: Integers) -> "Table":
        return self._replace(us=positions[self.us], vs=positions[self.vs])

    def adjacency(self, n: int) -> Any:
        """For scipy's searches: each edge once, whatever its capacity."""
        return library("scipy.sparse").csr_matrix((np.ones(len(self.us)), (self.us, self.vs)), (n, n))


NO_EDGES = Table.of([])


def to_capacity(value: Any, subject: str = "a capacity", *details: object) -> Value:
    """Judge a user's number. ``subject``, formatted with ``details``, names it in errors."""
    kind = type(value)
    if (kind is int and 0 <= value < INTEGER_LIMIT) or (kind is float and value >= 0):
        return value

    def complaint(fault: str) -> str:
        return f"{subject.format(*details)} is {fault}: {value!r}"

    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value[()]
    if not isinstance(value, Real | Decimal | np.bool_) or isinstance(value, np.timedelta64):
        raise TypeError(complaint("not a number"))
    number: Any = value
    if number.is_nan() if isinstance(number, Decimal) else number != number:
        raise ValueError(complaint("NaN"))
    if number < 0:
        if isinstance(value, float | np.floating) and number >= -NOISE:
            return 0.0
        raise ValueError(complaint("negative") + "; to count such edges as absent, clip them with max(x, 0)")
    if number == math.inf:
        return math.inf
    if isinstance(value, Integral | np.bool_ | Fraction | Decimal):
        if number >= INTEGER_LIMIT:
            raise OverflowError(complaint("too large, as exact capacities must sum to less than 2**62"))
        if number == int(number):
            return int(number)
    if float(number) == math.inf:
        raise OverflowError(complaint("too large for a float"))
    return max(float(number), math.ulp(0.0)) if number else 0


def to_capacities(
    values: Any, subject: Callable[[int], str], *, attribute: bool = False, unusual: list[Any] | None = None
) -> tuple[Integers, Reals]:
    """Judge a list or a one-dimensional array. ``subject(row)`` names an entry; in an ``attribute``, None counts 1.

    The entries of a list that are no plain int or float are appended to ``unusual``.
    """

    def judge(row: int) -> Value:
        value = values[row]
        if unusual is not None:
            unusual.append(value)
        try:
            return to_capacity(value)
        except BAD_CAPACITY:  # only now is the name worth making
            pass
        plain = isinstance(value, np.generic) and value.dtype.kind not in "mM"  # item() makes ints of some times
        return to_capacity(value.item() if plain else value, "{}", subject(row))

    if isinstance(values, list) or values.dtype.kind not in "biuf" or values.dtype.itemsize > 8:
        return read_numbers(values if isinstance(values, list) else list(values), attribute, judge)
    if values.dtype.kind == "f":
        reals = np.ascontiguousarray(values, np.float64)
        for row in np.flatnonzero(~(reals >= -NOISE))[:1]:
            judge(row)
        return np.zeros(len(reals), np.int64), np.maximum(reals, 0)
    wholes = np.ascontiguousarray(values, np.int64)
    if wholes.view(np.uint64).max(initial=0) >= INTEGER_LIMIT:  # as negative ones then are
        judge(int(np.argmax((wholes < 0) | (wholes >= INTEGER_LIMIT))))
    return wholes, np.zeros(len(wholes))
