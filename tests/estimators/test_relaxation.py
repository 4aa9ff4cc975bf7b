import json
from math import exp

import pytest

from custom_components.battery_health.estimators.relaxation import Relaxation
from custom_components.battery_health.model.wear_table import (
    WearIndicator,
    WearTable,
    WearTableLoaded,
)
from tests.circuit import DAY_S, Circuit
from tests.readings import battery

EVENT = ((100, 50), (40, 0))
SHIFT = ["warning_relaxation_shift"]


def closed_form(circuit, current_a, window_s):
    tau_s, polarised_v = circuit.tau_s, circuit.rc_ohm * current_a
    return polarised_v * (tau_s - (window_s + tau_s) * exp(-window_s / tau_s))


@pytest.mark.parametrize(
    ("source", "window_s", "error"),
    [
        ({}, 30, 0.005),
        ({"tau_s": 100}, 30, 0.005),
        ({"noise_v": 0.001}, 30, 0.01),
        ({"noise_v": 0.001, "rc_ohm": 0.001}, 30, 0.03),
        ({"poll_s": 0.1}, 30, 0.005),
        ({"poll_s": 10, "tau_s": 60, "decimals": 2}, 300, 0.03),
        ({"poll_s": 60, "tau_s": 120}, 300, 0.03),
        ({"poll_s": 30, "tau_s": 120, "rc_ohm": 0.04, "decimals": 1}, 600, 0.1),
        ({"options": {"window_s": 120}, "tau_s": 40}, 120, 0.005),
    ],
)
def test_area_of_one_rc_pair(source, window_s, error):
    circuit = Circuit(Relaxation, **source)
    circuit.run((8 * circuit.tau_s, 50), (1.4 * window_s, 0))
    assert circuit.outputs["window_s"] == window_s
    expected = closed_form(circuit, 50, window_s)
    assert circuit.outputs["area_vs"] == pytest.approx(expected, rel=error)


def test_a_rest_that_ends_one_poll_early_reports_its_shorter_window():
    circuit = Circuit(Relaxation).run((100, 50), (30, 0))
    assert circuit.outputs["window_s"] == 29
    expected = closed_form(circuit, 50, 29)
    assert circuit.outputs["area_vs"] == pytest.approx(expected, rel=0.005)


@pytest.mark.parametrize("tau_s", [5, 10, 30, 100])
def test_polls_of_1_and_2_s_agree(tau_s):
    for poll_s in (1, 2):
        circuit = Circuit(Relaxation, poll_s=poll_s, tau_s=tau_s)
        area_vs = circuit.run((8 * tau_s, 50), (40, 0)).outputs["area_vs"]
        assert area_vs == pytest.approx(closed_form(circuit, 50, 30), rel=0.02)


@pytest.mark.parametrize("tau_s", [25, 100])
@pytest.mark.parametrize("early_s", [0.25, 0.99, 1.0, 1.99])
def test_they_agree_wherever_the_load_stops_between_two_readings(tau_s, early_s):
    areas_vs = []
    for poll_s in (1, 2):
        circuit = Circuit(Relaxation, poll_s=poll_s, tau_s=tau_s).run((8 * tau_s, 50))
        unseen_s = early_s % poll_s
        areas_vs.append(circuit.rest_unseen(unseen_s).run((40, 0)).outputs["area_vs"])
        seen = closed_form(circuit, 50, 30) * exp(-unseen_s / tau_s)
        assert areas_vs[-1] == pytest.approx(seen, rel=0.005)
    assert areas_vs[1] == pytest.approx(areas_vs[0], rel=0.04)


@pytest.mark.parametrize("kept", ["save", "checkpoint"])
@pytest.mark.parametrize(("poll_s", "old_window_s"), [(1, 30), (2, 28)])
@pytest.mark.parametrize("factor", [0.77, 1.23])
def test_a_baseline_of_version_1_judges_as_before(kept, poll_s, old_window_s, factor):
    circuit = Circuit(Relaxation, poll_s=poll_s, tau_s=100).daily(10, *EVENT)
    circuit.monitor.flush()
    saved = json.loads(json.dumps(getattr(circuit.monitor, kept)()))
    old = saved["relaxation"]
    del old["unconverted"]
    old["version"] = 1
    share = closed_form(circuit, 50, old_window_s) / closed_form(circuit, 50, 30)
    for series in old.get("series", {}).values():
        series["baseline"][0] *= share
        series["values"] = [value * share for value in series["values"]]
    for baseline in old["baselines"].values():
        baseline[0] *= share
    circuit.restart(saved)
    assert circuit.daily(5, *EVENT).outputs["ratio"] == pytest.approx(1, abs=0.005)
    assert circuit.warnings == []
    circuit.rc_ohm *= factor
    assert circuit.daily(8, *EVENT).warnings == SHIFT


def load(circuit, indicator, new_vs, c_rate=0.5, **more):
    rows = [
        {"value": 2 * new_vs, "soh_percent": 60, "cycles": 4000},
        {"value": new_vs, "soh_percent": 100, "cycles": 0},
    ]
    table = WearTable.from_rows(indicator, rows, c_rate, **more)
    circuit.monitor.tell(WearTableLoaded(indicator, table))


@pytest.mark.parametrize("current_a", [50, 45])
@pytest.mark.parametrize(
    ("indicator", "factor"),
    [(WearIndicator.AREA, 1), (WearIndicator.CORRECTED_AREA, exp(0.0176 * 25))],
)
def test_wear_is_read_from_a_loaded_table(indicator, factor, current_a):
    circuit = Circuit(Relaxation)
    new_vs = factor * closed_form(circuit, 50, 30)
    circuit.rc_ohm *= 1.25
    assert circuit.run((100, current_a), (40, 0)).outputs["wear_soh_percent"] is None
    load(circuit, indicator, new_vs)
    circuit.restart(circuit.monitor.save())
    assert circuit.outputs["wear_soh_percent"] == pytest.approx(90, abs=0.2)
    assert circuit.outputs["wear_cycles"] == pytest.approx(1000, abs=20)
    circuit.monitor.tell(WearTableLoaded(indicator, None))
    assert circuit.outputs["wear_cycles"] is None


