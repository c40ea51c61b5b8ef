"""All pairs' connectivity as a function of one capacity, from the trees at its two extremes (Barth et al., 2006)."""

import math

from igraph_dyncut._engine.answers import Answers, Value
from igraph_dyncut._engine.capacities import INFINITE, Capacity, pair_key
from igraph_dyncut._engine.live_tree import LiveTree


def _tree_with(graph: LiveTree, key: int, capacity: Capacity) -> Answers:
    with graph.trial():
        graph.set_capacity(key, capacity)
        return graph.current().frozen()


class Extremes:
    def __init__(self, graph: LiveTree, u: int, v: int) -> None:
        self._without = _tree_with(graph, pair_key(u, v), 0)
        self._uncuttable = _tree_with(graph, pair_key(u, v), INFINITE)

    def value(self, s: int, t: int, capacity: Value) -> Value:
        return min(self._without.value(s, t) + capacity, self._uncuttable.value(s, t))

    def saturation(self, s: int, t: int) -> Value:
        least = self._without.value(s, t)
        return 0 if least == math.inf else max(self._uncuttable.value(s, t) - least, 0)
