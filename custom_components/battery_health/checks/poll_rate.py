"""Decide when to poll fast, and which of the fast polls the entities get to see."""

from collections.abc import Sequence
from math import inf
from typing import Protocol, runtime_checkable

from ..model.battery import Battery
from ..model.chemistry import LITHIUM
from ..model.reading import Reading
from ..model.units import HOUR_S
from ..signal.rests import REST_C_RATE
from ..sources.base import Source
from .run import FULL_SOC_PERCENT, c_rate_of

# A charge at full voltage is near its end below so many times the tail current.
_TAPER_TAILS = 3.0
# The longest wait for a charge to stop, and how much of the rest to record after it.
_WAIT_S = 1800.0
_REST_S = 150.0
# So the ends of charges take at most about two hours of fast polling a day.
_PAUSE_S = 6 * HOUR_S


@runtime_checkable
class FastSource(Protocol):
    """A source that can read voltage and current alone, more often."""

    def set_fast(self, fast: bool) -> None:
        """Switch fast polling on or off."""


class PollRateController:
    """Polls fast at the end of a charge and on request, where the source can."""

    def __init__(
        self, source: Source, battery: Battery, rest_c_rate: float = REST_C_RATE
    ) -> None:
        """Start at the normal pace."""
        self._source = source
        self._battery = battery
        self._rest_c_rate = rest_c_rate
        self._fast = False
        self._normal_s = source.interval_s
        self._shown = self._began = self._until = -inf
        self._armed = False
        self.fastest_poll_s: float | None = None
        """None if the source keeps its own pace."""
        if isinstance(source, FastSource):
            source.set_fast(True)
            self.fastest_poll_s = source.interval_s
            source.set_fast(False)

    def follow(self, readings: Sequence[Reading], *, wanted: bool) -> bool:
        """Set the pace after a poll. Return whether entities are due an update."""
        source = self._source
        if not isinstance(source, FastSource):
            return True
        for reading in readings:
            self._watch(reading)
        time = readings[-1].time if readings else inf
        # A device that has just failed to answer is not pressed.
        fast = bool(readings) and (wanted or time < self._until)
        due = not (self._fast and 0 <= time - self._shown < self._normal_s)
        if due:
            self._shown = time
        if fast != self._fast:
            self._fast = fast
            source.set_fast(fast)
        return due

    def _watch(self, reading: Reading) -> None:
        time, c_rate = reading.time, c_rate_of(self._battery, reading)
        if time < self._until:
            if c_rate > self._rest_c_rate:
                self._until = min(time, self._began + _WAIT_S) + _REST_S
        elif not self._ending(reading, c_rate):
            self._armed |= c_rate > self._battery.cell.tail_c_rate
        elif self._armed and time - self._began >= _PAUSE_S:
            self._armed = False
            self._began, self._until = time, time + _REST_S

    def _ending(self, reading: Reading, c_rate: float) -> bool:
        battery, cell = self._battery, self._battery.cell
        if c_rate <= self._rest_c_rate or reading.voltage_v is None:
            return False
        # A lithium battery's BMS may stop the charge with no taper.
        soc_percent = reading.soc_percent or 0
        return (battery.chemistry in LITHIUM and soc_percent >= FULL_SOC_PERCENT) or (
            reading.voltage_v >= battery.cells * cell.full_v
            and c_rate <= _TAPER_TAILS * cell.tail_c_rate
        )
