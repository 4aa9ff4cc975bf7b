"""A serial number is planted wherever a text can be, and none may come out."""

from dataclasses import replace
import json

from homeassistant.setup import async_setup_component
import pytest
from pytest_homeassistant_custom_component.components.diagnostics import (
    get_diagnostics_for_config_entry,
)

from custom_components.battery_health.model.finding import Finding, Note
from custom_components.battery_health.model.reading import Module
from custom_components.battery_health.storage.files import journal_path
from tests.estimators.cells.rack import Rack
from tests.home import add_battery, add_past, call, get_report, poll, settle
from tests.notifications.common import run
from tests.siblings.test_group import quick_check

pytestmark = pytest.mark.usefixtures("integration")

SERIAL = "403123451"
PACK = f"JK BMS {SERIAL}"
SENSOR = f"sensor.jk_bms_{SERIAL}"


async def test_settings_name_nothing(hass, hass_client, source):
    connection = {
        "host": f"{SERIAL}.invalid",
        "device": f"/dev/serial/by-id/usb-{SERIAL}",
        "map": {"title": SERIAL, "table": "input"},
        "sensors": {"temperature": [f"{SENSOR}_temperature"]},
        "packs": {PACK: {"voltage": [f"{SENSOR}_voltage"]}},
        "added_later": SERIAL,
    }
    delivery = {
        "webhook_url": f"https://installer.invalid/{SERIAL}",
        "notify_targets": [f"notify.phone_{SERIAL}"],
    }
    entry = await add_battery(
        hass,
        SERIAL,
        data={"connection": connection},
        options={"delivery": delivery, "turnover": {"heat_correction": "period"}},
        **dict.fromkeys(("make", "model", "serial"), SERIAL),
    )
    data = await get_diagnostics_for_config_entry(hass, hass_client, entry)
    assert SERIAL not in json.dumps(data)
    assert data["data"]["connection"]["packs"] == [{"voltage": ["**REDACTED**"]}]
    assert data["options"]["turnover"] == {"heat_correction": "period"}


async def test_a_warning_about_a_pack_does_not_name_it(hass, hass_client, source):
    entry = await add_battery(hass)
    packs = (
        Module(PACK, cell_min_v=3.2, cell_max_v=3.3),
        Module("Good", cell_min_v=3.3, cell_max_v=3.3),
    )
    await run(entry, (60, 0), packs=packs)
    assert SERIAL in (await get_report(hass, entry))["warnings"][0]["message"]
    data = await get_diagnostics_for_config_entry(hass, hass_client, entry)
    assert SERIAL not in json.dumps(data)
    assert data["report"]["warnings"][0]["code"] == "cell_imbalance"
    assert data["reading"]["packs"][0]["cell_min_v"] == 3.2


async def test_modules_weak_spots_and_the_history_name_nothing(
    hass, hass_client, source
):
    rack = Rack(2, chemistry="nmc")
    rack.capacity_ah[1] -= 20
    rack.capacity_ah[1, 5] -= 15
    readings = [
        reading._replace(
            packs=tuple(
                pack._replace(name=f"{PACK} {pack.name}", serial=SERIAL + pack.name)
                for pack in reading.packs
            )
        )
        for reading in rack.readings(15)
    ]
    entry = await add_battery(
        hass, SERIAL, chemistry="nmc", capacity=200, nominal_voltage_v=29.6
    )
    await add_past(entry, readings, name=f"{SERIAL}.csv")
    await call(hass, "set_capacity", entry, capacity_ah=160)
    await hass.config_entries.async_unload(entry.entry_id)
    journal_path(hass, entry).write_text("damaged")
    await hass.config_entries.async_setup(entry.entry_id)
    await settle(entry)

    report = await get_report(hass, entry)
    assert SERIAL in report["summary"]
    assert SERIAL in report["weak_spots"][0]["message"]
    assert await async_setup_component(hass, "diagnostics", {})
    client = await hass_client()
    file = await client.get(f"/api/diagnostics/config_entry/{entry.entry_id}")
    assert SERIAL not in await file.text()
    whole = await file.json()
    assert whole["issues"][0]["issue_id"].endswith("journal_damaged")
    assert whole["data"]["report"]["weak_spots"][0]["kind"] == "low_capacity"


async def test_faults_errors_and_outputs_name_nothing(hass, hass_client):
    hass.states.async_set(SENSOR, 5, {"unit_of_measurement": "A"})
    connection = {"sensors": {"current": [SENSOR]}, "sign": "charge_positive"}
    entry = await add_battery(
        hass, data={"source": "entities", "connection": connection}
    )
    coordinator = entry.runtime_data.coordinator
    outputs = {"packs": {PACK: {"grade": "c1"}}, "pack_grades": [{"name": PACK}]}
    coordinator.data = replace(
        coordinator.data,
        faults=(
            Note("flow_unsigned", {"signal": "current_a"}),
            Note("estimator_failed", {"methods": "grading", "errors": PACK}),
        ),
        failed={"grading": f"KeyError: {PACK}"},
        findings={"grading": Finding(outputs=outputs)},
    )
    assert SENSOR in (await get_report(hass, entry))["summary"]
    data = await get_diagnostics_for_config_entry(hass, hass_client, entry)
    assert SERIAL not in json.dumps(data)
    assert data["report"]["faults"][0]["signal"] == "current_a"
    assert data["failed_estimators"] == {"grading": "KeyError"}


async def test_a_report_that_names_nothing_is_whole(hass, hass_client, source):
    entry = await add_battery(hass, options={"warranty": {"years": 10}})
    await poll(entry, quick_check(90), at_once=True)
    data = await get_diagnostics_for_config_entry(hass, hass_client, entry)
    report = await get_report(hass, entry)
    report["estimators"]["grading"]["packs"] = []
    del report["name"]  # Diagnostics never give it.
    assert data["report"] == report
