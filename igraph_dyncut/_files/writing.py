"""Output files that are either whole or absent, and a tree under its vertices' own names."""

import csv
import math
import os
import re
import shutil
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, TextIO

from igraph_dyncut._files.cells.numerals import Weight, is_numeral
from igraph_dyncut._files.reading import Edge
from igraph_dyncut._libraries import library

TREE_SUFFIXES = (".csv", ".graphml", ".gml")

_FORMULA_STARTS = ("=", "+", "-", "@")
_BEYOND_GML = re.compile("[^ -~]")


def check_destination(path: str | os.PathLike[str], suffixes: Collection[str]) -> None:
    """Refuse a path that cannot be written, before any long work is done for it."""
    target = Path(path)
    if target.suffix.lower() not in suffixes:
        raise ValueError(f"{path}: the name must end in one of {', '.join(suffixes)}")
    if not target.parent.is_dir():
        raise ValueError(f"{path}: there is no folder {target.parent}")
    if target.exists() and not target.is_file():
        raise ValueError(f"{path}: this exists and is not a file")


@contextmanager
def whole_file(path: str | os.PathLike[str]) -> Iterator[Path]:
    """A scratch path that takes the place of ``path`` once the block has ended well."""
    target = Path(path).resolve()
    try:
        # Beside the target, since a rename is atomic only within one file system.
        with TemporaryDirectory(dir=target.parent, prefix=".") as folder:
            scratch = Path(folder, Path(path).name)
            yield scratch
            if target.exists():
                shutil.copymode(target, scratch)
            scratch.replace(target)
    except OSError as fault:
        raise OSError(fault.errno, fault.strerror or str(fault), os.fspath(path)) from None


def write_csv(stream: TextIO, names: Sequence[str], edges: Sequence[Edge]) -> None:
    cells = [inert(name) for name in names]
    plain = csv.writer(stream, lineterminator="\n")
    quoting = csv.writer(stream, lineterminator="\n", quoting=csv.QUOTE_NONNUMERIC)
    plain.writerow(("source", "target", "value"))
    for u, v, value in edges:
        # Unquoted, these would be read back as a comment, or split by a spreadsheet that expects another separator.
        needs_quotes = cells[u].startswith(("#", "%")) or any(mark in cells[u] + cells[v] for mark in ";\t\r")
        (quoting if needs_quotes else plain).writerow((cells[u], cells[v], value))


def write_tree(path: str | os.PathLike[str], names: Sequence[str], edges: Sequence[Edge]) -> None:
    """Write the format that the path's suffix names, one of `TREE_SUFFIXES`."""
    with whole_file(path) as scratch:
        kind = scratch.suffix.lower()
        if kind == ".graphml":
            try:
                _igraph_tree(names, edges).write_graphml(str(scratch))
            except library("igraph").InternalError as fault:
                raise ValueError(f"{path}: igraph cannot write this tree: {fault}") from None
        else:
            with scratch.open("w", encoding="utf-8", newline="") as stream:
                (write_csv if kind == ".csv" else _write_gml)(stream, names, edges)


def inert(name: str) -> str:
    """Quotes do not stop a spreadsheet from running a formula; a leading apostrophe does."""
    return f"'{name}" if name.lstrip().startswith(_FORMULA_STARTS) and not is_numeral(name) else name


def _igraph_tree(names: Sequence[str], edges: Sequence[Edge]) -> Any:
    tree = library("igraph").Graph(len(names), [(u, v) for u, v, _ in edges])
    tree.vs["name"] = list(names)
    tree.es["value"] = [float(value) for _, _, value in edges]
    return tree


def _write_gml(stream: TextIO, names: Sequence[str], edges: Sequence[Edge]) -> None:
    """To the letter of the format. NetworkX cannot read the accents, the infinity or the 1e-07 that igraph writes."""
    stream.write("graph [\n  directed 0\n")
    for index, name in enumerate(names):
        label = _BEYOND_GML.sub(lambda found: f"&#{ord(found[0])};", name.replace("&", "&amp;").replace('"', "&quot;"))
        stream.write(f'  node [\n    id {index}\n    label "{label}"\n  ]\n')
    for u, v, value in edges:
        stream.write(f"  edge [\n    source {u}\n    target {v}\n    value {_gml_number(value)}\n  ]\n")
    stream.write("]\n")


def _gml_number(value: Weight) -> str:
    """A real must have a point."""
    return "+INF" if value == math.inf else re.sub(r"^(\d+)e", r"\1.0e", str(value))
