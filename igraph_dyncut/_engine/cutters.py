"""Where the paper's routines get their minimum cuts from: the kernel itself, or a backend's solver."""

from collections.abc import Iterable
from typing import Protocol

from igraph_dyncut._backends import Backend, Solver
from igraph_dyncut._engine.stats import Stats
from igraph_dyncut._kernel import Contraction, LocalCutter, Network, Tree, Witnesses

NO_VERTEX = -1

# Work is counted in arcs scanned by the kernel, which unlike time is the same in every run. These are rough rates.
STEP_WORK = 300  # one step of a routine in Python
LIBRARY_CUT_WORK = 20  # a library's maximum flow, per vertex and edge
_SMALL_WORK = 50_000  # too little to be worth a change of plan


class Cutter(Protocol):
    def cut(self, edge: int, pivot: int = NO_VERTEX) -> tuple[int, list[int]]:
        """The value and one side of a minimum cut between the ends of a thin edge.

        Subtrees around ``pivot``, or without it around the edge's node, need not be split.
        The side may be missing if the edge's own cut is minimal.
        """

    def note_change(self, u: int, v: int) -> None:
        """The network's capacity between two vertices is about to change."""

    def rebuild_work(self) -> int:
        """About how much work a tree from scratch takes."""

    def start(self, from_scratch: bool = False) -> None:
        """A routine is about to ask for cuts."""

    def takes_over(self) -> bool:
        """Finish the whole tree and return True, if that has become cheaper than going on step by step."""


class KernelCutter:
    def __init__(self, network: Network, tree: Tree, witnesses: Witnesses | None, stats: Stats) -> None:
        self._network = network
        self._kernel = LocalCutter(network, tree, witnesses)
        self._stats = stats
        self._work_per_item = 20
        self._deadline = 0

    def cut(self, edge: int, pivot: int = NO_VERTEX) -> tuple[int, list[int]]:
        self._stats.cut_computations += 1
        self._network.work += STEP_WORK
        return self._kernel.cut(edge)

    def note_change(self, u: int, v: int) -> None:
        """The kernel reads the network itself."""

    def rebuild_work(self) -> int:
        return _SMALL_WORK + self._work_per_item * self._network.size()

    def start(self, from_scratch: bool = False) -> None:
        self._deadline = 0 if from_scratch else self._network.work + self.rebuild_work() // 2

    def takes_over(self) -> bool:
        before = self._network.work
        if before < self._deadline:
            return False
        self._stats.cut_computations += self._kernel.complete()
        measured = (self._network.work - before) // max(1, self._network.size())
        self._work_per_item = max(self._work_per_item, measured)
        return True


class SolverCutter:
    # Shrinking pays when it leaves at most this share of the graph, and the graph is not tiny.
    contraction_share = 0.5
    contraction_size = 100

    def __init__(self, network: Network, tree: Tree, backend: Backend, stats: Stats) -> None:
        self._network = network
        self._tree = tree
        self._backend = backend
        self._stats = stats
        self._solver: Solver | None = None
        self._solver_vertices = 0
        self._solver_lag: dict[tuple[int, int], int] = {}  # what the solver still has for pairs that changed
        self._whole_graph_cuts = 0  # still to come before shrinking is tried again

    def cut(self, edge: int, pivot: int = NO_VERTEX) -> tuple[int, list[int]]:
        u, v, _ = self._tree.edge(edge)
        self._stats.cut_computations += 1
        shrunk = self._shrink(edge, pivot)
        if shrunk is None:
            value, answer = self._current_solver().min_cut(u, v)
            side = self._vertices(answer, self._network.vertex_count())
        else:
            value, answer = self._backend.solver(shrunk.size(), shrunk.edges()).min_cut(
                shrunk.label(u), shrunk.label(v)
            )
            side = shrunk.expand(self._vertices(answer, shrunk.size()))
        size = self._network.size() if shrunk is None else shrunk.size() + shrunk.edge_count()
        self._network.work += STEP_WORK + LIBRARY_CUT_WORK * size
        cost = self._network.cut_cost(side)
        if (u in side) == (v in side) or cost != value:
            raise RuntimeError(f"backend {self._backend!r} gave a side that is no cut of value {value} for its pair")
        return cost, side

    def note_change(self, u: int, v: int) -> None:
        if self._solver is not None:
            self._solver_lag.setdefault((u, v) if u < v else (v, u), self._network.capacity(u, v))
            if len(self._solver_lag) > 100 + self._network.edge_count():
                self._solver = None

    def rebuild_work(self) -> int:
        return _SMALL_WORK + self._network.active_count() * LIBRARY_CUT_WORK * self._network.size()

    def start(self, from_scratch: bool = False) -> None:
        self._whole_graph_cuts = 0

    def takes_over(self) -> bool:
        return False

    def _shrink(self, edge: int, pivot: int) -> Contraction | None:
        vertices, edges = self._network.vertex_count(), self._network.edge_count()
        self._whole_graph_cuts -= 1
        if vertices + edges < self.contraction_size or self._whole_graph_cuts >= 0:
            return None
        shrunk = Contraction(self._network, self._tree, edge, pivot)
        if shrunk.size() + shrunk.edge_count() <= self.contraction_share * (vertices + edges):
            return shrunk
        self._whole_graph_cuts = 3  # the next cuts are most likely in the same large node
        return None

    def _current_solver(self) -> Solver:
        if self._solver is None or self._solver_vertices != self._network.vertex_count():
            self._solver_vertices = self._network.vertex_count()
            self._solver = self._backend.solver(self._solver_vertices, self._network.edges())
        else:
            for (u, v), known in self._solver_lag.items():
                if (capacity := self._network.capacity(u, v)) != known:
                    self._solver.set_capacity(u, v, capacity)
        self._solver_lag.clear()
        return self._solver

    def _vertices(self, answer: Iterable[int], n: int) -> list[int]:
        side = list(set(answer))
        if side and not 0 <= min(side) <= max(side) < n:
            raise RuntimeError(f"backend {self._backend!r} gave a side with a vertex outside 0 to {n - 1}")
        return side
