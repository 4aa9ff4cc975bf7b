import asyncio

from homeassistant.helpers import condition, trigger
from homeassistant.setup import async_setup_component
import pytest
from pytest_homeassistant_custom_component.common import async_mock_service
from pytest_homeassistant_custom_component.components.recorder.common import (
    async_wait_recording_done,
)

from tests.home import add_battery
from tests.notifications.common import add_worn_battery, chill, device_id, run, thaw

pytestmark = pytest.mark.usefixtures("integration", "source")


async def automate(hass, **config):
    calls = async_mock_service(hass, "test", "run")
    code = "{{ trigger.to_state.attributes.code if trigger.to_state is defined }}"
    action = {"action": "test.run", "data": {"code": code}}
    config["actions"] = [action, *config.get("actions", ())]
    assert await async_setup_component(hass, "automation", {"automation": config})
    return calls


@pytest.mark.parametrize(
    ("kind", "options", "codes"),
    [
        ("raised", {}, ["capacity_low", "cold_charging"]),
        ("raised", {"category": "wear"}, ["capacity_low"]),
        ("raised", {"code": ["cold_charging"], "severity": []}, ["cold_charging"]),
        ("raised", {"severity": "critical"}, []),
        ("cleared", {}, ["cold_charging"]),
    ],
)
async def test_triggers(hass, kind, options, codes):
    entry = await add_worn_battery(hass)
    calls = await automate(
        hass,
        triggers={
            "trigger": f"battery_health.warning_{kind}",
            "target": {"device_id": device_id(hass, entry)},
            "options": options,
        },
    )
    await chill(entry)
    await hass.config_entries.async_reload(entry.entry_id)
    await thaw(entry)
    assert [call.data["code"] for call in calls] == codes


@pytest.mark.parametrize(("mode", "at_once"), [("single", 1), ("parallel", 2)])
async def test_warnings_raised_together_all_run(hass, mode, at_once):
    """Only the mode that would drop one is made to wait, over all its triggers."""
    entry = await add_worn_battery(hass)
    started, release = asyncio.Event(), asyncio.Event()

    async def hold(call):
        started.set()
        await release.wait()

    hass.services.async_register("test", "hold", hold)
    triggers = [
        {
            "trigger": "battery_health.warning_raised",
            "target": {"device_id": device_id(hass, entry)},
            "options": {"category": category},
        }
        for category in ("wear", "use")
    ]
    calls = await automate(
        hass, mode=mode, triggers=triggers, actions=[{"action": "test.hold"}]
    )
    raising = asyncio.create_task(chill(entry))
    await started.wait()
    for _ in range(20):
        await asyncio.sleep(0)
    running = len(calls)
    release.set()
    await raising
    assert running == at_once
    assert [call.data["code"] for call in calls] == ["capacity_low", "cold_charging"]


async def test_status_is(hass):
    entry = await add_worn_battery(hass)
    calls = await automate(
        hass,
        triggers={"trigger": "event", "event_type": "ask"},
        conditions={
            "condition": "battery_health.status_is",
            "target": {"device_id": device_id(hass, entry)},
            "options": {"status": ["watch", "replace"], "behavior": "all"},
        },
    )
    for expected in (0, 1):
        hass.bus.async_fire("ask")
        await hass.async_block_till_done()
        assert len(calls) == expected
        await run(entry, (1, -20))


async def test_the_editor_can_list_them(hass):
    await add_battery(hass)
    triggers = await trigger.async_get_all_descriptions(hass)
    conditions = await condition.async_get_all_descriptions(hass)
    for kind in ("raised", "cleared"):
        fields = triggers[f"battery_health.warning_{kind}"]["fields"]
        assert set(fields) == {"category", "severity", "code"}
    assert "status" in conditions["battery_health.status_is"]["fields"]


async def test_logbook(hass, hass_ws_client):
    hass.config.components.add("frontend")
    assert await async_setup_component(hass, "logbook", {})
    entry = await add_battery(hass)
    await chill(entry)
    await thaw(entry)
    await async_wait_recording_done(hass)
    client = await hass_ws_client(hass)
    await client.send_json_auto_id(
        {
            "type": "logbook/get_events",
            "start_time": "2020-01-01T00:00:00Z",
            "device_ids": [device_id(hass, entry)],
        }
    )
    lines = (await client.receive_json())["result"]
    assert [(line["name"], line["message"]) for line in lines if "message" in line] == [
        ("Home battery", "raised: Charging in the cold"),
        ("Home battery", "cleared: Charging in the cold"),
    ]
