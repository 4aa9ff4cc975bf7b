"""A battery that is 15 years old inside Home Assistant, twenty at once, and a rack."""

import asyncio
from collections.abc import Iterator
from contextlib import contextmanager
import gc
from pathlib import Path
import shutil
from statistics import median
from tempfile import TemporaryDirectory
import time
from typing import Any
from unittest.mock import AsyncMock, patch

from homeassistant.const import EVENT_STATE_CHANGED
from homeassistant.core import HomeAssistant
from homeassistant.helpers.json import json_bytes
from homeassistant.helpers.storage import Store
from homeassistant.setup import async_setup_component
from pytest_homeassistant_custom_component.common import (  # type: ignore[import-untyped]
    MockConfigEntry,
    async_capture_events,
)

from battery_health_cli.simulator.battery import SimulatedBattery
from battery_health_cli.simulator.household import Household
from battery_health_cli.simulator.rack import Rack
from battery_health_cli.simulator.server import serve
from custom_components.battery_health.const import DOMAIN
from custom_components.battery_health.model.chemistry import Chemistry
from custom_components.battery_health.model.units import DAY_S, YEAR_S
from custom_components.battery_health.nameplate import (
    CONF_KNOWN_AT,
    Setup,
)
from custom_components.battery_health.storage.files import journal_path
from script.demo_home.past import write_past

from .home import NAMEPLATE, home_assistant
from .verdict import show

_OPTIONS = {"warranty": {"years": 20, "guaranteed_percent": 70, "cycles": 6000}}
_SETUP = Setup(battery=NAMEPLATE | {CONF_KNOWN_AT: 0.0}, options=_OPTIONS)
_DOMAINS = ("modbus", "sensor", "binary_sensor", "button", "event")
_POLL_S = 10
_BATTERIES = 20
_WATCH_S = 60
_MODULES, _RACK_DAYS = 16, 20


def _fifteen_years(home: Household, journal: Path) -> dict[str, Any]:
    """Write a past that ends a day ago, with downtime each week. Return its Store."""
    start = time.time() - DAY_S - 15 * YEAR_S
    readings = (
        reading._replace(charged_kwh=None, discharged_kwh=None)
        for reading in home.readings(start, 15 * YEAR_S / DAY_S, 300)
        if reading.time % (7 * DAY_S) > 3600
    )
    return write_past(journal, _SETUP, readings)


def _copy(source: Path, target: Path) -> None:
    """Copy page by page, as SQLite writes.

    Linux caches a larger write in one piece, and counts all of that at each change.
    """
    with source.open("rb") as old, target.open("wb", buffering=0) as new:
        shutil.copyfileobj(old, new, 4096)


def _written_bytes() -> int:
    """Return what this process has sent to the disk, in whole pages. Linux only."""
    fields = Path("/proc/self/io").read_text().split()
    return int(fields[fields.index("write_bytes:") + 1])


@contextmanager
def _callback_times() -> Iterator[list[float]]:
    """Collect how long each callback holds the event loop, in ms."""
    times: list[float] = []
    run = asyncio.Handle._run  # noqa: SLF001

    def timed(handle: asyncio.Handle) -> None:
        began = time.perf_counter()
        run(handle)
        times.append(1000 * (time.perf_counter() - began))

    with patch.object(asyncio.Handle, "_run", timed):
        yield times


async def _add(
    hass: HomeAssistant,
    state: dict[str, Any],
    journal: Path,
    port: int,
    unit: int,
    setup: Setup = _SETUP,
) -> Any:
    connection = {"profile": "victron", "host": "127.0.0.1", "port": port}
    data = {"source": "modbus", "connection": connection | {"unit_id": unit}}
    entry = MockConfigEntry(
        domain=DOMAIN,
        title=f"Battery {unit}",
        data=data | {"battery": setup["battery"]},
        options=_OPTIONS,
    )
    key = f"{DOMAIN}.{entry.entry_id}"
    await Store[Any](hass, 1, key, serialize_in_event_loop=False).async_save(state)
    await hass.async_add_executor_job(_copy, journal, journal_path(hass, entry))
    await hass.config_entries.async_add(entry)
    return entry


