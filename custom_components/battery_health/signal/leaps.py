"""Refuse temperatures and cell voltages that change as no battery's can."""

from dataclasses import dataclass

from ..model.reading import Signal
from ..model.units import HOUR_S

TEMPERATURES = (Signal.TEMPERATURE, Signal.TEMPERATURE_MIN)
CELL_VOLTAGES = (Signal.CELL_MIN, Signal.CELL_MAX, Signal.CELLS)

# No battery's temperature changes faster.
_LEAP_K, _MAX_K_PER_HOUR = 15.0, 10.0
# A step may be another sensor or session, unless steps are frequent, or it goes far
# and to a level that is not ordinary.
_ORDINARY_C, _FAR_K = (-10.0, 55.0), 25.0
_SETTLED_S = 0.75 * HOUR_S
# Load and charge move all cells the same way. A loose sense wire moves the two cells
# that share it in opposite ways, by equal amounts.
_WIRE_LEAP_V = 0.075


@dataclass(slots=True)
class Probe:
    """Follows a temperature."""

    temperature_c: float | None = None
    """The last that was believed."""
    time: float = 0.0
    """Since when the temperature may have moved unseen."""
    step: tuple[float, float] | None = None
    """The time of the last step that was believed, and the temperature before it."""

    def believes(self, time: float, temperature_c: float) -> bool:
        """Take in a temperature. Return whether it can follow on from the last."""
        old_c = temperature_c if self.temperature_c is None else self.temperature_c
        leap_k = abs(temperature_c - old_c)
        if leap_k > _LEAP_K + _MAX_K_PER_HOUR * (time - self.time) / HOUR_S:
            low, high = _ORDINARY_C
            if leap_k > _FAR_K and not low <= temperature_c <= high:
                self.time = time  # So that waiting does not bring it within reach.
                return False
            if self.step is None or time - self.step[0] >= _SETTLED_S:
                self.step = (time, old_c)
            elif abs(temperature_c - self.step[1]) > _LEAP_K:
                return False  # Soon after a step, only the way back is believed.
        self.temperature_c, self.time = temperature_c, time
        return True


@dataclass(slots=True)
class SenseWires:
    """Follows the lowest and the highest cell."""

    last_v: tuple[float, float] | None = None
    sound_spread_v: float | None = None
    """While a wire is loose: the spread before that."""

    def believes(self, low_v: float, high_v: float, *, follows_on: bool) -> bool:
        """Take in both voltages. Return False from a leap apart until it is undone."""
        last, self.last_v = self.last_v, (low_v, high_v)
        if self.sound_spread_v is not None:
            if high_v - low_v < self.sound_spread_v + 2 * _WIRE_LEAP_V:
                self.sound_spread_v = None
        elif last and follows_on:
            less, more = sorted((last[0] - low_v, high_v - last[1]))
            if less > max(_WIRE_LEAP_V, more / 2):
                self.sound_spread_v = last[1] - last[0]
        return self.sound_spread_v is None
