from dataclasses import replace
from types import SimpleNamespace

import pytest

from battery_health_cli.texts import english
from custom_components.battery_health.model.bank import Bank
from custom_components.battery_health.model.curves import RestedCurve, RestedCurves
from custom_components.battery_health.model.finding import Finding, Note, Output
from custom_components.battery_health.model.health import Basis, Health
from custom_components.battery_health.model.report import Point
from custom_components.battery_health.model.units import DAY_S
from custom_components.battery_health.presentation import figures
from tests.readings import START, battery, replay, stages

REPORT = replay(stages((2, -10), cells_v=(3.3,) * 4)).report()


@pytest.mark.parametrize(
    ("installed", "measured", "shown"),
    [(None, 99, [99]), (START, 70, [70]), (START, 98, [100, 100, 98])],
)
def test_the_chart_has_no_cliff_from_a_guess(installed, measured, shown):
    guess = Point(START, 100, 60, 100, Basis.MODELLED, 0)
    found = Point(START, measured, measured - 3, measured + 3, Basis.MEASURED, 0)
    report = replace(REPORT, battery=battery(installed=installed))
    points = figures.charted(report, [guess, guess, found])
    assert [point.soh_percent for point in points] == shown


def test_the_first_days_do_not_show_a_fall_that_never_happened():
    days = [(0, 94, Basis.SOC), (2, 84, Basis.MEASURED), (8, 83, Basis.MEASURED)]
    history = [
        Point(START + day * DAY_S, soh, soh - 3, soh + 3, basis, None)
        for day, soh, basis in days
    ]
    assert [p.soh_percent for p in figures.charted(REPORT, history)] == [84, 83]


@pytest.mark.parametrize(
    ("soh", "recoverable", "weak_cell", "split"),
    [
        (83.4, 9.6, 0, (7, 10, 0)),
        (90, 0.7, 0, (10, 0, 0)),
        (91, 11, 0, (0, 11, 0)),
        (75, 0, 18, (7, 0, 18)),
        (101, 1, 0, None),
    ],
)
def test_the_split_agrees_with_the_health_and_the_headline(
    soh, recoverable, weak_cell, split
):
    health = Health(START, soh, soh - 3, soh + 3, Basis.MEASURED)
    findings = {"balance": Finding(bank=Bank(weak_cell_percent=weak_cell))}
    report = replace(
        REPORT, health=health, recoverable_percent=recoverable, findings=findings
    )
    assert figures.loss_split(report) == split
    doubted = replace(report, faults=(Note("capacity_unconfirmed"),))
    assert figures.loss_split(doubted) is None


def test_a_voltage_curve_never_rises():
    hooked = RestedCurve(START, ((0, 3.3), (90, 3.08), (93, 3.1)), ((96, 2.9),))
    first, latest = figures.voltage_curves(RestedCurves(None, hooked))
    assert first is None
    assert latest == (START, ((0, 3.3), (90, 3.08), (93, 3.08)), ((96, 2.9),))


def test_a_plugins_results_show_no_keys():
    output = Output("hours", "h", sensor_key="acme.long_run.hours", name="Longest run")
    plugin = SimpleNamespace(details=(), key="acme.long_run", outputs=(output,))
    report = replace(REPORT, findings={plugin.key: Finding(outputs={"hours": 3.14})})
    (result,) = figures.method_results(report, [plugin], english())
    assert result.name == "Long run (plugin)"
    assert result.figures == [("Longest run", 3.1, "h", 1, None)]
