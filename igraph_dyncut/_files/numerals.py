"""Numbers as people write them, with either decimal mark and with or without thousands marks."""

import math
import re
from collections.abc import Sequence
from decimal import Decimal
from typing import Any

import numpy as np
from numpy.typing import NDArray

from igraph_dyncut._files.cells import DIGITS, Cells, Column
from igraph_dyncut._files.distinct import slices
from igraph_dyncut._files.origin import quoted
from igraph_dyncut._kernel import NOISE

Weight = int | float
Weights = NDArray[Any]  # int64 or float64, or Python numbers where neither would hold them all exactly
Exact = int | Decimal


def _grammar(decimal_mark: str, thousands_mark: str) -> re.Pattern[str]:
    whole = rf"(?:\d+|[1-9]\d{{0,2}}(?:[{thousands_mark}' \u00a0\u202f]\d{{3}})+)"
    return re.compile(rf"[+-]?(?:{whole}(?:[{decimal_mark}]\d*)?|[{decimal_mark}]\d+)(?:[eE][+-]?\d{{1,4}})?")


_GRAMMARS = {"point": _grammar(".", ","), "comma": _grammar(",", ".")}
_TO_PLAIN = {
    "point": str.maketrans("", "", ",' \u00a0\u202f"),
    "comma": str.maketrans(",", ".", ".' \u00a0\u202f"),
}
_INFINITY = re.compile(r"\+?inf(inity)?", re.IGNORECASE)
_PROGRAM_NUMBER = re.compile(r"[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d{1,4})?")
_EXACT_DIGITS = 19
_EXACT_IN_FLOATS = 2**53


def is_numeral(cell: str) -> bool:
    return any(grammar.fullmatch(cell) for grammar in _GRAMMARS.values())


def decimal_mark(column: Column, given: str | None, comma_is_likely: bool) -> str:
    """The one mark that a whole column uses. 1,234 alone does not tell, nor does 1.234 where commas are likely."""
    if given:
        return given
    plain = DIGITS + (b"eE+-" if comma_is_likely else b".eE+-")
    if column.cells.integers is not None or column.cells.hold_only(plain):
        return "point"
    doubtful = None
    for cell in column.cells.distinct[0]:
        if "," in cell or "." in cell:
            fitting = [mark for mark, grammar in _GRAMMARS.items() if grammar.fullmatch(cell)]
            if fitting == ["comma"]:
                column.origin.notes.append(f"the {column.title} column has decimal commas")
            if len(fitting) == 1:
                return fitting[0]
            if fitting and ("," in cell or comma_is_likely):
                doubtful = doubtful or cell
    if doubtful:
        raise column.error(
            doubtful,
            f"the {column.title} {quoted(doubtful)} may have a decimal mark or a thousands mark; "
            "give --decimal point or --decimal comma",
        )
    return "point"


def parse_number(column: Column, cell: str, mark: str) -> Exact:
    try:
        return _exact(_as_a_program_writes(cell, mark))
    except ValueError as fault:
        raise column.error(cell, f"the {column.title} {quoted(cell)} is {fault}") from None


def parse_weight(text: str) -> Weight:
    """A capacity as a program writes it, with a decimal point and no thousands marks.

    Raises:
        ValueError: The text is what the message says, such as "negative".
    """
    if _INFINITY.fullmatch(text):
        return math.inf
    number = _exact(text)
    if number < 0:
        if float(number) < -NOISE:
            raise ValueError("negative")
        return 0  # what solvers write for it
    return number if isinstance(number, int) else as_weight(number)


def parse_weights(column: Column, mark: str, default: Weight | None) -> Weights:
    if mark == "point" and (plain := _plain_weights(column.cells)) is not None:
        return plain
    texts, indices = column.cells.distinct
    return weight_array([_weight(column, cell, mark, default) for cell in texts])[indices]


def as_weight(number: float | Decimal) -> Weight:
    """3.0 and 3e0 as the integer 3, so that the results do not depend on the spelling."""
    return int(number) if number < _EXACT_IN_FLOATS and number == int(number) else float(number)


def weight_array(weights: Sequence[Weight]) -> Weights:
    integers = [weight for weight in weights if isinstance(weight, int)]
    largest = max(integers, default=0)
    if len(integers) == len(weights) and largest < 2**63:
        return np.array(weights, np.int64)
    # Beside infinities alone, integers stay integers, and so the results stay exact.
    has_floats = len(integers) + weights.count(math.inf) < len(weights)
    return np.array(weights, np.float64 if has_floats and largest < _EXACT_IN_FLOATS else object)


def weight_list(weights: Weights) -> list[Weight]:
    return list(map(as_weight, weights.tolist())) if weights.dtype == np.float64 else weights.tolist()


def _as_a_program_writes(cell: str, mark: str) -> str:
    if _GRAMMARS[mark].fullmatch(cell):
        return cell.translate(_TO_PLAIN[mark])
    if is_numeral(cell):
        raise ValueError(f"not a number with a decimal {mark}")
    return cell


def _exact(text: str) -> Exact:
    if text.isdecimal() and len(text) <= _EXACT_DIGITS:
        return int(text)
    if not _PROGRAM_NUMBER.fullmatch(text):
        raise ValueError("not a number")
    number = Decimal(text)
    if number and not 0 < abs(float(number)) < math.inf:
        raise ValueError("beyond the range of a float")
    return number


def _weight(column: Column, cell: str, mark: str, default: Weight | None) -> Weight:
    if not cell:
        if default is None:
            raise column.error(cell, "the weight is missing; --default-capacity gives one to such edges")
        return default
    try:
        return parse_weight(_as_a_program_writes(cell, mark))
    except ValueError as fault:
        raise column.error(cell, f"the weight {quoted(cell)} is {fault}{column.advice}") from None


def _plain_weights(cells: Cells) -> Weights | None:
    """All cells at once, unless one needs a closer look."""
    if cells.integers is not None:
        return cells.integers.astype(np.int64)
    numbers = cells.floats
    if numbers is None or (least := numbers.min()) < -NOISE or numbers.max() >= _EXACT_IN_FLOATS:
        return None
    if not Cells(cells.array[numbers == 0]).hold_only(b"0.eE+"):  # too small for a float
        return None
    if least < 0:
        numbers = np.maximum(numbers, 0)
    has_fractions = any((numbers[part] % 1).any() for part in slices(len(numbers)))
    return numbers if has_fractions else numbers.astype(np.int64)
