"""DynamicGraph: its settings, copies and pickles."""

import dataclasses
from collections.abc import Callable, Iterator
from typing import Any

from igraph import Graph

from igraph_dyncut._backends import Backend
from igraph_dyncut._engine.settings import Settings
from igraph_dyncut._engine.storage import FORMAT, check_format
from igraph_dyncut.adapters._igraph import host
from igraph_dyncut.adapters._igraph.cuts import Cuts
from igraph_dyncut.adapters._igraph.handles import ObservedEdgeSeq, all_vertices, observed
from igraph_dyncut.adapters._igraph.mutations import Mutations
from igraph_dyncut.adapters._igraph.observer import Observer

_DEFAULT_SETTINGS = Settings()
_UNCHANGED: Any = ...


def _deriving(method: Callable[..., Any]) -> Callable[..., Any]:
    """The graphs that this method returns get the settings of the graph that it is called on."""

    def call(self: "DynamicGraph", *args: Any, **kwds: Any) -> Any:
        result = method(self, *args, **kwds)
        for graph in result if isinstance(result, list | tuple) else [result]:
            if isinstance(graph, DynamicGraph):
                graph._observer.capacity, graph._observer.settings = self._observer.capacity, self._observer.settings
        return result

    call.__doc__, call.__name__ = method.__doc__, method.__name__
    return call


class DynamicGraph(Mutations):
    """An ``igraph.Graph`` whose cut tree follows its mutations. It takes igraph's arguments and observes ``"weight"``.

    >>> g = DynamicGraph.Ring(4)
    >>> g.cuts.value(0, 2)
    2
    >>> edge = g.add_edge(0, 2, weight=3)
    >>> g.cuts.value(0, 2)
    5
    """

    __module__ = "igraph_dyncut"  # the name that pickles store
    __slots__ = ()

    def __new__(cls, *args: Any, **kwds: Any) -> "DynamicGraph":
        graph = super().__new__(cls)
        graph._observer = Observer("weight", _DEFAULT_SETTINGS)
        return graph

    es = property(ObservedEdgeSeq, doc="The edges, as in igraph.")
    vs = property(all_vertices, doc="The vertices, as in igraph.")

    @property
    def cuts(self) -> Cuts:
        """Questions about the minimum cuts of this graph as it is now."""
        return Cuts(self, self._observer)

    def observe(
        self,
        capacity: str | None = _UNCHANGED,
        backend: str | Backend = _UNCHANGED,
        witnesses: bool = _UNCHANGED,
        *,
        witness_memory: int | None = _UNCHANGED,
    ) -> None:
        """Change the settings that are given, and keep the others. They are those of `wrap`."""
        observer = self._observer
        given: dict[str, Any] = {"backend": backend, "witnesses": witnesses, "witness_memory": witness_memory}
        settings = dataclasses.replace(observer.settings, **{k: v for k, v in given.items() if v is not _UNCHANGED})
        capacity = observer.capacity if capacity is _UNCHANGED else capacity
        if capacity is not None and not isinstance(capacity, str):
            raise TypeError(f"capacity must be the name of an edge attribute or None, not {capacity!r}")
        state = host.read(self, capacity) if observer.asked and not self.is_directed() else None
        observer.reconfigure(capacity, settings)
        if state is not None:
            observer.load(*state)
            observer.finish()

    def bfsiter(self, *args: Any, **kwds: Any) -> Iterator[Any]:
        """As in igraph."""
        return map(observed, Graph.bfsiter(self, *args, **kwds))

    def dfsiter(self, *args: Any, **kwds: Any) -> Iterator[Any]:
        """As in igraph."""
        return map(observed, Graph.dfsiter(self, *args, **kwds))

    bipartite_projection = _deriving(Graph.bipartite_projection)
    complementer = _deriving(Graph.complementer)
    compose = _deriving(Graph.compose)
    copy = _deriving(Graph.copy)
    decompose = _deriving(Graph.decompose)
    difference = _deriving(Graph.difference)
    disjoint_union = _deriving(Graph.disjoint_union)
    gomory_hu_tree = _deriving(Mutations.gomory_hu_tree)
    induced_subgraph = subgraph = _deriving(Graph.induced_subgraph)
    intersection = _deriving(Graph.intersection)
    linegraph = _deriving(Graph.linegraph)
    permute_vertices = _deriving(Graph.permute_vertices)
    subgraph_edges = _deriving(Graph.subgraph_edges)
    unfold_tree = _deriving(Graph.unfold_tree)
    union = _deriving(Graph.union)
    __invert__ = _deriving(Graph.__invert__)

    @classmethod
    def Read_Pickle(cls, fname: Any = None) -> "DynamicGraph":
        """As in igraph. The pickle may also hold a plain graph."""
        return cls._converted(Graph.Read_Pickle(fname))

    @classmethod
    def Read_Picklez(cls, fname: Any) -> "DynamicGraph":
        """As in igraph. The pickle may also hold a plain graph."""
        return cls._converted(Graph.Read_Picklez(fname))

    @classmethod
    def _converted(cls, graph: Graph) -> "DynamicGraph":
        if isinstance(graph, cls):
            return graph
        converted = cls(*host.constructor_arguments(graph))
        converted.__dict__.update(graph.__dict__)
        return converted

    def __reduce__(self) -> tuple[Any, ...]:
        observer, tree = self._observer, self._observer.former_tree
        if observer.live is not None and observer.live.ready is not None and observer.in_step(self):
            ids = observer.numbering.id_array().tolist()
            tree = [(ids[u], ids[v]) for u, v, _ in observer.live.ready.tree.edges()]
        stored = {"format": FORMAT, "capacity": observer.capacity, **observer.settings.to_plain()}
        return type(self), host.constructor_arguments(self), {**stored, "tree": tree, "attributes": self.__dict__}

    def __setstate__(self, stored: dict[str, Any]) -> None:
        check_format(stored)
        self.__dict__.update(stored["attributes"])
        self._observer.reconfigure(stored["capacity"], Settings.from_plain(stored))
        self._observer.former_tree = stored["tree"]


def wrap(
    graph: Graph,
    capacity: str | None = "weight",
    backend: str | Backend = "local",
    witnesses: bool = True,
    *,
    witness_memory: int | None = None,
) -> DynamicGraph:
    """Return an observed copy of an igraph graph.

    Args:
        graph: The graph to copy. It is left untouched.
        capacity: The edge attribute to observe, or None for unit capacities. A missing value counts as 1.
        backend: ``"local"``, ``"igraph"``, ``"ortools"`` or a `Backend`.
        witnesses: Keep flows that prove the tree, so that few cuts need computing.
        witness_memory: The most bytes for those flows; None scales with the graph.
    """
    if not isinstance(graph, Graph):
        raise TypeError(f"wrap needs an igraph.Graph, not {type(graph).__name__}")
    copy = DynamicGraph(*host.constructor_arguments(graph))
    copy.observe(capacity, backend, witnesses, witness_memory=witness_memory)
    return copy
