"""What the title of a column or the name of an edge attribute means."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from igraph_dyncut._files.options import IGNORED
from igraph_dyncut._files.origin import Origin, quoted

_FROM = "source|src|from|sender|origin"
_TO = "target|tgt|dst|destination|dest|to|receiver|recipient"
_PLAIN = {
    "u": f"({_FROM})(node|vertex)?(id|name)?",
    "v": f"({_TO})(node|vertex)?(id|name)?",
    "weight": "weights?|capacity|cap|value|count",
    "time": "time|date|datetime|timestamp|ts|unixts|unixtime|seconds",
}
# Vertices are often called by these too.
_SHORT = {
    "u": "u|i|tail|(node|vertex|id|user|name)[1a]",
    "v": "v|j|head|(node|vertex|id|user|name)[2b]",
    "weight": "w",
    "time": "t",
}
# "start" and "end" may also be an edge's two vertices, so these count only among the columns left over.
_SPANS = {
    "begin": "(t|time|date)?(begin|start|onset)(time|date|s)?",
    "end": "(t|time|date)?(end|stop|finish|terminus)(time|date|s)?",
}
# Two titles name an edge's ends if they are one stem with the two marks of a pair, before it or after it.
_WORD_MARKS = f"{_FROM}|start|begin|init|parent", f"{_TO}|sink|end|term|child"
_MARKS = [_WORD_MARKS, ("0", "1"), ("1", "2"), ("a", "b"), ("i", "j"), ("u", "v"), ("f", "t")]
_VERTEX = re.compile("node|vertex|bus|(sub)?station|stop|junction|site|city|airport|host|router|ip|user|person|gene")
_MEASURE = re.compile("time|date|day|year|valid|lat|lon|lng|[xyz]$|rat|cap|weight|volt|km$")
_UNIT = "[kmg](w|va)|[kmgt](bps|bits?s?)|vehh|vph|m[3³][sh]"
_KIND_AND_UNIT = re.compile(rf"^(edge|link|line|arc)[\W_]*|[(\[][^(\[]*[)\]]$|[ _]({_UNIT})$", re.IGNORECASE)
_MENTIONS_CAPACITY = re.compile(r"weight(?!ed)|capacit|(?<![a-z])cap(?![a-z])", re.IGNORECASE)


def roles_of(titles: Sequence[str]) -> list[str]:
    """What each title says of its column. Several may claim one role."""
    roles = [plain_role_of(title) or _role_among(title, _SHORT) or IGNORED for title in titles]
    if not {"u", "v"} <= set(roles) and (ends := _paired_ends(titles)):
        return [ends.get(index, IGNORED if role in ("u", "v") else role) for index, role in enumerate(roles)]
    return roles


def plain_role_of(title: str) -> str | None:
    return _role_among(title, _PLAIN)


def span_role_of(title: str) -> str:
    return _role_among(title, _SPANS) or IGNORED


def stem_of(title: str) -> str:
    """``bus`` for ``Bus A``, ``busB`` and ``bus_17``."""
    return _squashed(re.sub(r"\d+$|(?<=[\W_])\w$|(?<=[a-z])[A-Z]$", "", title))


def find_capacity(titles: Sequence[str], origin: Origin, flags: str) -> str | None:
    """The one title that means a capacity: ``weight``, or else ``Line capacity (MW)``, or else ``MW``.

    Raises:
        InputError: Several do, or one only may. The message offers ``flags``.
    """
    found = [title for title in titles if roles_of([title]) == ["weight"]]
    found = found or [title for title in titles if plain_role_of(_KIND_AND_UNIT.sub("", title)) == "weight"]
    if not found and (title := next(filter(_MENTIONS_CAPACITY.search, titles), None)):
        raise origin.error(f"{quoted(title)} may hold the capacities; say whether it does with {flags}")
    found = found or [title for title in titles if re.fullmatch(_UNIT, _squashed(title))]
    if len(found) > 1:
        raise origin.error(f"{' and '.join(map(quoted, found))} could each be the capacity; choose with {flags}")
    return found[0] if found else None


def _paired_ends(titles: Sequence[str]) -> dict[int, str]:
    """The roles of titles like ``bus0`` and ``bus1``, by column."""
    pairs: dict[tuple[tuple[str, str], str], dict[int, str]] = defaultdict(dict)
    for index, title in enumerate(titles):
        for marks, role, stem in _marks_in(title):
            pairs[marks, stem][index] = role
    sure: dict[int, str] = {}
    likely: dict[int, str] = {}
    for (marks, stem), ends in pairs.items():
        if len(set(ends.values())) < 2 or _MEASURE.match(stem):
            continue
        if _VERTEX.fullmatch(re.sub("(id|name|no|num|number|code)$", "", stem)):
            sure |= ends
        # Further right, a pair with an unknown stem is rather two measures, such as "loss1" and "loss2".
        elif min(ends) <= 1 and (len(stem) >= 3 or (marks == _WORD_MARKS and (stem or len(titles) <= 3))):
            likely |= ends
    return sure or likely


def _marks_in(title: str) -> Iterator[tuple[tuple[str, str], str, str]]:
    """Each way to take the title apart: the pair of marks, the role of the one that it has, and the stem."""
    word = _squashed(title)
    for marks in _MARKS:
        for role, mark in zip("uv", marks, strict=True):
            if (stem := re.sub(f"^(?:{mark})|(?:{mark})(?=(id|name)?$)", "", word, count=1)) != word:
                yield marks, role, stem


def _role_among(title: str, names: dict[str, str]) -> str | None:
    word = _squashed(title)
    return next((role for role, pattern in names.items() if re.fullmatch(pattern, word)), None)


def _squashed(title: str) -> str:
    return re.sub(r"[\W_]", "", title.casefold())
