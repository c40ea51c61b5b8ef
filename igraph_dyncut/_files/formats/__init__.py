"""Graph formats: each is read by its own rules or refused under its own name, and never taken for a table.

A format is known by a mark in the text, else by its suffix, else by its shape.
"""

import re
from collections.abc import Callable
from typing import NamedTuple

from igraph_dyncut._files.decoding import Text
from igraph_dyncut._files.edge_list import EdgeList
from igraph_dyncut._files.formats.dimacs import read_dimacs
from igraph_dyncut._files.formats.gml import read_gml
from igraph_dyncut._files.formats.graphml import read_graphml
from igraph_dyncut._files.formats.lgl import is_lgl, read_lgl
from igraph_dyncut._files.formats.listing import FormatError, Listing, SeveralGraphs
from igraph_dyncut._files.formats.matrix_market import read_matrix_market
from igraph_dyncut._files.formats.metis import HEADER, read_metis
from igraph_dyncut._files.formats.networkx_edges import read_networkx_edges
from igraph_dyncut._files.formats.node_link import read_node_link
from igraph_dyncut._files.formats.pajek import read_pajek
from igraph_dyncut._files.formats.tntp import read_tntp
from igraph_dyncut._files.options import CapacityChoice, ReadOptions


class Format(NamedTuple):
    """One of the first lines begins with ``mark``. A format that we only name has for ``read`` a way to convert it."""

    title: str
    suffixes: str
    mark: str | None
    read: Callable[[Listing], None] | str


def _through_networkx(reader: str) -> str:
    return f"convert it with networkx.write_graphml(networkx.{reader}(FILE), 'out.graphml')"


_XML = r"\A<(?s:.*?)(?<=[<:])"
_GML = r'(\w+ ("[^"\n]*"|[^\s"]+) )*(?-i:graph)\s?\[\s?([\]#]|\w+[\s\["]|\Z)'
_NETWORKX = r"\A(#.*\n)*[^#{\n]+[ ,;|]\{('.*)?\}$"
_AS_A_TABLE = "a table with the columns source, target and capacity"

_READ = {
    "graphml": Format("GraphML", "graphml", rf"{_XML}graphml[\s>]", read_graphml),
    "json": Format("node-link JSON", "json", r'\A\{\s?"|\{? ?"nodes" ?:', read_node_link),
    "networkx": Format("NetworkX edge list", "", _NETWORKX, read_networkx_edges),
    "mtx": Format("Matrix Market", "mtx", "%%?MatrixMarket", read_matrix_market),
    "pajek": Format("Pajek", "pajek paj", r"\*(vertices \d|(edges|arcs)(list)?$)", read_pajek),
    "dimacs": Format("DIMACS", "dimacs max clq", r"p (max|min|sp|edges?|col|clq|cut|asn) \d+ \d", read_dimacs),
    "tntp": Format("TNTP", "tntp", "<(NUMBER OF (NODES|LINKS|ZONES)|END OF METADATA)>", read_tntp),
    "gml": Format("GML", "gml", _GML, read_gml),
    "lgl": Format("LGL", "lgl", None, read_lgl),
    "metis": Format("METIS", "metis graph", None, read_metis),
}
_FOREIGN = [
    Format("GEXF", "gexf", rf"{_XML}gexf[\s>]", f"export GraphML from Gephi, or {_through_networkx('read_gexf')}"),
    Format(
        "DOT",
        "dot gv",
        r'(strict )?(di)?graph\b ?("[^"\n]*"|[\w.]*)\s?\{(?![\'}])',
        "convert it with Graphviz: gv2gml FILE -o out.gml",
    ),
    Format(
        "SNDlib",
        "",
        r"\?SNDlib|<network[^>]*sndlib|(NODES|LINKS) \($",
        f"copy its links, each with its installed capacity, into {_AS_A_TABLE}",
    ),
    Format(
        "MATPOWER",
        "",
        r"function\s+(mpc\s*=|\[\s*baseMVA)|mpc\.(version|bus|branch)\s*=",
        f"save columns 1, 2 and 6 of the mpc.branch rows in service as {_AS_A_TABLE}, with inf for a rating of 0",
    ),
    Format("JSON with no nodes and links", "", r'\A\[\s?(\{|\[\s?[\d"])', f"save it as {_AS_A_TABLE}"),
    Format("a NetworkX adjacency list", "adjlist", r"\A#.*\n# GMT ", _through_networkx("read_adjlist")),
    Format("graph6 or sparse6", "g6 s6", ">>(graph|sparse)6<<", _through_networkx("read_graph6")),
    Format("LEDA", "leda gw", r"LEDA\.GRAPH", _through_networkx("read_leda")),
    Format("UCINET DL", "dl", r"dl[\s,]+n\s*=", "export GraphML from Gephi"),
    Format("GDF", "gdf", "nodedef>", "export GraphML from Gephi"),
    Format("TGF", "tgf", None, f"keep the lines below the #, which are {_AS_A_TABLE}"),
    Format("SteinLib STP", "stp", "33D32945", f"copy its E lines into {_AS_A_TABLE}"),
]
_OTHER_MARKUP = re.compile(r"<\?xml|<!doctype|<html", re.IGNORECASE)

