"""The backend comparison's quick mode, in which all methods must agree. No time is asserted."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

from benchmarks import peers


def test_quick_comparison(tmp_path):
    command = [sys.executable, "-m", "benchmarks", "compare", "--quick", "--out", str(tmp_path)]
    done = subprocess.run(command, cwd=Path(__file__).parents[1], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    comparisons = json.loads((tmp_path / "comparison.json").read_text())
    assert len(comparisons) == 2
    for comparison in comparisons:
        methods = {result["method"] for result in comparison["results"]}
        assert {"local", "ortools, no witnesses", "rebuild with NetworkX", "one igraph maxflow"} <= methods
    assert {path.name for path in tmp_path.glob("*.png")} == {"update-times.png", "cut-ratio.png"}


@pytest.mark.parametrize("theirs", [[1, 3], [1]])
def test_disagreement_stops_a_benchmark(theirs):
    with pytest.raises(RuntimeError, match="differ from the peer"):
        peers.check([1, 2], theirs, "the peer")
