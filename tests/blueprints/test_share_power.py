from datetime import timedelta
from unittest.mock import patch

from homeassistant.components.input_number import InputNumber
from homeassistant.exceptions import HomeAssistantError
from homeassistant.setup import async_setup_component
from homeassistant.util import dt as dt_util
import pytest
from pytest_homeassistant_custom_component.common import (
    async_capture_events,
    async_fire_time_changed,
)

from tests.home import add_battery, call
from tests.notifications.common import run

CONTROLS = {
    "old": {"min": -2000, "max": 2000, "unit_of_measurement": "W", "initial": 0},
    "new": {"min": -3, "max": 3, "unit_of_measurement": "kW", "initial": 0},
}


@pytest.fixture
async def share(use_blueprint, hass):
    """Return a function that sets sensors and returns each battery's power."""
    assert await async_setup_component(hass, "input_number", {"input_number": CONTROLS})
    hass.states.async_set("sensor.old_priority", "2")
    hass.states.async_set("sensor.new_priority", "1")
    hass.states.async_set("sensor.new_soc", "50")
    batteries = [
        {"priority": f"sensor.{name}_priority", "control": f"input_number.{name}"}
        for name in CONTROLS
    ]
    batteries[1] |= {"soc": "sensor.new_soc", "check_step": "sensor.new_step"}
    await use_blueprint("share_power", demand="sensor.demand", batteries=batteries)

    async def share(demand, unit="W", **sensors):
        for name, state in sensors.items():
            hass.states.async_set(f"sensor.{name}", state)
        hass.states.async_set("sensor.demand", demand, {"unit_of_measurement": unit})
        await hass.async_block_till_done()
        return tuple(
            float(hass.states.get(f"input_number.{n}").state) for n in CONTROLS
        )

    return share


@pytest.mark.parametrize(
    ("demand", "more", "expected"),
    [
        (1000, {}, (0, 1)),
        (4000, {}, (1000, 3)),
        (4, {"unit": "kW"}, (1000, 3)),
        (9000, {}, (2000, 3)),
        (-3500, {}, (-500, -3)),
        ("unavailable", {}, (0, 0)),
        (1000, {"new_priority": "unavailable"}, (1000, 0)),
        (1000, {"new_soc": 10}, (1000, 0)),
        (-1000, {"new_soc": 10}, (0, -1)),
        (-1000, {"new_soc": 100}, (-1000, 0)),
        (1000, {"new_soc": "unavailable"}, (1000, 0)),
        (-1000, {"new_soc": "unknown"}, (-1000, 0)),
        (1000, {"new_step": "rest"}, (500, 0.5)),
        (400, {"new_step": "rest"}, (0, 0.5)),
        (-1000, {"new_step": "rest"}, (0, 0.5)),
    ],
)
async def test_the_healthiest_goes_first(share, demand, more, expected):
    assert await share(500) == (0, 0.5)
    assert await share(demand, **more) == expected


async def test_a_new_order_lowers_before_it_raises(share, hass):
    await share(1000)
    calls = async_capture_events(hass, "call_service")
    await share(1000, old_priority=1, new_priority=2)
    for minutes in (1, 2):
        async_fire_time_changed(hass, dt_util.utcnow() + timedelta(minutes=minutes))
        await hass.async_block_till_done(wait_background_tasks=True)
    assert [call.data["service_data"]["value"] for call in calls] == [0, 1000]


@pytest.mark.parametrize(
    ("demand", "more", "expected"),
    [
        (1900, {"new_soc": 5}, (0, 2)),
        (2500, {"new_soc": 5}, (500, 2)),
        (-1000, {"new_soc": 100}, (0, 2)),
        (2500, {"old_priority": 0}, (500, 2)),
    ],
)
async def test_a_set_point_that_refuses_a_change_counts(share, demand, more, expected):
    assert await share(2000) == (0, 2)
    set_value = InputNumber.async_set_native_value

    async def refuse(self, value):
        if self.entity_id == "input_number.new":
            raise HomeAssistantError("The inverter does not answer")
        await set_value(self, value)

    with patch.object(InputNumber, "async_set_native_value", refuse):
        assert await share(demand, **more) == expected


@pytest.mark.parametrize("demand", [2001, -1000])
async def test_the_others_rest_while_a_set_point_is_unknown(share, hass, demand):
    assert await share(4000) == (1000, 3)
    hass.states.async_set("input_number.new", "unavailable")
    hass.states.async_set("sensor.demand", demand)
    await hass.async_block_till_done()
    assert hass.states.get("input_number.old").state == "0.0"


@pytest.mark.parametrize("sensor", ["priority", "state_of_health", "health_status"])
async def test_any_sensor_stands_for_its_battery(use_blueprint, source, hass, sensor):
    assert await async_setup_component(hass, "input_number", {"input_number": CONTROLS})
    for name, soh in (("old", 75), ("new", 88)):
        await run(entry := await add_battery(hass, name, known_soh_percent=soh), (1, 1))
    batteries = [
        {"priority": f"sensor.{name}_{sensor}", "control": f"input_number.{name}"}
        for name in CONTROLS
    ]
    await use_blueprint("share_power", demand="sensor.demand", batteries=batteries)

    async def share(demand):
        hass.states.async_set("sensor.demand", demand)
        await hass.async_block_till_done()
        return [float(hass.states.get(f"input_number.{n}").state) for n in CONTROLS]

    assert await share(1000) == [0, 1]
    await call(hass, "start_check", entry)
    assert await share(1500) == [500, 1]
