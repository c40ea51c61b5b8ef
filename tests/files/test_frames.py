"""A DataFrame is read as the file that it would be saved to, but its names and times keep their types."""

import math
import random
import subprocess
import sys
from collections import Counter
from decimal import Decimal

import numpy as np
import pandas
import pytest
from samples import PAJEK

from benchmarks import reading
from igraph_dyncut._files import InputError, ReadOptions, read_events, read_graph

NOON = 1_584_187_200


def edges(frame, **choices):
    graph = read_graph(frame, **choices)
    return [(graph.names[u], graph.names[v], capacity) for u, v, capacity in graph.edges]


@pytest.mark.parametrize(
    ("names", "dtype"),
    [
        *[([7, 1, 3], dtype) for dtype in ("int64", "uint8", "Int32", "category", object)],
        *[(["007", "7", " 7"], dtype) for dtype in (None, "string", "category")],
        ([-1, 2**40, 0], None),
        ([2**63, 2**63 + 1, 0], "uint64"),
        ([1.5, 2.0, 3.0], None),
        ([(0, 1), (1, 0), (1, 1)], object),
        ([1, "1", "a\0b"], object),
        (["a\0b", "a\0c", "a"], object),
    ],
)
def test_names_keep_their_type(names, dtype):
    a, b, c = names
    frame = pandas.DataFrame({"bus0": pandas.Series([a, b], dtype=dtype), "bus1": pandas.Series([b, c], dtype=dtype)})
    graph = read_graph(frame)
    assert (graph.names, list(map(type, graph.names))) == (names, list(map(type, names)))
    assert graph.edges == [(0, 1, 1), (1, 2, 1)]


@pytest.mark.parametrize(
    "weights",
    [[2**53 + 1, 3], [0.1, 2.0], [math.inf, 2.5], [2**70, 1], [Decimal("0.1"), "2"], np.float32([0.1, 2]), [1e300, 1]],
)
def test_weights_are_exact(weights):
    frame = pandas.DataFrame({"from": ["a", "b"], "to": ["b", "c"], "MW": weights})
    expected = [weight if isinstance(weight, int) else float(weight) for weight in weights]
    assert [capacity for *_, capacity in edges(frame)] == expected


@pytest.mark.parametrize(
    ("column", "cells", "message"),
    [
        ("to", ["b", None], "row 1: the target is missing"),
        ("from", [1, np.nan], "row 1: the source is missing"),
        ("to", ["b", ["c", "d"]], "explode"),
        ("weight", pandas.array([1, None], "Int64"), "row 1: the weight is missing"),
        ("weight", [1, -2], "row 1: the weight '-2' is negative"),
        ("weight", [True, False], "row 0: the weight 'True' is not a number"),
        ("weight", pandas.to_datetime([1, 2]), "row 0: .* is not a number"),
        ("time", pandas.to_datetime(["2020-01-01", None]), "row 1: the time is missing"),
    ],
)
def test_bad_cell(column, cells, message):
    with pytest.raises(InputError, match=message):
        read_events(pandas.DataFrame({"from": ["a", "b"], "to": ["b", "c"], "time": [1, 2], column: cells}))


def test_columns_by_position_label_and_index():
    frame = pandas.DataFrame([["a", "b", 5], ["b", "c", 6]])
    expected = [("a", "b", 5), ("b", "c", 6)]
    assert edges(frame) == expected
    assert edges(frame, options=ReadOptions(source=0, target=1), capacity=2) == expected
    assert (
        edges(frame.set_axis(["u", "v", "capacity"], axis=1).assign(key=0, read=1).set_index(["u", "v", "key"]))
        == expected
    )
    square = pandas.DataFrame([[0, 5], [5, 0]], [10, 20], [10, 20])
    assert edges(square, options=ReadOptions(format="matrix")) == [(10, 20, 5)]
    with pytest.raises(InputError, match="are for files"):
        read_graph(frame, ReadOptions(skip_lines=1))


@pytest.mark.parametrize("unit", ["s", "ms", "ns"])
@pytest.mark.parametrize("zone", [None, "Asia/Tokyo"])
def test_datetime_columns_are_times(unit, zone):
    sent = pandas.to_datetime([NOON + 60, NOON], unit="s", utc=True).tz_convert(zone).as_unit(unit)
    frame = pandas.DataFrame({"from": ["a", "b"], "to": ["b", "c"], "sent": sent})
    for each in frame, frame.set_index("sent"):
        times = read_events(each).times
        assert times.seconds() == [NOON, NOON + 60]
        assert times.column(times.seconds()).tolist() == sorted(sent)
    spans = read_events(frame.rename(columns={"sent": "begin"}).assign(end=sent + pandas.Timedelta("1h")), spans=True)
    assert spans.ends.seconds() == [NOON + 3600, NOON + 3660]


@pytest.mark.parametrize(
    ("cells", "seconds"),
    [
        (pandas.to_timedelta([1, 1_500_000_000]), [Decimal("1e-9"), Decimal("1.5")]),
        (pandas.to_datetime([NOON * 10**9 + 1] * 2), [NOON + Decimal("1e-9")] * 2),
        ([0.1, 0.3], [Decimal("0.1"), Decimal("0.3")]),
        ([5, 7], [5, 7]),
    ],
)
def test_times_are_exact_and_come_back(cells, seconds):
    times = read_events(pandas.DataFrame({"from": ["a", "b"], "to": ["b", "c"], "time": cells})).times
    assert times.seconds() == seconds
    assert times.column(seconds).tolist() == list(cells)


@pytest.mark.parametrize("both_ways", [None, "sum", "max"])
def test_rows_add_up_to_the_edges(both_ways):
    rng = random.Random(0)
    rows = [(*rng.choices(range(6), k=2), rng.randrange(3)) for _ in range(60)]
    arcs = Counter()
    for u, v, weight in rows:
        arcs[u, v] += weight * (u != v)
    merge = max if both_ways == "max" else sum
    expected = {frozenset(arc): merge([arcs[arc], arcs[arc[::-1]]]) for arc in +arcs}
    graph = read_graph(pandas.DataFrame(rows, columns=["u", "v", "weight"]), both_ways=both_ways)
    assert {frozenset((graph.names[u], graph.names[v])): capacity for u, v, capacity in graph.edges} == expected
    sums = Counter()
    for row in graph.rows.numbers:
        sums[frozenset(rows[row][:2])] += rows[row][2]
    assert sums == expected


def test_a_graph_format_does_not_wait_for_pandas(tmp_path):
    (tmp_path / "x.net").write_text(PAJEK)
    code = "import sys; from igraph_dyncut._cli import main; sys.exit(main() or 'pandas' in sys.modules)"
    done = subprocess.run([sys.executable, "-c", code, "cut", tmp_path / "x.net"], capture_output=True, text=True)
    assert (done.returncode, "read as Pajek" in done.stderr) == (0, True)


@pytest.mark.slow
def test_the_benchmark_prints_a_row_for_each_table(capsys, monkeypatch):
    monkeypatch.setattr(reading, "isolated", lambda job, *arguments: job(*arguments))
    reading.reading(200)
    ratios = [line.split(" | ")[4] for line in capsys.readouterr().out.splitlines() if "MiB" in line]
    assert len(ratios) == 13
    assert all(float(ratio.removesuffix("x").replace(",", "")) > 0 for ratio in ratios)
