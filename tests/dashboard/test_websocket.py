from dataclasses import replace

from homeassistant.config_entries import ConfigEntryDisabler
import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from custom_components.battery_health.issues import async_clear_issue, async_raise_issue
from custom_components.battery_health.model.finding import Note
from custom_components.battery_health.sources.base import SourceError
from tests.home import add_battery, call, get_report, poll
from tests.readings import START, stages

pytestmark = pytest.mark.usefixtures("integration", "source")
WARRANTY = {"warranty": {"years": 10, "guaranteed_percent": 60}}


def days(count):
    plan = [(4, -20), (4, 20), (16, 0)] * count
    return stages(*plan, step_s=600, voltage_v=52.5, soh_reported_percent=100)


class Card:
    """Keeps the batteries as the card does."""

    def __init__(self, client):
        self.client = client
        self.batteries = {}
        self.events = 0

    async def ask(self, command, **fields):
        await self.client.send_json_auto_id({"type": command, **fields})
        while (message := await self.client.receive_json())["type"] == "event":
            self.batteries |= message["event"]
            self.events += 1
        return message

    async def sees(self, entry):
        await self.ask("ping")
        return self.batteries[entry.entry_id]


@pytest.fixture
async def entry(integration, source, hass):
    return await add_battery(hass, options=WARRANTY, installed="2024-01-01")


@pytest.fixture
async def card(hass, entry, hass_ws_client, hass_read_only_access_token):
    card = Card(await hass_ws_client(hass, hass_read_only_access_token))
    assert (await card.ask("battery_health/subscribe"))["success"]
    return card


async def test_the_summary_agrees_with_the_report(hass, entry, card):
    assert (await card.sees(entry))["health"] is None
    await poll(entry, days(15))
    shown, report = await card.sees(entry), await get_report(hass, entry)
    assert shown["health"]["soh"] == pytest.approx(report["soh_percent"], abs=0.01)
    assert shown["cycles"] == {"count": 12, "since": START}
    assert report["summary"].endswith(shown["summary"])
    assert shown["reported_soh"] == 100
    assert shown["warranty"]["soh"] == 60
    assert shown["forecast"]["early"] < shown["forecast"]["expected"]
    assert sum(share for _, share in shown["causes"]) == pytest.approx(100, abs=2)
    assert {"Cycle life", "Ageing model"} <= {m["name"] for m in shown["methods"]}


async def test_nothing_is_sent_while_nothing_changes(entry, card):
    await poll(entry, days(1))
    await card.sees(entry)
    events = card.events
    await poll(entry)
    await card.sees(entry)
    assert card.events == events


async def test_history_has_the_past_and_the_marks(hass, card):
    worn = await add_battery(hass, "Worn", known_cycles=9000)
    await poll(worn, days(5))
    answer = await card.ask("battery_health/history", config_entry_id=worn.entry_id)
    points = answer["result"]["points"]
    assert [(point["time"] - START) // 86400 for point in points][:5] == [*range(5)]
    await call(hass, "set_capacity", worn, capacity_ah=85)
    answer = await card.ask("battery_health/history", config_entry_id=worn.entry_id)
    history = answer["result"]
    assert [point["soh"] for point in history["points"]] == [pytest.approx(85, abs=0.1)]
    assert history["measurements"][-1]["soh"] == 85
    (warning,) = (await card.sees(worn))["warnings"]
    assert {"time": warning["raised_at"], "title": warning["title"]} in history[
        "warnings"
    ]


async def test_history_of_an_unknown_battery_is_refused(card):
    answer = await card.ask("battery_health/history", config_entry_id="gone")
    assert answer["error"]["translation_key"] == "service_config_entry_not_found"


async def test_it_follows_a_battery_from_reload_to_removal(hass, entry, card, source):
    MockConfigEntry(domain="other").add_to_hass(hass)
    await hass.config_entries.async_reload(entry.entry_id)
    await poll(entry, days(1))
    assert (await card.sees(entry))["online"]
    source.error = SourceError(translation_key="modbus_no_answer")
    await poll(entry)
    assert not (await card.sees(entry))["online"]
    await hass.config_entries.async_set_disabled_by(
        entry.entry_id, ConfigEntryDisabler.USER
    )
    shown = await card.sees(entry)
    assert shown == {
        "name": "Home battery",
        "stopped": "disabled",
        "may_control": False,
    }
    await hass.config_entries.async_remove(entry.entry_id)
    assert await card.sees(entry) is None
    assert list(card.batteries) == [entry.entry_id]


async def test_it_follows_a_check(hass, entry, card):
    await poll(entry, days(1))
    await call(hass, "start_check", entry, check="capacity")
    check = (await card.sees(entry))["check"]["latest"]
    assert (check["running"], check["heading"]) == (True, "Capacity test, step 1 of 4")
    await call(hass, "cancel_check", entry)
    check = (await card.sees(entry))["check"]["latest"]
    assert not check["running"]
    assert "cancelled" in check["message"]


async def test_a_repair_shows_as_soon_as_it_is_raised(hass, entry, card):
    async_raise_issue(hass, entry, Note("sign_unknown"))
    (title,) = (await card.sees(entry))["repairs"]
    assert title == "Home battery cannot tell charge from discharge"
    async_clear_issue(hass, entry, "sign_unknown")
    assert (await card.sees(entry))["repairs"] == []


async def test_a_fault_of_the_set_up_replaces_the_status(entry, card):
    await poll(entry, days(1))
    coordinator = entry.runtime_data.coordinator
    fault = Note("cell_count", {"cells": 15, "voltage": 48, "configured": 16})
    coordinator.async_set_updated_data(replace(coordinator.data, faults=(fault,)))
    shown = await card.sees(entry)
    assert shown["status"] == "setup"
    assert "fits 15 cells" in shown["summary"]
    assert shown["repairs"] == ["Check the nominal voltage of Home battery"]


async def test_unsubscribing_ends_the_events(hass, entry, card):
    await card.ask("unsubscribe_events", subscription=1)
    events = card.events
    await poll(entry, days(1))
    await hass.config_entries.async_reload(entry.entry_id)
    await card.sees(entry)
    assert card.events == events


async def test_the_forecast_goes_on_from_the_last_point(entry, card):
    await poll(entry, days(8))
    answer = await card.ask("battery_health/history", config_entry_id=entry.entry_id)
    history = answer["result"]
    assert history["forecast"][0] == history["points"][-1]
    assert history["forecast"][-1]["soh"] < history["forecast"][0]["soh"]
