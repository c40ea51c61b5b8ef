"""``g.cuts`` of an igraph graph: queries and analyses in igraph's own types."""

import operator
import os
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor
from contextlib import contextmanager
from typing import Any

import numpy as np
from igraph import Cut, Graph, GraphBase, VertexClustering, VertexSeq
from numpy.typing import NDArray

from igraph_dyncut._analyses import partitions
from igraph_dyncut._analyses.clustering import CutClustering
from igraph_dyncut._analyses.sweep import Scenario, sweep
from igraph_dyncut._engine.answers import Value
from igraph_dyncut._engine.capacities import from_capacity, pair_key, to_capacity
from igraph_dyncut.adapters._igraph import host
from igraph_dyncut.adapters._igraph.drawing import draw
from igraph_dyncut.adapters._igraph.observer import Observer
from igraph_dyncut.adapters._igraph.questions import make_cut
from igraph_dyncut.adapters._igraph.sensitivity import Sensitivity
from igraph_dyncut.adapters._shared.follower import BAD_CAPACITY, Judged
from igraph_dyncut.adapters._shared.queries import Queries
from igraph_dyncut.adapters._shared.watches import Watch

_CLUSTERINGS_KEPT = 4  # each holds a tree of its own


def _memory_bytes() -> float:
    try:
        return os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    except (AttributeError, ValueError):  # where the system does not tell, numpy's own refusal must do
        return float("inf")


