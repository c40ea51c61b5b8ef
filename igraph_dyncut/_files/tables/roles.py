"""What each column of a table is: by the user's word, by the header, or else by content."""

import re
from collections.abc import Sequence

from igraph_dyncut._files.cells.dates import CLOCK
from igraph_dyncut._files.cells.numerals import is_numeral
from igraph_dyncut._files.cells.titles import find_capacity, roles_of, span_role_of
from igraph_dyncut._files.options import IGNORED
from igraph_dyncut._files.origin import quoted
from igraph_dyncut._files.tables.content import roles_by_content
from igraph_dyncut._files.tables.table import FLAGS, Table

_KONECT_ROLES = ["u", "v", "weight", "time"]
_OF_EDGES = ("u", "v", "weight")
_SHOWN_TITLES = 8
_NO_SPANS = "no columns hold a begin and an end; give --window, or name the two with --columns"


def find_roles(table: Table, time_roles: Sequence[str] = ()) -> list[str]:
    """A role for each column, with ``time_roles`` among them. A ``clock`` is the time of day for the ``time``."""
    width, choice = len(table.first), table.choice
    chosen = {_titled(table, title, role): role for role, title in table.chosen.items()}
    roles = table.options.roles()
    if roles is not None and len(roles) != width:
        raise table.error(f"--columns names {len(roles)} columns, but there are {width}; a - ignores one")
    if len(chosen) < len(table.chosen) or (roles and any(roles[index] in ("u", "v") for index in chosen)):
        raise table.origin.error("one column is chosen for two roles")
    if roles is not None:
        roles = _with(roles, chosen)
    elif table.titles:
        roles = _by_header(table, chosen, time_roles)
    elif "begin" in time_roles:
        raise table.error(_NO_SPANS)
    elif table.konect and width <= len(_KONECT_ROLES):
        roles = _KONECT_ROLES[:width]
    else:
        roles = roles_by_content(table, timed=bool(time_roles))
    if not set(time_roles) <= set(roles):
        spans = " (track reads a begin and an end, with no --window)" if {"begin", "end"} <= set(roles) else ""
        no_times = f"no column holds times{spans}; if one does, name it with {table.time_flag}"
        raise table.error(_NO_SPANS if "begin" in time_roles else no_times)
    unused = ({"begin", "end"} - set(time_roles)) | (set() if choice.weighted else {"weight"})
    roles = [IGNORED if role in unused else role for role in roles]
    # In one pass.
    table.columns(index for index, role in enumerate(roles) if role != IGNORED and (time_roles or role in _OF_EDGES))
    _note_roles(table, roles, timed=bool(time_roles))
    return roles


def _titled(table: Table, name: str, role: str) -> int:
    if not table.titles:
        raise table.origin.error(f"there is no header to find {quoted(name)} in; give --header, or --columns")
    matches = [index for index, title in enumerate(table.titles) if title == name]
    matches = matches or [index for index, title in enumerate(table.titles) if title.casefold() == name.casefold()]
    if len(matches) != 1:
        cause = f"{quoted(name)} does not name one column for --{FLAGS[role]}"
        raise table.origin.error(f"{cause}; the header has {', '.join(map(quoted, table.titles))}")
    return matches[0]


def _with(roles: list[str], chosen: dict[int, str]) -> list[str]:
    return [chosen.get(index, IGNORED if role in chosen.values() else role) for index, role in enumerate(roles)]


def _by_header(table: Table, chosen: dict[int, str], time_roles: Sequence[str]) -> list[str]:
    titles = table.titles + [""] * (len(table.first) - len(table.titles))
    usual = roles_of(titles)
    clocks = [index for index, role in enumerate(usual) if role == "time" and re.match(CLOCK, table.first[index])]
    is_other_chosen = any(role == "time" != usual[index] for index, role in chosen.items())
    if usual.count("time") == 2 and len(clocks) == 1 and not is_other_chosen:
        usual[clocks[0]] = "clock"
    roles = _with(usual, chosen)
    if table.choice.weighted and "weight" not in chosen.values():
        others = [title for title, role in zip(titles, roles, strict=True) if role in (IGNORED, "weight")]
        if capacity := find_capacity(others, table.origin, "--capacity, --unweighted or --columns"):
            roles[titles.index(capacity)] = "weight"
    unknown = [index for index, role in enumerate(roles) if role == usual[index] == IGNORED]
    dated = [index for index in unknown if table.is_dated(index)]
    if "time" not in roles and len(dated) == 1 and span_role_of(titles[dated[0]]) == IGNORED:
        roles[dated[0]] = "time"
        unknown.remove(dated[0])
    if "u" not in roles and "v" not in roles and len(unknown) == 2:
        roles[unknown[0]], roles[unknown[1]] = "u", "v"
    roles = [span_role_of(title) if role == IGNORED else role for title, role in zip(titles, roles, strict=True)]
    for role in "u", "v", *time_roles:
        rivals = [quoted(title) for title, found in zip(titles, roles, strict=True) if found == role]
        meaning, flag = FLAGS.get(role, role), FLAGS.get(role, "columns")
        if len(rivals) > 1:
            raise table.origin.error(f"{' and '.join(rivals)} could each be the {meaning}; choose with --{flag}")
        if not rivals and role in ("u", "v"):
            flags = f"--{flag}" if {"u", "v"} & set(roles) else "--source and --target"
            shown = ", ".join(map(quoted, titles[:_SHOWN_TITLES])) + (", ..." if titles[_SHOWN_TITLES:] else "")
            matrix = ", or give --format matrix for a matrix" if all(map(is_numeral, table.first[1:])) else ""
            raise table.origin.error(f"the header names no {meaning}; choose from {shown} with {flags}{matrix}")
    return roles


def _note_roles(table: Table, roles: list[str], *, timed: bool) -> None:
    pairs = list(zip(table.titles, roles, strict=False))
    shown = ", ".join(f"{quoted(title)} {'ignored' if role == IGNORED else 'as ' + role}" for title, role in pairs)
    source = "as in KONECT" if table.konect and not table.options.columns else "no header"
    table.origin.note("columns: " + (shown or f"{','.join(roles)} ({source})"))
    if "weight" not in roles:
        unused = [at for at, (title, role) in enumerate(pairs) if title and role == IGNORED and table.choice.weighted]
        table.columns(at for at in unused if not table.first[at])  # in one pass
        numeric = [at for at in unused if is_numeral(table.first[at] or next(filter(None, table[at].texts), ""))]
        titles = ", ".join(quoted(table.titles[at]) for at in numeric)
        offer = titles and f"; --capacity can choose from {titles}"
        if offer or not timed:
            is_doubt = bool(offer) and not table.options.columns
            table.origin.note(f"each row counts {table.choice.fallback()}{offer}", is_doubt=is_doubt)
