"""Bad capacities, failing backends, interrupts and unseen changes leave later answers right."""

import contextlib
import itertools
import math
import random

import igraph
import oracle
import pytest

from igraph_dyncut import IgraphBackend, wrap


def asked(**settings):
    graph = wrap(igraph.Graph.Famous("House"), **settings)
    graph.es["weight"] = [3, 1, 4, 1, 5, 9]
    graph.cuts.edges()
    return graph


def churn(g):
    g.es[0]["weight"] = 0
    g.delete_vertices(1)
    g.add_vertices(2)
    g.add_edge(0, 5, weight=8)
    g.add_edges([(4, 2)], {"weight": [2]})
    g.delete_edges(2)


@pytest.mark.parametrize("bad", [-1, math.nan, "3"])
@pytest.mark.parametrize(
    "write",
    [
        lambda g, x: g.es[1].__setitem__("weight", x),
        lambda g, x: g.es.__setitem__("weight", [2, x]),
        lambda g, x: g.es[1].update_attributes(colour=1, weight=x),
        lambda g, x: g.add_edge(0, 4, colour=1, weight=x),
        lambda g, x: g.add_edges([(0, 4), (1, 4)], {"weight": [1, x], "colour": [1, 2]}),
        lambda g, x: g.__setitem__((0, 1), x),
        lambda g, x: g.__setitem__((0, [3, 4]), [2, x]),
    ],
)
def test_a_bad_capacity_changes_nothing(write, bad):
    graph = asked()
    before = igraph.Graph.__reduce__(graph.copy())[1], graph.cuts.edges()
    with pytest.raises((TypeError, ValueError), match="edge"):
        write(graph, bad)
    assert (igraph.Graph.__reduce__(graph)[1], graph.cuts.edges()) == before


class Failing:
    """A backend whose call with a given number raises."""

    def __init__(self, error):
        self.error, self.left = error, -1

    def tick(self):
        self.left -= 1
        if self.left == 0:
            raise self.error

    def solver(self, n, edges):
        self.tick()
        inner, tick = IgraphBackend().solver(n, edges), self.tick

        class Solver:
            def set_capacity(self, *args):
                tick()
                return inner.set_capacity(*args)

            def min_cut(self, *args):
                tick()
                return inner.min_cut(*args)

        return Solver()


@pytest.mark.parametrize("witnesses", [True, False])
@pytest.mark.parametrize("error", [OSError, KeyboardInterrupt])
def test_a_fault_at_every_backend_call(error, witnesses):
    for call in itertools.count(1):
        backend = Failing(error)
        graph = asked(backend=backend, witnesses=witnesses)
        backend.left = call
        with contextlib.suppress(error):
            churn(graph)
        fired, backend.left = backend.left <= 0, -1
        oracle.assert_follows(graph)
        if not fired:
            break
    assert call > 1


def test_an_interrupt_at_every_line():
    for line in itertools.count():
        graph = asked()
        if not oracle.interrupt(line, churn, graph):
            break
        oracle.assert_follows(graph)
        graph.add_vertices(2)
        graph.add_edge(0, graph.vcount() - 1, weight=2)
        oracle.assert_follows(graph)
    assert line > 100


def test_changes_behind_the_back():
    graph = asked()
    igraph.GraphBase.add_edges(graph, [(0, 4)])
    oracle.assert_follows(graph)
    igraph.EdgeSeq(graph)[0]["weight"] = 20
    graph.cuts.sync()
    oracle.assert_follows(graph)


def test_a_batch_applies_the_net_change():
    graph = asked()
    before = graph.cuts.stats.updates
    with graph.cuts.batch():
        for weight in range(20):
            graph.es[0]["weight"] = weight
    assert graph.cuts.stats.updates == before + 1
    oracle.assert_follows(graph)


@pytest.mark.slow
def test_netscience_under_reweighting():
    graph, rng = wrap(igraph.Graph.Read_GML(str(oracle.data_file("netscience.gml"))), "value"), random.Random(1)
    graph.cuts.value(0, 1)
    for _ in range(10_000):
        graph.es[rng.randrange(graph.ecount())]["value"] = rng.uniform(0.05, 5)
    oracle.assert_follows(graph, "value")


def test_a_matrix_write_to_a_missing_vertex_is_refused():
    graph = asked()
    with pytest.raises(ValueError, match="no such vertex"):
        graph[0, 7] = 1
    oracle.assert_follows(graph)
