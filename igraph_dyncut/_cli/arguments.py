"""The commands' flags and help."""

from argparse import ArgumentParser, BooleanOptionalAction, Namespace
from collections.abc import Sequence
from importlib.metadata import version

from igraph_dyncut._backends import BACKEND_NAMES
from igraph_dyncut._cli.commands import run_demo, run_replay, run_tree
from igraph_dyncut._files import BOTH_WAYS, SEPARATORS

PROGRAM = "igraph-dyncut"

_WINDOW_HELP = "how long an event counts, such as 90m, 72h or 3d"


def parse_arguments(argv: Sequence[str]) -> Namespace:
    words = list(argv)
    if "--columns" in words[:-1]:
        # argparse would take the value in "--columns -,u,v" for a flag.
        at = words.index("--columns")
        words[at : at + 2] = [f"--columns={words[at + 1]}"]
    return _parser().parse_args(words)


def _parser() -> ArgumentParser:
    parser = ArgumentParser(prog=PROGRAM, description="Gomory-Hu cut trees of graphs that change.")
    parser.add_argument("--version", action="version", version=f"{PROGRAM} {version(PROGRAM)}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)

    def command(name: str, summary: str) -> ArgumentParser:
        added = commands.add_parser(name, help=summary, description=f"{summary[0].upper()}{summary[1:]}.")
        added.add_argument("--backend", choices=BACKEND_NAMES, default="local", help="what computes the minimum cuts")
        return added

    demo = command("demo", "replay a synthetic e-mail stream; needs no file")
    demo.set_defaults(run=run_demo)
    demo.add_argument("--window", default="72h", help=f"{_WINDOW_HELP} (default: %(default)s)")
    demo.add_argument("--seed", type=int, default=0, help="chooses the stream (default: %(default)s)")
    _add_replay_flags(demo)

    replay = command("replay", "keep a cut tree current over a file of timed events")
    replay.set_defaults(run=run_replay)
    replay.add_argument("file", metavar="FILE", help="a table of events, or - for standard input")
    replay.add_argument("--window", required=True, help=_WINDOW_HELP)
    _add_replay_flags(replay)
    _add_reading_flags(replay, timed=True)

    tree = command("tree", "print a graph's cut tree as CSV")
    tree.set_defaults(run=run_tree, time_format=None)
    tree.add_argument("file", metavar="FILE", help="an edge list, GML, GraphML or Pajek, or - for standard input")
    tree.add_argument("-o", "--output", metavar="OUT", help="write a .csv, .graphml or .gml file instead")
    capacities = tree.add_mutually_exclusive_group()
    capacities.add_argument("--capacity", metavar="NAME", help="the column or edge attribute with the capacities")
    capacities.add_argument("--unweighted", action="store_true", help="count each edge as 1")
    tree.add_argument(
        "--both-ways",
        choices=BOTH_WAYS,
        help="how u-v and v-u make one edge (default: sum, but max if every edge is listed both ways alike)",
    )
    _add_reading_flags(tree, timed=False)
    return parser


def _add_replay_flags(parser: ArgumentParser) -> None:
    parser.add_argument("--no-witnesses", dest="witnesses", action="store_false", help="the paper's algorithm alone")
    parser.add_argument("--plot", metavar="PNG", help="draw the ratio of dynamic to static cuts (.png, .svg or .pdf)")
    parser.add_argument("--json", action="store_true", help="print the figures as one JSON object")


def _add_reading_flags(parser: ArgumentParser, timed: bool) -> None:
    flags = parser.add_argument_group("reading a table", "Needed only where a message asks for one.")
    flags.add_argument("--columns", metavar="u,v,...", help="the columns in order: u, v, time, weight, - (ignore)")
    flags.add_argument("--skip-lines", metavar="N", type=int, default=0, help="pass over the first N lines")
    flags.add_argument("--header", action=BooleanOptionalAction, help="whether the first row names the columns")
    flags.add_argument("--no-comments", dest="comments", action="store_false", help="names may start with # or %%")
    flags.add_argument("--separator", metavar="SEP", help=f"{', '.join(SEPARATORS)} or one character")
    flags.add_argument("--decimal", metavar="MARK", help="the decimal mark: point or comma")
    flags.add_argument("--encoding", metavar="NAME", help="such as cp1251 or shift_jis")
    if timed:
        flags.add_argument(
            "--time-format", metavar="FORMAT", help="a unit (ns, us, ms, s, m, h, d, w) or a pattern (%%d/%%m/%%Y)"
        )
