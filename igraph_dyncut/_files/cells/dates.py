"""Dates as text. Their form is ISO's, e-mail's, or a strptime pattern."""

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import datetime, timedelta, timezone, tzinfo
from decimal import Decimal
from itertools import groupby, product
from typing import Any

from igraph_dyncut._files.cells.numerals import is_numeral
from igraph_dyncut._files.cells.times import Seconds, seconds_in
from igraph_dyncut._libraries import library

DATE = r"\d{1,4}[-/.]\d\d?[-/.]\d{1,4}"
CLOCK = r"\d\d?:\d\d"
ISO, MAIL = "ISO form", "e-mail's form"

# Taken apart here because Python 3.10's fromisoformat reads neither a Z nor most fractions.
_ISO = re.compile(r"(\d{4}-\d\d-\d\d)(?:[Tt ](\d\d:\d\d(?::\d\d(?:[.,](\d+))?)?) ?([Zz]|UTC|[+-]\d\d:?(?:\d\d)?)?)?")
# Only the zones that the standard names: others would pass for UTC.
_MAIL = re.compile(r"(\w{3},? +)?\d\d? [A-Z]\w\w \d{2,4} [\d:]{4,8} ([+-]\d{4}|UTC?|GMT|[ECMP][SD]T)( \(.*\))?")
_DAYS = ("%d/%m/%Y", "%m/%d/%Y", "%d.%m.%Y", "%d-%m-%Y", "%m-%d-%Y", "%Y/%m/%d", "%d %b %Y", "%b %d, %Y")
_PATTERNS = list(map("".join, product(_DAYS, ("", " %H:%M", " %H:%M:%S", " %I:%M %p", " %I:%M:%S %p"))))
_DIGITS_TO_ZERO = str.maketrans("123456789", "0" * 9)
_EPOCH = datetime(1970, 1, 1, tzinfo=timezone.utc)


def is_date(cell: str) -> bool:
    return bool(re.match(rf"{DATE}($|[Tt ])", cell) or _MAIL.fullmatch(cell)) and not is_numeral(cell)


def forms_that_fit(cells: Iterable[str]) -> tuple[list[str], str]:
    """The known forms that fit, and the last cell that it took. One day past the 12th tells which comes first."""
    forms = [ISO, MAIL, *_PATTERNS]
    for cell, _ in groupby(cells):
        forms = [ISO] if ISO in forms and _ISO.fullmatch(cell) else [form for form in forms if read_date(cell, form)]
        if len(forms) <= 1:
            break
    return forms, cell


def read_date(cell: str, form: str) -> tuple[Seconds, tzinfo | None] | None:
    """The time, and its zone if that is stated."""
    with suppress(ValueError, re.error):
        fraction = ""
        if form == ISO and (match := _ISO.fullmatch(cell)):
            day, clock, fraction, zone = match.groups("")
            zone = "+00:00" if zone.isalpha() else zone and f"{zone[:3]}:{zone[3:].lstrip(':') or '00'}"
            date = datetime.fromisoformat(f"{day}T{clock[:8] or '00:00'}{zone}")
        elif form == MAIL and _MAIL.fullmatch(cell):
            date = library("email.utils").parsedate_to_datetime(cell.replace("-0000", "+0000"))
        else:
            date = datetime.strptime(cell, form)
        seconds = seconds_in(date.replace(tzinfo=date.tzinfo or timezone.utc) - _EPOCH)
        return seconds + (Decimal(f"0.{fraction}") if fraction else 0), date.tzinfo
    return None


def read_dates(cells: Any, form: str) -> Any:
    """All at once as a DatetimeIndex, or None unless pandas reads each cell as `read_date` would."""
    if form == ISO:  # pandas takes more forms, drops what is finer than nanoseconds, and lets zones be left out
        shapes = map(_ISO.fullmatch, set("\0".join(cells).translate(_DIGITS_TO_ZERO).split("\0")))
        has_zones = {bool(shape[4]) if shape and len(shape[3] or "") <= 9 else None for shape in shapes}
        if has_zones not in ({True}, {False}):
            return None
    elif form not in _PATTERNS or {"now", "today"} & set(cells):
        return None
    dates = library("pandas").to_datetime(cells, format=form.replace(ISO, "ISO8601"), utc=True, errors="coerce")
    return None if dates.hasnans or dates.min().year < 1 else dates


def spell_date(form: str, example: str, zone: tzinfo | None, seconds: Seconds) -> str:
    """As the example is written, or more precisely where the time needs it."""
    date = (_EPOCH + timedelta(microseconds=int(seconds * 1_000_000))).astimezone(zone or timezone.utc)
    date = date if zone else date.replace(tzinfo=None)
    if form != ISO:
        text = library("email.utils").format_datetime(date) if form == MAIL else date.strftime(form)
        return text if (read_date(text, form) or [None])[0] == seconds else date.isoformat()
    clock = f"{date:%H:%M:%S.%f}".rstrip("0").rstrip(".")
    if shown := re.fullmatch(r".{10}(.)([\d:]+)(?:[.,]\d+)?(.*)", example):
        return f"{date.date()}{shown[1]}{clock.removesuffix(':00' if shown[2].count(':') == 1 else '')}{shown[3]}"
    return f"{date.date()}" + ("" if clock == "00:00:00" else f"T{clock}")
