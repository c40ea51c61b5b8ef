"""The examples in the manual and in docstrings run as written, and each public call has one."""

import doctest
import inspect
from pathlib import Path

import igraph
import matplotlib
import pytest

import igraph_dyncut

ROOT = Path(__file__).resolve().parents[1]
PAGES = [page for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))] if ">>> " in page.read_text("utf-8")]
PUBLIC = {name: getattr(igraph_dyncut, name) for name in igraph_dyncut.__all__}
METHODS = {
    f"{owner}.{name}": getattr(PUBLIC[owner], name)
    for owner in ("DynamicCutTree", "DynamicGraph")
    for name in dir(PUBLIC[owner])
    if not name.startswith("_") and not (owner == "DynamicGraph" and hasattr(igraph.Graph, name))
}
PROTOCOLS = {"Backend", "Solver"}  # docs/backends.md has their example


def run(text, name, names):
    matplotlib.use("Agg")
    examples = doctest.DocTestParser().get_doctest(text, {"__name__": "__main__", **names}, name, name, 0)
    result = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples)
    assert result.attempted
    assert not result.failed


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_page(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    run(page.read_text("utf-8").replace("\n```", "\n\n```"), page.name, {})  # a fence is no expected output


@pytest.mark.parametrize("name", sorted({*PUBLIC, *METHODS} - PROTOCOLS))
def test_docstring(name):
    run(inspect.getdoc({**PUBLIC, **METHODS}[name]), name, PUBLIC)
