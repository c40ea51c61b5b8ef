"""Reading tables of millions of rows, beside pandas.read_csv."""

import csv
from collections.abc import Callable
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter
from typing import Any, NamedTuple

import igraph
import numpy as np
import pandas  # here, so that neither side's time includes the import

from benchmarks.harness.isolation import isolated, peak_megabytes
from benchmarks.harness.report import duration, figure, header, row
from igraph_dyncut import read
from igraph_dyncut._files import read_events, read_graph

ROWS = 5_000_000
_REPEATS = 5


class _Table(NamedTuple):
    columns: list[str]
    separator: str = ","
    is_titled: bool = True
    is_mirrored: bool = False
    is_quoted: bool = False


_PLAIN = ["source", "target", "weight"]
_TABLES = {
    "numbered vertices, integer weights": _Table(_PLAIN),
    "the same with spaces, no header": _Table(_PLAIN, " ", is_titled=False),
    "numbered vertices, floats of 17 digits": _Table(["source", "target", "capacity"]),
    "named vertices, floats of 17 digits": _Table(["from", "to", "capacity"]),
    "two more columns, with gaps": _Table([*_PLAIN, "km", "age"]),
    "events with Unix times": _Table(["source", "target", "time"]),
    "events with ISO dates": _Table(["source", "target", "date"]),
    "each edge listed both ways": _Table(_PLAIN, is_mirrored=True),
    "ids of 13 digits": _Table(["id1", "id2", "weight"]),
    "every field in quotes": _Table(_PLAIN, is_quoted=True),
    "ids with leading zeros, which pandas drops": _Table(["bus0", "bus1", "weight"]),
    "times with fractions, which pandas rounds": _Table(["source", "target", "seconds"]),
}


def reading(rows: int = ROWS) -> None:
    """Ours includes numbering the vertices and merging repeated edges, which pandas does not do."""
    header([f"{rows:,} rows", "file", "ours", "pandas", "ratio", "our memory", "pandas' memory"])
    with TemporaryDirectory() as folder:
        path = Path(folder, "table.txt")
        for name, table in _TABLES.items():
            isolated(_write, path, rows, table)
            reader = read_events if table.columns[-1] in ("time", "seconds", "date") else read_graph
            peer = partial(pandas.read_csv, sep=table.separator, header=0 if table.is_titled else None)
            _compare(name, path, reader, peer)
        isolated(_write, path, rows, _Table(_PLAIN))
        _compare("the first table into igraph: `read()` beside `Graph.DataFrame`", path, read, _through_pandas)


def _compare(name: str, path: Path, *readers: Callable[[Path], Any]) -> None:
    """The two take turns, so that a change in the machine's speed falls on both."""
    runs = [[isolated(_measure, reader, path) for reader in readers] for _ in range(_REPEATS)]
    (seconds, megabytes), (their_seconds, their_megabytes) = np.median(runs, axis=0)
    times = duration(seconds), duration(their_seconds), f"{figure(seconds / their_seconds)}x"
    row(name, _size(path.stat().st_size / 2**20), *times, _size(megabytes), _size(their_megabytes))


def _through_pandas(path: Path) -> Any:
    """The numbers serve as igraph's ids, which is its fastest way."""
    return igraph.Graph.DataFrame(pandas.read_csv(path), directed=False)


def _size(megabytes: float) -> str:
    return f"{megabytes:,.0f} MiB"


def _write(path: Path, rows: int, table: _Table) -> None:
    """A random graph with five rows for each vertex."""
    rng = np.random.default_rng(0)
    ends = rng.integers(rows // 5, size=(2, rows))
    times = 1_600_000_000 + np.cumsum(rng.integers(10, size=rows))

    def names(pattern: str, side: int) -> Any:
        return np.array(list(map(pattern.format, range(rows // 5))), object)[ends[side]]

    def with_gaps() -> Any:
        return np.where(rng.random(rows) < 0.1, np.nan, rng.integers(1000, size=rows) / 10)

    cells: dict[str, Callable[[], Any]] = {
        "source": lambda: ends[0],
        "target": lambda: ends[1],
        "from": lambda: names("user_{}", 0),
        "to": lambda: names("user_{}", 1),
        "bus0": lambda: names("{:07}", 0),
        "bus1": lambda: names("{:07}", 1),
        "id1": lambda: 10**12 + ends[0] * 1_000_003,
        "id2": lambda: 10**12 + ends[1] * 1_000_003,
        "km": with_gaps,
        "age": with_gaps,
        "weight": lambda: rng.integers(1, 100, rows),
        "capacity": lambda: rng.random(rows),
        "time": lambda: times,
        "seconds": lambda: times + rng.integers(1000, size=rows) / 1000,
        "date": lambda: times.astype("datetime64[s]"),
    }
    frame = pandas.DataFrame({title: cells[title]() for title in table.columns})
    if table.is_mirrored:
        half = frame[: rows // 2]
        frame = pandas.concat([half, half.rename(columns={"source": "target", "target": "source"})])
    quoting: Any = csv.QUOTE_ALL if table.is_quoted else csv.QUOTE_MINIMAL
    frame.to_csv(path, sep=table.separator, header=table.is_titled, index=False, quoting=quoting)


def _measure(reader: Callable[[Path], Any], path: Path) -> tuple[float, float]:
    """The seconds, and the growth of the peak memory."""
    before, start = peak_megabytes(), perf_counter()
    reader(path)
    return perf_counter() - start, peak_megabytes() - before
