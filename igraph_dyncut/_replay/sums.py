"""Sums of weights from which each can be taken off again without a trace, and not down to 1e-17."""

import math
from fractions import Fraction

Sum = int | Fraction

_INFINITE = 1 << 1100  # beyond any sum of floats, and unlike inf it can be subtracted again


def exact(weight: float) -> Sum:
    return weight if isinstance(weight, int) else _INFINITE if weight == math.inf else Fraction(weight)


def capacity(total: Sum) -> float:
    if total >= _INFINITE:
        return math.inf
    return total if isinstance(total, int) else float(total)
