"""Every public method of igraph's classes is known to mutate or not. A new one must be sorted here."""

from pathlib import Path

import igraph
import pytest

MUTATING = {
    "Graph": "add_edge add_edges add_vertex add_vertices clear contract_vertices delete_edges delete_vertices "
    "reverse_edges rewire rewire_edges simplify to_directed to_undirected",
    "EdgeSeq": "delete set_attribute_values",
    "VertexSeq": "delete set_attribute_values",
    "Edge": "delete update_attributes",
    "Vertex": "delete update_attributes",
}


@pytest.mark.parametrize("kind", MUTATING)
def test_every_method_is_sorted(kind):
    lines = (Path(__file__).parent / "not-mutating.txt").read_text().splitlines()
    harmless = next(line.split()[1:] for line in lines if line.startswith(f"{kind}: "))
    public = {name for name in dir(getattr(igraph, kind)) if not name.startswith("_")}
    assert public - set(harmless) == set(MUTATING[kind].split())
