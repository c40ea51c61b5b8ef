"""The part of ``g.cuts`` that is the same for every host library."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np
from numpy.typing import NDArray

from igraph_dyncut._engine.answers import TreeEdge, Value
from igraph_dyncut._engine.capacities import sum_by_pair
from igraph_dyncut._engine.engine import Engine
from igraph_dyncut._engine.live_tree import LiveTree
from igraph_dyncut._engine.stats import Stats
from igraph_dyncut._engine.verification import verify
from igraph_dyncut._engine.vertex_ids import id_array
from igraph_dyncut.adapters._shared.follower import Follower, Judged


class Queries(ABC):
    """Questions about a graph's minimum cuts. The first one builds the tree."""

    __slots__ = ("_follower", "_graph")

    def __init__(self, graph: Any, follower: Follower) -> None:
        self._graph = graph
        self._follower = follower

    @property
    def stats(self) -> Stats:
        """Counters of the work done so far. Reading them builds nothing."""
        return self._follower.stats

    def value(self, s: Any, t: Any) -> Value:
        """The cost of a minimum cut between two vertices."""
        return self._engine().value(*self._pair(s, t))

    def values(self, sources: Any, targets: Any) -> NDArray[Any]:
        """`value` for each pair of a source and a target. Either may be one vertex."""
        return self._engine().values(self._slots(sources), self._slots(targets))

    def side(self, s: Any, t: Any) -> set[int]:
        """The ids on the side of ``s`` in a minimum cut between two vertices."""
        slots = self._engine().tree.side(*self._pair(s, t))
        return set(self._follower.numbering.id_array()[slots].tolist())

    def edges(self) -> list[TreeEdge]:
        """The tree's edges as sorted ``(u, v, value)`` with ``u < v``. Those of value 0 join the components."""
        edges = self._engine().edges()
        ids = self._follower.numbering.id_array().tolist()
        return sorted((min(ids[u], ids[v]), max(ids[u], ids[v]), value) for u, v, value in edges)

    def verify(self) -> None:
        """Recompute every value and side from the graph with igraph's maxflow; raise RuntimeError if one is wrong."""
        engine = self._engine()
        slots = self._follower.numbering.slots
        capacities = sum_by_pair((slots[u], slots[v], 0, capacity) for u, v, _, capacity in self._read()[1][0])
        verify(engine, {slot: vertex for vertex, slot in enumerate(slots)}, capacities)

    def sync(self) -> None:
        """Take in changes that were made behind the graph's back."""
        follower = self._follower
        follower.synced = False
        if follower.asked:
            follower.load(*self._read())
            follower.finish()

    @contextmanager
    def batch(self) -> Iterator[None]:
        """Apply the block's net change once, at its end or at the next query."""
        self._follower.batches += 1
        try:
            yield
        finally:
            self._follower.batches -= 1
            self._follower.finish()

    def __repr__(self) -> str:
        follower, live = self._follower, self._follower.live
        state = "no current tree"
        if live is not None and live.ready is not None and self._in_step():
            values = [value for _, _, value in live.ready.edges()]
            state = f"{len(live.vertices)} vertices" + (f", values {min(values)} to {max(values)}" if values else "")
        return (
            f"<cuts of capacity {follower.capacity!r}: {state}, backend={follower.settings.backend!r}, "
            f"witnesses={follower.settings.witnesses}, {follower.stats.updates} updates>"
        )

    @abstractmethod
    def _in_step(self) -> bool:
        """Whether the follower knows the host as it is, as far as a cheap look can tell."""

    @abstractmethod
    def _read(self) -> tuple[int, Judged]:
        """The host's vertex count and edges."""

    @abstractmethod
    def _id(self, vertex: Any) -> int:
        """The id of an existing vertex."""

    def _ask(self) -> LiveTree:
        follower = self._follower
        with follower.reading:
            live = follower.live
            if live is None or not self._in_step():
                follower.synced = False
                live = follower.load(*self._read())
            follower.asked = True
            return live

    def _engine(self) -> Engine:
        follower = self._follower
        if follower.asked and self._in_step() and follower.live is not None and follower.live.ready is not None:
            return follower.live.ready
        live = self._ask()
        former, follower.former_tree = follower.former_tree, None
        if former and live.version == 0 and len(former) == len(live.vertices) - 1:
            return live.build(former)
        return live.current()

    def _pair(self, s: Any, t: Any) -> tuple[int, int]:
        slots = self._follower.numbering.slots
        if not (type(s) is int is type(t) and 0 <= s < len(slots) > t >= 0):
            s, t = self._id(s), self._id(t)
        if s == t:
            raise ValueError(f"source and target are the same vertex, {s}; a cut needs two")
        return slots[s], slots[t]

    def _slots(self, vertices: Any) -> NDArray[np.int64]:
        slots = self._follower.numbering.slot_array()
        return np.asarray(slots[id_array(vertices, self._id, len(slots))])
