"""Reading a stream of timed events."""

import os
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

from igraph_dyncut._files.decoding import File, open_text
from igraph_dyncut._files.distinct import Indices
from igraph_dyncut._files.formats import find_format
from igraph_dyncut._files.numerals import Weight, Weights, weight_list
from igraph_dyncut._files.options import CapacityChoice, ReadOptions
from igraph_dyncut._files.tables import Table, edges_of, find_roles, read_table, spans_of, table_of_rows, times_of
from igraph_dyncut._files.times import Seconds, Times

Source = File | Iterable[Any]
Event = tuple[int, int, Seconds, Weight]


@dataclass(frozen=True)
class EventStream:
    """Events in order of time, without loops. ``us`` and ``vs`` index ``names``.

    Attributes:
        ends: When each event stops counting, if the file says so.
    """

    title: str
    names: list[str]
    us: Indices
    vs: Indices
    times: Times
    weights: Weights
    notes: list[str]
    ends: Times | None = None

    @cached_property
    def events(self) -> list[Event]:
        """``(u, v, time, weight)`` for each."""
        columns = self.us.tolist(), self.vs.tolist(), self.times.seconds(), weight_list(self.weights)
        return list(zip(*columns, strict=True))


def read_events(
    source: Source, options: ReadOptions | None = None, choice: CapacityChoice | None = None, *, spans: bool = False
) -> EventStream:
    """Read a path, ``-`` for standard input, an open file, or rows. With ``spans``, each row has a begin and an end."""
    choice = choice or CapacityChoice()
    table = _table_of(source, options or ReadOptions(), choice)
    origin = table.origin
    roles = find_roles(table, choice, ("begin", "end") if spans else ("time",))
    listed = edges_of(table, roles, choice)
    times, ends = spans_of(table, roles) if spans else (times_of(table, roles), None)
    rows: NDArray[Any] = listed.cuttable()
    if not rows.any():
        raise origin.error("no event joins two different vertices with a positive weight")
    if _are_unsorted(times.ticks) and _are_unsorted(ticks := times.ticks[rows]):
        rows = np.flatnonzero(rows)[np.argsort(ticks, kind="stable")]
        origin.notes.append("sorted the events by time")
    columns = listed.sources[rows], listed.targets[rows], times.at(rows), listed.weights[rows]
    stream = EventStream(origin.name, listed.names, *columns, origin.notes, ends and ends.at(rows))
    origin.notes.append("events in either direction add to the same edge")
    if _is_mirrored(stream):
        origin.notes.append("every event is listed both ways, and so counts twice")
    return stream


def _table_of(source: Source, options: ReadOptions, choice: CapacityChoice) -> Table:
    if not isinstance(source, str | os.PathLike) and not hasattr(source, "read"):
        return table_of_rows(source, options)
    with open_text(cast(File, source), options) as text:
        if kind := find_format(text, options):
            raise text.origin.error(f"this is a {kind.title} graph, and not a table of events with times")
        return read_table(text, options, choice)


def _are_unsorted(ticks: NDArray[Any]) -> bool:
    return bool((ticks[1:] < ticks[:-1]).any())


def _is_mirrored(stream: EventStream) -> bool:
    # The first event's mirror image has the same time, and most streams show at once that there is none.
    at_start = stream.times.ticks == stream.times.ticks[0]
    if not (at_start & (stream.us == stream.vs[0]) & (stream.vs == stream.us[0])).any():
        return False
    distinct = set(stream.events)
    return all((v, u, time, weight) in distinct for u, v, time, weight in distinct)
