"""Times and windows as exact seconds, so that an event expires at the very moment when it is due."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from datetime import timedelta, tzinfo
from decimal import Decimal
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from igraph_dyncut._files.cells.numerals import Exact
from igraph_dyncut._libraries import library

Seconds = Exact
Window = str | float | Decimal | timedelta

UNITS: dict[str, Seconds] = {
    "w": 604_800,
    "d": 86_400,
    "h": 3_600,
    "m": 60,
    "s": 1,
    "ms": Decimal("1e-3"),
    "us": Decimal("1e-6"),
    "ns": Decimal("1e-9"),
}
_UNIT_WORDS = {"week": "w", "day": "d", "hour": "h", "hr": "h", "minute": "m", "min": "m", "second": "s", "sec": "s"}
_DURATION = re.compile(r"(\d*\.?\d+(?:e[+-]?\d{1,2})?)\s*([a-zA-Z]*)")
_UNIX_SECONDS = (315_532_800, 4_102_444_800)  # 1980 to 2100


@dataclass(frozen=True)
class Times:
    """A column of times, each a count of ticks of ``tick`` seconds.

    ``spell`` writes any time as the table would, and ``cells`` has each as it stood, if that may differ.
    ``unit`` is what the table's numbers count, and ``zone`` that of its dates, if they state one.
    """

    ticks: NDArray[Any]
    tick: Seconds = 1
    spell: Callable[[Seconds], str] = str
    cells: NDArray[Any] | None = None
    kind: Literal["numbers", "dates", "durations"] = "numbers"
    unit: Seconds = 1
    zone: tzinfo | None = None

    def text(self, row: int) -> str:
        cell = self.spell(self.ticks.item(row) * self.tick) if self.cells is None else self.cells[row]
        return cell.decode() if isinstance(cell, bytes) else cell

    def seconds(self) -> list[Seconds]:
        return (self.ticks if self.tick == 1 else self.ticks.astype(object) * self.tick).tolist()

    def bounds(self) -> list[Seconds]:
        """The first time and the last."""
        return self.at(np.array([self.ticks.argmin(), self.ticks.argmax()])).seconds()

    def at(self, rows: NDArray[Any]) -> "Times":
        return replace(self, ticks=self.ticks[rows], cells=None if self.cells is None else self.cells[rows])

    def column(self, seconds: Sequence[Seconds]) -> Any:
        """Any times as a pandas Index of the table's own kind."""
        pandas = library("pandas")
        if self.kind == "numbers":
            numbers = [Decimal(time) / self.unit for time in seconds]
            return pandas.Index(list(map(int if all(x == int(x) for x in numbers) else float, numbers)))
        unit = "us" if all(time % UNITS["us"] == 0 for time in seconds) else "ns"
        ticks = np.array([int(time / UNITS[unit]) for time in seconds], np.int64)
        if self.kind == "durations":
            return pandas.Index(ticks.view(f"timedelta64[{unit}]"))
        return pandas.Index(ticks.view(f"datetime64[{unit}]")).tz_localize("UTC").tz_convert(self.zone)


def parse_window(window: Window, subject: str = "the window") -> Seconds:
    """A positive duration from seconds, a timedelta, or text such as ``90m``, ``72h`` or ``3d``."""
    seconds: Seconds = 0
    if isinstance(window, timedelta):
        seconds = seconds_in(window)
    elif match := _DURATION.fullmatch(str(window).strip()):
        # A capital M may well mean months.
        unit = match[2] if match[2] == "M" else match[2].lower() or "s"
        seconds = Decimal(match[1]) * UNITS.get(_UNIT_WORDS.get(unit.removesuffix("s"), unit), 0)
    if seconds <= 0:
        raise ValueError(f"{subject} must be a positive duration such as 45s, 90m, 72h, 3d or 2w, not {window!r}")
    return int(seconds) if seconds == int(seconds) else seconds


def describe_duration(seconds: Seconds) -> str:
    unit = next((unit for unit in "dhm" if seconds >= 4 * UNITS[unit]), "s")
    return f"{float(seconds) / float(UNITS[unit]):.4g}{unit}"


def unix_unit(low: float, high: float) -> str | None:
    """The unit in which numbers from ``low`` to ``high`` would be Unix times of our age."""
    first, last = _UNIX_SECONDS
    return next((u for u in ("s", "ms", "us", "ns") if first / UNITS[u] <= low and high <= last / UNITS[u]), None)


def seconds_in(span: timedelta) -> Seconds:
    whole = span.days * 86_400 + span.seconds
    nanoseconds = span.microseconds * 1000 + getattr(span, "nanoseconds", 0)  # pandas' kind has them
    return whole + nanoseconds * UNITS["ns"] if nanoseconds else whole
