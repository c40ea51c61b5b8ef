"""A cut under the file's names, for a person or as JSON."""

import json
import math
from dataclasses import dataclass

import numpy as np

from igraph_dyncut._files import NamedGraph, Weight, counted, weight_list


@dataclass(frozen=True)
class CutReport:
    """Each edge starts on the smaller side. Vertices and edges are in the file's order."""

    value: Weight
    side: list[str]
    edges: list[tuple[str, str]]
    capacities: list[Weight]

    @staticmethod
    def of(graph: NamedGraph, value: Weight, side: set[int]) -> "CutReport":
        is_inside = np.zeros(len(graph.names), bool)
        is_inside[list(side)] = True
        if 2 * len(side) > len(graph.names):
            is_inside = ~is_inside
        crossing = np.flatnonzero(is_inside[graph.us] != is_inside[graph.vs])
        ends = zip(graph.us[crossing].tolist(), graph.vs[crossing].tolist(), strict=True)
        pairs = [(u, v) if is_inside[u] else (v, u) for u, v in ends]
        return CutReport(
            value,
            [graph.names[vertex] for vertex in np.flatnonzero(is_inside).tolist()],
            [(graph.names[u], graph.names[v]) for u, v in pairs],
            weight_list(graph.capacities[crossing]),
        )

    def to_json(self) -> str:
        capacities = list(map(_json_number, self.capacities))
        members = {"value": _json_number(self.value), "side": self.side, "edges": self.edges, "capacities": capacities}
        return json.dumps(members, ensure_ascii=False)

    def __str__(self) -> str:
        edges = zip(self.edges, self.capacities, strict=True)
        return "\n".join(
            [
                f"value: {self.value}",
                f"smaller side: {counted(len(self.side), 'vertex', 'vertices')}",
                *(f"  {_shown(name)}" for name in self.side),
                f"crossing: {counted(len(self.edges), 'edge')}",
                *(f"  {_shown(u)} -- {_shown(v)}: {capacity}" for (u, v), capacity in edges),
            ]
        )


def _json_number(number: Weight) -> Weight | str:
    """JSON has no infinity."""
    return "inf" if number == math.inf else number


def _shown(name: str) -> str:
    return name if name.isprintable() else repr(name)
