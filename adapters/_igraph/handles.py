"""Subclasses of igraph's edge and vertex handles that pass every write on, and hand out only their own kind."""

from collections.abc import Callable, Iterator
from typing import Any

from igraph import Edge, EdgeSeq, Vertex, VertexSeq

from igraph_dyncut.adapters._igraph import host


def observed(result: Any) -> Any:
    """The same result, with igraph's plain handles in it replaced."""
    kind = type(result)
    if kind is Edge:
        return ObservedEdge(result.graph, result.index)
    if kind is Vertex:
        return ObservedVertex(result.graph, result.index)
    return kind(map(observed, result)) if kind in (list, tuple) else result


def _observing(method: Callable[..., Any]) -> Callable[..., Any]:
    def call(self: Any, *args: Any, **kwds: Any) -> Any:
        return observed(method(self, *args, **kwds))

    call.__doc__ = method.__doc__
    return call


def _searching(method: Callable[..., Any]) -> Callable[..., Any]:
    """The callbacks of this method get observed handles too, since they may write to them or keep them."""

    def relay(callback: Callable[[Any], Any]) -> Callable[[Any], Any]:
        return lambda handle: callback(observed(handle))

    def call(self: Any, /, *args: Any, **kwds: Any) -> Any:
        relayed = (relay(arg) if callable(arg) and not isinstance(arg, EdgeSeq | VertexSeq) else arg for arg in args)
        return observed(method(self, *relayed, **kwds))

    call.__doc__ = method.__doc__
    return call


class ObservedEdge(Edge):
    __slots__ = ()

    source_vertex = property(_observing(Edge.source_vertex.__get__))
    target_vertex = property(_observing(Edge.target_vertex.__get__))
    vertex_tuple = property(_observing(Edge.vertex_tuple.__get__))

    def __setitem__(self, name: Any, value: Any) -> None:
        graph = self.graph
        observer = graph._observer
        if observer.live is None or name != observer.capacity or name is None or not observer.follows(graph):
            Edge.__setitem__(self, name, value)
            return
        u, v = self.tuple
        judged = observer.admit([(self.index, u, v, host.attribute_value(self, name), value)])
        observer.synced = False
        Edge.__setitem__(self, name, value)
        observer.commit(graph, judged)

    def __delitem__(self, name: Any) -> None:
        _delete_attribute(self.graph, name, lambda: Edge.__delitem__(self, name))

    def update_attributes(self, *args: Any, **kwds: Any) -> None:
        """Set attributes from a mapping or from pairs, and from keywords."""
        attribute = self.graph._observer.capacity
        if len(args) > 1 or not self.graph._observer.follows(self.graph):
            Edge.update_attributes(self, *args, **kwds)
            return
        updates = dict(*args, **kwds)
        if attribute in updates:  # judged first, so that a refusal changes no other attribute either
            self.graph._observer.admit(
                [(self.index, *self.tuple, host.attribute_value(self, attribute), updates[attribute])]
            )
        Edge.update_attributes(self, updates)  # igraph passes each one to __setitem__


class ObservedVertex(Vertex):
    __slots__ = ()

    all_edges = _observing(Vertex.all_edges)
    in_edges = _observing(Vertex.in_edges)
    out_edges = _observing(Vertex.out_edges)
    incident = _observing(Vertex.incident)
    neighbors = _observing(Vertex.neighbors)
    predecessors = _observing(Vertex.predecessors)
    successors = _observing(Vertex.successors)


class ObservedEdgeSeq(EdgeSeq):
    __slots__ = ()

    find = _searching(EdgeSeq.find)
    select = _searching(EdgeSeq.select)

    def __getitem__(self, key: Any) -> Any:
        if type(key) is int and self.is_all() and 0 <= key < self.graph.ecount():
            return ObservedEdge(self.graph, key)
        found = EdgeSeq.__getitem__(self, key)
        return observed(found) if type(found) is Edge else found

    def __iter__(self) -> Iterator[ObservedEdge]:
        return _walk(self, ObservedEdge, self.is_all())

    def __setitem__(self, name: Any, values: Any) -> None:
        graph = self.graph
        observer = graph._observer
        if observer.live is None or name != observer.capacity or not observer.follows(graph):
            EdgeSeq.__setitem__(self, name, values)
        else:
            observer.edit(graph, lambda: EdgeSeq.__setitem__(self, name, values), self.indices)

    def __delitem__(self, name: Any) -> None:
        _delete_attribute(self.graph, name, lambda: EdgeSeq.__delitem__(self, name))

    def set_attribute_values(self, attrname: Any, values: Any) -> None:
        """Set one attribute for all edges of this sequence."""
        self[attrname] = values

    def delete(self, *args: Any, **kwds: Any) -> None:
        """Delete the edges of this sequence from the graph."""
        self.graph.delete_edges(self, *args, **kwds)

    def subgraph(self, *args: Any, **kwds: Any) -> Any:
        """The graph that the edges of this sequence span."""
        return self.graph.subgraph_edges(self, *args, **kwds)


class ObservedVertexSeq(VertexSeq):
    _is_all = False

    find = _searching(VertexSeq.find)
    select = _searching(VertexSeq.select)

    def __getitem__(self, key: Any) -> Any:
        found = VertexSeq.__getitem__(self, key)
        return observed(found) if type(found) is Vertex else found

    def __iter__(self) -> Iterator[ObservedVertex]:
        return _walk(self, ObservedVertex, self._is_all)

    def delete(self, *args: Any, **kwds: Any) -> None:
        """Delete the vertices of this sequence from the graph."""
        self.graph.delete_vertices(self, *args, **kwds)

    def subgraph(self, *args: Any, **kwds: Any) -> Any:
        """The graph that the vertices of this sequence induce."""
        return self.graph.subgraph(self, *args, **kwds)


def all_vertices(graph: Any) -> ObservedVertexSeq:
    vertices = ObservedVertexSeq(graph)
    vertices._is_all = True  # selections lose this, and igraph's VertexSeq does not tell
    return vertices


def _walk(sequence: Any, kind: type, is_all: bool) -> Iterator[Any]:
    """Like igraph's own, a walk over the whole graph notices the graph growing and shrinking."""
    graph, index = sequence.graph, 0
    if not is_all:
        yield from (kind(graph, selected) for selected in sequence.indices)
        return
    while index < len(sequence):
        yield kind(graph, index)
        index += 1


def _delete_attribute(graph: Any, name: Any, delete: Callable[[], None]) -> None:
    if name == graph._observer.capacity:
        graph._observer.reshape(graph, delete)
    else:
        delete()
