"""Checks a tree against a graph with igraph's maxflow, using none of the kernel's flows."""

from collections.abc import Collection

import numpy as np

from igraph_dyncut._backends import IgraphBackend
from igraph_dyncut._engine.answers import Answers
from igraph_dyncut._engine.capacities import TOTAL_LIMIT, Capacity, pair_ends, pair_key


def verify(answers: Answers, names: dict[int, int], capacities: dict[int, Capacity]) -> None:
    """Raise RuntimeError unless each tree edge is a minimum cut between its ends, at its value.

    ``names`` maps each vertex of the graph to the id that the user knows it by.
    """
    tree = answers.tree.edges()
    units = {key: answers.grid.units(capacity) for key, capacity in capacities.items()}
    if sum(units.values()) >= TOTAL_LIMIT:
        raise RuntimeError("the tree is wrong: it was built for far smaller capacities")
    edges = [(*pair_ends(key), amount) for key, amount in units.items()]
    costs = _cut_costs(tree, names.keys(), edges)
    solver = IgraphBackend().solver(max(names, default=0) + 1, edges)
    for u, v, claimed in tree:
        found = cost = costs[pair_key(u, v)]
        if cost == claimed and cost > units.get(pair_key(u, v), 0):  # else the edge itself carries the flow
            found = solver.min_cut(u, v)[0]
        if found != claimed:
            fault = "its two sides cost" if cost != claimed else "the maximum flow is"
            raise RuntimeError(
                f"the tree is wrong: edge {names[u]}-{names[v]} has the value {answers.grid.value(claimed)}, "
                f"but {fault} {answers.grid.value(found)}"
            )


def _cut_costs(
    tree: list[tuple[int, int, int]], vertices: Collection[int], edges: list[tuple[int, int, int]]
) -> dict[int, int]:
    """What each tree edge's cut costs, by pair key: a graph edge counts from both ends up to where they meet."""
    around: dict[int, list[int]] = {}
    for u, v, _ in tree:
        around.setdefault(u, []).append(v)
        around.setdefault(v, []).append(u)
    order = sorted(vertices)[:1]
    parent, depth = {root: root for root in order}, dict.fromkeys(order, 0)
    for vertex in order:
        for child in around.get(vertex, ()):
            if child not in parent:
                parent[child], depth[child] = vertex, depth[vertex] + 1
                order.append(child)
    if parent.keys() != set(vertices) or len(tree) != max(len(vertices) - 1, 0):
        raise RuntimeError("the tree is wrong: it does not span the graph's vertices")

    leaving = dict.fromkeys(order, 0)
    for (u, v, amount), meeting in zip(edges, _meeting_points(parent, depth, edges), strict=True):
        leaving[u] += amount
        leaving[v] += amount
        leaving[meeting] -= 2 * amount
    for vertex in order[:0:-1]:
        leaving[parent[vertex]] += leaving[vertex]
    return {pair_key(vertex, parent[vertex]): leaving[vertex] for vertex in order[1:]}


def _meeting_points(parent: dict[int, int], depth: dict[int, int], edges: list[tuple[int, int, int]]) -> list[int]:
    """Lowest common ancestors of the edges' ends, by jumps of doubling length."""
    if not edges:
        return []
    level, step = np.zeros((2, max(parent) + 1), np.int64)
    level[list(depth)], step[list(parent)] = list(depth.values()), list(parent.values())
    jumps = [step]
    while 1 << len(jumps) <= level.max():
        jumps.append(jumps[-1][jumps[-1]])
    us, vs, _ = np.array(edges).T
    low, high = np.where(level[us] > level[vs], (us, vs), (vs, us))
    for jump in reversed(jumps):
        low = np.where(level[jump[low]] >= level[high], jump[low], low)
    for jump in reversed(jumps):
        low, high = np.where(jump[low] != jump[high], (jump[low], jump[high]), (low, high))
    return np.where(low == high, low, step[low]).tolist()
