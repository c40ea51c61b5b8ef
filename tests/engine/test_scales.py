"""Floats of any range give the nearest float to the exact value, and sides that cost exactly that."""

import functools
import itertools
import math
import pickle
import random
import sys
from fractions import Fraction

import networkx as nx
import pytest
from oracle import BACKENDS, subsets, triples

from benchmarks.inputs import graphs
from igraph_dyncut import DynamicCutTree, IgraphBackend

pytestmark = pytest.mark.filterwarnings("error")

UNITS = 2**1074  # in 1, of which every float is a whole number
RANGES = {
    "1e20 among ordinary": lambda rng: rng.choice([1e20, rng.uniform(0.1, 9), rng.uniform(0.1, 9)]),
    "near the largest": lambda rng: rng.choice([sys.float_info.max * rng.uniform(0.4, 1), rng.random(), 0.1]),
    "residues": lambda rng: rng.choice([1e-16, 2.2e-16, 0.5, 1.0, 1 / 3]),
    "30 decades": lambda rng: 10 ** rng.uniform(-15, 15),
    "gaussian": lambda rng: math.exp(-(rng.uniform(0, 25.8) ** 2)),
    "subnormal": lambda rng: rng.choice([5e-324, 3e-320, 1e-308]),
}


def mixed(kind):
    return lambda rng: rng.choice([math.inf, 1, 7, 2**53 + 1]) if rng.random() < 0.25 else RANGES[kind](rng)


@functools.lru_cache(1000, typed=True)
def in_units(capacity):
    return int(Fraction(capacity) * UNITS)


def exact_cost(edges, side):
    crossing = [capacity for u, v, capacity in edges if (u in side) != (v in side)]
    return math.inf if math.inf in crossing else Fraction(sum(map(in_units, crossing)), UNITS)


def assert_nearest(value, exact):
    if type(value) is int or exact == math.inf:
        assert value == exact
    else:
        assert value == (float(exact) if exact < 2**1024 - 2**970 else math.inf)


def check_under_changes(draw, seed, steps, **settings):
    rng, n, capacities = random.Random(seed), 6, {}
    tree = DynamicCutTree(n, **settings)
    for step in range(steps):
        pair = tuple(sorted(rng.sample(range(n), 2)))
        capacities[pair] = 0 if rng.random() < 0.3 else draw(rng)
        tree.set_capacity(*pair, capacities[pair])
        costs = [(side, exact_cost(triples(capacities), side)) for side in subsets(n)]
        for s, t in [rng.sample(range(n), 2)] if step % 3 else [edge[:2] for edge in tree.edges()]:
            least = min(cost for side, cost in costs if s in side and t not in side)
            assert_nearest(tree.value(s, t), least)
            side = tree.side(s, t)
            assert (s in side, t in side, exact_cost(triples(capacities), side)) == (True, False, least)
    tree.verify()
    assert pickle.loads(pickle.dumps(tree)).matrix().tolist() == tree.matrix().tolist()


@pytest.mark.parametrize("kind", RANGES)
@pytest.mark.parametrize("backend", BACKENDS)
def test_each_backend_against_fractions(backend, kind):
    check_under_changes(RANGES[kind], 1, 45, backend=backend)
    check_under_changes(mixed(kind), 2, 45, backend=backend)


@pytest.mark.usefixtures("each_way")
@pytest.mark.parametrize("kind", RANGES)
def test_each_way_against_fractions(kind):
    check_under_changes(mixed(kind), 3, 45)


@pytest.mark.parametrize("kind", ["1e20 among ordinary", "residues", "30 decades", "gaussian"])
@pytest.mark.parametrize("backend", BACKENDS)
def test_a_few_hundred_vertices_against_exact_flows(backend, kind):
    rng, network = random.Random(4), graphs.road_like(225)
    capacities = {(u, v): RANGES[kind](rng) for u, v, _ in network.edges}
    tree = DynamicCutTree(network.n, triples(capacities), backend, eager=True)
    for pair in rng.sample(list(capacities), 12):
        capacities[pair] = rng.choice([0, RANGES[kind](rng)])
        tree.set_capacity(*pair, capacities[pair])
    unit, oracle = Fraction(1, UNITS), nx.empty_graph(network.n)
    oracle.add_weighted_edges_from(((u, v, in_units(c)) for u, v, c in triples(capacities)), "capacity")
    for s, t, value in rng.sample(tree.edges(), 6):
        exact = nx.maximum_flow_value(oracle, s, t) * unit
        assert_nearest(value, exact)
        assert exact_cost(triples(capacities), tree.side(s, t)) == exact
    tree.verify()


@pytest.mark.parametrize("backend", BACKENDS)
def test_a_change_elsewhere_moves_no_bit_and_is_no_rebuild(backend):
    tree = DynamicCutTree(5, [(0, 1, 0.1), (1, 2, 0.2), (2, 3, 0.3), (1, 3, 0.7)], backend, eager=True)
    for capacity in itertools.chain(*[(1e20, 0, 1e-16, math.inf, 1e300, 1e-300)] * 2):
        tree.set_capacity(3, 4, capacity)
        assert tree.values([0, 1, 3], [1, 3, 4]).tolist() == [0.1, 0.2 + 0.7, capacity]
    assert tree.stats.rebuilds == 1


def test_a_wider_scale_inside_what_if_keeps_the_very_tree():
    tree = DynamicCutTree(6, [(v, (v + 1) % 6, 1) for v in range(6)], eager=True)
    before = tree.edges()
    with tree.what_if():
        tree.set_capacity(0, 1, 0)
        tree.set_capacity(2, 5, 1e-200)
        assert tree.value(0, 1) == 1.0
    assert (tree.edges(), tree.stats.rebuilds) == (before, 1)


def test_solver_noise_is_no_edge():
    tree = DynamicCutTree(3, [(0, 1, -1e-9), (1, 2, 2)])
    tree.set_capacity(0, 2, -1e-12)
    assert tree.values(1, [0, 2]).tolist() == [0, 2]
    with pytest.raises(ValueError, match=r"negative.*max\(x, 0\)"):
        tree.set_capacity(0, 2, -2e-9)


def test_a_backend_gets_integers_that_a_double_can_sum():
    totals = []

    class Recording(IgraphBackend):
        def solver(self, n, edges):
            assert all(type(capacity) is int and capacity > 0 and u < v for u, v, capacity in edges)
            totals.append(sum(capacity for _, _, capacity in edges))
            return super().solver(n, edges)

    DynamicCutTree(4, [(0, 1, 0.1), (1, 2, 1e20), (2, 3, 1e-16), (0, 3, math.inf)], Recording())
    assert 2**50 <= max(totals) < 2**52
