"""Each module is a device below the battery's."""

from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers import device_registry as dr, entity_registry as er
import pytest

from custom_components.battery_health.const import DOMAIN
from custom_components.battery_health.diagnostics import (
    async_get_config_entry_diagnostics,
)
from custom_components.battery_health.model.reading import Module
from tests.estimators.cells.rack import Rack
from tests.home import add_battery, get_report, poll, settle
from tests.readings import START, stages

pytestmark = pytest.mark.usefixtures("integration", "source")
A, B = Module("1", serial="SN-A"), Module("2", serial="SN-B")
SECOND = "sensor.home_battery_module_2_state_of_health"


def devices(hass, entry):
    """Return the modules' devices by their serial numbers."""
    found = dr.async_entries_for_config_entry(dr.async_get(hass), entry.entry_id)
    return {device.serial_number: device for device in found if device.via_device_id}


async def show(entry, hour, *packs):
    readings = stages((0.2, -5), start=START + 3600 * hour, packs=packs)
    await poll(entry, readings, at_once=True)


async def test_each_module_has_a_device_with_its_health(hass):
    rack = Rack(2)
    rack.lost_lithium_ah[1, 2] = 16
    entry = await add_battery(hass, capacity=200, nominal_voltage_v=25.6)
    named = {"1": "Left shelf", "2": "Right shelf"}
    await poll(
        entry,
        (
            r._replace(packs=tuple(p._replace(name=named[p.name]) for p in r.packs))
            for r in rack.readings(12)
        ),
    )

    found, report = devices(hass, entry), await get_report(hass, entry)
    assert found["SN2"].name == "Home battery module Right shelf"
    assert dr.async_get(hass).async_get(found["SN2"].via_device_id).name == entry.title
    for module in report["modules"]:
        device_id = found[module["serial"]].id
        (entity,) = er.async_entries_for_device(er.async_get(hass), device_id)
        state = hass.states.get(entity.entity_id)
        assert float(state.state) == round(module["soh_percent"], 1)
        assert state.attributes["low"] == round(module["soh_low_percent"], 1)

    assert "cell 3 of module “Right shelf”" in report["weak_spots"][0]["message"]
    assert "shelf" not in str(await async_get_config_entry_diagnostics(hass, entry))


async def test_modules_come_go_and_are_replaced(hass):
    entry = await add_battery(hass)
    await show(entry, 0, A)
    assert devices(hass, entry).keys() == {"SN-A"}
    await show(entry, 1, A, B)
    first = devices(hass, entry)
    assert hass.states.get(SECOND).state == "unknown"

    await show(entry, 2, A, B._replace(offline=True))
    assert hass.states.get(SECOND).state == "unavailable"
    await show(entry, 3, B, A)
    assert await hass.config_entries.async_reload(entry.entry_id)
    await settle(entry)
    assert hass.states.get(SECOND).state == "unknown"
    assert devices(hass, entry)["SN-B"].id == first["SN-B"].id

    await show(entry, 4, A, B._replace(serial="SN-C"))
    assert devices(hass, entry).keys() == {"SN-A", "SN-C"}
    assert hass.states.get(SECOND).state == "unknown"
    await show(entry, 30, A)
    assert devices(hass, entry).keys() == {"SN-A"}
    assert hass.states.get(SECOND) is None
    await show(entry, 31, A, B)
    assert hass.states.get(SECOND).state == "unknown"


async def test_a_module_does_not_stand_for_its_battery_in_an_action(hass):
    entry = await add_battery(hass)
    await show(entry, 0, A, B)
    target = {"device_id": devices(hass, entry)["SN-B"].id}
    with pytest.raises(ServiceValidationError):
        await hass.services.async_call(DOMAIN, "replace_battery", target, blocking=True)
