"""What each command does. Results go to standard output, and all else to standard error."""

import json
import os
import sys
from argparse import Namespace
from collections.abc import Callable, Collection, Iterable

from tqdm import tqdm

from igraph_dyncut._cli.cut_report import CutReport
from igraph_dyncut._cli.inputs import events_of, graph_of, pair_in
from igraph_dyncut._files import (
    TREE_SUFFIXES,
    EventStream,
    NamedGraph,
    check_destination,
    counted,
    parse_window,
    whole_file,
    write_csv,
    write_tree,
)
from igraph_dyncut._libraries import library
from igraph_dyncut._replay.plot import check_plot
from igraph_dyncut._replay.synthetic import synthetic_emails
from igraph_dyncut._replay.track import moments_of, track
from igraph_dyncut._replay.track_output import Row, save_rows_plot, write_rows
from igraph_dyncut._trees import DynamicCutTree


def run_demo(arguments: Namespace) -> None:
    _replay_and_report(arguments, lambda: synthetic_emails(seed=arguments.seed))


def run_replay(arguments: Namespace) -> None:
    _replay_and_report(arguments, lambda: events_of(arguments))


def run_tree(arguments: Namespace) -> None:
    _check_output(arguments, TREE_SUFFIXES)
    graph = graph_of(arguments)
    edges = _tree_of(graph, arguments).edges()
    if arguments.output is None:
        write_csv(sys.stdout, graph.names, edges)
    else:
        write_tree(arguments.output, graph.names, edges)
    _print_graph_notes(graph)


def run_cut(arguments: Namespace) -> None:
    if len(arguments.pair) not in (0, 2):
        raise ValueError("give both a SOURCE and a TARGET, or neither for the smallest cut of all")
    graph = graph_of(arguments)
    if len(graph.names) < 2:
        raise ValueError(f"{graph.title}: a cut needs two vertices, and it has {len(graph.names)}")
    pair = pair_in(graph, arguments.pair) if arguments.pair else ()
    cut = _tree_of(graph, arguments).cut(*pair)
    report = CutReport.of(graph, cut.value, cut.side)
    print(report.to_json() if arguments.json else report)
    _print_graph_notes(graph)


def run_track(arguments: Namespace) -> None:
    window = None if arguments.window is None else parse_window(arguments.window)
    step = None if arguments.every is None else parse_window(arguments.every, "--every")
    _check_output(arguments, [".csv"])
    if arguments.plot is not None:
        check_plot(arguments.plot)
    stream = events_of(arguments, spans=window is None)
    pairs = [pair_in(stream, names) for names in arguments.pair]
    pair_titles = [f"{stream.names[s]}--{stream.names[t]}" for s, t in pairs]

    moments, count = moments_of(stream, step)
    # Rows that scroll by are their own sign of progress.
    shows_bar = sys.stderr.isatty() and not (arguments.output is None and sys.stdout.isatty())
    with tqdm(moments, total=count, unit=" rows", leave=False, disable=not shows_bar) as counted_moments:
        rows: Iterable[Row] = track(stream, window, counted_moments, pairs, arguments.backend)
        if arguments.plot is not None:
            rows = list(rows)
            title = os.path.basename(stream.title) + (f", window of {arguments.window}" if window else "")
            save_rows_plot(arguments.plot, title, stream.times, pair_titles, rows)
        if arguments.output is None:
            write_rows(sys.stdout, pair_titles, rows)
        else:
            with whole_file(arguments.output) as scratch, scratch.open("w", encoding="utf-8", newline="") as file:
                write_rows(file, pair_titles, rows)
    size = f"{counted(len(stream.us), 'event')} among {counted(len(stream.names), 'vertex', 'vertices')}"
    _print_notes(f"{stream.title}: {size}", stream.notes)


def _tree_of(graph: NamedGraph, arguments: Namespace) -> DynamicCutTree:
    """Nothing will change, so witnesses would be of no use."""
    return DynamicCutTree.from_arrays(
        graph.us,
        graph.vs,
        graph.capacities,
        len(graph.names),
        backend=arguments.backend,
        witnesses=False,
        progress=sys.stderr.isatty(),
    )


def _replay_and_report(arguments: Namespace, read: Callable[[], EventStream]) -> None:
    window = parse_window(arguments.window)
    if arguments.plot is not None:
        check_plot(arguments.plot)
    stream = read()
    replay_stream = library("igraph_dyncut._replay.experiment").replay_stream  # no other command needs igraph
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
    if output is not None:
        check_destination(output, suffixes)
        if file != "-" and os.path.exists(output) and os.path.samefile(file, output):
            raise ValueError(f"{output}: the result would overwrite the file that it is made from")


def _print_graph_notes(graph: NamedGraph) -> None:
    size = f"{counted(len(graph.names), 'vertex', 'vertices')}, {counted(len(graph.us), 'edge')}"
    _print_notes(f"{graph.title}: {size}", graph.notes)


def _print_notes(title: str, notes: Iterable[str]) -> None:
    sys.stdout.flush()  # on a terminal the notes come last, where they are seen
    print(title, *notes, sep="\n  ", file=sys.stderr)
