"""The backend gives NetworkX's own results and exceptions, and is never stale."""

import gc
import math
import os
import random
import re
import subprocess
import sys
import weakref
from fractions import Fraction
from pathlib import Path

import networkx as nx
import pytest
from networkx.algorithms import connectivity, flow

from igraph_dyncut.adapters._networkx import FUNCTIONS, plain_graphs

pytestmark = pytest.mark.filterwarnings("error")


def outcome(name, *args, **kwds):
    try:
        result = (getattr(flow, name, None) or getattr(connectivity, name))(*args, **kwds)
    except (nx.NetworkXException, ValueError, TypeError) as error:
        return type(error), str(error)
    if name == "gomory_hu_tree":
        return list(result), result._adj
    if name == "stoer_wagner":
        return result[0], nx.cut_size(args[0], *result[1], "weight"), sum(map(len, result[1]))
    if name == "minimum_edge_cut" and len(args) == 1:
        return len(result), nx.is_connected(nx.restricted_view(nx.Graph(args[0]), [], result))
    return sorted(map(sorted, result)) if name.startswith("k_edge") else result


def random_graph(seed):
    rng, n = random.Random(seed), seed % 10
    graph = nx.relabel_nodes(nx.gnp_random_graph(n, rng.choice([0.3, 0.6, 1]), seed), lambda v: f"v{v}")
    graph.add_edges_from([("v1", "v1")] * (seed % 7 == 0))
    for _, _, data in graph.edges(data=True):
        data["weight"] = rng.choice([0, 1, 2.5, 4] if seed % 9 else [-1, 3])
        if rng.random() < 0.9:
            data["capacity"] = rng.choice([-1, 0, 1, 2, 2, 3.5, *[math.inf] * (seed % 2)])
    return nx.MultiGraph(graph) if seed % 11 == 5 else graph


@pytest.mark.parametrize("name", FUNCTIONS)
def test_the_same_as_networkx(name):
    pairs = [("v0", "v3"), ("v2", "v1"), ("v1", "v1"), ("v0", "x")]
    arguments = {
        **dict.fromkeys(("gomory_hu_tree", "stoer_wagner"), ((),)),
        **dict.fromkeys(("k_edge_components", "k_edge_subgraphs", "is_k_edge_connected"), tuple(zip(range(5)))),
        "is_locally_k_edge_connected": [(*pair, k) for pair in pairs for k in (1, 3)],
        "edge_connectivity": [(), ("v0",), (None, None, None, 2), *pairs],
        "local_edge_connectivity": [*pairs, ("v0", "v3", None, None, None, 2), ("v0", "v3", flow.dinitz)],
        "minimum_edge_cut": [(), *pairs],
    }.get(name, pairs)
    for graph in map(random_graph, range(45)):
        for args in arguments:
            assert outcome(name, graph, *args, backend="dyncut") == outcome(name, graph, *args)


def test_a_large_tree_is_kept_but_never_stale():
    graph = nx.connected_watts_strogatz_graph(150, 4, 0.2, seed=1)
    nx.set_edge_attributes(graph, 2, "capacity")
    for u, v in list(graph.edges)[:4]:
        graph[u][v]["capacity"] = 9
        tree = nx.gomory_hu_tree(graph, backend="dyncut")
        for s, t, value in [edge for edge in tree.edges(data="weight") if u in edge[:2]]:
            side = nx.node_connected_component(nx.restricted_view(tree, [], [(s, t)]), s)
            assert value == nx.minimum_cut_value(graph, s, t) == nx.cut_size(graph, side, weight="capacity")
        assert nx.minimum_cut_value(graph, u, v, backend="dyncut") == nx.minimum_cut_value(graph, u, v)
    (upkeep,) = plain_graphs._kept[graph].values()
    assert upkeep.core.is_current()
    kept = weakref.ref(upkeep)
    del graph, upkeep
    gc.collect()
    assert kept() is None


def test_what_it_declines_networkx_runs():
    exact, directed = nx.Graph([(0, 1, {"capacity": Fraction(1, 3)})]), nx.DiGraph([(0, 1, {"capacity": 2})])
    for graph, value in ((exact, Fraction(1, 3)), (directed, 2)):
        with pytest.raises(NotImplementedError):
            nx.minimum_cut_value(graph, 0, 1, backend="dyncut")
        with nx.config.backend_priority(algos=["dyncut"]):
            assert nx.minimum_cut_value(graph, 0, 1) == value


def python(*arguments, **variables):
    done = subprocess.run([sys.executable, *arguments], env=os.environ | variables, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def test_a_single_search_is_left_to_networkx_unless_the_backend_is_named(caplog):
    graph = nx.cycle_graph(5)
    with caplog.at_level("DEBUG", "networkx"), nx.config.backend_priority(algos=["dyncut"]):
        assert nx.is_k_edge_connected(graph, 1) and nx.is_k_edge_connected(G=graph, k=1)
        assert "Using backend 'dyncut'" not in caplog.text
        assert nx.is_k_edge_connected(graph, 2)
        assert "Using backend 'dyncut'" in caplog.text


def test_importing_networkx_stays_light_and_one_variable_turns_it_on():
    code = """import sys, networkx as nx
print("igraph" in sys.modules, "igraph_dyncut._kernel" in sys.modules)
nx.gomory_hu_tree(nx.Graph([(0, 1, {"capacity": 1})]))
print("igraph_dyncut._kernel" in sys.modules)"""
    assert python("-c", code, NETWORKX_BACKEND_PRIORITY="dyncut").split() == ["False", "False", "True"]


def test_networkxs_own_tests(tmp_path):
    modules = [f"networkx.algorithms.{part}" for part in ("flow", "connectivity")]
    options = ["-q", "-c", os.devnull, "--rootdir", str(tmp_path), "-p", "counting", "-p", "no:cacheprovider"]
    path = os.pathsep.join([str(Path(__file__).parent), os.environ.get("PYTHONPATH", "")])
    output = python(
        *("-m", "pytest", *options, "--pyargs", *modules),
        NETWORKX_TEST_BACKEND="dyncut",
        NETWORKX_FALLBACK_TO_NX="True",
        PYTHONPATH=path,
    )
    answered = dict(re.findall(r"^answered (\w+): (\d+)", output, re.M))
    assert set(answered) == set(FUNCTIONS), output
    assert sum(map(int, answered.values())) > 1000
