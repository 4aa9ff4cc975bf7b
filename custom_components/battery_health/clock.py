"""Keep a wrong clock from spoiling a battery's history.

The engine refuses time that runs backwards, which is enough for a small jump. But a
leap far ahead looks like downtime, and once it is put right every reading would be
refused for as long as the leap was. So the state from before a leap is kept.
"""

from typing import TYPE_CHECKING

from .issues import async_clear_issue, async_raise_issue
from .model.finding import Note
from .model.reading import Reading
from .model.units import DAY_S, iso_date
from .monitor import Monitor

if TYPE_CHECKING:
    from .coordinator import BatteryCoordinator

# A computer without a clock battery starts in 1970 until it has asked the network.
_CLOCK_SET_AFTER = 946_684_800.0  # The year 2000.
_LEAP_S = DAY_S
_ISSUE = "clock_behind"


class ClockGuard:
    """Looks at the time of live readings before the engine does."""

    def __init__(self, coordinator: BatteryCoordinator) -> None:
        """Guard this coordinator's monitor."""
        self._coordinator = coordinator
        self._behind = False

    async def async_admit(self, readings: list[Reading]) -> list[Reading]:
        """Return the readings that have a real time, with the state ready for them."""
        coordinator = self._coordinator
        readings = [reading for reading in readings if reading.time > _CLOCK_SET_AFTER]
        if not readings or (last := coordinator.data.totals.last_reading) is None:
            return readings
        time = readings[0].time
        if time > last + _LEAP_S:
            state = await coordinator.async_run(Monitor.save)
            await coordinator.store.before_leap.async_save(
                {"from": last, "to": time, "state": state}
            )
        behind = time < last - _LEAP_S
        if behind and not self._behind and not await self._async_undo_leap(time):
            note = Note(_ISSUE, {"date": iso_date(last)})
            async_raise_issue(coordinator.hass, coordinator.config_entry, note)
        elif self._behind and not behind:
            async_clear_issue(coordinator.hass, coordinator.config_entry, _ISSUE)
        self._behind = behind
        return readings

    async def _async_undo_leap(self, time: float) -> bool:
        """Go back to before the last leap, if this time lies within it."""
        leap = await self._coordinator.store.before_leap.async_load()
        if leap is None or not leap["from"] < time < leap["to"]:
            return False
        await self._coordinator.async_change(lambda m: m.restore(leap["state"]))
        return True
