"""Ageing by operating mode, from readings to losses."""

import json
from math import exp, sqrt

import pytest

from custom_components.battery_health.estimators.mode_ageing.estimator import ModeAgeing
from custom_components.battery_health.model.chemistry import Chemistry
from custom_components.battery_health.model.events import Gap, Start
from custom_components.battery_health.model.health import Basis, Health
from custom_components.battery_health.model.units import DAY_S, YEAR_S
from custom_components.battery_health.monitor import Monitor
from tests.readings import START, battery, replay, restarting, stages

DAY = ((4, -20), (8, 0), (4, 20), (8, 0))


def run(readings, of=None, **settings):
    # Without a lull at their ends, periods have exactly the planned current.
    options = {"mode_ageing": settings, "counting": {"quiet_readings": 1}}
    monitor = replay(readings, of, options=options)
    return monitor.estimators.members["mode_ageing"]


def days(count, plan=DAY, **fields):
    return stages(*plan * count, step_s=3600, **fields)


def hold(count, **fields):
    return days(count, ((24, 0),), **fields)


def sweep(low, high, current_a, **fields):
    """Yield one charge or discharge between two SOCs, then a rest."""
    start, hours = (low if current_a > 0 else high), (high - low) / abs(current_a)
    for reading in stages((hours, current_a), (0.5, 0), step_s=18, **fields):
        moved = current_a * min(hours, (reading.time - START) / 3600)
        yield reading._replace(soc_percent=round(start + moved, 6))


def loss(estimator, cause=None):
    finding = estimator.finding()
    if cause is None:
        return finding.model_loss_percent
    return finding.outputs[f"{cause}_loss_percent"]


def started(of):
    estimator = ModeAgeing(of, {})
    estimator.handle(Start(START))
    return estimator


@pytest.mark.parametrize(
    ("low", "high", "mode"),
    [
        (50, 100, "cycling_40_100"),
        (10, 80, "cycling_10_90"),
        (20, 95, "cycling_10_100"),
        (45, 55, "cycling_30_70"),
        (5, 30, "cycling_0_100"),
    ],
)
def test_the_narrowest_containing_row_is_the_mode(low, high, mode):
    readings = (r for r in sweep(low, high, -50) if r.current_a)
    assert run(readings).finding().outputs["ageing_mode"] == mode


@pytest.mark.parametrize(
    ("soc", "mode"),
    [(5.0, "holding_0_20"), (50.0, "holding_30_70"), (None, "holding_95_100")],
)
def test_holding_has_modes_of_its_own(soc, mode):
    assert run(hold(1, soc_percent=soc)).finding().outputs["ageing_mode"] == mode


def test_a_period_also_ends_after_the_set_time():
    def readings():
        return (r for r in sweep(10, 100, -10) if r.current_a)

    whole, cut = run(readings()), run(readings(), period_hours=2)
    assert whole.finding().outputs["ageing_mode"] == "cycling_10_100"
    assert cut.finding().outputs["ageing_mode"] == "cycling_10_50"


def test_a_change_of_temperature_carries_the_loss_not_the_clock():
    readings = (
        r._replace(temperature_c=40.0 if r.time < START + 10 * DAY_S else 15.0)
        for r in hold(20, soc_percent=50.0)
    )
    hot, cool = (exp(-3535 / (273.15 + c) + 5.585) ** (1 / 0.494) for c in (40, 15))
    assert loss(run(readings)) == pytest.approx(100 * (10 * hot + 10 * cool) ** 0.494)


@pytest.mark.parametrize(
    ("socs", "b_k", "c", "exponent"),
    [
        ((42.0, 58.0), -3535, 5.585, 0.494),
        ((61.0, 79.0), -3325, 5.285, 0.456),
        ((96.0, 100.0), -2983, 4.815, 0.392),
    ],
)
def test_the_holding_mode_selects_the_coefficients(socs, b_k, c, exponent):
    expected = 100 * exp(b_k / 298.15 + c) * 2**exponent
    for soc in socs:
        assert loss(run(hold(2, soc_percent=soc))) == pytest.approx(expected)


def test_without_a_temperature_the_assumed_one_counts():
    assumed = run(hold(2), assumed_temperature_c=35)
    assert loss(assumed) == pytest.approx(loss(run(hold(2, temperature_c=35.0))))
    assert loss(assumed) > loss(run(hold(2)))


