"""The sensor platform."""

from datetime import date
from typing import Any, override

from homeassistant.components.sensor import SensorEntity
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback
from homeassistant.helpers.typing import StateType

from .entity import BatteryEntity
from .runtime import BatteryConfigEntry
from .sensors import estimators, health, planning, warranty
from .sensors.base import BatterySensorDescription
from .sensors.check import CheckSensor
from .sensors.history import HistoryProgressSensor
from .sensors.modules import async_follow_modules
from .sensors.priority import PrioritySensor

PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: BatteryConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the sensors that the battery's source can feed."""
    coordinator = entry.runtime_data.coordinator
    descriptions = (
        *health.DESCRIPTIONS,
        *warranty.DESCRIPTIONS,
        *planning.described(coordinator),
        *estimators.declared(coordinator),
    )
    sensors: list[SensorEntity] = [
        *(BatterySensor(coordinator, d) for d in descriptions if d.has_fn(coordinator)),
        PrioritySensor(coordinator),
        HistoryProgressSensor(coordinator),
    ]
    if entry.runtime_data.checks.possible:
        sensors.append(CheckSensor(entry.runtime_data))
    async_add_entities(sensors)
    async_follow_modules(hass, entry, async_add_entities)


class BatterySensor(BatteryEntity, SensorEntity):
    """Shows one figure of the report."""

    entity_description: BatterySensorDescription

    @property
    @override
    def available(self) -> bool:
        """Return whether the figure can be known now."""
        return self.coordinator.online or not self.entity_description.live

    @property
    @override
    def native_value(self) -> StateType | date:
        """Return the figure, rounded so that noise adds no rows to the recorder."""
        value: StateType | date = self.entity_description.value_fn(
            self.coordinator.data
        )
        if isinstance(value, float):
            return round(value, self.entity_description.suggested_display_precision)
        return value

    @property
    @override
    def extra_state_attributes(self) -> dict[str, Any] | None:
        """Return what qualifies the figure."""
        return self.entity_description.attributes_fn(self.coordinator.data)
