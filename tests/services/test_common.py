from homeassistant.exceptions import ServiceValidationError
import pytest

from custom_components.battery_health.const import DOMAIN
from tests.home import add_battery, call, get_report
from tests.other_integrations import add_device, add_integration

pytestmark = pytest.mark.usefixtures("integration", "source")


async def report_of(hass, **data):
    return await hass.services.async_call(
        DOMAIN, "get_report", data, blocking=True, return_response=True
    )


async def test_a_device_names_the_battery(hass, entity_registry):
    await add_battery(hass)
    entry = await add_battery(hass, "Other", capacity=200)
    device_id = entity_registry.async_get("sensor.other_state_of_health").device_id
    assert await report_of(hass, device_id=device_id) == await get_report(hass, entry)

    foreign = add_device(hass, add_integration(hass, "acme"), "Lamp")
    for data in ({}, {"device_id": "gone"}, {"device_id": foreign.id}):
        with pytest.raises(ServiceValidationError, match="Choose a battery"):
            await report_of(hass, **data)


@pytest.mark.parametrize(
    ("action", "data", "words"),
    [
        ("set_capacity", {}, "as capacity_kwh or as capacity_ah"),
        ("set_capacity", {"capacity_ah": -1}, "capacity_ah takes a number of 0 or"),
        ("set_capacity", {"capacity_ah": 1, "capacity_kwh": 1}, "only one of these"),
        ("set_capacity", {"kwh": 1}, "no field kwh"),
        ("set_capacity", {"capacity_ah": 1, "confirm": "so"}, "confirm cannot take"),
        ("start_check", {"check": "slow"}, "check takes one of: capacity, quick"),
        ("import_history", {}, "path is needed"),
        ("set_wear_table", {"c_rate": 50}, "c_rate takes a value from 0.01 to 10"),
    ],
)
async def test_a_wrong_field_is_named_with_what_it_takes(hass, action, data, words):
    entry = await add_battery(hass)
    with pytest.raises(ServiceValidationError, match=words):
        await call(hass, action, entry, **data)
