"""Two questions about many pairs in a forest, for the checker, which trusts nothing in the kernel."""

import numpy as np

from igraph_dyncut._engine.capacities import Integers


class Joins:
    """Disjoint sets that edges join one after another, and that remember when."""

    def __init__(self, n: int, us: Integers, vs: Integers) -> None:
        self._never = len(us)
        above, since, sizes = list(range(n)), [self._never] * n, [1] * n
        for step, (u, v) in enumerate(zip(us.tolist(), vs.tolist(), strict=True)):
            while above[u] != u:
                u = above[u]
            while above[v] != v:
                v = above[v]
            if u != v:
                small, large = (u, v) if sizes[u] < sizes[v] else (v, u)
                above[small], since[small] = large, step
                sizes[large] += sizes[small]
        self._above, self._since = np.array(above, np.int64), np.array(since, np.int64)
        # For each edge, whether it joined two sets.
        self.needed = np.bincount(self._since, minlength=len(us))[: len(us)] > 0

    def when(self, us: Integers, vs: Integers) -> Integers:
        """The edge that joins each pair: -1 for a vertex and itself, and the number of edges if none does."""
        steps, rows = np.full(len(us), -1), np.arange(len(us))
        while (apart := (us != vs) & (steps[rows] != self._never)).any():
            rows, us, vs = rows[apart], us[apart], vs[apart]
            earlier, vs = np.where(self._since[us] < self._since[vs], (us, vs), (vs, us))
            steps[rows], us = self._since[earlier], self._above[earlier]
        return steps


def meeting_points(parent: Integers, depth: Integers, us: Integers, vs: Integers) -> Integers:
    """Lowest common ancestors, by jumps of doubling length."""
    jumps = [parent]
    while 1 << len(jumps) <= depth.max(initial=0):
        jumps.append(jumps[-1][jumps[-1]])
    low, high = np.where(depth[us] > depth[vs], (us, vs), (vs, us))
    for jump in reversed(jumps):
        low = np.where(depth[jump[low]] >= depth[high], jump[low], low)
    for jump in reversed(jumps):
        low, high = np.where(jump[low] != jump[high], (jump[low], jump[high]), (low, high))
    return np.where(low == high, low, parent[low])
