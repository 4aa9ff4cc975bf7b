"""Card, sensors, JSON, report and fleet page say the same of one battery."""

from html import unescape

import pytest

from custom_components.battery_health.dashboard.card_data import summary
from custom_components.battery_health.issues import async_raise_issue
from custom_components.battery_health.model.finding import Note
from custom_components.battery_health.monitor import Monitor
from custom_components.battery_health.presentation.visits import overview
from custom_components.battery_health.report_page.view import PATH
from tests.home import add_battery, call, get_report, poll
from tests.readings import stages

pytestmark = pytest.mark.usefixtures("integration", "source")
WARRANTY = {"warranty": {"years": 10, "guaranteed_percent": 70}}
WRONG = Note("cell_count", {"cells": 15, "voltage": 48, "configured": 16})


@pytest.mark.parametrize(
    ("soh", "installed", "faults", "status", "words"),
    [
        (96, "2024", (), "good", "nothing to do"),
        (83, "2025", (), "watch", "more worn than is usual"),
        (83, "2017", (), "good", "nothing to do"),
        (72, "2012", (), "watch", "near its end of life"),
        (60, "2020", (), "replace", "is failing"),
        (96, "2024", (WRONG,), "learning", "set-up needs checking"),
    ],
    ids=["sound", "young but worn", "old", "nearly spent", "failing", "wrongly set up"],
)
async def test_all_agree(
    hass, hass_client, monkeypatch, soh, installed, faults, status, words
):
    monkeypatch.setattr(Monitor, "_faults", lambda *_: faults)
    entry = await add_battery(hass, options=WARRANTY, installed=installed)
    await poll(entry, stages((8 * 24, 0), step_s=1800))
    await call(hass, "set_capacity", entry, capacity_ah=soh, confirm=True)
    texts, data = entry.runtime_data.texts, await get_report(hass, entry)
    card = summary(entry, texts)
    answer = await (await hass_client()).get(PATH.format(entry_id=entry.entry_id))
    page = " ".join(unescape(await answer.text()).split())
    now = entry.runtime_data.coordinator.data.totals.last_reading
    (site,) = overview({"home": data}, now, texts)

    def sensor(name):
        return hass.states.get(f"sensor.home_battery_{name}").state

    assert data["status"] == sensor("health_status") == status
    assert card["status"] == site.status == ("setup" if faults else status)
    assert site.name == "Home battery"
    assert site.needs_visit is (status != "good")
    assert words in card["summary"]
    assert card["summary"] in data["summary"]
    assert card["summary"] in page
    assert ("guarantee is not met" in page) is (status == "replace")
    assert ("reached its end of life" in page) is (status == "replace")
    if faults:
        assert {*map(sensor, ("state_of_health", "capacity", "end_of_life"))} == {
            "unknown"
        }
        assert site.soh_percent is data["end_of_life"] is card["forecast"] is None
        assert "2023/1542" not in page
    else:
        assert f"<strong>{sensor('state_of_health')} %" in page
        assert site.soh_percent == pytest.approx(card["health"]["soh"], abs=0.01)
        assert (site.soh_basis, card["entered"]) == ("entered", True)
        assert data["end_of_life"].startswith(sensor("end_of_life"))


async def test_an_open_repair_is_something_to_do(hass):
    entry = await add_battery(hass, installed="2024")
    await poll(entry, stages((8 * 24, 0), step_s=1800))
    await call(hass, "set_capacity", entry, capacity_ah=96)
    async_raise_issue(hass, entry, Note("device_silent", {"date": "2026-01-09"}))
    data = await get_report(hass, entry)
    assert data["summary"].endswith("see Repairs.")
    assert "Home battery" in data["repairs"][0]
