"""The checker behind verify() accepts a whole proof, and refuses each kind of damage."""

import igraph
import numpy as np
import pytest
from oracle import MODES

from igraph_dyncut import DynamicCutTree, wrap
from igraph_dyncut._engine.capacities import Table
from igraph_dyncut._engine.checker import Checker
from igraph_dyncut._engine.upkeep import Tree

EDGES = [(u, v, 1 + (u * v) % 4) for u, v in igraph.Graph.Famous("Zachary").get_edgelist()]


@pytest.fixture
def proof():
    graph, flows = DynamicCutTree(34, EDGES)._upkeep(), []
    tree = graph.tree()
    graph.core.prove(lambda *flow: flows.append(list(flow)))
    return tree, flows


def check(tree, flows, edges=EDGES):
    n = len(tree.vertices)
    checker = Checker(n, Table.of(edges), tree, 0, 40, range(n))
    for flow in flows:
        checker.confirm(*flow)
    checker.finish()


def test_a_value(proof):
    tree, flows = proof
    check(tree, flows)
    tree.values[5] += 1
    with pytest.raises(RuntimeError, match="its two sides cost"):
        check(tree, flows)


def test_a_side(proof):
    tree, flows = proof
    tree.parents[tree.vertices[1:] == 11] = tree.vertices[0]  # 11 hangs on vertex 0 alone
    with pytest.raises(RuntimeError, match="its two sides cost"):
        check(tree, flows)


def test_a_tree_that_does_not_span(proof):
    tree, flows = proof
    tree.parents[0] = tree.vertices[-1]
    with pytest.raises(RuntimeError, match="does not span"):
        check(tree, flows)


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (lambda flow: [(u, v, 9 * amount) for u, v, amount in flow], "exceeds a capacity"),
        (lambda flow: flow + flow, "exceeds a capacity"),
        (lambda flow: [*flow, (16, 26, 1)], "exceeds a capacity"),
        (lambda flow: flow[1:], "the maximum flow is"),
        (lambda flow: flow[:-1], "the maximum flow is"),
        (lambda flow: [(v, u, amount) for u, v, amount in flow], "the maximum flow is"),
    ],
)
def test_a_flow(proof, damage, cause):
    tree, flows = proof
    flows[0][3] = damage(flows[0][3])
    with pytest.raises(RuntimeError, match=cause):
        check(tree, flows)


def test_a_missing_or_repeated_flow(proof):
    tree, flows = proof
    with pytest.raises(RuntimeError, match="no flow to prove it"):
        check(tree, flows[:-1])
    with pytest.raises(RuntimeError, match="belongs to no cut"):
        check(tree, [*flows, flows[-1]])


def test_the_order():
    """Edge 0-1 is no minimum cut, but its flow would pass if it could end at 2, which a cheaper edge ties to 1."""
    edges, tree = [(0, 2, 5), (2, 1, 1)], Tree(np.array([1, 0, 2]), np.array([1, 1]), [5, 6])
    with pytest.raises(RuntimeError, match="the maximum flow is"):
        check(tree, [(2, 1, 6, [(2, 0, 5), (2, 1, 1)]), (0, 1, 5, [(0, 2, 5)])], edges)
    path = Tree(np.array([0, 1, 2]), np.array([0, 1]), [5, 1])
    flows = [(0, 1, 5, [(0, 1, 5)]), (2, 1, 1, [(2, 1, 1)])]
    check(path, flows, [(0, 1, 5), (1, 2, 1)])
    with pytest.raises(RuntimeError, match="out of order"):
        check(path, flows[::-1], [(0, 1, 5), (1, 2, 1)])


@pytest.mark.parametrize("unseen", [7, 0.3, 1e30, float("inf")])
@pytest.mark.parametrize(("backend", "witnesses"), MODES)
def test_the_users_own_numbers_count(backend, witnesses, unseen):
    graph = wrap(igraph.Graph.Ring(5), backend=backend, witnesses=witnesses)
    graph.es["weight"] = 2
    graph.cuts.verify()
    igraph.EdgeSeq(graph)[0]["weight"] = unseen
    with pytest.raises(RuntimeError, match="the tree is wrong"):
        graph.cuts.verify()
