"""The sensor that shows a battery's place among its siblings."""

from typing import Any, override

from homeassistant.components.sensor import SensorEntity, SensorEntityDescription
from homeassistant.const import EntityCategory
from homeassistant.helpers.dispatcher import async_dispatcher_connect

from ..coordinator import BatteryCoordinator
from ..entity import BatteryEntity
from ..siblings.group import SIGNAL_RANKED, async_get_group

_DESCRIPTION = SensorEntityDescription(
    key="priority", entity_category=EntityCategory.DIAGNOSTIC
)


class PrioritySensor(BatteryEntity, SensorEntity):
    """Shows 1 for the battery to use first."""

    _unrecorded_attributes = frozenset({"packs"})

    def __init__(self, coordinator: BatteryCoordinator) -> None:
        """Follow the home's ranking."""
        super().__init__(coordinator, _DESCRIPTION)
        self._group = async_get_group(coordinator.hass)

    @override
    async def async_added_to_hass(self) -> None:
        """Also update when a sibling changes the order."""
        await super().async_added_to_hass()
        self.async_on_remove(
            async_dispatcher_connect(
                self.hass, SIGNAL_RANKED, self.async_write_ha_state
            )
        )

    @property
    @override
    def native_value(self) -> int | None:
        """Return the priority for use."""
        return next((row["priority"] for row in self._rows("use")), None)

    @property
    @override
    def extra_state_attributes(self) -> dict[str, Any] | None:
        """Return the reason, the priority for replacement, and both for each pack."""
        if not (whole := self._places("use", "replace")):
            return None
        del whole[None]["priority"]
        return whole[None] | {"packs": self._places("packs_use", "packs_replace")}

    def _rows(self, order: str) -> list[dict[str, Any]]:
        own = self.coordinator.config_entry.entry_id
        rows = self._group.ranking.get(order, ())
        return [row for row in rows if row["battery"] == own]

    def _places(self, use: str, replace: str) -> dict[str | None, dict[str, Any]]:
        replacing = {row["pack"]: row for row in self._rows(replace)}
        return {
            row["pack"]: {
                "priority": row["priority"],
                "reason": row["reason"],
                "replacement_priority": replacing[row["pack"]]["priority"],
                "replacement_reason": replacing[row["pack"]]["reason"],
            }
            for row in self._rows(use)
        }
