"""The cut tree without a host graph."""

import operator
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any, SupportsIndex

import numpy as np
from numpy.typing import NDArray

from igraph_dyncut._backends import Backend
from igraph_dyncut._engine.answers import TreeEdge, Value
from igraph_dyncut._engine.capacities import (
    TOTAL_LIMIT,
    VERTEX_LIMIT,
    Change,
    check_total,
    from_capacity,
    pair_ends,
    pair_key,
    sum_by_pair,
    to_capacity,
)
from igraph_dyncut._engine.live_tree import LiveTree
from igraph_dyncut._engine.settings import Settings
from igraph_dyncut._engine.stats import Stats
from igraph_dyncut._engine.storage import FORMAT, check_format
from igraph_dyncut._engine.verification import verify
from igraph_dyncut._engine.vertex_ids import id_array

_SUBJECT = "the capacity of edge {}-{}"


class DynamicCutTree:
    """A Gomory-Hu tree of an undirected graph that it keeps itself. Vertex ids never change.

    Args:
        n: The vertices are ``0 .. n - 1``.
        edges: ``(u, v, capacity)`` triples. Parallel edges add up, and loops count for nothing.
        backend: ``"local"``, ``"igraph"``, ``"ortools"`` or a `Backend`.
        witnesses: Keep flows that prove the tree, so that few cuts need computing.
        witness_memory: The most bytes for those flows; None scales with the graph.

    Raises:
        ValueError: A vertex or backend is unknown, or a capacity is negative or NaN.
        TypeError: A capacity is no number.
        OverflowError: The integer capacities sum to 2**62 or more.

    >>> tree = DynamicCutTree(3, [(0, 1, 4), (1, 2, 2)])
    >>> tree.set_capacity(0, 2, 1)
    >>> tree.value(0, 2), tree.side(2, 0)
    (3, {2})
    """

    __module__ = "igraph_dyncut"  # the name that pickles store
    __slots__ = ("__dict__", "__weakref__", "_batches", "_live", "_next_vertex", "_total")
    _total: int

    def __init__(
        self,
        n: int = 0,
        edges: Iterable[tuple[int, int, Any]] = (),
        backend: str | Backend = "local",
        witnesses: bool = True,
        *,
        witness_memory: int | None = None,
    ) -> None:
        n = operator.index(n)
        if not 0 <= n < VERTEX_LIMIT:
            raise ValueError(f"the number of vertices must be from 0 to {VERTEX_LIMIT - 1}, not {n}")
        self._load(n, range(n), edges, Settings(backend, witnesses, witness_memory))

    @property
    def stats(self) -> Stats:
        """Counters of the work done so far."""
        return self._live.stats

    def set_capacity(self, u: int, v: int, capacity: Any) -> None:
        """Insert or change the edge between two vertices; capacity 0 deletes it."""
        u, v, new = self._vertex(u), self._vertex(v), to_capacity(capacity, _SUBJECT, u, v)
        if u != v:
            key = pair_key(u, v)
            self._total = check_total(self._total, [(u, v, self._live.capacities.get(key, 0), new)])
            self._live.set_capacity(key, new)
            self._changed()

    def add_vertex(self) -> int:
        """Add a vertex and return its id, which no vertex has had before."""
        vertex = self._next_vertex
        self._next_vertex += 1
        self._live.add_vertex(vertex)
        self._changed()
        return vertex

    def remove_vertex(self, v: int) -> None:
        """Remove a vertex and its edges."""
        gone, live = [self._vertex(v)], self._live
        self._total = check_total(
            self._total, [(*pair_ends(key), live.capacities[key], 0) for key in live.pairs_at(gone)]
        )
        live.remove_vertices(gone)
        self._changed()

    @contextmanager
    def batch(self) -> Iterator[None]:
        """Apply the block's net change once, at its end or at the next query."""
        self._batches += 1
        try:
            yield
        finally:
            self._batches -= 1
            self._changed()

    def value(self, s: int, t: int) -> Value:
        """The cost of a minimum cut between two vertices."""
        return (self._live.ready or self._live.current()).value(*self._pair(s, t))

    def values(self, sources: Any, targets: Any) -> NDArray[Any]:
        """`value` for each pair of a source and a target. Either may be one vertex."""
        return self._live.current().values(self._vertices(sources), self._vertices(targets))

    def side(self, s: int, t: int) -> set[int]:
        """The vertices on the side of ``s`` in a minimum cut between two vertices."""
        return set(self._live.current().tree.side(*self._pair(s, t)))

    def edges(self) -> list[TreeEdge]:
        """The tree's edges as sorted ``(u, v, value)`` with ``u < v``. Those of value 0 join the components."""
        return sorted((min(u, v), max(u, v), value) for u, v, value in self._live.current().edges())

    def verify(self) -> None:
        """Recompute every value and side with igraph's maxflow, and raise RuntimeError if one is wrong."""
        verify(self._live.current(), {vertex: vertex for vertex in self._live.vertices}, self._live.capacities)

    def __repr__(self) -> str:
        live = self._live
        return (
            f"<{type(self).__name__} of {len(live.vertices)} vertices and {len(live.capacities)} edges, "
            f"backend={live.settings.backend!r}, witnesses={live.settings.witnesses}>"
        )

    def __getstate__(self) -> dict[str, Any]:
        live = self._live
        return {
            "format": FORMAT,
            **live.settings.to_plain(),
            "next_vertex": self._next_vertex,
            "vertices": sorted(live.vertices),
            "edges": [(*pair_ends(key), from_capacity(capacity)) for key, capacity in live.capacities.items()],
            "tree": live.ready and [(u, v) for u, v, _ in live.ready.tree.edges()],
            "attributes": self.__dict__,
        }

    def __setstate__(self, stored: dict[str, Any]) -> None:
        check_format(stored)
        self.__dict__.update(stored["attributes"])
        self._load(
            stored["next_vertex"], stored["vertices"], stored["edges"], Settings.from_plain(stored), stored["tree"]
        )

    def _load(
        self,
        next_vertex: int,
        vertices: Iterable[int],
        edges: Iterable[tuple[int, int, Any]],
        settings: Settings,
        former_tree: list[tuple[int, int]] | None = None,
    ) -> None:
        self._next_vertex = next_vertex
        self._batches = 0
        self._live = live = LiveTree(vertices, {}, settings, Stats())
        changes = self._new_edges(edges)
        check_total(0, changes)
        live.capacities = sum_by_pair(changes)
        del changes
        self._total = sum(capacity for capacity in live.capacities.values() if type(capacity) is int)
        live.build(former_tree)

    def _new_edges(self, edges: Iterable[Any]) -> list[Change]:
        known = self._live.vertices
        changes: list[Change] = []
        for edge in edges:
            try:
                u, v, capacity = edge
            except (TypeError, ValueError):
                raise ValueError(f"an edge must be (u, v, capacity), not {edge!r}") from None
            if not (
                type(u) is type(v) is type(capacity) is int
                and u in known
                and v in known
                and 0 <= capacity < TOTAL_LIMIT
            ):
                u, v, capacity = self._vertex(u), self._vertex(v), to_capacity(capacity, _SUBJECT, u, v)
            changes.append((u, v, 0, capacity))
        return changes

    def _changed(self) -> None:
        if not self._batches:
            self._live.catch_up()

    def _vertex(self, vertex: SupportsIndex) -> int:
        try:
            index = operator.index(vertex)
        except TypeError:
            raise TypeError(f"a vertex must be an integer id, not {vertex!r}") from None
        if index not in self._live.vertices:
            raise ValueError(f"no such vertex: {index}")
        return index

    def _pair(self, s: int, t: int) -> tuple[int, int]:
        s, t = self._vertex(s), self._vertex(t)
        if s == t:
            raise ValueError(f"source and target are the same vertex, {s}; a cut needs two")
        return s, t

    def _vertices(self, vertices: Any) -> NDArray[np.int64]:
        ids = id_array(vertices, self._vertex, self._next_vertex)
        if len(self._live.vertices) < self._next_vertex:
            for vertex in np.unique(ids):
                self._vertex(vertex)
        return ids
