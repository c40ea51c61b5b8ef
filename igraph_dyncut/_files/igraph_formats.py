"""GML, GraphML and Pajek, which igraph parses once we have decoded them."""

import html
import math
import re
import warnings
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import igraph

from igraph_dyncut._files.decoding import Text
from igraph_dyncut._files.edge_list import EdgeList
from igraph_dyncut._files.header import role_of
from igraph_dyncut._files.numerals import Weight, as_weight
from igraph_dyncut._files.origin import Origin, quoted

_OPENINGS = {
    "GraphML": re.compile(r"\A\s*<(?s:.*)\bgraphml\b"),
    "GML": re.compile(r"^[ \t]*graph\s*\[", re.MULTILINE),
    "Pajek": re.compile(r"^[ \t]*\*vertices\s+\d", re.MULTILINE | re.IGNORECASE),
}
_IGRAPH_SOURCE = re.compile(r"^(Error )?at \S+:\d+: | -- [\w ]+$")


def graph_format(text: Text) -> str | None:
    """The name of the text's format, or None for a table."""
    by_content = (kind for kind, opening in _OPENINGS.items() if opening.search(text.head))
    by_name = (kind for kind in _OPENINGS if text.origin.name.lower().removesuffix(".gz").endswith("." + kind.lower()))
    return next(by_content, None) or next(by_name, None)


def read_igraph_format(text: Text, kind: str, capacity: str | None, weighted: bool) -> EdgeList:
    origin = text.origin
    graph = _parse(text.whole(), kind, origin)
    origin.notes.append(f"{'a directed' if graph.is_directed() else 'an undirected'} {kind} graph")
    names = _vertex_names(graph, origin)
    attribute = _capacity_attribute(graph, capacity, origin) if weighted else None
    values = graph.es[attribute] if attribute else [1] * graph.ecount()
    edges = []
    for (u, v), value in zip(graph.get_edgelist(), values, strict=True):
        weight = _weight(value)
        if not weight >= 0:
            fault = f"negative: {value}" if weight < 0 else f"missing or not a number: {quoted(str(value))}"
            edge = f"the edge from {quoted(names[u])} to {quoted(names[v])}"
            raise origin.error(f"the {attribute} of {edge} is {fault}; --unweighted counts each edge as 1")
        edges.append((u, v, weight))
    return EdgeList(origin, names, edges, oriented=graph.is_directed())


def _parse(content: str, kind: str, origin: Origin) -> igraph.Graph:
    if kind == "GraphML":
        content = re.sub(r"\A\s*<\?xml[^>]*>", "", content)  # the encoding that it declares is gone
    elif kind == "GML":
        # Writers escape accents as entities, of which igraph knows only XML's five.
        content = re.sub(r"&#?\w+;", lambda entity: _as_xml_text(html.unescape(entity[0])), content)
    with TemporaryDirectory() as folder, warnings.catch_warnings(record=True) as remarks:
        warnings.simplefilter("always")
        path = Path(folder, "graph")
        path.write_text(content + "\n", "utf-8")
        try:
            graph = igraph.Graph.Read(str(path), kind.lower())
        except (igraph.InternalError, NotImplementedError) as fault:
            raise origin.error(f"this is not valid {kind}: {_one_line(fault)}") from None
    if kind == "GraphML" and "id" in graph.vs.attributes():
        # igraph leaves the ampersands in an id escaped.
        graph.vs["id"] = [_name(name).replace("&#38;", "&") for name in graph.vs["id"]]
    origin.notes += dict.fromkeys(f"igraph remarks: {_one_line(remark.message)}" for remark in remarks)
    return graph


def _as_xml_text(text: str) -> str:
    return text.replace("&", "&amp;").replace('"', "&quot;")


def _one_line(message: object) -> str:
    return _IGRAPH_SOURCE.sub("", " ".join(str(message).split()))


def _vertex_names(graph: igraph.Graph, origin: Origin) -> list[str]:
    for attribute in ("name", "label", "id"):
        if attribute in graph.vs.attributes():
            names = [_name(value) for value in graph.vs[attribute]]
            if all(names) and len(set(names)) == len(names):
                origin.notes.append(f"vertices are named by their {attribute}")
                return names
            origin.notes.append(f"not every vertex has a {attribute} of its own")
    origin.notes.append("vertices are numbered from 1, in the file's order")
    return [str(number) for number in range(1, graph.vcount() + 1)]


def _name(value: Any) -> str:
    """igraph gives numbers as floats, and a missing one as NaN."""
    if isinstance(value, float):
        return "" if math.isnan(value) else str(int(value) if value.is_integer() else value)
    return "" if value is None else str(value)


def _capacity_attribute(graph: igraph.Graph, wanted: str | None, origin: Origin) -> str | None:
    attributes: list[str] = graph.es.attributes()
    listed = ", ".join(map(quoted, attributes))
    if wanted is not None and wanted not in attributes:
        raise origin.error(f"the edges have no attribute {quoted(wanted)}; they have {listed or 'none'}")
    found = [wanted] if wanted is not None else [name for name in attributes if role_of(name) == "weight"]
    if len(found) > 1:
        raise origin.error(f"{' and '.join(map(quoted, found))} could each be the capacity; choose with --capacity")
    if found:
        origin.notes.append(f"capacities are the edges' {quoted(found[0])}")
        return found[0]
    origin.notes.append("each edge counts 1" + (f"; --capacity can choose from {listed}" if listed else ""))
    return None


def _weight(value: Any) -> Weight:
    """NaN for what is no number. GraphML may declare its numbers as strings."""
    try:
        number = float(value)
    except (TypeError, ValueError):
        return math.nan
    return as_weight(number) if number >= 0 else number
