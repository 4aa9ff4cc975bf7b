"""The progress of a back-fill, an import or a new fold."""

from typing import override

from homeassistant.components.sensor import SensorEntity, SensorEntityDescription
from homeassistant.const import PERCENTAGE, EntityCategory

from ..coordinator import BatteryCoordinator
from ..entity import BatteryEntity
from ..runtime import runtime_data

_DESCRIPTION = SensorEntityDescription(
    key="history_progress",
    native_unit_of_measurement=PERCENTAGE,
    entity_category=EntityCategory.DIAGNOSTIC,
)


class HistoryProgressSensor(BatteryEntity, SensorEntity):
    """Shows how much of the past has been read."""

    def __init__(self, coordinator: BatteryCoordinator) -> None:
        """Attach the sensor to the battery."""
        super().__init__(coordinator, _DESCRIPTION)
        self._progress = runtime_data(coordinator).progress

    @property
    @override
    def native_value(self) -> int:
        """Return the progress, which is complete while nothing is being read."""
        percent = self._progress.percent
        return 100 if percent is None else percent
