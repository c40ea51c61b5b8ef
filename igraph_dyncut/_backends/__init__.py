"""The strategy interface for minimum cuts, and its three implementations."""

from igraph_dyncut._backends.igraph_maxflow import IgraphBackend
from igraph_dyncut._backends.interface import Backend, Solver
from igraph_dyncut._backends.local import LocalBackend
from igraph_dyncut._backends.ortools_maxflow import OrToolsBackend

__all__ = ["BACKEND_NAMES", "Backend", "IgraphBackend", "LocalBackend", "OrToolsBackend", "Solver", "find_backend"]

_BUILT_IN: dict[str, Backend] = {"local": LocalBackend(), "igraph": IgraphBackend(), "ortools": OrToolsBackend()}
BACKEND_NAMES = tuple(_BUILT_IN)


def find_backend(backend: str | Backend) -> Backend:
    if isinstance(backend, str):
        if backend not in _BUILT_IN:
            raise ValueError(f"unknown backend {backend!r}; choose from {', '.join(BACKEND_NAMES)}")
        return _BUILT_IN[backend]
    if isinstance(backend, type) or not isinstance(backend, Backend):
        raise TypeError(f"backend {backend!r} is neither a name nor an object with a solver(n, edges) method")
    return backend
