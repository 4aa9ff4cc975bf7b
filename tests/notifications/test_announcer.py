from homeassistant.core import CoreState
from homeassistant.exceptions import HomeAssistantError
import pytest
from pytest_homeassistant_custom_component.common import (
    async_capture_events,
    async_mock_service,
)

from custom_components.battery_health.sources.base import SourceError
from tests.home import add_battery, add_past, call, notifications, poll
from tests.notifications.common import (
    AWKWARD_NAME,
    add_phone,
    add_worn_battery,
    chill,
    run,
    thaw,
    wait,
)
from tests.readings import START, stages

pytestmark = pytest.mark.usefixtures("integration", "source")

EVENT = "event.home_battery_warning"


@pytest.fixture
def news(hass):
    events = async_capture_events(hass, "battery_health_warning")
    return lambda: [(event.data["type"], event.data["code"]) for event in events]


async def test_harmful_use_is_announced_but_is_no_degradation(hass, news):
    entry = await add_battery(hass)
    await add_battery(hass, "Other")
    await chill(entry)
    attributes = hass.states.get(EVENT).attributes
    assert attributes["event_type"] == "raised"
    assert (attributes["code"], attributes["category"]) == ("cold_charging", "use")
    assert "down to -5 °C" in attributes["message"]
    assert len(notifications(hass)) == 1
    assert hass.states.get("binary_sensor.home_battery_degradation").state == "off"
    assert hass.states.get("sensor.home_battery_health_status").state == "learning"
    assert hass.states.get("event.other_warning").state == "unknown"

    await chill(entry)
    await thaw(entry)
    assert hass.states.get(EVENT).attributes["event_type"] == "cleared"
    assert news() == [("raised", "cold_charging"), ("cleared", "cold_charging")]
    assert not notifications(hass)


@pytest.mark.parametrize("store_lost", [False, True])
async def test_a_restart_repeats_nothing(hass, hass_storage, news, store_lost):
    entry = await add_worn_battery(hass)
    await run(entry, (1, -20))
    await hass.config_entries.async_unload(entry.entry_id)
    if store_lost:
        del hass_storage[f"battery_health.{entry.entry_id}"]
    await hass.config_entries.async_setup(entry.entry_id)
    await run(entry, (30, -1))
    assert news() == [("raised", "capacity_low")]
    assert len(notifications(hass)) == 1


async def test_a_warning_that_becomes_graver_reaches_automations(hass):
    events = async_capture_events(hass, "battery_health_warning")
    entry = await add_worn_battery(hass)
    await run(entry, (1, -20))
    await call(hass, "acknowledge_warning", entry)
    await call(hass, "set_capacity", entry, capacity_ah=55)
    await hass.async_block_till_done()
    told = [(event.data["severity"], event.data["acknowledged"]) for event in events]
    assert told == [("warning", False), ("critical", False)]
    assert len(notifications(hass)) == 1


async def test_replacing_the_battery_clears_its_warnings(hass, news):
    entry = await add_worn_battery(hass)
    await run(entry, (1, -20))
    await call(hass, "replace_battery", entry)
    await hass.async_block_till_done()
    assert news() == [("raised", "capacity_low"), ("cleared", "capacity_low")]


async def test_news_waits_until_home_assistant_has_started(hass, freezer, news):
    hass.set_state(CoreState.starting)
    await chill(await add_battery(hass))
    assert not news()
    hass.set_state(CoreState.running)
    await wait(hass, freezer, minutes=1)
    assert news() == [("raised", "cold_charging")]


async def test_history_announces_only_what_is_still_true(hass, news):
    entry = await add_battery(hass)
    cycle = [(12, 3), (12, -3)]
    days = (
        stages(*cycle, step_s=600, start=START + day * 86400, temperature_c=celsius)
        for day, celsius in enumerate([-5] * 2 + [20] * 15 + [50] * 3)
    )
    history = [reading for day in days for reading in day]
    await poll(entry, stages((0.1, 0), start=START + 20.1 * 86400))
    await add_past(entry, history)
    await run(entry, *cycle, temperature_c=20)
    assert news() == [("raised", "high_temperature")]
    assert len(entry.runtime_data.coordinator.data.warnings) == 2


async def test_old_harm_is_not_announced_while_the_source_is_away(hass, source, news):
    source.error = SourceError(translation_key="state_too_new")
    entry = await add_battery(hass)
    history = stages((2, 20), temperature_c=-5)
    await add_past(entry, history)
    await hass.async_block_till_done()
    assert entry.runtime_data.coordinator.data.active_warnings

    source.error = None
    await poll(entry, stages((1, 20), start=START + 300 * 86400, temperature_c=20))
    assert not entry.runtime_data.coordinator.data.active_warnings
    assert not news()


async def test_each_target_gets_the_warning_whatever_the_others_do(hass, caplog):
    phone = await add_phone(hass)
    legacy = async_mock_service(hass, "notify", "family")
    async_mock_service(hass, "notify", "broken", raise_exception=HomeAssistantError())
    targets = ["notify.broken", "notify.gone", "notify.phone", "notify.family"]
    options = {"delivery": {"notify_targets": targets}}
    entry = await add_battery(hass, AWKWARD_NAME, options)
    await chill(entry)
    await thaw(entry)
    ((title, message),) = phone
    assert title == f"{AWKWARD_NAME}: Charging in the cold"
    assert [call.data for call in legacy] == [{"title": title, "message": message}]
    assert "notify.gone, which no longer exists" in caplog.text
