"""What the steps of a source hand over to the steps that describe the battery."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from homeassistant.config_entries import (
    SOURCE_RECONFIGURE,
    ConfigEntry,
    ConfigEntryState,
    ConfigFlow,
    ConfigFlowResult,
)
from homeassistant.util import dt as dt_util

from ..const import CONF_BATTERY, CONF_CONNECTION, CONF_NOMINAL_VOLTAGE, CONF_SOURCE
from ..model.finding import Note
from ..model.reading import Reading
from ..presentation.texts import Texts, load_texts


@dataclass(frozen=True, kw_only=True, slots=True)
class Found:
    """A source that has passed its test read."""

    source: str
    connection: dict[str, Any]
    """Stored in the entry under CONF_CONNECTION."""
    unique_id: str
    reading: Reading
    history: Sequence[Reading] = ()
    """The latest recorded readings, in either sign."""
    needs_nominal_voltage: bool = False
    """It has a voltage or a current, even if the test read has none."""
    name: str | None = None
    rated_kwh: float | None = None
    """The rating, where the source knows it in this unit."""
    rated_ah: float | None = None
    usable_kwh: float | None = None
    seen_kwh: float | None = None
    """The energy for 100 points of SOC, by the recorded flow and SOC."""
    ac_side: bool = False
    origins: Mapping[str, Note] = field(default_factory=dict)
    """By key under CONF_BATTERY, where a figure came from if not from the device."""
    make: str | None = None
    """The battery's and not the inverter's, like `model` and `serial`."""
    model: str | None = None
    serial: str | None = None


def found_in(entry: ConfigEntry) -> Found:
    """Return an entry's source as it is, with its latest reading if it is online."""
    reading = None
    if entry.state is ConfigEntryState.LOADED:
        coordinator = entry.runtime_data.coordinator
        reading = coordinator.data.reading if coordinator.online else None
    return Found(
        source=entry.data[CONF_SOURCE],
        connection=entry.data[CONF_CONNECTION],
        unique_id=entry.unique_id or entry.entry_id,
        reading=reading or Reading(dt_util.utcnow().timestamp()),
        needs_nominal_voltage=CONF_NOMINAL_VOLTAGE in entry.data[CONF_BATTERY],
    )


class SourceFlow(ConfigFlow, ABC):
    """The base of each source's steps."""

    def previous_connection(self, source: str) -> dict[str, Any]:
        """Return the settings being reconfigured, if they are of this source."""
        if self.source != SOURCE_RECONFIGURE:
            return {}
        data = self._get_reconfigure_entry().data
        return dict(data[CONF_CONNECTION]) if data[CONF_SOURCE] == source else {}

    def other_entries(self) -> list[ConfigEntry]:
        """Return the batteries besides the one that is being reconfigured."""
        return [
            entry
            for entry in self._async_current_entries(include_ignore=False)
            if entry.entry_id != self.context.get("entry_id")
        ]

    async def async_texts(self) -> Texts:
        """Return the texts, and the way to write numbers, of the home's language."""
        hass = self.hass
        return await hass.async_add_executor_job(load_texts, hass.config.language)

    @abstractmethod
    async def async_found(self, found: Found) -> ConfigFlowResult:
        """Show the live values and ask about the battery. Refuses duplicates."""
