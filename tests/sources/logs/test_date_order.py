"""Dates whose first number may be the day, the month or the year."""

from datetime import UTC, datetime

import pytest

from custom_components.battery_health.sources.logs import DateOrder, LogError, open_logs

from .samples import day, read, table, write


def log(spelling, start, days=1.0):
    rows = day(datetime(2025, 6, start, tzinfo=UTC), int(288 * days))
    return table("time,power_w", lambda r: f"{r.t:{spelling}},{r.w}", rows)


@pytest.mark.parametrize("start", [3, 14])
@pytest.mark.parametrize(
    "spelling",
    [
        "%y/%m/%d %R",
        "%y-%m-%d %R",
        "%y.%m.%d %R",
        "%d/%m/%y %R",
        "%m/%d/%y %R",
        "%m.%d.%Y %R",
        "%d.%m.%Y %R - %H:59",
        "%d.%m.%Y %R-%H:59",
    ],
)
def test_rows_past_midnight_show_the_order(tmp_path, spelling, start):
    clean = read(tmp_path, log("%F %T", start, 2.1))
    assert read(tmp_path, log(spelling, start, 2.1)) == clean


def test_daily_files_with_the_year_first_are_asked_about(tmp_path):
    files = [log("%y/%m/%d %R", start) for start in (14, 15)]
    with pytest.raises(LogError, match="25/06/14"):
        read(tmp_path, *files)
    clean = read(tmp_path, *(log("%F %T", start) for start in (14, 15)))
    assert read(tmp_path, *files, date_order=DateOrder.YEAR_FIRST) == clean


def test_a_single_day_has_its_year_last_and_says_so(tmp_path):
    with open_logs(write(tmp_path, log("%d/%m/%y %R", 14))) as logs:
        assert "from 2025-06-14" in str(logs.preview())
        assert "year is taken to be last" in logs.notes[0]
