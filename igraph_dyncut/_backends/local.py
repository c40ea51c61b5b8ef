"""Minimum cuts by the package's own kernel."""

import numpy as np

from igraph_dyncut._backends.interface import Solver
from igraph_dyncut._kernel import Network


class LocalBackend:
    """The backend named ``"local"``: augmenting paths that search only as far as they must."""

    def solver(self, n: int, edges: list[tuple[int, int, int]], /) -> Solver:
        """Return a solver for this graph."""
        us, vs, capacities = np.array(edges, dtype=np.int64).reshape(-1, 3).T.copy()
        return Network(n, us, vs, capacities)
