"""An adjacency matrix: a square of numbers, perhaps with names above it, or above and to the left of it."""

from dataclasses import replace

import numpy as np

from igraph_dyncut._files.cells import Cells, Column
from igraph_dyncut._files.decoding import Text
from igraph_dyncut._files.edge_list import EdgeList
from igraph_dyncut._files.numerals import is_numeral
from igraph_dyncut._files.options import CapacityChoice, ReadOptions
from igraph_dyncut._files.origin import counted
from igraph_dyncut._files.tables.reading import read_table
from igraph_dyncut._files.tables.table import Table
from igraph_dyncut._files.tables.values import weights_in


def read_matrix(text: Text, options: ReadOptions, choice: CapacityChoice) -> EdgeList:
    if options.columns or options.header is not None or choice.name is not None:
        raise text.origin.error("--columns, --header and --capacity do not apply to an adjacency matrix")
    table = read_table(text, replace(options, header=False), CapacityChoice())
    names, top, left = _margins(table)
    size = len(names)
    if len(set(names)) < size:
        raise table.error("two vertices of the adjacency matrix have the same name")
    entries = Cells(np.column_stack([cells.array[top:] for cells in table.cells[left:]]).ravel())
    column = Column(table.origin, "weight", entries, lambda entry: table.line_of(top + entry // size))
    weights = weights_in(table, column, default=0)
    filled = np.flatnonzero(weights)
    table.origin.notes.append("an adjacency matrix" + ("" if top else ", whose vertices are numbered from 1"))
    capacities = weights[filled] if choice.weighted else np.ones(len(filled), np.int64)
    return EdgeList(table.origin, names, filled // size, filled % size, capacities)


def _margins(table: Table) -> tuple[list[str], int, int]:
    """The vertices' names, and how many rows and columns they take."""
    first_row, width, height = [cells[0] for cells in table.cells], len(table.cells), len(table)
    if height == width + 1:
        return first_row, 1, 0
    if height != width:
        size = f"{counted(height, 'row')} and {counted(width, 'column')}"
        raise table.origin.error(f"the adjacency matrix is not square: it has {size}")
    if is_numeral(first_row[0]):
        return [str(number) for number in range(1, width + 1)], 0, 0
    if first_row[1:] != table.cells[0].texts()[1:]:
        raise table.error("the rows and the columns of the adjacency matrix do not have the same names in one order")
    return first_row[1:], 1, 1
