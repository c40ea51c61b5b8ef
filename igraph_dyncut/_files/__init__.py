"""Files as people have them: event streams and graphs in, trees out. Nothing here knows about cuts."""

from igraph_dyncut._files.destination import check_destination, whole_file
from igraph_dyncut._files.edge_list import Edge
from igraph_dyncut._files.events import Event, EventStream, Source, read_events
from igraph_dyncut._files.graphs import BOTH_WAYS, NamedGraph, read_graph
from igraph_dyncut._files.options import SEPARATORS, ReadOptions
from igraph_dyncut._files.origin import InputError, counted
from igraph_dyncut._files.times import Seconds, Window, describe_duration, parse_window
from igraph_dyncut._files.tree_output import TREE_SUFFIXES, write_csv, write_tree

__all__ = [
    "BOTH_WAYS",
    "SEPARATORS",
    "TREE_SUFFIXES",
    "Edge",
    "Event",
    "EventStream",
    "InputError",
    "NamedGraph",
    "ReadOptions",
    "Seconds",
    "Source",
    "Window",
    "check_destination",
    "counted",
    "describe_duration",
    "parse_window",
    "read_events",
    "read_graph",
    "whole_file",
    "write_csv",
    "write_tree",
]
