import csv
import io
import math
import random
from itertools import combinations

import igraph
import numpy as np
import pytest
from oracle import brute_force, data_file, max_flow

from igraph_dyncut._backends import BACKEND_NAMES
from igraph_dyncut._cli import main

INTERVALS = "source,target,begin,end\na,b,0,50\nb,c,10,20\na,c,15,90\n"


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def rows(content, *words, status=0):
        (tmp_path / "events").write_text(content, "utf-8")
        assert main(["track", "events", *words]) == status
        out, err = capsys.readouterr()
        return err if status else list(csv.reader(io.StringIO(out)))

    return rows


def assert_row(row, edges, n):
    """The columns after the time, with the pair 0--1, against every cut of the graph."""
    present = sorted({end for u, v, _ in edges for end in (u, v)})
    values = [brute_force(n, edges, s, t) for s, t in combinations(present, 2)]
    mean = sum(values) / len(values) if values else 0
    expected = [len(present), len({frozenset(edge[:2]) for edge in edges}), mean, brute_force(n, edges, 0, 1)]
    assert list(map(float, row[1:])) == pytest.approx(list(map(float, expected)), rel=1e-9, abs=0)


@pytest.mark.parametrize("backend", BACKEND_NAMES)
@pytest.mark.parametrize("weights", [(1, 2), (0.1, 0.2, 0.3, 1e-9), (1, 1, 1, 2.5, math.inf)])
def test_each_row_is_the_graph_in_the_window(weights, backend, run):
    rng = random.Random(0)
    events = [(*rng.sample(range(5), 2), rng.randrange(60), rng.choice(weights)) for _ in range(45)]
    content = "from,to,time,weight\n" + "".join(",".join(map(str, event)) + "\n" for event in events)
    times = sorted({event[2] for event in events})
    steps, ends = range(times[0], times[-1] + 1, 3), {time + 6 for time in times}
    schedules = {"": times, "--every 3": steps, "--expiries": {*times, *ends}, "--every 3 --expiries": {*steps, *ends}}
    for flags, unsorted in list(schedules.items())[: 4 if backend == "local" else 2]:
        moments = sorted(unsorted)
        header, *rows = run(content, "--window", "6", "--pair", "0", "1", "--backend", backend, *flags.split())
        assert header == ["time", "vertices", "edges", "mean", "0--1"]
        assert [row[0] for row in rows] == list(map(str, moments))
        for now, row in zip(moments, rows, strict=True):
            assert_row(row, [(u, v, weight) for u, v, time, weight in events if time <= now < time + 6], 5)


def test_each_row_is_the_graph_of_the_open_intervals(run):
    rng = random.Random(1)
    spans = [(*rng.sample(range(5), 2), begin, begin + rng.randrange(12)) for begin in rng.choices(range(40), k=30)]
    _, *rows = run(
        "".join(f"{u} {v} {a} {b}\n" for u, v, a, b in spans), "--columns", "u,v,begin,end", "--pair", "0", "1"
    )
    assert [int(row[0]) for row in rows] == sorted({time for span in spans for time in span[2:]})
    for row in rows:
        assert_row(row, [(u, v, 1) for u, v, begin, end in spans if begin <= int(row[0]) < end], 5)


def test_intervals_need_no_window(run):
    assert list(map(",".join, run(INTERVALS, "--pair", "a", "c", "--pair", "b", "a"))) == [
        "time,vertices,edges,mean,a--c,b--a",
        "0,2,1,1,0,1",
        "10,3,2,1,1,1",
        "15,3,3,2,2,2",
        "20,3,2,1,1,1",
        "50,2,1,1,1,0",
        "90,0,0,0,0,0",
    ]
    assert [row[:3] for row in run(INTERVALS, "--every", "45")[1:]] == [
        ["0", "2", "1"],
        ["45", "3", "2"],
        ["90", "0", "0"],
    ]
    assert "with no --window" in run(INTERVALS, "--window", "1h", status=1)
    assert "line 3: the end '9' comes before the begin '10'" in run(INTERVALS.replace("20", "9"), status=1)


