from itertools import pairwise

import pytest

from battery_health_cli.simulator.battery import SimulatedBattery
from battery_health_cli.simulator.battery_bms import Sensors
from battery_health_cli.simulator.household import Household
from custom_components.battery_health.model.chemistry import LEAD_ACID, Chemistry
from custom_components.battery_health.model.units import DAY_S, YEAR_S
from tests.readings import START

SUMMER = START + 170 * DAY_S
EXACT = Sensors(
    current_noise_a=0, current_step_a=0, voltage_noise_v=0, voltage_step_v=0
)


def bench(chemistry=Chemistry.LFP, ambient_c=25, **battery):
    battery = SimulatedBattery(
        chemistry, 100, 48, fade_percent_per_year=0, temperature_c=ambient_c, **battery
    )
    home = Household(battery, ambient_c=ambient_c, seasons=0, sensors=EXACT)
    home.command_a = 0
    home.step(START)
    return home


def drive(home, current_a, hours, step_s=60):
    home.command_a = current_a
    return list(home.readings(home.time + step_s, hours / 24, step_s))


def capacity_ah(home, current_a=5):
    drive(home, 20, 24)
    return -sum(r.current_a for r in drive(home, -current_a, 105 / current_a)) / 60


@pytest.mark.parametrize("chemistry", Chemistry)
def test_true_soh_is_what_a_slow_discharge_gives(chemistry):
    assert capacity_ah(bench(chemistry, soh_percent=85)) == pytest.approx(85, abs=1.5)


@pytest.mark.parametrize("chemistry", Chemistry)
def test_a_charge_tapers_at_its_voltage_limit(chemistry):
    home = bench(chemistry, soc=0.3)
    limit_v = home.battery.model.charge_v * home.battery.cells
    readings = drive(home, 20, 12, step_s=10)
    taper = [r.current_a for r in readings if r.voltage_v > limit_v - 0.005]
    assert max(r.voltage_v for r in readings) <= limit_v
    assert taper == pytest.approx(sorted(taper, reverse=True), abs=0.01)
    assert taper[-1] < 2
    assert readings[-1].soc_percent == 100
    assert (readings[-1].current_a > 0) == (chemistry in LEAD_ACID)


def test_lead_acid_loses_charge_to_gassing_and_capacity_to_rate():
    home = bench(Chemistry.AGM, soc=0.5)
    charged_ah = sum(r.current_a for r in drive(home, 20, 12)) / 60
    assert 1.03 < charged_ah / 52 < 1.15
    assert 80 < capacity_ah(home, 20) < 92


def test_voltage_relaxes_to_a_branch_of_its_own():
    rested_v = []
    for soc, current_a in ((0.4, 20), (0.6, -20)):
        home = bench(soc=soc)
        drive(home, current_a, 0.5)
        rest = [r.voltage_v * current_a for r in drive(home, 0, 3)]
        assert all(a > b for a, b in pairwise(rest[:60]))
        rested_v.append(home.battery.voltage_v / home.battery.cells)
    assert rested_v[0] - rested_v[1] == pytest.approx(0.02, abs=0.002)


@pytest.mark.parametrize(
    ("knobs", "milliohm"),
    [
        ({}, 15),
        ({"extra_resistance_ohm": 0.03}, 45),
        ({"soh_percent": 80}, 21),
        ({"ambient_c": 5}, 27.4),
    ],
)
def test_a_load_step_shows_the_resistance(knobs, milliohm):
    home = bench(**knobs)
    before_v = home.battery.voltage_v
    (after,) = drive(home, -50, 1 / 3600, step_s=1)
    assert (before_v - after.voltage_v) / 50e-3 == pytest.approx(milliohm, rel=0.03)
    assert home.battery.resistance_ohm * 1000 == pytest.approx(milliohm, rel=0.01)


def test_a_lost_module_takes_capacity_and_adds_resistance():
    home = bench()
    home.battery.lose_module(0.25)
    assert capacity_ah(home) == pytest.approx(75, abs=1)
    assert home.battery.resistance_ohm == pytest.approx(0.02, rel=0.01)


def test_imbalance_shows_near_empty():
    readings = drive(bench(imbalance_percent=4), -20, 4)
    spreads_v = [r.cell_max_v - r.cell_min_v for r in readings]
    assert spreads_v[10] < 0.005
    assert max(spreads_v) > 0.2


def test_the_bms_hides_wear():
    home = bench(soh_percent=70)
    drive(home, 20, 6)
    last = drive(home, -10, 3.5)[-1]
    assert home.battery.soc == pytest.approx(0.5, abs=0.01)
    assert (last.soc_percent, last.soh_reported_percent) == (65, 100)


def test_capacity_fades_at_the_given_rate():
    home = Household(SimulatedBattery(soh_percent=90, fade_percent_per_year=12))
    home.step(START)
    home.step(START + YEAR_S / 12)
    assert home.battery.soh_percent == pytest.approx(89)


@pytest.mark.parametrize("chemistry", [Chemistry.LFP, Chemistry.AGM])
@pytest.mark.parametrize("step_s", [5, 3600])
def test_the_poll_interval_does_not_change_the_home(chemistry, step_s):
    def discharged_kwh(step_s):
        home = Household(SimulatedBattery(chemistry, 200, 48))
        list(home.readings(SUMMER, 2, step_s))
        return home.step(SUMMER + 2 * DAY_S).discharged_kwh

    assert discharged_kwh(step_s) == pytest.approx(discharged_kwh(60), rel=0.03)


def test_the_home_cycles_between_full_and_its_reserve():
    readings = list(Household(reserve_percent=40, daily_use=1.5).readings(SUMMER, 5))
    socs = [r.soc_percent for r in readings]
    assert (min(socs), max(socs)) == (40, 100)
    counted_kwh = sum(r.power_w for r in readings if r.power_w > 0) / 60e3
    assert readings[-1].charged_kwh == pytest.approx(counted_kwh, rel=0.01)


def test_the_seed_fixes_everything():
    def day(seed):
        return list(Household(seed=seed).readings(SUMMER, 1, 600))

    assert day(1) == day(1) != day(2)