async def _one_day(hass: HomeAssistant, entry: Any, home: Household | Rack) -> int:
    """Poll through a day without the wire. Return the bytes written to disk."""
    coordinator = entry.runtime_data.coordinator
    changes = async_capture_events(hass, EVENT_STATE_CHANGED)
    source, loop_ms = coordinator.source, []
    start = coordinator.data.totals.last_reading + _POLL_S
    await hass.async_block_till_done()  # Old warnings are announced, and saved, once.
    written = await hass.async_add_executor_job(_written_bytes)
    with patch.object(source, "async_read", AsyncMock()) as read:
        for second in range(0, int(DAY_S), _POLL_S):
            read.reset_mock()
            read.return_value = [home.step(start + second)]
            began = time.thread_time()
            await coordinator.async_refresh()
            loop_ms.append(1000 * (time.thread_time() - began))
    rows = [e for e in changes if not e.data["entity_id"].endswith("_mode")]
    show("Event loop for a poll, median", median(loop_ms), 2, "ms")
    show("Recorder rows a day, without the modes", len(rows), 300)
    await hass.async_block_till_done()
    return await hass.async_add_executor_job(_written_bytes) - written


async def _sizes(hass: HomeAssistant, entry: Any) -> None:
    await entry.runtime_data.engine.async_save()
    file = Path(hass.config.path(".storage", f"{DOMAIN}.{entry.entry_id}"))
    size = (await hass.async_add_executor_job(file.stat)).st_size
    largest = max(len(json_bytes(s.attributes)) for s in hass.states.async_all())
    show("Store after 15 years", size / 1000, 500, "KB")
    show("Checkpoint", len(json_bytes(entry.data["checkpoint"])) / 1000, 4, "KB")
    show("Largest set of attributes", largest / 1000, 1, "KB")


async def _main(folder: Path) -> None:
    home = Household(
        SimulatedBattery(Chemistry.LFP, 200, 51.2, fade_percent_per_year=2.5)
    )
    state = _fifteen_years(home, journal := folder / "past.db")
    async with home_assistant() as hass, serve("victron") as device:
        for domain in _DOMAINS:
            await async_setup_component(hass, domain, {})
        gc.freeze()  # What is there by now is not ours to collect.
        with _callback_times() as held_ms:
            await async_setup_component(hass, DOMAIN, {})
            entry = await _add(hass, state, journal, device.port, 1)
            written = await _one_day(hass, entry, home)
            show("Written to disk in a day", written / 1e6, 5, "MB")
            await _sizes(hass, entry)
        show("Longest hold on the loop, set-up included", max(held_ms), 50, "ms")

        await device.publish(home.step(time.time()))
        units = range(2, 2 + _BATTERIES)
        entries = [
            await _add(hass, state, journal, device.port, unit) for unit in units
        ]
        coordinators = [entry.runtime_data.coordinator for entry in entries]
        before = [c.data.totals.readings_used for c in coordinators]
        for _ in range(_WATCH_S):
            await device.publish(home.step(time.time()))
            await asyncio.sleep(1)
        missed = sum(
            max(0, _WATCH_S // c.source.interval_s - c.data.totals.readings_used + n)
            for c, n in zip(coordinators, before, strict=True)
        )
        show(f"Polls missed by {_BATTERIES} batteries in {_WATCH_S} s", missed, 0)


async def _rack(folder: Path) -> None:
    """Poll a rack with a weak cell, whose modules all have their sensors."""
    print(f"With {_MODULES} modules of 16 cells:")
    rack, start = Rack(_MODULES, weak_cell=(7, 5)), time.time() - _RACK_DAYS * DAY_S
    nameplate = {
        "capacity": rack.battery.rated_ah,
        "nominal_voltage_v": rack.battery.nominal_voltage_v,
    }
    setup = Setup(battery={**_SETUP["battery"], **nameplate}, options=_OPTIONS)
    seconds = range(0, int((_RACK_DAYS - 1) * DAY_S), 300)
    readings = (rack.step(start + second) for second in seconds)
    state = write_past(journal := folder / "rack.db", setup, readings)
    async with home_assistant() as hass, serve("victron") as device:
        for domain in _DOMAINS:
            await async_setup_component(hass, domain, {})
        gc.freeze()
        with _callback_times() as held_ms:
            await async_setup_component(hass, DOMAIN, {})
            entry = await _add(hass, state, journal, device.port, 1, setup)
            await _one_day(hass, entry, rack)
        show("Longest hold on the loop, set-up included", max(held_ms), 50, "ms")
        shown = [s for s in hass.states.async_all() if "_module_" in s.entity_id]
        measured = sum("low" in each.attributes for each in shown)
        show("Modules whose sensor has no figure", _MODULES - measured, 0)


if __name__ == "__main__":
    with TemporaryDirectory() as scratch:
        asyncio.run(_main(Path(scratch)))
        asyncio.run(_rack(Path(scratch)))
