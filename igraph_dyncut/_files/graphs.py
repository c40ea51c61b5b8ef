"""Reading one undirected graph, whatever the file's format and whatever it says about directions."""

from dataclasses import dataclass
from functools import cached_property

from igraph_dyncut._files.decoding import File, open_text
from igraph_dyncut._files.distinct import Indices
from igraph_dyncut._files.formats import find_format, read_format
from igraph_dyncut._files.numerals import Weight, Weights, weight_list
from igraph_dyncut._files.options import CapacityChoice, ReadOptions
from igraph_dyncut._files.tables import read_edge_table, read_matrix

Edge = tuple[int, int, Weight]


@dataclass(frozen=True)
class NamedGraph:
    """One edge for each pair that is joined. ``us`` and ``vs`` index ``names``, with ``u < v``."""

    title: str
    names: list[str]
    us: Indices
    vs: Indices
    capacities: Weights
    notes: list[str]

    @cached_property
    def edges(self) -> list[Edge]:
        return list(zip(self.us.tolist(), self.vs.tolist(), weight_list(self.capacities), strict=True))


def read_graph(
    file: File,
    options: ReadOptions | None = None,
    *,
    capacity: str | None = None,
    weighted: bool = True,
    default_capacity: Weight | None = None,
    both_ways: str | None = None,
) -> NamedGraph:
    """Read a table of edges, an adjacency matrix or a graph format.

    Args:
        capacity: The column or edge attribute that holds the capacities, if it has none of the usual names.
        weighted: False counts each edge as 1.
        default_capacity: The capacity of the edges that have none.
        both_ways: How u-v and v-u make one edge, ``sum`` or ``max``. By default they add up, unless the file
            lists every edge both ways alike.
    """
    options = options or ReadOptions()
    choice = CapacityChoice(capacity, weighted, default_capacity)
    with open_text(file, options) as text:
        if kind := find_format(text, options):
            listed = read_format(text, kind, options, choice)
        else:
            listed = (read_matrix if options.format == "matrix" else read_edge_table)(text, options, choice)
    return NamedGraph(text.origin.name, listed.names, *listed.undirected(both_ways), text.origin.notes)
