import doctest
import math
import random
from collections import Counter

import igraph
import numpy as np
import pytest

from igraph_dyncut import replay
from igraph_dyncut._backends import BACKEND_NAMES
from igraph_dyncut._replay import experiment
from igraph_dyncut._replay.changes import KINDS, apply_change, kind_of, window_changes
from igraph_dyncut._replay.plot import draw_cut_ratios
from igraph_dyncut._replay.rebuild import sample_steps, time_rebuilds, weighted_edges
from igraph_dyncut._replay.synthetic import synthetic_emails
from igraph_dyncut._replay.trace import Trace
from igraph_dyncut.adapters._igraph import Cuts

ROWS = [event[:3] for event in synthetic_emails(people=20, days=6).events]


def test_events_expire_when_due_and_the_window_is_not_drained():
    changes = window_changes([(0, 1, 0, 1), (1, 0, 4, 2), (1, 2, 10, 1), (1, 2, 14, 1)], 10)
    assert changes == [(0, 1, 0, 1), (0, 1, 1, 3), (0, 1, 3, 2), (1, 2, 0, 1), (0, 1, 2, 0), (1, 2, 1, 2)]
    assert list(map(kind_of, changes)) == ["insert", "increase", "decrease", "insert", "delete", "increase"]


@pytest.mark.parametrize("weights", [(1, 2), (0.1, 0.2, 0.3, 1e-9, 1e15), (0.1, 3, math.inf)])
def test_graph_holds_exactly_the_events_in_the_window(weights):
    rng = random.Random(0)
    events = [(*rng.sample(range(4), 2), time, rng.choice(weights)) for time in range(300)]
    graph = igraph.Graph(4)
    for change in window_changes(events, 5):
        apply_change(graph, change)
    live = {}
    for u, v, _, weight in events[-5:]:
        live.setdefault((min(u, v), max(u, v)), []).append(weight)
    assert sorted(weighted_edges(graph)) == sorted((*pair, math.fsum(parts)) for pair, parts in live.items())


def test_fractional_times_expire_on_the_dot():
    assert replay([("a", "b", 0.1), ("a", "b", 0.3)], 0.2).changes == 3


@pytest.mark.parametrize("witnesses", [True, False])
@pytest.mark.parametrize("backend", BACKEND_NAMES)
def test_report_adds_up(backend, witnesses):
    report = replay(ROWS, "1d", backend=backend, witnesses=witnesses)
    figures = report.to_dict()
    expired = sum(time + 86_400 <= ROWS[-1][2] for _, _, time in ROWS)
    assert report.changes == report.stats.updates == len(ROWS) + expired
    assert report.stats.rebuilds == 1
    assert (report.stats.witness_searches > 0) == witnesses
    assert 0 < report.stats.cut_computations < report.stats.static_cut_computations
    for counter in ("changes", "seconds", "cut_computations", "static_cut_computations"):
        assert sum(figures["by_kind"][kind][counter] for kind in KINDS) == pytest.approx(figures[counter])
    assert report.speedup == pytest.approx(figures["rebuild_seconds"] / (report.seconds / report.changes))


def test_infinite_weights_replay():
    rows = [(u, v, time, math.inf if time % 3 == 0 else 0.1) for u, v, time in ROWS]
    assert replay(rows, "1d", columns="u,v,time,weight").changes == replay(ROWS, "1d").changes


def test_wrong_tree_is_not_reported(monkeypatch):
    def refuse(_):
        raise RuntimeError("wrong side")

    monkeypatch.setattr(Cuts, "verify", refuse)
    with pytest.raises(RuntimeError, match="wrong side"):
        replay(ROWS, "1d")


def test_unknown_backend_is_refused_before_reading():
    with pytest.raises(ValueError, match="unknown backend 'lemon'"):
        replay("no such file", "1d", backend="lemon")


def test_notes_point_out_what_may_surprise():
    notes = "\n".join(replay([("a", "b", 1), ("b", "a", 1), ("c", "c", 2)], "1d").notes)
    assert all(note in notes for note in ("skipped 1 self-loop", "counts twice", "no event expired"))


def test_progress_bar_only_on_request(capsys):
    replay(ROWS, "1d")
    assert capsys.readouterr() == ("", "")
    replay(ROWS, "1d", progress=True)
    assert "changes/s" in capsys.readouterr().err


def test_rebuild_samples_are_spread_and_bounded():
    assert sorted(Counter(step // 250 for step in sample_steps(1000, 8))) == [0, 1, 2, 3]
    assert sample_steps(1, 8) == [0]
    assert len(time_rebuilds([[(0, 1, 1)], []], budget=0)) == 1
    assert len(time_rebuilds([[(0, 1, 1)], []], budget=math.inf)) == 2


def test_synthetic_stream_follows_its_seed():
    first, again, other = (synthetic_emails(30, 3, seed).events for seed in (1, 1, 2))
    assert first == again != other


def test_plot_shows_cumulative_ratios():
    ax = pytest.importorskip("matplotlib.figure").Figure().subplots()
    trace = Trace(np.array(["insert", "delete", "insert"]), np.array([1, 0, 2]), np.array([2, 2, 8]), np.ones(3))
    draw_cut_ratios(ax, trace, "a $title")
    curves = {line.get_label(): line.get_ydata() for line in ax.lines}
    np.testing.assert_equal(
        curves, {"total: 25%": [50, 25, 25], "insert: 30%": [50, 50, 30], "delete: 0%": [np.nan, 0, 0]}
    )


def test_docstring_example():
    failed, attempted = doctest.testmod(experiment)
    assert attempted and not failed
