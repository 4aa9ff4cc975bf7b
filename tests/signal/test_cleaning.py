from math import inf, nan

import pytest

from custom_components.battery_health.model.reading import Module, Reading
from custom_components.battery_health.signal.cleaning import Cleaner
from tests.readings import START, battery

GOOD = Reading(START, -10.0, None, 52.0, 60.0, 20.0)


def clean(readings):
    cleaner = Cleaner(battery(), {}, lambda *_: None)
    passed = [pair for reading in readings for pair in cleaner.feed(reading)]
    return [*passed, *cleaner.flush()], cleaner.state


def at(*seconds):
    return [GOOD._replace(time=START + s) for s in seconds]


def with_odd_one(**fields):
    readings = at(0, 10, 20, 30, 40)
    readings[2] = readings[2]._replace(**fields)
    return readings


@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("voltage_v", nan),
        ("voltage_v", 655.35),
        ("voltage_v", 0),
        ("voltage_v", 62.0),
        ("soc_percent", 4873),
        ("soc_percent", 0),
        ("temperature_c", 250),
        ("temperature_c", 0),
        ("temperature_c", -inf),
        ("power_w", 32767),
        ("cell_max_v", 65.535),
        ("soh_reported_percent", 0),
    ],
)
def test_a_bad_field_goes_and_the_rest_stays(field, value):
    passed, state = clean(with_odd_one(**{field: value}))
    assert passed[2][0] == GOOD._replace(time=START + 20, **{field: None})
    assert (state.used, state.rejected, state.causes) == (5, 0, {field: 1})


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"current_a": nan}, "no_flow"),
        ({"current_a": 3276.7}, "no_flow"),
        ({"current_a": 250}, "no_flow"),
        ({"current_a": None}, "no_flow"),
        (dict.fromkeys(("current_a", "voltage_v", "soc_percent"), 0), "all_zero"),
        ({"time": START + 10}, "time"),
        ({"time": START - 3600}, "time"),
    ],
)
def test_a_bad_reading_is_bridged(fields, cause):
    passed, state = clean(with_odd_one(**fields))
    assert [step_s for _, step_s in passed] == [0, 10, 20, 10]
    assert (state.used, state.rejected, state.causes) == (4, 1, {cause: 1})


def test_bad_cells_and_packs():
    packs = (Module("1", voltage_v=12.8, soc_percent=900), Module("2", soc_percent=50))
    passed, _ = clean(with_odd_one(cells_v=(3.3, 0), packs=packs))
    assert passed[2][0].cells_v == ()
    assert passed[2][0].packs == (Module("1", voltage_v=12.8), packs[1])


def test_a_short_heavy_load_that_the_voltage_confirms_is_kept():
    readings = with_odd_one(current_a=-250, voltage_v=47)
    assert [reading for reading, _ in clean(readings)[0]] == readings


def test_a_lasting_jump_is_kept():
    readings = at(0, 10) + [r._replace(soc_percent=100) for r in at(20, 30)]
    assert [reading for reading, _ in clean(readings)[0]] == readings


def test_an_empty_battery_at_rest_is_not_all_zero():
    assert clean([Reading(START, power_w=0, soc_percent=0)])[1].used == 1


@pytest.mark.parametrize("rhythm_s", [1, 10, 60, 300, 3600])
def test_gaps_follow_the_rhythm(rhythm_s):
    pause_s = max(120, 6 * rhythm_s)
    steps = [rhythm_s] * 3 + [pause_s] + [rhythm_s] * 3
    passed, _ = clean(at(*(sum(steps[:n]) for n in range(8))))
    assert [s for _, s in passed] == [0, *[rhythm_s] * 3, 0, *[rhythm_s] * 3]


@pytest.mark.parametrize(
    ("seconds", "steps"),
    [
        ((0, 1, 2, 302, 602, 902), [0, 1, 1, 300, 300, 300]),
        ((0, 3000, 3001, 3002), [0, 0, 1, 1]),
        ((0, 86400, 172800, 259200), [0, 0, 0, 0]),
        ((0, 3600), [0, 3600]),
        ((0, 10, 500, 500, 510), [0, 10, 0, 10]),
    ],
)
def test_changes_of_rhythm(seconds, steps):
    assert [step_s for _, step_s in clean(at(*seconds))[0]] == steps


def test_means_last_as_long_as_they_say():
    readings = [r._replace(span_s=3600) for r in at(0, 3600, 10800)]
    assert [step_s for _, step_s in clean(readings)[0]] == [0, 3600, 0]


@pytest.mark.parametrize(
    ("levels", "shown"),
    [
        ((25, 45), 45),
        ((25, *[-5] * 6, *[25] * 6, -5), -5),
        ((4, -16), -16),
        ((25, -30), None),
        ((25, 0, 25), 25),
        ((25, 0, 25, 0), None),
    ],
)
def test_a_step_of_temperature_is_believed_unless_it_is_odd_or_flickers(levels, shown):
    readings = [
        Reading(START + 600 * index + 60 * minute, -1.0, temperature_c=level)
        for index, level in enumerate(levels)
        for minute in range(10)
    ]
    assert clean(readings)[0][-1][0].temperature_c == shown
