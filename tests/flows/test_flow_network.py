"""Flows on directed and undirected graphs, against all cuts in exact arithmetic and against igraph."""

import graphlib
import math
import random
import signal
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import igraph
import numpy as np
import pytest
from oracle import subsets

from benchmarks.inputs import shapes
from igraph_dyncut._engine.capacities import Table
from igraph_dyncut._engine.flow_network import FlowNetwork

NUMBERS = {
    "unit": [1],
    "integers": [0, 1, 2, 3, 10, 2**55 + 1],
    "infinite": [0, 1, 2, 5, math.inf],
    "floats": [0.1, 0.2, 0.3, 1, 2.5],
    "any range": [5e-324, 1e-200, 0.1, 3, 1e300, math.inf],
}
each_direction = pytest.mark.parametrize("directed", [True, False])
each_kind = pytest.mark.parametrize("kind", NUMBERS)


def small_graphs(kind, count=40):
    rng = random.Random(kind)
    for _ in range(count):
        n = rng.randint(2, 6)
        yield n, [(rng.randrange(n), rng.randrange(n), rng.choice(NUMBERS[kind])) for _ in range(rng.randint(0, 4 * n))]


def leaving(rows, side, directed):
    crossing = [c for u, v, c in rows if (u in side) != (v in side) and (u in side or not directed)]
    return math.inf if math.inf in crossing else sum(map(Fraction, crossing))


def rounded(exact, like):
    return exact if type(like) is int else float(exact)


def table_of(us, vs, capacities):
    return Table(us, vs, capacities, np.zeros(len(us)))


def assert_flow(n, rows, flow, s, t):
    balances, senders = [0] * n, graphlib.TopologicalSorter()
    assert len(set(flow.rows.tolist())) == len(flow.rows)
    for row, amount in zip(flow.rows.tolist(), flow.amounts.tolist(), strict=True):
        u, v, capacity = rows[row]
        assert 0 < abs(amount) <= capacity
        balances[u] -= amount
        balances[v] += amount
        senders.add(*((v, u) if amount > 0 else (u, v)))
    senders.prepare()
    wanted = [flow.value * ((vertex == t) - (vertex == s)) for vertex in range(n)]
    assert balances == (wanted if type(flow.value) is int else pytest.approx(wanted, abs=1e-12 * flow.value))


@each_direction
@each_kind
def test_values_sides_and_flows_against_all_cuts(kind, directed):
    for n, rows in small_graphs(kind):
        network = FlowNetwork(n, Table.of(rows), directed=directed)
        costs = [(leaving(rows, side, directed), side) for side in subsets(n)]
        for s, t in (0, 1), (1, 0), (n - 1, 0):
            least = min(cost for cost, side in costs if s in side and t not in side)
            value = network.value(s, t)
            assert value == rounded(least, value)
            for cutoff in 0, 1, 0.15, 2.5, 1e-250, 1e305, 2**70:
                assert network.value(s, t, cutoff) == min(value, cutoff) == network.values([s], [t], cutoff)[0]
                assert min(value, cutoff) <= network.flow(s, t, cutoff).value <= value
            if least == math.inf:
                continue
            sides = [side for cost, side in costs if cost == least and s in side and t not in side]
            found = [(cost, sorted(side)) for cost, side in (network.source_side(s, t), network.target_side(s, t))]
            assert found[0] == (value, sorted(frozenset.intersection(*sides)))
            assert found[1] == (value, sorted(set(range(n)).difference(*sides)))
            flow = network.flow(s, t)
            assert flow.value == value
            assert not directed or (flow.amounts > 0).all()
            assert_flow(n, rows, flow, s, t)


@each_direction
@each_kind
def test_least_cut_to_earlier_vertices(kind, directed):
    for seed, (n, rows) in enumerate(small_graphs(kind)):
        order, start = random.Random(seed).sample(range(n), n), 1 + seed % (n - 1)
        sides = [side for side in subsets(n) if side and side.isdisjoint(order[:start])]
        least = min(leaving(rows, side, directed) for side in sides)
        network = FlowNetwork(n, Table.of(rows), directed=directed)
        value, side = network.least_to_earlier(order, start=start)
        assert value == rounded(least, value)
        assert set(side) in sides
        assert leaving(rows, set(side), directed) == least
        assert (network.least_to_earlier(order, 2, start=start) is None) == (least >= 2)


LONG = {
    "segmentation": lambda seed: shapes.segmentation(shapes.picture(40, seed=seed)),
    "side to side": lambda seed: shapes.side_to_side(40, seed=seed),
    "contrast": lambda seed: shapes.contrast(shapes.picture(40, 0.05, seed)),
    "circle": lambda seed: shapes.noisy_circle(800, seed=seed),
    "ratings": lambda seed: shapes.bipartite(600, 60, seed=seed),
}


@each_direction
@pytest.mark.parametrize("name", LONG)
def test_long_flows_against_igraph(name, directed):
    for seed in range(3):
        n, us, vs, capacities = LONG[name](seed)
        rng = np.random.default_rng(seed)
        if directed:
            us, vs, capacities = np.r_[us, vs], np.r_[vs, us], np.r_[capacities, rng.integers(2 * capacities)]
        rows = list(zip(us.tolist(), vs.tolist(), capacities.tolist(), strict=True))
        network = FlowNetwork(n, table_of(us, vs, capacities), directed=directed)
        graph = igraph.Graph(n, [row[:2] for row in rows], directed=directed)
        for s, t in (n - 2, n - 1), rng.choice(n, 2, replace=False).tolist():
            flow = network.flow(s, t)
            assert flow.value == graph.maxflow_value(s, t, capacities.tolist())
            assert_flow(n, rows, flow, s, t)
            near, far = set(network.source_side(s, t)[1]), set(range(n)) - set(network.target_side(s, t)[1])
            assert s in near <= far
            assert leaving(rows, near, directed) == leaving(rows, far, directed) == flow.value


def test_bad_input_is_named():
    network = FlowNetwork(3, Table.of([(0, 1, 2)]), directed=True)
    for call, error, words in [
        (lambda: network.value(0, 3), IndexError, "no such vertex"),
        (lambda: network.flow(1, 1), ValueError, "must differ"),
        (lambda: network.value(0, 1, -1), ValueError, "cutoff is negative"),
        (lambda: network.values([0, 1], [2]), ValueError, "differ in length"),
        (lambda: network.least_to_earlier([0, 1, 0]), ValueError, "twice"),
        (lambda: FlowNetwork(2, Table.of([(0, 1, 2**61)] * 2), directed=True), OverflowError, "too large"),
    ]:
        with pytest.raises(error, match=words):
            call()
    assert network.value(0, 1) == 2


def across_a_grid(side):
    n, *columns = shapes.side_to_side(side)
    return FlowNetwork(n, table_of(*columns), directed=False), n - 2, n - 1


def test_threads_take_turns():
    network, s, t = across_a_grid(70)
    with ThreadPoolExecutor(3) as pool:
        assert set(pool.map(network.value, [s, t] * 3, [t, s] * 3)) == {network.value(s, t)}


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs a timer that sends signals")
def test_an_interrupted_flow_leaves_no_trace():
    network, s, t = across_a_grid(70)
    value = network.value(s, t)
    former = signal.signal(signal.SIGVTALRM, signal.default_int_handler)
    try:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0.05)
        with pytest.raises(KeyboardInterrupt):
            network.values(np.full(10**6, s), np.full(10**6, t))
    finally:
        signal.signal(signal.SIGVTALRM, former)
    assert network.value(s, t) == value
