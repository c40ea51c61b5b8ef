"""Ctrl-C or MemoryError at any moment leaves the user's graph whole, and every later answer right."""

import contextlib
import itertools
import random
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from hosts import HOSTS
from oracle import WITHOUT_MATPLOTLIB, interrupt, max_flow

EDGES = [(0, 1, 3), (0, 2, 1), (1, 3, 4), (2, 3, 1), (2, 4, 5), (3, 4, 9)]
# NetworkX runs far more lines of ours than the other hosts, and each line is a run.
each_host = pytest.mark.parametrize(
    "name", [pytest.param(name, marks=[pytest.mark.slow] if "networkx" in name else []) for name in HOSTS]
)


def what_if(host):
    with host.cuts.what_if():
        host.delete_edge(1)
        host.cuts.mean()
        with host.cuts.what_if():
            host.delete_vertex(0)
            host.add_edge(0, 1, 0.5)


def sweep(host):
    host.cuts.sweep([[(host.label(0), host.label(1), 0)]], [(host.label(0), host.label(4))])


def sensitivity(host):
    host.cuts.sensitivity(host.label(0), host.label(1))


def mutate(host):
    with host.cuts.batch():
        host.reweigh(0, 0.25)
        host.add_vertex()
    host.delete_vertex(0)
    host.add_edge(0, 3, 2)
    host.delete_edge(2)


def assert_right(host):
    edges, labels = host.edges(), host.labels()
    for u, v, value in host.cuts.edges():
        assert value == max_flow(edges, labels.index(u), labels.index(v))


@each_host
@pytest.mark.parametrize("action", [what_if, sweep, sensitivity, mutate])
def test_at_every_line(name, action):
    for line in itertools.count():
        host, calls = HOSTS[name](5, EDGES, eager=True), []
        host.cuts.watch(host.label(2), host.label(4), lambda *change, calls=calls: calls.append(change))
        before = host.state(), host.cuts.edges()
        if not (error := interrupt(line, action, host, MemoryError if line % 3 == 0 else KeyboardInterrupt)):
            break
        assert action is mutate or host.state() == before[0]
        assert_right(host)
        s, t = (2, 4) if (0, 2, 1) in host.edges() and (2, 4, 5) in host.edges() else (1, 3)
        host.add_edge(s, t, 50)
        del error  # a REPL keeps the traceback for a while, and letting it go must undo nothing
        assert_right(host)
        if action is not mutate or host.n() < 6:
            assert calls[-1][1] == max_flow(host.edges(), s, t)
    assert line > 30


def signal_oneself(kind, count):
    """Each SIGINT comes at a moment that a timer picks, in a loop over the blocks."""
    host, rng = HOSTS[kind](5, EDGES), random.Random(1)
    before, sent = host.state(), []

    def send(*_):
        sent.append(True)
        signal.raise_signal(signal.SIGINT)

    signal.signal(signal.SIGINT, signal.default_int_handler)
    signal.signal(signal.SIGALRM, send)
    for action in (what_if, sweep, sensitivity):
        action(host)  # imports are done before the first signal
    for number, action in zip(range(count), itertools.cycle([what_if, what_if, sweep, sensitivity])):
        with contextlib.suppress(KeyboardInterrupt):
            signal.setitimer(signal.ITIMER_REAL, rng.uniform(1e-5, 1.5e-3))
            while len(sent) == number:  # a finalizer may swallow the exception
                action(host)
        assert host.state() == before
        assert_right(host)


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs interval timers")
@each_host
def test_real_signals(name):
    HOSTS[name](2, [])  # skips where the library is absent
    tests = Path(__file__).parents[1]
    code = f"{WITHOUT_MATPLOTLIB}; sys.path[:0] = {[str(tests), str(tests / 'questions')]}; import test_interrupts as t"
    done = subprocess.run([sys.executable, "-c", f"{code}; t.signal_oneself({name!r}, 1000)"], capture_output=True)
    assert done.returncode == 0, done.stderr.decode()
