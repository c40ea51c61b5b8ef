"""How the time of the first tree grows with the graph."""

import math
from collections.abc import Sequence
from functools import partial

from benchmarks.harness import peers
from benchmarks.harness.report import duration, header, ratio, row
from benchmarks.harness.selection import pick
from benchmarks.inputs import shapes
from benchmarks.inputs.families import FAMILIES
from benchmarks.inputs.workloads import best, first_tree, first_tree_of

_FACTORS = (1, 4, 16)


def growth(only: Sequence[str], size: float, seed: int) -> None:
    """The exponent is that of the time as a power of the number of edges, from the smallest graph to the largest."""
    names = pick(FAMILIES, only or FAMILIES)
    header(["family", "edges", "first tree", *(f"at {factor} times the size" for factor in _FACTORS[1:]), "exponent"])
    for name in names:
        edges, times = [], []
        for factor in _FACTORS:
            network = FAMILIES[name].instance(size * factor, seed)
            seconds, tree = best(partial(first_tree, network), patience=0.5)
            peers.spot_check(tree, network)
            edges.append(len(network.edges))
            times.append(seconds)
        exponent = math.log(times[-1] / times[0], edges[-1] / edges[0])
        row(name, f"{edges[0]:,}", *map(duration, times), f"{exponent:.2f}")


def _seconds(graph: shapes.Shape) -> float:
    seconds, tree = best(partial(first_tree_of, graph))
    flow = peers.to_igraph(graph.network("")).maxflow_value(0, graph.n // 2, "weight")
    peers.check([tree.value(0, graph.n // 2)], [flow], "igraph's maxflow")
    return seconds


def flat_growth(size: float, seed: int) -> None:
    side, points = round(110 * size**0.5), round(2000 * size)
    header(["graph", "first tree", "at 16 times the size", "over that"])
    for name, graphs in {
        f"grid of {side} x {side}": (shapes.strip(k, k, seed=seed) for k in (side, 4 * side)),
        f"noisy circle of {points:,}": (shapes.noisy_circle(k, seed=seed) for k in (points, 16 * points)),
    }.items():
        small, large = map(_seconds, graphs)
        row(name, duration(small), duration(large), ratio(large, small))
