"""Which two views suit a scene, and the legend below them."""

from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from igraph_dyncut._drawing.class_view import draw_classes
from igraph_dyncut._drawing.cut_view import draw_cut
from igraph_dyncut._drawing.graph_view import draw_graph
from igraph_dyncut._drawing.panel import CUT, FAINT, NEUTRAL, SIDE_OF_S, SIDE_OF_T, Panel
from igraph_dyncut._drawing.scene import Scene
from igraph_dyncut._drawing.tree_view import draw_tree
from igraph_dyncut._drawing.wording import vertices

_LARGEST_DRAWN = 300  # vertices; past this, dots and lines make a hairball


def compose(scene: Scene, ax: Axes) -> None:
    ax.set(xlim=(0, 1), ylim=(0, 1))
    ax.set_axis_off()
    left, right = Panel(scene, ax, right=False), Panel(scene, ax, right=True)
    if scene.n <= _LARGEST_DRAWN:
        draw_graph(left)
        draw_tree(right)
    else:
        (draw_cut if scene.has_cut else draw_tree)(left)
        draw_classes(right)
    _draw_legend(left)


def _draw_legend(panel: Panel) -> None:
    scene = panel.scene
    if scene.has_cut:
        named = [
            f"side of {x} = {panel.fitted(scene.names[end], 0.3, panel.font)}"
            for x, end in zip("st", scene.ends, strict=False)
        ]
        first, second = named or ("one side", "other side")
        size = int(scene.inside.sum())
        dots = {f"{first} ({vertices(size)})": SIDE_OF_S, f"{second} ({vertices(scene.n - size)})": SIDE_OF_T}
        line = Line2D([], [], color=CUT, linewidth=2.5, label="the cut")
    else:
        dots = {"vertices": NEUTRAL}
        line = Line2D([], [], color=FAINT, label="edges; those of the tree show their value")
    handles = [Line2D([], [], color=colour, marker="o", linestyle="", label=label) for label, colour in dots.items()]
    legend = panel.ax.legend(handles=[*handles, line], loc="lower center", ncols=3, frameon=False, fontsize=panel.font)
    for text in legend.get_texts():
        text.set_parse_math(False)
