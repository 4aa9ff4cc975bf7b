"""The sensors that an energy manager plans with."""

from collections.abc import Iterator
from typing import Any

from homeassistant.components.sensor import SensorDeviceClass, SensorStateClass
from homeassistant.const import PERCENTAGE, UnitOfEnergy, UnitOfPower

from ..coordinator import BatteryCoordinator
from ..estimators.planning.estimator import AC_POWER, PRICE, Planning
from ..model.reading import Signal
from ..model.report import Report
from ..runtime import runtime_data
from .base import BatterySensorDescription


def _has_soc(coordinator: BatteryCoordinator) -> bool:
    return Signal.SOC in coordinator.source.signals


def _reserve(report: Report) -> dict[str, Any]:
    reserve = report.planning.reserve
    return {"reserve_needed": reserve and reserve.needed_percent}


_OF_SOC = (
    BatterySensorDescription(
        key="soc_span",
        device_class=SensorDeviceClass.ENERGY_STORAGE,
        native_unit_of_measurement=UnitOfEnergy.KILO_WATT_HOUR,
        state_class=SensorStateClass.MEASUREMENT,
        suggested_display_precision=2,
        value_fn=lambda report: report.planning.soc_span_kwh,
        has_fn=_has_soc,
    ),
    BatterySensorDescription(
        key="empty_at_soc",
        native_unit_of_measurement=PERCENTAGE,
        state_class=SensorStateClass.MEASUREMENT,
        suggested_display_precision=0,
        value_fn=lambda report: report.planning.empty_at_soc_percent,
        attributes_fn=_reserve,
        has_fn=_has_soc,
    ),
    BatterySensorDescription(
        key="usable_energy",
        device_class=SensorDeviceClass.ENERGY_STORAGE,
        native_unit_of_measurement=UnitOfEnergy.KILO_WATT_HOUR,
        state_class=SensorStateClass.MEASUREMENT,
        suggested_display_precision=2,
        value_fn=lambda report: report.planning.usable_now_kwh,
        has_fn=_has_soc,
    ),
)
_SYSTEM_EFFICIENCY = BatterySensorDescription(
    key="system_efficiency",
    native_unit_of_measurement=PERCENTAGE,
    state_class=SensorStateClass.MEASUREMENT,
    suggested_display_precision=1,
    value_fn=lambda report: report.planning.system_efficiency_percent,
)
_STANDBY_LOSS = BatterySensorDescription(
    key="standby_loss",
    device_class=SensorDeviceClass.POWER,
    native_unit_of_measurement=UnitOfPower.WATT,
    state_class=SensorStateClass.MEASUREMENT,
    suggested_display_precision=0,
    value_fn=lambda report: report.planning.standby_loss_w,
)


def described(coordinator: BatteryCoordinator) -> Iterator[BatterySensorDescription]:
    """Describe the sensors that the source and the options can feed."""
    given = coordinator.config_entry.options.get(Planning.key, {})
    yield from _OF_SOC
    if given.get(AC_POWER.key) or runtime_data(coordinator).engine.battery.ac_side:
        yield _SYSTEM_EFFICIENCY
    if given.get(AC_POWER.key):
        yield _STANDBY_LOSS
    if given.get(PRICE.key):
        yield BatterySensorDescription(
            key="wear_cost",
            native_unit_of_measurement=f"{coordinator.hass.config.currency}/kWh",
            state_class=SensorStateClass.MEASUREMENT,
            suggested_display_precision=4,
            value_fn=lambda report: report.planning.wear_cost_per_kwh,
        )
