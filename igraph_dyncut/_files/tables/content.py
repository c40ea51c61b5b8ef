"""What the columns of a table without a header are, where their content leaves no doubt."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from igraph_dyncut._files.cells import Cells
from igraph_dyncut._files.distinct import fingerprints, sorted_set
from igraph_dyncut._files.options import IGNORED
from igraph_dyncut._files.origin import InputError
from igraph_dyncut._files.tables.table import Table
from igraph_dyncut._files.times import is_date, unix_unit

# Fewer rises or repeats than this come about by chance.
_TELLING_COUNT = 20
# Multiples of this are capacities such as 1e9, and no readings of a clock.
_ROUND = 1_000_000


def roles_by_content(table: Table, timed: bool, weighted: bool) -> list[str]:
    cells, width = table.cells, len(table.cells)
    if not timed and table.options.format is None and _may_be_matrix(cells):
        raise table.error("this may be an adjacency matrix; give --format matrix, or --format table for edges")
    if table.options.header is None and _may_start_with_counts(cells):
        raise table.error(
            "this may be the counts of vertices and edges; "
            f"give --skip-lines {table.line_of(0)}, or --no-header if it is an edge"
        )
    if width == 2:
        return ["u", "v"]
    if width > 4:
        raise table.error(f"there are {width} columns and no header; name them with --columns, or give --format")
    dated = [index for index in range(width) if is_date(cells[index][0])]
    if len(dated) == 1:
        roles = ["u", "v", "weight"][: width - 1]
        roles.insert(dated[0], "time")
        return roles
    last = "time" if timed else "weight"
    # In a few rows of a graph, weights equal vertex ids by chance.
    if (timed or len(table) >= _TELLING_COUNT or _are_unix_times(cells[0])) and _may_start_with_time(cells):
        if width == 3:
            raise _two_readings(table, f"u,v,{last}", "time,u,v")
        raise _two_readings(table, "u,v,weight,time", "time,u,v,weight")
    if not timed and not weighted:
        return ["u", "v", *[IGNORED] * (width - 2)]
    if width == 3:
        if timed and _is_symmetric_graph(cells):
            raise table.error(
                "each pair is listed once in each direction, as in a weighted graph with no times; "
                "if the third column does hold times, give --columns u,v,time",
            )
        if not timed and _may_be_times(cells, 2):
            raise _two_readings(table, "u,v,weight", "u,v,time")
        return ["u", "v", last]
    if _are_unix_times(cells[3]) and not _may_be_times(cells, 2):
        return ["u", "v", "weight", "time"]
    if _are_unix_times(cells[2]) and not _may_be_times(cells, 3):
        return ["u", "v", "time", "weight"]
    raise _two_readings(table, "u,v,weight,time", "u,v,time,weight")


def _two_readings(table: Table, one: str, other: str) -> InputError:
    return table.error(f"the columns have no names and can be read two ways; give --columns {one} or --columns {other}")


def _numbers(cells: Cells) -> NDArray[Any] | None:
    """Rough values, enough to judge a column by."""
    if cells.integers is not None:
        return cells.integers
    if cells.floats is not None:
        return cells.floats
    try:
        float(cells[0].replace(",", "."))
        texts, indices = cells.distinct
        numbers = np.array([float(text.replace(",", ".")) for text in texts])
    except ValueError:
        return None
    return numbers[indices] if np.isfinite(numbers).all() else None


def _are_unix_times(cells: Cells) -> bool:
    numbers = _numbers(cells)
    return numbers is not None and unix_unit(float(numbers.min()), float(numbers.max())) is not None


def _may_be_times(cells: list[Cells], index: int) -> bool:
    """Whether numbers behave as in a log: they lie in our age, mostly rise, or tell the repeats of a pair apart."""
    numbers = _numbers(cells[index])
    if numbers is None:
        return False
    rises, falls = int(np.count_nonzero(numbers[:-1] < numbers[1:])), np.count_nonzero(numbers[:-1] > numbers[1:])
    if (_are_unix_times(cells[index]) and (numbers % _ROUND).any()) or rises >= max(_TELLING_COUNT, 3 * int(falls)):
        return True
    most_pairs = len(sorted_set(numbers)) - _TELLING_COUNT
    # In a graph, the first rows alone have more pairs than that.
    return most_pairs >= _TELLING_COUNT and all(
        _pair_count(cells, rows) <= most_pairs for rows in (2 * most_pairs, len(numbers))
    )


def _pair_count(cells: list[Cells], rows: int) -> int:
    us, vs = (Cells(column.array[:rows]).fingerprints() for column in cells[:2])
    return len(sorted_set(fingerprints(us) ^ vs))


def _is_symmetric_graph(cells: list[Cells]) -> bool:
    mirrors = np.flatnonzero(cells[0].equal_to(cells[1][0]))
    if len(cells[0]) < _TELLING_COUNT or cells[2][0] not in cells[2].texts(mirrors):
        return False
    us, vs, numbers = (column.fingerprints() for column in cells)
    arcs, reversed_arcs = fingerprints(us) ^ vs, fingerprints(vs) ^ us
    return len(sorted_set(arcs)) == len(arcs) and np.array_equal(
        np.sort(fingerprints(arcs) ^ numbers), np.sort(fingerprints(reversed_arcs) ^ numbers)
    )


def _may_start_with_time(cells: list[Cells]) -> bool:
    """Whether the first column holds the largest numbers, and the second is far more like the third than like it."""
    leading = _numbers(cells[0])
    if leading is None or any(
        other is not None and other.max() >= leading.max() for other in map(_numbers, cells[1:3])
    ):
        return False
    if _are_unix_times(cells[0]) and not _are_unix_times(cells[1]):
        return True
    keys = [column.integers for column in cells[:3] if column.integers is not None]
    first, second, third = map(sorted_set, keys if len(keys) == 3 else [each.fingerprints() for each in cells[:3]])
    return _overlap(second, third) > 2 * _overlap(first, second)


def _overlap(some: NDArray[Any], others: NDArray[Any]) -> float:
    union = len(sorted_set(np.concatenate((some, others))))
    return (len(some) + len(others) - union) / union


def _may_be_matrix(cells: list[Cells]) -> bool:
    """Whether the table is square and has a matrix's names, diagonal or symmetry, as a few edges rarely do."""
    if not 3 <= len(cells) == len(cells[0]):
        return False
    columns = [numbers for numbers in map(_numbers, cells) if numbers is not None]
    if len(columns) < len(cells):
        return [column[0] for column in cells[1:]] == cells[0].texts()[1:]
    matrix = np.array(columns)
    diagonal = matrix.diagonal()
    is_symmetric = np.array_equal(matrix, matrix.T)
    return not diagonal.any() or (is_symmetric and bool((diagonal == diagonal[0]).all() or not matrix[-1].all()))


def _may_start_with_counts(cells: list[Cells]) -> bool:
    """Whether the first row is ``n m`` or ``n n m``, above m edges among vertices up to n."""
    *sizes, count = (column[0] for column in cells)
    if len(cells) > 3 or len(set(sizes)) > 1 or count != str(len(cells[0]) - 1):
        return False
    us, vs = _numbers(cells[0]), _numbers(cells[1])
    if us is None or vs is None or len(us) == 1:
        return False
    # As an edge, the row of a small graph often fits by chance; a loop or an unheard-of vertex does not.
    is_telling = len(us) >= _TELLING_COUNT or vs[0] >= us[0]
    return bool(is_telling and max(us[1:].max(), vs[1:].max()) <= us[0])
