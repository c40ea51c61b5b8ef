"""A graph-tool graph's edges as arrays. Many of its mutations call no Python, so only a comparison sees them all."""

from typing import Any

import numpy as np

from igraph_dyncut.adapters._shared.follower import Edit


class Snapshot:
    """Ends and capacities by edge index. An index with no edge is a loop of capacity 0."""

    def __init__(self, graph: Any, capacity: str | None) -> None:
        if graph.is_directed():
            raise ValueError("a cut tree needs an undirected graph; call set_directed(False)")
        self.vertex_count: int = graph.num_vertices()
        if self.vertex_count != graph.num_vertices(ignore_filter=True):
            raise ValueError("a filter hides vertices; call purge_vertices() or clear_filters()")
        u, v, index = graph.get_edges([graph.edge_index]).astype(np.int64, copy=False).T
        values = np.ones(graph.edge_index_range, np.int64)
        if capacity in graph.ep:
            values = graph.ep[capacity].get_array()
            if values is None:
                raise TypeError(f"the edge property {capacity!r} must hold numbers")
        self._rows = np.zeros(graph.edge_index_range, [("u", np.int64), ("v", np.int64), ("value", values.dtype)])
        self._rows["u"][index], self._rows["v"][index], self._rows["value"][index] = u, v, np.asarray(values)[index]

    def edges(self) -> list[tuple[int, int, int, Any]]:
        return [(index, u, v, value) for index, (u, v, value) in enumerate(self._rows.tolist())]

    def edits_since(self, former: "Snapshot") -> list[Edit] | None:
        """What changed, or None if vertices have gone or the capacities' type is another."""
        old, new = former._rows, self._rows
        if self.vertex_count < former.vertex_count or old.dtype != new.dtype:
            return None
        both = min(len(old), len(new))
        changed = np.flatnonzero(old[:both] != new[:both]).tolist()
        edits: list[Edit] = []
        for index in (*changed, *range(both, len(old))):
            u, v, value = old[index].item()
            edits.append((index, u, v, value, 0))
        for index in (*changed, *range(both, len(new))):
            u, v, value = new[index].item()
            edits.append((index, u, v, 0, value))
        return edits
