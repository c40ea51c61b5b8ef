"""Splitting thousands of rows at once. Whatever is not plain is left to `split_fields`, which sets the rules."""

import re

import numpy as np
from numpy.typing import NDArray

from igraph_dyncut._files.cells import WIDEST, Cells
from igraph_dyncut._files.decoding import Block
from igraph_dyncut._files.distinct import Indices
from igraph_dyncut._files.tables.fields import SPACE
from igraph_dyncut._files.tables.table import Batch

_Bytes = NDArray[np.uint8]
_Spans = tuple[Indices, Indices]  # where each field starts and ends, row after row

_BLANK, _LINE_END, _QUOTE = b' \n"'
_ODD_SPACE = re.compile(r"[^\S \t\n]")
_FIRST_BYTES = np.array([(1 << 8 * count) - 1 for count in range(9)], "<u8")


def split_plain(block: Block, separator: str, width: int, titles: list[str] | None, marks: str) -> Batch | None:
    """The block's rows, if each line is ``width`` short fields, and none is a comment, empty or the header."""
    text = block.text
    if not separator.isascii() or (not text.isascii() and _ODD_SPACE.search(text)):
        return None
    if separator == SPACE and any(sign in text for sign in ':#"'):  # clock times, trailing comments, quoted spaces
        return None
    padded = text.encode() + bytes(WIDEST)
    data = np.frombuffer(padded, np.uint8)[:-WIDEST]
    rows = int(np.count_nonzero(data == _LINE_END))
    tabs = np.count_nonzero(data == ord("\t")) if separator in " \t" else 0
    if not text.endswith("\n") or np.count_nonzero(data < _BLANK) != rows + tabs:
        return None
    spans = _between_spaces(data, rows, width) if separator == SPACE else _between(data, rows, width, separator)
    if spans is None:
        return None
    starts, lengths = spans[0], spans[1] - spans[0]
    is_odd_start = np.zeros(256, bool)
    is_odd_start[list(f"{marks},;".encode())] = True
    if lengths.max() > WIDEST or not lengths[::width].all() or is_odd_start[data[starts[::width]]].any():
        return None
    cells = _gathered(padded, starts, lengths, width)
    if titles and cells[-1].equal_to(titles[-1]).any():
        return None
    return Batch(range(block.line, block.line + rows), cells)


def _between_spaces(data: _Bytes, rows: int, width: int) -> _Spans | None:
    is_gap = data <= _BLANK
    if not is_gap[0] and not (is_gap[1:] & is_gap[:-1]).any():
        return _up_to(np.flatnonzero(is_gap), data, rows, width)
    borders = np.flatnonzero(np.diff(is_gap, prepend=True))
    starts, ends, line_ends = borders[::2], borders[1::2], np.flatnonzero(data == _LINE_END)
    if len(starts) != width * rows or (ends[width - 1 :: width] > line_ends).any():
        return None
    return (starts, ends) if (starts[width::width] > line_ends[:-1]).all() else None


def _up_to(ends: Indices, data: _Bytes, rows: int, width: int) -> _Spans | None:
    """Fields with one byte between them."""
    if len(ends) != width * rows or (data[ends[width - 1 :: width]] != _LINE_END).any():
        return None
    starts = np.zeros_like(ends)
    np.add(ends[:-1], 1, out=starts[1:])
    return starts, ends


def _between(data: _Bytes, rows: int, width: int, separator: str) -> _Spans | None:
    if not (spans := _up_to(np.flatnonzero((data == ord(separator)) | (data == _LINE_END)), data, rows, width)):
        return None
    starts, ends = spans
    has_blanks = (data == _BLANK).any()
    if has_blanks:
        starts += data[starts] == _BLANK
    if quotes := np.count_nonzero(data == _QUOTE):
        is_quoted = (data[starts] == _QUOTE) & (data[ends - 1] == _QUOTE) & (ends - starts > 1)
        if quotes != 2 * np.count_nonzero(is_quoted):
            return None
        starts, ends = starts + is_quoted, ends - is_quoted
    if has_blanks and ((data[starts] == _BLANK) | ((data[ends - 1] == _BLANK) & (starts < ends))).any():
        return None
    return starts, ends


def _gathered(padded: bytes, starts: Indices, lengths: Indices, width: int) -> list[Cells]:
    """Copy the fields out 8 bytes at a time, blanking what lies beyond their ends."""
    word_at: NDArray[np.uint64] = np.ndarray(len(padded) - 7, "<u8", padded, strides=(1,))
    first_words = word_at[starts] & _FIRST_BYTES.take(lengths, mode="clip")
    columns = []
    for column in (slice(index, None, width) for index in range(width)):
        words = [first_words[column]]
        for offset in range(8, int(lengths[column].max()), 8):
            words.append(word_at[starts[column] + offset] & _FIRST_BYTES.take(lengths[column] - offset, mode="clip"))
        columns.append(Cells(np.column_stack(words).view(f"S{8 * len(words)}").ravel()))
    return columns
