"""The graph as dots and lines, with each name where it covers least."""

import numpy as np
from numpy.typing import NDArray

from igraph_dyncut._drawing.layout import layout
from igraph_dyncut._drawing.panel import CUT, LETTER, Panel
from igraph_dyncut._drawing.wording import edges, vertices

_ALL_NAMED = 60  # vertices; in larger graphs only the most telling are
_SOME_NAMES = 20
_DIRECTIONS = np.array([(1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (-1, 1), (1, -1), (-1, -1)])


def draw_graph(panel: Panel) -> None:
    scene = panel.scene
    points = 0.06 + 0.88 * layout(scene.n, scene.edges)
    crossing = f", {scene.crossing.sum():,} in the cut" if scene.has_cut else ""
    panel.title("graph", f"{vertices(scene.n)}, {edges(len(scene.edges))}{crossing}")
    panel.lines(points[scene.edges[~scene.crossing]], 1 if len(scene.edges) < 300 else 0.4)
    panel.lines(points[scene.edges[scene.crossing]], 2.2 if scene.crossing.sum() < 30 else 1, CUT)
    diameter = panel.font * (1 if scene.n <= _ALL_NAMED else 0.6)
    panel.dots(range(scene.n), points, diameter)
    diameters = np.full(scene.n, diameter)
    diameters[list(scene.ends)] = panel.end_diameter
    _write_names(panel, points, diameters)


def _write_names(panel: Panel, points: NDArray[np.float64], diameters: NDArray[np.float64]) -> None:
    """Boxes are rows of a centre and half a size, in points."""
    scene, size = panel.scene, np.array([panel.width, panel.height])
    few = scene.n <= _ALL_NAMED
    font, share = (panel.font, 0.4) if scene.n <= 25 else (0.85 * panel.font, 0.22)
    by_degree = np.argsort(-scene.degrees, kind="stable").tolist()
    most_telling = list(dict.fromkeys([*scene.ends, *scene.edges[scene.crossing].ravel().tolist(), *by_degree]))
    dots, names = np.c_[points * size, diameters / 2, diameters / 2], np.empty((0, 4))
    for vertex in most_telling if few else most_telling[:_SOME_NAMES]:
        name = panel.fitted(scene.names[vertex], share, font)
        half = np.array([LETTER * len(name), 1.1]) * font / 2
        clearance = (diameters[vertex] / 2 + 2) / np.linalg.norm(_DIRECTIONS, axis=1, keepdims=True)
        centres = np.clip(dots[vertex, :2] + _DIRECTIONS * (half + clearance), half, size - half)
        on_names = _overlap(centres, half, names)
        choice = np.argmin(3 * on_names + _overlap(centres, half, dots))
        if few or not on_names[choice] or vertex in scene.ends:
            (x, y), (right, up) = points[vertex], centres[choice] - dots[vertex, :2]
            # The width is an estimate, so the text is held by its end near the dot.
            leaning = int(np.sign(right)) if abs(right) > half[0] else 0
            align = ("right", "center", "left")[leaning + 1]
            panel.text(x, y, name, (right - leaning * half[0], up), ha=align, fontsize=font)
            names = np.vstack([names, np.r_[centres[choice], half]])


def _overlap(
    centres: NDArray[np.float64], half: NDArray[np.float64], boxes: NDArray[np.float64]
) -> NDArray[np.float64]:
    """For a box at each of the centres, the area that it shares with the others."""
    lows = np.maximum(centres[:, None] - half, boxes[:, :2] - boxes[:, 2:])
    highs = np.minimum(centres[:, None] + half, boxes[:, :2] + boxes[:, 2:])
    return np.maximum(highs - lows, 0).prod(axis=2).sum(axis=1)
