"""Connectivity over time: the graph of the events that count at each moment, and what its cut tree says."""

import heapq
import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from igraph_dyncut._backends import Backend
from igraph_dyncut._engine.lazy import cached_property
from igraph_dyncut._files import EventStream, Seconds, Weight, as_weight
from igraph_dyncut._replay.track_tally import Tally
from igraph_dyncut._trees import DynamicCutTree

TITLES = ("time", "vertices", "edges", "mean")
_MOST_STEPS = 100_000_000
_MEAN_DIGITS = 12  # the rest is the noise of a division


class Row(NamedTuple):
    """``vertices`` counts those with an edge, and ``mean`` is over their pairs. ``values`` are for the chosen pairs."""

    time: Seconds
    vertices: int
    edges: int
    mean: Weight
    values: list[Weight]


@dataclass(frozen=True)
class Tracking:
    """An event counts from its time up to its end, or else for the window, and no longer at that very moment."""

    stream: EventStream
    window: Seconds | None
    pairs: Sequence[tuple[int, int]]
    backend: str | Backend

    @cached_property
    def ends(self) -> list[Seconds]:
        """For each event, when it expires."""
        stream = self.stream
        return stream.ends.seconds() if stream.ends else [time + (self.window or 0) for time in stream.times.seconds()]

    def moments(self, step: Seconds | None, *, expiries: bool) -> tuple[Iterable[Seconds], int]:
        """When to look at the graph, and how often that is: at each time in the file, or at each step."""
        stream = self.stream
        if step is None:
            times = sorted({*stream.times.seconds(), *(self.ends if expiries or stream.ends else ())})
            return times, len(times)
        first, last = stream.times.bounds()[0], (stream.ends or stream.times).bounds()[1]
        if last - first >= step * _MOST_STEPS:
            raise ValueError(f"--every would give more than {_MOST_STEPS:,} rows; choose a longer step")
        count = int((last - first) // step) + 1
        between = sorted({end for end in self.ends if end > last or (end - first) % step}) if expiries else []
        return heapq.merge((first + index * step for index in range(count)), between), count + len(between)

    def rows(self, moments: Iterable[Seconds]) -> Iterator[Row]:
        events, ends, everyone = self.stream.events, self.ends, len(self.stream.names)
        ending = sorted(range(len(events)), key=ends.__getitem__)
        tally, tree = Tally(), DynamicCutTree(everyone, backend=self.backend)
        mean: Weight = 0
        values: list[Weight] = [0] * len(self.pairs)
        begun = ended = 0
        for moment in moments:
            while begun < len(events) and events[begun][2] <= moment:
                u, v, _, weight = events[begun]
                tally.shift(u, v, weight, 1)
                begun += 1
            while ended < len(events) and ends[ending[ended]] <= moment:
                u, v, _, weight = events[ending[ended]]
                tally.shift(u, v, weight, -1)
                ended += 1
            if changes := tally.take_changes():
                with tree.batch():  # most moments change an edge or two, too few to pay for arrays
                    for change in changes:
                        tree.set_capacity(*change)
                mean = rounded_mean(_mean_among(tally.vertex_count(), tree.mean(), everyone))
                values = [tree.value(s, t) for s, t in self.pairs]
            yield Row(moment, tally.vertex_count(), tally.edge_count(), mean, values)


def rounded_mean(mean: float) -> Weight:
    return as_weight(float(f"{mean:.{_MEAN_DIGITS}g}"))


def _mean_among(present: int, mean_of_all: float, everyone: int) -> float:
    """A pair with a vertex that has no edge adds 0 to the sum."""
    return mean_of_all * (math.comb(everyone, 2) / math.comb(present, 2)) if present else 0
