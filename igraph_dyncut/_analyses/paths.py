"""A maximum flow as paths."""

import math

import numpy as np

from igraph_dyncut._analyses.fixed_graph import fixed_graph
from igraph_dyncut._engine.capacities import Integers, Table, Value
from igraph_dyncut._engine.upkeep import Upkeep
from igraph_dyncut._libraries import library


def paths(graph: Upkeep, sources: list[int], targets: list[int]) -> list[tuple[Value, Integers]]:
    """The largest first. Each has one vertex of either set. An infinite flow is one path."""
    n, table = graph.core.vertex_count(), Table(*graph.core.table())
    found = fixed_graph(n, table).paths(sources, targets)
    if found is None:
        return [(math.inf, _shortest_path(n, table.select(table.reals == math.inf), sources, targets))]
    amounts, vertices, ends = found
    return sorted(zip(amounts.tolist(), np.split(vertices, ends)[:-1], strict=True), key=lambda path: -path[0])


def _shortest_path(n: int, table: Table, sources: list[int], targets: list[int]) -> Integers:
    distances, onward, _ = library("scipy.sparse.csgraph").dijkstra(
        table.adjacency(n), directed=False, indices=targets, return_predecessors=True, unweighted=True, min_only=True
    )
    path = [sources[distances[sources].argmin()]]
    while distances[path[-1]]:
        path.append(onward[path[-1]])
    return np.array(path, np.int64)
