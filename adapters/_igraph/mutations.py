"""igraph's mutating methods, observed."""

import operator
import warnings
from collections.abc import Callable, Iterable
from typing import Any

from igraph import Edge, EdgeSeq, Graph, GraphBase

from igraph_dyncut.adapters._igraph import host
from igraph_dyncut.adapters._igraph.handles import ObservedEdge
from igraph_dyncut.adapters._igraph.questions import Questions


def _reshaping(method: Callable[..., Any]) -> Callable[..., Any]:
    def call(self: "Mutations", *args: Any, **kwds: Any) -> Any:
        return self._observer.reshape(self, lambda: method(self, *args, **kwds))

    call.__doc__, call.__name__ = method.__doc__, method.__name__
    return call


def _means_no_edge(value: Any) -> bool:
    return value is None or (isinstance(value, int) and value == 0)


class Mutations(Questions):
    __slots__ = ()

    simplify = _reshaping(Graph.simplify)
    rewire = _reshaping(Graph.rewire)
    rewire_edges = _reshaping(Graph.rewire_edges)
    reverse_edges = _reshaping(Graph.reverse_edges)
    to_directed = _reshaping(Graph.to_directed)
    to_undirected = _reshaping(Graph.to_undirected)

    def contract_vertices(self, mapping: Any, combine_attrs: Any = None) -> None:
        """As in igraph."""
        if self._observer.asked and isinstance(mapping, Iterable) and not isinstance(mapping, str):
            mapping = list(mapping)
        self._observer.reshape(self, lambda: GraphBase.contract_vertices(self, mapping, combine_attrs), mapping)

    def add_edge(self, source: Any, target: Any, **kwds: Any) -> Edge:
        """As in igraph."""
        observer, index = self._observer, self.ecount()

        def add() -> Edge:
            GraphBase.add_edges(self, [(source, target)])
            edge = ObservedEdge(self, index)
            for name, value in kwds.items():
                Edge.__setitem__(edge, name, value)
            return edge

        if not observer.follows(self):
            return add()
        if not (type(source) is int is type(target) and 0 <= source < self.vcount() > target >= 0):
            return observer.edit(self, add)
        judged = observer.admit([(index, source, target, 0, kwds.get(observer.capacity or ""))])
        observer.synced = False
        edge = add()
        observer.commit(self, judged)
        return edge

    def add_edges(self, es: Any, attributes: Any = None) -> None:
        """As in igraph."""

        def add() -> None:
            first = self.ecount()
            GraphBase.add_edges(self, es)
            if attributes is not None and self.ecount() > first:
                for name, values in attributes.items():
                    EdgeSeq(self, range(first, self.ecount()))[name] = values

        return self._observer.edit(self, add) if self._observer.follows(self) else add()

    def delete_edges(self, *args: Any, **kwds: Any) -> None:
        """As in igraph."""
        observer = self._observer
        if observer.live is None:
            return Graph.delete_edges(self, *args, **kwds)
        if kwds or (args and callable(args[0]) and not isinstance(args[0], EdgeSeq)):
            args = (self.es(*args, **kwds),)
        elif args and isinstance(args[0], Iterable) and not isinstance(args[0], EdgeSeq | str | tuple):
            args = (list(args[0]),)
        if not observer.follows(self):  # only now, since the selector may have run the user's code
            return Graph.delete_edges(self, *args)
        edges = self._select_edges(args[0]) if args else None
        if edges is None:
            return observer.reshape(self, lambda: Graph.delete_edges(self, *args))
        judged = observer.removal(self, edges)
        observer.synced = False
        GraphBase.delete_edges(self, list(edges))
        return observer.commit(self, judged)

    def add_vertices(self, n: Any, attributes: Any = None) -> None:
        """As in igraph."""
        observer, before = self._observer, self.vcount()
        if not observer.follows(self):
            return Graph.add_vertices(self, n, attributes)
        observer.synced = False
        try:
            return Graph.add_vertices(self, n, attributes)
        finally:
            observer.add_vertices(self.vcount() - before)
            observer.commit(self, observer.judge(()))

    def delete_vertices(self, *args: Any) -> None:
        """As in igraph."""
        observer = self._observer
        if len(args) == 1 and hasattr(args[0], "__next__"):  # it may run the user's code, so it goes first
            args = (list(args[0]),)
        if not observer.follows(self) or len(args) > 1 or (args and args[0] is None):
            return GraphBase.delete_vertices(self, *args)
        vertices = set(host.select_vertices(self, args[0]) if args else range(self.vcount()))
        judged = observer.removal(self, {edge for vertex in vertices for edge in self.incident(vertex)})
        observer.synced = False
        GraphBase.delete_vertices(self, list(vertices))
        fits = observer.record(judged, self.ecount())
        observer.remove_vertices(vertices)
        observer.synced = fits
        return observer.commit(self, observer.judge(())) if fits else None

    def __setitem__(self, key: Any, value: Any) -> None:
        if not isinstance(key, tuple) or len(key) not in (2, 3):
            GraphBase.__setitem__(self, key, value)
            return
        rows, columns = (list(part) if hasattr(part, "__next__") else part for part in key[:2])
        key = (rows, columns, *key[2:])
        try:
            u, v = host.find_vertex(self, rows), host.find_vertex(self, columns)
        except TypeError:
            self._observer.reshape(self, lambda: self._set_block(key, value))
            return
        edge = self.get_eid(u, v, error=False)
        if not self._observer.follows(self):
            GraphBase.__setitem__(self, key, value)
        elif edge >= 0 and _means_no_edge(value):
            judged = self._observer.removal(self, [edge])
            self._observer.synced = False
            GraphBase.__setitem__(self, key, value)
            self._observer.commit(self, judged)
        else:
            self._observer.edit(self, lambda: GraphBase.__setitem__(self, key, value), [edge] if edge >= 0 else [])

    def _set_block(self, key: tuple[Any, ...], value: Any) -> None:
        """igraph corrupts its memory when a block adds edges with an attribute, so those go in pair by pair."""
        rows, columns = host.select_vertices(self, key[0]), host.select_vertices(self, key[1])
        one_column = not isinstance(key[1], slice | list | tuple | range) and len(columns) == 1
        lines = [[(row, columns[0]) for row in rows]] if one_column else [[(u, v) for v in columns] for u in rows]
        many = isinstance(value, Iterable) and not isinstance(value, str)
        value = list(value) if many else value
        writes = [write for line in lines for write in zip(line, value if many else [value] * len(line), strict=False)]
        adds = any(not _means_no_edge(item) and self.get_eid(*pair, error=False) < 0 for pair, item in writes)
        if not adds or (len(key) == 2 and "weight" not in self.edge_attributes()):
            GraphBase.__setitem__(self, key, value)
            return
        if len(writes) < len(rows) * len(columns):
            warnings.warn("there are fewer values than vertices to assign them to", RuntimeWarning, stacklevel=5)
        for pair, item in writes:
            GraphBase.__setitem__(self, (*pair, *key[2:]), item)

    def _select_edges(self, selector: Any) -> set[int] | None:
        """The ids that a selector names, or None where only igraph can tell or object."""
        if isinstance(selector, EdgeSeq):
            selector = selector.indices
        edges = set()
        try:
            for item in selector if isinstance(selector, list) else [selector]:
                if isinstance(item, tuple) and len(item) == 2:
                    edges.add(self.get_eid(*item, error=False))
                else:
                    edges.add(item.index if isinstance(item, Edge) else operator.index(item))
        except Exception:
            return None
        return edges if not edges or (min(edges) >= 0 and max(edges) < self.ecount()) else None
