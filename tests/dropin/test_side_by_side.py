"""A DynamicGraph and a plain graph go through the same calls and must not differ."""

import operator
import pickle
import random
import warnings

import igraph
import oracle
import pytest
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, rule, run_state_machine_as_test

from igraph_dyncut import wrap


def put(handle, w):
    handle["weight"] = w


def write_after_deletion(g, a, b, w):
    edge = g.es[a]
    g.delete_edges(b)
    put(edge, w)


def contract(g, a, b, w):
    g.contract_vertices([v // 2 for v in range(g.vcount())], "first")


ROUTES = [
    lambda g, a, b, w: g.add_edge(a, b, weight=w).index,
    lambda g, a, b, w: g.add_edge(f"v{a}", g.vs[b]).index,
    lambda g, a, b, w: g.add_edges([(a, b), (b, a), (0, a)], {"weight": [w, 2]}),
    lambda g, a, b, w: g.add_vertex(f"v{a}").index,
    lambda g, a, b, w: g.add_vertices(a % 3),
    lambda g, a, b, w: g.delete_edges(a),
    lambda g, a, b, w: g.delete_edges((a, b)),
    lambda g, a, b, w: g.delete_edges([(a, b)]),
    lambda g, a, b, w: g.delete_edges([(a, b), (b, a)]),
    lambda g, a, b, w: g.delete_edges(iter([a, b, a])),
    lambda g, a, b, w: g.delete_edges(weight_eq=w),
    lambda g, a, b, w: g.delete_vertices(a),
    lambda g, a, b, w: g.delete_vertices([f"v{a}", b]),
    lambda g, a, b, w: g.es[a].delete(),
    lambda g, a, b, w: g.vs[a].delete(),
    lambda g, a, b, w: g.es[a:b].delete(),
    lambda g, a, b, w: g.vs.select(a).delete(),
    lambda g, a, b, w: put(g.es[a], w),
    lambda g, a, b, w: put(g.es, [w, abs(a), b]),
    lambda g, a, b, w: put(g.es[a:b], w),
    lambda g, a, b, w: put(g.es(_incident=[a]), w),
    lambda g, a, b, w: put(g.es.find(_source=a), w),
    lambda g, a, b, w: put(g.vs[a].incident()[0], w),
    lambda g, a, b, w: put(g.es[a].target_vertex.neighbors()[0].all_edges()[0], w),
    lambda g, a, b, w: put(list(g.bfsiter(0))[a].out_edges()[0], w),
    lambda g, a, b, w: g.es.select(lambda e: put(e, w)).indices,
    lambda g, a, b, w: g.es.find(lambda e: put(e, w) or e.index == a).index,
    lambda g, a, b, w: g.vs.select(lambda v: [put(e, w) for e in v.incident()]).indices,
    lambda g, a, b, w: [put(e, w) for e in g.es[a:b]],
    lambda g, a, b, w: g.es[a].update_attributes({"weight": w}, colour=b),
    lambda g, a, b, w: g.es.select(a, b).set_attribute_values("weight", [w, 1]),
    lambda g, a, b, w: operator.delitem(g.es, "weight"),
    lambda g, a, b, w: operator.delitem(g.es[a], "weight"),
    lambda g, a, b, w: operator.setitem(g, (a % g.vcount(), b % g.vcount()), w),
    lambda g, a, b, w: operator.iadd(g, [(a, b)]) is g,
    lambda g, a, b, w: operator.isub(g, (a, b)) is g,
    lambda g, a, b, w: g.clear() if a == b else None,
    lambda g, a, b, w: g.simplify(combine_edges="first") is g,
    contract,
    lambda g, a, b, w: g.rewire(a),
    lambda g, a, b, w: g.rewire_edges(0.5, "all"),
    lambda g, a, b, w: (g.to_directed(), g.add_edge(0, 0).index, g.to_undirected(combine_edges="first")),
    lambda g, a, b, w: g.add_edges(g.add_edge(0, v).tuple for v in (a, b)),
    lambda g, a, b, w: g.delete_edges(lambda e: put(e, w) or e.index == a),
    lambda g, a, b, w: g.delete_vertices(g.add_edge(0, v).target for v in (a, b)),
    lambda g, a, b, w: g.delete_edges(((a, b), (0, 2))),
    lambda g, a, b, w: g.delete_edges(g.es[a]),
    lambda g, a, b, w: g.delete_vertices((a, b)),
    lambda g, a, b, w: g.delete_vertices(g.vs[a]),
    lambda g, a, b, w: operator.setitem(g, (f"v{a}", f"v{b}"), w),
    lambda g, a, b, w: operator.setitem(g, (0, slice(None)), 0),
    lambda g, a, b, w: operator.setitem(g, (a, b), w) if 0 <= a < g.vcount() > b else None,
    write_after_deletion,
]


def start():
    graph = igraph.Graph.Full(7)
    graph.add_edges([(0, 1), (1, 0), (2, 2)])
    graph.es["weight"] = [1 + edge % 5 for edge in range(graph.ecount())]
    graph.vs["name"] = [f"v{v}" for v in range(7)]
    return graph


def outcome(route, graph, *args):
    random.seed(1)
    try:
        result = route(graph, *args)
    except Exception as error:
        result = type(error)
    return result, igraph.Graph.__reduce__(graph)[1]


def compare(plain, dynamic, route, *args):
    assert outcome(route, dynamic, *args) == outcome(route, plain, *args)


@pytest.mark.parametrize("route", range(len(ROUTES)))
def test_each_route(route):
    for args in [(0, 1, 9), (1, 4, 0), (2, 2, 0.5), (3, 30, None), (30, 1, 2), (-1, 2, 2)]:
        plain, dynamic = start(), wrap(start())
        oracle.assert_follows(dynamic)
        compare(plain, dynamic, ROUTES[route], *args)
        oracle.assert_follows(dynamic)


@pytest.mark.parametrize("asked", [True, False], ids=["asked", "never asked, with junk"])
def test_routes_in_any_order(asked):
    weights = st.sampled_from([0, 1, 7, 0.25, None] if asked else [0, 1, -3, "heavy", None])

    class Machine(RuleBasedStateMachine):
        @initialize()
        def begin(self):
            self.plain, self.dynamic = start(), wrap(start())

        @rule(route=st.sampled_from(ROUTES), a=st.integers(0, 7), b=st.integers(0, 7), w=weights)
        def step(self, route, a, b, w):
            compare(self.plain, self.dynamic, route, a, b, w)
            if self.plain.is_directed():
                compare(self.plain, self.dynamic, lambda g: g.to_undirected())
            if asked:
                oracle.assert_follows(self.dynamic)
            else:
                assert self.dynamic.cuts.stats.rebuilds == 0

    quick = settings(max_examples=80, stateful_step_count=15, derandomize=True, deadline=None)
    run_state_machine_as_test(Machine, settings=quick)


def test_blocks_settings_watches_and_pickles_in_any_order():
    step = st.tuples(st.sampled_from(ROUTES), st.integers(0, 7), st.integers(0, 7), st.sampled_from([0, 1, 7, 0.25]))
    steps = st.lists(step, min_size=1, max_size=3)

    class Machine(RuleBasedStateMachine):
        @initialize(eager=st.booleans())
        def begin(self, eager):
            self.plain, self.capacity = start(), "weight"
            self.plain.es["other"] = range(self.plain.ecount())
            self.dynamic = wrap(self.plain, eager=eager)
            self.watched = []

        def run(self, steps, plain):
            for route, *args in steps:
                compare(plain, self.dynamic, route, *args)
                if plain.is_directed():
                    compare(plain, self.dynamic, lambda g: g.to_undirected())

        def change(self, steps):
            """The marks of watched vertices follow them in the plain graph, unless they merge with others."""
            for each in steps:
                if each[0] is contract:
                    self.watched = [(s // 2, t // 2, heard) for s, t, heard in self.ends()]
                    self.run([each], self.plain)
                    self.mark()
                else:
                    self.run([each], self.plain)

        def ends(self):
            marks = self.plain.vs["mark"] if "mark" in self.plain.vs.attributes() else []
            alive = [(s, t, heard) for s, t, heard in self.watched if s in marks and t in marks and s != t]
            return [(marks.index(s), marks.index(t), heard) for s, t, heard in alive]

        def mark(self):
            for graph in (self.plain, self.dynamic):
                graph.vs["mark"] = list(range(graph.vcount()))

        @rule(steps=steps)
        def mutate(self, steps):
            self.change(steps)

        @rule(steps=steps)
        def batch(self, steps):
            with self.dynamic.cuts.batch():
                self.change(steps)

        @rule(steps=steps, more=steps, ask=st.booleans())
        def what_if(self, steps, more, ask):
            trial = self.plain.copy()
            with self.dynamic.cuts.what_if():
                self.run(steps, trial)
                with self.dynamic.cuts.what_if():
                    self.run(more, trial.copy())
                    self.dynamic.es["new"] = self.dynamic["new"] = 1
                compare(trial, self.dynamic, lambda g: None)
                if ask:
                    oracle.assert_follows(self.dynamic, self.capacity)

        @rule(capacity=st.sampled_from(["weight", "other", None]), backend=st.sampled_from(["local", "igraph"]))
        def observe(self, capacity, backend):
            self.capacity = capacity
            self.dynamic.observe(capacity, backend)

        @rule(s=st.integers(0, 3), t=st.integers(4, 6))
        def watch(self, s, t):
            if t < self.plain.vcount():
                heard = [self.dynamic.cuts.value(s, t)]
                self.dynamic.cuts.watch(s, t, lambda old, new: heard.extend([old, new]))
                self.watched = [*self.ends(), (s, t, heard)]
                self.mark()

        @rule()
        def pickled(self):
            self.dynamic, self.watched = pickle.loads(pickle.dumps(self.dynamic)), []

        @invariant()
        def agree(self):
            compare(self.plain, self.dynamic, lambda g: None)
            for s, t, heard in self.ends():
                assert heard[-1] == oracle.max_flow(oracle.edges_of(self.plain, self.capacity), s, t)
                assert heard[:-1:2] == heard[1::2]
            oracle.assert_follows(self.dynamic, self.capacity)

    quick = settings(max_examples=100, stateful_step_count=12, derandomize=True, deadline=None)
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "no edge has the capacity")
        run_state_machine_as_test(Machine, settings=quick)
