"""Sweeps on executors, and what only igraph's tests need to show."""

import itertools
import multiprocessing
import random
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import igraph
import oracle
import pytest

from igraph_dyncut import IgraphBackend, wrap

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


@pytest.mark.slow
def test_sweep_on_dask():
    from distributed import Client, LocalCluster

    options = {"n_workers": 1, "host": "127.0.0.1", "dashboard_address": None}
    with LocalCluster(**options) as cluster, Client(cluster) as client:
        check_sweep(client.get_executor())
        g, scenarios = wrap(igraph.Graph.Ring(6)), [[(0, 1, 0)]] * 64
        with ThreadPoolExecutor(2) as users:  # equal sweeps must not share, and so cancel, each other's tasks
            results = users.map(lambda _: g.copy().cuts.sweep(scenarios, [(0, 1)], client.get_executor()), range(4))
            assert [values.tolist() for values in results] == [[[1]] * 64] * 4


def test_each_worker_builds_its_tree_once():
    solvers = []

    class Counting(IgraphBackend):
        def solver(self, n, edges):
            solvers.append(n)
            return super().solver(n, edges)

    g = wrap(igraph.Graph.Full(5), backend=Counting())
    with ThreadPoolExecutor(1) as pool:
        assert g.cuts.sweep([[]] * 200, [(0, 1)], pool).tolist() == [[4]] * 200
    assert solvers == [5]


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
