"""Sensors of an unknown integration, held against each other and their history."""

from itertools import accumulate
from math import cos, pi, sin
from unittest.mock import patch

from homeassistant.components.recorder import get_instance
from homeassistant.util import dt as dt_util
import pytest

from tests.flows.test_discovery import finish, submit
from tests.installer import choose_sensors, filled_in
from tests.other_integrations import add_device, add_integration, set_dashboard
from tests.sensors_home import record_statistics

pytestmark = pytest.mark.usefixtures("integration")

UNITS = {
    "soc": "%",
    "voltage": "V",
    "power": "W",
    "current": "A",
    "charge_power": "W",
    "discharge_power": "W",
    "charge_energy": "kWh",
    "discharge_energy": "kWh",
}
COUNTERS = {"charge_energy": 1, "discharge_energy": 1}


def hourly_course():
    """Return four days of an 8.8 kWh battery that swings between 10 and 90 %."""
    angles = [2 * pi * hour / 24 for hour in range(96)]
    soc = [50 + 40 * sin(x) for x in angles]
    volts = [50 + level / 25 for level in soc]
    watts = [8800 * 0.4 * 2 * pi / 24 * cos(x) for x in angles]
    charge, discharge = ([max(0, way * w) for w in watts] for way in (1, -1))
    return {
        "soc": soc,
        "voltage": volts,
        "power": watts,
        "current": [w / v for w, v in zip(watts, volts, strict=True)],
        "charge_power": charge,
        "discharge_power": discharge,
        "charge_energy": list(accumulate(w / 1000 for w in charge)),
        "discharge_energy": list(accumulate(w / 1000 for w in discharge)),
    }


async def add_recorded(hass, shares, more=None, **courses):
    """Add a battery at rest, whose sensors each saw a share of the true value."""
    shares = {"soc": 1, "voltage": 1} | shares
    sensors = {
        f"Battery {name}": (UNITS[name], {"soc": 50, "voltage": 52}.get(name, 0))
        for name in shares
    }
    add_device(hass, add_integration(hass, "acme"), "X", sensors | (more or {}))
    start = dt_util.utcnow().timestamp() // 3600 * 3600 - 5 * 86400
    for name, share in shares.items():
        course = (hourly_course() | courses)[name]
        values = {start + 3600 * n: share * value for n, value in enumerate(course)}
        await record_statistics(hass, f"x_battery_{name}", values, unit=UNITS[name])


def rated(kwh):
    return {"Battery rated capacity": ("kWh", kwh)}


async def proposed(hass):
    return filled_in(await choose_sensors(hass))


@pytest.mark.parametrize(
    ("shares", "more", "flow"),
    [
        ({"power": 1, "current": 1}, {}, "power"),
        ({"power": 0.92, "current": 1}, {}, "power"),
        ({"power": 0.5, "current": 1}, {}, "current"),
        ({"power": 1, "current": 0.5}, {}, "power"),
        ({"power": 1, "current": 10}, {}, "power"),
        ({"power": 1, "current": 2} | COUNTERS, {}, "power"),
        ({"power": 10, "current": 1} | COUNTERS, {}, "current"),
        ({"power": 2, "current": 1}, rated(10), "current"),
        ({"power": 1, "current": 2}, rated(10), "power"),
    ],
)
async def test_power_is_held_against_voltage_times_current(hass, shares, more, flow):
    await add_recorded(hass, shares, more)
    assert (await proposed(hass))["flow"] == f"sensor.x_battery_{flow}"


async def test_the_dashboards_flow_is_checked_too(hass):
    halves = {"charge_power": 0.5, "discharge_power": 0.5}
    await add_recorded(hass, {"power": 0.5, "current": 1} | halves)
    counters = {"stat_energy_to": "a:b", "stat_energy_from": "a:c"}
    await set_dashboard(hass, counters | {"stat_rate": "sensor.x_battery_power"})
    assert (await proposed(hass))["flow"] == "sensor.x_battery_current"


