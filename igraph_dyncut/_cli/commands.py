"""What each command does. Results go to standard output, and all else to standard error."""

import json
import os
import sys
from argparse import Namespace
from collections.abc import Callable, Collection, Iterable
from dataclasses import fields

from igraph_dyncut._files import (
    TREE_SUFFIXES,
    CapacityChoice,
    EventStream,
    NamedGraph,
    ReadOptions,
    check_destination,
    counted,
    parse_window,
    read_events,
    read_graph,
    write_csv,
    write_tree,
)
from igraph_dyncut._replay.experiment import replay_stream
from igraph_dyncut._replay.plot import check_plot
from igraph_dyncut._replay.synthetic import synthetic_emails
from igraph_dyncut._trees import DynamicCutTree


def run_demo(arguments: Namespace) -> None:
    _replay_and_report(arguments, lambda: synthetic_emails(seed=arguments.seed))


def run_replay(arguments: Namespace) -> None:
    _replay_and_report(arguments, lambda: _read_events(arguments))


def run_tree(arguments: Namespace) -> None:
    output = arguments.output
    if output is not None:
        _check_output(arguments, TREE_SUFFIXES)
    graph = _read_graph(arguments)
    edges = DynamicCutTree(len(graph.names), graph.edges, backend=arguments.backend, witnesses=False).edges()
    if output is None:
        write_csv(sys.stdout, graph.names, edges)
    else:
        write_tree(output, graph.names, edges)
    _print_graph_notes(graph)


def _replay_and_report(arguments: Namespace, read: Callable[[], EventStream]) -> None:
    window = parse_window(arguments.window)
    if arguments.plot is not None:
        check_plot(arguments.plot)
    stream = read()
    report = replay_stream(stream, window, arguments.backend, arguments.witnesses, progress=sys.stderr.isatty())
    if arguments.json:
        print(json.dumps(report.to_dict()))
        _print_notes(stream.title, report.notes)
    else:
        print(report)
    if arguments.plot is not None:
        report.save_plot(arguments.plot)


def _check_output(arguments: Namespace, suffixes: Collection[str]) -> None:
    file, output = arguments.file, arguments.output
    check_destination(output, suffixes)
    if file != "-" and os.path.exists(output) and os.path.samefile(file, output):
        raise ValueError(f"{output}: the result would overwrite the file that it is made from")


def _read_graph(arguments: Namespace) -> NamedGraph:
    return read_graph(
        arguments.file,
        _read_options(arguments),
        capacity=arguments.capacity,
        weighted=not arguments.unweighted,
        default_capacity=arguments.default_capacity,
        both_ways=arguments.both_ways,
    )


def _read_events(arguments: Namespace, spans: bool = False) -> EventStream:
    choice = CapacityChoice(arguments.capacity, not arguments.unweighted, arguments.default_capacity)
    return read_events(arguments.file, _read_options(arguments), choice, spans=spans)


def _read_options(arguments: Namespace) -> ReadOptions:
    return ReadOptions(**{option.name: getattr(arguments, option.name) for option in fields(ReadOptions)})


def _print_graph_notes(graph: NamedGraph) -> None:
    size = f"{counted(len(graph.names), 'vertex', 'vertices')}, {counted(len(graph.us), 'edge')}"
    _print_notes(f"{graph.title}: {size}", graph.notes)


def _print_notes(title: str, notes: Iterable[str]) -> None:
    sys.stdout.flush()  # on a terminal the notes come last, where they are seen
    print(title, *notes, sep="\n  ", file=sys.stderr)
