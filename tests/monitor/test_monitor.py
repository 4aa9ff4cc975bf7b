import json
from math import isfinite

from hypothesis import given, strategies as st
import pytest

from battery_health_cli.simulator.household import Household
from battery_health_cli.texts import english
from custom_components.battery_health.estimators.registry import ESTIMATORS
from custom_components.battery_health.model.chemistry import Chemistry
from custom_components.battery_health.model.events import Day, Slice
from custom_components.battery_health.model.part import NewerStateError, StateError
from custom_components.battery_health.model.reading import Reading, Signal
from custom_components.battery_health.monitor import Monitor
from custom_components.battery_health.presentation.report_json import report_json
from tests.readings import START, battery, recorder, replay, restarting, stages


def restarted(monitor, *, lifetime_only=False):
    state = monitor.checkpoint() if lifetime_only else monitor.save()
    fresh = Monitor(monitor.battery)
    fresh.restore(json.loads(json.dumps(state, allow_nan=False)))
    return fresh


@pytest.fixture(scope="module")
def week():
    home = Household(seed=1)
    readings = list(home.readings(START + 150 * 86400, 7, step_s=120))
    return readings, replay(readings, home.battery.nameplate)


def test_a_restart_at_any_record_changes_nothing(week):
    readings, unbroken = week
    monitor = restarting(readings, lambda: Monitor(unbroken.battery), every=17)
    monitor.flush()
    assert monitor.report() == unbroken.report()
    assert monitor.save() == unbroken.save()


def test_the_checkpoint_holds_the_lifetime_figures(week):
    readings, monitor = week
    restored = restarted(monitor, lifetime_only=True)
    restored.feed(*readings)  # Seen already, so not counted again.
    before, after = (report_json(m.report(), english()) for m in (monitor, restored))
    for key in ("soh_percent", "soh_basis", "ct_value", "charged_ah", "first_reading"):
        assert after[key] == before[key]


def _value(low, high):
    return st.one_of(st.floats(low, high), st.floats(low, high), st.none(), st.floats())


STEPS_S = st.sampled_from([-60, 0, 1, 60, 60, 60, 900, 3600, 86400, 3e7])
VALUES = st.tuples(
    _value(-150, 150), _value(-8e3, 8e3), _value(40, 60), _value(0, 100), _value(0, 60)
)


@given(
    st.sampled_from(Chemistry),
    st.lists(st.tuples(STEPS_S, st.integers(1, 8), VALUES), max_size=40),
)
def test_any_stream_gives_sound_results(chemistry, runs):
    monitor = Monitor(battery(chemistry))
    unbroken = Monitor(monitor.battery)
    time, ct_value, fed = START, 0, 0
    for step_s, repeats, values in runs:
        readings = [Reading(time + step_s * (n + 1), *values) for n in range(repeats)]
        time, fed = readings[-1].time, fed + repeats
        monitor.fold(unbroken.feed(*readings, at_once=True))
        monitor = restarted(monitor)
        report = monitor.report()
        data = report_json(report, english())
        json.dumps(data, allow_nan=False)
        assert not report.failed
        assert (data["ct_value"] or 0) >= ct_value
        ct_value = data["ct_value"] or 0
        if health := report.health:
            assert 0 <= health.low_percent <= health.soh_percent <= health.high_percent
            assert isfinite(health.high_percent)
    assert monitor.report() == unbroken.report()
    monitor.flush()
    totals = monitor.report().totals
    assert totals.readings_used + totals.readings_rejected == fed


@pytest.mark.parametrize("method", ["__init__", "handle", "finding"])
def test_an_estimator_that_raises_is_set_aside(method, caplog):
    def fail(*_):
        raise RuntimeError("broken")

    kind = type("Broken", (recorder(Slice)[0],), {method: fail})
    readings = list(stages((3, -20)))
    report = replay(readings, estimators=[kind, *ESTIMATORS]).report()
    assert report.failed == {"recorder": "RuntimeError: broken"}
    assert report.findings["recorder"].reason == "failed"
    assert report.health == replay(readings).report().health
    assert caplog.text.count("is disabled") == 1


@pytest.mark.parametrize(
    ("declared", "reason"),
    [
        ({"needs": frozenset({Signal.VOLTAGE})}, "needs voltage"),
        ({"chemistries": {Chemistry.GEL}}, "does not apply to this chemistry"),
    ],
)
def test_an_estimator_says_what_it_lacks(declared, reason):
    kind = type("Picky", (recorder()[0],), declared)
    data = report_json(replay(stages((1, -20)), estimators=[kind]).report(), english())
    assert data["estimators"]["recorder"]["reason"] == reason


def test_the_state_of_an_absent_estimator_is_kept():
    kind, _ = recorder(Day)
    saved = replay(stages((1, -20)), estimators=[kind]).save()
    monitor = Monitor(battery())
    monitor.restore(saved)
    assert monitor.save()["recorder"] == saved["recorder"]


@pytest.mark.parametrize(
    ("state", "error"),
    [
        ([], StateError),
        ({}, StateError),
        ({"counting": 3}, StateError),
        ({"counting": {"version": 1, "charged_ah": "many"}}, StateError),
        ({"counting": {"version": 1, "charged_ah": None}}, StateError),
        ({"counting": {"version": 99}}, NewerStateError),
    ],
)
def test_unreadable_state_is_refused(state, error):
    with pytest.raises(error):
        Monitor(battery()).restore(state)
