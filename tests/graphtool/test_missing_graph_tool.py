"""Without graph-tool, the import says how to get it."""

import importlib
import sys

import pytest


def test_the_import_error_names_the_package(monkeypatch):
    monkeypatch.setitem(sys.modules, "graph_tool", None)
    monkeypatch.delitem(sys.modules, "igraph_dyncut.adapters.graph_tool", raising=False)
    with pytest.raises(ImportError, match="python3-graph-tool"):
        importlib.import_module("igraph_dyncut.adapters.graph_tool")


def test_a_graph_tool_that_is_built_for_numpy_1(monkeypatch, tmp_path):
    (tmp_path / "graph_tool.py").write_text("raise AttributeError('np.float_ was removed')")
    monkeypatch.syspath_prepend(tmp_path)
    for name in ("graph_tool", "igraph_dyncut.adapters.graph_tool"):
        monkeypatch.delitem(sys.modules, name, raising=False)
    with pytest.raises(ImportError, match="numpy<2"):
        importlib.import_module("igraph_dyncut.adapters.graph_tool")
