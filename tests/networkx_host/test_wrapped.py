"""A wrapped graph and a plain one go through the same calls and must not differ."""

import copy
import doctest
import math
import operator
import pickle
from pathlib import Path

import networkx as nx
import pytest
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, rule, run_state_machine_as_test
from oracle import max_flow

from igraph_dyncut.adapters import networkx as adapter
from igraph_dyncut.adapters.networkx import wrap

each_kind = pytest.mark.parametrize("kind", [nx.Graph, nx.MultiGraph])


def data(g, a):
    edges = list(g.edges(data=True))
    return edges[a % len(edges)][2]


def write_after_removal(g, a, b, w):
    u, v, held = list(g.edges(data=True))[a]
    g.remove_edges_from([(u, v)] * 3)
    held["weight"] = w


ROUTES = [
    lambda g, a, b, w: g.add_edge(a, b, weight=w),
    lambda g, a, b, w: g.add_edge(a, f"new{b}"),
    lambda g, a, b, w: g.add_edges_from([(a, b), (b, a, {"weight": 2}), (a, 9)], weight=w),
    lambda g, a, b, w: g.add_edges_from([(a, b, {"weight": w}), (a,)]),
    lambda g, a, b, w: g.add_weighted_edges_from((a, v, w) for v in (b, 0)),
    lambda g, a, b, w: g.add_node((a, b), colour=w),
    lambda g, a, b, w: g.add_nodes_from([a + 5, (b + 5, {"colour": w})]),
    lambda g, a, b, w: g.remove_edge(a, b),
    lambda g, a, b, w: g.remove_edges_from([(a, b), (b, a), (0, 1)]),
    lambda g, a, b, w: g.remove_node(a),
    lambda g, a, b, w: g.remove_nodes_from([a, b, 77]),
    lambda g, a, b, w: g.clear_edges() if a == b else None,
    lambda g, a, b, w: g.clear() if a == b else None,
    lambda g, a, b, w: g.update([(a, b)], [a + 9]),
    lambda g, a, b, w: operator.setitem(data(g, a), "weight", w),
    lambda g, a, b, w: operator.delitem(data(g, a), "weight"),
    lambda g, a, b, w: operator.ior(data(g, a), {"weight": w}),
    lambda g, a, b, w: data(g, a).update(iter([("weight", w)]), colour=b),
    lambda g, a, b, w: data(g, a).pop("weight"),
    lambda g, a, b, w: data(g, a).popitem(),
    lambda g, a, b, w: data(g, a).clear(),
    lambda g, a, b, w: data(g, a).setdefault("weight", w),
    lambda g, a, b, w: operator.setitem(data(g.subgraph(range(b)), a), "weight", w),
    lambda g, a, b, w: nx.set_edge_attributes(g, w, "weight"),
    lambda g, a, b, w: nx.relabel_nodes(g, {a: b}, copy=False) is g,
    lambda g, a, b, w: nx.add_cycle(g, [a, b, 7], weight=w),
    write_after_removal,
]


def start(kind):
    graph = kind(nx.wheel_graph(6), title="mine")
    graph.add_weighted_edges_from([(0, 1, 3), (1, 2, 2), (4, 4, 5)])
    return graph.copy()  # as wrap's copy does, this orders each node's neighbours anew


def state(graph):
    return repr((graph.graph, graph._node, graph._adj))


def outcome(route, graph, *args):
    try:
        result = route(graph, *args)
    except Exception as error:
        result = type(error)
    return result, graph.graph, list(graph._node.items()), graph._adj


def assert_follows(graph):
    nodes = list(graph)
    edges = [(nodes.index(u), nodes.index(v), c) for u, v, c in graph.edges(data="weight", default=1)]
    tree = graph.cuts.edges()
    assert len(tree) == max(len(nodes) - 1, 0)
    for u, v, value in tree:
        assert value == max_flow(edges, nodes.index(u), nodes.index(v))
        assert value == nx.cut_size(graph, graph.cuts.side(u, v), weight="weight")


@each_kind
def test_routes_in_any_order(kind):
    step = st.tuples(st.sampled_from(ROUTES), st.integers(0, 6), st.integers(0, 6), st.sampled_from([0, 2, 7, 0.25]))
    steps = st.lists(step, min_size=1, max_size=3)

    class Machine(RuleBasedStateMachine):
        @initialize()
        def begin(self):
            self.plain, self.observed = start(kind), wrap(start(kind))

        def run(self, steps, plain):
            for route, *args in steps:
                assert outcome(route, self.observed, *args) == outcome(route, plain, *args)

        @rule(steps=steps)
        def mutate(self, steps):
            self.run(steps, self.plain)

        @rule(steps=steps)
        def batch(self, steps):
            with self.observed.cuts.batch():
                self.run(steps, self.plain)

        @rule(steps=steps)
        def what_if(self, steps):
            before = state(self.observed)
            with self.observed.cuts.what_if():
                self.run(steps, copy.deepcopy(self.plain))
                assert_follows(self.observed)
            assert state(self.observed) == before

        @rule(clone=st.sampled_from([copy.copy, copy.deepcopy, lambda g: pickle.loads(pickle.dumps(g))]))
        def copied(self, clone):
            self.observed = clone(self.observed)
            assert nx.utils.graphs_equal(self.observed, self.plain)
            self.observed, self.plain = self.observed.copy(), self.plain.copy()

        @invariant()
        def agree(self):
            assert_follows(self.observed)

    quick = settings(max_examples=60, stateful_step_count=12, derandomize=True, deadline=None)
    run_state_machine_as_test(Machine, settings=quick)


@each_kind
@pytest.mark.parametrize("bad", [-1, math.nan, "3", 2**62 - 1])
@pytest.mark.parametrize("route", [0, 2, 4, 14, 16, 17])
def test_a_bad_capacity_changes_nothing(kind, route, bad):
    graph = wrap(start(kind))
    before = state(graph), graph.cuts.edges()
    with pytest.raises((TypeError, ValueError, OverflowError), match=r"capacit"):
        ROUTES[route](graph, 1, 8, bad)
    assert (state(graph), graph.cuts.edges()) == before


@each_kind
def test_single_changes_do_not_read_the_graph(kind, monkeypatch):
    graph = wrap(start(kind))
    graph.cuts.edges()
    monkeypatch.delattr(type(graph._observer), "read")
    for route in (0, 1, 2, 7, 9, 14, 17):
        ROUTES[route](graph, 2, 3, 4)
        assert_follows(graph)


@each_kind
def test_views_and_copies_keep_the_settings(kind):
    graph = wrap(kind([(0, 1, {"mw": 5}), (1, 2, {"mw": 2}), (0, 2, {"mw": 1})]), "mw")
    view = graph.subgraph([0, 1])
    assert (graph.cuts.value(0, 1), view.cuts.value(0, 1), view.copy().cuts.value(0, 1)) == (6, 5, 5)
    data(graph, 0)["mw"] = 9
    assert (graph.cuts.value(0, 1), view.cuts.value(0, 1)) == (10, 9)


def test_a_stored_pickle():
    graph = pickle.loads((Path(__file__).parent / "format-1.pickle").read_bytes())
    assert (graph.cuts.value("a", "b"), graph.note, graph.graph) == (7, "mine", {"title": "two lines"})


def test_the_example_in_the_help():
    result = doctest.testmod(adapter)
    assert (result.failed, result.attempted > 0) == (0, True)
