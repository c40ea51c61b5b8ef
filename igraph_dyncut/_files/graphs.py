"""Reading one undirected graph, whatever the file says about directions."""

import math
from collections import defaultdict
from dataclasses import dataclass, replace

from igraph_dyncut._files.decoding import File, open_text
from igraph_dyncut._files.edge_list import Edge, EdgeList, edge_list_of
from igraph_dyncut._files.igraph_formats import graph_format, read_igraph_format
from igraph_dyncut._files.layout import find_roles
from igraph_dyncut._files.numerals import Weight
from igraph_dyncut._files.options import ReadOptions
from igraph_dyncut._files.origin import counted
from igraph_dyncut._files.table import read_table

BOTH_WAYS = ("sum", "max")


@dataclass(frozen=True)
class NamedGraph:
    """Edges ``(u, v, capacity)`` with ``u < v``, one for each pair. ``u`` and ``v`` index ``names``."""

    title: str
    names: list[str]
    edges: list[Edge]
    notes: list[str]


def read_graph(
    file: File,
    options: ReadOptions | None = None,
    *,
    capacity: str | None = None,
    weighted: bool = True,
    both_ways: str | None = None,
) -> NamedGraph:
    """Read an edge list, GML, GraphML or Pajek.

    Args:
        capacity: The column or edge attribute that holds the capacities, if it has none of the usual names.
        weighted: False counts each edge as 1.
        both_ways: How u-v and v-u make one edge, ``sum`` or ``max``. By default they add up, unless the file
            lists every edge both ways alike.
    """
    options = options or ReadOptions()
    with open_text(file, options.encoding) as text:
        if kind := graph_format(text):
            if replace(options, encoding=None) != ReadOptions():
                raise text.origin.error(f"this is a {kind} graph, and the flags for tables do not apply to it")
            listed = read_igraph_format(text, kind, capacity, weighted)
        else:
            table = read_table(text, options)
            roles = find_roles(table, timed=False, capacity=capacity, weighted=weighted)
            if "weight" not in roles:
                text.origin.notes.append("each row counts 1" + (" (see --capacity)" if "-" in roles else ""))
            listed = edge_list_of(table, roles)
    return NamedGraph(listed.origin.name, listed.names, _undirected(listed, both_ways), listed.origin.notes)


def _undirected(listed: EdgeList, both_ways: str | None) -> list[Edge]:
    # Where directions were lost, an edge that was listed both ways shows only as a repeat.
    arcs = _merged_arcs(listed, keep_largest=both_ways == "max" and not listed.oriented)
    mutual = sum(u < v and (v, u) in arcs for u, v in arcs)
    mirrored = all(arcs.get((v, u)) == weight for (u, v), weight in arcs.items())
    both_ways = both_ways or ("max" if mirrored else "sum")
    if mutual:
        found = "every edge is" if mirrored else f"{mutual:,} of {len(arcs) - mutual:,} edges are"
        if both_ways == "sum":
            done = "the two directions were added (--both-ways max keeps the larger)"
        else:
            done = f"{'each' if mirrored else 'the larger direction'} counts once (--both-ways sum adds the two)"
        listed.origin.notes.append(f"{found} listed both ways; {done}")
    combine = sum if both_ways == "sum" else max
    return [
        (min(u, v), max(u, v), combine((weight, arcs.get((v, u), 0))))
        for (u, v), weight in arcs.items()
        if u < v or (v, u) not in arcs
    ]


def _merged_arcs(listed: EdgeList, keep_largest: bool) -> dict[tuple[int, int], Weight]:
    weights = defaultdict(list)
    kept = listed.cuttable()
    for u, v, weight in map(listed.edges.__getitem__, kept):
        weights[(u, v) if listed.oriented or u < v else (v, u)].append(weight)
    if len(weights) < len(kept):
        repeats = counted(len(kept) - len(weights), "repeated edge")
        if keep_largest:
            listed.origin.notes.append(f"dropped {repeats}, keeping each pair's largest")
            return {arc: max(parts) for arc, parts in weights.items()}
        hint = "" if listed.oriented else " (--both-ways max keeps each pair's largest)"
        listed.origin.notes.append(f"added up {repeats}{hint}")
    # fsum does not depend on the order, so two directions with the same weights come out equal.
    return {
        arc: sum(parts) if all(isinstance(part, int) for part in parts) else math.fsum(parts)
        for arc, parts in weights.items()
    }
