"""A few weeks of a simulated home, and what it means for two answers to agree."""

from functools import cache
from uuid import uuid4

import pytest

from battery_health_cli.simulator.battery import SimulatedBattery
from battery_health_cli.simulator.household import Household
from custom_components.battery_health.journal import Journal
from custom_components.battery_health.model.reading import Reading
from custom_components.battery_health.model.units import DAY_S
from tests.readings import START, battery, replay

DAYS = 16
END = START + DAYS * DAY_S
VOLTS = {"lfp": 51.2, "nmc": 51.8, "agm": 48.0}
TOTALS = ("charged_ah", "discharged_ah", "charged_kwh", "discharged_kwh")


def nameplate(chemistry="lfp", rated_ah=200.0, **more):
    return battery(chemistry, rated_ah, VOLTS[chemistry], **more)


@cache
def log(chemistry="lfp"):
    """Return a reading for every two minutes of a 200 Ah battery at 83 % SOH."""
    cells = SimulatedBattery(chemistry, 200, VOLTS[chemistry], soh_percent=83)
    use = 0.4 if chemistry == "agm" else 1.1
    home = Household(cells, seasons=0, solar_c_rate=0.7, daily_use=use, ambient_c=22)
    return [Reading(*reading[:6]) for reading in home.readings(START, DAYS, 120)]


def days(first, last, chemistry="lfp"):
    return [r for r in log(chemistry) if first <= (r.time - START) / DAY_S < last]


@cache
def whole(chemistry="lfp"):
    """Return a monitor that has seen the log in one piece. Leave it unchanged."""
    return replay(log(chemistry), nameplate(chemistry))


def new_journal(folder):
    return Journal(folder / uuid4().hex)


def totals(monitor):
    """Return what was counted, with the cycles."""
    report = monitor.report()
    turnover = report.findings["turnover"].outputs
    return {name: getattr(report.totals, name) for name in TOTALS} | {
        name: turnover[name] for name in ("ct_value", "equivalent_full_cycles")
    }


def assert_agree(monitor, expected):
    got, wanted = monitor.report(), expected.report()
    assert totals(monitor) == pytest.approx(totals(expected), rel=0.005)
    assert [a.code for a in got.warnings] == [a.code for a in wanted.warnings]
    assert [note.key for note in got.faults] == [note.key for note in wanted.faults]
    assert got.health.basis is wanted.health.basis
    for name in ("soh_percent", "low_percent", "high_percent"):
        assert getattr(got.health, name) == pytest.approx(
            getattr(wanted.health, name), abs=0.3
        )


def assert_same(monitor, expected):
    assert monitor.report() == expected.report()
    assert monitor.save() == expected.save()
