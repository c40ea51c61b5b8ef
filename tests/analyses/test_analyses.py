import itertools
import math
import multiprocessing
import random
from concurrent.futures import ProcessPoolExecutor

import igraph
import oracle
import pytest

from igraph_dyncut import wrap

PAIRS = list(itertools.combinations(range(6), 2))


def states(seed):
    """One graph on six vertices, again after each of several mutations."""
    rng = random.Random(seed)
    g = wrap(igraph.Graph(6, rng.choices(PAIRS, k=9), edge_attrs={"weight": rng.choices(range(1, 6), k=9)}))
    for step in range(5):
        yield g, oracle.edges_of(g)
        if step % 2:
            g.delete_vertices(rng.randrange(6))
            g.add_vertex()
        g.add_edge(rng.randrange(5), 5, weight=rng.randint(1, 5))


def assuming(edges, u, v, capacity):
    return [edge for edge in edges if {*edge[:2]} != {u, v}] + [(u, v, capacity)]


@pytest.mark.parametrize("seed", range(10))
def test_partitions_and_cuts(seed):
    for g, edges in states(seed):
        matrix, classes = g.cuts.matrix(), g.cuts.classes(4).membership
        for s, t in PAIRS:
            assert matrix[s, t] == matrix[t, s] == oracle.max_flow(edges, s, t)
            assert (classes[s] == classes[t]) == (matrix[s, t] >= 4)
        odd = [side for side in oracle.subsets(6) if len(side & {0, 2, 3, 5}) % 2]
        cut = g.cuts.odd_cut([0, 2, 3, 5])
        assert set(cut.partition[0]) in odd
        assert cut.value == min(oracle.cost(edges, side) for side in odd)
        costs = {
            parts: sum(c for u, v, c in edges if parts[u] != parts[v])
            for parts in itertools.product(range(3), repeat=6)
            if len(set(parts)) == 3
        }
        assert 3 * costs[tuple(g.cuts.k_cut(3).membership)] <= 4 * min(costs.values())
        tied = edges + [(v, 6, 1.5) for v in range(6)]
        for cluster in g.cuts.clustering(1.5):
            assert oracle.cost(tied, cluster) == max(oracle.max_flow(tied, v, 6) for v in cluster)


@pytest.mark.parametrize("seed", range(10))
def test_sensitivity_and_nested_what_if(seed):
    for g, edges in states(seed):
        sensitivity = g.cuts.sensitivity(0, 1)
        with g.cuts.what_if():
            g.add_edge(0, 2, weight=7)
            with pytest.raises(KeyError), g.cuts.what_if():
                g.delete_vertices(3)
                oracle.assert_follows(g)
                raise KeyError
            assert sensitivity.value(0, 2, 1) == oracle.max_flow([*assuming(edges, 0, 1, 1), (0, 2, 7)], 0, 2)
        assert oracle.edges_of(g) == edges
        oracle.assert_follows(g)
        for s, t in PAIRS:
            flows = [oracle.max_flow(assuming(edges, 0, 1, x), s, t) for x in (0, 2.5, 999)]
            assert [sensitivity.value(s, t, x) for x in (0, 2.5, 999)] == flows
            assert sensitivity.saturation(s, t) == (math.inf if (s, t) == (0, 1) else flows[2] - flows[0])


def test_a_watch_follows_its_vertices():
    g, calls = wrap(igraph.Graph.Ring(6)), []
    watch = g.cuts.watch(3, 4, lambda *change: calls.append(change))
    with g.cuts.what_if():
        g.delete_vertices(3)
    g.delete_vertices(0)
    with g.cuts.batch():
        g.add_edge(2, 3)
        g.add_edge(2, 3)
    watch.cancel()
    g.add_edge(2, 3)
    assert calls == [(2, 1), (1, 3)]


def check_sweep(executor):
    *_, (g, _) = states(0)
    edges, scenarios = oracle.edges_of(g), [[(u, v, c)] for u, v in PAIRS for c in (0, 2.5, 9)]
    expected = [[oracle.max_flow(assuming(edges, *change), s, t) for s, t in PAIRS] for (change,) in scenarios]
    assert g.cuts.sweep(scenarios, PAIRS, executor).tolist() == expected
    oracle.assert_follows(g)


def test_sweep_here_and_on_processes():
    check_sweep(None)
    with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as pool:
        check_sweep(pool)


def test_sweep_on_dask():
    from distributed import Client, LocalCluster

    options = {"n_workers": 1, "host": "127.0.0.1", "dashboard_address": None}
    with LocalCluster(**options) as cluster, Client(cluster) as client:
        check_sweep(client.get_executor())


@pytest.mark.parametrize(
    ("method", "arguments", "message"),
    [
        ("k_cut", [7], "k must"),
        ("odd_cut", [[0, 1, 2]], "even"),
        ("odd_cut", [[0, 0]], "twice"),
        ("clustering", [-1], "alpha"),
        ("sensitivity", [1, 1], "same"),
        ("sweep", [[[], [(0, 1, -1)]], PAIRS], "scenario 1"),
    ],
)
def test_bad_arguments(method, arguments, message):
    with pytest.raises(ValueError, match=message):
        getattr(wrap(igraph.Graph.Ring(6)).cuts, method)(*arguments)


def test_answers_kept_inside_what_if_do_not_outlive_it():
    g = wrap(igraph.Graph.Ring(6))
    sensitivity = g.cuts.sensitivity(0, 1)
    for weight in (6, 8):  # at 5, the cuts {2} and {2, 4} tie
        with g.cuts.what_if():
            g.add_edge(2, 4, weight=weight)
            assert sensitivity.value(2, 4, 1) == 2 + weight
            assert g.cuts.clustering(3).membership == [0, 1, 2, 3, 2, 4]
    assert sensitivity.value(2, 4, 1) == 2
    assert len(g.cuts.clustering(3)) == 6


def test_degenerate_inputs():
    g = wrap(igraph.Graph(4))
    assert g.cuts.sweep([], [(0, 1)]).shape == (0, 1)
    assert g.cuts.sweep([[]], []).shape == (1, 0)
    assert g.cuts.odd_cut([1, 3]).value == 0
    assert len(g.cuts.clustering(0)) == len(g.cuts.k_cut(4)) == 4
    assert wrap(igraph.Graph()).cuts.matrix().shape == (0, 0)
    with pytest.raises(MemoryError, match="values"):
        wrap(igraph.Graph(10**6)).cuts.matrix()
