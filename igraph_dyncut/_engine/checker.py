"""Checks a proof that a tree is a cut tree, in Python's exact integers and with none of the kernel's code.

Each tree edge's own cut bounds its ends' connectivity from above, and a flow bounds it from below. docs/design.md shows
why that flow may end at any vertex that earlier edges, of no less value, tie to its target.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import NoReturn

import numpy as np

from igraph_dyncut._engine.capacities import Integers, Table, Value
from igraph_dyncut._engine.upkeep import Tree


class Checker:
    """Takes the graph and the tree, then each flow by `confirm`, then `finish`. Any fault raises RuntimeError.

    Flows count units of ``2**-shift``, and an infinite capacity is ``2**infinity_bit`` of them.
    """

    def __init__(
        self, n: int, graph: Table, tree: Tree, shift: int, infinity_bit: int, names: Sequence[object]
    ) -> None:
        self._names, self._shift, self._infinity = names, shift, 1 << infinity_bit
        self._capacities = self._sum_by_pair(graph)
        self._unproven = self._cut_costs(n, tree)
        for u, v, value in tree.edges():
            cost = self._in_numbers(self._unproven[_pair(u, v)], type(value) is int)
            if value != cost:
                self._refuse(u, v, f"has the value {value}, but its two sides cost {cost}")
        self._leaders = list(range(n))  # disjoint sets of the vertices that proven edges tie together
        self._last: int | None = None

    def confirm(self, source: int, target: int, value: int, flow: Iterable[tuple[int, int, int]]) -> None:
        if self._unproven.pop(_pair(source, target), None) != value:
            self._refuse(source, target, "has a flow that belongs to no cut of the tree")
        if self._last is not None and value > self._last:
            self._refuse(source, target, "is proven out of order, after a cheaper one")
        self._last = value
        kept: defaultdict[int, int] = defaultdict(int)
        carried: defaultdict[tuple[int, int], int] = defaultdict(int)
        for u, v, amount in flow:
            kept[u] -= amount
            kept[v] += amount
            carried[_pair(u, v)] += abs(amount)
        if any(amount > self._capacities.get(pair, 0) for pair, amount in carried.items()):
            self._refuse(source, target, "has a flow that exceeds a capacity")
        sinks = self._leader(target)
        lost = sum(amount for v, amount in kept.items() if amount > 0 and self._leader(v) != sinks)
        if (delivered := -kept[source] - lost) < value:
            claimed, shown = (self._in_numbers(units, not self._shift) for units in (value, max(delivered, 0)))
            self._refuse(source, target, f"has the value {claimed}, but the maximum flow is {shown}, by its proof")
        self._leaders[self._leader(source)] = sinks

    def finish(self) -> None:
        for u, v in self._unproven:
            self._refuse(u, v, "has no flow to prove it")

    def _refuse(self, u: int, v: int, fault: str) -> NoReturn:
        raise RuntimeError(f"the tree is wrong: edge {self._names[u]}-{self._names[v]} {fault}")

    def _leader(self, vertex: int) -> int:
        leaders = self._leaders
        while leaders[vertex] != vertex:
            leaders[vertex] = leaders[leaders[vertex]]
            vertex = leaders[vertex]
        return vertex

    def _in_numbers(self, units: int, whole: bool) -> Value:
        if units >= self._infinity:
            return math.inf
        exact = Fraction(units, 1 << self._shift)
        try:
            return exact.numerator if whole and exact.denominator == 1 else float(exact)
        except OverflowError:
            return math.inf

    def _sum_by_pair(self, graph: Table) -> dict[tuple[int, int], int]:
        sums: defaultdict[tuple[int, int], int] = defaultdict(int)
        finite = left_over = 0
        for u, v, capacity in graph.triples():
            if u == v:
                continue
            units = self._infinity
            if capacity != math.inf:
                numerator, denominator = capacity.as_integer_ratio()
                units, rest = divmod(numerator << self._shift, denominator)
                finite, left_over = finite + units, left_over + rest
            sums[_pair(u, v)] += units
        if left_over or finite >= self._infinity:
            raise RuntimeError("the tree is wrong: it was built for other capacities")
        return dict(sums)

    def _cut_costs(self, n: int, tree: Tree) -> dict[tuple[int, int], int]:
        """What each tree edge's cut costs: a graph edge counts from both its ends up to where they meet."""
        order, parent, depth = tree.vertices.tolist(), np.arange(n), [-1] * n
        spans = sorted(order) == list(range(n))
        for vertex, above in zip(order, [None, *tree.parents.tolist()], strict=False) if spans else ():
            spans = spans and (above is None or depth[above] >= 0)
            depth[vertex] = 0 if above is None else depth[above] + 1
        if not spans or -1 in depth:
            raise RuntimeError("the tree is wrong: it does not span the graph's vertices")
        parent[tree.vertices[1:]] = tree.parents

        leaving = [0] * n
        us, vs = np.array(list(self._capacities), np.int64).reshape(-1, 2).T
        meetings = _meeting_points(parent, np.array(depth, np.int64), us, vs).tolist()
        for ((u, v), amount), meeting in zip(self._capacities.items(), meetings, strict=True):
            leaving[u] += amount
            leaving[v] += amount
            leaving[meeting] -= 2 * amount
        for vertex, above, _ in reversed(tree.edges()):
            leaving[above] += leaving[vertex]
        return {_pair(vertex, above): leaving[vertex] for vertex, above, _ in tree.edges()}


def _pair(u: int, v: int) -> tuple[int, int]:
    return (u, v) if u < v else (v, u)


def _meeting_points(parent: Integers, depth: Integers, us: Integers, vs: Integers) -> Integers:
    """Lowest common ancestors, by jumps of doubling length."""
    jumps = [parent]
    while 1 << len(jumps) <= depth.max(initial=0):
        jumps.append(jumps[-1][jumps[-1]])
    low, high = np.where(depth[us] > depth[vs], (us, vs), (vs, us))
    for jump in reversed(jumps):
        low = np.where(depth[jump[low]] >= depth[high], jump[low], low)
    for jump in reversed(jumps):
        low, high = np.where(jump[low] != jump[high], (jump[low], jump[high]), (low, high))
    return np.where(low == high, low, parent[low])
