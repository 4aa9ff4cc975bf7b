"""What happens when polls, changes, reloads and removal overlap."""

import asyncio
from contextlib import asynccontextmanager, suppress
from unittest.mock import patch

from homeassistant.const import EVENT_HOMEASSISTANT_STOP
from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers.storage import Store
import pytest
from pytest_homeassistant_custom_component.common import async_capture_events

from tests.home import add_battery, call, get_report, notifications, poll
from tests.notifications.common import add_worn_battery, run
from tests.readings import START, stages

pytestmark = pytest.mark.usefixtures("integration", "source")


@asynccontextmanager
async def slow_disk():
    """Hold the next save up until the block ends. Yield the event of its start."""
    started, release, save = asyncio.Event(), asyncio.Event(), Store.async_save

    async def held(store, data):
        if store.key.startswith("battery_health") and not started.is_set():
            started.set()
            await release.wait()
        await save(store, data)

    with patch.object(Store, "async_save", held):
        yield started
        release.set()


async def settle(engine):
    """Let the jobs that wait for the monitor end, and those that they start."""
    for _ in range(5):
        await engine.async_run(lambda _: None)


def saved(hass_storage, entry):
    return hass_storage[f"battery_health.{entry.entry_id}"]["data"]


async def test_a_poll_does_not_undo_an_answer(hass, source):
    entry = await add_worn_battery(hass)
    await run(entry, (1, -20))
    coordinator, engine = entry.runtime_data.coordinator, entry.runtime_data.engine
    source.readings += stages((1, -20), start=START + 86400)
    async with slow_disk() as started:
        hass.async_create_task(coordinator.async_refresh())
        await started.wait()
        hass.async_create_task(call(hass, "acknowledge_warning", entry))
        await settle(engine)
    await hass.async_block_till_done()
    assert (await get_report(hass, entry))["warnings"][0]["acknowledged"]
    assert not notifications(hass)


async def test_a_slow_save_does_not_overwrite_the_last(hass, hass_storage, source):
    entry = await add_battery(hass)
    coordinator, engine = entry.runtime_data.coordinator, entry.runtime_data.engine
    await poll(entry, stages((1, -20)))
    async with slow_disk() as started:
        hass.async_create_task(call(hass, "set_capacity", entry, capacity_ah=90))
        await started.wait()
        source.readings += stages((0.1, -20), start=START + 3660)
        hass.async_create_task(coordinator.async_refresh())
        await settle(engine)
        hass.bus.async_fire(EVENT_HOMEASSISTANT_STOP)
        await settle(engine)
    await hass.async_block_till_done()
    for copy in (saved(hass_storage, entry), entry.data["checkpoint"]):
        assert copy["counting"]["discharged_ah"] == pytest.approx(22)


async def test_nothing_is_saved_after_removal(hass, hass_storage):
    entry = await add_battery(hass)
    engine = entry.runtime_data.engine
    await poll(entry, stages((1, -20)))
    await hass.config_entries.async_remove(entry.entry_id)
    await engine.async_change(lambda monitor: monitor.assess())
    assert not [key for key in hass_storage if entry.entry_id in key]
    assert not list(engine.journal.path.parent.iterdir())


async def test_an_action_is_refused_once_the_battery_has_stopped(hass):
    entry = await add_worn_battery(hass)
    await run(entry, (1, -20))
    hass.bus.async_fire(EVENT_HOMEASSISTANT_STOP)
    await hass.async_block_till_done()
    with pytest.raises(ServiceValidationError, match="not loaded"):
        await call(hass, "acknowledge_warning", entry)


@pytest.mark.parametrize("jobs_ahead", range(4))
async def test_a_warning_at_a_reload_reaches_the_entity_once(hass, source, jobs_ahead):
    entry = await add_worn_battery(hass)
    coordinator, engine = entry.runtime_data.coordinator, entry.runtime_data.engine
    changes = async_capture_events(hass, "state_changed")
    source.readings += stages((1, -20))
    hass.async_create_task(coordinator.async_refresh())
    for _ in range(jobs_ahead):
        await engine.async_run(lambda _: None)
    await hass.config_entries.async_reload(entry.entry_id)
    await run(entry, (1, -20))
    states = [e.data["new_state"] for e in changes]
    fired = {s.state for s in states if s.attributes.get("event_type") == "raised"}
    assert len(fired) == 1


async def test_replacing_twice_at_once_replaces_once(hass):
    entry = await add_battery(hass)
    await poll(entry, stages((1, -20)))

    async def replace():
        with suppress(ServiceValidationError):
            await call(hass, "replace_battery", entry)

    await asyncio.gather(replace(), replace())
    assert len(entry.runtime_data.engine.journal.statements()) == 1
    assert (await get_report(hass, entry))["discharged_ah"] == 0
