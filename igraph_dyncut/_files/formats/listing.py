"""What every format's reader fills: vertices, and edges with their attributes as the file spells them."""

import re
import unicodedata
from array import array
from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from functools import cache
from itertools import islice

import numpy as np

from igraph_dyncut._files.cells.numerals import Weight, Weights, is_numeral, parse_weight, weight_array
from igraph_dyncut._files.cells.titles import find_capacity
from igraph_dyncut._files.decoding import Text
from igraph_dyncut._files.edge_list import EdgeList
from igraph_dyncut._files.options import CapacityChoice
from igraph_dyncut._files.origin import InputError, counted, quoted

Attributes = Mapping[str, str]

_COUNT_DIGITS = 18
_NO_TITLE = re.compile(r"\s*(\w\s+)?\d+\s+\d")


class FormatError(Exception):
    """The text breaks its format's rules. The file's name and the format's are added to the message later."""

    def __init__(self, cause: str, line: int | None = None) -> None:
        super().__init__(cause)
        self.line = line


class SeveralGraphs(FormatError):
    """The text is valid, and does not say which of its graphs is meant."""


class Listing:
    """A graph as it is being read. ``usual_weight`` is what the format gives an edge that has none."""

    def __init__(self, text: Text, max_vertices: int) -> None:
        self.text, self.origin = text, text.origin
        self.names: list[str] = []
        self.usual_weight: Weight | None = None
        self._max_vertices = max_vertices
        self._indices: dict[str, int] = {}
        self._sources, self._targets = array("q"), array("q")
        self._directions: set[bool] = set()
        self._attributes: dict[str, dict[int, str]] = defaultdict(dict)  # each one's text, by edge

    def __len__(self) -> int:
        return len(self._sources)

    def lines_from(self, opening: str) -> Iterator[str]:
        """The lines from the one that starts as ``opening`` does, unless one above it looks like data."""
        start = re.search(rf"(?im)^[ \t]*(?:{opening})", self.text.head)
        above = self.text.head[: start.start() if start else 0].split("\n")[:-1]
        above = [] if any(map(_NO_TITLE.match, above)) else above
        if titles := [line for line in above if not re.match(r"\s*([%#~]|c\b|$)", line)]:
            self.origin.note(f"skipped the title {quoted(titles[0].strip())}")
        return islice(self.text.lines(), len(above), None)

    def check_declared(self, count: int) -> int:
        if count > self._max_vertices:
            limit = f"the limit of {self._max_vertices:,}; --max-vertices raises it"
            raise self.origin.error(f"it declares {count:,} vertices, more than {limit}")
        return count

    def declare(self, count: int) -> None:
        """The vertices are numbered from 1 to ``count``."""
        self.names = list(map(str, range(1, self.check_declared(count) + 1)))

    def numbered(self, number: str) -> int:
        """The index of a declared vertex."""
        if not 0 < (vertex := whole_number(number)) <= len(self.names):
            raise FormatError(f"the vertices are 1 to {len(self.names)}, and {vertex} is not among them")
        return vertex - 1

    def named(self, name: str) -> int:
        """The index of a vertex that is added when it is first named."""
        name = unicodedata.normalize("NFC", name)  # an accent may be a character of its own
        index = self._indices.setdefault(name, len(self.names))
        if index == len(self.names):
            self.names.append(name)
        return index

    def describe(self, vertices: Sequence[Attributes]) -> None:
        """The vertices are these, and take the first attribute that tells them apart as their names."""
        for attribute in ("name", "label", "id"):
            names = [vertex.get(attribute, "") for vertex in vertices]
            if names and all(names) and len(set(names)) == len(names):
                self.origin.note(f"vertices are named by their {attribute}")
                self.names = names
                return
            if any(names):
                self.origin.note(f"not every vertex has a {attribute} of its own")
        self.origin.note("vertices are numbered from 1, in the file's order")
        self.names = [str(number) for number in range(1, len(vertices) + 1)]

    def add_edge(self, source: int, target: int, attributes: Attributes, directed: bool) -> None:
        for name, text in attributes.items():
            if text:
                self._attributes[name][len(self._sources)] = text
        self._sources.append(source)
        self._targets.append(target)
        self._directions.add(directed)

    def add_described(
        self,
        vertices: Sequence[tuple[Hashable, Attributes]],
        edges: Sequence[tuple[Hashable, Hashable, Attributes, bool]],
        groups: set[Hashable],
    ) -> None:
        """Vertices with ids, and edges between those ids. A group counts only if it has an edge."""
        unused = groups - {end for source, target, *_ in edges for end in (source, target)}
        if unused:
            self.origin.note(f"left out {counted(len(unused), 'group')} with no edge of its own")
            vertices = [vertex for vertex in vertices if vertex[0] not in unused]
        indices: dict[Hashable, int] = {}
        for index, (key, _) in enumerate(vertices):
            if indices.setdefault(key, index) != index:
                raise FormatError(f"two nodes have the id {quoted(key)}")
        for source, target, attributes, directed in edges:
            for end in (source, target):
                if end is None:
                    raise FormatError("an edge lacks its source or its target")
                if end not in indices:
                    raise FormatError(f"an edge ends at {quoted(end)}, and no node has that id")
            self.add_edge(indices[source], indices[target], attributes, directed)
        self.describe([attributes for _, attributes in vertices])

    def check_edge_count(self, declared: int) -> None:
        if declared != len(self):
            raise FormatError(f"it declares {counted(declared, 'edge')} and lists {len(self):,}")

    def edge_list(self, choice: CapacityChoice) -> EdgeList:
        offer = ", ".join(map(quoted, self._attributes))
        title = choice.name if choice.weighted else None
        if title is None and choice.weighted:
            title = find_capacity(list(self._attributes), self.origin, "--capacity or --unweighted")
        if title is None:
            firsts = (next(iter(texts.values())) for name, texts in self._attributes.items() if name != "id")
            note = f"each edge counts {choice.fallback()}" + (offer and f"; --capacity can choose from {offer}")
            self.origin.note(note, is_doubt=choice.weighted and any(map(is_numeral, firsts)))
            weights = weight_array([choice.fallback()]).repeat(len(self))
        elif title in self._attributes:
            self.origin.note(f"capacities are the edges' {quoted(title)}")
            weights = self._weights(title, self.usual_weight if choice.default is None else choice.default)
        else:
            raise self.origin.error(f"the edges have no attribute {quoted(title)}; they have {offer or 'none'}")
        ends, oriented = (np.array(self._sources), np.array(self._targets)), self._directions == {True}
        return EdgeList(self.origin, self.names, np.arange(len(self)), *ends, weights, title, oriented)

    def _weights(self, attribute: str, default: Weight | None) -> Weights:
        """A loop counts for nothing, so it may have any value or none."""

        def error(u: int, v: int, cause: str) -> InputError:
            edge = f"the edge from {quoted(self.names[u])} to {quoted(self.names[v])}"
            return self.origin.error(f"the {quoted(attribute)} of {edge} is {cause}")

        texts, parse, weights, lacking = self._attributes[attribute], cache(parse_weight), [], 0
        for edge, (u, v) in enumerate(zip(self._sources, self._targets, strict=True)):
            if text := "0" if u == v else texts.get(edge):
                try:
                    weights.append(parse(text.strip()))
                except ValueError as fault:
                    raise error(u, v, f"{fault}: {quoted(text)}; --unweighted counts each edge as 1") from None
            elif default is None:
                raise error(u, v, "missing; --default-capacity gives one to such edges")
            else:
                weights.append(default)
                lacking += 1
        if lacking:
            self.origin.note(f"{counted(lacking, 'edge')} without one got {default}")
        return weight_array(weights)


def whole_number(text: str) -> int:
    if not text.isdecimal() or len(text) > _COUNT_DIGITS:
        raise FormatError(f"{quoted(text)} stands where a count or a vertex's number is due")
    return int(text)


def unexpected(line: str, wanted: str) -> FormatError:
    return FormatError(f"{quoted(line.strip())} stands where {wanted} is due")
