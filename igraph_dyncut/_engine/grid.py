"""The integer grid on which all backends compute, so that they agree and nothing drifts."""

import math
from collections.abc import Collection
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from igraph_dyncut._engine.capacities import INFINITE, TOTAL_LIMIT, Capacity, finite_limit

RELATIVE_ERROR = 1e-9
_ACCURATE_UNITS = 1 << 30  # from here on, half a unit is within the relative error
_HEADROOM_BITS = 3  # the total may grow this much before the grid must change


class Grid:
    """Capacities in units of ``2**-shift``. An infinite one counts more units than all finite ones together."""

    def __init__(self, capacities: Collection[Capacity]) -> None:
        self._shift = 0
        self._total = 0  # of the finite capacities, in units
        self._infinity = TOTAL_LIMIT
        self._infinite_count = 0
        self._fraction_count = 0
        self.inaccurate_count = 0
        if set(map(type, capacities)) <= {int} and (total := sum(capacities)) < TOTAL_LIMIT:
            self._total = int(total)
            return
        finite = [capacity for capacity in capacities if capacity < INFINITE]
        infinities = len(capacities) - len(finite)
        limit = finite_limit(infinities)
        whole_total = sum(map(math.ceil, finite))
        if whole_total >= limit or any(capacity % 1 for capacity in finite):
            magnitude = whole_total.bit_length() if whole_total >= limit else math.frexp(math.fsum(finite))[1]
            self._shift = limit.bit_length() - 1 - _HEADROOM_BITS - magnitude
        for capacity in capacities:
            self._count(capacity, 1)
        self._size_infinity()

    @property
    def whole(self) -> bool:
        """Whether values are exact integers."""
        return not self._fraction_count and self._shift >= 0

    def units(self, capacity: Capacity) -> int:
        if capacity >= INFINITE:
            return self._infinity
        if type(capacity) is int and self._shift >= 0:
            return capacity << self._shift
        if type(capacity) is float and math.frexp(capacity)[1] + self._shift < 64:
            units = round(math.ldexp(capacity, self._shift))
        else:
            units = round(Fraction(capacity) * Fraction(2) ** self._shift)
        return units or int(capacity > 0)

    def all_units(self, capacities: Collection[Capacity]) -> NDArray[np.int64]:
        as_they_are = self._shift == 0 and not self._fraction_count and not self._infinite_count
        return np.fromiter(map(int if as_they_are else self.units, capacities), np.int64, len(capacities))

    def change(self, old: Capacity, new: Capacity) -> int | None:
        """Account for one pair's change. Returns its new units, or None if the capacities need another grid."""
        if not self._shift and type(old) is type(new) is int and old < INFINITE:
            total = self._total + new - old
            if total < self._infinity and not self.inaccurate_count:
                self._total = total
                return new
        had_infinity = self._infinite_count > 0
        self._count(old, -1)
        self._count(new, 1)
        if had_infinity != (self._infinite_count > 0):
            self._size_infinity()
        if self._total >= self._infinity or (self._infinite_count + 1) * self._infinity > TOTAL_LIMIT:
            return None
        limit = finite_limit(self._infinite_count)
        if self.inaccurate_count and self._total < limit >> (_HEADROOM_BITS + 2):
            return None  # a finer grid would fit
        if self._shift < 0 and not self._fraction_count and self._total << -self._shift <= limit:
            return None  # whole numbers that can be exact again
        return self.units(new)

    def value(self, units: int) -> int | float:
        if units >= self._infinity:
            return math.inf
        if self._fraction_count or self._shift < 0:
            # Sums past the largest float are inf, as in float arithmetic.
            return math.ldexp(units, -self._shift) if math.frexp(units)[1] - self._shift <= 1024 else math.inf
        return units >> self._shift

    def values(self, units: NDArray[np.int64]) -> NDArray[Any]:
        if self.whole and not self._infinite_count:
            return units >> min(self._shift, 63) if self._shift else units
        with np.errstate(over="ignore"):
            return np.where(units >= self._infinity, np.inf, np.ldexp(units.astype(np.float64), -self._shift))

    def _count(self, capacity: Capacity, sign: int) -> None:
        if capacity >= INFINITE:
            self._infinite_count += sign
            return
        units = self.units(capacity)
        self._total += sign * units
        if capacity % 1:
            self._fraction_count += sign
        if units < _ACCURATE_UNITS and math.ldexp(units, min(-self._shift, 990)) != capacity:
            self.inaccurate_count += sign

    def _size_infinity(self) -> None:
        """Leave room both for the finite total to grow and for more infinite edges."""
        roomy = 1 << max(40, self._total.bit_length() + 1)
        self._infinity = min(roomy, finite_limit(self._infinite_count)) if self._infinite_count else TOTAL_LIMIT
