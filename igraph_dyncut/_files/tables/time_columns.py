"""From a table's columns of numbers or dates to exact times."""

import re
from decimal import Decimal
from functools import partial
from typing import Any

import numpy as np

from igraph_dyncut._files.cells.dates import ISO, MAIL, forms_that_fit, read_date, read_dates, spell_date
from igraph_dyncut._files.cells.numerals import is_numeral, parse_number
from igraph_dyncut._files.cells.times import UNITS, Seconds, Times, unix_unit
from igraph_dyncut._files.origin import quoted
from igraph_dyncut._files.tables.columns import Cells, Column
from igraph_dyncut._files.tables.table import Table

_COMPACT_DATE = re.compile(r"(19|20)\d\d(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])(\d{4}|\d{6})?")
_LONGEST_FIXED = 21  # a sign, a point and what 64 bits hold
_SPREADSHEET_DAYS = (29_221, 73_051)  # 1980 to 2100


def times_of(table: Table, roles: list[str], *, spans: bool) -> tuple[Times, Times | None]:
    """Each row's time; or with ``spans`` its begin and its end, read as one column so that both have one form."""
    index = roles.index("begin" if spans else "time")
    column, count = table[index], len(table)
    if spans:
        column = _stacked(column, table[roles.index("end")])
    elif "clock" in roles:
        column = Column(column.texts + " " + table[roles.index("clock")].texts, column.lines)
    if column.cells.dtype == object and (gaps := column.texts == "").any():
        raise table.error(f"the {roles[index] if gaps.argmax() < count else 'end'} is missing", gaps.argmax() % count)
    first = " ".join(table.first[roles.index(role)] for role in (roles[index], "clock") if role in roles)
    times = _times_in(table, column, first, title="".join(table.titles[index : index + 1]))
    if not spans:
        return times, None
    begins, ends = times.at(np.arange(count)), times.at(np.arange(count, 2 * count))
    for row in np.flatnonzero(ends.ticks < begins.ticks).tolist():
        raise table.error(f"the end {quoted(ends.text(row))} comes before the begin {quoted(begins.text(row))}", row)
    return begins, ends


def _stacked(top: Column, bottom: Column) -> Column:
    lines, kinds = top.lines.append(top.lines), {top.cells.dtype.kind, bottom.cells.dtype.kind}
    if kinds <= {"i", "f"}:
        is_plain = kinds == {"i"} and not top.spell
        spell = None if is_plain else lambda: np.append(top.texts, bottom.texts)
        return Column(np.append(top.cells, bottom.cells), lines, spell)
    dates: Any = top.cells
    are_dates = kinds <= {"m", "M"} and dates.dtype == bottom.cells.dtype
    return Column(dates.append(bottom.cells) if are_dates else np.append(top.texts, bottom.texts), lines)


def _times_in(table: Table, column: Column, first: str, title: str) -> Times:
    """The option ``time_format`` is a unit for numbers or a strptime pattern for dates."""
    given = table.options.time_format
    if given is not None and given not in UNITS and "%" not in given:
        raise ValueError(f"--time-format takes one of {', '.join(UNITS)} or a pattern such as %d/%m/%Y, not {given!r}")
    cells: Any = column.cells
    if cells.dtype.kind == "m":
        return Times(*_ticks(cells), partial(_spell_number, 1, "point"), kind="durations")
    if cells.dtype.kind == "M":
        spell = partial(spell_date, "%Y-%m-%d %H:%M:%S%z", "", cells.tz)
        return Times(*_ticks(cells), spell, kind="dates", zone=cells.tz)
    if given in UNITS:
        table.origin.note(f"times are numbers in the unit {given}")
        return _numbers(table, column, UNITS[given])
    if given is not None:
        return _dates(table, column, given)
    if is_numeral(first):
        times = _numbers(table, column, 1)
        _check_are_seconds(table, column, first, times, title)
        table.origin.note("times are seconds")
        return times
    forms, cell = forms_that_fit(column.texts)
    if not forms:
        cause = f"the time {quoted(cell)} is neither seconds nor a date in a known form"
        row = int((column.texts == cell).argmax()) % len(table)
        advice = f"give its pattern with --time-format, or the right column with {table.time_flag}"
        raise table.error(f"{cause}; {advice}", row)
    if len(forms) > 1:
        flags = " or ".join(f'--time-format "{form}"' for form in forms)
        raise table.error(f"the date {quoted(first)} may have the day or the month first; give {flags}")
    return _dates(table, column, forms[0])


