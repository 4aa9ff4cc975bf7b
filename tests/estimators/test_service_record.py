import pytest

from battery_health_cli.texts import english
from custom_components.battery_health.model.reading import Reading
from custom_components.battery_health.report_page.render import render
from tests.readings import START, replay


def cycle(*discharge, temperature_c=24.0):
    """Return a charge to full, a rest, stages of (hours, amperes) and another rest."""
    soc, time, readings = 50.0, START, []
    for hours, current_a in ((2, 25), (0.5, 0), *discharge, (0.5, 0)):
        for _ in range(round(60 * hours)):
            volts = 48 + 0.06 * soc + 0.02 * current_a
            readings.append(Reading(time, current_a, None, volts, soc, temperature_c))
            soc, time = min(100, max(0, soc + current_a / 60)), time + 60
    return replay(readings)


def record(monitor):
    return monitor.report().findings["service_record"].outputs


def test_a_steady_discharge_from_full_is_a_capacity_test():
    monitor = cycle((4.9, -20))
    test = record(monitor)["capacity_test"]
    assert test["empty"]
    assert test["ah"] == pytest.approx(98, abs=0.5)
    assert test["kwh"] == pytest.approx(98 * 50.66 / 1000, rel=0.01)
    assert test["c_rate"] == pytest.approx(0.2, abs=0.005)
    assert (test["lowest_c"], test["highest_c"]) == (24, 24)
    assert test["end_v"] == pytest.approx(47.7, abs=0.3)
    assert test["trace"][-1] == pytest.approx((test["kwh"], test["end_v"]), abs=0.01)
    assert "from full to empty, as the guided" in render("Shed", monitor, english())


@pytest.mark.parametrize(
    "discharge",
    [
        [(2, -20)],
        [(2, -40), (2, -9)],
        [(19.6, -5)],
        [(2.4, -20), (3, 0), (2.5, -20)],
        [(2, -20), (0.2, 20), (3, -20)],
    ],
    ids=["shallow", "unsteady", "slow", "paused", "recharged"],
)
def test_everyday_discharges_are_no_test(discharge):
    assert record(cycle(*discharge))["capacity_test"] is None


def test_it_counts_the_conditions_of_use():
    found = record(cycle((4.9, -20), temperature_c=-3.0))
    assert (found["lowest_c"], found["deep_discharges"]) == (-3, 1)
    assert found["hours"] == pytest.approx([0, 7.9, 0, 0, 0, 0, 0, 0], abs=0.1)
    assert found["charging_hours"][1] == pytest.approx(2, abs=0.1)
    assert found["peak_charge_c_rate"] == pytest.approx(0.25)
