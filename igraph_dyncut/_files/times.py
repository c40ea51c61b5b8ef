"""Times and windows as exact seconds, so that an event expires at the very moment when it is due."""

import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import datetime, timedelta, timezone, tzinfo
from decimal import Decimal
from functools import partial
from itertools import product
from typing import Any

import numpy as np
from numpy.typing import NDArray

from igraph_dyncut._files.cells import Cells, Column
from igraph_dyncut._files.distinct import slices
from igraph_dyncut._files.numerals import Exact, is_numeral, parse_number
from igraph_dyncut._files.origin import quoted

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
_PLAIN_ISO = re.compile(r"\d{4}-\d\d-\d\d([T ]\d\d:\d\d(:\d\d)?Z?)?", re.ASCII)
_PLACES = np.array([1000, 100, 10, 1])
_DIGITS_TO_ZERO = bytes.maketrans(b"123456789", b"0" * 9)
_DATE_PATTERNS = ("%d/%m/%Y", "%m/%d/%Y", "%d.%m.%Y", "%d-%m-%Y", "%m-%d-%Y", "%Y/%m/%d", "%d %b %Y", "%b %d, %Y")
_CLOCK_PATTERNS = ("", " %H:%M", " %H:%M:%S", " %I:%M %p", " %I:%M:%S %p")
_COMPACT_DATE = re.compile(r"(19|20)\d\d(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])(\d{4}|\d{6})?")
_EPOCH = datetime(1970, 1, 1, tzinfo=timezone.utc)
_UNIX_SECONDS = (315_532_800, 4_102_444_800)  # 1980 to 2100
_SPREADSHEET_DAYS = (29_221, 73_051)  # the same years

_Moment = tuple[Seconds, tzinfo | None]  # and its time zone, if that was stated


@dataclass(frozen=True)
class Times:
    """A column of times, each a count of ticks.

    Attributes:
        tick: A tick's length.
        spell: Writes any time as the file would.
        cells: Each time as the file has it, if ``spell`` may not give just that.
    """

    ticks: NDArray[Any]
    tick: Seconds = 1
    spell: Callable[[Seconds], str] = str
    cells: Cells | None = None

    def text(self, row: int) -> str:
        return str(self.ticks[row]) if self.cells is None else self.cells[row]

    def seconds(self) -> list[Seconds]:
        return (self.ticks if self.tick == 1 else self.ticks.astype(object) * self.tick).tolist()

    def bounds(self) -> list[Seconds]:
        """The first time and the last."""
        return self.at(np.array([self.ticks.argmin(), self.ticks.argmax()])).seconds()

    def at(self, rows: NDArray[Any] | slice) -> "Times":
        return replace(
            self, ticks=self.ticks[rows], cells=None if self.cells is None else Cells(self.cells.array[rows])
        )


def parse_window(window: Window, subject: str = "the window") -> Seconds:
    """A positive duration from seconds, a timedelta, or text such as ``90m``, ``72h`` or ``3d``."""
    seconds: Seconds = 0
    if isinstance(window, timedelta):
        seconds = _seconds(window)
    elif match := _DURATION.fullmatch(str(window).strip()):
        # A capital M may well mean months.
        unit = match[2] if match[2] == "M" else match[2].lower() or "s"
        seconds = Decimal(match[1]) * _UNITS.get(_UNIT_WORDS.get(unit.removesuffix("s"), unit), 0)
    if seconds <= 0:
        raise ValueError(f"{subject} must be a positive duration such as 45s, 90m, 72h, 3d or 2w, not {window!r}")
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


def parse_times(column: Column, time_format: str | None, mark: str, is_titled_date: bool) -> Times:
    """``time_format`` is a unit for numbers or a strptime pattern for dates."""
    first = column.cells[0]
    if time_format in _UNITS:
        column.origin.notes.append(f"times are numbers in the unit {time_format}")
        return _parse_numbers(column, mark, _UNITS[time_format])
    if time_format is not None:
        if "%" not in time_format:
            raise ValueError(
                f"--time-format takes one of {', '.join(_UNITS)} or a pattern such as %d/%m/%Y, not {time_format!r}"
            )
        return _parse_dates(column, time_format)
    if is_numeral(first):
        times = _parse_numbers(column, mark, 1)
        _check_are_seconds(column, times, is_titled_date)
        column.origin.notes.append("times are seconds")
        return times
    return _parse_dates(column, None if _ISO.fullmatch(first) else _only_pattern(column))


def _parse_numbers(column: Column, mark: str, unit: Seconds) -> Times:
    spell = partial(_spell_number, unit, mark)
    if column.cells.integers is not None:
        return Times(column.cells.integers, unit, spell)
    if mark == "point" and column.cells.fixed_point:
        ticks, places = column.cells.fixed_point
        return Times(ticks, unit * Decimal(1).scaleb(-places) if places else unit, spell, column.cells)
    texts, indices = column.cells.distinct
    numbers = np.array([parse_number(column, cell, mark) for cell in texts], object)
    return Times(numbers[indices], unit, spell, column.cells)


def _spell_number(unit: Seconds, mark: str, seconds: Seconds) -> str:
    text = f"{(Decimal(seconds) / unit).normalize():f}"
    return text.replace(".", ",") if mark == "comma" else text


