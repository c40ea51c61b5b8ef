"""The sweep and the clustering, against doing the same with igraph alone."""

from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from statistics import mean
from time import perf_counter

from benchmarks import inputs, peers
from benchmarks.graphs import Network
from benchmarks.report import RATIO_COLUMNS, header, ratio_row
from benchmarks.workloads import Workload, random_pairs
from igraph_dyncut import wrap
from igraph_dyncut._replay.changes import apply_change


def _sweep(network: Network) -> None:
    graph, pairs = wrap(peers.to_igraph(network)), random_pairs(network.edges, 100)
    scenarios = [[(u, v, 0)] for u, v, _ in network.edges]
    start = perf_counter()
    values = graph.cuts.sweep(scenarios, pairs)
    middle = perf_counter()
    with ProcessPoolExecutor(2) as pool:
        shared = graph.cuts.sweep(scenarios, pairs, pool)
    alone, together = middle - start, perf_counter() - middle
    peers.check(shared.ravel().tolist(), values.ravel().tolist(), "those of one process")
    flows = []
    for line in range(0, len(scenarios), len(scenarios) // 10):
        damaged = network._replace(edges=network.edges[:line] + network.edges[line + 1 :])
        seconds, expected = peers.igraph_flows(damaged, pairs)
        peers.check(values[line].tolist(), expected, "igraph's maxflow")
        flows.append(seconds)
    work = f"sweep of {len(scenarios):,} line failures and {len(pairs)} pairs, {network.name}"
    ratio_row(work, alone, "igraph's maxflow for each", mean(flows) * values.size)
    ratio_row("the same on two processes", together, "one process", alone)


def _clustering(workload: Workload, alpha: float) -> None:
    graph = wrap(peers.to_igraph(workload.start))
    graph.cuts.clustering(alpha)
    samples, ours, theirs = set(workload.samples(20)), 0.0, []
    for count, change in enumerate(workload.changes, 1):
        start = perf_counter()
        apply_change(graph, change)
        clusters = graph.cuts.clustering(alpha)
        ours += perf_counter() - start
        if count in samples:
            theirs.append(_recluster(workload, count, alpha, clusters.membership))
    work = f"change and clustering at alpha {alpha}, {workload.start.name}"
    ratio_row(work, ours / len(workload.changes), "igraph's rebuild with the sink", mean(theirs))


def _recluster(workload: Workload, count: int, alpha: float, membership: list[int]) -> float:
    """Times igraph's tree. Ties allow several clusterings, so each cluster is checked as a minimum cut to the sink."""
    edges, sink = workload.edges_after(count), workload.start.n
    active = sorted({end for u, v, _ in edges for end in (u, v)})
    with_sink = peers.to_igraph(peers.without_isolated([*edges, *((v, sink, alpha) for v in active)]))
    start = perf_counter()
    tree = with_sink.gomory_hu_tree("weight")
    tree.delete_vertices(len(active))
    tree.connected_components()
    seconds = perf_counter() - start
    for cluster in {membership[vertex] for vertex in active}:
        inside = [index for index, vertex in enumerate(active) if membership[vertex] == cluster]
        cost = alpha * len(inside) + sum(
            c for u, v, c in edges if (membership[u] == cluster) != (membership[v] == cluster)
        )
        peers.check([cost], [max(with_sink.mincut_value(v, len(active), "weight") for v in inside)], "igraph's maxflow")
    return seconds


def analyses(data: Path) -> None:
    header(RATIO_COLUMNS)
    _sweep(inputs.public_graph(data, "power grid"))
    _clustering(inputs.public_stream(data, "Dept1", 5000), alpha=0.5)
