"""From a table's columns, once their roles are known, to edges and times."""

from dataclasses import replace

import numpy as np

from igraph_dyncut._files.cells import Cells, Column
from igraph_dyncut._files.decoding import Text
from igraph_dyncut._files.edge_list import EdgeList
from igraph_dyncut._files.numerals import Weight, Weights, decimal_mark, parse_weights, weight_array
from igraph_dyncut._files.options import IGNORED, CapacityChoice, ReadOptions
from igraph_dyncut._files.origin import quoted
from igraph_dyncut._files.tables.layout import find_roles
from igraph_dyncut._files.tables.names import number_vertices
from igraph_dyncut._files.tables.reading import read_table
from igraph_dyncut._files.tables.table import Table
from igraph_dyncut._files.times import Times, parse_times


def read_edge_table(text: Text, options: ReadOptions, choice: CapacityChoice) -> EdgeList:
    table = read_table(text, options, choice)
    roles = find_roles(table, choice)
    if "weight" not in roles:
        text.origin.notes.append(f"each row counts {choice.fallback()}" + (" (see --capacity)" * (IGNORED in roles)))
    return edges_of(table, roles, choice)


def edges_of(table: Table, roles: list[str], choice: CapacityChoice) -> EdgeList:
    """One edge for each row."""
    if "weight" in roles:
        column = table.column(roles.index("weight"), "weight", may_have_gaps=True)
        weights = weights_in(table, replace(column, advice="; a - in --columns ignores the column"), choice.default)
    else:
        weights = np.broadcast_to(weight_array([choice.fallback()]), len(table))
    ends = table.column(roles.index("u"), "source"), table.column(roles.index("v"), "target")
    return EdgeList(table.origin, *number_vertices(*ends, bipartite=table.konect == "bip"), weights)


def weights_in(table: Table, column: Column, default: Weight | None) -> Weights:
    return parse_weights(column, _decimal_mark_in(table, column), default)


def times_of(table: Table, roles: list[str]) -> Times:
    index = roles.index("time")
    column = table.column(index, "time")
    if "clock" in roles:
        clocks = table.column(roles.index("clock"), "time of day").cells
        moments = zip(column.cells.texts(), clocks.texts(), strict=True)
        column = replace(column, cells=Cells.of([f"{date} {clock}" for date, clock in moments]))
    return _times_in(table, column, index)


def spans_of(table: Table, roles: list[str]) -> tuple[Times, Times]:
    """Each row's begin and end. They are read as one column, so that both have the same form."""
    cells = Cells.joined([table.column(roles.index(role), role).cells for role in ("begin", "end")])
    times = _times_in(
        table, Column(table.origin, "time", cells, lambda row: table.line_of(row % len(table))), roles.index("begin")
    )
    begins, ends = times.at(slice(len(table))), times.at(slice(len(table), None))
    for row in np.flatnonzero(ends.ticks < begins.ticks).tolist():
        cause = f"the end {quoted(ends.text(row))} comes before the begin {quoted(begins.text(row))}"
        raise table.origin.error(cause, table.line_of(row))
    return begins, ends


def _times_in(table: Table, column: Column, index: int) -> Times:
    is_titled_date = table.titles is not None and any("date" in title.casefold() for title in table.titles[index:][:1])
    return parse_times(column, table.options.time_format, _decimal_mark_in(table, column), is_titled_date)


def _decimal_mark_in(table: Table, column: Column) -> str:
    # Spreadsheets separate by semicolons where the comma is the decimal mark.
    return decimal_mark(column, table.options.decimal, comma_is_likely=table.separator == ";")
