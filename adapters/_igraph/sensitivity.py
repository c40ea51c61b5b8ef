"""The object that ``g.cuts.sensitivity`` returns."""

from typing import Any

from igraph_dyncut._analyses.sensitivity import Extremes
from igraph_dyncut._engine.answers import Value
from igraph_dyncut._engine.capacities import from_capacity, to_capacity
from igraph_dyncut.adapters._shared.numbering import Pin
from igraph_dyncut.adapters._shared.queries import Queries


class Sensitivity:
    """Connectivity as a function of the total capacity between two vertices. It stays current as the graph changes."""

    def __init__(self, cuts: Queries, u: Pin, v: Pin) -> None:
        self._cuts = cuts
        self._ends = u, v
        self._known: tuple[int, Extremes] | None = None
        self._extremes()

    def value(self, s: Any, t: Any, capacity: Any) -> Value:
        """What ``g.cuts.value(s, t)`` would be at that capacity."""
        return self._extremes().value(*self._cuts._pair(s, t), from_capacity(to_capacity(capacity, "the capacity")))

    def saturation(self, s: Any, t: Any) -> Value:
        """The capacity past which a pair gains no more: 0 if it never gains, and inf if it always does."""
        return self._extremes().saturation(*self._cuts._pair(s, t))

    def _extremes(self) -> Extremes:
        live, follower = self._cuts._ask(), self._cuts._follower
        u, v = (pin.slot for pin in self._ends)
        if u is None or v is None or u == v:
            raise ValueError("a vertex of this sensitivity's edge has been deleted or merged")
        if self._known is None or self._known[0] != live.version:
            self._cuts._engine()
            follower.synced = False  # until the trials are known to have been taken back
            extremes = Extremes(live, u, v)
            follower.synced = True
            self._known = live.version, extremes
        return self._known[1]
