"""What the seasons do to a resistance, beyond the correction to 25 °C."""

from dataclasses import dataclass
from math import exp

from ...model.baselines import UNKNOWN_TEMPERATURE_PERCENT
from ...model.units import DAY_S, YEAR_S

MAX_FACTOR = 1 + UNKNOWN_TEMPERATURE_PERCENT / 100
UNCORRECTED_RANGE = (1 / MAX_FACTOR, MAX_FACTOR)
"""The factors that the seasons can explain, where no sensor gives a temperature."""
WEATHER_PERCENT = 15.0
"""Added to the rise allowed, as a cold spell can be faster than `Season` moves."""
# Resistance rises this fast in a room that cools by 1.5 K a day, at 2.3 % a kelvin.
_MAX_FACTOR_PER_DAY = 1.035
# How far a battery's own temperature coefficient may be from the one that is assumed.
# Cables have hardly any, and diffusion about twice that of a short pulse.
_COEFFICIENT_ERROR_PER_K = 0.02


def residual_range(kelvin_from_baseline: float) -> tuple[float, float]:
    """Return the factors that an error of the correction to 25 °C can explain."""
    return 1.0, exp(_COEFFICIENT_ERROR_PER_K * abs(kelvin_from_baseline))


@dataclass(slots=True)
class Season:
    """The part of the resistance over its baseline that is put down to temperature.

    Winter comes over weeks, and a joint fails within a day. So this follows the
    resistance, but no faster than a room cools and no further than temperature
    can explain.
    """

    factor: float = 1.0
    time: float | None = None

    def follow(
        self, time: float, ratio: float, within: tuple[float, float], *, held: bool
    ) -> None:
        """Move towards a ratio. It is `held` while that is over the threshold."""
        target = min(within[1], max(within[0], ratio))
        if self.time is not None:
            days = 0.0 if held else min(max(0.0, time - self.time), YEAR_S) / DAY_S
            reach = _MAX_FACTOR_PER_DAY**days
            target = min(self.factor * reach, max(self.factor / reach, target))
        self.factor, self.time = round(target, 3), time
