"""Write past SOH and CT values into the sensors' long-term statistics."""

from collections.abc import Iterable

from homeassistant.components.recorder.const import DOMAIN as RECORDER
from homeassistant.components.recorder.models import (
    StatisticData,
    StatisticMeanType,
    StatisticMetaData,
)
from homeassistant.components.recorder.statistics import (
    STATISTIC_UNIT_TO_UNIT_CONVERTER,
    async_import_statistics,
)
from homeassistant.const import Platform
from homeassistant.core import callback
from homeassistant.helpers import entity_registry as er
from homeassistant.util.dt import utc_from_timestamp

from ..const import DOMAIN
from ..coordinator import BatteryCoordinator
from ..model.report import Point
from ..model.units import HOUR_S

# The key of each sensor, and its field of a Point.
_SENSORS = {"state_of_health": "soh_percent", "ct_value": "ct_value"}


@callback
def async_draw_past(coordinator: BatteryCoordinator, points: Iterable[Point]) -> None:
    """Add a row for each point."""
    hass, entry_id = coordinator.hass, coordinator.config_entry.entry_id
    if RECORDER not in hass.config.components:
        return
    # The recorder compiles the hours from the start of live readings by itself.
    end = coordinator.started
    hours = {point.time // HOUR_S: point for point in points}
    registry = er.async_get(hass)
    for key, field in _SENSORS.items():
        unique_id = f"{entry_id}_{key}"
        entity_id = registry.async_get_entity_id(Platform.SENSOR, DOMAIN, unique_id)
        rows = [
            StatisticData(
                start=utc_from_timestamp(hour * HOUR_S),
                mean=value,
                min=value,
                max=value,
            )
            for hour, point in hours.items()
            if hour < end // HOUR_S and (value := getattr(point, field)) is not None
        ]
        if rows and entity_id:
            async_import_statistics(hass, _metadata(registry.entities[entity_id]), rows)


def _metadata(sensor: er.RegistryEntry) -> StatisticMetaData:
    """Describe the statistics as the recorder itself does for such a sensor."""
    converter = STATISTIC_UNIT_TO_UNIT_CONVERTER.get(sensor.unit_of_measurement)
    return StatisticMetaData(
        statistic_id=sensor.entity_id,
        source=RECORDER,
        name=None,
        mean_type=StatisticMeanType.ARITHMETIC,
        has_sum=False,
        unit_class=converter.UNIT_CLASS if converter else None,
        unit_of_measurement=sensor.unit_of_measurement,
    )
