"""One built tree with its network and witnesses, in the units of one grid."""

import copy
from dataclasses import dataclass, field

import numpy as np

from igraph_dyncut._backends import LocalBackend, find_backend
from igraph_dyncut._engine.answers import Answers
from igraph_dyncut._engine.capacities import Capacity, pair_ends
from igraph_dyncut._engine.cutters import NO_VERTEX, STEP_WORK, Cutter, KernelCutter, SolverCutter
from igraph_dyncut._engine.grid import Grid
from igraph_dyncut._engine.prover import Prover
from igraph_dyncut._engine.routines import Routines
from igraph_dyncut._engine.settings import Settings
from igraph_dyncut._engine.stats import Stats
from igraph_dyncut._kernel import LocalCutter, Network, Tree, Witnesses

# The most that mending witnesses may cost, in rebuilds. What is left over waits for the next update.
_PROOF_AFTER_BUILD = 3
_PROOF_AFTER_UPDATE = 1


@dataclass
class _Checkpoint:
    grid: Grid
    some_vertex: int
    units: dict[tuple[int, int], int] = field(default_factory=dict)


class Engine(Answers):
    """After an exception it is no longer ``sound``, and must be thrown away."""

    def __init__(
        self,
        vertices: list[int],
        capacities: dict[int, Capacity],
        settings: Settings,
        stats: Stats,
        former_tree: list[tuple[int, int]] | None = None,
    ) -> None:
        """Build the tree. Those edges of a ``former_tree`` that are minimum cuts are kept."""
        grid = Grid(capacities.values())
        us, vs = pair_ends(np.fromiter(capacities, np.int64, len(capacities)))
        self.network = network = Network(max(vertices, default=-1) + 1, us, vs, grid.all_units(capacities.values()))
        tree = Tree.of_pairs(network, former_tree) if former_tree else Tree.of_components(network, vertices)
        super().__init__(tree, grid)
        self._stats = stats
        self._some_vertex = vertices[0] if vertices else NO_VERTEX
        self._checkpoints: list[_Checkpoint] = []

        backend = find_backend(settings.backend)
        self.witnesses = Witnesses(network, tree) if settings.witnesses else None
        self.cutter: Cutter = (
            KernelCutter(network, tree, self.witnesses, stats)
            if type(backend) is LocalBackend
            else SolverCutter(network, tree, backend, stats)
        )
        self._prover = (
            Prover(network, self.witnesses, settings.witness_memory, self.cutter, stats) if self.witnesses else None
        )
        self._routines = Routines(network, tree, self.cutter, self._prover)

        stats.rebuilds += 1
        self.cutter.start(from_scratch=True)
        if former_tree:
            tree.draw_all_thin()
            stats.cut_computations += LocalCutter(network, tree, None).complete()
        elif not self.cutter.takes_over():
            self._routines.cut_tree()
        self._prove_all(_PROOF_AFTER_BUILD)
        self.sound = True

    def set_units(self, u: int, v: int, units: int) -> None:
        self.sound = False
        old = self._store(u, v, units)
        if self._checkpoints:
            self._checkpoints[-1].units.setdefault((u, v), old)
        if units > old:
            proven = self._routines.increase_or_insert(u, v, old, units - old)
        else:
            proven = units == old or self._routines.decrease_or_delete(u, v, old, old - units)
        if not proven:
            self._prove_all()
        self.network.work += STEP_WORK
        self.count_updates(1)
        self.sound = True

    def add_vertex(self, vertex: int) -> None:
        self.sound = False
        while self.network.vertex_count() <= vertex:
            self.network.add_vertex()
        self._routines.insert_vertex(vertex, self._some_vertex)
        if self._some_vertex == NO_VERTEX:
            self._some_vertex = vertex
        self.count_updates(1)
        self.sound = True

    def remove_vertex(self, vertex: int) -> None:
        """The vertex must have lost its edges."""
        self.sound = False
        heir = self._routines.delete_vertex(vertex)
        if self._some_vertex == vertex:
            self._some_vertex = heir
        self.count_updates(1)
        self.sound = True

    def count_updates(self, updates: int) -> None:
        self._stats.updates += updates
        self._stats.static_cut_computations += updates * ((self.network.active_count() or 1) - 1)

    def checkpoint(self) -> None:
        self.sound = False
        self._checkpoints.append(_Checkpoint(copy.copy(self.grid), self._some_vertex))
        self.tree.checkpoint()
        self.sound = True

    def rollback(self) -> None:
        """Return to the network and the very tree of the last checkpoint, with no cut computed."""
        self.sound = False
        saved = self._checkpoints.pop()
        self.grid, self._some_vertex = saved.grid, saved.some_vertex
        for u, v in saved.units:  # decreases first, so that no sum on the way back passes the limit
            self._store(u, v, min(saved.units[u, v], self.network.capacity(u, v)))
        for (u, v), units in saved.units.items():
            self._store(u, v, units)
        self.tree.rollback()
        self._prove_all()
        self.sound = True

    def _store(self, u: int, v: int, units: int) -> int:
        old = self.network.capacity(u, v)
        self.cutter.note_change(u, v)
        (self.witnesses or self.network).set_capacity(u, v, units)
        return old

    def _prove_all(self, rebuilds: int = _PROOF_AFTER_UPDATE) -> None:
        if self._prover:
            self._prover.prove(rebuilds)
