import copy
import doctest
import pickle
import random
import sys
from pathlib import Path

import numpy as np
import oracle
import pytest

gt = pytest.importorskip("graph_tool", reason="graph-tool is absent; install Debian's python3-graph-tool")
from graph_tool import flow, generation  # noqa: E402

from igraph_dyncut.adapters.graph_tool import wrap  # noqa: E402


def ring(kind="int"):
    graph = gt.Graph(directed=False)
    graph.ep["weight"] = graph.new_ep(kind)
    graph.add_edge_list([(v, (v + 1) % 8, v + 1) for v in range(8)], eprops=[graph.ep["weight"]])
    return wrap(graph)


def check(g):
    edges = [(int(e.source()), int(e.target()), g.ep["weight"][e]) for e in g.edges()]
    oracle.assert_cut_tree(g.cuts, range(g.num_vertices()), edges)
    arcs = gt.Graph()
    arcs.add_vertex(g.num_vertices())
    capacity = arcs.new_ep("double")
    for u, v, c in edges:
        if u != v:
            capacity[arcs.add_edge(u, v)] = capacity[arcs.add_edge(v, u)] = c
    residual = flow.push_relabel_max_flow(arcs, arcs.vertex(0), arcs.vertex(1), capacity)
    net = sum((capacity[e] - residual[e]) * ((e.target() == 1) - (e.source() == 1)) for e in arcs.edges())
    assert g.cuts.value(g.vertex(0), 1) == pytest.approx(net)


def weigh(g, edge, value):
    g.ep["weight"][edge] = value


MUTATIONS = [
    lambda g, u, v: weigh(g, g.add_edge(u, v), 3),
    lambda g, u, v: g.add_edge(u, v),
    lambda g, u, v: g.add_edge_list([(u, v, 2), (v, g.num_vertices(), 5)], eprops=[g.ep["weight"]]),
    lambda g, u, v: [g.remove_edge(e) for e in list(g.edges())[u : u + 1]],
    lambda g, u, v: g.num_vertices() > 5 and g.remove_vertex(u, fast=v % 2 == 0),
    lambda g, u, v: (g.remove_vertex(u), g.add_vertex()),
    lambda g, u, v: g.clear_vertex(u),
    lambda g, u, v: u == v and g.clear_edges(),
    lambda g, u, v: g.ep["weight"].a[u : u + 2].fill(v),
    lambda g, u, v: gt.GraphView(g).add_edge(u, v),
    lambda g, u, v: g.num_edges() > 3 and generation.random_rewire(g),
]


@pytest.mark.parametrize("kind", ["int", "double"])
@pytest.mark.parametrize("seed", range(4))
def test_every_route_of_mutation(kind, seed):
    g, rng = ring(kind), random.Random(seed)
    gt.seed_rng(seed + 1)
    for _ in range(60):
        rng.choice(MUTATIONS)(g, *rng.choices(range(g.num_vertices()), k=2))
        check(g)
    g.cuts.verify()


@pytest.mark.parametrize("clone", [copy.copy, copy.deepcopy, lambda g: pickle.loads(pickle.dumps(g))])
def test_copies_are_independent(clone):
    g = ring()
    check(g)
    g.note = "mine"
    other = clone(g)
    assert other.note == "mine"
    other.clear_vertex(0)
    assert (g.cuts.value(0, 1), other.cuts.value(0, 1)) == (3, 0)


def test_filters_and_bad_capacities():
    g = ring()
    check(g)
    weigh(g, g.edge(0, 1), -1)
    with pytest.raises(ValueError, match="capacity"):
        g.cuts.value(0, 1)
    weigh(g, g.edge(0, 1), 1)
    g.set_edge_filter(g.new_ep("bool", vals=g.ep["weight"].a > 1))
    assert g.cuts.value(0, 1) == 2
    g.set_vertex_filter(g.new_vp("bool", vals=[1] * 7 + [0]))
    with pytest.raises(ValueError, match="filter"):
        g.cuts.value(0, 1)
    g.clear_filters()
    check(g)
    g.set_directed(True)
    with pytest.raises(ValueError, match="undirected"):
        g.cuts.value(0, 1)


@pytest.mark.parametrize("fast", [False, True])
@pytest.mark.parametrize("vertices", [0, [2, 0]])
def test_renumbering_is_no_change(fast, vertices):
    g = ring()
    g.clear_vertex(0)
    g.clear_vertex(2)
    check(g)
    cuts = g.cuts.stats.cut_computations
    g.remove_vertex(vertices, fast=fast)
    check(g)
    assert g.cuts.stats.cut_computations == cuts


def test_a_filter_survives_wrapping_and_pickling():
    g = ring()
    view = wrap(gt.GraphView(g, efilt=g.ep["weight"].a > 1))
    assert view.cuts.value(0, 1) == pickle.loads(pickle.dumps(view)).cuts.value(0, 1) == 2


def whole_state(g, own):
    maps = {name: [list(p[e]) if name == "path" else p[e] for e in g.edges()] for name, p in g.ep.items()}
    return g.get_edges([g.edge_index]).tolist(), maps, own.a.tolist(), g.get_edge_filter()[0] is None


@pytest.mark.parametrize("seed", range(6))
def test_what_if_puts_back_indices_filters_and_maps(seed):
    g, rng = ring(), random.Random(seed)
    g.ep["path"] = g.new_ep("vector<int>", [[v] for v in range(8)])
    for _ in range(5):  # indices are then reused, out of order and with gaps
        rng.choice(MUTATIONS[:4])(g, *rng.choices(range(8), k=2))
    own = g.new_vp("int", range(g.num_vertices()))
    if seed % 2:
        g.set_edge_filter(g.new_ep("bool", vals=g.ep["weight"].a > 1))
    before = whole_state(g, own)
    with g.cuts.what_if():
        g.clear_filters()
        for _ in range(6):
            rng.choice(MUTATIONS)(g, *rng.choices(range(g.num_vertices()), k=2))
        g.ep["new"] = g.new_ep("int")
        del g.ep["path"]
        check(g)
    assert whole_state(g, own) == before
    check(g)


def test_long_doubles_are_exact_or_refused():
    g = ring("long double")
    g.ep["weight"].a[:] = 1
    g.ep["weight"].a[[0, 4]] -= np.longdouble(2) ** -60
    assert g.cuts.side(1, 7) == {1, 2, 3, 4}
    assert g.cuts.outages([(1, 7)]).tolist() == [[1.0]] * 8
    g.ep["weight"].a[0] = np.longdouble(2) ** 2000
    with pytest.raises(ValueError, match="long double"):
        g.cuts.value(0, 1)


@pytest.mark.parametrize("clone", [copy.deepcopy, lambda g: pickle.loads(pickle.dumps(g))])
def test_a_property_map_in_an_attribute_goes_with_the_copy(clone):
    g = ring()
    g.weights, g.own = g.ep["weight"], g.new_vp("int", range(8))
    other = clone(g)
    other.weights[other.edge(0, 1)] = 100
    assert (other.cuts.value(0, 1), g.cuts.value(0, 1)) == (102, 3)
    assert (other.own.get_graph() is other, other.own.a.tolist(), list(other.vp)) == (True, list(range(8)), [])


def test_a_pickle_of_the_first_release():
    g = pickle.loads((Path(__file__).parent / "format-1.pickle").read_bytes())
    assert (g.cuts.value(0, 2), g.note) == (3, "mine")


def test_the_example_in_the_help():
    result = doctest.testmod(sys.modules[wrap.__module__])
    assert (result.failed, result.attempted > 0) == (0, True)
