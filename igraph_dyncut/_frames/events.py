"""Connectivity over time, as a DataFrame."""

from collections.abc import Collection, Hashable, Iterable
from typing import TYPE_CHECKING, Any

from igraph_dyncut._backends import Backend, find_backend
from igraph_dyncut._engine.progress import new_bar
from igraph_dyncut._files import (
    CapacityChoice,
    ReadOptions,
    Source,
    Window,
    advice_in_keywords,
    parse_window,
    read_events,
)
from igraph_dyncut._frames.doubts import report_notes
from igraph_dyncut._frames.names import pair_in, pair_titles
from igraph_dyncut._libraries import library
from igraph_dyncut._questions.scenarios import NO_PAIR
from igraph_dyncut._replay.track import TITLES, Tracking

if TYPE_CHECKING:
    from pandas import DataFrame


def track(
    events: Source,
    window: Window | None = None,
    pairs: Iterable[tuple[Any, Any]] = (),
    every: Window | None = None,
    expiries: bool = False,
    *,
    source: Hashable = None,
    target: Hashable = None,
    time: Hashable = None,
    capacity: str | None = None,
    unweighted: bool = False,
    default_capacity: float | None = None,
    backend: str | Backend = "local",
    progress: bool = False,
    **options: Any,
) -> "DataFrame":
    """The connectivity of a changing network over time: the rows of ``igraph-dyncut track``.

    Each event adds its weight, or 1, to the edge between its two vertices while it counts. The columns are ``time``,
    as dates or numbers like the table's own; the ``vertices`` and ``edges`` of that moment; the ``mean`` minimum cut
    among those vertices; and ``A--B`` for each pair. ``attrs["notes"]`` tells how the table was read.

    Args:
        events: A path, an open file, a DataFrame, or rows such as ``(u, v, time)``.
        window: How long an event counts: seconds, a timedelta, or text such as ``"72h"``. None needs a begin and an
            end for each event.
        pairs: Pairs of names, whose minimum cuts to follow.
        every: A row for each step of this length, and not for each time in the table.
        expiries: Also a row at each time when events expire, so that no change is missed.
        source, target, time, capacity: Those columns, where they have none of the usual titles.
        unweighted, default_capacity, backend, options: As in `read`.
        progress: Show a progress bar.

    Raises:
        ValueError: The input is bad or ambiguous. The message names the argument that settles it.

    >>> track([("ann", "bob", 0), ("bob", "cy", 30)], "1m", [("ann", "cy")], expiries=True)
       time  vertices  edges  mean  ann--cy
    0     0         2      1   1.0        0
    1    30         3      2   1.0        1
    2    60         2      1   1.0        0
    3    90         0      0   0.0        0
    """
    find_backend(backend)
    asked = list(map(_as_pair, pairs))
    with advice_in_keywords():
        length = None if window is None else parse_window(window)
        step = None if every is None else parse_window(every, "--every")
        reading = ReadOptions(source=source, target=target, time=time, **options)
        choice = CapacityChoice(capacity, not unweighted, default_capacity)
        stream = read_events(events, reading, choice, spans=window is None)
        tracking = Tracking(stream, length, [pair_in(stream, names) for names in asked], backend)
        moments, count = tracking.moments(step, expiries=expiries)
    notes = report_notes(stream)
    if progress:
        moments = new_bar(moments, total=count, unit=" rows", leave=False)
    times, vertices, edges, means, values = zip(*tracking.rows(moments), strict=True)
    columns = [stream.times.column(times), vertices, edges, list(map(float, means)), *zip(*values, strict=True)]
    frame = library("pandas").DataFrame(dict(enumerate(columns)))
    frame.columns = [*TITLES, *pair_titles(stream, tracking.pairs)]  # not as keys, since two titles may be the same
    frame.attrs["notes"] = notes
    return frame


def _as_pair(pair: Any) -> list[Any]:
    if isinstance(pair, str) or not isinstance(pair, Collection) or len(pair) != 2:
        raise TypeError(NO_PAIR.format(pair))
    return list(pair)
