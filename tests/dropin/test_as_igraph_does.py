"""Subclasses, odd arguments and odd numbers get from DynamicGraph what they get from igraph, or better."""

import itertools
import math
import random
import warnings

import igraph
import networkx as nx
import numpy as np
import pytest
from oracle import assert_follows, edges_of, max_flow

from igraph_dyncut import DynamicGraph, wrap


def subclass_history(base):
    class Logged(base):
        def __init__(self, n):
            super().__init__(n, [(v, (v + 1) % n) for v in range(n)] + [(0, 1)])
            self.log = []

        def add_edges(self, es, attributes=None):
            self.log.append(es)
            return super().add_edges(es, attributes)

        def delete_edges(self, *args):
            self.log.append("delete")
            return super().delete_edges(*args)

    graph = Logged(5)
    ask = (lambda: assert_follows(graph)) if base is DynamicGraph else (lambda: None)
    for step in (lambda: graph.add_edge(0, 2, weight=4), graph.es[0].delete, graph.es[:1].delete, graph.simplify):
        ask()
        step()
    if base is DynamicGraph:
        with graph.cuts.what_if():
            graph.vs[:2].delete()
    ask()
    return graph.log, graph.get_edgelist()


def test_a_subclass_sees_the_same_calls():
    assert subclass_history(DynamicGraph) == subclass_history(igraph.Graph)


@pytest.mark.parametrize(
    "call",
    [
        lambda g: g.delete_edges(np.array(1)),
        lambda g: g.delete_edges(np.array([0, 2])),
        lambda g: g.delete_edges({0, 3}),
        lambda g: g.es[0].update_attributes(None),
        lambda g: g.add_edge(0, 2, self=1).index,
        lambda g: g.add_edge(np.int64(0), target=g.vs[2]).index,
        lambda g: g.contract_vertices([0.0, 0.0, 1.0, 2.0]),
        lambda g: (isinstance(g.bfsiter(0), igraph.BFSIter), isinstance(g.dfsiter(0), igraph.DFSIter)),
    ],
)
def test_calls_that_igraph_accepts(call):
    plain = igraph.Graph.Ring(4)
    ours = wrap(plain)
    ours.cuts.watch(0, 2, lambda old, new: None)
    assert (call(ours), ours.get_edgelist()) == (call(plain), plain.get_edgelist())
    assert_follows(ours)


@pytest.mark.parametrize(("value", "block"), [(0, [[0, 0]] * 2), (7, [[7, 7]] * 2), ([[2, 3], [4, 5]],) * 2])
def test_a_submatrix_is_written_whole(value, block):
    graph = DynamicGraph.Full(4)
    graph.es["weight"] = 1
    graph.cuts.edges()
    graph[[0, 1], [2, 3]] = value
    assert [[graph[u, v] for v in (2, 3)] for u in (0, 1)] == block
    assert_follows(graph)


def test_weights_that_change_in_place():
    graph, weight = DynamicGraph([(0, 1), (1, 2)]), np.array(2.0)
    graph.cuts.edges()
    graph.es["weight"] = [weight, weight]
    graph.es[0]["weight"] += 5
    assert graph.cuts.value(0, 2) == 7
    with graph.cuts.what_if():
        weight += 1
        assert graph.cuts.value(0, 2) == 8
    assert (weight, graph.cuts.value(0, 2)) == (7, 7)


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize(
    ("weights", "value"),
    [
        (np.array([5, 7]), 5),
        (np.float32([2.5, 7]), 2.5),
        ([math.inf, 3], 3),
        ([math.inf] * 2, math.inf),
        ([-1e-12, 1], 0),
    ],
)
def test_all_flow_methods_agree_on_the_true_numbers(weights, value, directed):
    g = DynamicGraph([(0, 1), (1, 2)], directed=directed, edge_attrs={"weight": weights})
    for capacity in ("weight", weights):
        found = [g.maxflow_value(0, 2, capacity), g.mincut_value(0, 2, capacity)]
        found += [method(0, 2, capacity).value for method in (g.maxflow, g.mincut, g.st_mincut)]
        assert found == [value] * 5


