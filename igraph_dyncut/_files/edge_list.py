"""Edges as a file lists them, and the undirected graph that they make."""

import math
from dataclasses import dataclass

import numpy as np

from igraph_dyncut._files.distinct import Indices, number_by_appearance
from igraph_dyncut._files.numerals import Weights
from igraph_dyncut._files.origin import Origin, counted

BOTH_WAYS = ("sum", "max")


@dataclass(frozen=True)
class EdgeList:
    """``sources`` and ``targets`` index ``names``. ``oriented`` is whether u-v and v-u can be told apart."""

    origin: Origin
    names: list[str]
    sources: Indices
    targets: Indices
    weights: Weights
    oriented: bool = True

    def cuttable(self) -> Indices:
        """The positions of the edges that can cross a cut. The notes tell of the others."""
        is_loop = self.sources == self.targets
        kept = np.flatnonzero(~is_loop & (self.weights != 0))
        if loops := int(is_loop.sum()):
            self.origin.notes.append(f"skipped {counted(loops, 'self-loop')}")
        if weightless := len(is_loop) - len(kept) - loops:
            self.origin.notes.append(f"skipped {counted(weightless, 'edge')} of weight 0")
        return kept

    def undirected(self, both_ways: str | None) -> tuple[Indices, Indices, Weights]:
        """The lower end, the higher end and the capacity of each pair that is joined, in order of appearance."""
        kept = self.cuttable()
        lows, highs = np.minimum(self.sources, self.targets)[kept], np.maximum(self.sources, self.targets)[kept]
        firsts, pairs = number_by_appearance(lows * len(self.names) + highs)
        if len(firsts) == len(kept):
            return lows, highs, self.weights[kept]
        lows, highs = lows[firsts], highs[firsts]
        arcs = pairs + len(firsts) * (self.sources > self.targets)[kept] if self.oriented else pairs
        # Where directions were lost, an edge that was listed both ways shows only as a repeat.
        keep_largest = both_ways == "max" and not self.oriented
        try:
            with np.errstate(over="raise"):
                forward, backward = np.split(self._totals(arcs, self.weights[kept], 2 * len(firsts), keep_largest), 2)
                return lows, highs, self._combined(forward, backward, both_ways)
        except (FloatingPointError, OverflowError):
            raise self.origin.error("the weights of one pair add up to more than a float can hold") from None

    def _totals(self, arcs: Indices, weights: Weights, size: int, keep_largest: bool) -> Weights:
        if weights.dtype == np.int64 and weights.sum(dtype=float) >= 2**62:
            weights = weights.astype(object)
        totals = np.zeros(size, weights.dtype)
        (np.maximum if keep_largest else np.add).at(totals, arcs, weights)
        if repeats := len(arcs) - np.count_nonzero(totals):
            edges = counted(int(repeats), "repeated edge")
            if keep_largest:
                self.origin.notes.append(f"dropped {edges}, keeping each pair's largest")
                return totals
            hint = "" if self.oriented else " (--both-ways max keeps each pair's largest)"
            self.origin.notes.append(f"added up {edges}{hint}")
            if weights.dtype != np.int64:
                _round_once(totals, arcs, weights)
        return totals

    def _combined(self, forward: Weights, backward: Weights, both_ways: str | None) -> Weights:
        mirrored = np.array_equal(forward, backward)
        both_ways = both_ways or ("max" if mirrored else "sum")
        if mutual := np.count_nonzero((forward != 0) & (backward != 0)):
            found = "every edge is" if mirrored else f"{mutual:,} of {len(forward):,} edges are"
            if both_ways == "sum":
                done = "the two directions were added (--both-ways max keeps the larger)"
            else:
                done = f"{'each' if mirrored else 'the larger direction'} counts once (--both-ways sum adds the two)"
            self.origin.notes.append(f"{found} listed both ways; {done}")
        return forward + backward if both_ways == "sum" else np.maximum(forward, backward)


def _round_once(totals: Weights, arcs: Indices, weights: Weights) -> None:
    """Redo the sums of three floats or more, so that two directions with the same weights come out equal."""
    counts = np.bincount(arcs)
    rows = np.flatnonzero(counts[arcs] > 2)
    terms = weights[rows[np.argsort(arcs[rows])]]
    start = 0
    for arc in np.flatnonzero(counts > 2):
        if isinstance(totals[arc], float):
            totals[arc] = math.fsum(terms[start : start + counts[arc]].tolist())
        start += counts[arc]
