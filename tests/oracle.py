"""The one oracle of all tests: igraph's own maxflow on a plain graph, and cut costs summed by hand."""

import functools
import itertools
import math
import sys
from fractions import Fraction
from pathlib import Path

import igraph
import pytest

BACKENDS = ["local", "igraph", "ortools"]
MODES = [(backend, witnesses) for backend in BACKENDS for witnesses in (True, False)]
# For a test's own process: igraph takes a second to import matplotlib, if it finds that.
WITHOUT_MATPLOTLIB = "import sys; sys.modules['matplotlib'] = None"


def data_file(name):
    path = Path(__file__).resolve().parents[2] / "shared" / "data" / name
    if not path.exists():
        pytest.skip(f"the public data set {name} is not in ../shared/data")
    return path


def edges_of(graph, attribute="weight"):
    """A graph's (u, v, capacity) triples."""
    weights = graph.es[attribute] if attribute in graph.edge_attributes() else [None] * graph.ecount()
    return [(u, v, 1 if w is None else w) for (u, v), w in zip(graph.get_edgelist(), weights, strict=True)]


def triples(capacities):
    return [(u, v, capacity) for (u, v), capacity in capacities.items()]


def cost(edges, side):
    return sum([capacity for u, v, capacity in edges if (u in side) != (v in side)])


def max_flow(edges, s, t):
    n = max([s, t, *(max(u, v) for u, v, _ in edges)]) + 1
    graph = igraph.GraphBase(n, [(u, v) for u, v, _ in edges])
    return graph.maxflow_value(s, t, [float(capacity) for _, _, capacity in edges])


@functools.cache
def subsets(n):
    return tuple(frozenset(v for v in range(n) if bits >> v & 1) for bits in range(1 << n))


def brute_force(n, edges, s, t):
    """Exact for any numbers, which igraph's doubles are not."""
    exact = [(u, v, c if c == math.inf or type(c) is int else Fraction(c)) for u, v, c in edges]
    return min(cost(exact, side) for side in subsets(n) if s in side and t not in side)


def tree_sides(tree_edges):
    """For each tree edge (u, v, value), the vertices on the side of u."""
    around = {}
    for u, v, _ in tree_edges:
        around.setdefault(u, []).append(v)
        around.setdefault(v, []).append(u)
    order = list(around)[:1]
    parents = dict.fromkeys(order)
    for vertex in order:
        children = [other for other in around[vertex] if other not in parents]
        parents |= dict.fromkeys(children, vertex)
        order += children
    assert len(order) == len(around) == len(tree_edges) + bool(around), "these edges are no tree"
    below = {vertex: {vertex} for vertex in order}
    for vertex in order[:0:-1]:
        below[parents[vertex]] |= below[vertex]
    return [below[u] if parents[u] == v else below[order[0]] - below[v] for u, v, _ in tree_edges]


def close(value, expected):
    return value == expected or (isinstance(value, float) and math.isclose(value, expected, rel_tol=1e-9))


def assert_cut_tree(cuts, vertices, edges):
    """Each tree edge's value is the maximum flow between its ends, and the cost of its two sides."""
    vertices = set(vertices)
    tree_edges = cuts.edges()
    assert len(tree_edges) == max(len(vertices) - 1, 0)
    graph = igraph.GraphBase(max(vertices, default=0) + 1, [(u, v) for u, v, _ in edges])
    capacities = [float(capacity) for _, _, capacity in edges]
    for (u, v, value), side in zip(tree_edges, tree_sides(tree_edges), strict=True):
        assert {u, v} <= vertices
        assert close(value, graph.maxflow_value(u, v, capacities))
        assert close(value, cost(edges, side))
        assert cuts.value(u, v) == value
        assert cuts.side(u, v) == side
        assert cuts.side(v, u) == vertices - side


def assert_follows(graph, attribute="weight"):
    assert_cut_tree(graph.cuts, range(graph.vcount()), edges_of(graph, attribute))


def interrupt(line, action, graph, error=KeyboardInterrupt):
    """Raise the error at the given line that runs. Returns what came of it, or None if there were not that many."""
    lines, former, raised = itertools.count(), sys.gettrace(), error()

    def trace(frame, event, _):
        if event == "line" and next(lines) == line:
            raise raised
        # The standard library runs finalizers, where Python would swallow the exception.
        return trace if frame.f_globals.get("__name__", "").startswith("igraph_dyncut") else None

    sys.settrace(trace)
    try:
        action(graph)
    except BaseException as caught:
        if raised not in (caught, caught.__cause__):
            raise
    finally:
        sys.settrace(former)
    return raised if next(lines) > line else None
