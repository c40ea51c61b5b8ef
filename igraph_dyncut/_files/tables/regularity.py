"""Whether pandas can be trusted with a piece of a table.

It would fill up a short row, read a comment or a second header as data, and take 007 for 7.
"""

import re

import numpy as np

from igraph_dyncut._files.cells.dates import CLOCK
from igraph_dyncut._files.tables.fields import SPACE
from igraph_dyncut._files.tables.pieces import Piece


def inspected(piece: Piece, width: int, titles: list[str]) -> Piece:
    """With its count of ``rows``, if each line is a row of data that `split_fields` would split as pandas does."""
    separator, text = piece.separator, "\n" + piece.text[piece.span]
    if separator not in ",;|\t ":  # another may be part of a number or a time
        return piece
    # A pattern takes longer than pandas does. Mostly the marks around the fields, and the letters after them, will do.
    codes = np.frombuffer(text.encode(errors="surrogatepass"), np.uint8)
    places = np.flatnonzero((codes <= ord("#")) | (codes == ord(separator)))
    marks, initials = codes.take(places), codes[1:].take(places[:-1])
    starts = places.compress(initials <= ord("0"))
    first, second, third = (codes.take(starts + step, mode="clip") for step in (1, 2, 3))
    is_padded = (first == ord("0")) & (second - np.uint8(ord("0")) < 10) & (third != ord(":"))
    is_signed = (first == ord("+")) | ((first == ord("-")) & (second == ord("0")) & (third != ord(".")))
    piece = piece._replace(has_odd_integers=bool((is_padded | is_signed).any()))

    opens_line = marks[:-1] == ord("\n")
    rows = int(np.count_nonzero(opens_line))
    if (opens_line & (initials - np.uint8(ord("0")) >= 10)).any() or "".join(titles)[:1].isdigit():
        no_data = "|".join(["[,;#%\n]", *(re.escape(title) + r"\W" for title in titles[:1])])
        if re.search(rf'\n(?:[^\S\n]|")*(?:{no_data})', text):
            return piece
    outline = marks[1:].tobytes()
    if separator == SPACE:
        is_plain = text.isascii() and ":" not in text and initials.min() > ord("#")
        row = "[ \t]*" + "[ \t]+".join([rf'(?:(?!{CLOCK})[^\s"#]+|"[^"\t\n]*")'] * width) + "[ \t]*"
    else:
        is_plain, outline = True, outline.replace(b" ", b"")
        row = (gap := re.escape(separator)).join([f'(?: *(?:"[^"\n]*")+|[^"\n{gap}]*)'] * width) + gap + "*"
    is_plain = is_plain and outline == f"{separator * (width - 1)}\n".encode() * rows
    return piece._replace(rows=rows) if is_plain or not re.search(rf"\n(?!{row}\n|\Z)", text) else piece
