"""TNTP, the road networks of transport research: metadata in angle brackets, then a link on each line."""

import re

from igraph_dyncut._files.decoding import Text
from igraph_dyncut._files.formats.listing import FormatError, Listing, unexpected, whole_number

_TAG = re.compile(r"<([^>]*)>\s*(.*)")
_NODES, _LINKS = "NUMBER OF NODES", "NUMBER OF LINKS"
_STANDARD_FIELDS = ["capacity", "length", "free_flow_time", "b", "power", "speed", "toll", "link_type"]


def read_tntp(text: Text, listing: Listing) -> None:
    tags: dict[str, str] = {}
    fields, width = _STANDARD_FIELDS, None
    for line in map(str.strip, text.lines()):
        if tag := _TAG.match(line):
            tags[tag[1].upper()] = tag[2]
        elif line.startswith("~"):
            titles = re.split(r"\s*\t\s*" if "\t" in line[1:].strip() else r"\s{2,}|\s(?!node)", line.strip("~; \t"))
            if width is None and re.match(r"init|from|tail", titles[0], re.IGNORECASE) and len(titles) > 2:
                fields = [title.lower() for title in titles[2:]]
        elif line and not line.startswith("#"):
            words = line.removesuffix(";").split()
            if width is None:
                listing.declare(_count(tags, _NODES))
                width = max(len(words), 3)
                # Titles with spaces in them cannot be matched to their columns.
                fields = fields if len(fields) == width - 2 else _STANDARD_FIELDS
            if len(words) != width:
                raise unexpected(line, f"a link with {width} fields")
            attributes = dict(zip(fields, words[2:], strict=False))
            listing.add_edge(listing.numbered(words[0]), listing.numbered(words[1]), attributes, directed=True)
    listing.check_edge_count(_count(tags, _LINKS))


def _count(tags: dict[str, str], tag: str) -> int:
    if tag not in tags:
        raise FormatError(f"it has no <{tag}>; of a network's files, give the one named _net")
    return whole_number(tags[tag])
