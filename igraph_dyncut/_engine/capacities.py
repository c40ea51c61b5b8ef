"""Users' numbers as exact capacities, which add up and come apart again without a trace."""

import math
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Real
from typing import Any

import numpy as np

Capacity = int | float | Fraction
Change = tuple[int, int, Capacity, Capacity]  # one edge's ends, and its old and new capacity; 0 is no edge

# Stands for inf. It is beyond any sum of floats, and unlike inf it can be subtracted again.
INFINITE = 1 << 1100
TOTAL_LIMIT = 1 << 62

VERTEX_LIMIT = 1 << 29  # the kernel's 32-bit ids must also name placeholders

_ID_BITS = 32
_ID_MASK = (1 << _ID_BITS) - 1


def pair_key(u: int, v: int) -> int:
    """One integer for an unordered pair, which takes a third of a tuple's memory."""
    return u << _ID_BITS | v if u < v else v << _ID_BITS | u


def pair_ends(key: Any) -> tuple[Any, Any]:
    """The lower and higher end of a key, or of an array of keys."""
    return key >> _ID_BITS, key & _ID_MASK


def to_capacity(value: Any, subject: str = "a capacity", *details: object) -> Capacity:
    """Judge a user's number. ``subject``, formatted with ``details``, names it in errors."""
    kind = type(value)
    if (kind is int and 0 <= value < TOTAL_LIMIT) or (kind is float and 0 <= value < math.inf):
        return value

    def complaint(fault: str) -> str:
        return f"{subject.format(*details)} is {fault}: {value!r}"

    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value[()]
    if not isinstance(value, Real | Decimal | np.bool_) or isinstance(value, np.timedelta64):
        raise TypeError(complaint("not a number"))
    number: Any = value
    if number.is_nan() if isinstance(number, Decimal) else number != number:
        raise ValueError(complaint("NaN"))
    if number < 0:
        raise ValueError(complaint("negative"))
    if number == math.inf:
        return INFINITE
    if isinstance(value, Integral | np.bool_ | Fraction | Decimal):
        if number >= TOTAL_LIMIT:
            raise OverflowError(complaint("too large, as exact capacities must sum to less than 2**62"))
        if number == int(number):
            return int(number)
    return max(float(number), math.ulp(0.0)) if number else 0


def from_capacity(capacity: Capacity) -> int | float:
    """The nearest plain number."""
    if capacity >= INFINITE:
        return math.inf
    if isinstance(capacity, Fraction):
        return (
            capacity.numerator
            if capacity.denominator == 1 and float(capacity) != capacity < TOTAL_LIMIT
            else float(capacity)
        )
    return capacity


def exchange(total: Capacity, old: Capacity, new: Capacity) -> Capacity:
    """The exact sum of parallel edges after one of them went from ``old`` to ``new``."""
    if total == old:
        return new
    if type(total) is int and type(old) is int and type(new) is int:
        return total - old + new
    return Fraction(total) - Fraction(old) + Fraction(new)


def check_total(total: int, changes: Iterable[Change]) -> int:
    """The sum of the integer and infinite capacities after some changes. Floats have no limit and do not count.

    Raises:
        OverflowError: The integers could no longer be held exactly.
    """
    for u, v, old, new in changes:
        if u != v:
            total += (new if type(new) is int else 0) - (old if type(old) is int else 0)
    if total >= TOTAL_LIMIT:
        infinities, integers = divmod(total, INFINITE)
        if integers >= finite_limit(infinities):
            beside = f" beside {infinities} infinite ones" if infinities else ""
            raise OverflowError(
                f"the integer capacities would sum to {integers}, which is too large:{beside} they must sum to less "
                f"than 2**{finite_limit(infinities).bit_length() - 1}; use floats for larger numbers"
            )
    return total


def finite_limit(infinities: int) -> int:
    """What finite capacities must sum to less than, since each infinite one needs as much room as they all do."""
    return TOTAL_LIMIT >> infinities.bit_length()


def sum_by_pair(edges: Iterable[Change]) -> dict[int, Capacity]:
    """The positive capacities by pair key that new edges make: parallel edges add up, and loops count for nothing."""
    sums: dict[int, Capacity] = {}
    for u, v, _, capacity in edges:
        if capacity and u != v:
            key = pair_key(u, v)
            sums[key] = exchange(sums[key], 0, capacity) if key in sums else capacity
    return sums
