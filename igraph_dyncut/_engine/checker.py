"""Checks a proof that a tree is a cut tree, in exact integers and with none of the kernel's code.

Each tree edge's own cut bounds its ends' connectivity from above. From below, vertices with one or two neighbours are
bounded by a formula, and the rest by flows. docs/design.md shows why a flow may end at any vertex that earlier flows,
of no less value, tie to its target.
"""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple, NoReturn

import numpy as np
from numpy.typing import NDArray

from igraph_dyncut._engine.capacities import Integers, Table, Value
from igraph_dyncut._engine.forests import Joins, meeting_points
from igraph_dyncut._engine.upkeep import Tree
from igraph_dyncut._kernel import prove


class Links(NamedTuple):
    """Pairs of vertices, each with a number of units: as int64 if all sums fit, and else as Python's integers."""

    us: Integers
    vs: Integers
    units: NDArray[Any]

    def select(self, rows: NDArray[Any]) -> "Links":
        return Links(self.us[rows], self.vs[rows], self.units[rows])

    def dearest_first(self) -> "Links":
        """Without those of 0."""
        return self.select(np.argsort(-self.units, kind="stable")[: np.count_nonzero(self.units)])

    def least_between(self, n: int, us: Integers, vs: Integers) -> NDArray[Any]:
        """The least link on the best way between each two vertices; 0 if there is none."""
        links = self.dearest_first()
        return np.append(links.units, np.zeros(1, links.units.dtype))[Joins(n, links.us, links.vs).when(us, vs)]


