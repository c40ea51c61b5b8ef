"""From two columns of names to numbered vertices. A file's names are text, so 1000000000000 costs what 1 does."""

import re
import unicodedata
from functools import reduce
from typing import Any, NamedTuple

import numpy as np

from igraph_dyncut._files.edge_list import Indices
from igraph_dyncut._files.origin import InputError, Origin, quoted
from igraph_dyncut._files.tables.columns import factorize, objects
from igraph_dyncut._files.tables.table import Table
from igraph_dyncut._libraries import library

_CONTROL_CHARACTER = re.compile(r"[\x00-\x08\x0a-\x1f\x7f]")
_ADDRESS = re.compile(r"(?<![\w.+-])[\w.+-]+@[\w.-]+")
_RECIPIENT = re.compile(r"[^\s,;][^@]*(?:@[^,;]*)?")  # a comma before the address is part of a name: Li, A <li@x>
# For names on a line each: what two spellings of one may differ in (007, 7.0, Li <li@x>), and what spreadsheets leave.
_INESSENTIALS = (r"\n0+(?=\d)", r"\.0*\n", r"\n[^<\n]*<(?=.*@)", ">\n")
_NO_NAME = re.compile(r"\n(nan|null|#?n/a|#[a-z/0]+[!?]|\d(\.\d+)?e\+\d\d)\n")


class Ends(NamedTuple):
    """The names in order of appearance, each edge's two ends among them, and each edge's row."""

    names: list[Any]
    pairs: Indices
    rows: Indices

    def error(self, table: Table, index: int, cause: str) -> InputError:
        edge, side = np.argwhere(self.pairs == index)[0]
        return table.error(f"the {('source', 'target')[side]} {cause}", self.rows[edge])


def number_vertices(table: Table, u: int, v: int) -> Ends:
    try:
        pairs, distinct = table.numbered(u, v)
    except TypeError as fault:
        raise table.origin.error(f"a cell is no name ({fault}); DataFrame.explode gives each item a row") from None
    if table.frame is None and distinct.dtype != object:
        names = list(map(bytes.decode, distinct.tolist()) if distinct.dtype.kind == "S" else map(repr, distinct.data))
    else:
        names = distinct.tolist()
    ends = Ends(names, pairs, np.arange(len(table), dtype=np.int32))
    if distinct.dtype == object:
        if "" in names or pairs.min() < 0:
            may_be_title = table.separator and not table.titles and not any(table.first[1:])
            advice = f"; if the line is a title, give --skip-lines {table.lines[0]}" if may_be_title else ""
            raise ends.error(table, names.index("") if "" in names else -1, f"is missing{advice}")
        ends = _one_for_each_address(table, ends)
        ends = _normalized(table, ends) if table.frame is None else ends
    if distinct.dtype == object or table[u].cells.dtype == float:
        _note_doubtful(ends.names, table.origin)
    if table.konect == "bip":  # its two sides are numbered apart
        table.origin.note("the file is bipartite, so its vertices are named 'left ID' and 'right ID'")
        pairs, keys = factorize(2 * ends.pairs.astype(np.int64) + [0, 1])
        return Ends([("left ", "right ")[key % 2] + ends.names[key // 2] for key in keys.tolist()], pairs, ends.rows)
    return ends


def _one_for_each_address(table: Table, ends: Ends) -> Ends:
    lists = {index: name for index, name in enumerate(ends.names) if isinstance(name, str) and name.count("@") > 1}
    if not lists:
        return ends
    cells = objects([name] for name in ends.names)
    for index, name in lists.items():
        cells[index] = [name] if name[0] in "[({" else list(map(str.strip, _RECIPIENT.findall(name)))
        if any(len(set(_ADDRESS.findall(part.lower()))) > 1 for part in cells[index]):
            raise ends.error(table, index, f"{quoted(name)} holds several addresses; put only commas between them")
    edges = library("pandas").DataFrame(cells[ends.pairs]).explode(0).explode(1)
    if len(edges) > len(table):
        table.origin.note("a cell with several addresses makes an edge for each")
    pairs, names = factorize(edges.to_numpy(object))
    return Ends(names.tolist(), pairs, edges.index.to_numpy())


def _normalized(table: Table, ends: Ends) -> Ends:
    together = " ".join(ends.names)
    if _CONTROL_CHARACTER.search(together):
        index, name = next(pair for pair in enumerate(ends.names) if _CONTROL_CHARACTER.search(pair[1]))
        raise ends.error(table, index, f"{quoted(name)} holds a line break or a control character")
    if unicodedata.is_normalized("NFC", together):
        return ends
    # An accent may be a character of its own or part of its letter; nobody can see which.
    merged, names = factorize(objects(unicodedata.normalize("NFC", name) for name in ends.names))
    return Ends(names.tolist(), merged[ends.pairs], ends.rows)


def _note_doubtful(names: list[Any], origin: Origin) -> None:
    lines = "\n".join(["", *(str(name).strip().replace("\n", " ") for name in names), ""])
    folded = unicodedata.normalize("NFKC", lines).casefold()
    if found := _NO_NAME.search(folded):
        name = names[folded.count("\n", 0, found.start())]
        origin.note(f"{quoted(name)} is a vertex, though it looks like a gap or a rounded number", is_doubt=True)
    likenesses = reduce(lambda text, pattern: re.sub(pattern, "\n", text), _INESSENTIALS, folded).split("\n")[1:-1]
    if len(set(likenesses)) == len(names) and "," not in lines and ";" not in lines:
        return
    seen: dict[str, Any] = {}
    for name, likeness in zip(names, likenesses, strict=True):
        if (other := seen.setdefault(likeness, name)) is not name:
            origin.note(f"names are compared exactly: {other!r:.50} and {name!r:.50} are two vertices", is_doubt=True)
            break
    for likeness in likenesses if "," in lines or ";" in lines else ():
        if len(parts := re.split(" *[,;] *", likeness)) > 1 and all(part in seen for part in parts):
            name = quoted(seen.get(likeness, likeness))
            origin.note(f"{name} is one vertex; if it is several, give each a row", is_doubt=True)
            break
