"""All minimum cuts, between two sets (Picard and Queyranne, 1980) or of the whole graph."""

import heapq
import itertools
import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from igraph_dyncut._analyses.fixed_graph import Ends, fixed_graph
from igraph_dyncut._analyses.partitions import components, groups
from igraph_dyncut._analyses.units import Units
from igraph_dyncut._engine.capacities import Integers, Table
from igraph_dyncut._engine.upkeep import Upkeep
from igraph_dyncut._libraries import library

_NONE = np.zeros(0, np.int64)


class Lattice(NamedTuple):
    """The sides that hold block 0, and with any other block all that it needs. Blocks need only lower ones.

    ``blocks`` has an entry for each of the ``vertices``. The other vertices are on no side.
    """

    vertices: Integers
    blocks: Integers
    needing: Integers = _NONE
    needed: Integers = _NONE

    @staticmethod
    def between(n: int, table: Table, sources: list[int], targets: list[int]) -> "Lattice":
        if found := fixed_graph(n, table).minimum_cuts(sources, targets):
            return Lattice(*found)
        free = np.setdiff1d(np.arange(n), sources + targets)  # every cut is infinite, and so as good as any
        return Lattice(np.append(sources, free), np.append([0] * len(sources), np.arange(1, len(free) + 1)))

    def labels(self, n: int) -> Integers:
        """Two vertices have the same label unless some side parts them."""
        labels = np.full(n, -1)
        labels[self.vertices] = self.blocks
        return labels

    def sides(self) -> Iterator[Integers]:
        """By size. A side grows from a smaller one by a block that is higher than all of that one's own."""
        if not self.blocks.any():
            yield self.vertices
            return
        sizes, arrival = np.bincount(self.blocks), itertools.count()
        # A side's additions wait in the order of their sizes, and only the first is in the heap.
        heap: list[tuple[int, int, tuple[int, ...], Integers]] = [(sizes[0], next(arrival), (), np.zeros(1, np.int64))]
        while heap:
            size, _, smaller, additions = heapq.heappop(heap)
            taken = (*smaller, int(additions[0]))
            inside = np.zeros(len(sizes), bool)
            inside[list(taken)] = True
            yield self.vertices[inside[self.blocks]]
            if len(additions) > 1:
                other_size = size - sizes[additions[0]] + sizes[additions[1]]
                heapq.heappush(heap, (other_size, next(arrival), smaller, additions[1:]))
            ready = np.arange(len(sizes)) > taken[-1]
            ready[self.needing[~inside[self.needed]]] = False
            if len(additions := np.flatnonzero(ready)):
                additions = additions[np.argsort(sizes[additions], kind="stable")]
                heapq.heappush(heap, (size + sizes[additions[0]], next(arrival), taken, additions))


def sides_between(graph: Upkeep, sources: list[int], targets: list[int]) -> Iterator[Integers]:
    return Lattice.between(graph.core.vertex_count(), Table(*graph.core.table()), sources, targets).sides()


def global_sides(graph: Upkeep) -> Iterator[Integers]:
    """The smaller side of each global minimum cut of the graph as it is now."""
    (value, side), n, table = graph.global_cut(), graph.core.vertex_count(), Table(*graph.core.table())
    if value == 0 or _is_infinite(table, side):
        sides = _unions(_connected_components(n, table) if value == 0 else np.arange(n))
    else:
        lattices = iter(fixed_graph(n, table).global_cuts(side.tolist()), None)
        sides = (side for lattice in lattices for side in Lattice(*lattice).sides())
    return (side if 2 * len(side) <= n else np.delete(np.arange(n), side) for side in sides)


def _is_infinite(table: Table, side: Integers) -> bool:
    """The value does not tell, since a sum past the largest float is rounded to inf."""
    uncuttable = table.select(table.reals == math.inf)
    return bool((np.isin(uncuttable.us, side) != np.isin(uncuttable.vs, side)).any())


def _connected_components(n: int, table: Table) -> Integers:
    return library("scipy.sparse.csgraph").connected_components(table.adjacency(n), directed=False)[1]


def _unions(labels: Integers) -> Iterator[Integers]:
    """One side of each cut that keeps equal labels together."""
    parts = sorted(groups(labels), key=len)[:-1]
    for count in range(1, len(parts) + 1):
        yield from map(np.concatenate, itertools.combinations(parts, count))


def _global_labels(graph: Upkeep) -> Integers:
    """Two vertices have the same label unless a global minimum cut parts them, as a cheapest tree edge then does."""
    least, tree = graph.global_value(), graph.tree(shape_shown=False)
    kept = np.array([value != least for value in tree.values])
    if type(least) is float:  # unequal costs may be rounded to the same value
        exact, units, tied = graph.current().frozen_tree(), Units.of(graph), np.flatnonzero(~kept)
        ends = zip(tree.vertices[tied + 1].tolist(), tree.parents[tied].tolist(), strict=True)
        costs = np.array([min(exact.units(u, v), units.infinity) for u, v in ends], object)
        kept[tied] = costs != costs.min()
    return components(tree, kept)


def bottlenecks(graph: Upkeep, ends: Ends | None) -> tuple[Integers, Integers]:
    """The ends of the edges that some minimum cut crosses, in order and each pair once."""
    n, table = graph.core.vertex_count(), Table(*graph.core.table())
    labels = _global_labels(graph) if ends is None else Lattice.between(n, table, *ends).labels(n)
    across = labels[table.us] != labels[table.vs]
    return np.divmod(np.unique(table.us[across] * n + table.vs[across]), n)
