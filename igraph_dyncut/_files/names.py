"""From vertex names to dense ids. A name is text, so 1000000000000 costs what 1 does."""

import re
import unicodedata
from collections.abc import Iterable
from itertools import chain

from igraph_dyncut._files.origin import Column, Origin, quoted

_CONTROL_CHARACTER = re.compile(r"[\x00-\x08\x0a-\x1f\x7f]")
_PADDING = re.compile(r"^0+(?=\d)|\.0*$")


def number_vertices(sources: Column, targets: Column, bipartite: bool) -> tuple[list[str], list[int], list[int]]:
    """The names in order of appearance, and both columns as indices into them.

    The two sides of a ``bipartite`` file are numbered apart, so the same text names two vertices.
    """
    if bipartite:
        sources.origin.notes.append("the file is bipartite, so its vertices are named 'left ID' and 'right ID'")
    source_names = _names(sources, "left " if bipartite else "")
    target_names = _names(targets, "right " if bipartite else "")
    ends = [source_names[cell] for cell in sources.cells], [target_names[cell] for cell in targets.cells]
    ids = {name: index for index, name in enumerate(dict.fromkeys(chain.from_iterable(zip(*ends, strict=True))))}
    _note_lookalikes(ids, sources.origin)
    return list(ids), [ids[name] for name in ends[0]], [ids[name] for name in ends[1]]


def _names(column: Column, prefix: str) -> dict[str, str]:
    names = {}
    for cell in dict.fromkeys(column.cells):
        if _CONTROL_CHARACTER.search(cell):
            raise column.error(cell, f"the {column.title} {quoted(cell)} holds a line break or a control character")
        # An accent may be a character of its own or part of its letter; nobody can see which.
        names[cell] = prefix + unicodedata.normalize("NFC", cell)
    return names


def _note_lookalikes(names: Iterable[str], origin: Origin) -> None:
    seen: dict[str, str] = {}
    for name in names:
        other = seen.setdefault(_PADDING.sub("", unicodedata.normalize("NFKC", name).casefold()), name)
        if other != name:
            origin.notes.append(f"names are compared exactly: {quoted(other)} and {quoted(name)} are two vertices")
            return
