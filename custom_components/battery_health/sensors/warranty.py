"""The sensors of a battery whose warranty terms were entered."""

from typing import Any

from homeassistant.components.sensor import SensorStateClass
from homeassistant.const import PERCENTAGE

from ..assessment.warranty import YEARS, Warranty
from ..coordinator import BatteryCoordinator
from ..model.report import Report
from .base import BatterySensorDescription, band


def _has_terms(coordinator: BatteryCoordinator) -> bool:
    return bool(coordinator.config_entry.options.get(Warranty.key, {}).get(YEARS.key))


def _end(report: Report) -> dict[str, Any] | None:
    if (warranty := report.warranty) is None:
        return None
    return {"ends_on": warranty.ends_on, "ended_by": warranty.ended_by}


DESCRIPTIONS = (
    BatterySensorDescription(
        key="warranty_used",
        native_unit_of_measurement=PERCENTAGE,
        state_class=SensorStateClass.MEASUREMENT,
        suggested_display_precision=0,
        value_fn=lambda report: report.warranty and report.warranty.used_percent,
        attributes_fn=_end,
        has_fn=_has_terms,
    ),
    BatterySensorDescription(
        key="soh_at_warranty_end",
        native_unit_of_measurement=PERCENTAGE,
        suggested_display_precision=0,
        value_fn=lambda r: (
            r.warranty and r.warranty.projected and r.warranty.projected.soh_percent
        ),
        attributes_fn=lambda r: band(r.warranty.projected if r.warranty else None),
        has_fn=_has_terms,
    ),
)
