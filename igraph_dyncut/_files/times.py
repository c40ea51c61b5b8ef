"""Times and windows as exact seconds, so that an event expires at the very moment when it is due."""

import re
from collections.abc import Callable
from contextlib import suppress
from datetime import datetime, timedelta, timezone
from decimal import Decimal
from itertools import product

from igraph_dyncut._files.numerals import Exact, is_numeral, parse_number
from igraph_dyncut._files.origin import Column, quoted

Seconds = Exact
Window = str | float | Decimal | timedelta

_UNITS: dict[str, Seconds] = {
    "w": 604_800,
    "d": 86_400,
    "h": 3_600,
    "m": 60,
    "s": 1,
    "ms": Decimal("1e-3"),
    "us": Decimal("1e-6"),
    "ns": Decimal("1e-9"),
}
_UNIT_WORDS = {"week": "w", "day": "d", "hour": "h", "hr": "h", "minute": "m", "min": "m", "second": "s", "sec": "s"}
_DURATION = re.compile(r"(\d*\.?\d+(?:e[+-]?\d{1,2})?)\s*([a-zA-Z]*)")

DATE = r"\d{1,4}[-/.]\d\d?[-/.]\d{1,4}"
CLOCK = r"\d\d?:\d\d"
# Taken apart here because Python 3.10's fromisoformat reads neither a Z nor most fractions.
_ISO = re.compile(
    r"(\d{4}-\d\d-\d\d)(?:[Tt ](\d\d:\d\d(?::\d\d(?:[.,](\d+))?)?) ?(?:([Zz]|UTC)|([+-]\d\d):?(\d\d)?)?)?"
)
_DATE_PATTERNS = ("%d/%m/%Y", "%m/%d/%Y", "%d.%m.%Y", "%d-%m-%Y", "%m-%d-%Y", "%Y/%m/%d", "%d %b %Y", "%b %d, %Y")
_CLOCK_PATTERNS = ("", " %H:%M", " %H:%M:%S", " %I:%M %p", " %I:%M:%S %p")
_COMPACT_DATE = re.compile(r"(19|20)\d\d(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])(\d{4}|\d{6})?")
_EPOCH = datetime(1970, 1, 1, tzinfo=timezone.utc)
_UNIX_SECONDS = (315_532_800, 4_102_444_800)  # 1980 to 2100
_SPREADSHEET_DAYS = (29_221, 73_051)  # the same years

_Moment = tuple[Seconds, bool]  # and whether its time zone was stated


def parse_window(window: Window) -> Seconds:
    """A positive duration from seconds, a timedelta, or text such as ``90m``, ``72h`` or ``3d``."""
    seconds: Seconds = 0
    if isinstance(window, timedelta):
        seconds = _seconds(window)
    elif match := _DURATION.fullmatch(str(window).strip()):
        # A capital M may well mean months.
        unit = match[2] if match[2] == "M" else match[2].lower() or "s"
        seconds = Decimal(match[1]) * _UNITS.get(_UNIT_WORDS.get(unit.removesuffix("s"), unit), 0)
    if seconds <= 0:
        raise ValueError(f"the window must be a positive duration such as 45s, 90m, 72h, 3d or 2w, not {window!r}")
    return int(seconds) if seconds == int(seconds) else seconds


def describe_duration(seconds: Seconds) -> str:
    unit = next((unit for unit in "dhm" if seconds >= 4 * _UNITS[unit]), "s")
    return f"{float(seconds) / float(_UNITS[unit]):.4g}{unit}"


def is_date(cell: str) -> bool:
    return re.match(rf"{DATE}($|[Tt ])", cell) is not None and not is_numeral(cell)


def unix_unit(low: float, high: float) -> str | None:
    """The unit in which numbers from ``low`` to ``high`` would be Unix times of our age."""
    first, last = _UNIX_SECONDS
    return next((u for u in ("s", "ms", "us", "ns") if first / _UNITS[u] <= low and high <= last / _UNITS[u]), None)


