"""Refuse temperatures that change as no battery's can."""

from dataclasses import dataclass

from ..model.reading import Signal
from ..model.units import HOUR_S

TEMPERATURES = (Signal.TEMPERATURE, Signal.TEMPERATURE_MIN)

# No battery's temperature changes faster.
_LEAP_K, _MAX_K_PER_HOUR = 15.0, 10.0
# A step may be another sensor or session, unless steps are frequent, or it goes far
# and to a level that is not ordinary.
_ORDINARY_C, _FAR_K = (-10.0, 55.0), 25.0
_SETTLED_S = 0.75 * HOUR_S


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
