"""A Gomory-Hu cut tree that stays current while an igraph graph changes."""

from pkgutil import extend_path

# A Python started in the checkout finds this folder first; the kernel and the adapters are in the installed one.
__path__ = extend_path(__path__, __name__)

from igraph_dyncut._backends import Backend, IgraphBackend, LocalBackend, OrToolsBackend, Solver
from igraph_dyncut._engine import DynamicCutTree

__all__ = ["Backend", "DynamicCutTree", "IgraphBackend", "LocalBackend", "OrToolsBackend", "Solver"]
