"""The sum of the events that count, edge by edge."""

from collections import Counter

from igraph_dyncut._files import Edge, Weight
from igraph_dyncut._replay.sums import Sum, capacity, exact

_Pair = tuple[int, int]


class Tally:
    def __init__(self) -> None:
        self._sums: dict[_Pair, Sum] = {}
        self._degrees: Counter[int] = Counter()
        self._before: dict[_Pair, Sum] = {}

    def vertex_count(self) -> int:
        return len(self._degrees)

    def edge_count(self) -> int:
        return len(self._sums)

    def shift(self, u: int, v: int, weight: Weight, sign: int) -> None:
        """Add a positive weight to an edge, or with the sign -1 take it off again."""
        pair = (u, v) if u < v else (v, u)
        old = self._sums.pop(pair, 0)
        self._before.setdefault(pair, old)
        if new := old + sign * exact(weight):
            self._sums[pair] = new
        if not old or not new:
            for end in pair:
                self._degrees[end] += sign
                if not self._degrees[end]:
                    del self._degrees[end]

    def take_changes(self) -> list[Edge]:
        """The new capacity of each edge that differs since the last call."""
        sums = {pair: self._sums.get(pair, 0) for pair in self._before}
        changes = [(*pair, capacity(total)) for pair, total in sums.items() if total != self._before[pair]]
        self._before.clear()
        return changes