FORMAT_NAMES = ("table", "matrix", *sorted(_READ))


def find_format(text: Text, options: ReadOptions) -> Format | None:
    """The text's format, or None for a table."""
    if options.format is not None:
        if options.format not in FORMAT_NAMES:
            raise ValueError(f"--format takes one of {', '.join(FORMAT_NAMES)}, not {options.format!r}")
        return _READ.get(options.format)
    # DOT has lines that open as GML does, so the foreign marks come first.
    known = [*_FOREIGN, *_READ.values()]
    suffix = re.search(r"\.(\w+?)(?:\.gz|\.bz2|\.xz)?$", text.origin.name.lower())
    head = "\n".join(" ".join(words) for words in map(str.split, text.head.split("\n")) if words)
    # A table has none of the marks, which one search tells much sooner than a search for each.
    marked = known if re.search(f"(?im)^(?:{'|'.join(kind.mark for kind in known if kind.mark)})", head) else []
    found = next((kind for kind in marked if kind.mark and re.search(f"(?im)^(?:{kind.mark})", head)), None)
    if not found and suffix and not options.describe_a_table():
        found = next((kind for kind in known if suffix[1] in kind.suffixes.split()), None)
    if found and isinstance(found.read, str):
        raise text.origin.error(f"this is {found.title}, which is not read; {found.read}")
    if not found and _OTHER_MARKUP.match(head):
        raise text.origin.error("this is XML or HTML, and neither GraphML nor a table")
    if found or options.describe_a_table():
        return found
    return _READ["metis"] if _is_metis(text, options) else _READ["lgl"] if is_lgl(text) else None


def _is_metis(text: Text, options: ReadOptions) -> bool:
    """It has no mark, so only the whole can tell. A table of edges breaks its rules within a few lines."""
    first = re.search(r"(?m)^[ \t]*[^\s%#].*", text.head)
    if not first or not HEADER.fullmatch(first[0].strip()):
        return False
    try:
        read_metis(listing := Listing(text, options.max_vertices))
    except FormatError:
        return False
    return len(listing) > 0


def read_format(text: Text, kind: Format, options: ReadOptions, choice: CapacityChoice) -> EdgeList:
    if options.describe_a_table():
        raise text.origin.error(f"this is {kind.title}, and the flags for tables do not apply to it (see --format)")
    if not text.head:
        raise text.origin.error(f"it is empty, and so no {kind.title}")
    text.origin.note(f"read as {kind.title}")
    listing = Listing(text, options.max_vertices)
    text.line = None
    assert not isinstance(kind.read, str)
    try:
        kind.read(listing)
    except FormatError as fault:
        line = fault.line or text.line
        cause = f"{kind.title}: {fault}" + (f" (line {line})" if line else "")
        if isinstance(fault, SeveralGraphs):
            raise text.origin.error(f"this is {cause}; two networks or more need a file each") from None
        advice = "" if options.format else "; --format can name another format"
        raise text.origin.error(f"this is not valid {cause}{advice}") from None
    return listing.edge_list(choice)
