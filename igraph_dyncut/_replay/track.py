"""Connectivity over time: the graph of the events that count at each moment, and what its cut tree says."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from igraph_dyncut._files import EventStream, Seconds, Weight
from igraph_dyncut._replay.track_tally import Tally
from igraph_dyncut._trees import DynamicCutTree

_MOST_STEPS = 100_000_000


class Moment(NamedTuple):
    seconds: Seconds
    text: str


class Connectivity(NamedTuple):
    """``vertices`` counts those with an edge, and ``mean`` is over their pairs. ``values`` are for the chosen pairs."""

    vertices: int
    edges: int
    mean: float
    values: list[Weight]


def moments_of(stream: EventStream, step: Seconds | None) -> tuple[Iterable[Moment], int]:
    """When to look at the graph, and how often that is."""
    if step is not None:
        return _even_moments(stream, step)
    moments = _distinct_moments(stream)
    return moments, len(moments)


def track(
    stream: EventStream,
    window: Seconds | None,
    moments: Iterable[Moment],
    pairs: Sequence[tuple[int, int]],
    backend: str,
) -> Iterator[tuple[Moment, Connectivity]]:
    """An event counts from its time up to its end, or else for the window, and no longer at that very moment."""
    events = stream.events
    ends = stream.ends.seconds() if stream.ends else [time + (window or 0) for _, _, time, _ in events]
    ending = sorted(range(len(events)), key=ends.__getitem__)
    tally, tree = Tally(), DynamicCutTree(len(stream.names), backend=backend)
    connectivity = Connectivity(0, 0, 0, [0] * len(pairs))
    begun = ended = 0
    for moment in moments:
        while begun < len(events) and events[begun][2] <= moment.seconds:
            u, v, _, weight = events[begun]
            tally.shift(u, v, weight, 1)
            begun += 1
        while ended < len(events) and ends[ending[ended]] <= moment.seconds:
            u, v, _, weight = events[ending[ended]]
            tally.shift(u, v, weight, -1)
            ended += 1
        if changes := tally.take_changes():
            with tree.batch():  # most moments change an edge or two, too few to pay for arrays
                for change in changes:
                    tree.set_capacity(*change)
            mean = _mean_among(tally.vertex_count(), tree.mean(), len(stream.names))
            values = [tree.value(s, t) for s, t in pairs]
            connectivity = Connectivity(tally.vertex_count(), tally.edge_count(), mean, values)
        yield moment, connectivity


def _distinct_moments(stream: EventStream) -> list[Moment]:
    """Each time that the file names, as it first spells it."""
    moments: dict[Seconds, Moment] = {}
    for times in filter(None, (stream.times, stream.ends)):
        for row, seconds in enumerate(times.seconds()):
            if seconds not in moments:
                moments[seconds] = Moment(seconds, times.text(row))
    return sorted(moments.values())


def _even_moments(stream: EventStream, step: Seconds) -> tuple[Iterator[Moment], int]:
    """The first time and each step after it up to the last."""
    first, last = stream.times.bounds()[0], (stream.ends or stream.times).bounds()[1]
    if last - first >= step * _MOST_STEPS:
        raise ValueError(f"--every would give more than {_MOST_STEPS:,} rows; choose a longer step")
    count = int((last - first) // step) + 1
    times = (first + index * step for index in range(count))
    return (Moment(seconds, stream.times.spell(seconds)) for seconds in times), count


def _mean_among(present: int, mean_of_all: float, everyone: int) -> float:
    """A pair with a vertex that has no edge adds 0 to the sum."""
    return mean_of_all * (math.comb(everyone, 2) / math.comb(present, 2)) if present else 0
