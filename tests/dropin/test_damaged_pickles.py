"""A damaged pickle is refused, or gives right answers."""

import pytest

from igraph_dyncut import DynamicCutTree, DynamicGraph

EDGES = [(0, 1, 2), (1, 2, 3)]
TREES = [[(0, 1), (1, 2)], [(0, 1), (1, 0), (2, 3)], [(0, 3), (3, 2), (1, 3)], [(0, 1), (1, 2), (2, 9)], [(0,)], 5]


def load(**damage):
    tree = DynamicCutTree.__new__(DynamicCutTree)
    tree.__setstate__({**DynamicCutTree(4, EDGES).__getstate__(), **damage})
    return tree


@pytest.mark.parametrize("pairs", TREES)
def test_a_damaged_tree_is_not_believed(pairs):
    graph = DynamicGraph(4, [edge[:2] for edge in EDGES], edge_attrs={"weight": [2, 3]})
    graph.__setstate__({**graph.__reduce__()[2], "tree": pairs})
    for cuts in (load(tree=pairs), graph.cuts):
        assert cuts.values(1, [0, 2, 3]).tolist() == [2, 3, 0]
        cuts.verify()


@pytest.mark.parametrize(
    "damage",
    [
        {"next_vertex": 2},
        {"next_vertex": None},
        {"vertices": [0, 1, 1, 2]},
        {"vertices": [0, 1, 3]},
        {"vertices": [0, 1, 2, "3"]},
        {"edges": [(0, 1, -2)]},
        {"edges": [(0, 7, 1)]},
        {"attributes": None},
        {"format": 2},
    ],
)
def test_other_damage_is_refused(damage):
    with pytest.raises(ValueError, match=r"damaged|negative|no such vertex|upgrade"):
        load(**damage)
