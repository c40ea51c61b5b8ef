"""Pictures of a graph, its cut tree and a cut. They take plain data, and need matplotlib only when drawn."""

from collections.abc import Collection, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from igraph_dyncut._drawing.scene import Scene, TreeEdge
from igraph_dyncut._libraries import library


def draw(
    names: Sequence[str],
    edges: NDArray[np.int64],
    tree: Sequence[TreeEdge],
    side: Collection[int],
    ends: tuple[int, int] | None,
    ax: Any,
) -> Any:
    """Draw on matplotlib axes, or on new ones if ``ax`` is None, and return them.

    Args:
        names: One for each vertex. Everywhere else a vertex is its position in these.
        edges: The graph, as an m x 2 array.
        tree: The cut tree, as ``(u, v, value)``. It spans all vertices.
        side: One side of the cut to show; empty for none.
        ends: The two vertices between which that is a minimum cut, if they are known.
    """
    try:
        pyplot = library("matplotlib.pyplot")
    except ImportError as error:
        raise ImportError("plot() needs matplotlib: install igraph-dyncut with its 'plot' extra") from error

    if ax is None:
        figure, ax = pyplot.subplots(figsize=(12, 7.5 if len(names) > 30 else 6), layout="constrained")
        ax.set_axis_off()
        figure.draw_without_rendering()  # names are fitted to the size that the layout gives the axes
    inside = np.zeros(len(names), bool)
    inside[list(side)] = True
    if ends and inside.any() and not inside[ends[0]]:
        inside = ~inside
    scene = Scene(names, np.reshape(edges, (-1, 2)), tree, inside, ends or ())
    library("igraph_dyncut._drawing.picture").compose(scene, ax)
    return ax
