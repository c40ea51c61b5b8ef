"""Partitions and cuts that a cut tree's edges give."""

import math
from collections.abc import Collection, Iterable

from igraph import GraphBase

from igraph_dyncut._engine.answers import Answers, TreeEdge
from igraph_dyncut._engine.grid import RELATIVE_ERROR


def components(vertices: list[int], edges: Iterable[TreeEdge]) -> list[int]:
    """The component of each vertex under some tree edges, numbered in order of appearance."""
    position = {vertex: index for index, vertex in enumerate(vertices)}
    return GraphBase(len(vertices), [(position[u], position[v]) for u, v, _ in edges]).connected_components()


def classes(answers: Answers, vertices: list[int], k: float) -> list[int]:
    least = k if answers.grid.whole or k == math.inf else k * (1 - RELATIVE_ERROR)
    return components(vertices, [edge for edge in answers.edges() if edge[2] >= least])


def k_cut(answers: Answers, vertices: list[int], k: int) -> list[int]:
    """Saran and Vazirani: take out the k - 1 cheapest tree edges."""
    return components(vertices, sorted(answers.tree.edges(), key=lambda edge: edge[2])[k - 1 :])


def odd_cut(answers: Answers, terminals: Collection[int]) -> tuple[int, int]:
    """Padberg and Rao: the ends of the cheapest tree edge with an odd number of terminals on each side."""
    edges = answers.tree.edges()
    tree = GraphBase(0, [(u, v) for u, v, _ in edges])
    order, _, parent = tree.bfs(edges[0][0])
    odd = set(terminals)
    for vertex in order[:0:-1]:
        if vertex in odd:
            odd ^= {parent[vertex]}
    return min((units, (u, v)) for u, v, units in edges if (u if parent[u] == v else v) in odd)[1]
