"""The plain log, whose sign is known and whose order is the engine's to judge."""

import pytest

from custom_components.battery_health.sources.logs import open_logs

from .samples import read, write


def log(*times):
    return "time_s,current_a\n" + "".join(f"{time},-2\n" for time in times)


def times(readings):
    return [reading.time for reading in readings]


def test_repeated_and_backward_times_are_kept(tmp_path):
    assert times(read(tmp_path, log(0, 1, 1, 5, 2, 6, 7))) == [0, 1, 1, 5, 2, 6, 7]


def test_newest_first_is_turned(tmp_path):
    assert times(read(tmp_path, log(3, 2, 1, 0))) == [0, 1, 2, 3]


def test_files_overlap_and_fill_each_others_gaps(tmp_path):
    files = log(7, 8, 9), log(0, 1, 2, 6, 7), log(2, 3, 4, 5), log(0, 1)
    assert times(read(tmp_path, *files)) == list(range(10))


def test_a_stamp_that_leaps_ahead_hides_nothing(tmp_path):
    readings = read(tmp_path, log(0, 1, 9999, 2, 3), log(4, 5))
    assert times(readings) == [0, 1, 9999, 2, 3, 4, 5]


def test_many_blocks_with_gaps_in_a_column(tmp_path):
    rows = (f"{t},-2.5,{'' if t % 7 else 50}\n" for t in range(30_000))
    text = "time_s,current_a,soc_percent\n" + "".join(rows)
    with open_logs(write(tmp_path, text)) as logs:
        assert logs.preview().rows == 30_000
        readings = list(logs.readings())
    assert times(readings) == list(range(30_000))
    assert [r.soc_percent for r in readings[-6:-3]] == [None, 50, None]


def test_options_apply(tmp_path):
    text = "time,current_a\n2026-01-01T01:00:00,2000\n"
    options = {"time_zone": "+01:00", "sign": -1, "units": {"current": "mA"}}
    assert read(tmp_path, text, **options)[0][:2] == (1767225600, -2)


@pytest.mark.parametrize("marks", [",.", ".,"])
@pytest.mark.parametrize("start", [0, 1_750_000_000])
@pytest.mark.parametrize("amps", [2, 2.5])
def test_seconds_with_thousands_marks(tmp_path, marks, start, amps):
    times = range(start, start + 1500, 5)
    text = "".join(f"{time:,};{amps}\n" for time in times)
    text = "time_s;current_a\n" + text.translate(str.maketrans(",.", marks))
    assert [reading.time for reading in read(tmp_path, text)] == list(times)
