"""Splitting thousands of rows at once. Whatever is not plain is left to `split_fields`, which sets the rules."""

import re

import numpy as np

from igraph_dyncut._files.cells import WIDEST, Cells
from igraph_dyncut._files.decoding import Block
from igraph_dyncut._files.tables.fields import SPACE
from igraph_dyncut._files.tables.table import Batch
from igraph_dyncut._kernel import split_rows

_ODD_SPACE = re.compile(r"[^\S \t\n]")


def split_plain(block: Block, separator: str, width: int, titles: list[str] | None, marks: str) -> Batch | None:
    """The block's rows, if each line is ``width`` short fields, and none is a comment, empty or the header."""
    text = block.text
    if not separator.isascii() or (not text.isascii() and _ODD_SPACE.search(text)):
        return None
    if separator == SPACE and any(sign in text for sign in ":#"):  # clock times, trailing comments
        return None
    columns = split_rows(text.encode(), separator, width, WIDEST)
    if columns is None:
        return None
    cells = [Cells(padded.view(f"S{size}")) for padded, size in columns]
    is_odd_start = np.zeros(256, bool)
    is_odd_start[list(f"\0{marks},;".encode())] = True
    if is_odd_start[cells[0].first_bytes()].any() or (titles and cells[-1].equal_to(titles[-1]).any()):
        return None
    return Batch(range(block.line, block.line + len(cells[0])), cells)
