"""The analyses under names, infinite capacities, every backend, and callbacks that fail."""

import itertools
import math

import igraph
import pytest
from oracle import BACKENDS, assert_follows, brute_force, edges_of

from igraph_dyncut import wrap

EDGES = [("a", "b", math.inf), ("b", "c", 2), ("c", "d", 1.5), ("d", "a", 1), ("b", "d", 3), ("d", "e", 4)]


@pytest.fixture(params=BACKENDS)
def graph(request):
    return wrap(igraph.Graph.TupleList(EDGES, weights=True), backend=request.param)


def test_sensitivity_and_sweep_by_name(graph, capsys):
    pairs, capacities = list(itertools.combinations("abcde", 2)), [0, 0.5, 7, math.inf]
    sensitivity, before = graph.cuts.sensitivity("c", "e"), graph.cuts.edges()
    swept = graph.cuts.sweep([[("c", "e", capacity)] for capacity in capacities], pairs, progress=True)
    for row, capacity in zip(swept, capacities, strict=True):
        edges = [*edges_of(graph), (2, 4, capacity)]
        expected = [brute_force(5, edges, "abcde".index(s), "abcde".index(t)) for s, t in pairs]
        assert row.tolist() == [sensitivity.value(s, t, capacity) for s, t in pairs] == expected
    assert "4/4" in capsys.readouterr().err
    assert graph.cuts.edges() == before


def test_partitions_by_name(graph):
    assert graph.cuts.classes(math.inf).membership == [0, 0, 1, 2, 3]
    assert graph.cuts.k_cut(2).membership == [0, 0, 1, 0, 0]
    assert graph.cuts.odd_cut(["a", "e"]).value == 4
    assert graph.cuts.clustering(100).membership == [0, 0, 1, 2, 3]


def test_a_failing_callback_damages_nothing(graph):
    heard = []
    failing = graph.cuts.watch("d", "e", lambda old, new: 1 / 0)
    graph.cuts.watch("a", "e", lambda old, new: heard.append((old, new)))
    with pytest.raises(ZeroDivisionError):
        graph.es[5]["weight"] = 2
    failing.cancel()
    graph.es[0]["weight"] = 0.5
    assert heard == [(4, 2), (2, 1.5)]
    assert_follows(graph)
