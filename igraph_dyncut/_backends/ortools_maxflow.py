"""Minimum cuts by OR-Tools' SimpleMaxFlow."""

import numpy as np

from igraph_dyncut._backends.interface import Solver
from igraph_dyncut._libraries import library


class OrToolsBackend:
    """The backend named ``"ortools"``. OR-Tools is imported when the first cut is needed.

    >>> OrToolsBackend().solver(3, [(0, 1, 4), (1, 2, 2)]).min_cut(2, 0)
    (2, [2])
    """

    def solver(self, n: int, edges: list[tuple[int, int, int]], /) -> Solver:
        """Return a solver for this graph."""
        return _OrToolsSolver(n, edges)


class _OrToolsSolver:
    def __init__(self, n: int, edges: list[tuple[int, int, int]]) -> None:
        self._n = n
        self._load(edges)

    def _load(self, edges: list[tuple[int, int, int]]) -> None:
        self._flow = library("ortools.graph.python.max_flow").SimpleMaxFlow()
        table = np.array(edges, dtype=np.int64).reshape(-1, 3)
        ends = table[:, :2].astype(np.int32)
        self._flow.add_arcs_with_capacity(ends.ravel(), ends[:, ::-1].ravel(), table[:, 2].repeat(2))
        self._first_arcs = {(u, v): 2 * index for index, (u, v, _) in enumerate(edges)}
        self._deletions = 0
        # OR-Tools knows no node past the last one with an arc, and would give an empty side for it.
        self._flow.add_arc_with_capacity(self._n - 1, self._n - 1, 0)

    def set_capacity(self, u: int, v: int, capacity: int, /) -> None:
        arc = self._first_arcs.get((u, v))
        if arc is None:
            self._first_arcs[u, v] = self._flow.add_arc_with_capacity(u, v, capacity)
            self._flow.add_arc_with_capacity(v, u, capacity)
            return
        self._flow.set_arc_capacity(arc, capacity)
        self._flow.set_arc_capacity(arc + 1, capacity)
        self._deletions += capacity == 0
        if 2 * self._deletions > len(self._first_arcs):  # arcs cannot be removed
            edges = [(*pair, self._flow.capacity(first)) for pair, first in self._first_arcs.items()]
            self._load([edge for edge in edges if edge[2]])

    def min_cut(self, source: int, target: int, /) -> tuple[int, list[int]]:
        status = self._flow.solve(source, target)
        if status != self._flow.OPTIMAL:
            raise RuntimeError(f"OR-Tools found no maximum flow: {status.name}")
        return self._flow.optimal_flow(), self._flow.get_source_side_min_cut()