@pytest.mark.parametrize("chemistry", Chemistry)
def test_the_poll_interval_does_not_matter(chemistry):
    plan = ((2, -40), (3, 0), (2, 40), (1, 0))

    def polled(step_s):
        # The input stops within a discharge, which every run leaves unfinished.
        monitor = Monitor(battery(chemistry))
        *readings, _ = stages(*plan * 2, (3, -10), step_s=step_s)
        monitor.feed(*readings, at_once=True)
        return monitor.report().findings["mode_ageing"].model_loss_percent

    fine, *others = (polled(step_s) for step_s in (2, 60, 900, 3600))
    assert fine > 0
    assert others == pytest.approx([fine] * 3, rel=0.02)


def test_lto_follows_the_published_equation():
    estimator = run(days(10, ((4, -25), (4, 25), (16, 0))), battery("lto"))
    assert loss(estimator, "holding") == 0
    assert loss(estimator) == pytest.approx(
        100 * 5.31 * exp(-2650 / 298.15) * 10**0.526
    )


def fast_loss(low=10, high=80, current_a=50, chemistry="lfp", settings=None, **fields):
    readings = sweep(low, high, current_a, **fields)
    return loss(run(readings, battery(chemistry), **settings or {}), "fast_charge")


@pytest.mark.parametrize(
    ("current_a", "temperature_c", "after_1000"),
    [(50, 25.0, 0.6), (50, 0.0, 4.6), (100, 10.0, 7.2)],
)
def test_fast_charging_follows_schimpe(current_a, temperature_c, after_1000):
    one = fast_loss(current_a=current_a, temperature_c=temperature_c)
    assert one * sqrt(1000 / 0.7) == pytest.approx(after_1000, abs=0.05)


def test_cold_charging_at_high_soc_adds_a_bounded_loss():
    def high_term(current_a, temperature_c, first_after_1000):
        whole = fast_loss(0, 100, current_a, temperature_c=temperature_c)
        return 1000 * (whole - first_after_1000 / sqrt(1000))

    assert high_term(50, 0.0, 4.56) == pytest.approx(11.9, abs=0.5)
    assert high_term(100, -20.0, 17.07) == pytest.approx(11.9, abs=0.5)


@pytest.mark.parametrize(
    "case",
    [
        {"current_a": 25},
        {"current_a": -50},
        {"chemistry": "lto"},
        {"chemistry": "agm", "current_a": 14},
        {"settings": {"fast_charge": False}},
        {"settings": {"fast_charge_c_rate": 0.6}},
    ],
)
def test_when_there_is_no_fast_charge_loss(case):
    assert fast_loss(**case) == 0


def test_the_capacity_factor_applies_to_its_own_row():
    plain = {"fast_charge_capacity_factor": 1}
    assert fast_loss(10, 100) > 1.2 * fast_loss(10, 100, settings=plain)
    assert fast_loss(10, 80) == fast_loss(10, 80, settings=plain)


@pytest.mark.parametrize(("low", "high"), [(70, 100), (30, 70), (10, 90), (0, 100)])
def test_each_mode_has_a_capacity_factor_of_its_own(low, high):
    halved = {f"fast_charge_capacity_factor_{low}_{high}": 0.5}
    for span, factor in (((low, high), 2), ((10, 50), 1)):
        plain = fast_loss(*span, chemistry="agm")
        assert fast_loss(*span, chemistry="agm", settings=halved) == pytest.approx(
            factor * plain
        )


def test_fast_charge_loss_goes_on_rising_beyond_1c():
    at_1c, at_2c = (fast_loss(10, 80, amps) for amps in (100, 200))
    assert at_2c / at_1c == pytest.approx(1 + 2.64, rel=0.01)


@pytest.mark.parametrize(("temperature_c", "heat"), [(10.0, 1), (20.0, 1), (40.0, 4)])
def test_lead_acid_pays_for_fast_charging_by_temperature(temperature_c, heat):
    estimator = run(sweep(50, 100, 25, temperature_c=temperature_c), battery("agm"))
    # A tenth of one of the 600 rated cycles that together cost 20 points.
    added = heat * 0.1 * 20 / 600
    assert loss(estimator, "fast_charge") == pytest.approx(added)
    assert loss(estimator) == pytest.approx(loss(estimator, "cycling") + added)


def test_the_hottest_cell_ages_and_the_coldest_plates():
    spread = run(sweep(10, 80, 50, temperature_c=30.0, temperature_min_c=5.0))
    hot = run(sweep(10, 80, 50, temperature_c=30.0))
    assert loss(spread, "holding") == loss(hot, "holding")
    assert loss(spread, "fast_charge") == fast_loss(temperature_c=5.0)


@pytest.mark.parametrize(
    ("chemistry", "temperature_c", "soc", "life_years"),
    [
        ("agm", 20.0, 100.0, 8),
        ("agm", 5.0, 100.0, 8),
        ("agm", 40.0, 100.0, 2),
        ("gel", 30.0, 100.0, 6),
        ("flooded", 20.0, 50.0, 5),
    ],
)
def test_lead_acid_loses_20_points_in_its_float_life(
    chemistry, temperature_c, soc, life_years
):
    readings = hold(2, temperature_c=temperature_c, soc_percent=soc)
    per_year = loss(run(readings, battery(chemistry))) / 2 * 365.25
    assert per_year * life_years == pytest.approx(20)


