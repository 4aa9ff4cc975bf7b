"""What describes a sensor."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from homeassistant.components.sensor import SensorEntityDescription

from ..coordinator import BatteryCoordinator
from ..model.health import Health
from ..model.report import Report


@dataclass(frozen=True, kw_only=True)
class BatterySensorDescription(SensorEntityDescription):
    """Describes a sensor that reads the report."""

    value_fn: Callable[[Report], Any]
    attributes_fn: Callable[[Report], dict[str, Any] | None] = lambda _: None
    has_fn: Callable[[BatteryCoordinator], bool] = lambda _: True
    live: bool = False
    """It goes unavailable while the source is away."""


def band(health: Health | None) -> dict[str, Any] | None:
    """Return the attributes of a sensor that shows an SOH."""
    if health is None:
        return None
    return {
        "low": round(health.low_percent, 1),
        "high": round(health.high_percent, 1),
        "basis": health.basis.value,
    }
