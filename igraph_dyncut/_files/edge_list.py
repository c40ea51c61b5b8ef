"""Edges as a file lists them, and the undirected graph that they make."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from igraph_dyncut._files.distinct import Indices, repeated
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

    def cuttable(self) -> NDArray[np.bool_]:
        """Which edges can cross a cut. The notes tell of the others."""
        is_loop = self.sources == self.targets
        is_kept = ~is_loop & (self.weights != 0)
        if loops := int(np.count_nonzero(is_loop)):
            self.origin.notes.append(f"skipped {counted(loops, 'self-loop')}")
        if weightless := len(is_loop) - int(np.count_nonzero(is_kept)) - loops:
            self.origin.notes.append(f"skipped {counted(weightless, 'edge')} of weight 0")
        return is_kept

    def undirected(self, both_ways: str | None) -> tuple[Indices, Indices, Weights]:
        """The lower end, the higher end and the capacity of each pair that is joined, in order of appearance."""
        is_kept = self.cuttable()
        lows, highs = np.minimum(self.sources, self.targets), np.maximum(self.sources, self.targets)
        pairs = np.multiply(lows, len(self.names), dtype=np.int64)
        pairs += highs
        pairs *= is_kept  # the others all fall on the loop at vertex 0
        rows, is_first = repeated(pairs)
        rows, is_first = rows[is_kept[rows]], is_first[is_kept[rows]]
        is_kept[rows[~is_first]] = False
        weights = self.weights
        if len(rows):
            try:
                with np.errstate(over="raise"):
                    merged = self._merged(rows, is_first, int(np.count_nonzero(is_kept)), both_ways)
            except (FloatingPointError, OverflowError):
                raise self.origin.error("the weights of one pair add up to more than a float can hold") from None
            weights = weights.astype(merged.dtype)
            weights[rows[is_first]] = merged
        return lows[is_kept], highs[is_kept], weights[is_kept]

    def _merged(self, rows: Indices, is_first: NDArray[np.bool_], pair_count: int, both_ways: str | None) -> Weights:
        """One capacity for each of the pairs that these rows repeat."""
        arcs = 2 * (np.cumsum(is_first) - 1)
        size = int(arcs[-1]) + 2
        if self.oriented:
            arcs += (self.sources > self.targets)[rows]
        # Where directions were lost, an edge that was listed both ways shows only as a repeat.
        totals = self._totals(arcs, self.weights[rows], size, keep_largest=both_ways == "max" and not self.oriented)
        return self._combined(totals[::2], totals[1::2], pair_count, both_ways)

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

    def _combined(self, forward: Weights, backward: Weights, pair_count: int, both_ways: str | None) -> Weights:
        mirrored = len(forward) == pair_count and np.array_equal(forward, backward)
        both_ways = both_ways or ("max" if mirrored else "sum")
        if mutual := np.count_nonzero((forward != 0) & (backward != 0)):
            found = "every edge is" if mirrored else f"{mutual:,} of {pair_count:,} edges are"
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