class Checker:
    """Takes the graph and the tree. Each of its claims then needs a flow, by `confirm`, before `finish`.

    Any fault raises RuntimeError. Units are ``2**-shift``, and an infinite capacity is ``2**infinity_bit`` of them.
    """

    def __init__(
        self, n: int, graph: Table, tree: Tree, shift: int, infinity_bit: int, names: Sequence[object]
    ) -> None:
        self._n, self._names, self._shift, self._infinity = n, names, shift, 1 << infinity_bit
        graph = graph.select(graph.us != graph.vs)
        units = self._in_units(graph)
        self._bits = sum(units).bit_length()
        self._dtype = np.int64 if self._bits <= 62 else object
        self._tree = self._cuts(tree, Links(graph.us, graph.vs, np.array(units, self._dtype)))
        for u, v, value, cost in zip(*self._tree[:2], tree.values, self._tree.units.tolist(), strict=True):
            if value != (number := self._in_numbers(cost, whole=type(value) is int)):
                self._refuse(u, v, f"has the value {value}, but its two sides cost {number}")

        self._edges, self._bounds = self._reduce(graph, units)
        home = list(range(n))  # the remaining vertex that each one goes with
        for vertex, neighbour in zip(self._bounds.us[::-1].tolist(), self._bounds.vs[::-1].tolist(), strict=True):
            home[vertex] = home[neighbour]
        homes = np.array(home, np.int64)
        apart = np.flatnonzero(homes[self._tree.us] != homes[self._tree.vs])
        # Equal claims are shuffled, which keeps their flows short.
        self._claimants = self._tree.select(np.random.default_rng(0).permutation(apart)).dearest_first()
        self._claims = Links(homes[self._claimants.us], homes[self._claimants.vs], self._claimants.units)
        self._ties = Joins(n, self._claims.us, self._claims.vs)
        self._unproven = self._ties.needed.copy()

    def run(self) -> None:
        """With flows from the kernel."""
        edges, claims = ((us, vs, units.tolist()) for us, vs, units in (self._edges, self._claims))
        prove(self._bits, self._n, edges, claims, self.confirm)
        self.finish()

    def confirm(self, claims: Integers, edges: Integers, amounts: list[int]) -> None:
        """Whole flows. That of ``claims[i]`` sends ``amounts[i]`` along ``edges[i]`` of the reduced graph."""
        if not len(claims):
            return
        self._refuse_claims(claims[~self._unproven[claims]], "has a flow that belongs to no cut of the tree")
        used, sent = self._edges.select(edges), np.array(amounts, self._dtype)
        self._refuse_claims(claims[(sent > used.units) | (sent < -used.units)], "has a flow that exceeds a capacity")
        uses = np.sort(claims * len(self._edges.us) + edges % len(self._edges.us))
        self._refuse_claims(uses[1:][np.diff(uses) == 0] // len(self._edges.us), "has a flow that uses an edge twice")

        places = np.concatenate((claims * self._n + used.us, claims * self._n + used.vs))
        places, kept = _sum_by_key(places, np.concatenate((-sent, sent)))
        (steps, vertices), kept = np.divmod(places[kept != 0], self._n), kept[kept != 0]
        sends, takes = (self._ties.when(vertices, ends[steps]) < steps for ends in self._claims[:2])
        counts = sends | (~takes & (kept > 0))
        steps, lost = _sum_by_key(steps[counts], kept[counts])
        for at in np.flatnonzero(-lost < self._claims.units[steps])[:1]:
            self._fall_short(self._claimants, steps[at], max(-lost[at], 0))
        self._unproven[steps] = False

    def finish(self) -> None:
        self._refuse_claims(np.flatnonzero(self._unproven), "has no flow to prove it")
        proven = Links(*map(np.concatenate, zip(self._claims, self._bounds, strict=True)))
        least = proven.least_between(self._n, self._tree.us, self._tree.vs)
        for at in np.flatnonzero(least < self._tree.units)[:1]:
            self._fall_short(self._tree, at, least[at])

    def _refuse(self, u: int, v: int, fault: str) -> NoReturn:
        raise RuntimeError(f"the tree is wrong: edge {self._names[u]}-{self._names[v]} {fault}")

    def _refuse_claims(self, claims: Integers, fault: str) -> None:
        for claim in claims[:1]:
            self._refuse(self._claimants.us[claim], self._claimants.vs[claim], fault)

    def _fall_short(self, edges: Links, at: Any, proven: int) -> NoReturn:
        claimed, shown = (self._in_numbers(int(units), whole=not self._shift) for units in (edges.units[at], proven))
        self._refuse(
            edges.us[at], edges.vs[at], f"has the value {claimed}, but the maximum flow is {shown}, by its proof"
        )

    def _in_numbers(self, units: int, *, whole: bool) -> Value:
        if units >= self._infinity:
            return math.inf
        if whole and units % (1 << self._shift) == 0:
            return units >> self._shift
        try:
            return units / (1 << self._shift)  # Python rounds this quotient correctly
        except OverflowError:
            return math.inf

    def _in_units(self, graph: Table) -> list[int]:
        found, finite, left_over = [], 0, 0
        for capacity in graph.capacities():
            units = self._infinity
            if capacity != math.inf:
                numerator, denominator = capacity.as_integer_ratio()
                units, rest = divmod(numerator << self._shift, denominator)
                finite, left_over = finite + units, left_over + rest
            found.append(units)
        if left_over or finite >= self._infinity:
            raise RuntimeError("the tree is wrong: it was built for other capacities")
        return found

    def _cuts(self, tree: Tree, graph: Links) -> Links:
        """The tree's edges with what their cuts cost: a graph edge counts from both its ends up to where they meet."""
        n, order, parents = self._n, tree.vertices.tolist(), tree.parents.tolist()
        spans, depth = sorted(order) == list(range(n)), [-1] * n
        for vertex, above in zip(order, [None, *parents], strict=False) if spans else ():
            spans = spans and (above is None or depth[above] >= 0)
            depth[vertex] = 0 if above is None else depth[above] + 1
        if not spans or -1 in depth:
            raise RuntimeError("the tree is wrong: it does not span the graph's vertices")
        parent = np.arange(n)
        parent[tree.vertices[1:]] = tree.parents

        own = np.zeros(n, self._dtype)
        meetings = meeting_points(parent, np.array(depth, np.int64), graph.us, graph.vs)
        for vertices, factor in ((graph.us, 1), (graph.vs, 1), (meetings, -2)):
            np.add.at(own, vertices, factor * graph.units)
        leaving = own.tolist()
        for vertex, above in zip(reversed(order), reversed(parents), strict=False):
            leaving[above] += leaving[vertex]
        return Links(tree.vertices[1:], tree.parents, np.array(leaving, self._dtype)[tree.vertices[1:]])

    def _reduce(self, graph: Table, units: list[int]) -> tuple[Links, Links]:
        """The graph without its vertices of one or two neighbours, and a bound for each, in the order of their going.

        Flows would be quadratic on a cycle. A vertex with capacities p >= q to a and b is to the others an edge {a,b}
        of capacity q. A cut between it and a costs p + q if b is with a, and else p - q more than a cut between those
        two. The tree's value for a and b holds by induction, since `finish` proves it without this vertex.
        """
        around: list[dict[int, int]] = [{} for _ in range(self._n)]
        for u, v, amount in zip(graph.us.tolist(), graph.vs.tolist(), units, strict=True):
            if amount:
                around[u][v] = around[v][u] = around[u].get(v, 0) + amount
        waiting, gone = list(range(self._n)), []
        while waiting:
            edges = around[vertex := waiting.pop()]
            if len(edges) not in (1, 2):
                continue
            a, p = edges.popitem()
            b, q = edges.popitem() if edges else (a, 0)
            if p < q:
                a, p, b, q = b, q, a, p
            del around[a][vertex]
            if q:
                del around[b][vertex]
                around[a][b] = around[b][a] = around[a].get(b, 0) + q
            waiting += a, b
            gone.append((vertex, a, b, p, q))
        left = [(u, v, amount) for u, edges in enumerate(around) for v, amount in edges.items() if u < v]
        vertices, heavier, lighter, larger, smaller = self._columns(gone, ends=3, amounts=2)
        between = self._tree.least_between(self._n, heavier, lighter)
        bounds = Links(vertices, heavier, larger + np.minimum(smaller, between - smaller))
        return Links(*self._columns(left, ends=2, amounts=1)), bounds

    def _columns(self, rows: Sequence[tuple[int, ...]], ends: int, amounts: int) -> list[NDArray[Any]]:
        columns = np.array(rows, self._dtype).reshape(-1, ends + amounts).T
        return [*np.ascontiguousarray(columns[:ends], np.int64), *columns[ends:]]


def _sum_by_key(keys: Integers, amounts: NDArray[Any]) -> tuple[Integers, NDArray[Any]]:
    order = np.argsort(keys)
    starts = np.flatnonzero(np.diff(keys[order], prepend=-1))
    return keys[order[starts]], np.add.reduceat(amounts[order], starts)
