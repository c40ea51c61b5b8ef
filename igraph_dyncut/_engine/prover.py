"""Keeps the witnesses within their bounds on work and memory."""

from igraph_dyncut._engine.cutters import Cutter
from igraph_dyncut._engine.stats import Stats
from igraph_dyncut._kernel import Network, Witnesses

_BASE_MEMORY = 64 << 20
_MEMORY_PER_ITEM = 1 << 10  # for each vertex and edge


class Prover:
    def __init__(
        self, network: Network, witnesses: Witnesses, memory: int | None, cutter: Cutter, stats: Stats
    ) -> None:
        self.witnesses = witnesses
        self._network = network
        self._memory = None if memory is None else int(memory)
        self._cutter = cutter
        self._stats = stats

    def prove(self, rebuilds: float = 0.5) -> bool:
        """Mend the witnesses with at most this many rebuilds' work. Returns whether they prove the whole tree."""
        memory = _BASE_MEMORY + _MEMORY_PER_ITEM * self._network.size() if self._memory is None else self._memory
        unproven = self.witnesses.prove(int(rebuilds * self._cutter.rebuild_work()), memory)
        self._stats.witness_searches += self.witnesses.take_searches()
        return not unproven
