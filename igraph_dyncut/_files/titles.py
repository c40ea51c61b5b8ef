"""What the name of a column or of an edge attribute means."""

import re
from collections.abc import Sequence

from igraph_dyncut._files.options import IGNORED
from igraph_dyncut._files.origin import Origin, quoted

_END = "(node|vertex)?(id|name)?"
_NUMBERED = "(node|vertex|id|user|name)"
_PLAIN_NAMES = {
    "u": re.compile(f"(source|src|from|sender|origin){_END}"),
    "v": re.compile(f"(target|tgt|dst|dest|destination|to|receiver|recipient){_END}"),
    "weight": re.compile("weights?|capacity|cap|value|count"),
    "time": re.compile("time|date|datetime|timestamp|ts|unixts|unixtime|seconds"),
}
# Vertices are often called by these too.
_SHORT_NAMES = {
    "u": re.compile(f"u|i|tail|{_NUMBERED}[1a]"),
    "v": re.compile(f"v|j|head|{_NUMBERED}[2b]"),
    "weight": re.compile("w"),
    "time": re.compile("t"),
}
# "start" and "end" may also be an edge's two vertices, so these count only among the columns left over.
_SPAN_NAMES = {
    "begin": re.compile("(t|time|date)?(begin|start|onset)(time|date|s)?"),
    "end": re.compile("(t|time|date)?(end|stop|finish|terminus)(time|date|s)?"),
}
_KIND_AND_UNIT = re.compile(r"^(edge|link|line|arc)[\W_]*|[(\[][^(\[]*[)\]]$", re.IGNORECASE)
_MENTIONS_CAPACITY = re.compile(r"weight(?!ed)|capacit|(?<![a-z])cap(?![a-z])", re.IGNORECASE)


def role_of(title: str) -> str:
    return plain_role_of(title) or _role_among(title, _SHORT_NAMES) or IGNORED


def plain_role_of(title: str) -> str | None:
    return _role_among(title, _PLAIN_NAMES)


def span_role_of(title: str) -> str:
    return _role_among(title, _SPAN_NAMES) or IGNORED


def find_capacity(titles: Sequence[str], origin: Origin, flags: str) -> str | None:
    """The one title that means a capacity, such as ``weight`` or else ``Line capacity (MW)``.

    Raises:
        InputError: Several do, or one only may. The message offers ``flags``.
    """
    found = [title for title in titles if role_of(title) == "weight"] or [
        title for title in titles if plain_role_of(_KIND_AND_UNIT.sub("", title)) == "weight"
    ]
    if len(found) > 1:
        raise origin.error(f"{' and '.join(map(quoted, found))} could each be the capacity; choose with {flags}")
    if found:
        return found[0]
    for title in filter(_MENTIONS_CAPACITY.search, titles):
        raise origin.error(f"{quoted(title)} may hold the capacities; say whether it does with {flags}")
    return None


def _role_among(title: str, names: dict[str, re.Pattern[str]]) -> str | None:
    word = re.sub(r"[\W_]", "", title.casefold())
    return next((role for role, pattern in names.items() if pattern.fullmatch(word)), None)
