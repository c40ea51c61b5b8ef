"""Watches, pictures, refusals and degenerate graphs, on every host."""

import math

import pytest
from hosts import each_host

RING = [(v, (v + 1) % 6, 1) for v in range(6)]

pytestmark = each_host


def test_a_watch_follows_its_vertices(kind):
    host, calls = kind(6, RING), []
    watch = host.cuts.watch(host.label(3), host.label(4), lambda *change: calls.append(change))
    with host.cuts.what_if():
        host.delete_vertex(3)
        host.cuts.value()
    host.delete_vertex(0)
    host.cuts.sync()
    with host.cuts.batch():
        host.add_edge(1, 3, 9)
        host.add_edge(2, 4, 9)
    watch.cancel()
    host.add_edge(2, 3, 5)
    host.cuts.sync()
    assert calls == [(2, 1), (1, 3)]


def test_a_watch_made_in_a_block_stays_on_its_vertices(kind):
    host, calls = kind(5, [(v, v + 1, v + 1) for v in range(4)]), []
    with host.cuts.what_if():
        host.delete_vertex(0)
        host.cuts.watch(host.label(1), host.label(2), lambda *change: calls.append(change))
    host.reweigh(2, 8)
    host.cuts.sync()
    assert calls == [(3, 8)]


def test_a_watch_ignores_changes_elsewhere(kind):
    host, calls = kind(4, [(0, 1, 0.1), (2, 3, 1.0)]), []
    host.cuts.watch(host.label(0), host.label(1), lambda *change: calls.append(change))
    for capacity in (1000, 1e30, 1e-30, math.inf):
        host.reweigh(1, capacity)
        host.cuts.sync()
    assert calls == []


def test_sensitivities_leave_each_other_alone(kind):
    host = kind(6, RING, eager=True)
    lines = [host.cuts.sensitivity(host.label(v), host.label(v + 1)) for v in (0, 3)]
    updates = host.cuts.stats.updates
    assert [line.value(host.label(0), host.label(2), 0) for line in lines * 3] == [1] * 6
    assert host.cuts.stats.updates == updates


def test_plot(kind):
    pytest.importorskip("matplotlib").use("Agg")
    from matplotlib import pyplot

    host = kind(6, RING)
    pair = host.label(0), host.label(3)
    for cut in (None, pair, host.cuts.cut(*pair)):
        axes = host.cuts.plot(cut=cut)
        assert str(host.label(4)) in {text.get_text() for text in axes.figure.findobj(pyplot.Text)}
        pyplot.close(axes.figure)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda cuts, v: cuts.k_cut(7), "k must"),
        (lambda cuts, v: cuts.odd_cut(v[:3]), "even"),
        (lambda cuts, v: cuts.odd_cut([v[0], v[0]]), "twice"),
        (lambda cuts, v: cuts.clustering(-1), "alpha"),
        (lambda cuts, v: cuts.split(lambda size: math.nan), r"k\(6\) is NaN"),
        (lambda cuts, v: cuts.sensitivity(v[1], v[1]), "same"),
        (lambda cuts, v: cuts.all_sides(v[1], v[1]), "same"),
        (lambda cuts, v: cuts.paths(v[0], 77), "no such vertex: 77"),
        (lambda cuts, v: cuts.value({v[0], v[1]}, [v[1]]), "on both sides"),
        (lambda cuts, v: cuts.value([], v[1]), "empty"),
        (lambda cuts, v: cuts.sweep([[], [(v[0], v[1], -1)]], [v[:2]]), "scenario 1"),
    ],
)
def test_bad_arguments(kind, call, cause):
    host = kind(6, RING)
    with pytest.raises(ValueError, match=cause):
        call(host.cuts, [host.label(vertex) for vertex in range(6)])


@pytest.mark.parametrize("n", [0, 1])
def test_no_pair(kind, n):
    host = kind(n + 2, [(0, n + 1, 1)])
    host.cuts.edges()
    host.delete_vertex(0)
    host.delete_vertex(0)
    cuts = host.cuts
    assert (cuts.edges(), cuts.matrix().shape, cuts.sides_below(1), cuts.outages().shape) == ([], (n, n), [], (0,))
    assert host.parts(cuts.classes(1)) == host.parts(cuts.split(1)) == host.parts(cuts.clustering(1)) == [[0]] * n
    assert math.isnan(cuts.mean())
    cuts.verify()
    with pytest.raises(ValueError, match="two vertices"):
        cuts.value()


def test_all_sides_is_lazy(kind):
    host = kind(62, [edge for v in range(2, 62) for edge in ((0, v, 1), (v, 1, 1))])
    sides = host.cuts.all_sides(host.label(0), host.label(1))  # there are 2**60
    assert [len(next(sides)) for _ in range(62)] == [1, *[2] * 60, 3]
