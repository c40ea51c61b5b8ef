"""Power-law graphs of millions of edges, against igraph's maxflow on the same graph."""

from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import igraph
import numpy as np

from benchmarks.harness import peers
from benchmarks.harness.isolation import isolated, peak_megabytes
from benchmarks.harness.report import RATIO_COLUMNS, duration, figure, header, ratio_row, row
from benchmarks.harness.updates import UPDATES, change_and_ask, questions
from benchmarks.inputs import graphs
from benchmarks.inputs.graphs import Integers
from benchmarks.inputs.shapes import Shape
from benchmarks.inputs.workloads import best, first_tree_of, measured
from igraph_dyncut import wrap

_MATRIX_VERTICES = 8000


class _Run(NamedTuple):
    first_tree: float
    deletions: float
    megabytes: float
    answers: list[float]


class _Plan(NamedTuple):
    """What both sides do. The pairs before and after the deletions are those on which they are compared."""

    deleted: Integers  # columns of the arrays
    before: tuple[int, int]
    after: tuple[int, int]


def _plan(n: int, arrays: Integers) -> _Plan:
    rng, m = np.random.default_rng(1), arrays.shape[1]
    deleted = rng.choice(m, min(UPDATES, m // 10), replace=False)
    s, t = rng.choice(n, 2, replace=False).tolist()
    u, v, _ = arrays[:, deleted[-1]].tolist()
    return _Plan(deleted, (s, t), (u, v))


def _igraph_flows(n: int, file: Path) -> tuple[int, float, list[float]]:
    """Makes the graph and saves it. Returns its number of edges, the mean seconds of a flow, and the values."""
    arrays = graphs.power_law_arrays(n)
    np.save(file, arrays)
    graph, plan = igraph.Graph(n, arrays[:2].T), _plan(n, arrays)
    flows = [measured(graph.maxflow_value, *plan.before, arrays[2].tolist())]
    arrays[2, plan.deleted] = 0
    flows.append(measured(graph.maxflow_value, *plan.after, arrays[2].tolist()))
    return graph.ecount(), sum(seconds for seconds, _ in flows) / len(flows), [value for _, value in flows]


def _ours(n: int, file: Path, pairs: int) -> _Run:
    arrays = np.load(file)
    plan = _plan(n, arrays)
    first_tree, tree = first_tree_of(Shape(n, *arrays))
    before = tree.value(*plan.before)
    changes = [(u, v, capacity, 0) for u, v, capacity in arrays[:, plan.deleted].T.tolist()]
    deletions = change_and_ask(tree, changes, questions(n, len(changes))[..., :pairs])[0]
    return _Run(first_tree, deletions, peak_megabytes(), [before, tree.value(*plan.after)])


def _scale_row(n: int, pairs: int) -> None:
    with TemporaryDirectory() as folder:
        file = Path(folder, "graph.npy")
        m, flow, expected = isolated(_igraph_flows, n, file)
        run = isolated(_ours, n, file, pairs)
    peers.check(run.answers, expected, "igraph's maxflow")
    costs = (
        duration(run.first_tree),
        figure(run.first_tree / flow),
        duration(run.deletions),
        figure(run.deletions / run.first_tree),
    )
    row(f"{n:,}", f"{m:,}", duration(flow), *costs, f"{figure(run.megabytes)} MB")


def _matrix_row(n: int) -> None:
    network = graphs.power_law(n)
    graph, pairs = wrap(peers.to_igraph(network)), [(0, n - 1), (n // 2, 1)]
    graph.cuts.edges()
    ours, matrix = best(lambda: measured(graph.cuts.matrix))
    peers.check([matrix[pair] for pair in pairs], peers.igraph_flows(network, pairs)[1], "igraph's maxflow")
    writing = best(lambda: measured(np.full, matrix.shape, 1, matrix.dtype))[0]
    ratio_row(f"`matrix()` of a current tree, {network.name}", ours, "writing a new array", writing)


def scale(sizes: Sequence[int], pairs: int) -> None:
    """So many pairs are asked after each deletion. The memory is that of a whole process, with its input."""
    work = ["first tree", "in maxflows", f"up to {UPDATES:,} deletions", "in first trees"]
    header(["vertices", "edges", "igraph's maxflow", *work, "peak memory"])
    for n in sizes:
        _scale_row(n, pairs)
    header(RATIO_COLUMNS)
    _matrix_row(min(_MATRIX_VERTICES, max(sizes)))
