"""What a finished tree can tell, in the user's numbers."""

import copy
from typing import Any

import numpy as np
from numpy.typing import NDArray

from igraph_dyncut._engine.grid import Grid
from igraph_dyncut._kernel import Tree

Value = int | float
TreeEdge = tuple[int, int, Value]


class Answers:
    def __init__(self, tree: Tree, grid: Grid) -> None:
        self.tree = tree
        self.grid = grid

    def value(self, s: int, t: int) -> Value:
        return self.grid.value(self.tree.value(s, t))

    def values(self, sources: NDArray[np.int64], targets: NDArray[np.int64]) -> NDArray[Any]:
        """The values of pairs of vertices, in arrays that are broadcast against each other."""
        try:
            sources, targets = np.broadcast_arrays(sources, targets)
        except ValueError:
            raise ValueError(f"sources and targets differ in length: {sources.shape} and {targets.shape}") from None
        same = np.flatnonzero(sources == targets)
        if same.size:
            raise ValueError(f"pair {same[0]} has the same vertex as source and target; a cut needs two")
        units = np.empty(sources.size, np.int64)
        self.tree.values(sources.flatten(), targets.flatten(), units)
        return self.grid.values(units).reshape(sources.shape)

    def edges(self) -> list[TreeEdge]:
        return [(u, v, self.grid.value(units)) for u, v, units in self.tree.edges()]

    def frozen(self) -> "Answers":
        """A copy that later updates leave alone."""
        return Answers(self.tree.copy(), copy.copy(self.grid))
