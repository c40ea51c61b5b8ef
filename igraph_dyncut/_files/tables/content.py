"""What the columns of a table without a header are, where their content leaves no doubt."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from igraph_dyncut._files.cells.times import unix_unit
from igraph_dyncut._files.edge_list import run_starts
from igraph_dyncut._files.options import IGNORED
from igraph_dyncut._files.origin import InputError
from igraph_dyncut._files.tables.columns import Column
from igraph_dyncut._files.tables.fields import Sample
from igraph_dyncut._files.tables.table import Table

_Numbers = NDArray[Any] | None  # a column's rough values, enough to judge it by

ADJACENCY_LIST = "an adjacency list, which is not read (networkx.read_adjlist and write_edgelist convert one)"
# Fewer rises or repeats than this come about by chance.
_TELLING_COUNT = 20
# Multiples of this are capacities such as 1e9, and no readings of a clock.
_ROUND = 1_000_000
_JUDGED_ROWS = 100_000  # spread over the table, to judge the first column by


def roles_by_content(table: Table, *, timed: bool) -> list[str]:
    width = len(table.columns())
    if not timed and table.options.format is None and _may_be_matrix(table):
        raise table.error("this may be an adjacency matrix; give --format matrix, or --format table for edges")
    if table.options.header is None and table.frame is None and _may_start_with_counts(table):
        advice = f"give --skip-lines {table.lines[0]}, or --no-header if it is an edge"
        raise table.error(f"this may be the counts of vertices and edges; {advice}")
    if width == 2:
        return ["u", "v"]
    if not timed and _may_list_neighbours(table):
        raise table.error(f"this may be {ADJACENCY_LIST}; if the rows are edges, name their columns with --columns")
    if width > 4:
        raise table.error(f"there are {width} columns and no header; name them with --columns, or give --format")
    dated = [at for at in range(width) if table.is_dated(at)]
    if len(dated) == 1:
        roles = ["u", "v", "weight"][: width - 1]
        roles.insert(dated[0], "time")
        return roles
    last = "time" if timed else "weight"
    # In a few rows of a graph, weights equal vertex ids by chance.
    if _may_start_with_time(table, is_telling=timed or len(table) >= _TELLING_COUNT):
        if width == 3:
            raise _two_readings(table, f"u,v,{last}", "time,u,v")
        raise _two_readings(table, "u,v,weight,time", "time,u,v,weight")
    if not timed and not table.choice.weighted:
        return ["u", "v", *[IGNORED] * (width - 2)]
    third, fourth = _numbers(table[2]), _numbers(table[width - 1])
    if width == 3:
        if timed and _is_symmetric_graph(table, third):
            raise table.error(
                "each pair is listed once in each direction, as in a weighted graph with no times; "
                "if the third column does hold times, give --columns u,v,time",
            )
        if not timed and _may_be_times(table, third):
            raise _two_readings(table, "u,v,weight", "u,v,time")
        return ["u", "v", last]
    if _are_unix_times(fourth) and not _may_be_times(table, third):
        return ["u", "v", "weight", "time"]
    if _are_unix_times(third) and not _may_be_times(table, fourth):
        return ["u", "v", "time", "weight"]
    if third is None or fourth is None:
        example = ",".join(IGNORED if column is None else last for column in (third, fourth))
        raise table.error(f"there are 4 columns and no header; name them, as in --columns u,v,{example}")
    raise _two_readings(table, "u,v,weight,time", "u,v,time,weight")


def lists_neighbours(rows: Sample) -> bool:
    """Whether each row is a vertex of its own and then its neighbours, which list it in turn."""
    neighbours = {row[0].rstrip(":"): set(row[1:]) for row in rows}
    is_mutual = all(v != u and u in neighbours.get(v, ()) for u in neighbours for v in neighbours[u])
    is_simple = len(neighbours) == len(rows) > 2 and all(len(set(row)) == len(row) for row in rows)
    return is_mutual and is_simple and any(neighbours.values())


def _two_readings(table: Table, one: str, other: str) -> InputError:
    return table.error(f"the columns have no names and can be read two ways; give --columns {one} or --columns {other}")


def _numbers(column: Column) -> _Numbers:
    if column.numbers is not None:
        return column.numbers
    try:
        numbers = np.array([float(text.replace(",", ".")) for text in column.texts])
    except ValueError:
        return None
    return numbers if np.isfinite(numbers).all() else None


def _distinct(values: NDArray[Any]) -> int:
    """How many there are, several times faster than by ``numpy.unique``."""
    return len(run_starts(np.sort(values)))


def _arcs(table: Table, source: int = 0) -> NDArray[np.int64]:
    """A number for each row's first two cells, in their order or, from ``source`` 1, reversed."""
    ends, names = table.numbered(0, 1)
    return ends[:, source].astype(np.int64) * len(names) + ends[:, 1 - source]


