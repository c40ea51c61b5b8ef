"""Matrix Market, which scipy parses once we have checked each line: it would read 2,5 as 2."""

import io
import re

import numpy as np

from igraph_dyncut._files.decoding import Text
from igraph_dyncut._files.distinct import Indices
from igraph_dyncut._files.formats.listing import FormatError, Listing, unexpected, whole_number
from igraph_dyncut._files.origin import counted, quoted
from igraph_dyncut._libraries import library

_BANNER = re.compile(r"\s*%%?MatrixMarket\s+matrix\s+(coordinate|array)\s+(\w+)\s+([\w-]+)\s*", re.IGNORECASE)
# No exponent below -299, since scipy reads what is too small for a float as 0.
_REAL = r"[+-]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:e(?:\+?\d+|-[012]?\d?\d))?|inf(?:inity)?|nan)"
_VALUES = {"pattern": [], "integer": [r"[+-]?\d{1,18}"], "real": [_REAL], "double": [_REAL]}
_SYMMETRIES = ("general", "symmetric")


def read_matrix_market(text: Text, listing: Listing) -> None:
    lines = (line.strip() for line in text.lines() if line.strip())
    first = next(lines, "")
    if not (banner := _BANNER.fullmatch(first)):
        raise unexpected(first, "a line like '%%MatrixMarket matrix coordinate real general'")
    layout, field, symmetry = (word.lower() for word in banner.groups())
    if field not in _VALUES or symmetry not in _SYMMETRIES or (layout, field) == ("array", "pattern"):
        raise FormatError(f"a matrix that is {quoted(' '.join(banner.groups()))} holds no capacities")
    is_sparse, is_symmetric = layout == "coordinate", symmetry == "symmetric"
    lines = (line for line in lines if not line.startswith(("%", "#")))
    size = next(lines, "")
    if len(size.split()) != 2 + is_sparse:
        raise unexpected(size, "the matrix's size")
    height, width, *entries = map(whole_number, size.split())
    if is_symmetric and height != width:
        raise FormatError("a symmetric matrix is not square")
    first_column = _declare(listing, height, width)

    entry = re.compile(r"[ \t]+".join([r"\d{1,18}"] * 2 * is_sparse + _VALUES[field]), re.IGNORECASE | re.ASCII)
    body = []
    for line in lines:
        if not entry.fullmatch(line):
            raise unexpected(line, f"an entry of this {field} {layout} matrix")
        body.append(line.replace("+", ""))
    count = entries[0] if is_sparse else height * (height + 1) // 2 if is_symmetric else height * width
    if count != len(body):
        raise FormatError(f"it declares {counted(count, 'entry', 'entries')} and lists {len(body):,}")
    if not body:
        return
    # Said to be general, a sparse matrix comes back with just the entries that it lists.
    kind = f"{layout} {field.replace('double', 'real')} {'general' if is_sparse else symmetry}"
    header = [f"%%MatrixMarket matrix {kind}", " ".join(map(str, [height, width, *entries]))]
    try:
        matrix = library("scipy.io").mmread(io.BytesIO("\n".join([*header, *body, ""]).encode()))
    except (ValueError, OverflowError) as fault:
        raise FormatError(re.sub(r"^Line \d+: ", "", str(fault))) from None
    matrix = library("scipy.sparse").coo_matrix(np.tril(matrix) if is_symmetric and not is_sparse else matrix)
    if is_symmetric and _lists_both_ways(matrix.row, matrix.col, width):
        raise FormatError("it is said to be symmetric, and lists an entry on both sides of the diagonal")
    for row, column, value in zip(matrix.row.tolist(), matrix.col.tolist(), matrix.data.tolist(), strict=True):
        listing.add_edge(row, first_column + column, {"value": str(value)} if _VALUES[field] else {}, not is_symmetric)


def _declare(listing: Listing, height: int, width: int) -> int:
    """Returns the index of the first column's vertex."""
    if height == width:
        listing.declare(height)
        return 0
    listing.check_declared(height + width)
    listing.origin.notes.append("the matrix is not square, so its rows and its columns are the vertices")
    listing.names = [f"{kind} {k}" for kind, size in (("row", height), ("column", width)) for k in range(1, size + 1)]
    return height


def _lists_both_ways(rows: Indices, columns: Indices, width: int) -> bool:
    keys = np.minimum(rows, columns).astype(np.int64) * width + np.maximum(rows, columns)
    return bool(np.isin(keys[rows < columns], keys[rows > columns]).any())
