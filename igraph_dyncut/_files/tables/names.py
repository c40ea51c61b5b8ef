"""From vertex names to dense ids. A name is text, so 1000000000000 costs what 1 does."""

import re
import unicodedata

import numpy as np

from igraph_dyncut._files.cells import Cells, Column
from igraph_dyncut._files.distinct import Indices, number_by_appearance
from igraph_dyncut._files.origin import Origin, quoted
from igraph_dyncut._kernel import spell_integers

_CONTROL_CHARACTER = re.compile(r"[\x00-\x08\x0a-\x1f\x7f]")
_LEADING_ZEROS = re.compile(r"\n0+(?=\d)")
_TRAILING_ZEROS = re.compile(r"\.0*(?=\n)")


def number_vertices(sources: Column, targets: Column, bipartite: bool) -> tuple[list[str], Indices, Indices]:
    """The names in order of appearance, and both columns as indices into them.

    The two sides of a ``bipartite`` file are numbered apart, so the same text names two vertices.
    """
    if sources.cells.integers is not None and targets.cells.integers is not None:
        numbers = np.column_stack((sources.cells.integers, targets.cells.integers)).ravel()
        rows, ends = number_by_appearance(numbers)
        names = spell_integers(numbers[rows].astype(np.int64))
    else:
        names, ends = _number_texts(sources, targets)
    if bipartite:
        sources.origin.notes.append("the file is bipartite, so its vertices are named 'left ID' and 'right ID'")
        rows, sided = number_by_appearance(2 * ends.astype(np.int64) + np.arange(len(ends)) % 2)
        names, ends = [("left ", "right ")[row % 2] + names[ends[row]] for row in rows.tolist()], sided
    return names, ends[::2], ends[1::2]


def _number_texts(sources: Column, targets: Column) -> tuple[list[str], Indices]:
    names, ends = Cells(np.column_stack((sources.cells.array, targets.cells.array)).ravel()).distinct
    together = " ".join(names)
    if _CONTROL_CHARACTER.search(together):
        index, name = next(pair for pair in enumerate(names) if _CONTROL_CHARACTER.search(pair[1]))
        column = (sources, targets)[int((ends == index).argmax()) % 2]
        raise column.error(name, f"the {column.title} {quoted(name)} holds a line break or a control character")
    # An accent may be a character of its own or part of its letter; nobody can see which.
    if not unicodedata.is_normalized("NFC", together):
        names, merged = Cells.of([unicodedata.normalize("NFC", name) for name in names]).distinct
        ends = merged[ends]
    _note_lookalikes(names, sources.origin)
    return names, ends


def _note_lookalikes(names: list[str], origin: Origin) -> None:
    lines = "\n".join(["", *names, ""])
    folded = _TRAILING_ZEROS.sub("", _LEADING_ZEROS.sub("\n", unicodedata.normalize("NFKC", lines).casefold()))
    if folded == lines:
        return
    seen: dict[str, str] = {}
    for name, likeness in zip(names, folded.split("\n")[1:-1], strict=True):
        other = seen.setdefault(likeness, name)
        if other != name:
            origin.notes.append(f"names are compared exactly: {quoted(other)} and {quoted(name)} are two vertices")
            return
