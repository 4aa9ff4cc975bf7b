"""The sensors of degradation, and of a calibration that is due."""

from typing import Any, override

from homeassistant.components.binary_sensor import (
    BinarySensorDeviceClass,
    BinarySensorEntity,
    BinarySensorEntityDescription,
)
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .entity import BatteryEntity
from .model.chemistry import LITHIUM
from .model.reading import Signal
from .model.warning import Category
from .runtime import BatteryConfigEntry

PARALLEL_UPDATES = 0

DEGRADATION = BinarySensorEntityDescription(
    key="degradation", device_class=BinarySensorDeviceClass.PROBLEM
)
CALIBRATION_DUE = BinarySensorEntityDescription(key="calibration_due")


async def async_setup_entry(
    hass: HomeAssistant,
    entry: BatteryConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the sensors that the battery's source can feed."""
    coordinator = entry.runtime_data.coordinator
    sensors: list[BinarySensorEntity] = [DegradationSensor(coordinator, DEGRADATION)]
    is_lithium = entry.runtime_data.engine.battery.chemistry in LITHIUM
    if is_lithium and {Signal.VOLTAGE, Signal.SOC} & coordinator.source.signals:
        sensors.append(CalibrationDueSensor(coordinator, CALIBRATION_DUE))
    async_add_entities(sensors)


class DegradationSensor(BatteryEntity, BinarySensorEntity):
    """On while a warning about wear is active."""

    @property
    @override
    def is_on(self) -> bool:
        """Return whether there is such a warning."""
        return bool(self._codes())

    @property
    @override
    def extra_state_attributes(self) -> dict[str, Any]:
        """Name the warnings."""
        return {"warnings": self._codes()}

    def _codes(self) -> list[str]:
        active = self.coordinator.data.active_warnings
        return [alert.code for alert in active if alert.rule.category is Category.WEAR]


class CalibrationDueSensor(BatteryEntity, BinarySensorEntity):
    """On while one full charge or deep discharge would make the SOH sure."""

    @property
    @override
    def is_on(self) -> bool:
        """Return whether a calibration is due."""
        return self.coordinator.data.planning.calibration is not None

    @property
    @override
    def extra_state_attributes(self) -> dict[str, Any]:
        """Say what to do, and what band to expect from it."""
        due = self.coordinator.data.planning.calibration
        return {
            "kind": due and due.kind.value,
            "soc_percent": due and due.soc_percent,
            "half_width_percent": due and due.half_width_percent,
        }
