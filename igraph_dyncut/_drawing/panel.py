"""One half of a picture, with the marks and colours that all views share."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.patheffects import withStroke
from matplotlib.transforms import Affine2D
from numpy.typing import ArrayLike, NDArray

from igraph_dyncut._drawing.scene import Scene
from igraph_dyncut._drawing.wording import shortened

INK, FAINT, CUT = "#1f2933", "#b4bcc6", "#d7301f"
NEUTRAL, SIDE_OF_S, SIDE_OF_T = "#6b8299", "#2b6cb0", "#e69f00"
FONT = 9.0  # points
LETTER = 0.6  # a letter's usual width, as a share of the font's size

_WIDTH, _HEIGHT, _BOTTOM = 0.47, 0.8, 0.09  # as shares of the axes; the rest is for titles and the legend
_FULL_WIDTH = 260  # points; in narrower panels the type is smaller


class Panel:
    """Coordinates run from 0 to 1 both ways. ``width``, ``height`` and ``font`` are in points."""

    def __init__(self, scene: Scene, ax: Axes, right: bool) -> None:
        self.scene, self.ax = scene, ax
        self.transform = Affine2D().scale(_WIDTH, _HEIGHT).translate(right * (1 - _WIDTH), _BOTTOM) + ax.transData
        pixels, points_each = ax.get_window_extent(), 72 / ax.figure.dpi
        self.width, self.height = _WIDTH * pixels.width * points_each, _HEIGHT * pixels.height * points_each
        self.font = FONT * min(1, self.width / _FULL_WIDTH)

    def title(self, heading: str, explanation: str) -> None:
        self.text(0.5, 1, heading, (0, 2.6 * self.font), ha="center", fontsize=1.3 * self.font, weight="bold")
        self.text(0.5, 1, explanation, (0, 1.2 * self.font), ha="center", fontsize=0.9 * self.font)

    def text(self, x: float, y: float, words: str, offset: tuple[float, float] = (0, 0), **style: Any) -> None:
        """Text with a white rim, which keeps it readable over lines. The offset is in points."""
        usual: dict[str, Any] = {"color": INK, "va": "center", "fontsize": self.font, "parse_math": False, "zorder": 6}
        rim = withStroke(linewidth=2.5, foreground="white")
        self.ax.annotate(words, (x, y), offset, self.transform, "offset points", path_effects=[rim], **usual | style)

    def fitted(self, name: str, share: float, font: float) -> str:
        """The name, shortened to this share of the width."""
        return shortened(name, max(5, int(share * self.width / (LETTER * font))))

    def lines(self, paths: Sequence[ArrayLike] | NDArray[Any], width: float = 1, colour: str = FAINT) -> None:
        """Lines of the cut's colour lie on top of all others."""
        layer = 2.5 if colour == CUT else 2
        self.ax.add_collection(
            LineCollection(list(paths), colors=colour, linewidths=width, zorder=layer, transform=self.transform), False
        )

    def colour(self, vertex: int) -> str:
        if not self.scene.has_cut:
            return NEUTRAL
        return SIDE_OF_S if self.scene.inside[vertex] else SIDE_OF_T

    def dots(self, vertices: Sequence[int], points: NDArray[np.float64], diameters: ArrayLike) -> None:
        """Vertices in the colour of their side. Those that are s or t are larger, and bear their letter."""
        colours = [self.colour(vertex) for vertex in vertices]
        style: dict[str, Any] = {"transform": self.transform, "clip_on": False}
        xs, ys = np.reshape(points, (-1, 2)).T
        self.ax.scatter(xs, ys, np.square(diameters), colours, edgecolors="white", linewidths=0.5, zorder=3, **style)
        for letter, end in zip("st", self.scene.ends, strict=False):
            if end in vertices:
                x, y = points[vertices.index(end)]
                self.ax.scatter(x, y, self.end_diameter**2, self.colour(end), edgecolors=INK, zorder=5, **style)
                ink = "white" if letter == "s" else INK
                self.ax.text(
                    x, y, letter, size=self.font, c=ink, weight="bold", ha="center", va="center", zorder=7, **style
                )

    @property
    def end_diameter(self) -> float:
        return 1.5 * self.font
