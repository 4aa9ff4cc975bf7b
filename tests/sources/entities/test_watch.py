"""Sensors that are renamed, removed or silent."""

from datetime import timedelta

import pytest
from pytest_homeassistant_custom_component.common import async_fire_time_changed

from tests.home import get_report
from tests.sensors_home import add_sensor_battery, repairs, show, wait

pytestmark = pytest.mark.usefixtures("integration")


async def idle(hass, freezer, **duration):
    freezer.tick(timedelta(**duration))
    async_fire_time_changed(hass)
    await hass.async_block_till_done(wait_background_tasks=True)


@pytest.fixture
async def entry(hass, entity_registry, freezer):
    entity_registry.async_get_or_create(
        "sensor", "inverter", "1", suggested_object_id="power"
    )
    show(hass, power=100, voltage=52)
    return await add_sensor_battery(hass, "power", "voltage")


async def test_a_renamed_sensor_is_followed(hass, entry, entity_registry, freezer):
    await wait(entry, freezer, hours=1)
    entity_registry.async_update_entity("sensor.power", new_entity_id="sensor.cellar")
    hass.states.async_remove("sensor.power")
    show(hass, unit="W", cellar=200)
    await hass.async_block_till_done()
    await wait(entry, freezer, hours=1)

    assert entry.data["connection"]["sensors"]["power"] == ["sensor.cellar"]
    report = await get_report(hass, entry)
    assert report["charged_kwh"] == pytest.approx(0.3, rel=0.02)
    assert not repairs(hass)


async def test_a_removed_sensor_raises_a_repair(hass, entry, entity_registry, freezer):
    entity_registry.async_remove("sensor.power")
    hass.states.async_remove("sensor.power")
    await hass.async_block_till_done()
    issue = repairs(hass)["sensor_removed"]
    assert "power" in issue.translation_placeholders["sensors"]
    await idle(hass, freezer, hours=1)
    assert "sensor_removed" in repairs(hass)

    show(hass, power=0)
    await idle(hass, freezer, minutes=6)
    assert not repairs(hass)


async def test_a_day_without_a_value_raises_a_repair(hass, entry, freezer):
    show(hass, power=0, voltage="unavailable")
    await idle(hass, freezer, hours=16)
    assert not repairs(hass)
    await idle(hass, freezer, hours=9)
    sensors = repairs(hass)["sensor_silent"].translation_placeholders["sensors"]
    assert "voltage" in sensors
    assert "power" not in sensors

    show(hass, voltage=52)
    await idle(hass, freezer, minutes=6)
    assert not repairs(hass)


@pytest.mark.parametrize(("power", "hours"), [(100, 24), (0, 7 * 24)])
async def test_silence_is_borne_longer_at_rest(hass, entry, freezer, power, hours):
    show(hass, power=power)
    await idle(hass, freezer, hours=hours - 1)
    assert not repairs(hass)
    await idle(hass, freezer, hours=2)
    assert "sensor_silent" in repairs(hass)
