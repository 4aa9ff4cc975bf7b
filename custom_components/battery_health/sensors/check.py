"""The sensor that shows the step of a guided check, and what to do now."""

from dataclasses import asdict
from typing import Any, override

from homeassistant.components.sensor import (
    SensorDeviceClass,
    SensorEntity,
    SensorEntityDescription,
)
from homeassistant.core import callback
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.helpers.restore_state import (
    RestoredExtraData,
    RestoreEntity,
    RestoreStateData,
)

from ..checks.plans import CheckStep
from ..checks.progress import Ending, Progress
from ..entity import BatteryEntity
from ..runtime import BatteryRuntimeData

_RESTORED = ("check", "message", "reason", "ended_at")
_DESCRIPTION = SensorEntityDescription(
    key="check_step",
    device_class=SensorDeviceClass.ENUM,
    options=[step.value for step in CheckStep],
)


class CheckSensor(BatteryEntity, SensorEntity, RestoreEntity):
    """Shows the running check, or how the last one ended."""

    def __init__(self, data: BatteryRuntimeData) -> None:
        """Follow the battery's checks."""
        super().__init__(data.coordinator, _DESCRIPTION)
        self._checks = data.checks

    @override
    async def async_added_to_hass(self) -> None:
        """Follow the checks, from where the last one stood."""
        await super().async_added_to_hass()
        checks = self._checks
        self.async_on_remove(
            async_dispatcher_connect(self.hass, checks.signal, self._async_progressed)
        )
        last = await self.async_get_last_state()
        if last is not None and last.state in CheckStep:
            kept = {key: last.attributes.get(key) for key in _RESTORED}
            extra = await self.async_get_last_extra_data()
            ending = Ending(**extra.as_dict()) if extra else None
            checks.async_restore(Progress(step=CheckStep(last.state), **kept), ending)

    @property
    @override
    def extra_restore_state_data(self) -> RestoredExtraData | None:
        """Keep the last verdict apart from its words, which are in one language."""
        ending = self._checks.ending
        return RestoredExtraData(asdict(ending)) if ending else None

    @callback
    def _async_progressed(self) -> None:
        """Save each new step at once. Home Assistant's own save is every 15 minutes."""
        before = self.hass.states.get(self.entity_id)
        self.async_write_ha_state()
        if before is None or before.state != self.native_value:
            self.hass.async_create_task(
                RestoreStateData.async_save_persistent_states(self.hass)
            )

    @property
    @override
    def native_value(self) -> str:
        """Return the step."""
        return self._checks.progress.step.value

    @property
    @override
    def extra_state_attributes(self) -> dict[str, Any]:
        """Return what the step asks for, or the outcome."""
        return {k: v for k, v in asdict(self._checks.progress).items() if k != "step"}
