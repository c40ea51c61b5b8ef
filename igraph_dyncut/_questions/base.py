"""What a host must tell about itself, and the questions about single cuts."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterable
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from igraph_dyncut._analyses.partitions import groups
from igraph_dyncut._engine.blocks import Block
from igraph_dyncut._engine.capacities import BAD_CAPACITY, Integers, Value
from igraph_dyncut._engine.checker import Checker
from igraph_dyncut._engine.stats import Stats
from igraph_dyncut._engine.upkeep import Upkeep
from igraph_dyncut._questions.mirror import Mirror, Reading


@dataclass(frozen=True)
class MinimumCut:
    """A cut's cost, the vertices on one side, and the edges that leave them.

    >>> DynamicCutTree(3, [(0, 1, 4), (1, 2, 2)]).cut(2, 0)
    MinimumCut(value=2, side={2}, edges=[(1, 2)])
    """

    value: Value
    side: set[Any]
    edges: list[Any]


class Host(ABC):
    """The part of ``cuts`` that differs between libraries. The kernel knows a vertex by its position, from 0."""

    __slots__ = ()
    _mirror: Mirror

    @abstractmethod
    def _size(self) -> Hashable:
        """A cheap look at the host, which `Mirror` compares with the one that it knows."""

    @abstractmethod
    def _read(self) -> Reading:
        """The whole host, with a row for each edge in the host's order."""

    @abstractmethod
    def _position(self, vertex: Any) -> int:
        """Of an existing vertex. Raises TypeError for what cannot be one, and ValueError for one that is missing."""

    @abstractmethod
    def _save(self) -> Callable[[], object]:
        """Returns a function that puts the host back as it is now, however often it is cut short and called again."""

    @abstractmethod
    def _as_graph(self, edges: list[tuple[int, int, Value]]) -> Any:
        """A graph of the host's library with the host's vertices, and these edges between their positions."""

    def _vertices(self, positions: Integers) -> list[Any]:
        """As the user knows them."""
        return positions.tolist()

    def _positions(self, ids: Integers) -> Integers | None:
        """The quick way for many integer vertices. None, or a position out of range, leaves them to `_position`."""
        return ids

    def _names(self, n: int) -> list[str]:
        return [str(vertex) for vertex in self._vertices(np.arange(n))]

    def _as_partition(self, membership: Integers) -> Any:
        return [set(self._vertices(part)) for part in groups(membership)]

    def _as_cut(self, value: Value, side: Integers) -> Any:
        n, table, _ = self._read()
        inside = np.zeros(n, bool)
        inside[side] = True
        crossing = table.select(inside[table.us] != inside[table.vs])
        return MinimumCut(value, set(self._vertices(side)), self._pairs(crossing.us, crossing.vs))

    def _side_of(self, cut: Any) -> Iterable[Any] | None:
        """The vertices on one side, if this is a cut that `_as_cut` made."""
        return cut.side if isinstance(cut, MinimumCut) else None

    def _pairs(self, us: Integers, vs: Integers) -> list[tuple[Any, Any]]:
        return list(zip(self._vertices(us), self._vertices(vs), strict=True))

    def _upkeep(self) -> Upkeep:
        return self._mirror.ask(self._size(), self._read)

    def _pair(self, s: Any, t: Any) -> tuple[int, int]:
        first, second = self._position(s), self._position(t)
        if first == second:
            (vertex,) = self._vertices(np.array([first]))
            raise ValueError(f"source and target are the same vertex, {vertex!r}; a cut needs two")
        return first, second

    def _many(self, vertices: Any, n: int) -> Integers:
        """The positions of one vertex or of many, in the shape that they were given in."""
        if not isinstance(vertices, np.ndarray):
            try:
                return np.array(self._position(vertices), np.int64)
            except TypeError:
                if isinstance(vertices, str) or not (
                    isinstance(vertices, Iterable) or hasattr(vertices, "__getitem__")
                ):
                    raise
            if isinstance(vertices, range):
                vertices = np.arange(vertices.start, vertices.stop, vertices.step)
            elif set(map(type, listed := list(vertices))) == {int}:
                vertices = np.array(listed)
            else:
                return np.array([self._position(vertex) for vertex in listed], np.int64)
        if vertices.dtype.kind in "iu" and vertices.size:
            found = self._positions(vertices.astype(np.int64, copy=False))
            if found is not None and found.min() >= 0 and found.max() < n:
                return found
        return np.array([self._position(vertex) for vertex in vertices.ravel().tolist()], np.int64).reshape(
            vertices.shape
        )


