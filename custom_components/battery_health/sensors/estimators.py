"""The sensors that estimators declare."""

from collections.abc import Iterator

from homeassistant.components.sensor import SensorDeviceClass, SensorStateClass
from homeassistant.const import (
    EntityCategory,
    UnitOfElectricCurrent,
    UnitOfElectricPotential,
)

from ..coordinator import BatteryCoordinator
from ..model.finding import Output
from ..runtime import runtime_data
from .base import BatterySensorDescription

_DEVICE_CLASSES: dict[str | None, SensorDeviceClass] = {
    UnitOfElectricCurrent.AMPERE: SensorDeviceClass.CURRENT,
    UnitOfElectricPotential.MILLIVOLT: SensorDeviceClass.VOLTAGE,
    UnitOfElectricPotential.VOLT: SensorDeviceClass.VOLTAGE,
}


def declared(coordinator: BatteryCoordinator) -> Iterator[BatterySensorDescription]:
    """Describe the outputs of each estimator that the source can feed."""
    engine = runtime_data(coordinator).engine
    for kind in engine.estimators:
        if (
            engine.battery.chemistry in kind.chemistries
            and kind.needs <= coordinator.source.signals
        ):
            yield from (_describe(kind.key, output) for output in kind.outputs)


def _describe(estimator: str, output: Output) -> BatterySensorDescription:
    return BatterySensorDescription(
        key=output.sensor_key or output.key,
        name=output.name,
        device_class=SensorDeviceClass.ENUM
        if output.options
        else _DEVICE_CLASSES.get(output.unit),
        options=list(output.options) or None,
        native_unit_of_measurement=output.unit,
        state_class=None if output.options else SensorStateClass.MEASUREMENT,
        suggested_display_precision=None if output.options else output.precision,
        entity_category=None if output.primary else EntityCategory.DIAGNOSTIC,
        entity_registry_enabled_default=output.primary,
        value_fn=lambda report: report.output(estimator, output.key),
        attributes_fn=lambda report: {
            key: report.output(estimator, key) for key in output.attributes
        },
        live=output.live,
    )
