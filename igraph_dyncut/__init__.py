"""A Gomory-Hu cut tree that stays current while an igraph graph changes."""

from pkgutil import extend_path

# A Python started in the checkout finds this folder first; the kernel and the adapters are in the installed one.
__path__ = extend_path(__path__, __name__)

from igraph_dyncut._backends import Backend, IgraphBackend, LocalBackend, OrToolsBackend, Solver
from igraph_dyncut._engine import DynamicCutTree
from igraph_dyncut._engine.stats import Stats
from igraph_dyncut._replay import ReplayReport, replay
from igraph_dyncut.adapters._igraph import Cuts, DynamicGraph, Sensitivity, wrap
from igraph_dyncut.adapters._shared.watches import Watch

__all__ = [
    "Backend",
    "Cuts",
    "DynamicCutTree",
    "DynamicGraph",
    "IgraphBackend",
    "LocalBackend",
    "OrToolsBackend",
    "ReplayReport",
    "Sensitivity",
    "Solver",
    "Stats",
    "Watch",
    "replay",
    "wrap",
]
