import re

import pytest

from battery_health_cli.simulator.battery import SimulatedBattery
from battery_health_cli.simulator.household import Household
from battery_health_cli.texts import english
from custom_components.battery_health.checks.plans import Check
from custom_components.battery_health.checks.run import CheckRun
from custom_components.battery_health.checks.verdict import verdict
from custom_components.battery_health.monitor import Monitor
from tests.readings import START

VOLTS = {"lfp": 51.2, "nmc": 51.8, "lto": 50.6, "agm": 48, "gel": 48, "flooded": 48}


def checked(check, chemistry, step_s, reserve=0.0, **arguments):
    """Return the verdict on a simulated battery at 85 % that does as it is asked."""
    cells = SimulatedBattery(chemistry, 200, VOLTS[chemistry], soh_percent=85, soc=0.5)
    home, time = Household(cells, ambient_c=25, seasons=0), START
    run = CheckRun(Check(check), cells.nameplate, time)
    monitor = Monitor(cells.nameplate, **arguments)
    while not (run.done or run.fault):
        home.command_a = 200 * run.stage.target_c_rate if cells.soc > reserve else 0
        monitor.feed(reading := home.step(time := time + step_s), at_once=True)
        run.follow([reading], time)
    assert run.done
    if check == "capacity" and not reserve:
        monitor.feed(home.step(time + step_s), at_once=True)
        assert monitor.report().output("service_record", "capacity_test")["empty"]
    return verdict(run, monitor.report())


@pytest.mark.parametrize("chemistry", VOLTS)
def test_a_quick_check_feeds_all_three_methods(chemistry):
    usable, note = checked("quick", chemistry, 1)
    assert (usable, note.key) == (True, "complete")
    assert re.search(r"resistance is \d+(\.\d)? mΩ", note.text(english()))


def test_a_quick_check_that_feeds_none_is_unusable():
    usable, note = checked("quick", "lfp", 10, estimators=())
    assert (usable, note.key) == (False, "no_result")


@pytest.mark.parametrize("chemistry", VOLTS)
def test_a_capacity_test_measures(chemistry):
    usable, note = checked("capacity", chemistry, 60)
    assert (usable, note.key) == (True, "measured")
    assert note.values["soh"] == pytest.approx(85, abs=2)


@pytest.mark.parametrize(
    ("reserve", "expected"), [(0.1, (True, "fitted")), (0.49, (False, "not_measured"))]
)
def test_a_capacity_test_that_stops_at_a_reserve(reserve, expected):
    usable, note = checked("capacity", "lfp", 60, reserve)
    assert (usable, note.key) == expected
