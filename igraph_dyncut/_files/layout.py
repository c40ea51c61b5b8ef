"""What each column of a table is: by the user's word, by the header, or by content where that leaves no doubt."""

import re
from collections.abc import Iterable
from itertools import pairwise

from igraph_dyncut._files.header import role_of
from igraph_dyncut._files.options import IGNORED
from igraph_dyncut._files.origin import InputError, quoted
from igraph_dyncut._files.table import Table
from igraph_dyncut._files.times import CLOCK, is_date, unix_unit

_KONECT_ROLES = ["u", "v", "weight", "time"]
# Fewer rises or repeats than this come about by chance.
_TELLING_COUNT = 20
# Multiples of this are capacities such as 1e9, and no readings of a clock.
_ROUND = 1_000_000


def find_roles(table: Table, *, timed: bool, capacity: str | None = None, weighted: bool = True) -> list[str]:
    """A role for each column. ``clock`` is a time of day that belongs to the date in the ``time`` column.

    Args:
        timed: The caller needs a time for each row.
        capacity: The header's name for the weights.
        weighted: The caller has a use for weights.
    """
    width = len(table.cells)
    roles = table.options.roles()
    if roles is not None:
        if len(roles) != width:
            raise _error(table, f"--columns names {len(roles)} columns, but there are {width}; a - ignores one")
    elif table.titles:
        roles = _by_header(table, table.titles, timed, weighted and capacity is None)
    elif table.konect and width <= len(_KONECT_ROLES):
        roles = _KONECT_ROLES[:width]
    else:
        roles = _by_content(table, timed, weighted)
    if capacity is not None or not weighted:
        roles = [IGNORED if role == "weight" else role for role in roles]
    if capacity is not None:
        roles[_titled(table, capacity, roles)] = "weight"
    if timed and "time" not in roles:
        raise _error(table, "no column holds times, which a replay needs; if one does, name it with --columns")
    _note_roles(table, roles)
    return roles


def _error(table: Table, cause: str) -> InputError:
    return table.origin.error(cause, table.lines[0])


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


def _by_header(table: Table, titles: list[str], timed: bool, finds_weight: bool) -> list[str]:
    roles = [role_of(title) for title in titles]
    unknown = [index for index, role in enumerate(roles) if role == IGNORED]
    if "u" not in roles and "v" not in roles and len(unknown) == 2:
        roles[unknown[0]], roles[unknown[1]] = "u", "v"
    if roles.count("time") == 2:
        for index, cells in enumerate(table.cells):
            if roles[index] == "time" and re.match(CLOCK, cells[0]):
                roles[index] = "clock"
                break
    meanings = {"u": "source", "v": "target", "weight": finds_weight and "weight", "time": timed and "time"}
    for role, meaning in meanings.items():
        rivals = [quoted(title) for title, found in zip(titles, roles, strict=True) if found == role]
        if meaning and len(rivals) > 1:
            raise table.origin.error(f"{' and '.join(rivals)} could each be the {meaning}; choose with --columns")
        if not rivals and role in ("u", "v"):
            raise table.origin.error(f"the header names no {meaning}; name the columns with --columns")
    return roles


def _by_content(table: Table, timed: bool, weighted: bool) -> list[str]:
    cells, width = table.cells, len(table.cells)
    dated = [index for index in range(width) if is_date(cells[index][0])]
    if width == 2:
        return ["u", "v"]
    if width > 4:
        raise _error(table, f"there are {width} columns and no header; name them with --columns")
    if len(dated) == 1:
        roles = ["u", "v", "weight"][: width - 1]
        roles.insert(dated[0], "time")
        return roles
    last = "time" if timed else "weight"
    # In a few rows of a graph, weights equal vertex ids by chance.
    if (timed or len(table.lines) >= _TELLING_COUNT or _are_unix_times(cells[0])) and _may_start_with_time(cells):
        if width == 3:
            raise _two_readings(table, f"u,v,{last}", "time,u,v")
        raise _two_readings(table, "u,v,weight,time", "time,u,v,weight")
    if not timed and not weighted:
        return ["u", "v", *[IGNORED] * (width - 2)]
    if width == 3:
        if timed and _is_symmetric_graph(cells):
            raise _error(
                table,
                "each pair is listed once in each direction, as in a weighted graph with no times; "
                "if the third column does hold times, give --columns u,v,time",
            )
        if not timed and _may_be_times(table, 2):
            raise _two_readings(table, "u,v,weight", "u,v,time")
        return ["u", "v", last]
    if _are_unix_times(cells[3]) and not _may_be_times(table, 2):
        return ["u", "v", "weight", "time"]
    if _are_unix_times(cells[2]) and not _may_be_times(table, 3):
        return ["u", "v", "time", "weight"]
    raise _two_readings(table, "u,v,weight,time", "u,v,time,weight")


def _two_readings(table: Table, one: str, other: str) -> InputError:
    return _error(
        table, f"the columns have no names and can be read two ways; give --columns {one} or --columns {other}"
    )


def _numbers(cells: Iterable[str]) -> list[float]:
    """Rough values, enough to judge a column by. Empty if a cell is no plain number."""
    try:
        return [float(cell.replace(",", ".")) for cell in cells]
    except ValueError:
        return []


def _are_unix_times(cells: Iterable[str]) -> bool:
    numbers = _numbers(cells)
    return bool(numbers) and unix_unit(min(numbers), max(numbers)) is not None


def _may_be_times(table: Table, index: int) -> bool:
    """Whether numbers behave as in a log: they lie in our age, mostly rise, or tell the repeats of a pair apart."""
    cells = table.cells[index]
    numbers = _numbers(cells)
    rises = sum(a < b for a, b in pairwise(numbers))
    falls = sum(a > b for a, b in pairwise(numbers))
    pairs = len(set(zip(table.cells[0], table.cells[1], strict=True)))
    return (
        (_are_unix_times(cells) and any(number % _ROUND for number in numbers))
        or rises >= max(_TELLING_COUNT, 3 * falls)
        or len(set(numbers)) >= max(_TELLING_COUNT, pairs) + _TELLING_COUNT
    )


def _is_symmetric_graph(cells: list[list[str]]) -> bool:
    arcs = {(u, v): number for u, v, number in zip(*cells, strict=True)}
    return _TELLING_COUNT <= len(arcs) == len(cells[0]) and all(arcs.get((v, u)) == x for (u, v), x in arcs.items())


def _may_start_with_time(cells: list[list[str]]) -> bool:
    """Whether the first column holds the largest numbers, and the second is far more like the third than like it."""
    first, second, third = (set(column) for column in cells[:3])
    leading = _numbers(first)
    if not leading or max(leading) <= max(_numbers(second) + _numbers(third), default=-1):
        return False
    if _are_unix_times(first) and not _are_unix_times(second):
        return True
    return len(second & third) / len(second | third) > 2 * len(first & second) / len(first | second)
