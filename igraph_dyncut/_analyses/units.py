"""The kernel's units as numbers, for sums and differences that must not be rounded before their end."""

import math
from fractions import Fraction
from typing import NamedTuple

from igraph_dyncut._engine.capacities import Value
from igraph_dyncut._engine.upkeep import Upkeep

Exact = Fraction | int | float  # the only float is inf


class Units(NamedTuple):
    shift: int
    infinity: int
    whole: bool

    @staticmethod
    def of(graph: Upkeep) -> "Units":
        shift, infinity_bit, whole = graph.core.scale()
        return Units(shift, 1 << infinity_bit, whole)

    def exact(self, units: int) -> Exact:
        if units >= self.infinity:
            return math.inf
        return Fraction(units, 1 << self.shift) if self.shift else units

    def number(self, exact: Exact) -> Value:
        if self.whole and exact != math.inf and exact == int(exact):
            return int(exact)
        try:
            return float(exact)
        except OverflowError:
            return math.inf
