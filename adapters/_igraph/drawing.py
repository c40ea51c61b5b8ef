"""A picture of a graph beside its cut tree."""

from typing import Any

import numpy as np
from igraph import Graph, VertexSeq

_PLAIN, _SIDE, _CUT = "#9aa5b1", "#2b6cb0", "#d7301f"
_MOST_LABELS = 60


def draw(graph: Graph, tree: Graph, side: set[int], ax: Any) -> Any:
    try:
        from matplotlib import pyplot
        from matplotlib.collections import LineCollection
    except ImportError as error:
        raise ImportError("plot() needs matplotlib: install igraph-dyncut with its 'plot' extra") from error
    if ax is None:
        ax = pyplot.subplots(figsize=(12, 6), layout="constrained")[1]
    n, labelled = graph.vcount(), graph.vcount() <= _MOST_LABELS
    names = VertexSeq(graph)["name"] if "name" in graph.vertex_attributes() else range(n)
    for shown, title, left in ((graph, "graph", 0.0), (tree, "cut tree", 1.2)):
        layout = shown.layout_kamada_kawai() if n <= 1000 else shown.layout_fruchterman_reingold()
        points = np.array(layout.coords).reshape(-1, 2)
        if n:
            points = (points - points.min(axis=0)) / np.maximum(np.ptp(points, axis=0), 1e-9) + (left, 0)
        ends = shown.get_edgelist()
        crossing = [(u in side) != (v in side) for u, v in ends]
        colours, widths = [_CUT if cut else _PLAIN for cut in crossing], [2.2 if cut else 0.8 for cut in crossing]
        ax.add_collection(
            LineCollection([points[[u, v]] for u, v in ends], colors=colours, linewidths=widths, zorder=1)
        )
        ax.scatter(
            *points.T, s=170 if labelled else 8, c=[_SIDE if v in side else "#52606d" for v in range(n)], zorder=2
        )
        ax.text(left + 0.5, 1.07, title, ha="center")
        centred = {"ha": "center", "va": "center", "fontsize": 7, "parse_math": False}
        for name, point in zip(names, points, strict=True) if labelled else ():
            ax.text(*point, str(name), color="white", **centred)
        for edge, cut in zip(tree.es, crossing, strict=True) if shown is tree else ():
            if labelled or cut:
                box = {"facecolor": "white", "edgecolor": "none", "pad": 0.5}
                ax.text(*points[list(edge.tuple)].mean(axis=0), f"{edge['flow']:g}", bbox=box, **centred)
    ax.set(xlim=(-0.05, 2.25), ylim=(-0.05, 1.12))
    ax.set_axis_off()
    return ax
