"""Without graph-tool, the import says how to get it."""

import importlib
import sys

import pytest


def test_the_import_error_names_the_package(monkeypatch):
    monkeypatch.setitem(sys.modules, "graph_tool", None)
    monkeypatch.delitem(sys.modules, "igraph_dyncut.adapters.graph_tool", raising=False)
    with pytest.raises(ImportError, match="python3-graph-tool"):
        importlib.import_module("igraph_dyncut.adapters.graph_tool")
