"""Many vertices, as users give them, in one array."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray


def id_array(vertices: Any, find: Callable[[Any], int], bound: int) -> NDArray[np.int64]:
    """The ids of one vertex or of many. ``find`` is asked about all but the integers below ``bound``."""
    if not isinstance(vertices, np.ndarray):
        try:
            return np.array(find(vertices), np.int64)
        except TypeError:
            if not hasattr(vertices, "__iter__") and not hasattr(vertices, "__getitem__"):
                raise
        listed = list(vertices)
        if set(map(type, listed)) != {int}:
            return np.array([find(vertex) for vertex in listed], np.int64)
        vertices = np.array(listed)
    if vertices.dtype.kind in "iu" and vertices.size and vertices.min() >= 0 and vertices.max() < bound:
        return vertices.astype(np.int64, copy=False)
    return np.array([find(vertex) for vertex in vertices.ravel().tolist()], np.int64).reshape(vertices.shape)
