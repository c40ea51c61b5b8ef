"""Cut clustering (Flake, Tarjan and Tsioutsiouliklis, 2004), kept current by a second dynamic tree."""

from igraph_dyncut._analyses.partitions import components
from igraph_dyncut._engine.capacities import Capacity, pair_ends, pair_key
from igraph_dyncut._engine.live_tree import LiveTree

_SINK = 0  # the graph's vertices are one higher in the second tree


def _lifted(key: int) -> int:
    u, v = pair_ends(key)
    return pair_key(u + 1, v + 1)


class CutClustering:
    """The graph with a sink that is tied to every vertex by ``alpha``. It takes in the graph's changes when asked."""

    def __init__(self, graph: LiveTree, alpha: Capacity) -> None:
        self._graph = graph
        self._alpha = alpha
        self._vertices: set[int] = set()
        self._changed = dict(graph.capacities)
        self._with_sink = LiveTree([_SINK], {}, graph.settings, graph.stats)
        graph.logs.append(self._changed)

    def close(self) -> None:
        self._graph.logs = [log for log in self._graph.logs if log is not self._changed]

    def membership(self, vertices: list[int]) -> list[int]:
        graph, with_sink = self._graph, self._with_sink
        for key in self._changed:
            with_sink.set_capacity(_lifted(key), graph.capacities.get(key, 0))
        self._changed.clear()
        if self._vertices != graph.vertices:
            for vertex in graph.vertices - self._vertices:
                with_sink.add_vertex(vertex + 1)
                with_sink.set_capacity(pair_key(_SINK, vertex + 1), self._alpha)
            with_sink.remove_vertices([vertex + 1 for vertex in self._vertices - graph.vertices])
            self._vertices = set(graph.vertices)
        edges = with_sink.current().tree.edges()
        return components(vertices, [(u - 1, v - 1, units) for u, v, units in edges if units and _SINK not in (u, v)])
