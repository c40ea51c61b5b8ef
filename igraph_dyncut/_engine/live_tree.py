"""A graph's exact capacities, and an engine that catches up with them.

The capacities are the truth. The engine is set aside while it works, so whatever goes wrong leaves no engine rather
than a wrong one, and the next question builds another.
"""

import threading
import warnings
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager

from igraph_dyncut._engine.capacities import Capacity, pair_ends, pair_key
from igraph_dyncut._engine.engine import Engine
from igraph_dyncut._engine.grid import RELATIVE_ERROR
from igraph_dyncut._engine.settings import Settings
from igraph_dyncut._engine.stats import Stats

_LOADING_WORK = 40  # what a rebuild spends in Python, per vertex and edge


class LiveTree:
    def __init__(
        self, vertices: Iterable[int], capacities: dict[int, Capacity], settings: Settings, stats: Stats
    ) -> None:
        self.vertices = set(vertices)
        self.capacities = capacities  # the positive ones, by pair key
        self.settings = settings
        self.stats = stats
        self.ready: Engine | None = None  # the engine, while it is up to date
        self.version = 0  # rises with every change
        self.work = 0  # done on updates and builds
        self.logs: list[dict[int, Capacity]] = []  # each gets the capacity that a pair had before its first change
        self._engine: Engine | None = None
        self._lag: dict[int, Capacity] = {}  # what the engine still has for pairs that changed
        self._vertex_lag: dict[int, bool] = {}  # and whether it has the vertices that came or went
        self._vertex_logs: list[dict[int, bool]] = []
        self._lock = threading.RLock()
        self._warned = False

    def set_capacity(self, key: int, capacity: Capacity) -> None:
        old = self.capacities.get(key, 0)
        self.ready = None
        self.version += 1
        if self._engine is not None:
            self._lag.setdefault(key, old)
        for log in self.logs:
            log.setdefault(key, old)
        if capacity:
            self.capacities[key] = capacity
        elif old:
            del self.capacities[key]

    def add_vertex(self, vertex: int) -> None:
        self._set_presence(vertex, True)

    def pairs_at(self, vertices: Collection[int]) -> set[int]:
        """The keys of the pairs with a capacity at any of these vertices."""
        engine, wanted = self._engine, set(vertices)
        keys = {key for key in (self._lag if engine else self.capacities) if not wanted.isdisjoint(pair_ends(key))}
        if engine:
            known = engine.network.vertex_count()
            keys.update(pair_key(u, v) for u in wanted if u < known for v in engine.network.neighbours(u))
        return {key for key in keys if key in self.capacities}

    def remove_vertices(self, vertices: Collection[int]) -> None:
        for key in self.pairs_at(vertices):
            self.set_capacity(key, 0)
        for vertex in vertices:
            self._set_presence(vertex, False)

    def reconfigure(self, settings: Settings) -> None:
        self.ready = self._engine = None
        self.version += 1
        self.settings = settings

    def catch_up(self) -> None:
        """Bring the tree up to date, if there is one."""
        with self._lock:
            engine, self._engine = self._engine, None
            if engine is None:
                return
            before = engine.network.work
            updated = self._update(engine, before)
            self.work += engine.network.work - before
            if updated:
                self._install(engine)
            else:
                del engine  # frees its memory for the next one
                self.build()

    def current(self) -> Engine:
        with self._lock:
            if self.ready is None:
                self.catch_up()
            return self.ready or self.build()

    def build(self, former_tree: list[tuple[int, int]] | None = None) -> Engine:
        with self._lock:
            self.ready = self._engine = None
            engine = Engine(sorted(self.vertices), self.capacities, self.settings, self.stats, former_tree)
            self.work += engine.network.work
            self._install(engine)
            return engine

    def rebuild_work(self, engine: Engine) -> int:
        proofs = 2 if self.settings.witnesses else 1
        return proofs * engine.cutter.rebuild_work() + _LOADING_WORK * engine.network.size()

    @contextmanager
    def trial(self) -> Iterator[None]:
        """Changes in this block are taken back at its end, and the tree is the one from before."""
        engine = self.current()
        log: dict[int, Capacity] = {}
        vertex_log: dict[int, bool] = {}
        logs, vertex_logs = self.logs, self._vertex_logs
        engine.checkpoint()
        try:
            self.logs, self._vertex_logs = [*logs, log], [*vertex_logs, vertex_log]
            yield
        finally:
            with self._lock:
                self.ready = self._engine = None
                self.logs, self._vertex_logs = [other for other in self.logs if other is not log], vertex_logs
                for vertex, present in vertex_log.items():
                    self._set_presence(vertex, present)
                for key, capacity in log.items():
                    self.set_capacity(key, capacity)
                if engine.sound:
                    engine.rollback()
                    self._install(engine)

    def _set_presence(self, vertex: int, present: bool) -> None:
        self.ready = None
        self.version += 1
        for log in (self._vertex_lag, *self._vertex_logs):
            log.setdefault(vertex, vertex in self.vertices)
        if present:
            self.vertices.add(vertex)
        else:
            self.vertices.discard(vertex)

    def _install(self, engine: Engine) -> None:
        self._lag.clear()
        self._vertex_lag.clear()
        self.ready = self._engine = engine
        if engine.grid.inaccurate_count and not self._warned:
            self._warned = True
            warnings.warn(
                f"the capacities span too wide a range: values that rest on the smallest ones may be off by more than "
                f"{RELATIVE_ERROR} of themselves",
                RuntimeWarning,
                stacklevel=2,
            )

    def _update(self, engine: Engine, start: int) -> bool:
        """Apply the net change. Returns False where a rebuild is needed, or has become the cheaper way."""
        if self._vertex_lag:
            for vertex, known in self._vertex_lag.items():
                if not known and vertex in self.vertices:
                    engine.add_vertex(vertex)
        if len(self._lag) > 1:
            self._lag = {key: old for key, old in self._lag.items() if self.capacities.get(key, 0) != old}
        done = 0
        for key, old in self._lag.items():
            new = self.capacities.get(key, 0)
            if new != old:
                units = engine.grid.change(old, new)
                if units is None or (done and self._rebuild_is_cheaper(engine, engine.network.work - start, done)):
                    engine.count_updates(len(self._lag) - done)
                    return False
                u, v = pair_ends(key)
                engine.set_units(u, v, units)
                done += 1
        if self._vertex_lag:
            for vertex, known in self._vertex_lag.items():
                if known and vertex not in self.vertices:
                    engine.remove_vertex(vertex)
        return True

    def _rebuild_is_cheaper(self, engine: Engine, work: int, done: int) -> bool:
        # The first few updates say little about the rest, so they are taken to be cheap until they add up.
        return work * (len(self._lag) - done) > self.rebuild_work(engine) * max(done, 8)
