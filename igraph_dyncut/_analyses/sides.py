"""What the sides of a tree's edges give. In preorder, the side below an edge is one stretch of the vertices."""

import os
from collections.abc import Collection
from typing import Any

import numpy as np
from numpy.typing import NDArray

from igraph_dyncut._engine.capacities import Integers, Value
from igraph_dyncut._engine.upkeep import Tree


def _stretches(tree: Tree) -> list[slice]:
    """For each edge, where the vertices below it stand."""
    sizes = [1] * len(tree.vertices)
    edges = tree.edges()
    for vertex, parent, _ in reversed(edges):
        sizes[parent] += sizes[vertex]
    return [slice(start, start + sizes[vertex]) for start, (vertex, _, _) in enumerate(edges, 1)]


def sides_below(tree: Tree, limit: Value) -> list[tuple[Value, Integers]]:
    found = []
    for value, stretch in zip(tree.values, _stretches(tree), strict=True):
        if value < limit:
            below = tree.vertices[stretch]
            found.append((value, below if 2 * len(below) <= len(tree.vertices) else np.delete(tree.vertices, stretch)))
    return sorted(found, key=lambda side: side[0])


def odd_cut(tree: Tree, terminals: Collection[int]) -> tuple[Value, Integers]:
    """Padberg and Rao: the cheapest tree edge with an odd number of terminals on each side."""
    before = [0, *np.cumsum(np.isin(tree.vertices, list(terminals))).tolist()]
    edges = zip(tree.values, _stretches(tree), strict=True)
    value, stretch = min(
        (edge for edge in edges if (before[edge[1].stop] - before[edge[1].start]) % 2), key=lambda edge: edge[0]
    )
    return value, tree.vertices[stretch]


def check_matrix_fits(n: int) -> None:
    try:
        memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    except (AttributeError, ValueError):  # where the system does not tell, numpy's own refusal must do
        return
    if 8 * n * n > memory / 2:
        raise MemoryError(
            f"a matrix of {n} vertices takes {8 * n * n / 1e9:.0f} GB; ask values() for the pairs you need"
        )


def matrix(tree: Tree, dtype: type) -> NDArray[Any]:
    """Outside its own subtree, a vertex's row is its parent's, capped by the edge between them."""
    n, order = len(tree.vertices), tree.vertices
    result: NDArray[Any] = np.empty((n, n), dtype)
    edges = list(zip(tree.edges(), _stretches(tree), strict=True))
    # The values from the top of the subtree at hand down to each vertex.
    down: NDArray[Any] = np.full(n, max(tree.values, default=0), dtype)
    for (vertex, _, value), stretch in reversed(edges):
        if stretch.stop - stretch.start == 1:  # most are leaves, whose rows are then written only once
            down[stretch.start] = value
            continue
        result[vertex, order[stretch]] = down[stretch]
        np.minimum(down[stretch], value, out=down[stretch])
    result[order[:1], order] = down
    for (vertex, parent, value), stretch in edges:
        row, below = result[vertex], order[stretch]
        within = row[below] if len(below) > 1 else None
        np.minimum(result[parent], value, out=row)
        if within is not None:
            row[below] = within
    np.fill_diagonal(result, 0)
    return result
