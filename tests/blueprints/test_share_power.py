from datetime import timedelta

from homeassistant.setup import async_setup_component
from homeassistant.util import dt as dt_util
import pytest
from pytest_homeassistant_custom_component.common import (
    async_capture_events,
    async_fire_time_changed,
)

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
        (1000, {"new_step": "rest"}, (1000, 0.5)),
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
