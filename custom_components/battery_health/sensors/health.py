"""The sensors for the report's main figures."""

from typing import Any

from homeassistant.components.sensor import (
    SensorDeviceClass,
    SensorStateClass,
)
from homeassistant.const import PERCENTAGE

from ..model.events import Mode
from ..model.report import Report
from ..model.warning import Status
from .base import BatterySensorDescription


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
