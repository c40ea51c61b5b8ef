"""Seeded synthetic graphs."""

import math
import random
from collections.abc import Callable, Iterable
from itertools import combinations, pairwise
from typing import NamedTuple

import igraph

Edge = tuple[int, int, float]


class Network(NamedTuple):
    """A simple graph."""

    name: str
    n: int
    edges: list[Edge]


def _weighted(name: str, n: int, pairs: Iterable[tuple[int, int]], draw: Callable[[random.Random], int]) -> Network:
    rng = random.Random(1)
    return Network(name, n, [(u, v, draw(rng)) for u, v in pairs])


def _digit(rng: random.Random) -> int:
    return rng.randint(1, 9)


def _lattice(side: int) -> list[tuple[int, int]]:
    return igraph.Graph.Lattice([side, side], circular=False).get_edgelist()


def road_like(n: int = 7000) -> Network:
    """A random spanning tree of a lattice, and enough of its other edges for a mean degree of 2.7."""
    side, rng = math.isqrt(n - 1) + 1, random.Random(1)
    pairs = [(u, v) for u, v in _lattice(side) if v < n]
    order = [rng.random() for _ in pairs]
    tree = set(igraph.Graph(n, pairs).spanning_tree(order, return_tree=False))
    extra = rng.sample(sorted(set(range(len(pairs))) - tree), int(0.35 * n))
    return _weighted("road-like", n, [pairs[edge] for edge in sorted({*tree, *extra})], lambda rng: rng.randint(1, 100))


def power_law(n: int) -> Network:
    """Preferential attachment with five edges a vertex."""
    random.seed(1)  # igraph draws from this generator
    return _weighted(f"power law {n}", n, igraph.Graph.Barabasi(n, 5).get_edgelist(), _digit)


def grid(side: int) -> Network:
    return _weighted(f"grid {side} x {side}", side * side, _lattice(side), _digit)


def wide_range(side: int) -> Network:
    return _weighted(
        "grid, capacities 1 to 1e15", side * side, _lattice(side), lambda rng: int(10 ** rng.uniform(0, 15))
    )


def cycle(n: int, weighted: bool) -> Network:
    name = f"{'weighted' if weighted else 'unit'} cycle {n}"
    return _weighted(name, n, [*pairwise(range(n)), (0, n - 1)], lambda rng: rng.randint(1, 1000) if weighted else 1)


def dense(n: int) -> Network:
    return _weighted(f"complete graph {n}", n, combinations(range(n), 2), _digit)


def wheel(n: int) -> Network:
    """Its cut tree is a star, the paper's bad case."""
    pairs = [*((0, v) for v in range(1, n)), *pairwise(range(1, n)), (1, n - 1)]
    return _weighted(f"star-shaped tree (wheel {n})", n, pairs, lambda _: 2)


def path(n: int) -> Network:
    return _weighted(f"path {n}", n, pairwise(range(n)), lambda rng: rng.randint(1, 1000))
