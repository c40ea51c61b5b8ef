"""A cut of a large graph, close up: the two sides, and the edges between them with their ends' names."""

from collections import Counter, defaultdict

import numpy as np
from matplotlib.patches import Rectangle

from igraph_dyncut._drawing.panel import CUT, Panel
from igraph_dyncut._drawing.scene import Scene
from igraph_dyncut._drawing.wording import edges, vertices

_SIDE_WIDTH = 0.42
_ROW = 1.9  # font sizes


def draw_cut(panel: Panel) -> None:
    scene = panel.scene
    crossing = scene.edges[scene.crossing]
    crossing = np.where(scene.inside[crossing[:, :1]], crossing, crossing[:, ::-1])
    panel.title("the cut", f"{edges(len(crossing))} between the two sides")
    left, right = (
        _draw_side(panel, crossing[:, column].tolist(), inside) for column, inside in enumerate((True, False))
    )
    heights = dict.fromkeys((left[u], right[v]) for u, v in crossing.tolist())
    lines = [[(_SIDE_WIDTH, start), (1 - _SIDE_WIDTH, end)] for start, end in heights]
    panel.lines(lines, 2.2 if len(lines) < 12 else 1.1, CUT)


def _listed(scene: Scene, touched: list[int], inside: bool, room: int) -> list[int]:
    """The side's s or t, then the vertices with most edges in the cut, in an order in which few edges cross."""
    own_end = [end for end in scene.ends if scene.inside[end] == inside]
    busiest = {vertex for vertex, _ in Counter(touched).most_common(room)}
    return list(dict.fromkeys([*own_end, *(vertex for vertex in touched if vertex in busiest)]))


def _draw_side(panel: Panel, touched: list[int], inside: bool) -> dict[int, float]:
    """Returns the height at which each vertex's edges start. Those without a row of their own share the last."""
    scene, members = panel.scene, np.flatnonzero(panel.scene.inside == inside)
    if not len(members):
        return {}
    left, border, outward = (0, _SIDE_WIDTH, -1) if inside else (1 - _SIDE_WIDTH, 1 - _SIDE_WIDTH, 1)
    colour, align = panel.colour(members[0]), "right" if inside else "left"
    panel.ax.add_patch(
        Rectangle((left, 0), _SIDE_WIDTH, 0.98, color=colour, alpha=0.12, lw=0, transform=panel.transform)
    )
    panel.text(left + _SIDE_WIDTH / 2, 0.945, vertices(len(members)), ha="center", weight="bold")

    listed = _listed(scene, touched, inside, max(1, int(0.9 * panel.height / (_ROW * panel.font)) - 2))
    unlisted = set(touched).difference(listed)
    count = len(listed) + bool(unlisted)
    heights = 0.46 - min(0.9 / max(count, 1), 0.09) * (np.arange(count) - (count - 1) / 2)
    panel.dots(listed, np.c_[np.full(count, border), heights][: len(listed)], panel.font)
    names = [panel.fitted(scene.names[vertex], _SIDE_WIDTH - 0.04, panel.font) for vertex in listed]
    for name, height in zip([*names, f"{len(unlisted):,} more"], heights, strict=False):
        panel.text(border, height, name, (outward * 1.2 * panel.font, 0), ha=align)
    return defaultdict(lambda: heights[-1], zip(listed, heights, strict=False))
