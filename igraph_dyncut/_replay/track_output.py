"""Connectivity over time as CSV and as a plot."""

import csv
import os
from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import TYPE_CHECKING, TextIO

import numpy as np

from igraph_dyncut._files import Times, as_weight, inert, unix_unit, whole_file
from igraph_dyncut._replay.track import Connectivity, Moment

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Row = tuple[Moment, Connectivity]

_MEAN_DIGITS = 12  # the rest is the noise of a division
_MARKED_ROWS = 60


def write_rows(stream: TextIO, pair_titles: Sequence[str], rows: Iterable[Row]) -> None:
    writer = csv.writer(stream, lineterminator="\n")
    writer.writerow(["time", "vertices", "edges", "mean", *map(inert, pair_titles)])
    for moment, (vertices, edges, mean, values) in rows:
        rounded = as_weight(float(f"{mean:.{_MEAN_DIGITS}g}"))
        writer.writerow([moment.text, vertices, edges, rounded, *values])


def save_rows_plot(
    path: str | os.PathLike[str], title: str, times: Times, pair_titles: Sequence[str], rows: Sequence[Row]
) -> None:
    with whole_file(path) as scratch:
        draw_rows(title, times, pair_titles, rows).savefig(scratch, dpi=150)


def draw_rows(title: str, times: Times, pair_titles: Sequence[str], rows: Sequence[Row]) -> "Figure":
    """The mean, the pairs and the graph's size each get a panel, since their scales have nothing in common."""
    from matplotlib.dates import ConciseDateFormatter
    from matplotlib.figure import Figure

    states = [state for _, state in rows]
    panels: dict[str, dict[str, list[float]]] = {
        "mean cut": {"all pairs": [state.mean for state in states]},
        "cut of a pair": {name: [state.values[index] for state in states] for index, name in enumerate(pair_titles)},
        "size": {"vertices": [state.vertices for state in states], "edges": [state.edges for state in states]},
    }
    panels = {measure: curves for measure, curves in panels.items() if curves}
    seconds = np.array([moment.seconds for moment, _ in rows], float)
    are_dates = unix_unit(seconds[0], seconds[-1]) == "s"
    x = (seconds * 1e6).astype("datetime64[us]") if are_dates else seconds

    figure = Figure(figsize=(9, 1 + 2 * len(panels)), layout="constrained")
    figure.suptitle(title, parse_math=False)
    for ax, (measure, curves) in zip(figure.subplots(len(panels), sharex=True), panels.items(), strict=True):
        marker = "." if len(rows) <= _MARKED_ROWS else ""
        lines = [ax.step(x, np.array(y, float), where="post", linewidth=1.2, marker=marker)[0] for y in curves.values()]
        legend = ax.legend(lines, [" "] * len(lines), loc="upper left", bbox_to_anchor=(1, 1), frameon=False)
        # Given as labels, names would be taken for formulas, or hidden if they start with an underscore.
        for text, (name, y) in zip(legend.get_texts(), curves.items(), strict=True):
            text.set(text=name + " (gaps are inf)" * (np.inf in y), parse_math=False)
        ax.set_ylabel(measure)
        ax.set_ylim(bottom=0)
        ax.grid(alpha=0.3)
    ax.set_xlabel("time (UTC)" if are_dates else "time")
    if are_dates:
        ax.xaxis.set_major_formatter(ConciseDateFormatter(ax.xaxis.get_major_locator()))  # type: ignore[no-untyped-call]
    else:
        ax.locator_params("x", nbins=5)
        ax.xaxis.set_major_formatter(lambda tick, _: times.spell(Decimal(f"{tick:.15g}")))
    return figure
