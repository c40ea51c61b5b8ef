"""From a table to edges over dense vertex ids."""

from dataclasses import dataclass

from igraph_dyncut._files.names import number_vertices
from igraph_dyncut._files.numerals import Weight, decimal_mark, parse_weights
from igraph_dyncut._files.origin import Column, Origin, counted
from igraph_dyncut._files.table import Table

Edge = tuple[int, int, Weight]


@dataclass(frozen=True)
class EdgeList:
    """Edges as a file lists them. ``oriented`` is whether u-v and v-u can be told apart."""

    origin: Origin
    names: list[str]
    edges: list[Edge]
    oriented: bool = True

    def cuttable(self) -> list[int]:
        """The positions of the edges that can cross a cut. The notes tell of the others."""
        kept = [index for index, (u, v, weight) in enumerate(self.edges) if u != v and weight]
        loops = sum(u == v for u, v, _ in self.edges)
        if loops:
            self.origin.notes.append(f"skipped {counted(loops, 'self-loop')}")
        if weightless := len(self.edges) - len(kept) - loops:
            self.origin.notes.append(f"skipped {counted(weightless, 'edge')} of weight 0")
        return kept


def edge_list_of(table: Table, roles: list[str]) -> EdgeList:
    """One edge for each row, of weight 1 unless a column says otherwise."""
    ends = table.column(roles.index("u"), "source"), table.column(roles.index("v"), "target")
    names, sources, targets = number_vertices(*ends, bipartite=table.konect == "bip")
    weights: list[Weight] = [1] * len(sources)
    if "weight" in roles:
        column = table.column(roles.index("weight"), "weight")
        weights = parse_weights(column, decimal_mark_in(table, column))
    return EdgeList(table.origin, names, list(zip(sources, targets, weights, strict=True)))


def decimal_mark_in(table: Table, column: Column) -> str:
    # Spreadsheets separate by semicolons where the comma is the decimal mark.
    return decimal_mark(column, table.options.decimal, comma_is_likely=table.separator == ";")
