"""The two readers: of one undirected graph, and of a stream of timed events."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from igraph_dyncut._engine.lazy import cached_property
from igraph_dyncut._files.cells.numerals import Weight, Weights, weight_list
from igraph_dyncut._files.cells.times import Seconds, Times
from igraph_dyncut._files.decoding import is_file, open_text
from igraph_dyncut._files.edge_list import BOTH_WAYS, EdgeList, Indices, undirected
from igraph_dyncut._files.formats import find_format, read_format
from igraph_dyncut._files.options import CapacityChoice, ReadOptions, Source
from igraph_dyncut._files.tables.edges import edges_of, matrix_edges
from igraph_dyncut._files.tables.roles import find_roles
from igraph_dyncut._files.tables.sources import table_of_objects, table_of_text
from igraph_dyncut._files.tables.table import Table
from igraph_dyncut._files.tables.time_columns import times_of

Edge = tuple[int, int, Weight]
Event = tuple[int, int, Seconds, Weight]


@dataclass(frozen=True)
class NamedGraph:
    """One edge for each pair that is joined. ``us`` and ``vs`` index ``names``, with ``u < v``.

    Attributes:
        names: Text, or a DataFrame's own objects.
        doubts: The notes that may mean a result other than the user wants.
        rows: The edges as they were listed, less those that add nothing to ``capacities``.
    """

    title: str
    names: list[Any]
    us: Indices
    vs: Indices
    capacities: Weights
    notes: list[str]
    doubts: list[str]
    capacity_title: str | None
    rows: EdgeList

    @cached_property
    def edges(self) -> list[Edge]:
        return list(zip(self.us.tolist(), self.vs.tolist(), weight_list(self.capacities), strict=True))


@dataclass(frozen=True)
class EventStream:
    """Events in order of time, without loops. ``ends`` is when each stops counting; the rest is as in `NamedGraph`."""

    title: str
    names: list[Any]
    us: Indices
    vs: Indices
    times: Times
    weights: Weights
    notes: list[str]
    ends: Times | None = None
    doubts: list[str] = field(default_factory=list)
    capacity_title: str | None = None

    @cached_property
    def events(self) -> list[Event]:
        """``(u, v, time, weight)`` for each."""
        columns = self.us.tolist(), self.vs.tolist(), self.times.seconds(), weight_list(self.weights)
        return list(zip(*columns, strict=True))


def read_graph(
    source: Source,
    options: ReadOptions | None = None,
    *,
    capacity: str | None = None,
    weighted: bool = True,
    default_capacity: Weight | None = None,
    both_ways: str | None = None,
) -> NamedGraph:
    """Read a table of edges, an adjacency matrix or a graph format.

    ``both_ways`` is how u-v and v-u make one edge. By default they add up, unless every edge is listed both ways alike.
    """
    if both_ways not in (None, *BOTH_WAYS):
        raise ValueError(f"--both-ways takes {' or '.join(BOTH_WAYS)}, not {both_ways!r}")
    choice = CapacityChoice(capacity, weighted, default_capacity)
    listed = _opened(source, options or ReadOptions(), choice, timed=False)
    if isinstance(listed, Table):
        listed = matrix_edges(listed) if listed.options.format == "matrix" else edges_of(listed, find_roles(listed))
    listed = listed.cuttable()
    us, vs, capacities, counts = undirected(listed, both_ways)
    origin, names, title = listed.origin, listed.names, listed.capacity_title
    return NamedGraph(origin.name, names, us, vs, capacities, origin.notes, origin.doubts, title, listed.at(counts))


def read_events(
    source: Source, options: ReadOptions | None = None, choice: CapacityChoice | None = None, *, spans: bool = False
) -> EventStream:
    """With ``spans``, each row has a begin and an end."""
    table = _opened(source, options or ReadOptions(), choice or CapacityChoice(), timed=True)
    assert isinstance(table, Table)
    origin = table.origin
    roles = find_roles(table, ("begin", "end") if spans else ("time",))
    edges = edges_of(table, roles).cuttable()
    times, ends = times_of(table, roles, spans=spans)
    if not len(edges.numbers):
        raise origin.error("no event joins two different vertices with a positive weight")
    ticks = times.ticks[edges.numbers]
    if (ticks[1:] < ticks[:-1]).any():
        edges = edges.at(np.argsort(ticks, kind="stable"))
        origin.note("sorted the events by time")
    times, ends = times.at(edges.numbers), ends and ends.at(edges.numbers)
    events = edges.sources, edges.targets, times, edges.capacities
    stream = EventStream(origin.name, edges.names, *events, origin.notes, ends, origin.doubts, edges.capacity_title)
    origin.note("events in either direction add to the same edge")
    if _is_mirrored(stream):
        origin.note("every event is listed both ways, and so counts twice", is_doubt=True)
    return stream


def _opened(source: Source, options: ReadOptions, choice: CapacityChoice, *, timed: bool) -> Table | EdgeList:
    if not is_file(source):
        return table_of_objects(source, options, choice)
    with open_text(source, options) as text:
        if (kind := find_format(text, options)) and timed:
            raise text.origin.error(f"this is a {kind.title} graph, and not a table of events with times")
        return read_format(text, kind, options, choice) if kind else table_of_text(text, options, choice)


def _is_mirrored(stream: EventStream) -> bool:
    # The first event's mirror image has the same time, and most streams show at once that there is none.
    at_start = stream.times.ticks == stream.times.ticks[0]
    if not (at_start & (stream.us == stream.vs[0]) & (stream.vs == stream.us[0])).any():
        return False
    distinct = set(stream.events)
    return all((v, u, time, weight) in distinct for u, v, time, weight in distinct)
