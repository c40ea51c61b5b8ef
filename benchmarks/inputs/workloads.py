"""A starting graph, changes to it, and a query to follow each."""

import random
from collections.abc import Callable
from time import perf_counter
from typing import Any, NamedTuple, TypeVar

import numpy as np

from benchmarks.inputs.graphs import Edge, Network
from benchmarks.inputs.shapes import Shape
from igraph_dyncut import DynamicCutTree
from igraph_dyncut._replay.changes import Change

_Result = TypeVar("_Result")


class Workload(NamedTuple):
    start: Network
    changes: list[Change]
    queries: list[tuple[int, int]]

    def edges_after(self, count: int) -> list[Edge]:
        return _apply(self.start.edges, self.changes[:count])

    def network_after(self, count: int) -> Network:
        return self.start._replace(edges=self.edges_after(count))

    def samples(self, count: int) -> list[int]:
        """Evenly spread numbers of changes, ending with all of them."""
        return sorted({max(1, len(self.changes) * (step + 1) // count) for step in range(count)})


def _apply(edges: list[Edge], changes: list[Change]) -> list[Edge]:
    capacities = {(min(u, v), max(u, v)): capacity for u, v, capacity in edges}
    capacities.update(((min(u, v), max(u, v)), new) for u, v, _, new in changes)
    return [(u, v, capacity) for (u, v), capacity in capacities.items() if capacity]


def random_pairs(edges: list[Edge], count: int) -> list[tuple[int, int]]:
    """Pairs of vertices that have an edge."""
    rng, vertices = random.Random(2), sorted({end for u, v, _ in edges for end in (u, v)})
    return [(pair[0], pair[1]) for pair in (rng.sample(vertices, 2) for _ in range(count))]


def stretch(name: str, n: int, changes: list[Change], count: int) -> Workload:
    """Changes from the 40% mark of a stream."""
    first = len(changes) * 2 // 5
    start, taken = _apply([], changes[:first]), changes[first : first + count]
    return Workload(Network(name, n, start), taken, random_pairs(start or [(*taken[0][:2], 1)], len(taken)))


def outages(network: Network, count: int, seed: int = 1) -> Workload:
    """Delete and restore random edges."""
    edges = random.Random(seed).sample(network.edges, min(count, len(network.edges)))
    changes: list[Change] = [change for u, v, c in edges for change in ((u, v, c, 0), (u, v, 0, c))]
    return Workload(network, changes, random_pairs(network.edges, len(changes)))


def measured(job: Callable[..., _Result], *arguments: Any) -> tuple[float, _Result]:
    """A call's seconds and its result."""
    start = perf_counter()
    result = job(*arguments)
    return perf_counter() - start, result


def timed(job: Callable[[], object]) -> float:
    return measured(job)[0]


def best(run: Callable[[], tuple[float, _Result]], patience: float = 2) -> tuple[float, _Result]:
    """The least seconds of three runs, or of fewer once they have taken ``patience`` seconds, and the last result."""
    times: list[float] = []
    while True:
        seconds, result = run()
        times.append(seconds)
        if len(times) == 3 or sum(times) > patience:
            return min(times), result


def ask_all(tree: DynamicCutTree, n: int) -> DynamicCutTree:
    """Ask about every vertex. A tree is built only once it is needed, so each timed build ends with this."""
    tree.values(0, np.arange(1, n))
    return tree


def first_tree(network: Network, **settings: Any) -> tuple[float, DynamicCutTree]:
    return measured(lambda: ask_all(DynamicCutTree(network.n, network.edges, **settings), network.n))


def first_tree_of(shape: Shape) -> tuple[float, DynamicCutTree]:
    n, us, vs, capacities = shape
    return measured(lambda: ask_all(DynamicCutTree.from_arrays(us, vs, capacities, n), n))


def drive(tree: DynamicCutTree, workload: Workload, seconds: float = float("inf")) -> tuple[list[float], list[float]]:
    """The time of each change with its query, and the answers. Stops after an even number once time is up."""
    times: list[float] = []
    answers: list[float] = []
    deadline = perf_counter() + seconds
    for (u, v, _, new), (s, t) in zip(workload.changes, workload.queries, strict=True):
        start = perf_counter()
        tree.set_capacity(u, v, new)
        answers.append(tree.value(s, t))
        times.append(perf_counter() - start)
        if start > deadline and len(times) % 2 == 0:
            break
    return times, answers
