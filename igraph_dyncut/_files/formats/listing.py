"""What every format's reader fills: vertices, and edges with their attributes as the file spells them."""

from array import array
from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence

import numpy as np

from igraph_dyncut._files.edge_list import EdgeList
from igraph_dyncut._files.numerals import Weight, Weights, parse_weight, weight_array
from igraph_dyncut._files.options import CapacityChoice
from igraph_dyncut._files.origin import Origin, counted, quoted
from igraph_dyncut._files.titles import find_capacity

Attributes = Mapping[str, str]

_COUNT_DIGITS = 18


class FormatError(Exception):
    """The text breaks its format's rules. The file's name and the format's are added to the message later."""

    def __init__(self, cause: str, line: int | None = None) -> None:
        super().__init__(cause)
        self.line = line


class Listing:
    """A graph as it is being read.

    Attributes:
        usual_weight: What the format says that an edge without a weight has.
    """

    def __init__(self, origin: Origin, max_vertices: int) -> None:
        self.origin = origin
        self.names: list[str] = []
        self.usual_weight: Weight | None = None
        self._max_vertices = max_vertices
        self._indices: dict[str, int] = {}
        self._sources, self._targets = array("q"), array("q")
        self._directions: set[bool] = set()
        self._attributes: dict[str, tuple[array[int], list[str]]] = defaultdict(lambda: (array("q"), []))

    def __len__(self) -> int:
        return len(self._sources)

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
        index = self._indices.setdefault(name, len(self.names))
        if index == len(self.names):
            self.names.append(name)
        return index

    def describe(self, vertices: Sequence[Attributes]) -> None:
        """The vertices are these, and take the first attribute that tells them apart as their names."""
        for attribute in ("name", "label", "id"):
            names = [vertex.get(attribute, "") for vertex in vertices]
            if names and all(names) and len(set(names)) == len(names):
                self.origin.notes.append(f"vertices are named by their {attribute}")
                self.names = names
                return
            if any(names):
                self.origin.notes.append(f"not every vertex has a {attribute} of its own")
        self.origin.notes.append("vertices are numbered from 1, in the file's order")
        self.names = [str(number) for number in range(1, len(vertices) + 1)]

    def add_edge(self, source: int, target: int, attributes: Attributes, directed: bool) -> None:
        edge = len(self._sources)
        for name, text in attributes.items():
            if text:
                edges, texts = self._attributes[name]
                edges.append(edge)
                texts.append(text)
        self._sources.append(source)
        self._targets.append(target)
        self._directions.add(directed)

    def check_edge_count(self, declared: int) -> None:
        if declared != len(self):
            raise FormatError(f"it declares {counted(declared, 'edge')} and lists {len(self):,}")

    def edge_list(self, choice: CapacityChoice) -> EdgeList:
        oriented = self._directions == {True}
        ends = np.array(self._sources, np.int64), np.array(self._targets, np.int64)
        attribute = self._capacity_attribute(choice) if choice.weighted else None
        if attribute is not None:
            self.origin.notes.append(f"capacities are the edges' {quoted(attribute)}")
            return EdgeList(self.origin, self.names, *ends, self._weights(attribute, choice), oriented)
        offer = f"; --capacity can choose from {self._attribute_names()}" if self._attributes else ""
        self.origin.notes.append(f"each edge counts {choice.fallback()}{offer}")
        return EdgeList(self.origin, self.names, *ends, weight_array([choice.fallback()]).repeat(len(self)), oriented)

    def _attribute_names(self) -> str:
        return ", ".join(map(quoted, self._attributes)) or "none"

    def _capacity_attribute(self, choice: CapacityChoice) -> str | None:
        if choice.name is None:
            return find_capacity(list(self._attributes), self.origin, "--capacity or --unweighted")
        if choice.name not in self._attributes:
            raise self.origin.error(
                f"the edges have no attribute {quoted(choice.name)}; they have {self._attribute_names()}"
            )
        return choice.name

    def _weights(self, attribute: str, choice: CapacityChoice) -> Weights:
        edges, texts = self._attributes[attribute]

        def subject(edge: int) -> str:
            source, target = (quoted(self.names[ends[edge]]) for ends in (self._sources, self._targets))
            return f"the {quoted(attribute)} of the edge from {source} to {target}"

        parsed: dict[str, Weight] = {}
        for edge, text in zip(edges, texts, strict=True):
            if text not in parsed:
                try:
                    parsed[text] = parse_weight(text.strip())
                except ValueError as fault:
                    cause = f"{subject(edge)} is {fault}: {quoted(text)}; --unweighted counts each edge as 1"
                    raise self.origin.error(cause) from None
        default = self.usual_weight if choice.default is None else choice.default
        lacking = np.delete(np.arange(len(self)), edges)
        if not len(lacking):
            return weight_array([parsed[text] for text in texts])
        if default is None:
            raise self.origin.error(f"{subject(lacking[0])} is missing; --default-capacity gives one to such edges")
        self.origin.notes.append(f"{counted(len(lacking), 'edge')} without one got {default}")
        weights = [default] * len(self)
        for edge, text in zip(edges, texts, strict=True):
            weights[edge] = parsed[text]
        return weight_array(weights)


def list_described(
    listing: Listing,
    vertices: Sequence[tuple[Hashable, Attributes]],
    edges: Sequence[tuple[Hashable, Hashable, Attributes, bool]],
    groups: set[Hashable] | None = None,
) -> None:
    """Fill a listing from vertices with ids, and edges between those ids. A group counts only if it has an edge."""
    unused = groups and groups - {end for source, target, *_ in edges for end in (source, target)}
    if unused:
        listing.origin.notes.append(f"left out {counted(len(unused), 'group')} with no edge of its own")
        vertices = [vertex for vertex in vertices if vertex[0] not in unused]
    indices: dict[Hashable, int] = {}
    for index, (key, _) in enumerate(vertices):
        if indices.setdefault(key, index) != index:
            raise FormatError(f"two nodes have the id {quoted(str(key))}")
    for source, target, attributes, directed in edges:
        for end in (source, target):
            if end is None:
                raise FormatError("an edge lacks its source or its target")
            if end not in indices:
                raise FormatError(f"an edge ends at {quoted(str(end))}, and no node has that id")
        listing.add_edge(indices[source], indices[target], attributes, directed)
    listing.describe([attributes for _, attributes in vertices])


def whole_number(text: str) -> int:
    if not text.isdecimal() or len(text) > _COUNT_DIGITS:
        raise FormatError(f"{quoted(text)} stands where a count or a vertex's number is due")
    return int(text)


def unexpected(line: str, wanted: str) -> FormatError:
    return FormatError(f"{quoted(line.strip())} stands where {wanted} is due")
