"""The same pairs' values under many scenarios, in this process or on an executor."""

import math
import os
from collections.abc import Iterator
from concurrent.futures import Executor, as_completed
from typing import Any

import numpy as np
from numpy.typing import NDArray

from igraph_dyncut._engine.capacities import Capacity
from igraph_dyncut._engine.live_tree import LiveTree
from igraph_dyncut._engine.settings import Settings
from igraph_dyncut._engine.stats import Stats

Scenario = dict[int, Capacity]  # by pair key
Pairs = tuple[NDArray[np.int64], NDArray[np.int64]]
Rows = tuple[int, list[NDArray[Any]]]  # the first scenario's number, and a row for each

_CHUNKS_PER_WORKER = 4  # evens out the load; each chunk pays for one build
_SMALLEST_CHUNK = 16


def sweep(graph: LiveTree, scenarios: list[Scenario], pairs: Pairs, executor: Executor | None, progress: bool) -> Any:
    from tqdm import tqdm

    rows: list[Any] = [None] * len(scenarios)
    chunks = (
        ((number, [_evaluate(graph, number, scenario, pairs)]) for number, scenario in enumerate(scenarios))
        if executor is None
        else _distribute(graph, scenarios, pairs, executor)
    )
    with tqdm(total=len(scenarios), unit="scenario", disable=not progress) as bar:
        for first, chunk in chunks:
            rows[first : first + len(chunk)] = chunk
            bar.update(len(chunk))
    return np.array(rows).reshape(len(scenarios), len(pairs[0]))


def _evaluate(graph: LiveTree, number: int, scenario: Scenario, pairs: Pairs) -> NDArray[Any]:
    try:
        with graph.trial():
            for key, capacity in scenario.items():
                graph.set_capacity(key, capacity)
            return graph.current().values(*pairs)
    except Exception as error:
        raise RuntimeError(f"scenario {number} failed: {error!r}") from error


def _distribute(graph: LiveTree, scenarios: list[Scenario], pairs: Pairs, executor: Executor) -> Iterator[Rows]:
    # Executors do not tell their size. The standard pools keep it here; others may well be clusters.
    workers = getattr(executor, "_max_workers", None) or 4 * (os.cpu_count() or 1)
    size = max(_SMALLEST_CHUNK, math.ceil(len(scenarios) / (workers * _CHUNKS_PER_WORKER)))
    shipped = (sorted(graph.vertices), dict(graph.capacities), graph.settings)
    futures = [
        executor.submit(_evaluate_chunk, _Chunk(shipped, first, scenarios[first : first + size], pairs))
        for first in range(0, len(scenarios), size)
    ]
    try:
        for future in as_completed(futures):
            yield future.result()
    finally:
        for future in futures:
            future.cancel()


class _Chunk:
    """One opaque argument, since Dask would walk through every item of a plain container."""

    def __init__(
        self,
        graph: tuple[list[int], dict[int, Capacity], Settings],
        first: int,
        scenarios: list[Scenario],
        pairs: Pairs,
    ) -> None:
        self.graph, self.first, self.scenarios, self.pairs = graph, first, scenarios, pairs


def _evaluate_chunk(chunk: _Chunk) -> Rows:
    vertices, capacities, settings = chunk.graph
    graph = LiveTree(vertices, dict(capacities), settings, Stats())
    numbered = enumerate(chunk.scenarios, chunk.first)
    return chunk.first, [_evaluate(graph, number, scenario, chunk.pairs) for number, scenario in numbered]
