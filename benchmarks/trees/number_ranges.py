"""What being right costs: one huge or tiny capacity among ordinary floats, and floats over many decades."""

from operator import itemgetter
from pathlib import Path
from random import Random

import numpy as np

from benchmarks.harness import peers
from benchmarks.harness.report import duration, header, ratio, row
from benchmarks.harness.updates import UPDATES, change_and_ask, mean_update, questions
from benchmarks.inputs import files, shapes
from benchmarks.inputs.families import FAMILIES
from benchmarks.inputs.graphs import Network
from benchmarks.inputs.workloads import best, first_tree, first_tree_of
from igraph_dyncut import DynamicCutTree

_BUILDS = 3
_VISITS = 10
_EXTREMES = (1e20, 1e-16)


def many_decades_row(n: int) -> None:
    """A complete graph whose floats span 320 decades, beside its twin of integers."""
    shape = shapes.dense_similarity(n, sigma=0.3)
    integers = np.ceil(shape.capacities / shape.capacities.max() * 2**40).astype(np.int64)
    exact, tree = best(lambda: first_tree_of(shape))
    rounded, _ = best(lambda: first_tree_of(shape._replace(capacities=integers)))
    tree.verify()
    row(f"{n} vertices", duration(exact), duration(rounded), ratio(exact, rounded))


def _mean_visit(tree: DynamicCutTree, network: Network, extreme: float) -> float:
    """Seconds a change, as one edge after another takes the extreme capacity and gives it up."""
    edges = Random(2).sample(network.edges, _VISITS)
    changes = [change for u, v, c in edges for change in ((u, v, c, extreme), (u, v, extreme, c))]
    seconds = change_and_ask(tree, changes, questions(network.n, len(changes)))[0]
    peers.spot_check(tree, network)
    return seconds / len(changes)


def extreme_rows(network: Network, updates: int = UPDATES) -> None:
    rng = Random(1)
    ordinary = network._replace(edges=[(u, v, c * rng.uniform(0.1, 1)) for u, v, c in network.edges])
    chosen = rng.choice(ordinary.edges)
    mixtures = [
        network._replace(edges=[(*edge[:2], extreme) if edge == chosen else edge for edge in ordinary.edges])
        for extreme in _EXTREMES
    ]
    # The builds take turns, so that a slow spell of the machine meets them all.
    rounds = [[first_tree(graph) for graph in (ordinary, *mixtures)] for _ in range(_BUILDS)]
    (build, ordinary_tree), *others = (min(runs, key=itemgetter(0)) for runs in zip(*rounds, strict=True))
    update = mean_update(ordinary_tree, ordinary, updates)
    row(network.name, "none", duration(build), "", duration(update), "", "")
    for extreme, mixed, (its_build, tree) in zip(_EXTREMES, mixtures, others, strict=True):
        its_update = mean_update(tree, mixed, updates)
        tree.verify()
        times = duration(its_build), ratio(its_build, build), duration(its_update), ratio(its_update, update)
        row(network.name, f"{extreme:g}", *times, duration(_mean_visit(ordinary_tree, ordinary, extreme)))


def number_ranges(data: Path) -> None:
    header(["similarities", "first tree", "rounded up to 40 bits", "over that"])
    many_decades_row(300)
    header(["floats on", "one edge of", "first tree", "over none", "update", "over none", "its coming or going"])
    for name in ("power grid", "CA-GrQc"):
        extreme_rows(files.public_graph(data, name))
    extreme_rows(FAMILIES["weighted grid"].instance())
