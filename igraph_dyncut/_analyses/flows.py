"""What one maximum flow tells: its paths, and all minimum cuts (Picard and Queyranne, 1980)."""

import heapq
import itertools
import math
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from igraph_dyncut._analyses.partitions import groups
from igraph_dyncut._analyses.units import Units
from igraph_dyncut._engine.capacities import Integers, Table, Value
from igraph_dyncut._engine.upkeep import Upkeep
from igraph_dyncut._libraries import library


def _igraph(n: int, edges: Sequence[Sequence[int]], directed: bool = False) -> Any:
    return library("igraph").GraphBase(n, edges, directed)


def paths(graph: Upkeep, s: int, t: int) -> list[tuple[Value, list[int]]]:
    """The largest first. An infinite flow is one path."""
    table = Table(*graph.core.table())
    if (infinite := table.select(table.reals == math.inf)).us.size:
        uncuttable = _igraph(graph.core.vertex_count(), np.column_stack(infinite[:2]).tolist())
        if t in uncuttable.subcomponent(s):
            return [(math.inf, uncuttable.get_shortest_path(s, t))]
    leaving: dict[int, dict[int, int]] = {s: {}}
    for u, v, amount in graph.core.flow(s, t)[0]:
        leaving.setdefault(u, {})[v] = amount

    def take(walk: list[int]) -> int:
        amount = min(leaving[u][v] for u, v in itertools.pairwise(walk))
        for u, v in itertools.pairwise(walk):
            leaving[u][v] -= amount
            if not leaving[u][v]:
                del leaving[u][v]
        return amount

    found = []
    while leaving[s]:
        walk, vertex = {s: 0}, s  # each vertex with its place
        while vertex != t and (vertex := next(iter(leaving[vertex]))) not in walk:
            walk[vertex] = len(walk)
        if vertex == t:
            found.append((take(list(walk)), list(walk)))
        else:
            take([*list(walk)[walk[vertex] :], vertex])  # a cycle carries nothing
    units = Units.of(graph)
    return [(units.number(units.exact(amount)), path) for amount, path in sorted(found, key=lambda pair: -pair[0])]


class MinimumCuts:
    """The sides of s in minimum s-t cuts are the sets with s and without t that no residual arc leaves."""

    def __init__(self, graph: Upkeep, s: int, t: int) -> None:
        n, table = graph.core.vertex_count(), Table(*graph.core.table())
        flow, full = graph.core.flow(s, t)
        self._edges = np.unique(np.column_stack((table.us, table.vs)), axis=0)
        arcs = {(u, v) for u, v in self._edges.tolist()}
        arcs |= {(v, u) for u, v in arcs}
        arcs -= {(u, v) for (u, v, _), is_full in zip(flow, full, strict=True) if is_full}
        if sum(amount * ((u == s) - (v == s)) for u, v, amount in flow) >= Units.of(graph).infinity:
            arcs = set()  # every cut is infinite, and so as good as any
        residual = _igraph(n, sorted(arcs), True)
        # Each of these blocks is on one side as a whole. Block 0 is always with s, and block 1 never.
        blocks = np.array(residual.connected_components("strong"), np.int64) + 2
        blocks[residual.subcomponent(s, "out")] = 0
        blocks[residual.subcomponent(t, "in")] = 1
        self._blocks: Integers = np.unique(blocks, return_inverse=True)[1]
        between = self._blocks[np.array(sorted(arcs), np.int64).reshape(-1, 2)]
        free = (between.min(axis=1) > 1) & (between[:, 0] != between[:, 1])
        self._needs = _igraph(int(self._blocks.max()) + 1, np.unique(between[free], axis=0).tolist(), True)

    def bottlenecks(self) -> tuple[Integers, Integers]:
        """The ends of the edges that some minimum cut crosses, in order."""
        us, vs = self._edges[self._blocks[self._edges[:, 0]] != self._blocks[self._edges[:, 1]]].T
        return us, vs

    def sides(self) -> Iterator[Integers]:
        """By size. A side grows from a smaller one by a block that comes later than all of that one's own."""
        members = groups(self._blocks)
        order = [block for block in self._needs.topological_sorting("in") if block > 1]
        needs = [set(self._needs.neighbors(block, "out")) for block in order]
        arrival = itertools.count()
        heap: list[tuple[int, int, frozenset[int], int]] = [(len(members[0]), next(arrival), frozenset({0}), -1)]
        while heap:
            size, _, taken, last = heapq.heappop(heap)
            taken = taken | {order[last]} if last >= 0 else taken
            yield np.concatenate([members[block] for block in taken])
            for place in range(last + 1, len(order)):
                if needs[place] <= taken:
                    heapq.heappush(heap, (size + len(members[order[place]]), next(arrival), taken, place))
