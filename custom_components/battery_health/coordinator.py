"""Carry one battery's readings from its source through the engine."""

import asyncio
from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import timedelta
from functools import partial
from hashlib import sha256
import json
import logging
from typing import Protocol, override

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import EVENT_HOMEASSISTANT_STOP
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.update_coordinator import DataUpdateCoordinator, UpdateFailed
from homeassistant.util import dt as dt_util

from .const import CONF_BATTERY, CONF_CONNECTION, DOMAIN
from .estimators.registry import ESTIMATORS
from .model.reading import Reading
from .model.report import Report
from .model.texts import Texts
from .model.units import DAY_S
from .monitor import Monitor
from .nameplate import battery_from
from .plugins.loader import async_load_plugins
from .presentation.language import load_texts
from .sources.base import Source, SourceError
from .sources.entities.source import EntitySource
from .sources.entities.wiring import CONF_BACKFILL
from .sources.modbus.transport.link import CONF_LEARNED
from .storage.clock import ClockGuard, split_at_jumps
from .storage.store import BatteryStore

_LOGGER = logging.getLogger(__name__)

# A crash loses under 15 minutes, and an SD card sees under 100 writes a day.
_SAVE_EVERY_S = 900
# A device that answers does so well within this. One that does not must not hold
# up Home Assistant's start.
_FIRST_READ_WAIT_S = 3


class PollListener(Protocol):
    """Sees the readings of each poll before the engine does."""

    def async_follow(self, readings: Sequence[Reading]) -> bool:
        """Take in a poll's readings. Return whether entities are due an update."""

    def async_interrupt(self) -> None:
        """Take note that polling has stopped."""