class CutQuestions(Host):
    """A *flow* below is one local maximum flow. Enough of them earn a tree, which then answers in microseconds."""

    __slots__ = ()

    @property
    def stats(self) -> Stats:
        """Counters of the work done so far. Reading them builds nothing.

        >>> DynamicCutTree(2).stats.updates
        0
        """
        return self._mirror.stats

    def value(self, s: Any = None, t: Any = None) -> Value:
        """The cost of a minimum cut. It takes one flow, or O(log n) on a current tree; sets always take a flow.

        Args:
            s, t: A vertex or a set of vertices each. With neither, the cut is the cheapest in the whole graph.

        >>> cuts = DynamicCutTree(4, [(0, 1, 4), (1, 2, 2), (2, 3, 3), (3, 0, 1)])
        >>> cuts.value(0, 1), cuts.value({0, 2}, {1}), cuts.value()
        (5, 6, 3)
        """
        graph = self._upkeep()
        if s is None and t is None:
            return graph.global_value()
        sources, targets = self._ends(graph, s, t)
        if len(sources) == len(targets) == 1:
            return graph.value(sources[0], targets[0])
        return graph.tightest_cut(sources, targets)[0]

    def values(self, sources: Any, targets: Any) -> NDArray[Any]:
        """`value` for many pairs, as an array. Each costs tens of nanoseconds on a current tree.

        Args:
            sources, targets: Equally many vertices, or one vertex for all pairs.

        >>> DynamicCutTree(3, [(0, 1, 4), (1, 2, 2)]).values(0, [1, 2]).tolist()
        [4, 2]
        """
        graph = self._upkeep()
        n = graph.core.vertex_count()
        firsts, seconds = self._many(sources, n), self._many(targets, n)
        if firsts.shape != seconds.shape:
            try:
                firsts, seconds = np.broadcast_arrays(firsts, seconds)
            except ValueError:
                raise ValueError(f"sources and targets differ in length: {firsts.shape} and {seconds.shape}") from None
        return graph.values(firsts.flatten(), seconds.flatten()).reshape(firsts.shape)

    def side(self, s: Any = None, t: Any = None) -> set[Any]:
        """The vertices on the side of ``s`` in a minimum cut; with no pair, the smaller side. Arguments as in `value`.

        It costs as much as `value`, and the side's size.

        >>> DynamicCutTree(3, [(0, 1, 4), (1, 2, 2)]).side(0, 2)
        {0, 1}
        """
        return set(self._vertices(self._cut(s, t)[1]))

    def cut(self, s: Any = None, t: Any = None) -> Any:
        """The cut of `side`, with its value and edges: an ``igraph.Cut`` for igraph, and a `MinimumCut` elsewhere.

        >>> DynamicCutTree(3, [(0, 1, 4), (1, 2, 2)]).cut().edges
        [(1, 2)]
        """
        return self._as_cut(*self._cut(s, t))

    def verify(self) -> None:
        """Check a proof of the whole tree against the graph's own numbers, and raise RuntimeError if it fails.

        It costs about ten builds.

        >>> DynamicCutTree(3, [(0, 1, 4), (1, 2, 2)]).verify()
        """
        graph = self._upkeep()
        tree, (n, table, _), (shift, infinity_bit, _) = graph.tree(shape_shown=False), self._read(), graph.core.scale()
        checker = Checker(n, table, tree, shift, infinity_bit, self._vertices(np.arange(n)))
        graph.core.prove(checker.confirm)
        checker.finish()

    def batch(self) -> Block:
        """A ``with`` block whose net change is taken in once, at its end or at the next question.

        >>> tree = DynamicCutTree(2, [(0, 1, 4)], eager=True)
        >>> with tree.batch():
        ...     tree.set_capacity(0, 1, 0)
        ...     tree.set_capacity(0, 1, 5)
        >>> tree.stats.updates
        1
        """
        return self._mirror.batch(self._after_batch)

    def sync(self) -> None:
        """Take in changes that were made behind the graph's back. It costs a reading of the graph.

        >>> DynamicCutTree(2).sync()
        """
        self._mirror.lose_track()
        if self._mirror.asked:
            self._upkeep()
            self._mirror.settle()

    def _after_batch(self) -> None:
        if self._mirror.asked:
            with suppress(*BAD_CAPACITY):  # the next question will say so
                self._upkeep()
        self._mirror.settle()

    def _ends(self, graph: Upkeep, s: Any, t: Any) -> tuple[list[int], list[int]]:
        """The positions on either side."""
        try:
            first, second = self._pair(s, t)
            return [first], [second]
        except TypeError:
            sources, targets = (set(self._many(end, graph.core.vertex_count()).ravel().tolist()) for end in (s, t))
        if not sources or not targets:
            raise ValueError("a cut needs a vertex on each side, and one of the sets is empty")
        if both := sources & targets:
            raise ValueError(f"vertex {self._vertices(np.array([min(both)]))[0]!r} is on both sides")
        return sorted(sources), sorted(targets)

    def _cut(self, s: Any, t: Any) -> tuple[Value, Integers]:
        graph = self._upkeep()
        if s is None and t is None:
            return graph.global_cut()
        sources, targets = self._ends(graph, s, t)
        if len(sources) == len(targets) == 1:
            return graph.cut(sources[0], targets[0])
        return graph.tightest_cut(sources, targets)
