"""Records are few, and keep what the counts and the methods need."""

from functools import cache
from itertools import batched
from math import inf, nan

from hypothesis import given, settings, strategies as st
import pytest

from battery_health_cli.simulator.household import Household
from custom_components.battery_health.estimators.grading.estimator import Grading
from custom_components.battery_health.estimators.mode_ageing.estimator import ModeAgeing
from custom_components.battery_health.estimators.relaxation import Relaxation
from custom_components.battery_health.estimators.resistance.estimator import Resistance
from custom_components.battery_health.estimators.turnover import Turnover
from custom_components.battery_health.model.reading import Module, Reading
from custom_components.battery_health.model.units import DAY_S
from custom_components.battery_health.monitor import Monitor
from custom_components.battery_health.signal.condensing import Condenser
from tests.circuit import Circuit
from tests.readings import START, battery, records_of, replay, stages

OF = Household().battery.nameplate


@cache
def household(poll_s):
    home = Household(seed=3, solar_c_rate=0.7)
    return list(home.readings(START + 150 * DAY_S, 1 if poll_s < 60 else 4, poll_s))


def seen(records, of, estimators=()):
    """Return the report of a monitor that takes these as they are."""
    monitor = Monitor(of, estimators=estimators)
    monitor.fold(records)
    monitor.flush()
    return monitor.report()


def test_a_steady_hour_is_four_records():
    readings = [Reading(START + 10 * n, -2, voltage_v=52) for n in range(361)]
    *records, last = records_of(readings)
    assert records == [
        Reading(START + 900 * n, -2, voltage_v=52, span_s=900, polls=90)
        for n in range(4)
    ]
    assert last == readings[-1]


@settings(max_examples=12)
@given(st.sampled_from([3, 10, 60, 300]), st.integers(1, 400))
def test_the_records_do_not_depend_on_how_the_readings_arrive(poll_s, at_a_time):
    condenser, records = Condenser(OF), []
    for readings in batched(household(poll_s), at_a_time, strict=False):
        condenser.add(readings)
        records += condenser.take()
        assert readings[-1].time - condenser.pending[0].time <= 960 + 5 * poll_s
    records += condenser.take(everything=True)
    assert records == records_of(household(poll_s), OF)


@pytest.mark.parametrize(("poll_s", "most_a_day"), [(3, 900), (10, 550), (60, 420)])
def test_a_home_needs_a_few_hundred_a_day(poll_s, most_a_day):
    readings = household(poll_s)
    days = len(readings) * poll_s / DAY_S
    assert len(records_of(readings, OF)) / days < most_a_day


@pytest.mark.parametrize("poll_s", [3, 10, 60, 300])
def test_the_methods_keep_their_results(poll_s):
    methods = (Turnover, ModeAgeing, Relaxation, Resistance)
    readings = household(poll_s)
    got, wanted = (seen(r, OF, methods) for r in (records_of(readings, OF), readings))
    assert got.totals.readings_used == len(readings)
    for name in ("charged_ah", "discharged_ah", "charged_kwh", "discharged_kwh"):
        assert getattr(got.totals, name) == pytest.approx(
            getattr(wanted.totals, name), rel=0.001
        )
    for method, key, share in (
        ("turnover", "ct_value", 0.005),
        ("mode_ageing", "holding_loss_percent", 0.005),
        ("mode_ageing", "cycling_loss_percent", 0.01),
        ("relaxation", "area_vs", 0.05),
        ("resistance", "resistance_mohm", 0.02),
    ):
        assert got.output(method, key) == pytest.approx(
            wanted.output(method, key), rel=share
        )


@pytest.mark.parametrize("stop_s", [0, 3, 30, 70, 200, 880])
def test_a_stepped_charge_is_graded_wherever_in_a_window_it_stops(stop_s):
    circuit = Circuit(Grading, time=START + stop_s - 900, rc_ohm=0)
    outputs = circuit.run((780, 50), (120, 10), (20, 0)).outputs
    assert outputs["drop_mv"] == pytest.approx(200)
    assert outputs["comparable_drop"]


@pytest.mark.parametrize(("field", "size"), [("current_a", 1), ("power_w", 51.2)])
def test_charge_in_and_out_are_kept_apart(field, size):
    readings = [
        Reading(START + 10 * n, **{field: size * (6 if n % 3 else -9)})
        for n in range(361)
    ]
    assert len(records_of(readings)) < 20
    totals = replay(readings).report().totals
    assert (totals.charged_ah, totals.discharged_ah) == pytest.approx((4, 3), rel=1e-4)


@pytest.mark.parametrize(
    "odd",
    [
        {"current_a": 900.0},
        {"current_a": inf},
        {"voltage_v": 0.0},
        {"soc_percent": 0.0},
        {"temperature_c": 85.0},
    ],
)
def test_what_looks_odd_is_kept_as_it_came(odd):
    fields = {"voltage_v": 52.0, "soc_percent": 60.0, "temperature_c": 20.0}
    readings = list(stages((1, -2), step_s=10, **fields))
    readings[100] = readings[100]._replace(**odd)
    assert set(readings[99:102]) <= set(records_of(readings))


def test_no_record_spans_an_outage():
    readings = list(stages((1, -10), step_s=10))
    totals = replay(readings[:100] + readings[136:]).report().totals
    assert totals.discharged_ah == pytest.approx(10 * (360 - 37) / 360)


@pytest.mark.parametrize("stamp", [START + 10, START + 990, -5.0, 1e12, 4e9, nan])
def test_a_stray_stamp_is_counted_and_costs_no_other_reading(stamp):
    readings = list(stages((1, -10), step_s=10))
    readings.insert(100, Reading(stamp, -10.0))
    totals = replay(readings).report().totals
    assert (totals.readings_used, totals.rejections) == (361, {"time": 1})
    assert totals.discharged_ah == pytest.approx(10)


def test_cells_and_modules_are_averaged():
    readings = [
        Reading(
            START + 10 * n,
            -2.0,
            cells_v=(3.3 + n % 2 / 500, 3.2),
            packs=(Module("A", -1.0 - n % 2, soc_percent=50), Module("B")),
        )
        for n in range(91)
    ]
    record, _ = records_of(readings, battery())
    assert record.cells_v == (3.301, 3.2)
    assert record.packs == (Module("A", -1.5, soc_percent=50), Module("B"))
