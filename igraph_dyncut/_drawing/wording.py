"""Names and numbers as a picture prints them."""

import math


def shortened(name: str, length: int) -> str:
    """One line of at most this length. The middle goes, since similar names tend to differ at an end."""
    line = " ".join(name.split())
    if len(line) <= length:
        return line
    tail = (length - 1) // 2
    return f"{line[: length - 1 - tail]}…{line[len(line) - tail :]}"


def amount(value: float) -> str:
    if value == math.inf:
        return "∞"
    return f"{value:,.0f}" if 1000 <= value < 1e7 else f"{value:.4g}"


def edges(count: int) -> str:
    return "1 edge" if count == 1 else f"{count:,} edges"


def vertices(count: int) -> str:
    return "1 vertex" if count == 1 else f"{count:,} vertices"
