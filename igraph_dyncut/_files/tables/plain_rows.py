"""Splitting thousands of rows at once. Whatever is not plain is left to `split_fields`, which sets the rules."""

import re

import numpy as np
from numpy.typing import NDArray

from igraph_dyncut._files.cells import WIDEST, Cells, words_for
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
    line_ends = np.flatnonzero(data == _LINE_END)
    tabs = np.count_nonzero(data == ord("\t")) if separator in " \t" else 0
    if np.count_nonzero(data < _BLANK) != len(line_ends) + tabs:
        return None
    spans = (
        _between_spaces(data, line_ends, width) if separator == SPACE else _between(data, line_ends, width, separator)
    )
    if spans is None:
        return None
    starts, lengths = spans[0], spans[1] - spans[0]
    is_odd_start = np.zeros(256, bool)
    is_odd_start[list(f"{marks},;".encode())] = True
    if lengths.max() > WIDEST or not lengths[::width].all() or is_odd_start[data[starts[::width]]].any():
        return None
    cells = [_gathered(padded, starts[index::width], lengths[index::width]) for index in range(width)]
    if titles and cells[-1].equal_to(titles[-1]).any():
        return None
    return Batch(np.arange(block.line, block.line + len(line_ends)), cells)


def _between_spaces(data: _Bytes, line_ends: Indices, width: int) -> _Spans | None:
    borders = np.flatnonzero(np.diff(data > _BLANK, prepend=False))
    starts, ends = borders[::2], borders[1::2]
    if len(starts) != width * len(line_ends):
        return None
    keep_to_their_lines = (ends[width - 1 :: width] <= line_ends).all() and (
        starts[width::width] > line_ends[:-1]
    ).all()
    return (starts, ends) if keep_to_their_lines else None


def _between(data: _Bytes, line_ends: Indices, width: int, separator: str) -> _Spans | None:
    ends = np.flatnonzero((data == ord(separator)) | (data == _LINE_END))
    if len(ends) != width * len(line_ends) or not np.array_equal(ends[width - 1 :: width], line_ends):
        return None
    starts = np.append(0, ends[:-1] + 1)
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


def _gathered(padded: bytes, starts: Indices, lengths: Indices) -> Cells:
    """Copy the fields out 8 bytes at a time, blanking what lies beyond their ends."""
    word_at: NDArray[np.uint64] = np.ndarray(len(padded) - 7, "<u8", padded, strides=(1,))
    words = np.empty((len(starts), words_for(int(lengths.max()))), "<u8")
    for index in range(words.shape[1]):
        words[:, index] = word_at[starts + 8 * index] & _FIRST_BYTES.take(lengths - 8 * index, mode="clip")
    return Cells(words.view(f"S{8 * words.shape[1]}").ravel())
