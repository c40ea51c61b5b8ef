"""A table from a file's text, from rows in Python, or from a DataFrame."""

import re
import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain, islice
from typing import Any

import numpy as np

from igraph_dyncut._files.cells.titles import roles_of
from igraph_dyncut._files.decoding import LINE_LIMIT, Text, line_at
from igraph_dyncut._files.options import IGNORED, SEPARATORS, CapacityChoice, ReadOptions
from igraph_dyncut._files.origin import Origin, counted, quoted
from igraph_dyncut._files.tables.columns import Cells, Column, as_text, narrowed, objects
from igraph_dyncut._files.tables.fields import split_sample
from igraph_dyncut._files.tables.header import commented_header, find_separator, take_header
from igraph_dyncut._files.tables.splitting import Lines, Row, Splitter
from igraph_dyncut._files.tables.table import Table

_SAMPLE_ROWS = 100
_KONECT = re.compile(r"%\s*(sym|asym|bip)\s+[\w-]+\s*")


def table_of_text(text: Text, options: ReadOptions, choice: CapacityChoice) -> Table:
    origin, table = text.origin, Table(text.origin, options, choice)
    _check_line_lengths(text.head, origin)  # before the rest is read, which may never end
    _check_line_lengths(text.whole, origin)
    head = Lines(text.whole, options)
    if not (data := dict(islice(head.data(), _SAMPLE_ROWS))):
        raise origin.error("there are no rows of data")
    table.separator = options.separator_character() or find_separator(table, list(data.values()))
    name = {character: name for name, character in SEPARATORS.items()}.get(table.separator, repr(table.separator))
    origin.note(f"fields are separated by {name}")
    sample = split_sample(data.values(), table.separator)
    above = take_header(table, list(data), sample)
    comments = [comment for number, comment in head.comments.items() if number < min(data)]
    if comments and (konect := _KONECT.fullmatch(comments[0])):
        table.konect = konect[1]
    table.titles = table.titles or commented_header(table, comments, sample)
    splitter, lines = Splitter(table, sample[above:]), Lines(text.whole, options)
    list(islice(lines.data(), above))
    splitter.add_lines(lines)
    splitter.finish()
    _check_comments(table, lines.comments)
    if skipped := [counted(count, kind) for kind, count in lines.skipped.items() if count]:
        origin.note(f"skipped {', '.join(skipped)}")
    return table


def table_of_objects(source: Any, options: ReadOptions, choice: CapacityChoice) -> Table:
    """A DataFrame; or sequences, or mappings whose keys are the header, with each cell read as it prints."""
    if "pandas" in sys.modules and isinstance(source, sys.modules["pandas"].DataFrame):
        return _table_of_frame(source, options, choice)
    if not isinstance(source, Iterable):
        raise TypeError(f"a path, an open file, a DataFrame or rows are needed, not {type(source).__name__}")
    table = Table(Origin("the rows", "row"), options, choice)
    rows = _rows_as_text(islice(enumerate(source, 1), options.skip_lines, None), table)
    if not (head := dict(islice(rows, _SAMPLE_ROWS))):
        raise table.origin.error("there are none")
    above = 0 if table.titles else take_header(table, list(head), list(head.values()))
    splitter = Splitter(table, list(head.values())[above:])
    splitter.add_rows(islice(chain(head.items(), rows), above, None))
    splitter.finish()
    return table


def _check_comments(table: Table, comments: dict[int, str]) -> None:
    for mark in "#%":
        tight = next((number for number, comment in comments.items() if re.match(rf"\s*{mark}\w", comment)), None)
        texts = [column.cells for column in table.columns([0, 1] if tight else []) if column.cells.dtype == object]
        if any(name.startswith(mark) for name in chain(*texts)):
            cause = f"this may be a comment or an edge, since other names start with {mark}"
            raise table.origin.error(f"{cause}; give --no-comments, or put a space after a comment's {mark}", tight)


def _check_line_lengths(text: str, origin: Origin) -> None:
    start = 0
    while (end := text.rfind("\n", start, start + LINE_LIMIT + 1)) >= 0:
        start = end + 1
    if len(text) - start > LINE_LIMIT:
        raise origin.error(f"the line is longer than the limit of {LINE_LIMIT:,} characters", line_at(text, start))


def _rows_as_text(rows: Iterable[tuple[int, Any]], table: Table) -> Iterator[Row]:
    keys: Sequence[Any] = ()
    for number, row in rows:
        if isinstance(row, str | bytes) or not isinstance(row, Iterable):
            raise table.origin.error(f"a row must be a sequence such as (u, v, time), not {quoted(row)}", number)
        if isinstance(row, Mapping) and not keys:
            keys, table.titles = list(row), list(map(str, row))
        fields = list(map(as_text, map(row.get, keys) if isinstance(row, Mapping) else row))
        if "\0" in "".join(fields):
            raise table.origin.error("a cell holds a NUL, which is a control character", number)
        if any(fields):
            yield number, fields


def _table_of_frame(frame: Any, options: ReadOptions, choice: CapacityChoice) -> Table:
    """Its rows count from 0, as in ``iloc``. A level of its index is a column if it means something."""
    table = Table(Origin("the DataFrame", "row"), options, choice, frame=frame)
    if options.describe_text():
        raise table.origin.error("the options for lines, separators, headers, encodings and formats are for files")
    titles, series = list(map(str, frame.columns)), [column for _, column in frame.items()]
    if options.format != "matrix" and not options.columns:
        names = [str(name or "index") for name in frame.index.names]
        for level, (name, role) in enumerate(zip(names, roles_of(names), strict=True)):
            cells = frame.index.get_level_values(level)
            if name not in titles and (role != IGNORED or name in table.chosen.values() or cells.dtype.kind in "mM"):
                titles, series = [*titles, name], [*series, cells.to_series()]
    if len(series) < 2 or not len(frame):
        raise table.origin.error("it has fewer than two columns" if len(frame) else "there are no rows of data")
    if table.chosen or titles != list(map(str, range(len(titles)))):
        table.titles = titles
    table.lines = sys.modules["pandas"].RangeIndex(len(frame))
    first = [_cells_of(column.iloc[:1]).tolist()[0] for column in series]
    table.first = [as_text(cell).removesuffix(".0" if isinstance(cell, float) else "") for cell in first]
    table.read = lambda indices: [Column(_cells_of(series[index]), table.lines) for index in indices]
    return table


def _cells_of(series: Any) -> Cells:
    kind = "O" if series.hasnans else series.dtype.kind
    if kind in "mM":
        return sys.modules["pandas"].Index(series)
    if kind in "if" or (kind == "u" and series.max() < 2**63):
        return series.to_numpy(float) if kind == "f" else narrowed(series.to_numpy(np.int64))
    return np.where(series.isna(), objects([None]), series.astype(object))
