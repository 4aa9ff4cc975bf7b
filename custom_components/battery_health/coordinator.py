"""Poll one battery's source, and hand its readings to the engine."""

import asyncio
from collections.abc import Sequence
from dataclasses import replace
from datetime import timedelta
import logging
from typing import Protocol, override

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import EVENT_HOMEASSISTANT_STOP
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.update_coordinator import DataUpdateCoordinator, UpdateFailed
from homeassistant.util import dt as dt_util

from .const import CONF_CONNECTION, DOMAIN
from .estimators.planning.estimator import AC_POWER, Planning
from .issues import async_open_issues
from .model.reading import Reading
from .model.report import Report
from .sources.ac_side import with_ac_power
from .sources.base import Source, SourceError
from .sources.entities.source import EntitySource
from .sources.entities.wiring import sign_of
from .sources.exports import NoLiveSource
from .storage.engine import Engine

_LOGGER = logging.getLogger(__name__)

# A device that answers does so well within this. One that does not must not hold
# up Home Assistant's start.
_FIRST_READ_WAIT_S = 3


class PollListener(Protocol):
    """Sees the readings of each poll before the engine does."""

    @property
    def running(self) -> bool:
        """Return whether it needs each reading to reach the estimators at once."""

    def async_follow(self, readings: Sequence[Reading]) -> bool:
        """Take in a poll's readings. Return whether entities are due an update."""

    def async_interrupt(self) -> None:
        """Take note that polling has stopped."""


class BatteryCoordinator(DataUpdateCoordinator[Report]):
    """Polls the source. Its data is the engine's latest report."""

    config_entry: ConfigEntry
    _poll_listener: PollListener

    def __init__(
        self,
        hass: HomeAssistant,
        entry: ConfigEntry,
        source: Source,
        engine: Engine,
        report: Report,
    ) -> None:
        """Show the engine's first report, and prepare to poll."""
        super().__init__(hass, _LOGGER, config_entry=entry, name=entry.title)
        self.source, self.data = source, report
        self.started = dt_util.utcnow().timestamp()
        self._engine, self._heard = engine, False
        engine.on_report = self._async_show

    @property
    def online(self) -> bool:
        """Return whether the source has answered, and did so last time."""
        return self._heard and self.last_update_success

    @property
    def report(self) -> Report:
        """Return the latest report, with what only Home Assistant knows."""
        entry = self.config_entry
        return replace(
            self.data,
            repairs=async_open_issues(self.hass, entry),
            sign_unknown=not sign_of(entry.data[CONF_CONNECTION]),
        )

    async def async_start(self, listener: PollListener) -> None:
        """Make the first read."""
        hass, entry = self.hass, self.config_entry
        self._poll_listener = listener
        entry.async_on_unload(
            hass.bus.async_listen(EVENT_HOMEASSISTANT_STOP, self.async_stop)
        )
        if isinstance(self.source, NoLiveSource):
            return
        self.update_interval = timedelta(seconds=self.source.interval_s)
        first = entry.async_create_background_task(hass, self.async_refresh(), "read")
        await asyncio.wait([first], timeout=_FIRST_READ_WAIT_S)

    async def async_stop(self, _event: object = None) -> None:
        """Stop polling, and then the engine."""
        self._poll_listener.async_interrupt()
        await self.async_shutdown()
        await self._engine.async_stop()

    @callback
    def _async_show(self, report: Report) -> None:
        """Show a report that came between polls, and leave their schedule alone."""
        self.data = report
        self.async_update_listeners()

    @override
    async def _async_update_data(self) -> Report:
        if isinstance(self.source, NoLiveSource):  # An entity was told to update.
            return self.data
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
        given = self.config_entry.options.get(Planning.key, {})
        if ac_sensor := given.get(AC_POWER.key):
            since = dt_util.utcnow().timestamp() - 2 * self.source.interval_s
            readings = with_ac_power(readings, self.hass.states.get(ac_sensor), since)
        report = await self._engine.async_feed(
            readings, at_once=self._poll_listener.running, wants_report=due
        )
        self._heard = True
        if isinstance(self.source, EntitySource) and self.source.holds_back:
            # The engine has seen no flow, and would take that for a rest.
            return replace(report or self.data, mode=None)
        return report or self.data
