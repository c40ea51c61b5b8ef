"""The paper's experiment: a stream of events, seen through a sliding window, drives an observed graph."""
