"""Exits and forks beside a running thread, and junk that must not crash. Each runs in a process of its own."""

import os
import subprocess
import sys

import pytest
from oracle import WITHOUT_MATPLOTLIB

PRELUDE = """
import os, signal, threading, time
import numpy as np
from igraph_dyncut import DynamicCutTree
from benchmarks.inputs import shapes
n, us, vs, capacities = shapes.strip(90, 90)
def large(**settings):
    return DynamicCutTree.from_arrays(us, vs, capacities, **settings)
def for_ever(job):
    def loop():
        while True:
            job()
    threading.Thread(target=loop, daemon=True).start()
"""


def run(code):
    folder = os.path.dirname(os.path.dirname(os.path.dirname(__file__)))
    done = subprocess.run(
        [sys.executable, "-c", WITHOUT_MATPLOTLIB + PRELUDE + code], capture_output=True, text=True, cwd=folder
    )
    assert done.returncode == 0, done.stderr
    return done.stdout.split()


def test_the_interpreter_exits_beside_daemon_threads():
    run("""
shared, small = large(), [(v, (v + 1) % 9, 0.1 * v + 1) for v in range(9)]
def in_block():
    tree = DynamicCutTree(9, small)
    with tree.what_if():
        tree.verify()
def by_solver():
    DynamicCutTree(9, small, "ortools")
by_solver()
for job in (lambda: large().mean(), shared.outages, shared.value, by_solver, in_block):
    for_ever(job)
time.sleep(0.3)
""")


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
@pytest.mark.parametrize("job", ["tree.mean()", "tree.sweep([[(91, 92, 0)]] * 10**5, [(91, 4000)])"])
def test_a_forked_child_answers_while_a_thread_of_its_parent_computes(job):
    assert (
        run(f"""
expected = large().value(91, 4000)
for pause in (0.01, 0.05, 0.2):
    tree = large()
    threading.Thread(target=lambda: {job}, daemon=True).start()
    time.sleep(pause)
    if not (child := os.fork()):
        signal.alarm(100)
        right = tree.value(91, 4000) == expected
        tree.set_capacity(0, 1, 0)
        tree.set_capacity(0, 90, 0)
        os._exit(not (right and tree.value(0, 4000) == 0))
    print(os.waitpid(child, 0)[1])
""")
        == ["0"] * 3
    )


def test_junk_is_refused():
    assert run("""
import array, ctypes, datetime
junk = [np.datetime64("2020"), np.timedelta64(1, "D"), np.array(["2020", "2021"], "datetime64[ns]"), np.void(b"ab")]
junk += [np.array([1, 2], "timedelta64[ns]"), np.array(np.datetime64("2020")), datetime.date.today(), np.float32(1)]
junk += [np.zeros(2, [("a", int)]), np.array([1j, 2j]), ctypes.c_double(1), array.array("d", [0.5, 1]), object(), [[]]]
tree = DynamicCutTree(3, [(0, 1, 1), (1, 2, 2)])
for item in junk:
    for call in (
        lambda: tree.values(item, [2, 0]), lambda: tree.values([2, 0], item), lambda: tree.value(item, 0),
        lambda: tree.side(item, 0), lambda: tree.odd_cut(item), lambda: tree.remove_vertex(item),
        lambda: tree.set_capacity(item, 0, 1), lambda: tree.set_capacities(item, [0, 0], 1),
    ):
        try:
            print("accepted", repr(item), call())
        except (TypeError, ValueError):
            pass
print(tree.value(0, 2))
""") == ["1"]
