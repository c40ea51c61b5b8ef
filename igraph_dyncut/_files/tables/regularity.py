"""Whether pandas can be trusted with a piece of a table.

It would fill up a short row, read a comment or a second header as data, and take 007 for 7. Patterns say what is
regular, but take longer than pandas does. For most pieces the marks around the fields are proof enough.
"""

import re

import numpy as np

from igraph_dyncut._files.cells.dates import CLOCK
from igraph_dyncut._files.tables.columns import Cells
from igraph_dyncut._files.tables.fields import SPACE
from igraph_dyncut._files.tables.pieces import Piece


def inspected(piece: Piece, width: int, titles: list[str]) -> Piece:
    """With its count of ``rows``, if each line is a row of data that `split_fields` would split as pandas does."""
    separator, text = piece.separator, "\n" + piece.text[piece.span]
    if separator not in ",;|\t ":  # another may be part of a number or a time
        return piece
    codes, places, initials = _marked(text, separator)
    piece = piece._replace(has_odd_integers=_starts_oddly(codes, places, initials))

    marks = codes.take(places)
    opens_line = marks[:-1] == ord("\n")
    if (opens_line & ~_are_digits(initials)).any() or "".join(titles)[:1].isdigit():
        no_data = "|".join(["[,;#%\n]", *(re.escape(title) + r"\W" for title in titles[:1])])
        if re.search(rf'\n(?:[^\S\n]|")*(?:{no_data})', text):
            return piece

    rows = int(np.count_nonzero(opens_line))
    if separator == SPACE:
        row = "[ \t]*" + "[ \t]+".join([rf'(?:(?!{CLOCK})[^\s"#]+|"[^"\t\n]*")'] * width) + "[ \t]*"
        is_plain, outline = text.isascii() and ":" not in text and initials.min() > ord("#"), marks.tobytes()
    else:
        row = (gap := re.escape(separator)).join([f'(?: *(?:"[^"\n]*")+|[^"\n{gap}]*)'] * width) + gap + "*"
        is_plain = '"' not in text or _quotes_wrap_fields(marks, places, separator)
        outline = marks.tobytes().replace(b" ", b"").replace(b'""', b"")
    is_plain = is_plain and outline[1:] == f"{separator * (width - 1)}\n".encode() * rows
    return piece._replace(rows=rows) if is_plain or not re.search(rf"\n(?!{row}\n|\Z)", text) else piece


def written(text: str) -> Piece:
    """Of rows that the csv module wrote, which need no inspection."""
    return Piece(text, slice(None), ",", has_odd_integers=_starts_oddly(*_marked("\n" + text, ",")))


def _marked(text: str, separator: str) -> tuple[Cells, Cells, Cells]:
    """Its bytes, the places of those that may stand around a field, and the byte after each but the last of these."""
    codes = np.frombuffer(text.encode(errors="surrogatepass"), np.uint8)
    places = np.flatnonzero((codes <= ord("#")) | (codes == ord(separator)))
    return codes, places, codes[1:].take(places[:-1])


def _starts_oddly(codes: Cells, places: Cells, initials: Cells) -> bool:
    """Whether any field starts as 007, +7 or -0 does."""
    starts = places.compress(initials <= ord("0")) + 1
    first, second, third = (codes.take(starts + step, mode="clip") for step in range(3))
    is_padded = (first == ord("0")) & _are_digits(second) & (third != ord(":"))
    is_signed = (first == ord("+")) | ((first == ord("-")) & (second == ord("0")) & (third != ord(".")))
    return bool((is_padded | is_signed).any())


def _quotes_wrap_fields(marks: Cells, places: Cells, separator: str) -> bool:
    """Whether each quote is the first or the last letter of a field."""
    is_quote, touches = marks == ord('"'), np.diff(places) == 1
    is_gap = (marks == ord(separator)) | (marks == ord("\n"))
    return bool((~is_quote[1:-1] | (is_gap[:-2] & touches[:-1]) | (is_gap[2:] & touches[1:])).all())


def _are_digits(codes: Cells) -> Cells:
    return codes - np.uint8(ord("0")) < 10
