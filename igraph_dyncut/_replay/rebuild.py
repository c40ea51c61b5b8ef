"""The peer: what igraph takes to build the tree anew."""

import math
from collections.abc import Iterable, Sequence
from time import perf_counter

import igraph

from igraph_dyncut._files import Edge

_GOLDEN_RATIO = (math.sqrt(5) - 1) / 2


def weighted_edges(graph: igraph.Graph) -> list[Edge]:
    weights = graph.es["weight"] if graph.ecount() else []
    return [(u, v, weight) for (u, v), weight in zip(graph.get_edgelist(), weights, strict=True)]


def time_rebuild(edges: Sequence[Edge]) -> float:
    """Seconds for igraph's ``gomory_hu_tree`` alone, on the vertices that have an edge."""
    graph = igraph.Graph.TupleList((u, v) for u, v, _ in edges)
    # igraph's maxflow can hang on inf.
    uncuttable = 1.0 + sum(capacity for _, _, capacity in edges if capacity < math.inf)
    capacities = [min(float(capacity), uncuttable) for _, _, capacity in edges]
    start = perf_counter()
    graph.gomory_hu_tree(capacities or None)
    return perf_counter() - start


def sample_steps(steps: int, samples: int) -> list[int]:
    """Steps in an order of which every beginning is spread over the whole, so that sampling can stop early."""
    return list(dict.fromkeys(int((0.5 + index * _GOLDEN_RATIO) % 1 * steps) for index in range(samples)))


def time_rebuilds(graphs: Iterable[Sequence[Edge]], budget: float) -> list[float]:
    """Time one rebuild after another, until they have taken ``budget`` seconds."""
    seconds = []
    for edges in graphs:
        seconds.append(time_rebuild(edges))
        if sum(seconds) >= budget:
            break
    return seconds
