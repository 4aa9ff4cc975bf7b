"""From the Repair of sensors that are gone to a battery that reads others."""

from homeassistant.helpers import entity_registry as er
from homeassistant.setup import async_setup_component
import pytest

from tests.flows.test_discovery import discovered, finish, submit
from tests.installer import choose_sensors, filled_in
from tests.other_integrations import add_device, add_integration
from tests.sensors_home import repairs, show

pytestmark = pytest.mark.usefixtures("integration")

FIX = "/api/repairs/issues/fix"
OLD = {"Battery power": "W", "Battery SOC": "%", "Battery voltage": "V"}
NEW = {
    "Battery charge power": "W",
    "Battery discharge power": ("W", 0),
    "Battery SOC": "%",
    "Battery voltage": "V",
}


@pytest.fixture
async def client(integration, hass, hass_client):
    # Both add routes, which a running test server no longer takes.
    for domain in ("repairs", "battery_health"):
        assert await async_setup_component(hass, domain, {})
    return await hass_client()


@pytest.fixture
async def entry(hass, client):
    add(hass, "Old", OLD)
    show(hass, temperature=18)
    form = await submit(
        hass,
        await choose_sensors(hass),
        sign="discharge_positive",
        temperature=["sensor.temperature"],
        backfill=False,
    )
    result = await submit(hass, form, capacity=10)
    await hass.async_block_till_done()
    return result["result"]


def add(hass, name, sensors):
    add_device(hass, add_integration(hass, "acme"), name, sensors)


async def remove(hass, *names):
    """Remove sensors as Home Assistant does: from the registry first."""
    entity_ids = [f"sensor.old_battery_{name}" for name in names]
    for entity_id in entity_ids:
        er.async_get(hass).async_remove(entity_id)
    await hass.async_block_till_done()
    for entity_id in entity_ids:
        hass.states.async_remove(entity_id)


async def follow_repair(hass, client, entry):
    """Submit the Repair, and return the form that it leads to."""
    start = {
        "handler": "battery_health",
        "issue_id": f"{entry.entry_id}_sensor_removed",
    }
    form = await (await client.post(FIX, json=start)).json()
    result = await (await client.post(f"{FIX}/{form['flow_id']}", json={})).json()
    kind, flow_id = result["next_flow"]
    assert kind == "config_flow"
    return await hass.config_entries.flow.async_configure(flow_id)


async def test_all_are_named_and_replaced(hass, client, entry):
    await remove(hass, "power", "soc", "voltage")
    assert repairs(hass)["sensor_removed"].translation_placeholders["sensors"] == (
        r"sensor.old\_battery\_power, sensor.old\_battery\_soc, "
        r"sensor.old\_battery\_voltage"
    )
    add(hass, "New", NEW)
    await follow_repair(hass, client, entry)  # The owner closes this one.
    assert "sensor_removed" in repairs(hass)

    form = await follow_repair(hass, client, entry)
    assert filled_in(form) == {
        "charge": "sensor.new_battery_charge_power",
        "discharge": "sensor.new_battery_discharge_power",
        "sign": "auto",
        "soc": "sensor.new_battery_soc",
        "voltage": "sensor.new_battery_voltage",
        "temperature": ["sensor.temperature"],
    }
    assert (await finish(hass, form))["reason"] == "reconfigure_successful"
    assert entry.data["connection"]["sensors"]["soc"] == ["sensor.new_battery_soc"]
    assert entry.data["battery"]["capacity"] == 10
    assert not repairs(hass)
    assert not discovered(hass)


async def test_the_owner_picks_among_several_new_batteries(hass, client, entry):
    await remove(hass, "power", "soc", "voltage")
    add(hass, "Left", OLD)
    add(hass, "Right", OLD)
    form = await follow_repair(hass, client, entry)
    right = form["data_schema"].schema["battery"].config["options"][1]
    form = await submit(hass, form, battery=right["value"])
    assert filled_in(form)["flow"] == "sensor.right_battery_power"


async def test_no_sensor_of_another_battery_is_proposed(hass, client, entry):
    await remove(hass, "soc", "voltage")
    add(hass, "Other", OLD)
    assert filled_in(await follow_repair(hass, client, entry)) == {
        "flow": "sensor.old_battery_power",
        "sign": "discharge_positive",
        "temperature": ["sensor.temperature"],
    }


async def test_a_disabled_sensor_is_offered(hass, client, entry, entity_registry):
    voltage = "sensor.old_battery_voltage"
    entity_registry.async_update_entity(
        voltage, disabled_by=er.RegistryEntryDisabler.USER
    )
    await hass.async_block_till_done()
    form = await follow_repair(hass, client, entry)
    assert "voltage" not in filled_in(form)
    form = await submit(hass, form, enable_sensors=True)
    await hass.async_block_till_done()
    assert filled_in(form)["voltage"] == voltage
    assert not repairs(hass)
