"""What each column of a table is: by the user's word, by the header, or else by content."""

import re
from collections.abc import Sequence

from igraph_dyncut._files.options import IGNORED, CapacityChoice
from igraph_dyncut._files.origin import quoted
from igraph_dyncut._files.tables.content import roles_by_content
from igraph_dyncut._files.tables.table import Table
from igraph_dyncut._files.times import CLOCK
from igraph_dyncut._files.titles import find_capacity, role_of, span_role_of

_KONECT_ROLES = ["u", "v", "weight", "time"]
_NO_SPANS = "no columns hold a begin and an end; give --window, or name the two with --columns"


def find_roles(table: Table, choice: CapacityChoice, time_roles: Sequence[str] = ()) -> list[str]:
    """A role for each column. ``clock`` is a time of day that belongs to the date in the ``time`` column.

    Args:
        time_roles: What the caller needs of each row: nothing, its ``time``, or its ``begin`` and ``end``.
    """
    width = len(table.cells)
    roles = table.options.roles()
    if roles is not None:
        if len(roles) != width:
            raise table.error(f"--columns names {len(roles)} columns, but there are {width}; a - ignores one")
    elif table.titles:
        roles = _by_header(table, table.titles, choice, time_roles)
    elif "begin" in time_roles:
        raise table.error(_NO_SPANS)
    elif table.konect and width <= len(_KONECT_ROLES):
        roles = _KONECT_ROLES[:width]
    else:
        roles = roles_by_content(table, bool(time_roles), choice.weighted)
    if choice.name is not None or not choice.weighted:
        roles = [IGNORED if role == "weight" else role for role in roles]
    if choice.name is not None:
        roles[_titled(table, choice.name, roles)] = "weight"
    if not set(time_roles) <= set(roles):
        if "begin" in time_roles:
            raise table.error(_NO_SPANS)
        spans = " (track reads a begin and an end, with no --window)" if {"begin", "end"} <= set(roles) else ""
        raise table.error(f"no column holds times{spans}; if one does, name it with --columns")
    _note_roles(table, [IGNORED if role in {"begin", "end"} - set(time_roles) else role for role in roles])
    return roles


def _note_roles(table: Table, roles: list[str]) -> None:
    if table.titles:
        pairs = zip(table.titles, roles, strict=False)
        shown = ", ".join(f"{quoted(title)} {'ignored' if role == IGNORED else 'as ' + role}" for title, role in pairs)
    else:
        shown = f"{','.join(roles)} ({'as in KONECT' if table.konect and not table.options.columns else 'no header'})"
    table.origin.notes.append(f"columns: {shown}")


def _titled(table: Table, name: str, roles: list[str]) -> int:
    if not table.titles:
        raise table.origin.error(f"there is no header to find the column {quoted(name)} in; use --columns")
    matches = [index for index, title in enumerate(table.titles) if title.casefold() == name.casefold()]
    if len(matches) != 1 or roles[matches[0]] in ("u", "v"):
        titles = ", ".join(map(quoted, table.titles))
        raise table.origin.error(f"{quoted(name)} does not name one column of capacities; the header has {titles}")
    return matches[0]


def _by_header(table: Table, titles: list[str], choice: CapacityChoice, time_roles: Sequence[str]) -> list[str]:
    roles = [role_of(title) for title in titles]
    unknown = [index for index, role in enumerate(roles) if role == IGNORED]
    if "u" not in roles and "v" not in roles and len(unknown) == 2:
        roles[unknown[0]], roles[unknown[1]] = "u", "v"
    roles = [span_role_of(title) if role == IGNORED else role for title, role in zip(titles, roles, strict=True)]
    if roles.count("time") == 2:
        for index, cells in enumerate(table.cells):
            if roles[index] == "time" and re.match(CLOCK, cells[0]):
                roles[index] = "clock"
                break
    for role, meaning in {"u": "source", "v": "target", **{role: role for role in time_roles}}.items():
        rivals = [quoted(title) for title, found in zip(titles, roles, strict=True) if found == role]
        if len(rivals) > 1:
            raise table.origin.error(f"{' and '.join(rivals)} could each be the {meaning}; choose with --columns")
        if not rivals and role in ("u", "v"):
            raise table.origin.error(f"the header names no {meaning}; name the columns with --columns")
    if choice.weighted and choice.name is None:
        others = [title for title, role in zip(titles, roles, strict=True) if role in (IGNORED, "weight")]
        if capacity := find_capacity(others, table.origin, "--capacity, --unweighted or --columns"):
            roles[titles.index(capacity)] = "weight"
    return roles