def parse_times(column: Column, time_format: str | None, mark: str, is_titled_date: bool) -> list[Seconds]:
    """Seconds for each cell. ``time_format`` is a unit for numbers or a strptime pattern for dates."""
    first = column.cells[0]
    if time_format in _UNITS:
        column.origin.notes.append(f"times are numbers in the unit {time_format}")
        return [parse_number(column, cell, mark) * _UNITS[time_format] for cell in column.cells]
    if time_format is not None:
        if "%" not in time_format:
            raise ValueError(
                f"--time-format takes one of {', '.join(_UNITS)} or a pattern such as %d/%m/%Y, not {time_format!r}"
            )
        return _parse_dates(column, time_format)
    if is_numeral(first):
        numbers = [parse_number(column, cell, mark) for cell in column.cells]
        _check_are_seconds(column, numbers, is_titled_date)
        column.origin.notes.append("times are seconds")
        return numbers
    return _parse_dates(column, None if _ISO.fullmatch(first) else _only_pattern(column))


def _check_are_seconds(column: Column, numbers: list[Seconds], is_titled_date: bool) -> None:
    first, low, high = column.cells[0], float(min(numbers)), float(max(numbers))
    unit = unix_unit(low, high)
    if all(map(_COMPACT_DATE.fullmatch, column.cells)):
        reading, flag = "a date", "%Y%m%d%H%M%S"[: len(first) - 2]
    elif unit not in (None, "s"):
        reading, flag = f"a Unix time in {unit}", str(unit)
    elif (
        _SPREADSHEET_DAYS[0] <= low
        and high <= _SPREADSHEET_DAYS[1]
        and (is_titled_date or any(number % 1 for number in numbers))
    ):
        reading, flag = "a spreadsheet's count of days", "d"
    else:
        return
    raise column.error(
        first, f"the time {quoted(first)} may be {reading} or seconds; give --time-format {flag} or --time-format s"
    )


def _only_pattern(column: Column) -> str:
    """The pattern that fits a column of dates. One day past the 12th tells day-first from month-first."""
    first = column.cells[0]
    patterns = [date + clock for date, clock in product(_DATE_PATTERNS, _CLOCK_PATTERNS)]
    for cell in dict.fromkeys(column.cells):
        patterns = [pattern for pattern in patterns if _patterned_moment(cell, pattern)]
        if not patterns:
            raise column.error(
                cell,
                f"the time {quoted(cell)} is neither seconds nor a date in a known form; "
                "give its pattern with --time-format, or the right column with --columns",
            )
        if len(patterns) == 1:
            return patterns[0]
    flags = " or ".join(f'--time-format "{pattern}"' for pattern in patterns)
    raise column.error(first, f"the date {quoted(first)} may have the day or the month first; give {flags}")


def _parse_dates(column: Column, pattern: str | None) -> list[Seconds]:
    read: Callable[[str], _Moment | None] = (lambda cell: _patterned_moment(cell, pattern)) if pattern else _iso_moment
    form = f"the form {pattern}" if pattern else "ISO form"
    times: dict[str, Seconds] = {}
    zoned = None
    for cell in dict.fromkeys(column.cells):
        moment = read(cell)
        if moment is None:
            raise column.error(cell, f"the time {quoted(cell)} is not a date in {form}")
        if zoned not in (None, moment[1]):
            raise column.error(cell, f"times with and without a time zone are mixed, as in {quoted(cell)}")
        times[cell], zoned = moment
    column.origin.notes.append(f"times are dates in {form}" + ("" if zoned else ", taken as UTC"))
    return [times[cell] for cell in column.cells]


def _iso_moment(cell: str) -> _Moment | None:
    if match := _ISO.fullmatch(cell):
        date, clock, fraction, utc, hours, minutes = match.groups()
        zone = f"{hours}:{minutes or '00'}" if hours else "+00:00"
        with suppress(ValueError):
            whole = _seconds(datetime.fromisoformat(f"{date}T{(clock or '00:00')[:8]}{zone}") - _EPOCH)
            return whole + (Decimal(f"0.{fraction}") if fraction else 0), bool(utc or hours)
    return None


def _patterned_moment(cell: str, pattern: str) -> _Moment | None:
    try:
        moment = datetime.strptime(cell, pattern)
    except (ValueError, re.error):
        return None
    return _seconds(moment.replace(tzinfo=moment.tzinfo or timezone.utc) - _EPOCH), moment.tzinfo is not None


def _seconds(span: timedelta) -> Seconds:
    whole = span // timedelta(seconds=1)
    return whole + span.microseconds * _UNITS["us"] if span.microseconds else whole
