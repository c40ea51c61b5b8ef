"""Tables as people and spreadsheets write them: of edges, of timed events, or an adjacency matrix."""

from igraph_dyncut._files.tables.layout import find_roles
from igraph_dyncut._files.tables.matrix import read_matrix
from igraph_dyncut._files.tables.reading import read_table, table_of_rows
from igraph_dyncut._files.tables.table import Table
from igraph_dyncut._files.tables.values import edges_of, read_edge_table, spans_of, times_of

__all__ = [
    "Table",
    "edges_of",
    "find_roles",
    "read_edge_table",
    "read_matrix",
    "read_table",
    "spans_of",
    "table_of_rows",
    "times_of",
]
