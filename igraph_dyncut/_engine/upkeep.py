"""One graph in the kernel, and the Python that its tree needs: the paper's routines and the backend."""

import threading
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from igraph_dyncut._backends import find_backend
from igraph_dyncut._engine import routines
from igraph_dyncut._engine.blocks import Block, Steps
from igraph_dyncut._engine.capacities import Integers, Table, Value
from igraph_dyncut._engine.cutters import Cutter, KernelCutter, SolverCutter
from igraph_dyncut._engine.progress import ProgressBar
from igraph_dyncut._engine.settings import Settings
from igraph_dyncut._engine.stats import Stats, counters_of
from igraph_dyncut._kernel import OutOfScale, Routine, Setup, Way, new_core

if TYPE_CHECKING:
    from igraph_dyncut._kernel import Core

_Result = TypeVar("_Result")


class Tree(NamedTuple):
    """``vertices`` are in preorder. All but the first have an entry in ``parents`` and in ``values``."""

    vertices: Integers
    parents: Integers
    values: list[Value]

    def edges(self) -> list[tuple[int, int, Value]]:
        return list(zip(self.vertices[1:].tolist(), self.parents.tolist(), self.values, strict=True))


class Upkeep:
    """Vertices are positions from 0. The kernel decides when the tree catches up; see ``kernel/engine/policy.hpp``."""

    # Tests set these, to force the policy's hand.
    way = Way.CHEAPEST
    patience: int | None = None

    def __init__(self, n: int, table: Table, settings: Settings, stats: Stats) -> None:
        self.settings = settings
        by_solver, counters = settings.by_solver, counters_of(stats)
        setup = Setup(counters, by_solver, settings.witnesses, settings.witness_memory, self.way, self.patience)
        self.core = new_core(n, table, setup)
        self._cutter: Cutter = SolverCutter(find_backend(settings.backend)) if by_solver else KernelCutter()
        self._lock = threading.RLock()  # a routine takes many calls, and threads that only ask may start one
        self._global_cut: tuple[int, tuple[Value, Integers]] | None = None

    def serve(self) -> "Upkeep":
        """The user wants this tree for its own sake, so the settings may make it eager."""
        self.core.set_eager(self.settings.eager or self.settings.by_solver)
        return self

    def change(self, edit: Callable[["Core"], _Result]) -> _Result:
        """Run one of the kernel's changes, on another scale if its numbers need that. `settle` should follow."""
        while True:
            try:
                return edit(self.core)
            except OutOfScale:
                self.core = self.core.rescaled()

    def load(self, n: int, table: Table) -> None:
        """Become this graph: by the difference, or anew if that is large."""
        with self._lock:  # hosts that cannot be watched are loaded for each question, by any thread
            if not self.change(lambda core: core.merge(n, table)):
                self.core = new_core(n, table, self.core.setup())

    def settle(self) -> None:
        """End a mutation. The tree catches up now if that pays."""
        with self._lock:
            if self.core.bloated():
                self._compact()
            self._advance(self.core.maintain)

    def current(self) -> "Core":
        """The kernel, with its tree up to date."""
        if not self.core.is_current():
            with self._lock:
                self._advance(self.core.catch_up)
        return self.core

    def adopt(self, former_tree: Any, position: Callable[[Any], int] = int) -> None:
        """Start from a stored tree's pairs. Its minimum cuts are kept; what is no tree of this graph is ignored."""
        try:
            pairs = [(position(u), position(v)) for u, v in former_tree]
            if pairs:
                self.core.adopt(pairs)
        except (TypeError, ValueError):
            pass

    def position_of(self, kernel_id: int) -> int | None:
        found = np.flatnonzero(self.core.ids(np.arange(self.core.vertex_count())) == kernel_id)
        return int(found[0]) if len(found) else None

    def trial(self) -> Block:
        """Changes in this block are taken back at its end, and a tree that was current is the one from before."""
        return Block(self.plan_trial)

    def plan_trial(self) -> Steps:
        depth = self.core.trial_depth()
        return Steps(lambda: self.core.begin_trial(), lambda: self.core.end_trial(depth))

    def value(self, s: int, t: int) -> Value:
        return self._answer(lambda core: core.value(s, t))

    def values(self, sources: Integers, targets: Integers) -> NDArray[Any]:
        return self._answer(lambda core: core.values(sources, targets, False))

    def cut(self, s: int, t: int) -> tuple[Value, Integers]:
        return self._answer(lambda core: core.cut(s, t))

    def tightest_cut(self, sources: list[int], targets: list[int]) -> tuple[Value, Integers]:
        """The minimum cut between two sets that has the fewest vertices with the sources. It always takes a flow."""
        return self.core.tightest_cut(sources, targets)

    def global_value(self) -> Value:
        core = self.core
        return core.lowest_value() if core.is_current() else self.global_cut()[0]

    def global_cut(self) -> tuple[Value, Integers]:
        """The value and the smaller side. It is the same cut until the graph changes, whether or not a tree comes."""
        version, n = self.core.version(), self.core.vertex_count()
        if self._global_cut is None or self._global_cut[0] != version:
            value, side = self._answer(lambda core: core.global_cut())
            self._global_cut = version, (value, side if 2 * len(side) <= n else np.delete(np.arange(n), side))
        return self._global_cut[1]

    def mean(self) -> float:
        return self.current().mean()

    def tree(self, *, shape_shown: bool = True) -> Tree:
        """Once its shape is shown, the next single change keeps every cut that it can."""
        return Tree(*self.current().tree(shape_shown))

    def _answer(self, ask: Callable[["Core"], _Result | None]) -> _Result:
        """The kernel gives None where the tree should catch up first."""
        if (answer := ask(self.core)) is None and (answer := ask(self.current())) is None:
            raise RuntimeError("the graph was changed during a question about it")
        return answer

    def _advance(self, start: Callable[[routines.Progress | None], bool]) -> None:
        core, bar = self.core, ProgressBar() if self.settings.progress else None
        try:
            done = start(bar)
            while not done:
                self._run_task(core, bar)
                done = core.catch_up(bar)
        except BaseException:
            core.abandon_task()
            raise
        finally:
            if bar:
                bar.close()

    def _run_task(self, core: "Core", progress: routines.Progress | None) -> None:
        routine, b, d = core.begin_task()
        self._cutter.start(core)
        if routine is Routine.DECREASE:
            routines.decrease_or_delete(core, self._cutter, b, d)
        elif routine is Routine.INCREASE:
            routines.increase_or_insert(core, self._cutter, b, d)
        else:
            routines.cut_tree(core, self._cutter, progress)
        core.finish_task()

    def _compact(self) -> None:
        """Give back the memory of vertices and edges that have gone."""
        old, n = self.core, self.core.vertex_count()
        core = new_core(n, old.table(), old.setup())
        core.rename(old.ids(np.arange(n)), old.next_id())
        self.core = core
