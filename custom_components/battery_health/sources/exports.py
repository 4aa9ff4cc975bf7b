"""Stand in for the source of a battery that is known only from imported logs."""

from collections.abc import Mapping
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant

from ..model.finding import Note
from ..model.reading import Reading, Signal
from .base import Source


async def async_create_source(hass: HomeAssistant, entry: ConfigEntry) -> Source:
    """Return the entry's source."""
    return NoLiveSource()


class NoLiveSource:
    """Is never polled."""

    interval_s = 0.0
    signals = frozenset(
        (Signal.CURRENT, Signal.POWER, Signal.VOLTAGE, Signal.SOC, Signal.TEMPERATURE)
    )
    """What exports usually have, so that the sensors for it exist."""

    async def async_read(self) -> list[Reading]:
        """Return no readings."""
        return []

    def sensor_names(self) -> Mapping[Signal, str]:
        """Return no sensors."""
        return {}

    def repair_for(self, fault: Note) -> tuple[Note, Mapping[str, Any]]:
        """Return the fault: there is no connection to mend."""
        return fault, {}

    def diagnostics(self) -> dict[str, Any]:
        """Return no data."""
        return {}
