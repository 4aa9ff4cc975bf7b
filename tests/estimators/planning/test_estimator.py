"""The figures that an energy manager plans with, on simulated batteries."""

import pytest

from battery_health_cli.simulator.battery_bms import Sensors
from custom_components.battery_health.assessment.planning import planning_figures
from custom_components.battery_health.model.planning import PlanStep
from custom_components.battery_health.presentation.planning import planning_json
from custom_components.battery_health.presentation.texts import load_texts
from tests.estimators.planning.site import Site, with_inverter

PRICE = {"planning": {"price": 4000}}


def power_only(reading):
    return reading._replace(current_a=None, voltage_v=None)


def true_percent(site):
    """Return the simulator's round trip, from one full charge to another."""
    return 100 * site.wh_out / site.wh_in


def from_full_to_full(site, days, seen=lambda reading: reading):
    def fill():
        site.home.command_a = 20
        site.live(0.75, seen)
        site.home.command_a = None

    fill()
    site.wh_in = site.wh_out = 0
    planning = site.live(days, seen).planning
    fill()
    return planning


def test_nothing_is_given_until_it_is_known():
    planning = Site(options=PRICE).live(0.3).planning
    assert set(planning_json(planning, load_texts("en")).values()) == {None}


def test_a_blind_bms_is_empty_above_its_reserve():
    site = Site(soh=75, daily_use=1.4, reserve_percent=20)
    report = site.live(20)

    planning = report.planning
    assert planning.soc_span_kwh == pytest.approx(200 * 52 / 1000, rel=0.02)
    assert planning.empty_at_soc_percent == pytest.approx(25, abs=2)
    assert planning.usable_now_kwh == pytest.approx(0.75 * 200 * 52 / 1000, rel=0.03)
    reserve = planning_json(planning, load_texts("en"))["reserve"]
    assert reserve["needed_percent"] == pytest.approx(45, abs=2)
    assert "reserve of 20 % holds nothing" in reserve["message"]

    later = site.live(5).planning
    assert later.soc_span_kwh == pytest.approx(planning.soc_span_kwh, rel=0.005)


def test_a_sound_battery_needs_no_other_reserve():
    report = Site(soh=100, daily_use=1.4).live(20)
    assert report.planning.empty_at_soc_percent < 3
    assert report.planning.reserve is None


def test_a_battery_that_is_poorly_measured_has_a_span_but_no_empty():
    planning = Site(soh=100, reserve_percent=50).live(12).planning
    assert planning.soc_span_kwh == pytest.approx(200 * 52.5 / 1000, rel=0.02)
    assert (planning.empty_at_soc_percent, planning.reserve) == (None, None)


def test_throttling_is_less_usable_energy_and_no_wear():
    site = Site(soh=100, daily_use=1.4)
    before = site.live(16)

    def throttled(reading):
        """The maker hides the lowest 30 %, and spreads the SOC over the rest."""
        soc = max(0, (site.home.bms.soc_percent - 30) / 0.7)
        return reading._replace(soc_percent=round(soc))

    site.home.reserve_percent = 37
    after = site.live(16, throttled)
    usable = before.planning.usable_now_kwh
    assert after.planning.usable_now_kwh == pytest.approx(0.7 * usable, rel=0.04)
    assert after.health.soh_percent == pytest.approx(before.health.soh_percent, abs=2)
    assert after.health.low_percent < 100 < after.health.high_percent
    assert not after.warnings


@pytest.mark.parametrize(
    ("chemistry", "home"),
    [
        ("lfp", {}),
        ("lfp", {"solar_c_rate": 0.15}),
        ("lfp", {"sensors": Sensors(current_offset_a=0.8)}),
        ("nmc", {"reserve_percent": 50}),
        ("lto", {}),
        ("agm", {"daily_use": 0.5, "solar_c_rate": 0.3}),
    ],
)
def test_efficiency_is_the_simulators_and_is_not_passed_as_the_systems(chemistry, home):
    site = Site(chemistry, **home)
    planning = from_full_to_full(site, 20)

    assert planning.battery_efficiency_percent == pytest.approx(
        true_percent(site), abs=1.5
    )
    assert planning.efficiency_includes_inverter is False
    assert planning.system_efficiency_percent is None


@pytest.mark.parametrize("ac_side", [False, True])
def test_a_power_alone_is_the_systems_only_if_known_to_be_ac(ac_side):
    site = Site(nameplate={"ac_side": ac_side}, solar_c_rate=0.15)
    planning = from_full_to_full(site, 35, power_only)

    measured = planning.round_trip_efficiency_percent
    assert measured == pytest.approx(true_percent(site), abs=1.5)
    assert planning.battery_efficiency_percent is None
    assert planning.system_efficiency_percent == (measured if ac_side else None)


@pytest.mark.parametrize("sign", [1, -1])
def test_a_sensor_of_the_ac_side_gives_both_efficiencies_and_the_standby_loss(sign):
    site = Site()
    planning = from_full_to_full(site, 15, with_inverter(sign))

    both_ways = true_percent(site) * 0.95 * 0.94
    assert planning.system_efficiency_percent == pytest.approx(both_ways, abs=1)
    assert planning.battery_efficiency_percent > both_ways + 8
    assert planning.standby_loss_w == pytest.approx(30, abs=3)


@pytest.mark.parametrize(
    "seen",
    [with_inverter(solar_w=400), lambda each: each._replace(ac_power_w=each.power_w)],
    ids=["also sees solar power", "is on the DC side"],
)
def test_an_ac_sensor_that_is_not_the_inverters_gives_nothing(seen):
    planning = Site().live(15, seen).planning
    assert planning.battery_efficiency_percent
    assert (planning.system_efficiency_percent, planning.standby_loss_w) == (None, None)


@pytest.mark.parametrize("chemistry", ["lfp", "nmc"])
def test_the_wear_cost_is_that_of_one_more_cycle(chemistry):
    report = Site(chemistry, options=PRICE, daily_use=1.4).live(20)
    wear, battery = report.planning.wear, report.battery

    cycled = wear.of_plan([PlanStep(6, 1, 0.1, -0.9), PlanStep(6, 0.1, 1, 0.9)])
    idle = wear.of_plan([PlanStep(12, 0.55, 0.55, 0)])
    assert idle.cycling == 0 < idle.holding
    assert cycled.holding == pytest.approx(idle.holding, rel=0.01)
    halves = [PlanStep(3, 1, 0.55, -0.45), PlanStep(3, 0.55, 0.1, -0.45)]
    paused = wear.of_plan([halves[0], PlanStep(1, 0.55, 0.55, 0), halves[1]])
    assert paused.cycling == pytest.approx(cycled.cycling / 2, rel=0.01)
    points = 100 - battery.cell.end_of_life_percent
    cost = 4000 * cycled.cycling / points / (0.9 * battery.rated_kwh)
    assert report.planning.wear_cost_per_kwh == pytest.approx(cost, rel=0.01)


def test_the_cost_follows_the_measured_fade_within_limits():
    report = Site().live(8)
    assert report.planning.wear_cost_per_kwh is None  # There is no price.
    usual, twice, extreme = (
        planning_figures(report, PRICE, pace).wear_cost_per_kwh for pace in (1, 2, 50)
    )
    assert (twice, extreme) == pytest.approx((2 * usual, 3 * usual))