def _check_are_seconds(column: Column, times: Times, is_titled_date: bool) -> None:
    first = column.cells[0]
    low, high = map(float, times.bounds())
    unit = unix_unit(low, high)
    if _COMPACT_DATE.fullmatch(first) and all(map(_COMPACT_DATE.fullmatch, column.cells.distinct[0])):
        reading, flag = "a date", "%Y%m%d%H%M%S"[: len(first) - 2]
    elif unit not in (None, "s"):
        reading, flag = f"a Unix time in {unit}", str(unit)
    elif (
        _SPREADSHEET_DAYS[0] <= low
        and high <= _SPREADSHEET_DAYS[1]
        and (is_titled_date or any(number % 1 for number in times.seconds()))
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
    for cell in column.cells.distinct[0]:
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


def _parse_dates(column: Column, pattern: str | None) -> Times:
    read: Callable[[str], _Moment | None] = partial(_patterned_moment, pattern=pattern) if pattern else _iso_moment
    form = f"the form {pattern}" if pattern else "ISO form"

    def moment_of(cell: str) -> _Moment:
        if (moment := read(cell)) is None:
            raise column.error(cell, f"the time {quoted(cell)} is not a date in {form}")
        return moment

    def seconds_of(cell: str) -> Seconds:
        seconds, other_zone = moment_of(cell)
        if (zone is None) != (other_zone is None):
            raise column.error(cell, f"times with and without a time zone are mixed, as in {quoted(cell)}")
        return seconds

    first = column.cells[0]
    zone = moment_of(first)[1]
    ticks = None if pattern else _plain_iso_seconds(column.cells)
    if ticks is None:
        texts, indices = column.cells.distinct
        ticks = np.array(list(map(seconds_of, texts)))[indices]
    column.origin.notes.append(f"times are dates in {form}" + ("" if zone else ", taken as UTC"))
    spell = partial(_spell_patterned, pattern, zone) if pattern else partial(_spell_iso, first, zone)
    return Times(ticks, 1, spell, column.cells)


def _plain_iso_seconds(cells: Cells) -> NDArray[np.int64] | None:
    """All cells at once, if they differ in their digits alone, and have no fraction and no zone but UTC."""
    if not _PLAIN_ISO.fullmatch(cells[0]) or cells.array.dtype == object:
        return None
    shape = cells.array[:1].tobytes().translate(_DIGITS_TO_ZERO)
    seconds = np.empty(len(cells), np.int64)
    for part in slices(len(cells)):
        content = cells.array[part].tobytes()
        if content.translate(_DIGITS_TO_ZERO) != shape * (part.stop - part.start):
            return None
        # numpy's own cast from text can crash the process on a day such as 30 February.
        digits = np.frombuffer(content, np.uint8).reshape(-1, len(shape)).astype(np.int64) - ord("0")
        fields = [digits[:, slice(*run.span())] @ _PLACES[-len(run[0]) :] for run in re.finditer(b"0+", shape)]
        year, month, day, hour, minute, second = fields + [0] * (6 - len(fields))
        months = ((year - 1970) * 12 + month - 1).astype("datetime64[M]")
        dates = months.astype("datetime64[D]") + (day - 1)
        is_valid = (year > 0) & (month > 0) & (month <= 12) & (dates.astype("datetime64[M]") == months)
        if not (is_valid & (hour < 24) & (minute < 60) & (second < 60)).all():
            return None
        seconds[part] = ((dates.astype(np.int64) * 24 + hour) * 60 + minute) * 60 + second
    return seconds


def _spell_iso(example: str, zone: tzinfo | None, seconds: Seconds) -> str:
    """As precisely as the example, or more where the time needs it."""
    moment = _moment_at(seconds, zone)
    clock = f"{moment:%H:%M:%S.%f}".rstrip("0").rstrip(".")
    shown = re.fullmatch(r"(.)([\d:]+)(?:[.,]\d+)?(.*)", example[len("2000-01-01") :])
    if not shown:
        return moment.date().isoformat() + ("" if clock == "00:00:00" else f"T{clock}")
    separator, example_clock, zone_text = shown.groups()
    if example_clock.count(":") == 1:
        clock = clock.removesuffix(":00")
    return f"{moment.date().isoformat()}{separator}{clock}{zone_text}"


def _spell_patterned(pattern: str, zone: tzinfo | None, seconds: Seconds) -> str:
    """In ISO form where the pattern is too coarse for the time."""
    text = _moment_at(seconds, zone).strftime(pattern)
    again = _patterned_moment(text, pattern)
    return text if again and again[0] == seconds else _moment_at(seconds, zone).isoformat()


def _moment_at(seconds: Seconds, zone: tzinfo | None) -> datetime:
    moment = _EPOCH + timedelta(microseconds=int(seconds * 1_000_000))
    return moment.astimezone(zone) if zone else moment.replace(tzinfo=None)


def _iso_moment(cell: str) -> _Moment | None:
    if match := _ISO.fullmatch(cell):
        date, clock, fraction, utc, hours, minutes = match.groups()
        zone = f"{hours}:{minutes or '00'}" if hours else "+00:00"
        with suppress(ValueError):
            moment = datetime.fromisoformat(f"{date}T{(clock or '00:00')[:8]}{zone}")
            seconds = _seconds(moment - _EPOCH) + (Decimal(f"0.{fraction}") if fraction else 0)
            return seconds, moment.tzinfo if utc or hours else None
    return None


def _patterned_moment(cell: str, pattern: str) -> _Moment | None:
    try:
        moment = datetime.strptime(cell, pattern)
    except (ValueError, re.error):
        return None
    return _seconds(moment.replace(tzinfo=moment.tzinfo or timezone.utc) - _EPOCH), moment.tzinfo


def _seconds(span: timedelta) -> Seconds:
    whole = span // timedelta(seconds=1)
    return whole + span.microseconds * _UNITS["us"] if span.microseconds else whole
