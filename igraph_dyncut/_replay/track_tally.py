"""The sum of the events that count, edge by edge."""

import math
from collections import Counter
from fractions import Fraction

from igraph_dyncut._files import Edge, Weight

_Pair = tuple[int, int]

# Stands for inf. It is beyond any sum of floats, and unlike inf it can be subtracted again.
_INFINITE = 1 << 1100


class Tally:
    """Sums are exact, so that an edge whose events have all ended is gone, and not at 1e-17."""

    def __init__(self) -> None:
        self._sums: dict[_Pair, int | Fraction] = {}
        self._degrees: Counter[int] = Counter()
        self._before: dict[_Pair, int | Fraction] = {}

    def vertex_count(self) -> int:
        return len(self._degrees)

    def edge_count(self) -> int:
        return len(self._sums)

    def shift(self, u: int, v: int, weight: Weight, sign: int) -> None:
        """Add a positive weight to an edge, or with the sign -1 take it off again."""
        pair = (u, v) if u < v else (v, u)
        old = self._sums.pop(pair, 0)
        self._before.setdefault(pair, old)
        exact = weight if isinstance(weight, int) else _INFINITE if weight == math.inf else Fraction(weight)
        if new := old + sign * exact:
            self._sums[pair] = new
        if not old or not new:
            for end in pair:
                self._degrees[end] += sign
                if not self._degrees[end]:
                    del self._degrees[end]

    def take_changes(self) -> list[Edge]:
        """The new capacity of each edge that differs since the last call."""
        sums = {pair: self._sums.get(pair, 0) for pair in self._before}
        changes = [(*pair, _capacity(total)) for pair, total in sums.items() if total != self._before[pair]]
        self._before.clear()
        return changes


def _capacity(total: int | Fraction) -> Weight:
    if total >= _INFINITE:
        return math.inf
    return total if isinstance(total, int) else float(total)