@pytest.mark.parametrize(
    ("first", "last", "flags", "step", "second"),
    [
        ("0.10", "0.50", [], "0.2", "0.3"),
        ("0,5", "3", [], "1", "1,5"),
        ("007", "020", [], "10", "17"),
        ("1600000000000", "1600000009000", ["--time-format", "ms"], "5s", "1600000005000"),
        ("2020-02-28", "2020-03-02", [], "1d", "2020-02-29"),
        ("2020-02-28", "2020-03-02", [], "36h", "2020-02-29T12:00:00"),
        ("2020-02-28 10:00", "2020-03-02 10:00", [], "1d", "2020-02-29 10:00"),
        ("2020-02-28T23:00:00+01:00", "2020-03-02T10:00:00.5+01:00", [], "90m", "2020-02-29T00:30:00+01:00"),
        ("28/02/2020", "02/03/2020", [], "1d", "29/02/2020"),
        ("28/02/2020", "02/03/2020", [], "12h", "2020-02-28T12:00:00"),
    ],
)
def test_times_are_printed_as_the_file_has_them(first, last, flags, step, second, run):
    content = f"from;to;time\nb;c;{last}\na;b;{first}\n"
    assert [row[0] for row in run(content, "--window", "1", *flags)[1:]] == [first, last]
    assert run(content, "--window", "1", "--every", step, *flags)[2][0] == second


def test_file_and_plot_keep_names_as_text(run, tmp_path):
    content = 'from,to,time\n=1+1,"x, y",0\n_a,$\\b$,5\n'
    pairs = ["--pair", "=1+1", "x, y", "--pair", "_a", "$\\b$"]
    assert run(content, "--window", "1m", *pairs, "-o", "out.csv", "--plot", "out.png") == []
    rows = list(csv.reader((tmp_path / "out.csv").read_text().splitlines()))
    assert [row[4:] for row in rows] == [["'=1+1--x, y", "_a--$\\b$"], ["1", "0"], ["1", "1"]]
    assert (tmp_path / "out.png").read_bytes().startswith(b"\x89PNG")


@pytest.fixture
def figures(monkeypatch):
    drawn = []
    monkeypatch.setattr("igraph_dyncut._cli.track.save_figure", lambda figure, _: drawn.append(figure))
    return drawn


def test_plot_shows_each_column(run, figures):
    run(INTERVALS.replace("\na,", "\n_a,"), "--pair", "_a", "c", "--plot", "out.png")
    curves = {
        text.get_text(): line.get_ydata().round(9).tolist()
        for ax in figures[0].axes
        for text, line in zip(ax.get_legend().get_texts(), ax.lines, strict=True)
    }
    assert curves == {
        "all pairs": [1, 1, 2, 1, 1, 0],
        "_a--c": [0, 1, 2, 1, 1, 0],
        "vertices": [2, 3, 3, 3, 2, 0],
        "edges": [1, 2, 3, 2, 1, 0],
    }
    assert (figures[0].axes[1].get_ylabel(), figures[0].axes[2].get_xlabel()) == ("minimum cut\n(events)", "time (s)")


def test_plot_falls_when_events_expire_and_the_rows_stay(run, figures):
    content = "source,target,date\na,b,2024-01-01\nb,c,2024-01-01\na,c,2024-01-01\na,c,2024-03-01\n"
    flags = ["--window", "2d", "--pair", "a", "c"]
    assert run(content, *flags, "--plot", "out.png") == run(content, *flags)
    (line,) = figures[0].axes[1].lines
    days = line.get_xdata().astype("datetime64[D]").astype(str)
    assert dict(zip(days, line.get_ydata(), strict=True)) == {"2024-01-01": 2, "2024-01-03": 0, "2024-03-01": 1}
    assert line.get_drawstyle() == "steps-post"
    assert [row[0] for row in run(content, *flags, "--expiries")[1:]] == [*days, "2024-03-03"]


@pytest.mark.slow
def test_college_messages_agree_with_igraph(capsys):
    path = data_file("CollegeMsg.txt")
    assert (
        main(["track", str(path), "--window", "72h", "--every", "1d", "--pair", "9", "32", "--pair", "103", "105"]) == 0
    )
    events = np.loadtxt(path, dtype=int)
    rows = np.loadtxt(io.StringIO(capsys.readouterr().out), delimiter=",", skiprows=1)
    assert rows[:, 4:].any(axis=0).all()
    for now, vertices, _, mean, *values in rows[::12]:
        pairs = events[(events[:, 2] <= now) & (now < events[:, 2] + 72 * 3600), :2].tolist()
        assert values == [max_flow([(u, v, 1) for u, v in pairs], *pair) for pair in ((9, 32), (103, 105))]
        tree = igraph.Graph.TupleList(pairs).gomory_hu_tree()
        levels = range(1, int(max(tree.es["flow"], default=0)) + 1)
        parts = (tree.es.select(flow_ge=level).subgraph().components().sizes() for level in levels)
        total = sum(math.comb(size, 2) for sizes in parts for size in sizes)
        assert (vertices, mean * math.comb(tree.vcount(), 2)) == (tree.vcount(), pytest.approx(total))
