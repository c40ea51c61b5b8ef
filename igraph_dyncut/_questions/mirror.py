"""A host's graph as the kernel knows it. A mirror holds no reference to the host, so the two make no cycle."""

import threading
from collections.abc import Callable, Hashable
from typing import Any, NamedTuple, TypeVar
from weakref import WeakSet

import numpy as np

from igraph_dyncut._analyses.clustering import CutClustering
from igraph_dyncut._engine.blocks import Block, Steps
from igraph_dyncut._engine.capacities import Table, Value
from igraph_dyncut._engine.settings import Settings
from igraph_dyncut._engine.stats import Stats
from igraph_dyncut._engine.upkeep import Upkeep
from igraph_dyncut._questions.watches import Pin, Watch, report

_Result = TypeVar("_Result")

_CLUSTERINGS_KEPT = 4  # each holds a tree of its own
UNWATCHABLE = object()  # the size of a host that can change unseen, and so is read for every question


class Reading(NamedTuple):
    """A whole host graph. ``size`` is as in `Mirror`, or `UNWATCHABLE`."""

    n: int
    table: Table
    size: Hashable


class Mirror:
    """``size`` is what a cheap look at the host, such as its counts, must show for the mirror to be in step.

    It is None while a change is under way, so whatever interrupts one leads to a fresh reading of the host.
    Adapters read these attributes, and only the mirror writes them.
    """

    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.stats = Stats()
        self.upkeep: Upkeep | None = None
        self.size: Hashable | None = None
        self.asked = False  # through `cuts`, which makes bad capacities errors
        self._following: object = None  # stands for the change under way, until something comes between
        self._batches: set[object] = set()
        self._watches: list[Watch] = []
        self._pins: WeakSet[Pin] = WeakSet()
        self._clusterings: dict[Value, CutClustering] = {}
        self._former_tree: Any = None
        self._lock = threading.RLock()  # so that threads which only ask read the host once

    # Questions

    def ask(self, size: Hashable, read: Callable[[], Reading]) -> Upkeep:
        """The kernel's graph, in step with a host of this size, for a question through ``cuts``."""
        if self.asked and self.size == size and self.upkeep:
            return self.upkeep
        with self._lock:
            upkeep = self.consult(size, read).serve()
            self.asked = True
            former, self._former_tree = self._former_tree, None
            if former:
                upkeep.adopt(former)
            return upkeep

    def consult(self, size: Hashable, read: Callable[[], Reading]) -> Upkeep:
        """The same for the host's own methods, which promise nothing about later changes."""
        with self._lock:
            return self.upkeep if self.size == size and self.upkeep else self.load(read())

    def load(self, reading: Reading) -> Upkeep:
        self.lose_track()
        if self.upkeep is None:
            upkeep = Upkeep(reading.n, reading.table, self.settings, self.stats)
            self.upkeep = upkeep.serve() if self.asked else upkeep
        else:
            self.upkeep.load(reading.n, reading.table)
        self.size = reading.size
        return self.upkeep

    def clustering(self, graph: Upkeep, alpha: Value) -> CutClustering:
        kept = self._clusterings
        kept[alpha] = clustering = kept.pop(alpha, None) or CutClustering(graph, alpha, self.stats)
        if len(kept) > _CLUSTERINGS_KEPT:
            del kept[next(iter(kept))]
        return clustering

    # Changes

    def exchange(
        self, u: int, v: int, old: Any, new: Any, size: Hashable, write: Callable[..., Any], *args: Any
    ) -> bool:
        """The usual change: one edge goes from ``old`` to ``new``, by ``write(*args)``, in a host that is in step.

        0 is no edge, and None counts 1. Returns False, with nothing done, if the numbers need more care.
        """
        assert self.upkeep is not None
        known, self.size = self.size, None
        settled = self.upkeep.core.exchange(u, v, old, new, bool(self._batches))
        if settled is None:
            self.size = known
            return False
        write(*args)
        self.size = size
        if not settled or self._watches:
            self.settle()
        return True

    def assign_by_ids(self, u: Any, v: Any, capacity: Any) -> bool:
        """The usual change of a graph with no host. Returns False, with nothing done, if it needs more care."""
        assert self.upkeep is not None
        settled = self.upkeep.core.assign_by_ids(u, v, capacity, bool(self._batches))
        if settled is False or (settled and self._watches):
            self.settle()
        return settled is not None

    def follow(self, mutate: Callable[[], _Result], tell: Callable[[Upkeep], Hashable | None]) -> _Result:
        """Any change to a host that is in step. ``tell`` passes it on, and gives the new size, or None if it cannot."""
        assert self.upkeep is not None
        upkeep, self.size = self.upkeep, None
        self._following = change = object()
        try:
            result = mutate()
        finally:
            undisturbed = self._following is change  # the user's code in an argument may have asked or changed things
            self.lose_track()
        if undisturbed:
            self.size = tell(upkeep)
        return result

    def lose_track(self) -> None:
        """The host may have changed in any way."""
        self.size = self._following = None

    def settle(self) -> None:
        """End a mutation: update the tree if that pays, and call the watches, unless a batch holds them back."""
        if self._batches or self.size is None or self.upkeep is None:
            return
        self.upkeep.settle()
        if self._watches and not self.upkeep.core.trial_depth():
            report(self._watches, lambda: None if self.size is None else self.upkeep)

    def reconfigure(self, settings: Settings, former_tree: Any = None) -> None:
        """The host is read anew. A ``former_tree`` of pairs is where the first question starts from."""
        if self.upkeep is not None and self.upkeep.core.trial_depth():
            raise RuntimeError("the settings cannot change inside what_if()")
        self.lose_track()
        if settings != self.settings:
            self.upkeep, self._clusterings = None, {}
        self.settings, self._former_tree = settings, former_tree

    def tree_to_store(self, size: Hashable) -> list[tuple[int, int]] | None:
        if self.size == size and self.upkeep and self.upkeep.core.is_current():
            return [(u, v) for u, v, _ in self.upkeep.tree().edges()]
        return self._former_tree

    # Blocks

    def batch(self, afterwards: Callable[[], object]) -> Block:
        def plan() -> Steps:
            token = object()
            return Steps(lambda: self._batches.add(token), lambda: self._batches.discard(token), afterwards)

        return Block(plan)

    def plan_what_if(self, upkeep: Upkeep, restore_host: Callable[[], object]) -> Steps:
        trial, size, pinned = upkeep.plan_trial(), self.size, {pin: pin.position for pin in self._pins}

        def undo() -> None:
            self.size = None
            restore_host()
            trial.undo()
            for pin in list(self._pins):
                pin.position = pinned[pin] if pin in pinned else upkeep.position_of(pin.kernel_id)
            self.size = size

        return Steps(trial.begin, undo)

    # Pins

    def pin(self, upkeep: Upkeep, position: int) -> Pin:
        pin = Pin(position, int(upkeep.core.ids(np.array([position]))[0]))
        self._pins.add(pin)
        return pin

    def watch(self, watch: Watch) -> None:
        self._watches.append(watch)

    def renumbering(self, moved: Callable[[int], int | None], happened: Callable[[], bool]) -> Block:
        """A block that renumbers the host's vertices. If that has ``happened`` by its end, the pins follow."""

        def plan() -> Steps:
            before = {pin: pin.position for pin in self._pins if pin.position is not None}

            def follow() -> None:
                for pin, position in before.items() if happened() else ():
                    pin.position = moved(position)

            return Steps(undo=follow)

        return Block(plan)


def after_removal(gone: list[int], n: int, fill: bool) -> Callable[[int], int | None]:
    """Where a position goes when those in ``gone`` are removed in turn, and the rest move down or ``fill`` gaps."""

    def moved(position: int) -> int | None:
        for last, removed in enumerate(gone, 1):
            if position == removed:
                return None
            if position == n - last if fill else position > removed:
                position = removed if fill else position - 1
        return position

    return moved
