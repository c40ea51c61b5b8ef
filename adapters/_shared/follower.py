"""Keeps a live tree in step with a host graph. It holds no reference to that graph, so the two make no cycle."""

import threading
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from igraph_dyncut._analyses.clustering import CutClustering
from igraph_dyncut._engine.capacities import Capacity, Change, check_total, exchange, pair_key, sum_by_pair, to_capacity
from igraph_dyncut._engine.live_tree import LiveTree
from igraph_dyncut._engine.settings import Settings
from igraph_dyncut._engine.stats import Stats
from igraph_dyncut.adapters._shared.numbering import Numbering
from igraph_dyncut.adapters._shared.watches import Watch, report

BAD_CAPACITY = (TypeError, ValueError, OverflowError)
SUBJECT = "the capacity of edge {} ({}-{})"

Edit = tuple[
    int, int, int, Any, Any
]  # an edge's id and ends, and its old and new attribute value; 0 where it is absent
Judged = tuple[list[Change], int]  # changes between host ids, and the total of check_total after them


def judge_edges(edges: Iterable[tuple[int, int, int, Any]]) -> Judged:
    """Judge a whole graph's edges ``(id, u, v, value)``."""
    changes: list[Change] = [
        (u, v, 0, 1 if value is None else to_capacity(value, SUBJECT, edge, u, v)) for edge, u, v, value in edges
    ]
    return changes, check_total(0, changes)


class Follower:
    """A mutation clears ``synced`` before it touches the host, and sets it again once the tree has the change.

    Whatever interrupts it thus leads to a fresh comparison with the host.
    """

    # Class-level defaults keep a graph that nobody asks about cheap.
    live: LiveTree | None = None
    numbering: Numbering
    watches: list[Watch]
    clusterings: dict[Capacity, CutClustering]
    synced = False
    asked = False  # by the user through g.cuts, which makes bad capacities errors
    edge_count = 0
    batches = 0
    trials = 0
    former_tree: list[tuple[int, int]] | None = None  # from a pickle
    _total = 0

    def __init__(self, capacity: str | None, settings: Settings) -> None:
        self.capacity = capacity
        self.settings = settings
        self.stats = Stats()
        self.reading = threading.RLock()  # so that threads which only ask read the host once

    def load(self, vertex_count: int, judged: Judged) -> LiveTree:
        """Take in the host as it is now. The tree catches up with the difference later."""
        self.synced = False
        edges, self._total = judged
        if self.live is None:
            self.numbering, self.watches, self.clusterings = Numbering(), [], {}
            self.live = LiveTree(self.numbering.append(vertex_count), sum_by_pair(edges), self.settings, self.stats)
        else:
            self._load_difference(self.live, vertex_count, edges)
        self.edge_count = len(edges)
        self.synced = True
        return self.live

    def judge(self, edits: Iterable[Edit]) -> Judged:
        changes: list[Change] = []
        for edge, u, v, old, new in edits:
            new = 1 if new is None else to_capacity(new, SUBJECT, edge, u, v)
            try:
                changes.append((u, v, 1 if old is None else to_capacity(old), new))
            except BAD_CAPACITY:  # written behind the graph's back
                changes.append((u, v, -1, new))
        return changes, check_total(self._total, changes)

    def record(self, judged: Judged, edge_count: int) -> bool:
        """Take in changes that the host has made. Returns False if they do not fit what was known of the host."""
        assert self.live is not None
        live, slots = self.live, self.numbering.slots
        changes, self._total = judged
        self.edge_count = edge_count
        for u, v, old, new in changes:
            if u != v and old != new:
                key = pair_key(slots[u], slots[v])
                known = live.capacities.get(key, 0)
                if not 0 <= old <= known:
                    return False
                live.set_capacity(key, exchange(known, old, new))
        return True

    def add_vertices(self, count: int) -> None:
        assert self.live is not None
        for slot in self.numbering.append(count):
            self.live.add_vertex(slot)

    def remove_vertices(self, ids: Collection[int], fill_from_end: bool = False) -> None:
        assert self.live is not None
        self.live.remove_vertices(self.numbering.remove(ids, fill_from_end))

    def finish(self) -> None:
        """End a mutation: update the tree and call the watches, unless a batch holds them back."""
        if self.batches or not self.synced or self.live is None:
            return
        self.live.catch_up()
        if self.watches and not self.trials:
            report(self.watches, self.live)

    def reconfigure(self, capacity: str | None, settings: Settings) -> None:
        if self.trials:
            raise RuntimeError("the settings cannot change inside what_if()")
        self.synced = False
        if self.live is not None and settings != self.settings:
            self.live.reconfigure(settings)
            while self.clusterings:
                self.clusterings.popitem()[1].close()
        self.capacity, self.settings = capacity, settings

    @contextmanager
    def trial(self, restore_host: Callable[[], None]) -> Iterator[None]:
        """At the block's end, put the host, the numbering and the tree back."""
        assert self.live is not None
        restore_numbering, total, edge_count = self.numbering.save(), self._total, self.edge_count
        restored = False
        try:
            with self.live.trial():
                self.trials += 1
                try:
                    yield
                finally:
                    self.trials -= 1
                    restore_host()
                    self.synced = False
                    restore_numbering()
                    self._total, self.edge_count = total, edge_count
                    restored = True
        finally:
            self.synced = restored and self.live.ready is not None

    def _load_difference(self, live: LiveTree, vertex_count: int, edges: list[Change]) -> None:
        self.numbering.resize(vertex_count)
        slots = self.numbering.slots
        capacities = sum_by_pair((slots[u], slots[v], 0, capacity) for u, v, _, capacity in edges)
        for slot in set(slots) - live.vertices:
            live.add_vertex(slot)
        for key in live.capacities.keys() - capacities.keys():
            live.set_capacity(key, 0)
        for key, capacity in capacities.items():
            if live.capacities.get(key) != capacity:
                live.set_capacity(key, capacity)
        if gone := live.vertices.difference(slots):
            live.remove_vertices(gone)
