"""LGL: ``# name`` opens a vertex, and each line after it is a neighbour, perhaps with a weight."""

import re

from igraph_dyncut._files.cells.numerals import is_numeral
from igraph_dyncut._files.decoding import Text
from igraph_dyncut._files.formats.listing import Listing, unexpected

_VERTEX = re.compile(r"#\s*(\S+)")


def read_lgl(listing: Listing) -> None:
    listing.usual_weight = 1
    source = None
    for line in filter(None, map(str.strip, listing.text.lines())):
        name, *weight = line.split()
        if vertex := _VERTEX.fullmatch(line):
            source = listing.named(vertex[1])
        elif source is None or name.startswith("#") or len(weight) > 1:
            raise unexpected(line, "'# NAME', or below it 'NAME WEIGHT',")
        else:
            listing.add_edge(source, listing.named(name), {"weight": "".join(weight)}, directed=False)


def is_lgl(text: Text) -> bool:
    """Without its suffix, it is known by a neighbour that stands alone, which no table's row does.

    Raises:
        InputError: It would be as good a table, under comments of one word.
    """
    lines = [line for line in map(str.strip, text.head.split("\n")) if line]
    if not lines or not _VERTEX.fullmatch(lines[0]):
        return False
    vertices = [vertex[1] for vertex in map(_VERTEX.fullmatch, lines) if vertex]
    rows = [line.split() for line in lines if not _VERTEX.fullmatch(line)]
    if any(len(row) > 2 or re.search("[,;|]|^#", row[0]) or not all(map(is_numeral, row[1:])) for row in rows):
        return False
    if any(len(row) == 1 for row in rows):
        return True
    # Names above numbered neighbours are comments, such as "# edges".
    if rows and (any(map(is_numeral, vertices)) or not all(is_numeral(row[0]) for row in rows)):
        raise text.origin.error("this may be LGL or a table with comments; give --format lgl or --format table")
    return False
