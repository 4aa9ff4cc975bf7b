from dataclasses import replace

import pytest

from battery_health_cli.texts import english
from custom_components.battery_health.model.finding import Finding, Note
from custom_components.battery_health.model.health import Basis, Health
from custom_components.battery_health.model.planning import PlanningFigures, Reserve
from custom_components.battery_health.model.units import DAY_S
from custom_components.battery_health.model.warning import RULES, Alert, Status
from custom_components.battery_health.presentation.headline import headline
from custom_components.battery_health.presentation.report_json import report_json
from tests.readings import START, battery, replay, stages

TEXTS = english()
SOUND = replace(
    replay(stages((200, 0), step_s=1800)).report(),
    health=Health(START, 94.6, 91.2, 97.9, Basis.MEASURED),
    status=Status.GOOD,
    measured_at=START - DAY_S,
    recoverable_percent=0.4,
    findings={"capacity": Finding(hints=(Note("capacity_test"),))},
)


def said(**changes):
    return headline(replace(SOUND, **changes), TEXTS, START)


def alerts(*codes, variant=None):
    return [Alert(code=code, raised_at=START, variant=variant) for code in codes]


def test_it_says_how_the_battery_is_how_sure_and_what_to_do():
    assert said() == (
        "The battery is in good health, with about 95 % of its rated capacity. "
        "This was measured, and the true figure is likely 91 to 98 %. "
        "There is nothing to do."
    )


def test_a_fault_leaves_no_figure():
    text = said(faults=[Note("cell_count")])
    assert text.startswith("The set-up needs checking")
    assert "95" not in text


@pytest.mark.parametrize("now", [None, START + 8 * DAY_S])
def test_a_figure_that_may_be_old_is_dated(now):
    assert headline(SOUND, TEXTS, now).startswith("As of 2026-01-01: The battery")


def test_an_old_measurement_is_dated_though_readings_are_new():
    assert "dates from 2025-01-01" in said(measured_at=START - 365 * DAY_S)


def test_the_gravest_warning_decides_what_to_do():
    warnings = alerts("turnover_limit", "capacity_low", "resistance_high")
    assert said(warnings=warnings).endswith("plan a replacement.")
    assert "Stop using" in said(warnings=alerts("voltage_dip", variant="stop"))
    assert "plugin acme.wear" in said(warnings=alerts("acme.wear"))


@pytest.mark.parametrize("code", RULES)
def test_every_warning_has_something_to_do(code):
    assert "See the warning" not in said(warnings=alerts(code))


def test_while_learning_it_says_what_would_settle_it():
    assert "capacity test, from full" in said(status=Status.LEARNING)
    assert "few weeks" in said(status=Status.LEARNING, findings={})


def test_what_balancing_would_bring_back_is_named():
    assert "bring back about 9 points. Keep it full" in said(recoverable_percent=8.7)


def test_a_typed_figure_is_not_called_measured():
    monitor = replay(stages((48, 0)), battery(known_soh_percent=90))
    assert "typed in" in report_json(monitor.report(), TEXTS)["summary"]
    monitor = replay(stages((48, 0)))
    assert "age and use" in report_json(monitor.report(), TEXTS)["summary"]
    monitor.fusion.add_test(monitor.last_time, 90)
    monitor.assess()
    assert "typed in" in report_json(monitor.report(), TEXTS)["summary"]


def test_a_reserve_that_falls_short_is_something_to_do():
    text = said(planning=PlanningFigures(reserve=Reserve(25, 50, 75)))
    assert text.endswith("check its backup reserve.")
