"""Follow a battery through sensors of other integrations."""

from collections import deque
from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import (
    Event,
    EventStateChangedData,
    EventStateReportedData,
    HomeAssistant,
    callback,
)
from homeassistant.helpers.event import (
    async_track_state_change_event,
    async_track_state_report_event,
)
from homeassistant.util import dt as dt_util

from ...const import CONF_BATTERY, CONF_CONNECTION, DOMAIN
from ...issues import async_clear_issue, async_raise_issue
from ...model.finding import Note
from ...model.reading import Reading, Signal
from ...model.units import HOUR_S
from ...nameplate import battery_from
from ..base import Source, SourceError
from ..holding import SAME_POLL_S
from ..sign import PolarityFinder, flip
from .members import Members
from .sampler import SensorSampler
from .wiring import CONF_FOUND_SIGN, Wiring, sign_of, sign_reversed, value_of

# A day of readings at 5 s.
_MAX_WAITING = 17_280
# A battery in use moves its SOC far enough in a fraction of this.
_SIGN_PATIENCE_S = 6 * HOUR_S


async def async_create_source(hass: HomeAssistant, entry: ConfigEntry) -> Source:
    """Return the entry's source, which listens until the entry is unloaded."""
    return EntitySource(hass, entry)


class EntitySource:
    """Collects the sensors' updates. Readings wait until their sign is known."""

    interval_s = 10.0

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry) -> None:
        """Start to listen."""
        self._hass, self._entry = hass, entry
        connection = entry.data[CONF_CONNECTION]
        self._wiring = Wiring(connection, battery_from(entry.data[CONF_BATTERY]))
        self._sampler = SensorSampler(_now(), self._wiring.present(hass.states))
        self._members = Members(hass, self._wiring, _now())
        self._sign = sign_of(connection)
        self._finder = PolarityFinder()
        self._waiting: deque[Reading] = deque(maxlen=_MAX_WAITING)
        sensors = list(self._wiring.live)
        entry.async_on_unload(async_track_state_change_event(hass, sensors, self._hear))
        entry.async_on_unload(async_track_state_report_event(hass, sensors, self._hear))
        async_clear_issue(hass, entry, "sign_unknown")

    @property
    def signals(self) -> frozenset[Signal]:
        """Return what the sensors can supply."""
        return self._wiring.signals | self._members.signals

    @property
    def holds_back(self) -> bool:
        """Return whether there is a flow whose readings wait for their sign."""
        return bool(self._waiting)

    async def async_read(self) -> list[Reading]:
        """Return the readings since the last call."""
        now = _now()
        readings = self._sampler.take(now)
        present = self._sampler.holder.reading(now)
        if not readings and present is None:
            raise SourceError(
                translation_domain=DOMAIN,
                translation_key="sensor_unavailable",
                translation_placeholders={"sensors": ", ".join(self._wiring.flows)},
            )
        readings = self._members.complete(readings, present or Reading(now))
        if self._sign is None:
            for reading in readings:
                self._finder.feed(reading)
            readings = self._await_sign(readings)
        return [flip(r) for r in readings] if self._sign == -1 else readings

    def sensor_names(self) -> Mapping[Signal, str]:
        """Return the entity ids behind each quantity."""
        return self._wiring.names()

    def repair_for(self, fault: Note) -> tuple[Note, Mapping[str, Any]]:
        """Offer to reverse a sign that the audit contradicts."""
        if fault.key != "sign_contradicted":
            return fault, {}
        return fault, sign_reversed(self._entry.data[CONF_CONNECTION])

    def diagnostics(self) -> dict[str, Any]:
        """Return each sensor's state, and the evidence on the sign."""
        return {
            "sensors": [
                {
                    "role": role,
                    "value": value_of(state := self._hass.states.get(entity_id), role),
                    "last_reported": state and state.last_reported.isoformat(),
                }
                for entity_id, role in self._wiring.live.items()
            ],
            "sign": self._sign,
            "sign_evidence": asdict(self._finder),
        }

    @callback
    def _hear(
        self, event: Event[EventStateChangedData] | Event[EventStateReportedData]
    ) -> None:
        entity_id = event.data["entity_id"]
        value = value_of(event.data["new_state"], self._wiring.roles[entity_id])
        time = event.time_fired_timestamp
        self._sampler.set(self._wiring.change(time, entity_id, value))

    def _await_sign(self, readings: list[Reading]) -> list[Reading]:
        hass, entry, waiting = self._hass, self._entry, self._waiting
        if not waiting and not any(r.current_a or r.power_w for r in readings):
            return readings  # A rest has no sign.
        first = not waiting
        waiting.extend(readings)
        if (sign := self._finder.sign) is None:
            full = len(waiting) == _MAX_WAITING
            if full or waiting[-1].time - waiting[0].time > _SIGN_PATIENCE_S:
                async_raise_issue(hass, entry, Note("sign_unknown"))
            return [_without_flow(readings[0])] if first else []
        self._sign = sign
        connection = entry.data[CONF_CONNECTION] | {CONF_FOUND_SIGN: sign}
        hass.config_entries.async_update_entry(
            entry, data=entry.data | {CONF_CONNECTION: connection}
        )
        async_clear_issue(hass, entry, "sign_unknown")
        readings = list(waiting)
        waiting.clear()
        return readings


def _without_flow(reading: Reading) -> Reading:
    """Return a moment just before a reading, from which the model can start.

    It has no voltage, which would pass for that of a rest.
    """
    return Reading(
        reading.time - SAME_POLL_S,
        power_w=0.0,
        soc_percent=reading.soc_percent,
        temperature_c=reading.temperature_c,
        soh_reported_percent=reading.soh_reported_percent,
    )


def _now() -> float:
    return dt_util.utcnow().timestamp()
