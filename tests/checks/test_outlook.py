import pytest

from battery_health_cli.simulator.battery import SimulatedBattery
from battery_health_cli.simulator.household import Household
from battery_health_cli.texts import english
from custom_components.battery_health.checks.outlook import QUICK_METHODS, CheckOutlook
from custom_components.battery_health.checks.plans import Check
from custom_components.battery_health.checks.run import CheckRun
from custom_components.battery_health.model.reading import Reading
from custom_components.battery_health.monitor import Monitor
from tests.readings import START, battery


@pytest.mark.parametrize(
    ("chemistry", "volts", "decimals", "poll_s"),
    [
        ("lfp", 51.2, 1, 1),
        ("lfp", 51.2, 2, 10),
        ("lfp", 409.6, 1, 1),
        ("lfp", 12.8, 1, 1),
        ("lto", 50.6, 2, 1),
        ("gel", 24, 1, 1),
    ],
)
def test_it_foretells_what_a_check_gives(chemistry, volts, decimals, poll_s):
    cells = SimulatedBattery(chemistry, 200, volts, soh_percent=95, soc=0.5)
    home, time = Household(cells, ambient_c=25, seasons=0), START
    run, monitor = (
        CheckRun(Check.QUICK, cells.nameplate, time),
        Monitor(cells.nameplate),
    )
    outlook = CheckOutlook(cells.nameplate, None)
    while not (run.done or run.fault):
        home.command_a = 200 * run.stage.target_c_rate
        reading = home.step(time := time + poll_s)
        reading = reading._replace(voltage_v=round(reading.voltage_v, decimals))
        monitor.feed(reading, at_once=True)  # As the coordinator does during a check.
        run.follow([reading], time)
        outlook.follow([reading])
    report = monitor.report()
    missed = {key for key in QUICK_METHODS if not report.output(key, "measured_at")}
    assert outlook.obstacles().keys() == missed


def test_one_round_voltage_says_nothing_until_it_stays_under_load():
    outlook = CheckOutlook(battery(), 1)
    outlook.follow(Reading(START + 10 * n, 0, voltage_v=52.0) for n in range(30))
    assert outlook.text(english()) is None
    outlook.follow(Reading(START + 300 + n, -20, voltage_v=52.0) for n in range(3))
    assert "only for: Resistance. Relaxation, Grade:" in outlook.text(english())