def test_lead_acid_cycles_by_the_data_sheet_and_the_worse_loss_counts():
    readings = days(3, ((10, -5), (10, 5), (4, 0)))
    options = {"turnover": {"rated_cycles": 300}}
    report = replay(readings, battery("agm"), options=options).report()
    finding = report.findings["mode_ageing"]
    assert finding.model_loss_percent == pytest.approx(3 * 20 / 300)
    assert 0 < finding.outputs["holding_loss_percent"] < finding.model_loss_percent


@pytest.mark.parametrize("chemistry", Chemistry)
@pytest.mark.parametrize("past", [{}, {"installed": START - YEAR_S, "known_cycles": 9}])
def test_starts_from_a_known_soh(chemistry, past):
    of = battery(chemistry, known_soh_percent=88, **past)
    assert loss(started(of)) == pytest.approx(12)
    assert 12 < loss(run(days(2), of)) < 12.2


def test_otherwise_starts_from_age_and_cycles():
    installed = START - 10 * YEAR_S
    typical = started(battery(installed=installed))
    assert 12 < loss(typical) < 15
    assert loss(started(battery(known_cycles=2500))) == pytest.approx(loss(typical))
    unused = started(battery(installed=installed, known_cycles=0))
    assert loss(unused) == pytest.approx(loss(typical, "holding"))
    assert loss(started(battery())) == 0
    assert loss(started(battery(installed=START + YEAR_S))) == 0
    assert loss(started(battery("agm", installed=START - 50 * YEAR_S))) == 100


def test_calendar_loss_runs_through_a_gap_as_before_it():
    fields = {"temperature_c": 35.0, "soc_percent": 30.0}
    broken = [*hold(2, **fields), *hold(2, start=START + 18 * DAY_S, **fields)]
    assert loss(run(broken)) == pytest.approx(loss(run(hold(20, **fields))))


def test_counters_give_the_cycles_of_a_gap():
    estimator = started(battery())
    estimator.handle(Gap(START, START + YEAR_S, 25_000, 25_000))
    typical = started(battery(installed=START - YEAR_S))
    assert loss(estimator) == pytest.approx(loss(typical))


def next_month(estimator):
    before = loss(estimator)
    estimator.handle(Gap(START, START + 30 * DAY_S))
    return loss(estimator) - before


def measured(soh, basis=Basis.MEASURED):
    estimator = started(battery(installed=START - YEAR_S))
    before = loss(estimator)
    estimator.handle(Health(START, soh, soh - 2, soh + 2, basis))
    assert loss(estimator) == before
    return estimator


def test_a_measurement_moves_it_along_the_curve_without_a_jump():
    known = started(battery(installed=START - YEAR_S, known_soh_percent=85))
    assert next_month(measured(85)) == pytest.approx(next_month(known))
    assert next_month(measured(85)) < next_month(measured(85, Basis.MODELLED)) / 2


def test_a_battery_that_measures_as_new_does_not_age_as_new():
    assert next_month(measured(102)) < 1.5 * next_month(measured(102, Basis.SOC))


def test_cycles_before_the_set_up_are_part_of_the_known_ones():
    of = battery("agm", known_cycles=100, known_at=START)
    plan = ((10, -5), (10, 5), (4, 0))
    longer = run(days(11, plan, start=START - 10 * DAY_S), of)
    assert loss(longer) == pytest.approx(loss(run(days(1, plan), of)))


def test_a_known_soh_already_includes_older_history():
    of = battery(known_soh_percent=90, known_at=START)
    longer = run(days(12, start=START - 10 * DAY_S), of)
    assert loss(longer) == pytest.approx(loss(run(days(2), of)), abs=0.001)


def test_a_restart_at_any_record_changes_nothing():
    of = battery(installed=START - YEAR_S)
    readings = list(days(3, ((2, -45), (3, 0), (2, 45)), temperature_c=11.0))
    options = {"counting": {"quiet_readings": 1}}
    monitor = restarting(readings, lambda: Monitor(of, options))
    monitor.flush()
    finding = run(readings, of).finding()
    assert monitor.report().findings["mode_ageing"] == finding

    checkpoint = json.dumps(monitor.checkpoint()["mode_ageing"])
    restored = ModeAgeing(of, {})
    restored.restore(json.loads(checkpoint))
    assert restored.finding() == finding
    assert len(checkpoint) < 350
