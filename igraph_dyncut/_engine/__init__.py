"""The cut tree and the paper's routines. It knows no host graph."""

from igraph_dyncut._engine.dynamic_cut_tree import DynamicCutTree

__all__ = ["DynamicCutTree"]