@pytest.mark.parametrize("directed", [False, True])
def test_igraph_is_never_handed_inf(directed):
    g = DynamicGraph([(0, 1), (1, 2), (1, 3), (2, 3), (1, 4), (3, 4)], directed=directed)
    g.es["weight"] = [math.inf, 1, math.inf, math.inf, 1, 1]
    flow = g.maxflow(0, 4, "weight")
    assert (flow.value, flow.flow[0], g.maxflow_value(0, 4, "weight")) == (2, 2, 2)


@pytest.mark.parametrize("seed", range(6))
def test_any_capacities_give_igraphs_very_partition(seed):
    rng = random.Random(seed)
    plain = igraph.Graph(9, rng.choices(list(itertools.product(range(9), repeat=2)), k=15))
    plain.es["weight"], plain.es["other"] = (rng.choices(range(3), k=15) for _ in range(2))
    graph = wrap(plain)
    for step in range(12):
        for capacity in ("weight", "other", None, rng.choices(range(1, 4), k=15)):
            s, t = rng.sample(range(9), 2)
            for method in ("st_mincut", "mincut"):
                ours, theirs = (getattr(g, method)(s, t, capacity) for g in (graph, plain))
                assert (ours.value, ours.partition, ours.cut) == (theirs.value, theirs.partition, sorted(theirs.cut))
            assert graph.mincut(capacity=capacity).value == plain.mincut_value(capacity=capacity)
            flows = [sorted(g.gomory_hu_tree(capacity).es["flow"]) for g in (graph, plain)]
            assert flows[0] == flows[1]
        for g in (graph, plain):
            g.es[step]["other"] = 5
            g.es["weight"] = g.es["weight"][::-1]


def test_new_weights_after_a_change_that_the_kernel_does_not_notice():
    graph = DynamicGraph(3, [(0, 0), (0, 1), (1, 2)])
    graph.cuts.edges()
    graph.es["weight"] = [1, 2, 3]
    graph.delete_edges(0)
    graph.add_edge(2, 2)
    graph.es["weight"] = [4, 5, 6]
    assert graph.cuts.edges() == [(0, 1, 4), (1, 2, 5)]


def test_a_negative_capacity_goes_to_igraph_with_a_warning_at_this_line():
    plain = igraph.Graph([(0, 1), (1, 2)], edge_attrs={"weight": [2, -1]})
    with pytest.warns(RuntimeWarning, match=r"edge 1 \(1-2\) is negative") as caught:
        assert wrap(plain).mincut_value(0, 1, "weight") == plain.mincut_value(0, 1, "weight")
    assert caught[0].filename == __file__


@pytest.mark.parametrize("name", ["weight", "Capacity"])
def test_a_capacity_that_no_edge_has_warns_once(name):
    graph = wrap(igraph.Graph([(0, 1)], edge_attrs={"capacity": [5], "colour": ["red"]}), name)
    with pytest.warns(UserWarning, match="numeric attributes are 'capacity';") as caught:
        assert [graph.cuts.value(0, 1), graph.cuts.value()] == [1, 1]
    assert [warning.filename for warning in caught] == [__file__]
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert wrap(graph, None).cuts.value(0, 1) == DynamicGraph.Full(2).cuts.value(0, 1) == 1


def test_a_watch_follows_its_vertices_while_the_graph_is_directed():
    graph, calls = wrap(igraph.Graph([(v, v + 1) for v in range(5)], edge_attrs={"weight": range(1, 6)})), []
    graph.cuts.watch(3, 4, lambda *change: calls.append(change))
    graph.to_directed("arbitrary")
    graph.delete_vertices(0)
    graph.contract_vertices([0, 0, 1, 2, 3])
    graph.to_undirected("each")
    graph.add_edge(1, 2, weight=5)
    assert calls == [(4, 9)]
    assert max_flow(edges_of(graph), 1, 2) == 9


def test_overrides_keep_igraphs_help():
    for ours, theirs in ((DynamicGraph, igraph.Graph), (type(DynamicGraph().es), igraph.EdgeSeq)):
        for name in (name for name in dir(theirs) if not name.startswith("_") and callable(getattr(theirs, name))):
            assert (getattr(theirs, name).__doc__ or "").strip()[:60] in (getattr(ours, name).__doc__ or ""), name


def test_graphs_from_networkx():
    with pytest.raises(TypeError, match=r"adapters\.networkx\.wrap"):
        wrap(nx.path_graph(2))
    assert DynamicGraph.from_networkx(nx.cycle_graph("abc")).cuts.value("a", "c") == 2
