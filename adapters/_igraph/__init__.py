"""The adapter for igraph."""

from igraph_dyncut.adapters._igraph.cuts import Cuts
from igraph_dyncut.adapters._igraph.graph import DynamicGraph, wrap
from igraph_dyncut.adapters._igraph.sensitivity import Sensitivity

__all__ = ["Cuts", "DynamicGraph", "Sensitivity", "wrap"]
