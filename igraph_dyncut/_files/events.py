"""Reading a stream of timed events."""

import os
from collections.abc import Iterable
from dataclasses import dataclass, replace
from operator import itemgetter
from typing import Any, cast

from igraph_dyncut._files.decoding import File, open_text
from igraph_dyncut._files.edge_list import decimal_mark_in, edge_list_of
from igraph_dyncut._files.igraph_formats import graph_format
from igraph_dyncut._files.layout import find_roles
from igraph_dyncut._files.numerals import Weight
from igraph_dyncut._files.options import ReadOptions
from igraph_dyncut._files.table import Table, read_table, table_of_rows
from igraph_dyncut._files.times import Seconds, parse_times

Source = File | Iterable[Any]
Event = tuple[int, int, Seconds, Weight]


@dataclass(frozen=True)
class EventStream:
    """Events ``(u, v, time, weight)`` in order of time, without loops. ``u`` and ``v`` index ``names``."""

    title: str
    names: list[str]
    events: list[Event]
    notes: list[str]


def read_events(source: Source, options: ReadOptions | None = None) -> EventStream:
    """Read a path, ``-`` for standard input, an open file, or rows."""
    table = _table_of(source, options or ReadOptions())
    roles = find_roles(table, timed=True)
    listed = edge_list_of(table, roles)
    times = _times(table, roles)
    events = [(*listed.edges[row][:2], times[row], listed.edges[row][2]) for row in listed.cuttable()]
    if not events:
        raise table.origin.error("no event joins two different vertices with a positive weight")
    ordered = sorted(events, key=itemgetter(2))
    if ordered != events:
        table.origin.notes.append("sorted the events by time")
    table.origin.notes.append("events in either direction add to the same edge")
    distinct = set(events)
    if all((v, u, time, weight) in distinct for u, v, time, weight in events):
        table.origin.notes.append("every event is listed both ways, and so counts twice")
    return EventStream(table.origin.name, listed.names, ordered, table.origin.notes)


def _table_of(source: Source, options: ReadOptions) -> Table:
    if not isinstance(source, str | os.PathLike) and not hasattr(source, "read"):
        return table_of_rows(source, options)
    with open_text(cast(File, source), options.encoding) as text:
        if kind := graph_format(text):
            raise text.origin.error(f"this is a {kind} graph, and a replay needs a table of events with times")
        return read_table(text, options)


def _times(table: Table, roles: list[str]) -> list[Seconds]:
    index = roles.index("time")
    column = table.column(index, "time")
    if "clock" in roles:
        clocks = table.column(roles.index("clock"), "time of day").cells
        column = replace(column, cells=[f"{date} {clock}" for date, clock in zip(column.cells, clocks, strict=True)])
    is_titled_date = any("date" in title.casefold() for title in (table.titles or [])[index : index + 1])
    return parse_times(column, table.options.time_format, decimal_mark_in(table, column), is_titled_date)