def _numbers(table: Table, column: Column, unit: Seconds) -> Times:
    mark, numbers = table.decimal_mark(column, "time"), column.numbers

    def number(cell: str) -> Seconds:
        try:
            return parse_number(cell, mark)
        except ValueError as fault:
            raise ValueError(f"the time {quoted(cell)} is {fault}") from None

    spell = partial(_spell_number, unit, mark)
    if numbers is not None and numbers.dtype != float:
        return Times(numbers.astype(np.int64), unit, spell, column.spell and column.spelled, unit=unit)
    if numbers is not None and mark == "point" and (fixed := _fixed_point(numbers, column.spelled)):
        return Times(fixed[0], unit * fixed[1], spell, column.spelled, unit=unit)
    exact, indices = column.parsed(number, table.origin)
    return Times(np.array(exact, object)[indices], unit, spell, column.texts, unit=unit)


def _fixed_point(floats: Cells, spelled: Cells) -> tuple[Cells, Decimal] | None:
    """Decimals as exact counts of their last place, and that place; unless one has an exponent or too many digits."""
    if spelled.dtype == object and max(map(len, spelled)) > _LONGEST_FIXED:
        return None
    spelled = spelled.astype("S", copy=False)
    points = np.char.find(spelled, b".")
    places = np.where(points < 0, 0, np.char.str_len(spelled) - points - 1)
    most = int(places.max())
    largest = max(abs(floats).max(), 1) * 10.0**most
    if largest > 9e18 or spelled.view(np.uint8).max() > ord("9"):
        return None
    if largest < 2**51:  # the floats are near enough
        return np.rint(floats * 10.0**most).astype(np.int64), Decimal(10) ** -most
    return np.char.replace(spelled, b".", b"").astype(np.int64) * 10 ** (most - places), Decimal(10) ** -most


def _spell_number(unit: Seconds, mark: str, seconds: Seconds) -> str:
    text = f"{(Decimal(seconds) / unit).normalize():f}"
    return text.replace(".", ",") if mark == "comma" else text


def _check_are_seconds(table: Table, column: Column, first: str, times: Times, title: str) -> None:
    low, high = map(float, times.bounds())
    unit = unix_unit(low, high)
    are_days = _SPREADSHEET_DAYS[0] <= low and high <= _SPREADSHEET_DAYS[1]
    if _COMPACT_DATE.fullmatch(first) and all(map(_COMPACT_DATE.fullmatch, column.texts)):
        reading, flag = "a date", "%Y%m%d%H%M%S"[: len(first) - 2]
    elif unit not in (None, "s"):
        reading, flag = f"a Unix time in {unit}", str(unit)
    elif are_days and ("date" in title.casefold() or any(number % 1 for number in times.seconds())):
        reading, flag = "a spreadsheet's count of days", "d"
    else:
        return
    advice = f"give --time-format {flag} or --time-format s"
    raise table.error(f"the time {quoted(first)} may be {reading} or seconds; {advice}")


def _dates(table: Table, column: Column, form: str) -> Times:
    cells, called = column.texts, form if form in (ISO, MAIL) else f"the form {form}"
    zone = (read_date(cells[0], form) or (0, None))[1]

    def seconds(cell: str) -> Seconds:
        if (moment := read_date(cell, form)) is None:
            raise ValueError(f"the time {quoted(cell)} is not a date in {called}")
        if (zone is None) != (moment[1] is None):
            raise ValueError(f"times with and without a time zone are mixed, as in {quoted(cell)}")
        return moment[0]

    if (dates := read_dates(cells, form)) is not None:
        ticks, tick = _ticks(dates)
    else:
        moments, indices = column.parsed(seconds, table.origin)
        ticks, tick = np.array(moments)[indices], 1
    table.origin.note(f"times are dates in {called}" + ("" if zone else ", taken as UTC"))
    return Times(ticks, tick, partial(spell_date, form, cells[0], zone), cells, kind="dates", zone=zone)


def _ticks(dates: Any) -> tuple[Any, Seconds]:
    """Of a DatetimeIndex or a TimedeltaIndex: whole seconds if they are enough, as those are faster to work with."""
    seconds, rest = np.divmod(dates.asi8, int(1 / UNITS[dates.unit]))
    return (dates.asi8, UNITS[dates.unit]) if rest.any() else (seconds, 1)
