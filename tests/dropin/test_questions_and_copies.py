"""igraph's own cut methods, copies and pickles."""

import copy
import gc
import pickle
import subprocess
import sys
import weakref
from pathlib import Path

import igraph
import oracle
import pytest

from igraph_dyncut import DynamicGraph, wrap

HERE = Path(__file__).parent


def answer(graph, method, args):
    try:
        result = getattr(graph, method)(*args)
    except Exception as error:
        return type(error)
    return type(result), getattr(result, "value", result)


@pytest.mark.parametrize("asked", [True, False])
@pytest.mark.parametrize("weighted", [True, False])
@pytest.mark.parametrize("method", ["mincut_value", "maxflow_value", "mincut", "st_mincut", "adhesion"])
def test_questions_as_in_igraph(method, weighted, asked):
    plain = igraph.Graph.Famous("Zachary")
    if weighted:
        plain.es["weight"] = [1 + edge % 4 for edge in range(plain.ecount())]
    graph = wrap(plain)
    if asked:
        graph.cuts.value(0, 1)
    pairs = [(0, 33), (5, 2), (1, 1), (0, 99), (-1, -1), (0, None), (None, None), ("x", 1)]
    for args in [(), *pairs, *((*pair, "weight") for pair in pairs), (0, 1, "other")]:
        assert answer(graph, method, args) == answer(plain, method, args), args


def test_a_tree_is_built_late_and_dropped_silently():
    graph = DynamicGraph.Ring(9)
    graph.es["weight"] = 2
    assert graph.mincut_value(0, 4, "weight") == 4
    assert graph.cuts.stats.rebuilds == 0
    assert {graph.mincut_value(0, v, "weight") for v in [*range(1, 9)] * 20} == {4}
    assert graph.cuts.stats.rebuilds == 1
    graph.es[0]["weight"] = "junk"
    graph.es[0]["weight"] = 1
    assert graph.mincut_value(0, 4, "weight") == 3


@pytest.mark.parametrize(
    "derive",
    [
        copy.copy,
        copy.deepcopy,
        lambda g: g.copy(),
        lambda g: pickle.loads(pickle.dumps(g)),
        lambda g: g.subgraph(range(4)),
        lambda g: g.es[:4].subgraph(),
        lambda g: g.components().giant(),
        lambda g: g.spanning_tree(),
        lambda g: g + g,
        lambda g: g | g,
        lambda g: g & g,
        lambda g: g * 2,
        lambda g: g - 0,
        lambda g: ~g,
    ],
)
@pytest.mark.filterwarnings("ignore:no edge has the capacity")
def test_copies_are_independent_with_the_same_settings(derive):
    graph = wrap(igraph.Graph.Ring(5), "cap")
    graph.cuts.value(0, 1)
    other = derive(graph)
    oracle.assert_follows(other, "cap")
    other.add_edge(0, 2, cap=7)
    oracle.assert_follows(other, "cap")
    assert (graph.ecount(), graph.cuts.value(0, 2)) == (5, 2)


def test_stored_pickles_load_in_another_process():
    code = "import pickle, sys; g, t = pickle.load(sys.stdin.buffer); print(g.cuts.value(0, 2), g.note, t.value(0, 2))"
    stored = (HERE / "format-1.pickle").read_bytes()
    for data in (stored, pickle.dumps(pickle.loads(stored))):
        result = subprocess.run(
            [sys.executable, "-c", f"{oracle.WITHOUT_MATPLOTLIB}; {code}"], input=data, capture_output=True, check=True
        )
        assert result.stdout.split() == [b"4", b"mine", b"3"]


def test_a_dropped_graph_is_freed():
    graph = DynamicGraph.Ring(5)
    graph.cuts.value(0, 1)
    references = weakref.ref(graph), weakref.ref(graph._observer)
    del graph
    gc.collect()
    assert [reference() for reference in references] == [None, None]


@pytest.mark.parametrize(
    "build",
    [
        lambda kind: kind(3, [(0, 1)], edge_attrs={"weight": [4]}),
        lambda kind: kind.Lattice([3, 3]),
        lambda kind: kind.Full_Bipartite(2, 3),
        lambda kind: kind.Bipartite([0, 1, 0], [(0, 1), (1, 2)]),
        lambda kind: kind.Biadjacency([[1, 2], [0, 3]], weighted=True),
        lambda kind: kind.Formula("a-b-c-a"),
        lambda kind: kind.TupleList([("a", "b", 2), ("b", "c", 3)], weights=True),
        lambda kind: kind.DictList([{"name": "a"}, {"name": "b"}], [{"source": "a", "target": "b", "weight": 2}]),
        lambda kind: kind.ListDict({0: [1, 2]}),
        lambda kind: kind.DictDict({0: {1: {"weight": 5}}}),
        lambda kind: kind.Weighted_Adjacency([[0, 2], [2, 0]], mode="undirected"),
    ],
)
def test_constructors(build):
    graph = build(DynamicGraph)
    assert igraph.Graph.__reduce__(graph)[1] == build(igraph.Graph).__reduce__()[1]
    oracle.assert_follows(graph)
    graph.es[0]["weight"] = 9
    oracle.assert_follows(graph)


def test_cuts_and_trees_cost_what_they_say():
    graph = DynamicGraph.Famous("Zachary")
    graph.add_edges([(0, 1), (3, 3)])
    graph.es["weight"] = [1, 2, 3]
    graph.cuts.value(0, 1)
    graph.delete_vertices(5)
    edges = oracle.edges_of(graph)
    for t in range(1, graph.vcount()):
        cut = graph.st_mincut(0, t, "weight")
        assert 0 in cut[0] and t in cut[1]
        assert cut.value == oracle.cost(edges, set(cut[0])) == sum(cut.es["weight"]) == oracle.max_flow(edges, 0, t)
    tree, expected = graph.gomory_hu_tree("weight"), igraph.Graph.gomory_hu_tree(graph, "weight")
    assert tree.edge_attributes() == expected.edge_attributes()
    assert sorted(tree.es["flow"]) == sorted(expected.es["flow"])


@pytest.mark.parametrize("collecting", [True, False])
def test_reading_a_graph_leaves_the_garbage_collector_as_it_was(collecting):
    (gc.enable if collecting else gc.disable)()
    try:
        DynamicGraph.Ring(5).mincut()
        assert gc.isenabled() == collecting
    finally:
        gc.enable()


@pytest.mark.parametrize("asked", [False, True])
def test_a_cut_lists_the_present_edges(asked):
    """Two cliques, so that each side is large. The changes renumber the edges and keep their count."""
    graph = wrap(igraph.Graph.Full(9) + igraph.Graph.Full(9) + [(0, 9), (1, 10), (1, 10), (2, 2)])

    def check():
        cuts = [graph.mincut(), graph.st_mincut(3, 12), graph.mincut(capacity=[2] * graph.ecount())]
        for cut in [*cuts, graph.cuts.cut(3, 12)] if asked else cuts:
            assert cut.sizes() == [9, 9]
            assert cut.cut == [edge.index for edge in graph.es if edge.source < 9 <= edge.target]

    def move_first_edge():
        ends = graph.es[0].tuple
        graph.delete_edges(0)
        graph.add_edge(*ends)

    check()
    move_first_edge()
    check()
    if asked:
        with graph.cuts.what_if():
            move_first_edge()
            graph.cuts.sync()
            check()
        check()
