from itertools import pairwise

import pytest

from custom_components.battery_health.model.events import Gap, Mode, Slice
from custom_components.battery_health.model.reading import Reading
from custom_components.battery_health.monitor import Monitor
from tests.readings import START, battery, recorder, replay, stages


def events_of(readings, *kinds, **arguments):
    kind, seen = recorder(*kinds)
    return seen, replay(readings, estimators=[kind], **arguments).report()


@pytest.mark.parametrize("step_s", [1, 60, 3600])
def test_totals_do_not_depend_on_the_rhythm(step_s):
    readings = stages((2, -20), (1, 0), (1, 30), (1, 0), step_s=step_s, voltage_v=50)
    slices, report = events_of(readings, Slice)
    totals = report.totals
    assert (totals.discharged_ah, totals.charged_ah) == pytest.approx((40, 30))
    assert (totals.discharged_kwh, totals.charged_kwh) == pytest.approx((2, 1.5))
    assert sum(s.discharged_ah for s in slices) == pytest.approx(40)
    assert all(one.end == other.start for one, other in pairwise(slices))
    periods = [s.mode for s in slices if s.ends_period]
    assert periods[:3] == [Mode.DISCHARGING, Mode.HOLDING, Mode.CHARGING]
    assert slices[-1].soc_end == pytest.approx(0.9)
    assert slices[0].current_a == pytest.approx(-20)


def test_power_alone_is_counted_at_the_nominal_voltage():
    readings = [Reading(START + 60 * n, power_w=-512) for n in range(61)]
    assert replay(readings).report().totals.discharged_ah == pytest.approx(10)


def test_nothing_is_counted_across_a_gap():
    before = list(stages((1, -10)))[:-1]
    gaps, report = events_of([*before, *stages((1, -10), start=START + 9000)], Gap)
    assert gaps == [Gap(before[-1].time, START + 9000)]
    assert report.totals.discharged_ah == pytest.approx(20 - 10 / 60)


def test_a_mean_is_counted_for_its_span_only():
    readings = [Reading(START + 3600 * n, -10, span_s=3600) for n in (0, 1, 5)]
    gaps, report = events_of(readings, Gap)
    assert gaps == [Gap(START + 7200, START + 18000)]
    assert report.totals.discharged_ah == pytest.approx(30)


@pytest.mark.parametrize(("quiet_readings", "periods"), [(3, 1), (2, 2)])
def test_a_lull_ends_a_discharge_after_some_readings(quiet_readings, periods):
    slices, _ = events_of(
        stages((1, -10), (2 / 60, -0.1), (1, -10), (1, 0)),
        Slice,
        options={"counting": {"quiet_readings": quiet_readings}},
    )
    assert sum(s.ends_period and s.mode is Mode.DISCHARGING for s in slices) == periods


def test_a_change_of_temperature_cuts_the_slice():
    readings = [Reading(START + 60 * n, -10, temperature_c=n / 2) for n in range(7)]
    kind, slices = recorder(Slice)
    monitor = Monitor(battery(), estimators=[kind])
    monitor.fold(readings)
    monitor.flush()
    assert [s.first.temperature_c for s in slices] == [0, 0.5, 1.5, 2.5]


def test_a_tapered_charge_resets_the_own_count():
    readings = [
        *list(stages((5, -10), voltage_v=12.4))[:-1],
        *stages((1, 0.8), start=START + 18000, voltage_v=14.4),
    ]
    slices, _ = events_of(readings, Slice, of=battery("agm", 100, 12))
    assert min(s.soc_end for s in slices) == pytest.approx(0.5)
    assert (slices[-1].full, slices[-1].soc_end) == (True, 1)
