"""Real files, which are kept beside the checkout since most carry no licence."""

import json
from pathlib import Path

import pytest

from igraph_dyncut._cli import main
from igraph_dyncut._files import ReadOptions, read_events, read_graph
from igraph_dyncut._replay.changes import window_changes

DATA = Path(__file__).resolve().parents[3] / "shared" / "data"
pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(not DATA.is_dir(), reason="the public networks are not in ../shared/data"),
]

DEPT1, DEPT3 = (f"email-Eu-core-temporal-Dept{number}.txt" for number in (1, 3))


@pytest.mark.parametrize(
    ("name", "changes"),
    [(DEPT1, 121_942), (DEPT3, 24_323), ("CollegeMsg.txt", 119_580), ("out.radoslaw_email_email", 164_231)],
)
def test_changes_in_72_hours(name, changes):
    assert len(window_changes(read_events(DATA / name).events, 72 * 3600)) == changes


def test_replay_needs_only_the_window(capsys):
    assert main(["replay", str(DATA / DEPT1), "--window", "72h", "--json"]) == 0
    figures = json.loads(capsys.readouterr().out)
    assert figures["changes"] == figures["updates"] == 121_942
    assert figures["cut_computations"] <= 0.005 * figures["static_cut_computations"]


@pytest.mark.parametrize(
    ("name", "options", "vertices", "edges", "note"),
    [
        ("CA-GrQc.txt", {}, 5_242, 14_484, "each counts once"),
        ("USairport500.txt", {"skip_lines": 1}, 500, 2_980, "each counts once"),
        ("power.gml", {}, 4_941, 6_594, "each edge counts 1"),
        ("as-22july06.gml", {}, 22_963, 48_436, "named by their label"),
        ("netscience.gml", {}, 1_589, 2_742, "the edges' 'value'"),
        ("out.radoslaw_email_email", {}, 167, 3_250, "the two directions were added"),
        ("ChicagoRegional_net.tntp", {}, 12_982, 20_627, "the edges' 'capacity'"),
        ("Philadelphia_net.tntp", {}, 13_389, 21_246, "the edges' 'capacity'"),
        ("CollegeMsg.txt", {"columns": "u,v,time"}, 1_899, 13_838, "each row counts 1"),
    ],
)
def test_graph(name, options, vertices, edges, note):
    graph = read_graph(DATA / name, ReadOptions(**options))
    assert (len(graph.names), len(graph.edges)) == (vertices, edges)
    assert note in "\n".join(graph.notes)


@pytest.mark.parametrize(
    ("command", "name", "cause"),
    [
        ("tree", "soc-sign-bitcoinotc.csv", "line 597: the weight '-1' is negative"),
        ("replay --window 72h", "soc-sign-bitcoinotc.csv", "line 597: the weight '-1' is negative"),
        ("tree", "USairport500.txt", "--skip-lines 1"),
        ("replay --window 72h", "USairport500.txt", "--skip-lines 1"),
        ("replay --window 72h --skip-lines 1", "USairport500.txt", "a weighted graph with no times"),
        ("replay --window 72h", "CA-GrQc.txt", "no column holds times"),
        ("replay --window 72h", "power.gml", "this is a GML graph"),
        ("tree", DEPT1, "--columns u,v,time"),
        ("tree", DEPT3, "--columns u,v,time"),
        ("tree", "CollegeMsg.txt", "--columns u,v,time"),
    ],
)
def test_refusal(command, name, cause, capsys):
    assert main([*command.split(), str(DATA / name)]) == 1
    [line] = capsys.readouterr().err.splitlines()
    assert name in line
    assert cause in line
