from datetime import datetime, timedelta, timezone
from decimal import Decimal

import pytest

from igraph_dyncut._files import InputError, ReadOptions, parse_window, read_events

NOON = int(datetime(2020, 3, 14, 12, tzinfo=timezone.utc).timestamp())
HOUR = 3600


def times(cells, time_format=None, title="time"):
    rows = [{"from": "a", "to": "b", title: cell} for cell in cells]
    return [time for _, _, time, _ in read_events(rows, ReadOptions(time_format=time_format)).events]


@pytest.mark.parametrize(
    ("cell", "seconds"),
    [
        (NOON, NOON),
        (-5, -5),
        (0.1, Decimal("0.1")),
        (datetime(2020, 3, 14, 12), NOON),
        ("2020-03-14", NOON - 12 * HOUR),
        ("2020-03-14T12:00", NOON),
        ("2020-03-14T12:00:00.25Z", NOON + Decimal("0.25")),
        ("2020-03-14 13:00:00+01:00", NOON),
        ("2020-03-14T06:30:00-0530", NOON),
        ("14/03/2020 12:00", NOON),
        ("3/14/2020 1:00 PM", NOON + HOUR),
        ("14.03.2020 12:00:00", NOON),
        ("14 Mar 2020", NOON - 12 * HOUR),
    ],
)
def test_time(cell, seconds):
    assert times([cell]) == [seconds]


def test_one_late_day_settles_the_order_for_all():
    assert times(["03/04/2020", "14/04/2020"]) == times(["2020-04-03", "2020-04-14"])
    assert times(["03/04/2020", "03/14/2020"]) == times(["2020-03-04", "2020-03-14"])


def test_date_and_time_of_day_in_two_columns():
    assert read_events([{"date": "2020-03-14", "time": "12:00", "from": 1, "to": 2}]).events == [(0, 1, NOON, 1)]


@pytest.mark.parametrize(
    ("cell", "time_format", "seconds"),
    [
        ("03/04/2020", "%d/%m/%Y", NOON + (20 * 24 - 12) * HOUR),
        ("20200314", "%Y%m%d", NOON - 12 * HOUR),
        (NOON * 1000, "ms", NOON),
        ("43904.5", "d", Decimal("43904.5") * 24 * HOUR),
    ],
)
def test_ambiguous_time_needs_its_format(cell, time_format, seconds):
    with pytest.raises(InputError, match=f'row 1: .*--time-format "?{time_format}'):
        times([cell])
    assert times([cell], time_format) == [seconds]


def test_whole_days_are_doubted_only_under_the_title_date():
    assert times([43904]) == [43904]
    with pytest.raises(InputError, match="count of days"):
        times([43904], title="Date")


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        (["yesterday"], "row 1: the time 'yesterday' is neither"),
        (["1", "inf"], "row 2: the time 'inf' is not a number"),
        (["2020-02-28", "2020-02-30"], "row 2: .* not a date"),
        (["2020-02-28"] * 999 + ["2021-02-29"], "row 1000: .* not a date"),
        (["2020-02-28", "2020-13-01"], "row 2: .* not a date"),
        (["2020-02-28", "2020-02-00"], "row 2: .* not a date"),
        (["2020-02-28 10:00", "2020-02-28 10:60"], "row 2: .* not a date"),
        (["14/03/2020", "03/14/2020"], "row 2: .* not a date"),
        (["2020-03-14T12:00", "2020-03-14T12:00Z"], "row 2: .* with and without a time zone"),
    ],
)
def test_bad_time(cells, message):
    with pytest.raises(InputError, match=message):
        times(cells)


def test_sorting_is_stable():
    stream = read_events([("z", "y", 5), ("c", "d", 1), ("a", "b", 5)])
    assert [stream.names[u] for u, *_ in stream.events] == ["c", "z", "a"]


@pytest.mark.parametrize("window", ["72h", "72H", "3d", "3 days", "4320m", "259200", "259200s", 259200.0, timedelta(3)])
def test_window(window):
    assert parse_window(window) == 72 * HOUR


def test_fractional_window_is_exact():
    assert parse_window(0.3) == parse_window("300ms") == Decimal("0.3")


@pytest.mark.parametrize("window", ["", "0h", "-3d", "3M", "3 months", "h", "nan", float("inf"), None, timedelta(-1)])
def test_bad_window(window):
    with pytest.raises(ValueError, match="positive duration"):
        parse_window(window)
