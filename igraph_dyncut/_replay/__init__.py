"""The paper's experiment: a stream of events, seen through a sliding window, drives an observed graph."""

from igraph_dyncut._replay.experiment import replay
from igraph_dyncut._replay.report import ReplayReport

__all__ = ["ReplayReport", "replay"]
