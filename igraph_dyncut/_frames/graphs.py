"""A table of edges, or a graph file, as an igraph graph."""

from collections.abc import Hashable
from typing import Any, Literal

from igraph_dyncut._backends import Backend, find_backend
from igraph_dyncut._files import NamedGraph, ReadOptions, Source, advice_in_keywords, read_graph, weight_list
from igraph_dyncut._frames.doubts import report_notes
from igraph_dyncut.adapters._igraph import DynamicGraph


def read(
    table: Source | None = None,
    /,
    capacity: str | None = None,
    *,
    source: Any = None,
    target: Hashable = None,
    unweighted: bool = False,
    default_capacity: float | None = None,
    both_ways: Literal["sum", "max"] | None = None,
    backend: str | Backend = "local",
    **options: Any,
) -> DynamicGraph:
    """Read a network as ``igraph-dyncut cut`` does. Ask it through ``g.cuts.by_name``.

    The names are in ``vs["name"]``: a file's are text, and a DataFrame's keep their type. Each row that counts is an
    edge, with its capacity in ``es["weight"]`` and its position in the table in ``es["row"]``. ``g["notes"]`` tells how
    the table was read, and whatever may not be as you meant it is also a warning.

    Args:
        table: A path, an open file or a DataFrame. With no such argument, ``source`` is taken for it.
        capacity: The column or edge attribute with the capacities, if it has none of the usual titles.
        source, target: The columns with the two ends, likewise.
        unweighted: Count each edge as 1.
        default_capacity: For the edges that have none.
        both_ways: Whether u-v and v-u add up, or the larger counts. They add up unless all edges are mirrored.
        backend: As in `wrap`.
        options: The command's other flags for reading, such as ``skip_lines=1`` or ``encoding="cp1251"``.

    Raises:
        ValueError: The input is bad or ambiguous. The message names the argument that settles it.

    >>> import pandas
    >>> lines = pandas.DataFrame({"bus0": [1, 1, 2], "bus1": [2, 2, 3], "s_nom": [60, 60, 200]})
    >>> read(lines, "s_nom").cuts.by_name.cut(1, 3)
    MinimumCut(value=120, side={1}, edges=[(1, 2), (1, 2)])
    """
    if table is None:
        table, source = source, None
    find_backend(backend)
    with advice_in_keywords():
        named = read_graph(
            table,
            ReadOptions(source=source, target=target, **options),
            capacity=capacity,
            weighted=not unweighted,
            default_capacity=default_capacity,
            both_ways=both_ways,
        )
    graph = as_igraph(named)
    graph["notes"] = report_notes(named)
    graph.observe(backend=backend)
    return graph


def as_igraph(named: NamedGraph) -> DynamicGraph:
    """Parallel edges stay apart, since they fail one by one."""
    rows = named.rows
    return DynamicGraph(
        len(named.names),
        zip(rows.sources.data, rows.targets.data, strict=True),  # igraph reads this twice as fast as an array
        vertex_attrs={"name": named.names},
        edge_attrs={"weight": weight_list(rows.capacities), "row": rows.numbers.tolist()},
    )
