"""igraph's own cut methods, answered from the tree where they ask for the observed capacities."""

import math
from typing import Any

import numpy as np
from igraph import Cut, EdgeSeq, Graph, GraphBase

from igraph_dyncut._engine.capacities import from_capacity
from igraph_dyncut._engine.engine import Engine
from igraph_dyncut.adapters._igraph import host
from igraph_dyncut.adapters._igraph.observer import Observer
from igraph_dyncut.adapters._shared.follower import BAD_CAPACITY

_ABSENT: Any = object()


def make_cut(graph: Graph, observer: Observer, engine: Engine, s: int, t: int) -> Cut:
    """The tree's minimum cut between two slots."""
    side = observer.numbering.id_array()[engine.tree.side(s, t)]
    inside = np.zeros(graph.vcount(), bool)
    inside[side] = True
    crossing: set[int] = set()
    for vertex in np.flatnonzero(inside if 2 * len(side) <= len(inside) else ~inside).tolist():
        for edge in graph.incident(vertex):  # an edge within the side, or a loop, comes twice
            crossing ^= {edge}
    return Cut(graph, engine.value(s, t), sorted(crossing), side.tolist())


class Questions(Graph):
    __slots__ = ("_observer",)
    _observer: Observer

    def mincut_value(self, source: Any = None, target: Any = None, capacity: Any = None) -> float:
        """As in igraph."""
        answer, capacity = self._consult(source, target, capacity)
        return (
            GraphBase.mincut_value(self, source, target, capacity) if answer is None else float(Engine.value(*answer))
        )

    def maxflow_value(self, source: Any, target: Any, capacity: Any = None) -> float:
        """As in igraph."""
        answer, capacity = self._consult(_ABSENT if source is None else source, target, capacity)
        return (
            GraphBase.maxflow_value(self, source, target, capacity) if answer is None else float(Engine.value(*answer))
        )

    def mincut(self, source: Any = None, target: Any = None, capacity: Any = None) -> Cut:
        """As in igraph. Of several minimum cuts it may give another."""
        answer, capacity = self._consult(source, target, capacity)
        return (
            Graph.mincut(self, source, target, capacity) if answer is None else make_cut(self, self._observer, *answer)
        )

    def st_mincut(self, source: Any, target: Any, capacity: Any = None) -> Cut:
        """As in igraph. Of several minimum cuts it may give another."""
        answer, capacity = self._consult(_ABSENT if source is None else source, target, capacity)
        if answer is None:
            return Graph.st_mincut(self, source, target, capacity)
        return make_cut(self, self._observer, *answer)

    def edge_connectivity(self, source: Any = None, target: Any = None, checks: Any = True) -> int:
        """As in igraph."""
        answer, _ = self._consult(source, target, None)
        return (
            GraphBase.edge_connectivity(self, source, target, checks) if answer is None else int(Engine.value(*answer))
        )

    adhesion = edge_disjoint_paths = edge_connectivity

    def gomory_hu_tree(self, capacity: Any = None, flow: Any = "flow") -> Graph:
        """As in igraph. Of several cut trees it may give another."""
        with self._observer.reading:
            engine = self._own_engine(at_once=True)[0] if self._observes(capacity) else None
        if engine is None:
            return Graph.gomory_hu_tree(self, capacity, flow)
        ids, edges = self._observer.numbering.id_array().tolist(), engine.edges()
        tree = GraphBase.copy(self)  # igraph's tree keeps the graph's attributes, with the edges' ones emptied
        GraphBase.delete_edges(tree)
        GraphBase.add_edges(tree, [(ids[u], ids[v]) for u, v, _ in edges])
        EdgeSeq(tree)[flow] = [float(value) for _, _, value in edges]
        return tree

    def _observes(self, capacity: Any) -> bool:
        if self.is_directed() or self.vcount() < 2:
            return False
        present = self._observer.capacity in self.edge_attributes()
        return (
            not present
            if capacity is None
            else present and isinstance(capacity, str) and capacity == self._observer.capacity
        )

    def _consult(self, source: Any, target: Any, capacity: Any) -> tuple[tuple[Engine, int, int] | None, Any]:
        """The engine and the two slots to answer with, or else the capacity argument for igraph."""
        if not self._observes(capacity):
            return None, capacity
        pair = None
        if source is not None or target is not None:
            try:
                pair = host.find_vertex(self, source), host.find_vertex(self, target)
            except (TypeError, ValueError):
                return None, capacity
            if pair[0] == pair[1]:
                return None, capacity
        with self._observer.reading:
            engine, converted = self._own_engine(at_once=False)
        if engine is None:
            return None, capacity if converted is None else converted
        if pair is None:
            u, v, _ = min(engine.tree.edges(), key=lambda edge: edge[2])
            return (engine, u, v), None
        slots = self._observer.numbering.slots
        return (engine, slots[pair[0]], slots[pair[1]]), None

    def _own_engine(self, at_once: bool) -> tuple[Engine | None, list[float] | None]:
        """The engine if a tree pays, or else the capacities as floats where igraph would misread the attribute."""
        observer = self._observer
        if not observer.follows(self):
            wanted = at_once or observer.asked or observer.worth_a_tree(self)
            values = host.attribute_values(EdgeSeq(self), observer.capacity)
            if not wanted and set(map(type, values)) <= {int, float, type(None)} and math.inf not in values:
                return None, None
            try:
                vertex_count, judged = host.read(self, observer.capacity)
            except BAD_CAPACITY:
                return None, None
            converted = [float(from_capacity(capacity)) for _, _, _, capacity in judged[0]]
            if not wanted and math.inf not in converted:  # igraph hangs on inf
                return None, converted
            observer.load(vertex_count, judged)
        assert observer.live is not None
        engine = observer.live.ready or observer.live.current()
        if not observer.asked:
            observer.earn(self)
        return engine, None
