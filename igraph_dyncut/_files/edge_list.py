"""Edges as a file lists them, and the undirected graph that they make."""

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from igraph_dyncut._files.cells.numerals import Weights
from igraph_dyncut._files.origin import Origin, counted

Indices = NDArray[np.signedinteger[Any]]
Mask = NDArray[np.bool_]

BOTH_WAYS = ("sum", "max")


@dataclass(frozen=True)
class EdgeList:
    """``sources`` and ``targets`` index ``names``, and ``numbers`` the rows. If ``oriented``, u-v is not v-u."""

    origin: Origin
    names: list[Any]
    numbers: Indices
    sources: Indices
    targets: Indices
    capacities: Weights
    capacity_title: str | None = None
    oriented: bool = True

    def at(self, rows: Indices | Mask) -> "EdgeList":
        if rows.dtype == bool and rows.all():
            return self
        arrays = ("numbers", "sources", "targets", "capacities")
        return replace(self, **{name: getattr(self, name)[rows] for name in arrays})

    def cuttable(self) -> "EdgeList":
        """The edges that can cross a cut. The notes tell of the others."""
        is_loop = self.sources == self.targets
        is_weightless = ~is_loop & (self.capacities == 0)
        if is_loop.any():
            self.origin.note(f"skipped {counted(is_loop.sum(), 'self-loop')}")
        if is_weightless.any():
            self.origin.note(f"skipped {counted(is_weightless.sum(), 'edge')} of weight 0")
        return self.at(~(is_loop | is_weightless))


def undirected(edges: EdgeList, both_ways: str | None) -> tuple[Indices, Indices, Weights, Mask]:
    """The lower end, the higher end and the capacity of each pair, in order of appearance; and which edges count."""
    lows, highs = np.minimum(edges.sources, edges.targets), np.maximum(edges.sources, edges.targets)
    keys = np.multiply(lows, len(edges.names), dtype=np.int64)
    keys += highs
    keys <<= 1
    keys += edges.oriented & (edges.sources > edges.targets)
    counts = np.ones(len(keys), bool)
    keys = keys[rows := _of_repeated_pairs(keys)]
    if not len(rows):
        return lows, highs, edges.capacities, counts
    # An arc is the edges of one pair in one direction. Where directions were lost, each repeat may be the way back.
    arcs = np.arange(len(rows)) if both_ways == "max" and not edges.oriented else run_starts(keys)
    pairs = run_starts(keys[arcs] >> 1)
    heads, is_first = rows[arcs], counts.copy()
    is_first[rows] = False
    is_first[firsts := np.minimum.reduceat(heads, pairs)] = True
    try:
        with np.errstate(over="raise"):
            totals = _totals(edges.capacities[rows], arcs)
            both_ways = _settle(edges, both_ways, totals, pairs, len(rows), int(is_first.sum()))
            merged = (np.add if both_ways == "sum" else np.maximum).reduceat(totals, pairs)
    except (FloatingPointError, OverflowError):
        raise edges.origin.error("the weights of one pair add up to more than a float can hold") from None
    if both_ways == "max":  # of each pair, the first of its largest arcs
        sizes = np.diff(pairs, append=len(arcs))
        heads[totals != merged.repeat(sizes)] = len(counts)
        is_chosen = heads == np.minimum.reduceat(heads, pairs).repeat(sizes)
        counts[rows] = is_chosen.repeat(np.diff(arcs, append=len(rows)))
    capacities = edges.capacities.astype(merged.dtype)
    capacities[firsts] = merged
    return lows[is_first], highs[is_first], capacities[is_first], counts


def _of_repeated_pairs(keys: Indices) -> Indices:
    """The rows whose pair comes more than once, in the order of their keys."""
    # To sort numbers is several times faster than to argsort them, so each key carries its row in its low bits.
    # A key with no room for that loses its high bits, so that a few more rows seem repeated, which is harmless.
    row_bits = len(keys).bit_length()
    packed = keys << row_bits
    packed |= np.arange(len(keys), dtype=np.uint32)
    packed.view(np.uint64).sort()
    is_repeated = np.zeros(len(keys), bool)
    is_repeated[1:] = (packed[1:] ^ packed[:-1]).view(np.uint64) < 2 << row_bits
    is_repeated[:-1] |= is_repeated[1:]
    rows = packed[is_repeated] & (2**row_bits - 1)
    had_room = int(keys.max(initial=0)).bit_length() + row_bits <= 64
    return rows if had_room else rows[np.argsort(keys[rows], kind="stable")]


def run_starts(ordered: NDArray[Any]) -> Indices:
    return np.flatnonzero(np.append(True, ordered[1:] != ordered[:-1]))


def _totals(weights: Weights, starts: Indices) -> Weights:
    """Floats are rounded once, so that two directions with the same weights come out equal."""
    if weights.dtype == np.int64 and weights.sum(dtype=float) >= 2**62:
        weights = weights.astype(object)
    totals, ends = np.add.reduceat(weights, starts), np.append(starts[1:], len(weights))
    if weights.dtype != np.int64:
        for arc in np.flatnonzero(ends - starts > 2).tolist():
            if isinstance(totals[arc], float):
                totals[arc] = math.fsum(weights[starts[arc] : ends[arc]].tolist())
    return totals


def _settle(edges: EdgeList, given: str | None, totals: Weights, pairs: Indices, rows: int, pair_count: int) -> str:
    """How the arcs of a pair make one edge. The notes tell of it."""
    note = edges.origin.note
    if rows > len(totals):
        hint = "" if edges.oriented else " (--both-ways max keeps each pair's largest)"
        note(f"added up {counted(rows - len(totals), 'repeated edge')}{hint}")
    mutual = pairs[np.diff(pairs, append=len(totals)) > 1]
    if not edges.oriented or not len(mutual):
        if len(mutual):
            note(f"dropped {counted(len(totals) - len(pairs), 'repeated edge')}, keeping each pair's largest")
        return given or "sum"
    alike = int(np.count_nonzero(totals[mutual] == totals[mutual + 1]))
    both_ways = given or ("max" if alike == pair_count else "sum")
    share = "every edge is" if alike == pair_count else f"{len(mutual):,} of {pair_count:,} edges are"
    found = f"{share} listed both ways"
    if both_ways == "max":
        each = "each" if alike == pair_count else "the larger direction"
        note(f"{found}; {each} counts once (--both-ways sum adds the two)")
    elif not given and (2 * alike > len(mutual) or 2 * len(mutual) > pair_count):
        advice = "if they are two-way links, as streets are, --both-ways max counts each once"
        note(f"{found}; the two directions were added, so these count double; {advice}", is_doubt=True)
    else:
        note(f"{found}; the two directions were added (--both-ways max keeps the larger)")
    return both_ways