@pytest.mark.parametrize(
    ("watts", "amps", "apart_s", "flow"),
    [
        (1350, 6.4, 0, "current"),
        (-2700, 6.4, 0, "power"),
        (1350, 6.4, 30, "power"),
        (40, 0.2, 0, "power"),
    ],
)
async def test_without_history_one_poll_is_compared(
    hass, freezer, watts, amps, apart_s, flow
):
    owner = add_integration(hass, "acme")
    add_device(hass, owner, "X", {"Battery power": ("W", watts), "Battery SOC": "%"})
    freezer.tick(apart_s)
    shown = {"Battery current": ("A", amps), "Battery voltage": ("V", 430)}
    add_device(hass, owner, "X", shown)
    assert (await proposed(hass))["flow"] == f"sensor.x_battery_{flow}"


@pytest.mark.parametrize(("idle_w", "field"), [(0, "charge"), (25, "flow")])
async def test_halves_that_never_return_to_zero_give_way(hass, idle_w, field):
    course = hourly_course()
    halves = {
        name: [w or idle_w for w in course[name]]
        for name in ("charge_power", "discharge_power")
    }
    await add_recorded(hass, dict.fromkeys([*halves, "current"], 1), **halves)
    assert (await proposed(hass)).keys() & {"charge", "flow"} == {field}


@pytest.mark.parametrize(
    ("distort", "kept"),
    [
        (lambda hour, kwh: kwh, True),
        (lambda hour, kwh: int(kwh), True),
        (lambda hour, kwh: 2 * kwh, False),
        # After a fall to 900 kWh, Home Assistant adds those as a new meter's.
        (lambda hour, kwh: kwh + 900 * (hour > 50), False),
    ],
    ids=["sound", "whole kWh", "two towers", "fell above zero"],
)
async def test_counters_must_add_up_to_the_flow(hass, distort, kept):
    course = hourly_course()
    sums = {n: [distort(*row) for row in enumerate(course[n])] for n in COUNTERS}
    await add_recorded(hass, {"power": 1} | COUNTERS, **sums)
    assert ("charge_energy" in await proposed(hass)) == kept


@pytest.mark.parametrize(("kwh", "kept"), [(9, True), (4.5, False)])
async def test_a_full_capacity_of_one_module_is_left_out(hass, kwh, kept):
    await add_recorded(hass, {"power": 1}, {"Battery full capacity": ("kWh", kwh)})
    assert ("full_capacity" in await proposed(hass)) == kept


@pytest.mark.parametrize(
    ("sensor", "filled"),
    [
        (("kWh", 10), 10),
        (("kWh", 14), 14),
        (("kWh", 5), None),
        (("kWh", 20), None),
        (("Ah", 200), 200),
        (("Ah", 100), None),
    ],
)
async def test_a_rating_is_proposed_if_the_history_bears_it_out(hass, sensor, filled):
    await add_recorded(hass, {"power": 1}, {"Battery rated capacity": sensor})
    form = await submit(hass, await choose_sensors(hass))
    assert filled_in(form).get("capacity") == filled
    told = "about **8.7 kWh**" in form["description_placeholders"]["filled"]
    assert told == (filled is None)


async def test_the_rating_of_two_towers_is_questioned_beside_the_flow_of_one(hass):
    await add_recorded(hass, {"power": 1, "current": 1})
    form = await submit(hass, await choose_sensors(hass), backfill=False)
    form = await submit(hass, form, capacity=20)
    assert form["errors"] == {"capacity": "rating_not_seen"}
    assert (await submit(hass, form, capacity=10))["type"] == "create_entry"


async def test_the_set_up_survives_the_recorders_shutdown(hass):
    await add_recorded(hass, {"power": 1})
    stopped = RuntimeError("cannot schedule new futures after shutdown")
    recorder = get_instance(hass)
    for patched in ("async_add_executor_job", "get_session"):
        with patch.object(recorder, patched, side_effect=stopped):
            form = await choose_sensors(hass)
            assert filled_in(form)["flow"] == "sensor.x_battery_power"
            assert (await submit(hass, form))["step_id"] == "battery"
    with patch.object(recorder, "async_add_executor_job", side_effect=stopped):
        result = await finish(hass, await choose_sensors(hass), capacity=10)
    assert result["type"] == "create_entry"
