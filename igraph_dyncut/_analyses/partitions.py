"""Partitions that minimum cuts give, each as a part's number for every vertex."""

import math
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from igraph_dyncut._engine.capacities import Integers, Table, Value
from igraph_dyncut._engine.settings import Settings
from igraph_dyncut._engine.stats import Stats
from igraph_dyncut._engine.upkeep import Tree, Upkeep

_TOLERANCE = 1e-9  # so that 0.1 + 0.7 reaches 0.8


def _reaches(value: Value, k: Value) -> bool:
    return value >= (k if type(value) is int or k == math.inf else k * (1 - _TOLERANCE))


def _in_order_of_appearance(labels: Integers) -> Integers:
    places = np.arange(len(labels))
    first = np.full(labels.max(initial=0) + 1, len(labels))
    np.minimum.at(first, labels, places)
    first = first[labels]
    return (np.cumsum(first == places) - 1)[first]


def _components(tree: Tree, kept: NDArray[np.bool_] | list[bool]) -> Integers:
    """The parts that some of a tree's edges hold together."""
    top = np.arange(len(tree.vertices))
    top[tree.vertices[1:]] = np.where(kept, tree.parents, tree.vertices[1:])
    while (top != (higher := top[top])).any():
        top = higher
    return _in_order_of_appearance(top)


def classes(tree: Tree, k: Value) -> Integers:
    return _components(tree, [_reaches(value, k) for value in tree.values])


def k_cut(tree: Tree, k: int) -> Integers:
    """Saran and Vazirani: take out the k - 1 cheapest tree edges."""
    kept = np.ones(len(tree.values), bool)
    kept[sorted(range(len(kept)), key=tree.values.__getitem__)[: k - 1]] = False
    return _components(tree, kept)


def split(graph: Upkeep, k: Value | Callable[[int], Value], stats: Stats) -> Integers:
    """Divide parts until each one's own minimum cut reaches k, or k(its size)."""
    n = graph.core.vertex_count()
    labels = np.arange(n)
    waiting = [(np.arange(n), Table(*graph.core.table()))] if n > 1 else []
    while waiting:
        vertices, table = waiting.pop()
        part = graph if len(vertices) == n else Upkeep(len(vertices), table, Settings(witnesses=False), stats)
        pieces = _by_minimum_cut(part, k(len(vertices))) if callable(k) else classes(part.tree(shape_shown=False), k)
        if pieces.any():
            waiting += [(vertices[members], edges) for members, edges in _subgraphs(table, pieces)]
        else:
            labels[vertices] = vertices[0]
    return _in_order_of_appearance(labels)


def _by_minimum_cut(part: Upkeep, k: Value) -> Integers:
    value, side = part.global_cut()
    pieces = np.zeros(part.core.vertex_count(), np.int64)
    if not _reaches(value, k):
        pieces[side] = 1
    return pieces


def groups(labels: Integers) -> list[Integers]:
    """The items with each label, from 0 to the highest."""
    return np.split(np.argsort(labels, kind="stable"), np.cumsum(np.bincount(labels))[:-1]) if len(labels) else []


def _subgraphs(table: Table, pieces: Integers) -> list[tuple[Integers, Table]]:
    """The pieces of two or more vertices, each with its edges."""
    inner = table.select(pieces[table.us] == pieces[table.vs])
    rows, positions, found = groups(pieces[inner.us]), np.zeros(len(pieces), np.int64), []
    for piece, members in enumerate(groups(pieces)):
        if len(members) > 1:
            positions[members] = np.arange(len(members))
            found.append(
                (members, inner.select(rows[piece] if piece < len(rows) else members[:0]).renumbered(positions))
            )
    return found
