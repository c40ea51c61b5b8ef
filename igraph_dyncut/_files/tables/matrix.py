"""An adjacency matrix: a square of numbers, perhaps with names above it, or above and to the left of it."""

import unicodedata
from collections import Counter
from dataclasses import replace

import numpy as np

from igraph_dyncut._files.cells import Cells, Column
from igraph_dyncut._files.decoding import Text
from igraph_dyncut._files.edge_list import EdgeList
from igraph_dyncut._files.numerals import is_numeral
from igraph_dyncut._files.options import CapacityChoice, ReadOptions
from igraph_dyncut._files.origin import counted, quoted
from igraph_dyncut._files.tables.reading import read_table
from igraph_dyncut._files.tables.table import Table
from igraph_dyncut._files.tables.values import weights_in


def read_matrix(text: Text, options: ReadOptions, choice: CapacityChoice) -> EdgeList:
    if options.columns or options.header is not None or choice.name is not None:
        raise text.origin.error("--columns, --header and --capacity do not apply to an adjacency matrix")
    table = read_table(text, replace(options, header=False), CapacityChoice())
    top, left = _margins(table)
    size = len(table.cells) - left
    names = _names([cells[0] for cells in table.cells[left:]]) if top else _numbers(1, size)
    indices = {name: index for index, name in enumerate(names)}
    row_names = _names(table.cells[0].texts()[1:]) if left else names
    _check_names(table, row_names, names)
    entries = Cells(np.column_stack([cells.array[top:] for cells in table.cells[left:]]).ravel())
    column = Column(table.origin, "weight", entries, lambda entry: table.line_of(top + entry // size))
    weights = weights_in(table, column, default=0)
    filled = np.flatnonzero(weights)
    table.origin.notes.append("an adjacency matrix" + ("" if top else ", whose vertices are numbered from 1"))
    capacities = weights[filled] if choice.weighted else np.ones(len(filled), np.int64)
    sources = np.array([indices[name] for name in row_names])[filled // size]
    return EdgeList(table.origin, names, sources, filled % size, capacities)


def _margins(table: Table) -> tuple[int, int]:
    """How many rows and columns the names take."""
    first_row, width, height = [cells[0] for cells in table.cells], len(table.cells), len(table)
    if height == width:
        return (0, 0) if is_numeral(first_row[0]) else (1, 1)
    has_names = not all(map(is_numeral, first_row)) or first_row in (_numbers(0, width), _numbers(1, width))
    if height == width + 1 and has_names:
        return 1, 0
    size = f"{counted(height, 'row')} and {counted(width, 'column')}"
    raise table.origin.error(f"the adjacency matrix is not square: it has {size}")


def _check_names(table: Table, rows: list[str], columns: list[str]) -> None:
    in_rows, in_columns = Counter(rows), Counter(columns)
    for name in rows + columns:
        if (in_rows[name], in_columns[name]) != (1, 1):
            found = f"{quoted(name)} names {counted(in_rows[name], 'row')} and {counted(in_columns[name], 'column')}"
            raise table.origin.error(f"in the adjacency matrix {found}, not one of each")


def _numbers(first: int, count: int) -> list[str]:
    return [str(number) for number in range(first, first + count)]


def _names(cells: list[str]) -> list[str]:
    return [unicodedata.normalize("NFC", cell) for cell in cells]
