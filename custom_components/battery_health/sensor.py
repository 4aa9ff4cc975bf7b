"""Sensors for the report's main figures and for each estimator's outputs."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import date
from typing import Any, override

from homeassistant.components.sensor import (
    SensorDeviceClass,
    SensorEntity,
    SensorEntityDescription,
    SensorStateClass,
)
from homeassistant.const import PERCENTAGE, EntityCategory
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback
from homeassistant.helpers.typing import StateType

from .coordinator import BatteryConfigEntry, BatteryCoordinator
from .entity import BatteryEntity
from .model.events import Mode
from .model.finding import Output
from .model.report import Report
from .model.warning import Status

PARALLEL_UPDATES = 0


@dataclass(frozen=True, kw_only=True)
class BatterySensorDescription(SensorEntityDescription):
    """Describes a sensor that reads the report."""

    value_fn: Callable[[Report], Any]
    attributes_fn: Callable[[Report], dict[str, Any] | None] = lambda _: None
    has_fn: Callable[[BatteryCoordinator], bool] = lambda _: True
    live: bool = False
    """It goes unavailable while the source is away."""


def _band(report: Report) -> dict[str, Any] | None:
    if (health := report.health) is None:
        return None
    return {
        "low": round(health.low_percent, 1),
        "high": round(health.high_percent, 1),
        "basis": health.basis.value,
    }


DESCRIPTIONS = (
    BatterySensorDescription(
        key="state_of_health",
        native_unit_of_measurement=PERCENTAGE,
        state_class=SensorStateClass.MEASUREMENT,
        suggested_display_precision=1,
        value_fn=lambda report: report.health and report.health.soh_percent,
        attributes_fn=_band,
    ),
    BatterySensorDescription(
        key="health_status",
        device_class=SensorDeviceClass.ENUM,
        options=[status.value for status in Status],
        value_fn=lambda report: report.status.value,
    ),
    BatterySensorDescription(
        key="operating_mode",
        device_class=SensorDeviceClass.ENUM,
        options=[mode.value for mode in Mode],
        value_fn=lambda report: report.mode and report.mode.value,
        live=True,
    ),
)


async def async_setup_entry(
    hass: HomeAssistant,
    entry: BatteryConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the sensors that the battery's source can feed."""
    coordinator = entry.runtime_data
    async_add_entities(
        BatterySensor(coordinator, description)
        for description in (*DESCRIPTIONS, *_declared(coordinator))
        if description.has_fn(coordinator)
    )


def _declared(coordinator: BatteryCoordinator) -> Iterator[BatterySensorDescription]:
    for kind in coordinator.monitor.panel.types:
        if (
            coordinator.data.battery.chemistry in kind.chemistries
            and kind.needs <= coordinator.source.signals
        ):
            yield from (_describe(kind.key, output) for output in kind.outputs)


def _describe(estimator: str, output: Output) -> BatterySensorDescription:
    return BatterySensorDescription(
        key=output.sensor_key or output.key,
        device_class=SensorDeviceClass.ENUM if output.options else None,
        options=list(output.options) or None,
        native_unit_of_measurement=output.unit,
        state_class=None if output.options else SensorStateClass.MEASUREMENT,
        suggested_display_precision=None if output.options else output.precision,
        entity_category=None if output.primary else EntityCategory.DIAGNOSTIC,
        entity_registry_enabled_default=output.primary,
        value_fn=lambda report: report.output(estimator, output.key),
        live=output.live,
    )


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
