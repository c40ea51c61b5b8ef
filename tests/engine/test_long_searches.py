"""Graphs large enough for searches from both ends, and for updates that run out of work."""

import random

import pytest

from benchmarks import graphs
from igraph_dyncut import DynamicCutTree

NETWORKS = [graphs.road_like(900), graphs.power_law(500), graphs.wide_range(22), graphs.cycle(400, weighted=True)]


@pytest.mark.parametrize("witnesses", [True, False])
@pytest.mark.parametrize("network", NETWORKS, ids=lambda network: network.name)
def test_the_tree_stays_right(network, witnesses):
    rng = random.Random(7)
    tree = DynamicCutTree(network.n, network.edges, witnesses=witnesses, eager=True)
    for step in range(1, 241):
        u, v, capacity = rng.choice(network.edges)
        tree.set_capacity(u, rng.randrange(network.n) if step % 9 == 0 else v, rng.choice([0, capacity, 9 * capacity]))
        if step % 80 == 0:
            tree.verify()
    fresh = DynamicCutTree(network.n, tree.__getstate__()["edges"], witnesses=False)
    assert tree.values(0, range(1, network.n)).tolist() == fresh.values(0, range(1, network.n)).tolist()
