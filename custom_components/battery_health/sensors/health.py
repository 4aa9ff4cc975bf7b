"""The sensors for the report's main figures."""

from datetime import UTC, date, datetime
from typing import Any

from homeassistant.components.sensor import SensorDeviceClass, SensorStateClass
from homeassistant.const import PERCENTAGE, EntityCategory, UnitOfEnergy

from ..coordinator import BatteryCoordinator
from ..model.chemistry import LITHIUM
from ..model.events import Mode
from ..model.reading import Signal
from ..model.report import Report
from ..model.warning import Status
from ..runtime import runtime_data
from .base import BatterySensorDescription, band


def _day(time: float | None) -> date | None:
    return None if time is None else datetime.fromtimestamp(time, UTC).date()


def _health_attributes(report: Report) -> dict[str, Any] | None:
    if not (report.trusted and (attributes := band(report.health))):
        return None
    expected = report.expected
    return attributes | {"expected": expected and round(expected.soh_percent, 1)}


def _range(report: Report) -> dict[str, Any] | None:
    if report.forecast is None:
        return None
    _, early, late = report.forecast.end_of_life
    return {"early": _day(early), "late": _day(late)}


def _has_cells(coordinator: BatteryCoordinator) -> bool:
    signals = coordinator.source.signals
    return (
        runtime_data(coordinator).engine.battery.chemistry in LITHIUM
        and Signal.VOLTAGE in signals
        and (
            {Signal.CELL_MIN, Signal.CELL_MAX} <= signals
            or not signals.isdisjoint({Signal.CELLS, Signal.PACKS})
        )
    )


DESCRIPTIONS = (
    BatterySensorDescription(
        key="state_of_health",
        native_unit_of_measurement=PERCENTAGE,
        state_class=SensorStateClass.MEASUREMENT,
        suggested_display_precision=1,
        value_fn=lambda r: r.health.soh_percent if r.health and r.trusted else None,
        attributes_fn=_health_attributes,
    ),
    BatterySensorDescription(
        key="capacity",
        device_class=SensorDeviceClass.ENERGY_STORAGE,
        native_unit_of_measurement=UnitOfEnergy.KILO_WATT_HOUR,
        state_class=SensorStateClass.MEASUREMENT,
        suggested_display_precision=2,
        value_fn=lambda report: report.capacity_kwh if report.trusted else None,
    ),
    BatterySensorDescription(
        key="recoverable_health",
        native_unit_of_measurement=PERCENTAGE,
        state_class=SensorStateClass.MEASUREMENT,
        suggested_display_precision=0,
        value_fn=lambda report: report.recoverable_percent if report.trusted else None,
        has_fn=_has_cells,
    ),
    BatterySensorDescription(
        key="end_of_life",
        device_class=SensorDeviceClass.DATE,
        value_fn=lambda r: r.forecast and _day(r.forecast.end_of_life.expected),
        attributes_fn=_range,
    ),
    BatterySensorDescription(
        key="fade_rate",
        state_class=SensorStateClass.MEASUREMENT,
        entity_category=EntityCategory.DIAGNOSTIC,
        suggested_display_precision=1,
        value_fn=lambda r: r.forecast and r.forecast.fade_percent_per_year,
    ),
    BatterySensorDescription(
        key="reported_state_of_health",
        native_unit_of_measurement=PERCENTAGE,
        state_class=SensorStateClass.MEASUREMENT,
        entity_category=EntityCategory.DIAGNOSTIC,
        suggested_display_precision=0,
        value_fn=lambda report: report.soh_reported_percent,
        has_fn=lambda coordinator: Signal.SOH_REPORTED in coordinator.source.signals,
        live=True,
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
