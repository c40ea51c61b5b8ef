"""Each part imports only from those below it."""

import re
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]
LOWEST_FIRST = [
    "_kernel",
    "_libraries",
    "_backends",
    "_engine",
    "_drawing",
    "_analyses",
    "_questions",
    "_trees",
    "adapters",
    "_files",
    "_replay",
    "_cli",
]


@pytest.mark.parametrize("part", LOWEST_FIRST[1:])
def test_imports_point_down(part):
    files = [*(ROOT / "igraph_dyncut" / part).rglob("*.py"), *(ROOT / "igraph_dyncut").glob(f"{part}.py")]
    source = "\n".join(file.read_text("utf-8") for file in files)
    assert files
    assert set(re.findall(r"(?:^\s*(?:from|import) |library\(.)igraph_dyncut\.?(\w*)", source, re.M)) <= set(
        LOWEST_FIRST[: LOWEST_FIRST.index(part) + 1]
    )
    if part == "_engine":
        assert not re.search(r"(^\s*(from|import) |library\(.)(igraph|graph_tool)\b", source, re.M)
