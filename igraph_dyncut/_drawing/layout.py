"""Where a small graph's vertices go, by stress majorization (Gansner, Koren and North). Each step takes O(n^2)."""

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.csgraph import shortest_path
from scipy.spatial.distance import cdist

_STEPS = 150


def layout(n: int, edges: NDArray[np.int64]) -> NDArray[np.float64]:
    """Points in the unit square whose distances are like those in the graph."""
    if n < 2:
        return np.full((n, 2), 0.5)
    adjacency = sparse.csr_matrix((np.ones(len(edges)), tuple(edges.T)), shape=(n, n))
    hops = shortest_path(adjacency, directed=False, unweighted=True)
    hops[np.isinf(hops)] = 1 + 0.7 * hops[np.isfinite(hops)].max()
    weights = np.divide(1, hops**2, out=np.zeros((n, n)), where=hops > 0)
    inverse = np.linalg.inv(_laplacian(weights) + 1 / n)
    # Vertices with the same neighbours would start on one spot, and stay there.
    points = _classical_scaling(hops) + np.random.default_rng(0).normal(scale=0.05, size=(n, 2))
    for _ in range(_STEPS):
        points = inverse @ (_laplacian(weights * hops / np.maximum(cdist(points, points), 1e-9)) @ points)
    points -= (points.min(axis=0) + points.max(axis=0)) / 2
    spans = np.ptp(points, axis=0)
    return 0.5 + points / np.maximum(spans, spans.max() / 2)


def _laplacian(weights: NDArray[np.float64]) -> NDArray[np.float64]:
    return np.diag(weights.sum(axis=1)) - weights


def _classical_scaling(distances: NDArray[np.float64]) -> NDArray[np.float64]:
    centring = np.eye(len(distances)) - 1 / len(distances)
    values, vectors = np.linalg.eigh(-centring @ distances**2 @ centring / 2)
    return (vectors * np.sqrt(np.abs(values)))[:, [-1, -2]]