class Cuts(Queries):
    """What ``g.cuts`` gives: questions about minimum cuts. Vertices are ids, names or ``Vertex`` objects."""

    __slots__ = ()
    _follower: Observer

    def value(self, s: Any, t: Any) -> Value:
        """The cost of a minimum cut between two vertices."""
        # The usual case is spelt out, since each Python call would add a tenth to its time.
        observer, graph = self._follower, self._graph
        if observer.asked and observer.synced and observer.live and (engine := observer.live.ready):
            slots, n = observer.numbering.slots, graph.vcount()
            plain_ids = type(s) is int is type(t) and 0 <= s < n > t >= 0 and s != t
            if plain_ids and len(slots) == n and observer.edge_count == graph.ecount():
                return engine.grid.value(engine.tree.value(slots[s], slots[t]))
        return super().value(s, t)

    def cut(self, s: Any, t: Any) -> Cut:
        """A minimum cut between two vertices, with ``s`` in ``partition[0]``."""
        return make_cut(self._graph, self._follower, self._engine(), *self._pair(s, t))

    def tree(self) -> Graph:
        """The cut tree as a plain graph, with the vertices' attributes and its values in ``es["flow"]``."""
        edges, vertices = self.edges(), VertexSeq(self._graph)
        return Graph(
            len(vertices),
            [(u, v) for u, v, _ in edges],
            vertex_attrs={name: vertices[name] for name in vertices.attributes()},
            edge_attrs={"flow": [value for _, _, value in edges]},
        )

    def matrix(self) -> NDArray[Any]:
        """All pairs' values as an n x n array, with 0 on the diagonal. Raises MemoryError if that cannot fit."""
        n = self._graph.vcount()
        if 8 * n * n > _memory_bytes() / 2:
            raise MemoryError(
                f"a matrix of {n} vertices takes {8 * n * n / 1e9:.0f} GB; ask values() for the pairs you need"
            )
        engine = self._engine()
        slots = self._follower.numbering.slot_array()
        matrix = np.zeros((n, n), engine.grid.values(slots[:0]).dtype)
        for row in range(1, n):
            matrix[row, :row] = matrix[:row, row] = engine.values(slots[row : row + 1], slots[:row])
        return matrix

    def classes(self, k: Any) -> VertexClustering:
        """The largest groups in which every pair has a value of at least ``k``."""
        least = from_capacity(to_capacity(k, "k"))
        return VertexClustering(self._graph, partitions.classes(self._engine(), self._follower.numbering.slots, least))

    def k_cut(self, k: int) -> VertexClustering:
        """``k`` parts, with edges between them that cost at most 2 - 2/k times the least (Saran and Vazirani)."""
        if not 1 <= operator.index(k) <= self._graph.vcount():
            raise ValueError(f"k must be from 1 to the number of vertices, {self._graph.vcount()}, not {k}")
        return VertexClustering(self._graph, partitions.k_cut(self._engine(), self._follower.numbering.slots, k))

    def odd_cut(self, terminals: Iterable[Any]) -> Cut:
        """The cheapest cut with an odd number of the terminals on each side (Padberg and Rao)."""
        engine = self._engine()
        slots = self._slots(terminals).ravel().tolist()
        if len(set(slots)) != len(slots):
            raise ValueError("a terminal is given twice")
        if len(slots) % 2 or not slots:
            raise ValueError(f"an odd cut needs a positive, even number of terminals, not {len(slots)}")
        return make_cut(self._graph, self._follower, engine, *partitions.odd_cut(engine, slots))

    def clustering(self, alpha: Any) -> VertexClustering:
        """Flake's cut clustering. A higher ``alpha`` gives smaller clusters; asking after a change is an update."""
        key, live = to_capacity(alpha, "alpha"), self._ask()
        kept = self._follower.clusterings
        kept[key] = clustering = kept.pop(key, None) or CutClustering(live, key)
        if len(kept) > _CLUSTERINGS_KEPT:
            kept.pop(next(iter(kept))).close()
        return VertexClustering(self._graph, clustering.membership(self._follower.numbering.slots))

    def sensitivity(self, u: Any, v: Any) -> Sensitivity:
        """All pairs' values for every capacity between ``u`` and ``v``, which need not have an edge."""
        self._ask()
        self._pair(u, v)
        return Sensitivity(self, *(self._follower.numbering.pin(self._id(end)) for end in (u, v)))

    def watch(self, s: Any, t: Any, callback: Callable[[Value, Value], object]) -> Watch:
        """Call ``callback(old, new)`` after each mutation or batch that changes the value of a pair."""
        if not callable(callback):
            raise TypeError(f"the callback must be callable, not {callback!r}")
        value, numbering = self.value(s, t), self._follower.numbering
        watch = Watch(numbering.pin(self._id(s)), numbering.pin(self._id(t)), value, callback)
        self._follower.watches.append(watch)
        return watch

    @contextmanager
    def what_if(self) -> Iterator[None]:
        """Mutate and ask within the block. At its end the graph, its attributes and the tree are as before."""
        self._engine()
        graph, observer = self._graph, self._follower
        saved, reshapings = GraphBase.copy(graph), observer.reshapings

        def restore() -> None:
            only_grown = observer.in_step(graph) and observer.reshapings == reshapings
            observer.synced = False
            host.restore(graph, saved, only_grown)

        with observer.trial(restore):
            yield

    def sweep(
        self,
        scenarios: Iterable[Iterable[tuple[Any, Any, Any]]],
        pairs: Iterable[tuple[Any, Any]],
        executor: Executor | None = None,
        *,
        progress: bool = False,
    ) -> NDArray[Any]:
        """The pairs' values under each scenario, as an array ``[scenario, pair]``. The graph stays as it is.

        A scenario lists ``(u, v, capacity)``: the total capacity to assume between two vertices.
        """
        self._engine()
        live, follower = self._ask(), self._follower
        sources, targets = np.array([self._pair(s, t) for s, t in pairs], np.int64).reshape(-1, 2).T
        judged = [self._scenario(number, scenario) for number, scenario in enumerate(scenarios)]
        follower.synced = False  # until the trials are known to have been taken back
        values = sweep(live, judged, (sources, targets), executor, progress)
        follower.synced = True
        return values

    def plot(self, ax: Any = None, *, cut: Any = None) -> Any:
        """Draw the graph beside its tree, and return the matplotlib axes. ``cut`` is a pair or an ``igraph.Cut``."""
        side = set() if cut is None else set(cut.partition[0]) if isinstance(cut, Cut) else self.side(*cut)
        return draw(self._graph, self.tree(), side, ax)

    def _scenario(self, number: int, scenario: Iterable[tuple[Any, Any, Any]]) -> Scenario:
        slots, changes = self._follower.numbering.slots, {}
        try:
            for u, v, capacity in scenario:
                judged = to_capacity(capacity, "the capacity of {!r}-{!r}", u, v)
                if (first := slots[self._id(u)]) != (second := slots[self._id(v)]):
                    changes[pair_key(first, second)] = judged
        except BAD_CAPACITY as error:
            raise type(error)(f"scenario {number}: {error}") from None
        return changes

    def _in_step(self) -> bool:
        return self._follower.in_step(self._graph)

    def _read(self) -> tuple[int, Judged]:
        self._follower.reshapings += 1
        return host.read(self._graph, self._follower.capacity)

    def _id(self, vertex: Any) -> int:
        return host.find_vertex(self._graph, vertex)