@pytest.mark.parametrize(
    "table", [{"c_rate": 1}, {"window_s": 300}, {"new_vs": 1}, {"new_vs": 5}]
)
def test_a_table_says_nothing_of_other_rests(table):
    circuit = Circuit(Relaxation).run(*EVENT)
    load(circuit, WearIndicator.AREA, **{"new_vs": 4} | table)
    assert circuit.outputs["wear_soh_percent"] is None
    assert circuit.outputs["wear_skipped"] == "unlike_table"


def test_temperature_correction():
    outputs = Circuit(Relaxation, fields={"temperature_c": 10}).run(*EVENT).outputs
    assert outputs["corrected_area_vs"] == pytest.approx(
        outputs["area_vs"] * exp(0.176)
    )
    assert (
        Circuit(Relaxation, fields={}).run(*EVENT).outputs["corrected_area_vs"] is None
    )


@pytest.mark.parametrize(
    ("source", "plan", "reason"),
    [
        ({}, [(100, 50)], "no_rest_after_charge"),
        ({}, [(100, -50), (40, 0)], "no_rest_after_charge"),
        ({}, [(10, 50), (40, 0)], "no_rest_after_charge"),
        ({}, [(100, 50), (40, -1)], "no_rest_after_charge"),
        ({}, [(100, 50), (20, 0), (20, -9)], "rest_too_short"),
        ({"poll_s": 300}, [(3000, 50), (3000, 0)], "polled_too_slowly"),
        ({"poll_s": 60}, [(600, 50), (600, 0)], "polled_too_slowly"),
        ({"rc_ohm": 0}, EVENT, "voltage_change_too_small"),
    ],
)
def test_says_why_there_is_no_area(source, plan, reason):
    finding = Circuit(Relaxation, **source).run(*plan).finding
    assert finding.reason == reason
    assert "area_vs" not in finding.outputs


def test_a_gap_ends_the_rest():
    circuit = Circuit(Relaxation).daily(1, (100, 50), (10, 0)).run((60, 0))
    assert circuit.finding.reason == "rest_too_short"


def test_a_rest_after_a_discharge_is_kept_apart():
    outputs = Circuit(Relaxation).run(*EVENT, (100, -25), (40, 0)).outputs
    half = pytest.approx(outputs["area_vs"] / 2, rel=0.01)
    assert outputs["after_discharge"]["area_vs"] == half


@pytest.mark.parametrize("factor", [1.3, 0.7])
def test_a_lasting_shift_either_way_warns_and_clears(factor):
    circuit = Circuit(Relaxation).daily(10, *EVENT)
    circuit.rc_ohm *= factor
    assert circuit.daily(4, *EVENT).outputs["ratio"] == pytest.approx(factor, rel=0.01)
    assert not any(sign.present for sign in circuit.finding.signs)
    assert circuit.daily(3, *EVENT).warnings == SHIFT
    circuit.rc_ohm /= factor
    assert circuit.daily(21, *EVENT).warnings == []


def test_a_stronger_charge_before_the_last_stage_is_no_shift():
    circuit = Circuit(Relaxation, poll_s=10, tau_s=600)
    circuit.daily(10, (1200, 30), (120, 4), (320, 0))
    assert circuit.outputs["ratio"] == pytest.approx(1, abs=0.001)
    assert circuit.daily(8, (1200, 50), (120, 4), (320, 0)).warnings == []


def test_unlike_events_are_not_compared():
    circuit = Circuit(Relaxation).daily(10, *EVENT)
    circuit.rc_ohm *= 2
    assert circuit.daily(8, (100, 20), (40, 0)).warnings == []


@pytest.mark.parametrize(
    ("fields", "years", "warnings"),
    [({"temperature_c": 20}, 0, SHIFT), ({"temperature_c": 20}, 4, []), ({}, 0, [])],
)
def test_ageing_and_unknown_temperature_widen_the_limit(fields, years, warnings):
    circuit = Circuit(Relaxation, fields=fields).daily(10, *EVENT)
    circuit.time += years * 365 * DAY_S
    circuit.rc_ohm *= 1.35 if fields else 1.9
    assert circuit.daily(8, *EVENT).warnings == warnings


@pytest.mark.parametrize(
    ("chemistry", "current_a", "cycles"),
    [("nmc", 100, pytest.approx(300, abs=5)), ("nmc", 50, None), ("lfp", 100, None)],
)
def test_wear_table_holds_only_for_its_own_event(chemistry, current_a, cycles):
    circuit = Circuit(Relaxation, battery(chemistry), ohm=0.005)
    event = ((100, current_a), (40, 0))
    circuit.daily(10, *event).rc_ohm *= 0.610 / 0.498
    assert circuit.daily(1, *event).outputs["wear_cycles"] == cycles


def test_baseline_survives_a_loss_of_the_working_state():
    circuit = Circuit(Relaxation).daily(10, *EVENT)
    circuit.monitor.flush()
    circuit.restart(circuit.monitor.checkpoint())
    circuit.rc_ohm *= 1.1
    assert circuit.daily(1, *EVENT).outputs["ratio"] == pytest.approx(1.1, rel=0.01)


def test_restarts_change_nothing():
    assert (
        Circuit(Relaxation, restarts=True).run(*EVENT).finding
        == Circuit(Relaxation).run(*EVENT).finding
    )
