"""Numbers as people write them, with either decimal mark and with or without thousands marks."""

import math
import re
from decimal import Decimal

from igraph_dyncut._files.origin import Column, quoted

Weight = int | float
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
_EXACT_DIGITS = 19


def is_numeral(cell: str) -> bool:
    return any(grammar.fullmatch(cell) for grammar in _GRAMMARS.values())


def decimal_mark(column: Column, given: str | None, comma_is_likely: bool) -> str:
    """The one mark that a whole column uses. 1,234 alone does not tell, nor does 1.234 where commas are likely."""
    if given:
        return given
    doubtful = None
    for cell in column.cells:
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
    if cell.isdecimal() and len(cell) <= _EXACT_DIGITS:
        return int(cell)
    if not _GRAMMARS[mark].fullmatch(cell):
        kind = f"a number with a decimal {mark}" if is_numeral(cell) else "a number"
        raise column.error(cell, f"the {column.title} {quoted(cell)} is not {kind}")
    number = Decimal(cell.translate(_TO_PLAIN[mark]))
    if number and not 0 < abs(float(number)) < math.inf:
        raise column.error(cell, f"the {column.title} {quoted(cell)} is beyond the range of a float")
    return number


def parse_weights(column: Column, mark: str) -> list[Weight]:
    weights: dict[str, Weight] = {}
    for cell in dict.fromkeys(column.cells):
        number = Decimal("inf") if _INFINITY.fullmatch(cell) else parse_number(column, cell, mark)
        if number < 0:
            raise column.error(
                cell,
                f"the weight {quoted(cell)} is negative, and a cut tree needs capacities from 0 up; "
                "a - in --columns ignores the column",
            )
        weights[cell] = number if isinstance(number, int) else as_weight(number)
    return [weights[cell] for cell in column.cells]


def as_weight(number: float | Decimal) -> Weight:
    """3.0 and 3e0 as the integer 3, so that the results do not depend on the spelling."""
    return int(number) if number < 2**53 and number == int(number) else float(number)
