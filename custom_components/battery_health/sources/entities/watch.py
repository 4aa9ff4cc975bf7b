"""Follow the renaming of a battery's sensors, and report those that have stopped."""

from collections import deque
from datetime import datetime, timedelta
from typing import Final

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import CoreState, Event, HomeAssistant, callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.event import (
    async_track_entity_registry_updated_event,
    async_track_time_interval,
)
from homeassistant.util import dt as dt_util

from ...const import CONF_CONNECTION
from ...issues import async_clear_issue, async_raise_issue
from ...model.finding import Note
from .wiring import Wiring, renamed, value_of

SENSOR_REMOVED: Final = "sensor_removed"

_LOOK_EVERY = timedelta(minutes=5)
# Longer than the night through which some inverters sleep.
_SILENT_AFTER = timedelta(days=1)
# Sensors that report only changes have nothing to say while a battery rests.
_SILENT_AT_REST_AFTER = timedelta(days=7)
# Where "charge" is solar power, both can flow from dawn to dusk, but not for a day.
_OVERLAP_LOOKS = timedelta(days=1) // _LOOK_EVERY
# A smaller flow against the main one is an offset, which cancels.
_MAX_REVERSE_SHARE = 0.05


@callback
def async_watch_sensors(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Watch the entry's sensors, if it has any, until it is unloaded."""
    watch = _SensorWatch(hass, entry)
    watch.look(dt_util.utcnow())
    if sensors := list(watch.wiring.roles):
        entry.async_on_unload(
            async_track_entity_registry_updated_event(hass, sensors, watch.follow)
        )
        entry.async_on_unload(
            async_track_time_interval(
                hass, watch.look, _LOOK_EVERY, cancel_on_shutdown=True
            )
        )


@callback
def is_gone(hass: HomeAssistant, entity_id: str) -> bool:
    """Return whether a sensor has been removed or disabled."""
    known = er.async_get(hass).async_get(entity_id)
    return known.disabled if known else not hass.states.get(entity_id)


class _SensorWatch:
    def __init__(self, hass: HomeAssistant, entry: ConfigEntry) -> None:
        self._hass, self._entry = hass, entry
        self.wiring = Wiring(entry.data[CONF_CONNECTION])
        self._just_removed: set[str] = set()
        """These have left the registry, but may keep their state for a moment."""
        self._overlap: deque[list[float]] = deque(maxlen=_OVERLAP_LOOKS)
        """The smaller and the larger flow at each look since either was zero."""

    @callback
    def follow(self, event: Event[er.EventEntityRegistryUpdatedData]) -> None:
        """Take over a new entity id, or report at once that a sensor is gone."""
        data, entry = event.data, self._entry
        if data["action"] == "update" and (old := data.get("old_entity_id")):
            connection = renamed(entry.data[CONF_CONNECTION], old, data["entity_id"])
            self._hass.config_entries.async_update_entry(
                entry, data=entry.data | {CONF_CONNECTION: connection}
            )
            self._hass.config_entries.async_schedule_reload(entry.entry_id)
            return
        if data["action"] == "remove":
            self._just_removed.add(data["entity_id"])
        else:
            self._just_removed.discard(data["entity_id"])
        self._show_gone()

    @callback
    def look(self, now: datetime) -> None:
        """Bring the Repairs up to date."""
        self._just_removed.clear()
        self._show_gone()
        if self._hass.state is CoreState.running:
            self._show("sensor_silent", self._silent(now))
            self._show("halves_overlap", self._overlapping())

    def _show_gone(self) -> None:
        hass = self._hass
        if hass.state is not CoreState.running:
            return  # A sensor that is not in the registry may be yet to load.
        gone = [
            e for e in self.wiring.roles if e in self._just_removed or is_gone(hass, e)
        ]
        # The energy counters alone are no loss, since only their past is read.
        needed = not self.wiring.live.keys().isdisjoint(gone)
        self._show(SENSOR_REMOVED, gone if needed else [])

    def _silent(self, now: datetime) -> list[str]:
        roles = self.wiring.live
        states = [state for e in roles if (state := self._hass.states.get(e))]
        values = {s.entity_id: value_of(s, roles[s.entity_id]) for s in states}
        resting = not any(values.get(entity_id) for entity_id in self.wiring.flows)
        patience = _SILENT_AT_REST_AFTER if resting else _SILENT_AFTER
        if all(now - state.last_reported > patience for state in states):
            return list(values)
        return [
            state.entity_id
            for state in states
            if values[state.entity_id] is None
            and now - state.last_changed > _SILENT_AFTER
        ]

    def _overlapping(self) -> list[str]:
        """Return a charge and a discharge sensor that both showed a flow all day."""
        flows, roles = self.wiring.flows, self.wiring.roles
        values = [value_of(self._hass.states.get(e), roles[e]) for e in flows]
        if self.wiring.signed or not flows or 0 in values:
            self._overlap.clear()
        elif None not in values:
            self._overlap.append(sorted(abs(value or 0) for value in values))
        if len(self._overlap) < _OVERLAP_LOOKS:
            return []
        smaller, larger = map(sum, zip(*self._overlap, strict=True))
        return flows if smaller > _MAX_REVERSE_SHARE * larger else []

    def _show(self, key: str, entity_ids: list[str]) -> None:
        if entity_ids:
            note = Note(key, {"sensors": ", ".join(entity_ids)})
            async_raise_issue(
                self._hass, self._entry, note, fixable=key == SENSOR_REMOVED
            )
        else:
            async_clear_issue(self._hass, self._entry, key)
