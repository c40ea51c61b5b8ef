"""Counters of the work done."""

from dataclasses import dataclass


@dataclass(slots=True)
class Stats:
    """Cumulative counters of one graph or tree. The object is live; ``copy.copy`` keeps a reading.

    Attributes:
        updates: Changes of one pair's capacity, and vertex insertions and deletions, taken in by a tree.
        cut_computations: Minimum cuts computed by any route, those of the first build included.
        static_cut_computations: Cuts that a rebuild after every update would have computed.
        witness_searches: Builds, repairs and growths of stored flows.
        rebuilds: Trees built from scratch, the first included.
    """

    updates: int = 0
    cut_computations: int = 0
    static_cut_computations: int = 0
    witness_searches: int = 0
    rebuilds: int = 0
