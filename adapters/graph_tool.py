"""A ``graph_tool.Graph`` that keeps its cut tree current."""

from collections.abc import Iterable
from typing import Any

try:
    from graph_tool import Graph
except ImportError as error:
    raise ImportError(
        "this adapter needs graph-tool, which is not on PyPI: install Debian's python3-graph-tool "
        "or conda-forge's graph-tool"
    ) from error

from igraph_dyncut._engine.settings import Settings
from igraph_dyncut._engine.storage import FORMAT, check_format
from igraph_dyncut.adapters._graph_tool.cuts import Cuts, Observer

__all__ = ["wrap"]


class ObservedGraph(Graph):  # pickles store this name
    """A graph-tool graph with ``cuts``. Make one with `wrap`."""

    _observer: Observer
    __copy__ = __deepcopy__ = None  # copies go by way of __reduce__, which keeps instance attributes

    @property
    def cuts(self) -> Cuts:
        """Questions about the minimum cuts of the graph as it is now."""
        return Cuts(self, self._observer)

    def remove_vertex(self, vertex: Any, fast: bool = False) -> None:
        """As in graph-tool. The tree is told of the renumbering, which a snapshot would take for many changes."""
        vertices = list(vertex) if isinstance(vertex, Iterable) else [vertex]
        ids, observer, count = {int(v) for v in vertices}, self._observer, self.num_vertices()
        observer.synced = False  # so a wrong guess at the new ids costs time, never an answer
        super().remove_vertex(vertices if isinstance(vertex, Iterable) else vertex, fast)
        if observer.live is not None and len(observer.numbering.slots) == count and ids.issubset(range(count)):
            observer.remove_vertices(ids, fill_from_end=fast)

    def copy(self) -> "ObservedGraph":
        """An observed copy with the same settings and a tree of its own."""
        return _observed(self, self._observer.capacity, self._observer.settings)

    def __reduce__(self) -> tuple[Any, ...]:
        plain, observer = Graph(self), self._observer
        own = {name: value for name, value in vars(self).items() if name not in vars(plain) and name != "_observer"}
        stored = {"format": FORMAT, "capacity": observer.capacity, **observer.settings.to_plain(), "attributes": own}
        return ObservedGraph, (plain,), stored

    def __setstate__(self, stored: dict[str, Any]) -> None:
        check_format(stored)
        self.__dict__.update(stored["attributes"])
        self._observer = Observer(stored["capacity"], Settings.from_plain(stored))


def wrap(
    graph: Graph,
    capacity: str | None = "weight",
    backend: Any = "local",
    witnesses: bool = True,
    *,
    witness_memory: int | None = None,
) -> ObservedGraph:
    """An observed copy of an undirected graph.

    ``capacity`` names an internal edge property. With None, or while there is no such property, every edge counts 1.
    """
    if not isinstance(graph, Graph):
        raise TypeError(f"expected a graph_tool.Graph, not {type(graph).__name__}")
    if not isinstance(capacity, str | None):
        raise TypeError("capacity must be the name of an internal edge property, or None")
    if graph.is_directed():
        raise ValueError("a cut tree needs an undirected graph; call set_directed(False)")
    return _observed(graph, capacity, Settings(backend, witnesses, witness_memory))


def _observed(graph: Graph, capacity: str | None, settings: Settings) -> ObservedGraph:
    observed = ObservedGraph(graph)
    observed._observer = Observer(capacity, settings)
    return observed
