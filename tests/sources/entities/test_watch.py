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


@pytest.mark.parametrize(
    ("day", "night", "raised"),
    [
        ((900, 150), (40, 300), True),
        ((900, 200), (0, 200), False),
        ((900, 3), (3, 300), False),
    ],
    ids=["last values", "solar in and a steady load out", "offsets"],
)
async def test_halves_that_both_flow_all_day(hass, freezer, day, night, raised):
    show(hass, charge_power=0, discharge_power=0)
    await add_sensor_battery(hass, "charge_power", "discharge_power")
    for look in range(26 * 12):
        charge, discharge = night if 16 * 12 <= look < 24 * 12 else day
        show(hass, charge_power=charge, discharge_power=discharge)
        await idle(hass, freezer, minutes=5)
        if look == 23 * 12:
            assert "halves_overlap" not in repairs(hass)
    assert ("halves_overlap" in repairs(hass)) == raised

    show(hass, charge_power=0)
    await idle(hass, freezer, minutes=5)
    assert "halves_overlap" not in repairs(hass)
