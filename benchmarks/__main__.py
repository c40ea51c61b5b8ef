"""The benchmarks' command line."""

import argparse
import sys
from pathlib import Path

from benchmarks import graphs, inputs, stress
from benchmarks.analyses import analyses
from benchmarks.contraction import contraction
from benchmarks.graph_tool_host import graph_tool_stream
from benchmarks.targets import targets
from benchmarks.workloads import outages
from igraph_dyncut._files import ReadOptions, parse_window, read_events
from igraph_dyncut._replay.experiment import replay_stream
from igraph_dyncut._replay.synthetic import synthetic_emails


def _compare(options: argparse.Namespace) -> None:
    from benchmarks.comparison import compare  # only this command needs matplotlib

    count, reading = 60 if options.quick else 2000, ReadOptions(options.columns, options.skip_lines)
    streams, networks = {}, []
    if options.stream:
        streams[options.stream.name] = read_events(options.stream, reading)
    if options.graph:
        networks.append(inputs.file_network(options.graph.name, options.graph, reading))
    if options.data:
        streams |= {name: read_events(options.data / inputs.PUBLIC_FILES[name]) for name in ("Dept1", "CollegeMsg")}
        networks.append(inputs.public_graph(options.data, "power grid"))
    if not streams and not networks:
        streams["synthetic e-mail"] = synthetic_emails(40 if options.quick else 300)
        networks.append(graphs.road_like(100 if options.quick else 1000))
    workloads = [inputs.stream_workload(name, stream, options.window, count) for name, stream in streams.items()]
    options.out.mkdir(parents=True, exist_ok=True)
    compare([*workloads, *(outages(network, count // 8) for network in networks)], options.seconds, options.out)
    if streams:
        report = replay_stream(next(iter(streams.values())), parse_window(options.window), "local", True, False)
        report.save_plot(options.out / "cut-ratio.png")
    print(f"\nAll answers agree. The JSON and the plots are in {options.out}.")


def main(arguments: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description="Benchmarks of igraph-dyncut.")
    commands = parser.add_subparsers(required=True)
    compare = commands.add_parser("compare", help="all backends against rebuilding and against single flows")
    compare.set_defaults(run=_compare)
    compare.add_argument("data", nargs="?", type=Path, help="the folder of public data sets; default: synthetic graphs")
    compare.add_argument("--stream", type=Path, help="a file of your own with timed events")
    compare.add_argument("--window", default=inputs.PUBLIC_WINDOW, help="how long an event counts")
    compare.add_argument("--graph", type=Path, help="a graph of your own, whose edges are deleted and restored")
    compare.add_argument("--columns", help="as for igraph-dyncut")
    compare.add_argument("--skip-lines", type=int, default=0, help="as for igraph-dyncut")
    compare.add_argument("--seconds", type=float, default=3, help="each method stops after about this long")
    compare.add_argument("--quick", action="store_true", help="small runs that check agreement")
    compare.add_argument("--out", type=Path, default=Path("benchmark-results"), help="the folder for JSON and plots")
    for name, job, purpose in (
        ("targets", targets, "updates, builds and queries against igraph and LEMON"),
        ("analyses", analyses, "the sweep and the clustering against igraph"),
        ("graph-tool", graph_tool_stream, "updates through graph-tool"),
    ):
        command = commands.add_parser(name, help=purpose)
        command.add_argument("data", type=Path, help="the folder of public data sets")
        command.set_defaults(run=lambda options, job=job: job(options.data))
    scale = commands.add_parser("scale", help="power-law graphs of growing size")
    scale.add_argument("sizes", nargs="*", type=int, default=[10_000, 100_000], help="numbers of vertices")
    scale.set_defaults(run=lambda options: stress.scale(options.sizes))
    commands.add_parser("bad-cases", help="hard graphs against our own rebuild").set_defaults(
        run=lambda _: stress.bad_cases()
    )
    commands.add_parser("contraction", help="library backends with and without it").set_defaults(
        run=lambda _: contraction()
    )
    options = parser.parse_args(arguments)
    try:
        options.run(options)
    except (ValueError, OSError, ImportError) as error:
        sys.exit(f"benchmarks: {error}")


if __name__ == "__main__":
    main()
