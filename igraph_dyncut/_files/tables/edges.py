"""From a table of edges or an adjacency matrix to edges with exact weights."""

from collections import Counter
from unicodedata import normalize

import numpy as np

from igraph_dyncut._files.cells.numerals import (
    EXACT_IN_FLOATS,
    Weight,
    Weights,
    is_numeral,
    parse_weight,
    weight_array,
    weight_list,
)
from igraph_dyncut._files.edge_list import EdgeList, Mask
from igraph_dyncut._files.origin import counted, quoted
from igraph_dyncut._files.tables.columns import Column, objects
from igraph_dyncut._files.tables.names import number_vertices
from igraph_dyncut._files.tables.table import Table


def edges_of(table: Table, roles: list[str]) -> EdgeList:
    """One edge for each row, or for each of the addresses that it lists."""
    names, pairs, rows = number_vertices(table, roles.index("u"), roles.index("v"))
    sources, targets = pairs.T
    if "weight" in roles:
        index, advice = roles.index("weight"), "; a - in --columns ignores the column"
        column, title = table[index], table.titles[index] if index < len(table.titles) else None
        column = column.at(rows) if len(rows) > len(table) else column
        weights = _weights(table, column, sources == targets, table.choice.default, advice)
    else:
        weights, title = weight_array([table.choice.fallback()]).repeat(len(rows)), None
    return EdgeList(table.origin, names, rows, sources, targets, weights, title)


def matrix_edges(table: Table) -> EdgeList:
    """A square of numbers, perhaps with names above it, or above and to the left of it."""
    options, origin = table.options, table.origin
    if options.columns or table.chosen or options.header is not None:
        raise origin.error("--columns, --header and the choice of a column do not apply to an adjacency matrix")
    columns = table.columns()
    if table.frame is None:
        top, left = _margins(table)
        names = [normalize("NFC", cell) for cell in table.first[left:]] if top else _numbers(1, len(table))
        row_names = [normalize("NFC", cell) for cell in table[0].texts[1:]] if left else names
    else:
        top, left, names, row_names = 0, 0, table.frame.columns.tolist(), table.frame.index.tolist()
    in_rows, in_columns = Counter(row_names), Counter(names)
    for name in row_names + names:
        if (in_rows[name], in_columns[name]) != (1, 1):
            found = f"{quoted(name)} names {counted(in_rows[name], 'row')} and {counted(in_columns[name], 'column')}"
            raise origin.error(f"in the adjacency matrix {found}, not one of each")
    size, indices = len(names), {name: index for index, name in enumerate(names)}
    sources, targets = np.repeat([indices[name] for name in row_names], size), np.tile(np.arange(size), size)
    cells = np.column_stack([column.texts[top:] for column in columns[left:]]).ravel()
    entries = Column(cells, table.lines[top:].repeat(size))
    weights = _weights(table, entries, sources == targets, default=0)
    is_named = top or table.frame is not None
    origin.note("an adjacency matrix" + ("" if is_named else ", whose vertices are numbered from 1"))
    filled = np.flatnonzero(weights)
    capacities = weights[filled] if table.choice.weighted else np.ones(len(filled), np.int64)
    return EdgeList(origin, names, filled // size, sources[filled], targets[filled], capacities)


def _margins(table: Table) -> tuple[int, int]:
    """How many rows and columns the names take."""
    width, height = len(table.first), len(table)
    if height == width:
        return (0, 0) if is_numeral(table.first[0]) else (1, 1)
    has_names = not all(map(is_numeral, table.first)) or table.first in (_numbers(0, width), _numbers(1, width))
    if height == width + 1 and has_names:
        return 1, 0
    size = f"{counted(height, 'row')} and {counted(width, 'column')}"
    raise table.origin.error(f"the adjacency matrix is not square: it has {size}")


def _numbers(first: int, count: int) -> list[str]:
    return [str(number) for number in range(first, first + count)]


def _weights(table: Table, column: Column, is_loop: Mask, default: Weight | None, advice: str = "") -> Weights:
    """A loop counts for nothing, so its cell may hold anything."""
    mark, kind = table.decimal_mark(column, "weight"), column.cells.dtype.kind
    # Only the cells that pandas' numbers do not settle are parsed here.
    numbers = column.cells if kind == "i" or (kind, mark) == ("f", "point") else np.full(len(is_loop), -1)
    is_plain = (numbers >= 0) & (kind == "i" or numbers < EXACT_IN_FLOATS)
    numbers = numbers if is_plain.all() else np.where(is_plain, numbers, 0)
    if kind != "f" or (numbers[0].is_integer() and (numbers == np.floor(numbers)).all()):
        numbers = numbers.astype(np.int64)
    if not len(rows := np.flatnonzero(~(is_plain | is_loop))):
        return numbers

    def weight(cell: str) -> Weight:
        if not cell and default is None:
            raise ValueError("the weight is missing; --default-capacity gives one to such edges")
        try:
            return default if not cell and default is not None else parse_weight(cell, mark)
        except ValueError as fault:
            raise ValueError(f"the weight {quoted(cell)} is {fault}{advice}") from None

    others, indices = column.at(rows).parsed(weight, table.origin)
    dtype = weight_array([*others, numbers.max().item()]).dtype
    weights = objects(weight_list(numbers)) if dtype.kind == "O" else numbers.astype(dtype)
    weights[rows] = np.array(others, dtype)[indices]
    return weights
