"""Counters of the work done."""

from dataclasses import astuple, dataclass
from typing import Any

from igraph_dyncut._kernel import Counters


class _Counter:
    """A field that lives in the kernel, which counts without a call to Python."""

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __get__(self, stats: "Stats | None", owner: type) -> int:
        return 0 if stats is None else getattr(counters_of(stats), self._name)

    def __set__(self, stats: "Stats", value: int) -> None:
        setattr(counters_of(stats), self._name, value)


@dataclass
class Stats:
    """Cumulative counters of one graph or tree. The object is live; ``copy.copy`` keeps a reading.

    Attributes:
        updates: Changes of one pair's capacity, and vertex insertions and deletions, taken in by a tree.
        cut_computations: Minimum cuts computed by any route: single flows, updates and builds.
        static_cut_computations: Cuts that a rebuild after every update would have computed.
        witness_searches: Builds, repairs and growths of stored flows.
        rebuilds: Trees built from scratch, the first included.

    >>> tree = DynamicCutTree(3, [(0, 1, 4), (1, 2, 2)], eager=True)
    >>> tree.set_capacity(0, 1, 5)
    >>> tree.stats.rebuilds, tree.stats.updates
    (1, 1)
    """

    updates: _Counter = _Counter()
    cut_computations: _Counter = _Counter()
    static_cut_computations: _Counter = _Counter()
    witness_searches: _Counter = _Counter()
    rebuilds: _Counter = _Counter()

    def __reduce__(self) -> tuple[Any, ...]:
        return Stats, astuple(self)


def counters_of(stats: Stats) -> Counters:
    if "_counters" not in vars(stats):
        vars(stats)["_counters"] = Counters()
    return vars(stats)["_counters"]
