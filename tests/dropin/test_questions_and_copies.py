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
    assert {graph.mincut_value(0, v, "weight") for v in range(1, 9)} == {4}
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
        result = subprocess.run([sys.executable, "-c", code], input=data, capture_output=True, check=True)
        assert result.stdout.split() == [b"4", b"mine", b"3"]


def test_a_dropped_graph_is_freed():
    graph = DynamicGraph.Ring(5)
    graph.cuts.value(0, 1)
    references = weakref.ref(graph), weakref.ref(graph._observer)
    del graph
    gc.collect()
    assert [reference() for reference in references] == [None, None]
