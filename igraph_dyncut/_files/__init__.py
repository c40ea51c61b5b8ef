"""Files as people have them: event streams and graphs in, trees out. Nothing here knows about cuts.

Start at `reading`: `decoding` gives it text, and `tables` or `formats` make an `edge_list` of that, with the help of
`cells`. `options` holds the flags, `origin` the errors and notes, and `writing` is the way back.
"""

from igraph_dyncut._files.cells.numerals import Weight, as_weight, parse_weight, weight_list
from igraph_dyncut._files.cells.times import Seconds, Times, Window, describe_duration, parse_window, unix_unit
from igraph_dyncut._files.edge_list import BOTH_WAYS
from igraph_dyncut._files.formats import FORMAT_NAMES
from igraph_dyncut._files.options import SEPARATORS, CapacityChoice, ReadOptions, Source
from igraph_dyncut._files.origin import InputError, advice_in_keywords, counted, in_keywords, quoted
from igraph_dyncut._files.reading import Edge, Event, EventStream, NamedGraph, read_events, read_graph
from igraph_dyncut._files.writing import TREE_SUFFIXES, check_destination, inert, whole_file, write_csv, write_tree

__all__ = [
    "BOTH_WAYS",
    "FORMAT_NAMES",
    "SEPARATORS",
    "TREE_SUFFIXES",
    "CapacityChoice",
    "Edge",
    "Event",
    "EventStream",
    "InputError",
    "NamedGraph",
    "ReadOptions",
    "Seconds",
    "Source",
    "Times",
    "Weight",
    "Window",
    "advice_in_keywords",
    "as_weight",
    "check_destination",
    "counted",
    "describe_duration",
    "in_keywords",
    "inert",
    "parse_weight",
    "parse_window",
    "quoted",
    "read_events",
    "read_graph",
    "unix_unit",
    "weight_list",
    "whole_file",
    "write_csv",
    "write_tree",
]
