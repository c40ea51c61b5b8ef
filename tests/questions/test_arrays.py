"""Arrays and sparse matrices in."""

import math

import numpy as np
import pytest
from scipy import sparse

from igraph_dyncut import DynamicCutTree

EDGES = [(0, 1, 4), (1, 2, 2), (0, 2, 1), (2, 3, 7)]
US, VS, CAPACITIES = map(list, zip(*EDGES, strict=True))
TREE = DynamicCutTree(4, EDGES).edges()


@pytest.mark.parametrize("dtype", [np.int64, np.uint8, np.float32, np.longdouble, object, None])
def test_arrays_of_any_type(dtype):
    columns = [column if dtype is None else np.array(column, dtype).repeat(2)[::2] for column in (US, VS, CAPACITIES)]
    assert DynamicCutTree.from_arrays(*columns).edges() == TREE


def test_columns_of_a_data_frame():
    frame = pytest.importorskip("pandas").DataFrame(EDGES, columns=["u", "v", "c"], index=[7, 5, 3, 1])
    tree = DynamicCutTree.from_arrays(frame.u, frame.v, frame.c, n=5, backend="igraph")
    assert tree.values(3, [0, 2, 4]).tolist() == [3, 7, 0]


def test_a_list_keeps_long_integers_beside_floats():
    tree = DynamicCutTree.from_arrays([0, 1], [1, 2], [2**53 + 1, 0.5])
    tree.set_capacity(1, 2, 0)
    assert tree.value(0, 1) == 2**53 + 1


@pytest.mark.parametrize("form", [sparse.csr_array, sparse.csc_matrix, sparse.coo_array, sparse.lil_matrix])
def test_symmetric_and_triangular_matrices(form):
    upper = sparse.coo_array((CAPACITIES, (US, VS)), (4, 4)).toarray()
    for matrix in (upper, upper.T, upper + upper.T + np.eye(4)):
        assert DynamicCutTree.from_sparse(form(matrix)).edges() == TREE


@pytest.mark.parametrize(
    ("matrix", "cause"),
    [
        ([[0, 1], [2, 0]], r"neither symmetric nor triangular.*\[0, 1\] is 1"),
        ([[0, 1, 2]], "square"),
        ([[0, -1], [0, 0]], r"\[0, 1\] is negative"),
    ],
)
def test_a_bad_matrix(matrix, cause):
    with pytest.raises(ValueError, match=cause):
        DynamicCutTree.from_sparse(sparse.csr_array(matrix))


@pytest.mark.parametrize(
    ("columns", "error", "cause"),
    [
        (([0, 1], [1], [1, 1]), ValueError, "2, 1 and 2"),
        (([0, 1], [1, 9], [1, 1]), ValueError, r"vs\[1\]: no such vertex: 9"),
        (([0, -1], [1, 2], [1, 1]), ValueError, r"us\[1\]"),
        (([0, 1.5], [1, 2], [1, 1]), TypeError, r"us\[1\]"),
        (([0, "a"], [1, 2], [1, 1]), TypeError, r"us\[1\]"),
        (([0, 1], [1, 2], np.array([1, math.nan])), ValueError, r"capacities\[1\], of edge 1-2, is NaN"),
        (([0, 1], [1, 2], np.array([1, -2])), ValueError, r"capacities\[1\].*negative"),
        (([0, 1], [1, 2], [1, None]), TypeError, r"capacities\[1\]"),
        (([0, 1], [1, 2], np.array([1, 2**63], np.uint64)), OverflowError, r"capacities\[1\]"),
        (([0, 1], [1, 2], [2**61, 2**61]), OverflowError, "too large"),
    ],
)
def test_a_bad_entry_is_named_and_changes_nothing(columns, error, cause):
    tree = DynamicCutTree(4, EDGES, eager=True)
    with pytest.raises(error, match=cause):
        tree.set_capacities(*columns)
    assert tree.edges() == TREE
    with pytest.raises(error, match=cause):
        DynamicCutTree.from_arrays(*columns, n=4)


def test_set_capacities_goes_by_ids_and_the_last_entry_counts():
    tree = DynamicCutTree(4, EDGES)
    tree.remove_vertex(0)
    tree.set_capacities([1, 3, 2], [2, 2, 1], [9, 0.5, 6])
    assert tree.edges() == [(1, 2, 6), (2, 3, 0.5)]
