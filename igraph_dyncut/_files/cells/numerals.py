"""Numbers as people write them, with either decimal mark and with or without thousands marks."""

import math
import re
from collections.abc import Sequence
from decimal import Decimal
from typing import Any

import numpy as np
from numpy.typing import NDArray

from igraph_dyncut._kernel import NOISE

Weight = int | float
Weights = NDArray[Any]  # int64 or float64, or Python numbers where neither would hold them all exactly
Exact = int | Decimal

EXACT_IN_FLOATS = 2**53
_EXACT_DIGITS = 19
_GROUPING = "' \u00a0\u202f"
_GRAMMARS = {
    mark: re.compile(
        rf"[+-]?(?:(?:\d+|[1-9]\d{{0,2}}(?:[{thousands}{_GROUPING}]\d{{3}})+)(?:[{decimal}]\d*)?|[{decimal}]\d+)"
        r"(?:[eE][+-]?\d{1,4})?"
    )
    for mark, (decimal, thousands) in {"point": (".", ","), "comma": (",", ".")}.items()
}
_TO_PLAIN = {"point": str.maketrans("", "", f",{_GROUPING}"), "comma": str.maketrans(",", ".", f".{_GROUPING}")}
_INFINITY = re.compile(r"\+?inf(inity)?", re.IGNORECASE)
_PROGRAM_NUMBER = re.compile(r"[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d{1,4})?")


def fitting_marks(cell: str) -> list[str]:
    """The decimal marks with which the cell is a number."""
    return [mark for mark, grammar in _GRAMMARS.items() if grammar.fullmatch(cell)]


def is_numeral(cell: str) -> bool:
    return bool(fitting_marks(cell))


def parse_number(text: str, mark: str | None = None) -> Exact:
    """With no decimal ``mark``, it must be as a program writes it.

    Raises:
        ValueError: The text is what the message says, such as "not a number".
    """
    if mark and not text.isdecimal():
        if _GRAMMARS[mark].fullmatch(text):
            text = text.translate(_TO_PLAIN[mark])
        elif is_numeral(text):
            raise ValueError(f"not a number with a decimal {mark}")
    if text.isdecimal() and len(text) <= _EXACT_DIGITS:
        return int(text)
    if not _PROGRAM_NUMBER.fullmatch(text):
        raise ValueError("not a number")
    number = Decimal(text)
    if number and not 0 < abs(float(number)) < math.inf:
        raise ValueError("beyond the range of a float")
    return number


def parse_weight(text: str, mark: str | None = None) -> Weight:
    """As `parse_number`, for a capacity."""
    if _INFINITY.fullmatch(text):
        return math.inf
    number = parse_number(text, mark)
    if number < 0:
        if float(number) < -NOISE:
            raise ValueError("negative")
        return 0  # what solvers write for it
    return number if isinstance(number, int) else as_weight(number)


def as_weight(number: float | Decimal) -> Weight:
    """3.0 and 3e0 as the integer 3, so that the results do not depend on the spelling."""
    return int(number) if number < EXACT_IN_FLOATS and number == int(number) else float(number)


def weight_array(weights: Sequence[Weight]) -> Weights:
    integers = [weight for weight in weights if isinstance(weight, int)]
    largest = max(integers, default=0)
    if len(integers) == len(weights) and largest < 2**63:
        return np.array(weights, np.int64)
    # Beside infinities alone, integers stay integers, and so the results stay exact.
    has_floats = len(integers) + weights.count(math.inf) < len(weights)
    return np.array(weights, np.float64 if has_floats and largest < EXACT_IN_FLOATS else object)


def weight_list(weights: Weights) -> list[Weight]:
    """Each as `as_weight` gives it."""
    listed = weights.tolist()
    if weights.dtype == np.float64:
        for index in np.flatnonzero((weights < EXACT_IN_FLOATS) & (weights == np.floor(weights))).tolist():
            listed[index] = int(listed[index])
    return listed
