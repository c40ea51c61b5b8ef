"""Cut clustering (Flake, Tarjan and Tsioutsiouliklis, 2004), kept current by a second dynamic tree."""

import numpy as np

from igraph_dyncut._engine.capacities import NO_EDGES, Integers, Table, Value
from igraph_dyncut._engine.stats import Stats
from igraph_dyncut._engine.upkeep import Upkeep

_SINK = 0  # the graph's vertices are one higher in the second tree


class CutClustering:
    """The graph with a sink that is tied to every vertex by ``alpha``. It takes in the graph's changes when asked."""

    def __init__(self, graph: Upkeep, alpha: Value, stats: Stats) -> None:
        self._graph = graph
        self._alpha = float(alpha)  # n integers might pass the limit on their sum
        self._with_sink = Upkeep(1, NO_EDGES, graph.settings, stats)
        self._known: tuple[int, Integers] | None = None

    def membership(self) -> Integers:
        core = self._graph.core
        if self._known is None or self._known[0] != core.version():
            n, (us, vs, wholes, reals) = core.vertex_count(), core.table()
            with_ties = Table(
                np.append(us + 1, np.arange(1, n + 1)),
                np.append(vs + 1, np.full(n, _SINK)),
                np.append(wholes, np.zeros(n, np.int64)),
                np.append(reals, np.full(n, self._alpha)),
            )
            self._with_sink.load(n + 1, with_ties)
            self._known = core.version(), self._with_sink.current().parts_without(_SINK)
        return self._known[1]
