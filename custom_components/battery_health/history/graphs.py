"""Write past SOH and CT values into the sensors' long-term statistics."""

from collections.abc import Iterator, Sequence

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
def async_draw_past(
    coordinator: BatteryCoordinator, points: Sequence[Point], known: Sequence[Point]
) -> None:
    """Add a row for each new point, given the points that were known before."""
    hass, entry_id = coordinator.hass, coordinator.config_entry.entry_id
    if RECORDER not in hass.config.components:
        return
    # The recorder compiles the hours from the start of live readings by itself.
    end = coordinator.started
    hours = {point.time // HOUR_S: point for point in _continued(points, known)}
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


def _continued(points: Sequence[Point], known: Sequence[Point]) -> Iterator[Point]:
    """Let the CT value go on from where it stood when the new points begin."""
    offset = 0.0
    if points and (earlier := [p for p in known if p.time < points[0].time]):
        offset = (earlier[-1].ct_value or 0.0) - (points[0].ct_value or 0.0)
    for point in points:
        ct_value = None if point.ct_value is None else point.ct_value + offset
        yield point._replace(ct_value=ct_value)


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
