"""What the coordinator needs of a live source."""

from collections.abc import Mapping
from typing import Any, Protocol

from homeassistant.exceptions import HomeAssistantError

from ..model.finding import Note
from ..model.reading import Reading, Signal


class SourceError(HomeAssistantError):
    """The battery cannot be read now. The translation key names the cause."""


class Source(Protocol):
    """Supplies the readings of one battery."""

    @property
    def interval_s(self) -> float:
        """Return the time to wait before the next read."""

    @property
    def signals(self) -> frozenset[Signal]:
        """Return what it can supply. This is known without reaching the device."""

    async def async_read(self) -> list[Reading]:
        """Return the readings since the last call, or raise SourceError."""

    def sensor_names(self) -> Mapping[Signal, str]:
        """Return the entity ids behind each quantity that comes from sensors."""

    def repair_for(self, fault: Note) -> tuple[Note, Mapping[str, Any]]:
        """Return a fault's Repair, and any changes to the connection that mend it."""

    def diagnostics(self) -> dict[str, Any]:
        """Return JSON data for a bug report. Unlisted texts get redacted."""
