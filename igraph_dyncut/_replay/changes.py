"""From events and a window to changes of capacities, and from a change to igraph's calls."""

from collections.abc import Sequence
from typing import Any

from igraph_dyncut._files import Event, Seconds
from igraph_dyncut._replay.sums import Sum, capacity, exact

Change = tuple[int, int, float, float]  # an edge's ends, and its old and new capacity; 0 is no edge

KINDS = ("insert", "increase", "delete", "decrease")


def window_changes(events: Sequence[Event], window: Seconds) -> list[Change]:
    """Add each event's weight to its edge, after taking off those that are ``window`` old. Events are in order."""
    changes: list[Change] = []
    sums: dict[tuple[int, int], Sum] = {}

    def shift(event: Event, sign: int) -> None:
        u, v, _, weight = event
        pair = (u, v) if u < v else (v, u)
        old = sums.pop(pair, 0)
        new = old + sign * exact(weight)
        if new:
            sums[pair] = new
        changes.append((*pair, capacity(old), capacity(new)))

    oldest = 0
    for event in events:
        while event[2] - events[oldest][2] >= window:
            shift(events[oldest], -1)
            oldest += 1
        shift(event, 1)
    return changes


def kind_of(change: Change) -> str:
    _, _, old, new = change
    if not old:
        return "insert"
    if not new:
        return "delete"
    return "decrease" if new < old else "increase"


def apply_change(graph: Any, change: Change) -> None:
    """Make one change to the attribute ``weight``, as any igraph program would."""
    u, v, old, new = change
    if not old:
        graph.add_edge(u, v, weight=new)
    elif not new:
        graph.delete_edges(graph.get_eid(u, v))
    else:
        graph.es[graph.get_eid(u, v)]["weight"] = new
