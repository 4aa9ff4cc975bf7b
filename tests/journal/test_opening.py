"""State that has no records goes on as a journal's opening entry."""

from dataclasses import replace
import json

import pytest

from custom_components.battery_health.estimators.grading.estimator import Grading
from custom_components.battery_health.estimators.relaxation import Relaxation
from custom_components.battery_health.estimators.resistance.estimator import Resistance
from custom_components.battery_health.model.part import StateError
from custom_components.battery_health.model.statements import CapacityTest, Replaced
from custom_components.battery_health.model.units import DAY_S
from custom_components.battery_health.monitor import Monitor
from custom_components.battery_health.monitor.opening import opening_statements
from tests.circuit import Circuit
from tests.journal.household import DAYS, END, days, nameplate, totals, whole
from tests.readings import START, add_log, battery, folded, replay

OF = nameplate()
CHECK = ((30, 50), (80, 20), (40, 0), *[(180, -30), (180, 0)] * 4)


def open_with(journal, monitor, kept="save"):
    saved = json.loads(json.dumps(getattr(monitor, kept)()))
    journal.state(*opening_statements(saved, monitor.battery))


def soh(monitor):
    return monitor.report().health.soh_percent


@pytest.mark.parametrize("kept", ["save", "checkpoint"])
def test_it_alone_shows_what_was_shown(journal, kept):
    open_with(journal, whole(), kept)
    monitor = folded(journal, OF)
    assert totals(monitor) == pytest.approx(totals(whole()))
    assert soh(monitor) == pytest.approx(soh(whole()), abs=0.3)
    assert monitor.observed() == whole().observed()
    assert (monitor.report().warnings, monitor.report().faults) == ((), ())
    if kept == "save":
        assert monitor.history()[:-1] == whole().history()[:-1]


@pytest.mark.parametrize(
    "spans",
    [
        [(0, 4), (10, DAYS)],
        [(0, 7), (10, DAYS)],
        [(0, 4), (7, DAYS)],
        [(0, 4), (5, 6), (10, DAYS)],
        [(0, DAYS)],
    ],
    ids=["older and later", "over its start", "over its end", "within", "all"],
)
def test_no_time_is_counted_twice(journal, spans):
    open_with(journal, replay(days(4, 10), OF))
    for span in spans:
        add_log(journal, days(*span), OF)
    monitor = folded(journal, OF)
    assert totals(monitor) == pytest.approx(totals(whole()), rel=0.005)
    assert monitor.report().totals.first_reading == START
    assert monitor.report().totals.readings_used == pytest.approx(720 * DAYS, abs=10)
    assert {point.time // DAY_S for point in monitor.history()} >= {
        START // DAY_S + day for day in range(DAYS)
    }
    assert monitor.report().warnings == ()


def test_an_import_fills_its_gap(journal):
    open_with(journal, replay(days(0, 4) + days(10, DAYS), OF))
    add_log(journal, days(2, 12), OF)
    monitor = folded(journal, OF)
    assert totals(monitor) == pytest.approx(totals(whole()), rel=0.005)
    assert len(monitor.observed()) == 1


@pytest.mark.parametrize("typed_ah", [180.0, 220.0])
def test_it_follows_a_corrected_rating(journal, typed_ah):
    wrong = replay(days(0, DAYS), nameplate(rated_ah=typed_ah))
    open_with(journal, wrong)
    monitor = folded(journal, OF)
    got, wanted = totals(monitor), totals(whole())
    assert got.pop("ct_value") == pytest.approx(wanted.pop("ct_value"), rel=0.03)
    assert got == pytest.approx(wanted, rel=0.001)
    assert soh(monitor) == pytest.approx(soh(whole()), abs=1)


@pytest.mark.parametrize(
    ("estimator", "key", "sound"),
    [
        (Relaxation, "ratio", 1),
        (Grading, "drop_percent", 100),
        (Resistance, "level_percent", 0),
    ],
)
@pytest.mark.parametrize("typed_ah", [100, 97, 64])
def test_baselines_go_on_under_a_corrected_rating(
    journal, estimator, key, sound, typed_ah
):
    circuit = Circuit(estimator, battery(rated_ah=typed_ah)).daily(10, *CHECK)
    circuit.monitor.flush()
    open_with(journal, circuit.monitor)
    circuit.monitor = folded(journal, battery(), None, [estimator])
    assert circuit.daily(1, *CHECK).outputs[key] == pytest.approx(
        sound, abs=0.005 if sound == 1 else 0.5
    )


def test_a_corrected_count_of_cells_is_no_fall_of_voltage(journal):
    rest = ((600, -10), (6.6 * 3600, 0))
    of = battery("nmc", nominal_voltage_v=48.1)
    circuit = Circuit(Resistance, of, poll_s=300, open_v=53.0, rc_ohm=0).daily(4, *rest)
    circuit.monitor.flush()
    open_with(journal, circuit.monitor)
    right = replace(of, nominal_voltage_v=51.8)
    circuit.monitor = folded(journal, right, None, [Resistance])
    assert circuit.daily(8, *rest).outputs["ocv_fall_mv"] == 0


def test_its_capacity_tests_become_statements():
    test = CapacityTest(START + DAY_S, capacity_ah=170)
    monitor = replay(days(0, 2), OF, statements=[test])
    found, _ = opening_statements(monitor.save(), OF)
    assert (found.time, found.capacity_ah) == (test.time, pytest.approx(170))


def test_a_test_that_is_withdrawn_takes_its_figure_along(journal):
    monitor = replay(days(0, DAYS), OF)
    monitor.fusion.add_test(END, 49)
    monitor.assess()
    open_with(journal, monitor)
    assert soh(folded(journal, OF)) == pytest.approx(49, abs=1)
    statements = journal.statements()
    journal.state(
        withdraw=[k for k, s in statements.items() if type(s) is CapacityTest]
    )
    assert soh(folded(journal, OF)) > 80


def test_it_belongs_to_the_battery_of_its_time(journal):
    open_with(journal, whole())
    journal.state(Replaced(END + DAY_S, {}))
    assert folded(journal, OF).report().totals.discharged_kwh == 0


def test_a_battery_that_has_seen_nothing_needs_none():
    assert opening_statements(Monitor(OF).save(), OF) == []


@pytest.mark.parametrize("saved", [{}, [], {"counting": 3}, {"counting": {}}])
def test_unreadable_state_is_refused(saved):
    with pytest.raises(StateError):
        opening_statements(saved, OF)
