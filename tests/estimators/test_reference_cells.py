"""The figures of real cells, against those that an independent analysis found."""

import csv
from dataclasses import replace
from functools import cache
import gzip

import pytest

from custom_components.battery_health.model.reading import Reading
from custom_components.battery_health.signal.loops import Loop, LoopDetector
from custom_components.battery_health.signal.rest_curve import Rest
from custom_components.battery_health.signal.rests import RestDetector
from custom_components.battery_health.signal.steps import Step, StepDetector
from tests.readings import battery, recorder, replay


@cache
def events(path, start_s, end_s):
    with gzip.open(path, "rt") as lines:
        rows = csv.reader(lines)
        next(rows)
        readings = [
            Reading(time, float(amps), None, float(volts))
            for stamp, amps, volts, _ in rows
            if start_s <= (time := float(stamp)) <= end_s
        ]
    cell = battery("nmc", 2, 3.7) if "nasa" in path.name else battery("lfp", 2.5, 3.2)
    finders = (RestDetector, StepDetector, LoopDetector)
    estimator, seen = recorder(Rest, Step, Loop, finders=finders)
    replay(readings, cell, estimators=[estimator])
    return seen


@pytest.fixture
def first(shared):
    def first(kind, cell, time):
        path = shared / "data" / "lab" / f"{cell}.csv.gz"
        start_s = time // 1e5 * 1e5
        seen = events(path, start_s, start_s + 1e5)
        return next(e for e in seen if isinstance(e, kind) and e.time >= time)

    return first


def test_area_and_slope_of_lfp_cells(first):
    sound, worn = first(Rest, "a123lfp_01", 3612), first(Rest, "a123lfp_63", 3660)
    assert sound.area_vs(30) == pytest.approx(0.6226, rel=0.01)
    assert sound.area_vs(120) == pytest.approx(2.835, rel=0.01)
    assert worn.area_vs(120) == pytest.approx(0.683, rel=0.01)
    assert worn.slope_v_per_s() == pytest.approx(0.0983e-3, rel=0.01)


@pytest.mark.parametrize(("time", "area_vs"), [(11590.6, 6.80), (3385573.3, 10.07)])
def test_area_after_a_discharge_from_21_s(first, time, area_vs):
    rest = first(Rest, "nasa_b0005", time)
    times_s = [21, *(t for t in rest.times_s if t > 21)]
    rest = replace(rest, times_s=times_s, volts=[rest.voltage_v(t) for t in times_s])
    assert rest.area_vs(120) == pytest.approx(area_vs, rel=0.02)


@pytest.mark.parametrize(
    ("cell", "time", "drop_mv"),
    [("a123lfp_01", 11198, 8.4), ("a123lfp_35", 14516, 17.4)],
)
def test_drop(first, cell, time, drop_mv):
    assert 1000 * first(Rest, cell, time).drop_v() == pytest.approx(drop_mv, abs=0.1)


@pytest.mark.parametrize(
    ("cell", "time", "mohm"), [("a123lfp_01", 3736, 9.92), ("a123lfp_63", 4264, 27.01)]
)
def test_step_resistance(first, cell, time, mohm):
    assert 1000 * first(Step, cell, time).first_ohm == pytest.approx(mohm, rel=0.01)


@pytest.mark.parametrize(
    ("cell", "time", "mohm"),
    [
        ("a123lfp_01", 0, 32.4),
        ("a123lfp_63", 0, 78.2),
        ("nasa_b0005", 11590.6, 145.0),
        ("nasa_b0005", 3385573.3, 180.4),
    ],
)
def test_loop_resistance(first, cell, time, mohm):
    assert 1000 * first(Loop, cell, time).ohm == pytest.approx(mohm, rel=0.02)