class BatteryCoordinator(DataUpdateCoordinator[Report]):
    """Owns the monitor, which runs in the executor, one job at a time."""

    config_entry: ConfigEntry
    monitor: Monitor
    """Use it only within a job given to `async_run` or `async_change`."""
    texts: Texts
    _poll_listener: PollListener

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry, source: Source) -> None:
        """Prepare to poll the source."""
        super().__init__(
            hass,
            _LOGGER,
            config_entry=entry,
            name=entry.title,
            update_interval=timedelta(seconds=source.interval_s),
        )
        self.source = source
        self.store = BatteryStore(hass, entry)
        self._clock = ClockGuard(
            hass,
            entry,
            self.store.clock_jump,
            counted_until=lambda: self.data.totals.last_reading or 0.0,
            save=lambda: self.async_run(Monitor.save),
            restore=lambda state: self.async_change(lambda m: m.restore(state)),
        )
        self._estimators = ESTIMATORS
        self._lock = asyncio.Lock()
        self._save_lock = asyncio.Lock()
        self._checkpointed: object = None
        self._saved_until = 0.0
        self._heard = False
        self.stopped = False
        self.started = dt_util.utcnow().timestamp()
        self.unique_ids: set[str] = set()
        """Those of the entities that were made, enabled or not."""
        self.history_lock = asyncio.Lock()
        self.history_percent: int | None = None
        """The progress of a back-fill or an import, while one runs."""

    @property
    def online(self) -> bool:
        """Return whether the source has answered, and did so last time."""
        return self._heard and self.last_update_success

    def create_monitor(self) -> Monitor:
        """Return a monitor for this battery with no memory."""
        entry = self.config_entry
        battery = battery_from(entry.data[CONF_BATTERY])
        options = entry.options
        return Monitor(battery, options, self._estimators)

    async def async_restore(self) -> None:
        """Load the saved state, and make the first report from it."""
        hass, entry = self.hass, self.config_entry
        texts = await hass.async_add_executor_job(load_texts, hass.config.language)
        self.texts = texts.naming(self.source.sensor_names())
        self._estimators += tuple(await async_load_plugins(hass, entry))
        self.monitor = await self.store.async_load(self.create_monitor)
        self.data = await self.async_run(Monitor.report)

    async def async_start(self, listener: PollListener) -> None:
        """Make the first read."""
        hass, entry = self.hass, self.config_entry
        self._poll_listener = listener
        entry.async_on_unload(
            hass.bus.async_listen(EVENT_HOMEASSISTANT_STOP, self.async_stop)
        )
        first = entry.async_create_background_task(hass, self.async_refresh(), "read")
        await asyncio.wait([first], timeout=_FIRST_READ_WAIT_S)

    async def async_stop(self, _event: object = None) -> None:
        """Stop polling, and save the result of every job that was already given."""
        if not self.stopped:
            self.stopped = True
            self._poll_listener.async_interrupt()
            await self.async_shutdown()
            await self._async_write(checkpoint=True)

    async def async_run[T](self, job: Callable[[Monitor], T]) -> T:
        """Return the result of a job on the monitor, before the next job starts."""
        async with self._lock:
            running = self.hass.async_add_executor_job(job, self.monitor)
            try:
                return await asyncio.shield(running)
            except asyncio.CancelledError:
                await asyncio.wait([running])  # A thread cannot be cancelled.
                raise

    async def async_change(self, job: Callable[[Monitor], object]) -> None:
        """Run a job that changes the state, then show and save it. Not once stopped."""

        def change(monitor: Monitor) -> Report:
            job(monitor)
            return monitor.report()

        if not self.stopped:
            self.data = await self.async_run(change)
            self.async_update_listeners()
            await self.async_save()

    async def async_save(self, *, checkpoint: bool = True) -> None:
        """Write the Store, and unless told otherwise the entry's checkpoint."""
        # After the last save, the files may be gone or belong to a successor.
        if not self.stopped:
            self._saved_until = self.data.totals.last_reading or 0.0
            if checkpoint:
                self._checkpointed = _milestone(self.data)
            await self._async_write(checkpoint=checkpoint)

    async def _async_write(self, *, checkpoint: bool) -> None:
        async with self._save_lock:
            whole, lifetime = await self.async_run(lambda m: (m.save(), m.checkpoint()))
            await self.store.async_save(whole, lifetime if checkpoint else None)

    @override
    async def _async_update_data(self) -> Report:
        readings = []
        try:
            readings = await self.source.async_read()
        except SourceError as err:
            raise UpdateFailed(
                translation_domain=DOMAIN,
                translation_key=err.translation_key,
                translation_placeholders=err.translation_placeholders,
            ) from err
        finally:
            # Most fast polls reach the engine alone, and leave the entities be.
            self.always_update = due = self._poll_listener.async_follow(readings)
            self.update_interval = timedelta(seconds=self.source.interval_s)
        if self.stopped:
            return self.data
        for run in split_at_jumps(readings):
            await self._clock.async_prepare(run)
            report = await self.async_run(partial(_feed, run, report=due))
            self.data = report or self.data
        self._heard = True
        if isinstance(self.source, EntitySource) and self.source.holds_back:
            # The engine has seen no flow, and would take that for a rest.
            return replace(self.data, mode=None)
        return self.data

    @callback
    @override
    def _async_refresh_finished(self) -> None:
        """Save when it is due, in a task, so that a slow disk holds up no poll."""
        checkpoint = _milestone(self.data) != self._checkpointed
        unsaved_s = (self.data.totals.last_reading or 0.0) - self._saved_until
        if checkpoint or unsaved_s >= _SAVE_EVERY_S:
            self.config_entry.async_create_task(
                self.hass, self.async_save(checkpoint=checkpoint)
            )


def _feed(readings: list[Reading], monitor: Monitor, *, report: bool) -> Report | None:
    for reading in readings:
        monitor.feed(reading)
    return monitor.report() if report else None


def _setup_digest(entry: ConfigEntry) -> str:
    """Return a text that changes with what the owner has said of the battery."""
    connection = entry.data[CONF_CONNECTION].items()
    own_notes = (CONF_BACKFILL, CONF_LEARNED)
    given = {key: value for key, value in connection if value and key not in own_notes}
    said = [entry.data[CONF_BATTERY], given]
    return sha256(json.dumps(said, sort_keys=True).encode()).hexdigest()


def _milestone(report: Report) -> object:
    """Return what changes when a checkpoint is due: the day, or the warnings."""
    day = (report.totals.last_reading or 0) // DAY_S
    return day, [alert.code for alert in report.active_warnings]
