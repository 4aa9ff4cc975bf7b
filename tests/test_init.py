from homeassistant.config_entries import ConfigEntryState
from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers import entity_registry as er
import pytest
from pytest_homeassistant_custom_component.components.diagnostics import (
    get_diagnostics_for_config_entry,
)
from pytest_homeassistant_custom_component.syrupy import HomeAssistantSnapshotExtension
from syrupy.filters import props

from custom_components.battery_health.model.reading import Signal
from custom_components.battery_health.sources.base import SourceError
from tests.home import add_battery, get_report, notifications, poll
from tests.readings import stages

pytestmark = pytest.mark.usefixtures("integration", "source")

SOH = "sensor.home_battery_state_of_health"
CT = "sensor.home_battery_ct_value"
MODE = "sensor.home_battery_operating_mode"


@pytest.fixture
def snapshot(snapshot):
    return snapshot.use_extension(HomeAssistantSnapshotExtension)


async def test_entities(hass, snapshot):
    entry = await add_battery(hass, installed="2023-01-01")
    await poll(entry, stages((4, -20), (1, 20), voltage_v=52, temperature_c=25))
    entities = er.async_entries_for_config_entry(er.async_get(hass), entry.entry_id)
    shown = {
        entity.entity_id: (state := hass.states.get(entity.entity_id))
        and (state.state, dict(state.attributes), entity.entity_category)
        for entity in entities
    }
    assert shown == snapshot


async def test_no_two_sensors_share_a_key(hass, source, caplog):
    source.signals = frozenset(Signal)
    await add_battery(hass, options={"warranty": {"years": 10}})
    assert hass.states.get(SOH)
    assert "does not generate unique IDs" not in caplog.text


async def test_diagnostics(hass, hass_client, snapshot):
    entry = await add_battery(hass)
    await poll(entry, stages((1, -20), voltage_v=52))
    data = await get_diagnostics_for_config_entry(hass, hass_client, entry)
    assert "name" not in data["report"]
    assert data["report"] | {"name": entry.title} == await get_report(hass, entry)
    assert data == snapshot(exclude=props("report"))


async def test_entities_go_with_what_fed_them(hass, source):
    def entities():
        found = er.async_entries_for_config_entry(er.async_get(hass), entry.entry_id)
        return {entity.entity_id.partition("battery_")[2] for entity in found}

    entry = await add_battery(hass, options={"warranty": {"years": 10}})
    before = entities()
    source.signals -= {Signal.VOLTAGE}
    hass.config_entries.async_update_entry(entry, options={})
    await hass.config_entries.async_reload(entry.entry_id)
    gone = before - entities()
    assert {"warranty_used", "internal_resistance", "cancel_check"} <= gone
    assert not {"state_of_health", "equivalent_full_cycles", "warning"} & gone
    assert not [s for s in hass.states.async_all() if s.attributes.get("restored")]


async def test_health_stays_while_the_device_is_away(hass, source, caplog):
    entry = await add_battery(hass)
    await poll(entry, stages((4, -20), (1, 0)))
    before = [hass.states.get(entity).state for entity in (SOH, CT, MODE)]

    source.error = SourceError(translation_key="state_too_new")
    for _ in range(3):
        await poll(entry)
    assert caplog.text.count("Error fetching Home battery") == 1
    await hass.config_entries.async_reload(entry.entry_id)
    assert entry.state is ConfigEntryState.LOADED
    after = [hass.states.get(entity).state for entity in (SOH, CT, MODE)]
    assert after == [*before[:2], "unavailable"]

    source.error = None
    await poll(entry)
    assert hass.states.get(MODE).state == before[2]


async def test_a_warning_notifies_until_it_clears(hass):
    entry = await add_battery(hass, known_soh_percent=55)
    await poll(entry, stages((1, -20)))
    (notice,) = notifications(hass)
    assert notice["title"] == "Home battery: Capacity is low"
    assert "55 %" in notice["message"]
    assert hass.states.get("binary_sensor.home_battery_degradation").state == "on"

    options = {"warnings": {"end_of_life_percent": 45}}
    hass.config_entries.async_update_entry(entry, options=options)
    await hass.config_entries.async_reload(entry.entry_id)
    await hass.async_block_till_done()
    assert not notifications(hass)
    assert hass.states.get("binary_sensor.home_battery_degradation").state == "off"


async def test_removal_leaves_nothing(hass, hass_storage):
    entry, other = [await add_battery(hass, known_soh_percent=55) for _ in range(2)]
    for each in (entry, other):
        await poll(each, stages((1, -20)))
    await hass.config_entries.async_remove(entry.entry_id)
    keys = [key for key in hass_storage if key.startswith("battery_health")]
    assert keys == [f"battery_health.{other.entry_id}"]
    assert len(notifications(hass)) == 1
    with pytest.raises(ServiceValidationError):
        await get_report(hass, entry)
