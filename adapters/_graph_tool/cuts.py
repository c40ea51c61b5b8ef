"""``g.cuts`` of a graph-tool graph."""

import operator
from typing import Any

from graph_tool import VertexBase

from igraph_dyncut._engine.engine import Engine
from igraph_dyncut.adapters._graph_tool.snapshot import Snapshot
from igraph_dyncut.adapters._shared.follower import Follower, Judged, judge_edges
from igraph_dyncut.adapters._shared.queries import Queries


class Observer(Follower):
    snapshot: Snapshot  # what the tree knows, while synced

    def absorb(self, graph: Any) -> bool:
        """Take in what changed since the snapshot. Returns False if the graph must be read whole."""
        if not self.synced:
            return False
        now = Snapshot(graph, self.capacity)
        edits = now.edits_since(self.snapshot)
        if edits is None:
            return False
        added = now.vertex_count - self.snapshot.vertex_count
        if edits or added:
            judged = self.judge(edits)
            self.synced = False
            if added:
                self.add_vertices(added)
            self.snapshot = now
            self.synced = self.record(judged, graph.num_edges())
        return self.synced


class Cuts(Queries):
    """What ``g.cuts`` gives: questions about the graph's minimum cuts. Vertices are indices or ``Vertex`` objects."""

    __slots__ = ()
    _follower: Observer

    def __repr__(self) -> str:
        return f"<cuts of capacity {self._follower.capacity!r}, {self.stats.updates} updates>"

    def _engine(self) -> Engine:
        return self._ask().current()  # one snapshot, where the inherited shortcut takes two after a change

    def _in_step(self) -> bool:
        return self._follower.absorb(self._graph)

    def _read(self) -> tuple[int, Judged]:
        snapshot = Snapshot(self._graph, self._follower.capacity)
        judged = judge_edges(snapshot.edges())
        self._follower.snapshot = snapshot
        return snapshot.vertex_count, judged

    def _id(self, vertex: Any) -> int:
        index = int(vertex) if isinstance(vertex, VertexBase) else operator.index(vertex)
        if not 0 <= index < self._graph.num_vertices():
            raise ValueError(f"no such vertex: {index}")
        return index