def _are_unix_times(numbers: _Numbers) -> bool:
    return numbers is not None and unix_unit(float(numbers.min()), float(numbers.max())) is not None


def _may_be_times(table: Table, numbers: _Numbers) -> bool:
    """Whether numbers behave as in a log: they lie in our age, mostly rise, or tell the repeats of a pair apart."""
    if numbers is None:
        return False
    rises, falls = np.count_nonzero(numbers[:-1] < numbers[1:]), np.count_nonzero(numbers[:-1] > numbers[1:])
    if (_are_unix_times(numbers) and (numbers % _ROUND).any()) or rises >= max(_TELLING_COUNT, 3 * int(falls)):
        return True
    most_pairs, arcs = _distinct(numbers) - _TELLING_COUNT, _arcs(table)
    # In a graph, the first rows alone have more pairs than that.
    stretches = (arcs[: 2 * most_pairs], arcs)
    return most_pairs >= _TELLING_COUNT and all(_distinct(some) <= most_pairs for some in stretches)


def _is_symmetric_graph(table: Table, numbers: _Numbers) -> bool:
    arcs, reverse = _arcs(table), _arcs(table, source=1)
    if numbers is None or len(table) < _TELLING_COUNT or numbers[0] not in numbers[arcs == reverse[0]]:
        return False
    forth, back = np.argsort(arcs), np.argsort(reverse)
    is_symmetric = np.array_equal(arcs[forth], reverse[back]) and np.array_equal(numbers[forth], numbers[back])
    return is_symmetric and _distinct(arcs) == len(arcs)


def _may_list_neighbours(table: Table) -> bool:
    # Where each vertex has a row of its own, there are as many vertices as rows. "1:" and "1" may be one.
    may_fit = len(table.numbered(0, 1)[1]) == len(table) or table.first[0].endswith(":")
    return may_fit and lists_neighbours(list(zip(*(column.texts for column in table.columns()), strict=True)))


def _may_start_with_time(table: Table, *, is_telling: bool) -> bool:
    """Whether the first column holds the largest numbers, and the second is far more like the third than like it."""
    judged = np.arange(0, len(table), len(table) // _JUDGED_ROWS + 1)
    columns = [column.at(judged) for column in table.columns(range(3))]
    leading, *others = map(_numbers, columns)
    if leading is None or any(other is not None and other.max() >= leading.max() for other in others):
        return False
    if _are_unix_times(leading) and not _are_unix_times(others[0]):
        return True
    first, second, third = (set(column.texts) for column in columns)
    is_alike = len(second & third) / len(second | third) > 2 * len(first & second) / len(first | second)
    return is_alike and (is_telling or _are_unix_times(leading))


def _may_be_matrix(table: Table) -> bool:
    """Whether the table is square and has a matrix's names, diagonal or symmetry, as a few edges rarely do."""
    if not 3 <= len(table.first) == len(table):
        return False
    if any(_numbers(column) is None for column in table.columns()):
        return table.first[1:] == table[0].texts[1:].tolist()
    matrix = np.array(list(map(_numbers, table.columns())))
    diagonal, is_symmetric = matrix.diagonal(), np.array_equal(matrix, matrix.T)
    return not diagonal.any() or (is_symmetric and bool((diagonal == diagonal[0]).all() or not matrix[-1].all()))


def _may_start_with_counts(table: Table) -> bool:
    """Whether the first row is ``n m`` or ``n n m``, above m edges among vertices up to n."""
    *sizes, count = table.first
    if len(sizes) > 2 or len(set(sizes)) > 1 or count != str(len(table) - 1) or count == "0":
        return False
    us, vs = map(_numbers, table.columns([0, 1]))
    if us is None or vs is None:
        return False
    # As an edge, the row of a small graph often fits by chance; a loop or an unheard-of vertex does not.
    return bool((len(us) >= _TELLING_COUNT or vs[0] >= us[0]) and max(us[1:].max(), vs[1:].max()) <= us[0])
