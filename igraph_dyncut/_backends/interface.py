"""The strategy interface for minimum cuts."""

from collections.abc import Iterable
from typing import Protocol, runtime_checkable


class Solver(Protocol):
    """Minimum cuts in one undirected graph, which it keeps between calls.

    Capacities are Python integers that sum to less than 2**62, and answers must be exact.
    """

    def set_capacity(self, u: int, v: int, capacity: int, /) -> None:
        """Insert or change the edge between ``u < v``; capacity 0 deletes it."""

    def min_cut(self, source: int, target: int, /) -> tuple[int, Iterable[int]]:
        """Return the value of any minimum cut between two vertices, and the vertices on the source's side."""


@runtime_checkable
class Backend(Protocol):
    """Makes solvers. One backend may serve many graphs at once, so a graph's state belongs in its solver."""

    def solver(self, n: int, edges: list[tuple[int, int, int]], /) -> Solver:
        """Return a solver for the vertices ``0 .. n - 1`` and edges ``(u, v, capacity)``.

        Each edge has ``u < v`` and a positive capacity, and no pair occurs twice.
        """
