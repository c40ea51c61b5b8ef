"""What a picture is about."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from igraph_dyncut._engine.lazy import cached_property

TreeEdge = tuple[int, int, int | float]
Floats = NDArray[np.float64]

MOST_DOTS = 300  # past this many vertices in view, only their edges are drawn


class Bundle(NamedTuple):
    """The edges of a cut between one pair of vertices. ``inner`` is on the side of s."""

    inner: int
    outer: int
    capacities: list[float]


@dataclass(frozen=True)
class Scene:
    """A vertex is its position in ``names``.

    Attributes:
        edges: The graph, as an m x 2 array. Parallel edges have a row each.
        tree: The cut tree. It spans all vertices. The map of a cut among more than `MOST_DOTS` does not use it.
        side: Either side of the cut to show; empty for none.
        ends: s and t, if the cut is known to be a minimum cut between them.
        given_unit: What the capacities measure, if that is known.
        coordinates: The vertices' own, as an n x 2 array.
    """

    names: Sequence[str]
    edges: NDArray[np.int64]
    capacities: Floats
    tree: Sequence[TreeEdge]
    side: Sequence[int] = ()
    ends: tuple[int, ...] = ()
    given_unit: str | None = None
    coordinates: Floats | None = None

    @property
    def n(self) -> int:
        return len(self.names)

    @property
    def has_cut(self) -> bool:
        return len(self.side) > 0

    @cached_property
    def is_unweighted(self) -> bool:
        return bool((self.capacities == 1).all())

    @property
    def unit(self) -> str:
        if not self.given_unit:
            return "edges" if self.is_unweighted else "capacity"
        bracketed = re.fullmatch(r".+ [(\[](.+)[)\]]", self.given_unit)  # as in a column's title, "Rating (MW)"
        return bracketed[1] if bracketed else self.given_unit

    @cached_property
    def inside(self) -> NDArray[np.bool_]:
        """For each vertex, whether it is on the side of s."""
        given = np.isin(np.arange(self.n), self.side)
        return ~given if self.ends and not given[self.ends[0]] else given

    @cached_property
    def crossing(self) -> NDArray[np.bool_]:
        """For each edge, whether it is in the cut."""
        return self.inside[self.edges[:, 0]] != self.inside[self.edges[:, 1]]

    @cached_property
    def bundles(self) -> list[Bundle]:
        """The cut, from its largest part down."""
        found = defaultdict(list)
        for (u, v), capacity in zip(
            self.edges[self.crossing].tolist(), self.capacities[self.crossing].tolist(), strict=True
        ):
            found[(u, v) if self.inside[u] else (v, u)].append(capacity)
        return sorted((Bundle(u, v, each) for (u, v), each in found.items()), key=lambda one: -sum(one.capacities))

    @cached_property
    def value(self) -> float:
        return sum(self.capacities[self.crossing].tolist())

    @cached_property
    def degrees(self) -> NDArray[np.intp]:
        return np.bincount(self.edges.ravel(), minlength=self.n)

    def separates(self, u: int, v: int) -> bool:
        return bool(self.inside[u] != self.inside[v])
