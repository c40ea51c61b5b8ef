"""What a picture is about."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

TreeEdge = tuple[int, int, int | float]


@dataclass(frozen=True)
class Scene:
    names: Sequence[str]
    edges: NDArray[np.int64]
    tree: Sequence[TreeEdge]
    inside: NDArray[np.bool_]  # for each vertex, whether it is on the side of s
    ends: tuple[int, ...]  # s and t, or nothing

    @property
    def n(self) -> int:
        return len(self.names)

    @cached_property
    def has_cut(self) -> bool:
        return bool(self.inside.any())

    @cached_property
    def crossing(self) -> NDArray[np.bool_]:
        """For each edge, whether it is in the cut."""
        return self.inside[self.edges[:, 0]] != self.inside[self.edges[:, 1]]

    @cached_property
    def degrees(self) -> NDArray[np.intp]:
        return np.bincount(self.edges.ravel(), minlength=self.n)

    def separates(self, u: int, v: int) -> bool:
        return bool(self.inside[u] != self.inside[v])
