"""Writing a tree under its vertices' own names."""

import csv
import os
import warnings
from collections.abc import Sequence
from typing import TextIO

import igraph

from igraph_dyncut._files.destination import whole_file
from igraph_dyncut._files.edge_list import Edge
from igraph_dyncut._files.numerals import is_numeral

TREE_SUFFIXES = (".csv", ".graphml", ".gml")

_FORMULA_STARTS = ("=", "+", "-", "@")


def write_csv(stream: TextIO, names: Sequence[str], edges: Sequence[Edge]) -> None:
    cells = [_inert(name) for name in names]
    plain = csv.writer(stream, lineterminator="\n")
    quoting = csv.writer(stream, lineterminator="\n", quoting=csv.QUOTE_NONNUMERIC)
    plain.writerow(("source", "target", "value"))
    for u, v, value in edges:
        # Unquoted, these would be read back as a comment, or split by a spreadsheet that expects another separator.
        needs_quotes = cells[u].startswith(("#", "%")) or any(mark in cells[u] + cells[v] for mark in ";\t\r")
        (quoting if needs_quotes else plain).writerow((cells[u], cells[v], value))


def write_tree(path: str | os.PathLike[str], names: Sequence[str], edges: Sequence[Edge]) -> None:
    """Write the format that the path's suffix names, one of `TREE_SUFFIXES`."""
    with whole_file(path) as scratch:
        kind = scratch.suffix.lower().removeprefix(".")
        if kind == "csv":
            with scratch.open("w", encoding="utf-8", newline="") as stream:
                write_csv(stream, names, edges)
            return
        tree = igraph.Graph(len(names), [(u, v) for u, v, _ in edges])
        tree.vs["label" if kind == "gml" else "name"] = list(names)
        tree.es["value"] = [float(value) for _, _, value in edges]
        try:
            with warnings.catch_warnings():
                # GML has no infinity. igraph warns and writes Inf, which it reads back.
                warnings.filterwarnings("ignore", "Infinite value")
                tree.write(str(scratch), kind)
        except igraph.InternalError as fault:
            raise ValueError(f"{path}: igraph cannot write this tree: {fault}") from None


def _inert(name: str) -> str:
    """Quotes do not stop a spreadsheet from running a formula; a leading apostrophe does."""
    return f"'{name}" if name.lstrip().startswith(_FORMULA_STARTS) and not is_numeral(name) else name
