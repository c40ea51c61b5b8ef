"""Reads and restores an igraph graph through igraph's own classes, so that nothing here is observed."""

import operator
from itertools import repeat
from typing import Any

from igraph import Edge, EdgeSeq, Graph, GraphBase, Vertex, VertexSeq

from igraph_dyncut.adapters._shared.follower import Judged, judge_edges


def find_vertex(graph: Graph, vertex: Any) -> int:
    if isinstance(vertex, str):
        try:
            return VertexSeq(graph).find(vertex).index
        except ValueError:
            raise ValueError(f"no such vertex: {vertex!r}") from None
    try:
        index = vertex.index if isinstance(vertex, Vertex) else operator.index(vertex)
    except TypeError:
        raise TypeError(f"a vertex must be an id, a name or a Vertex, not {vertex!r}") from None
    if not 0 <= index < graph.vcount():
        raise ValueError(f"no such vertex: {index}")
    return index


def select_vertices(graph: Graph, selector: Any) -> list[int]:
    """The ids that igraph reads into a vertex selector, with igraph's errors."""
    found = GraphBase.neighborhood(graph, selector, 0)
    return [around[0] if isinstance(around, list) else around for around in found]


def attribute_value(edge: Edge, attribute: str | None) -> Any:
    try:
        return None if attribute is None else Edge.__getitem__(edge, attribute)
    except KeyError:
        return None


def attribute_values(edges: EdgeSeq, attribute: str | None) -> list[Any]:
    return edges.get_attribute_values(attribute) if attribute in edges.attributes() else [None] * len(edges)


def read(graph: Graph, attribute: str | None) -> tuple[int, Judged]:
    if graph.is_directed():
        raise ValueError(
            "a directed graph has no cut tree, since a cut's cost depends on its direction; see to_undirected()"
        )
    values = attribute_values(EdgeSeq(graph), attribute) if attribute is not None else repeat(None)
    edges = enumerate(zip(graph.get_edgelist(), values, strict=False))
    return graph.vcount(), judge_edges((edge, u, v, value) for edge, ((u, v), value) in edges)


def constructor_arguments(graph: Graph) -> tuple[Any, ...]:
    return Graph.__reduce__(graph)[1]


def restore(graph: Graph, saved: Graph, only_grown: bool) -> None:
    """Make ``graph`` equal to a copy from before. If it has ``only_grown`` since, its edges need not be rewritten."""
    if not only_grown or graph.ecount() < saved.ecount() or graph.vcount() < saved.vcount():
        GraphBase.delete_edges(graph)
        if graph.is_directed() != saved.is_directed():
            (GraphBase.to_directed if saved.is_directed() else GraphBase.to_undirected)(graph)
        GraphBase.add_vertices(graph, max(saved.vcount() - graph.vcount(), 0))
        GraphBase.add_edges(graph, saved.get_edgelist())
    elif graph.ecount() > saved.ecount():
        GraphBase.delete_edges(graph, range(saved.ecount(), graph.ecount()))
    if graph.vcount() > saved.vcount():
        GraphBase.delete_vertices(graph, range(saved.vcount(), graph.vcount()))
    for now, before in ((graph, saved), (VertexSeq(graph), VertexSeq(saved)), (EdgeSeq(graph), EdgeSeq(saved))):
        if now.attributes() != before.attributes():
            for name in now.attributes():
                del now[name]
        for name in before.attributes():
            now[name] = before[name]
