"""Where the state of health is heading."""

from dataclasses import dataclass
from math import hypot
from typing import NamedTuple

from .health import Z90, Health
from .units import DAY_S, YEAR_S

# No trend of a few years says anything about a later time.
_HORIZON_S = 30 * YEAR_S


class Dates(NamedTuple):
    """A date with its 90 % range, in Unix seconds. None is over 30 years away."""

    expected: float | None
    early: float | None
    late: float | None


@dataclass(frozen=True, slots=True)
class Forecast:
    """A straight line on from the present SOH, in a band that widens."""

    health: Health
    fade_percent_per_year: float
    fade_sigma: float
    end_of_life_percent: float
    usual_percent_per_year: float = 0.0

    @property
    def end_of_life(self) -> Dates:
        """Return when the battery will be worn out."""
        return self.reaches(self.end_of_life_percent)

    def at(self, time: float) -> Health:
        """Return the SOH expected at a later time."""
        now = self.health
        years = max(0.0, time - now.time) / YEAR_S
        soh = now.soh_percent - self.fade_percent_per_year * years
        spread = Z90 * self.fade_sigma * years
        low = soh - hypot(now.soh_percent - now.low_percent, spread)
        high = soh + hypot(now.high_percent - now.soh_percent, spread)
        high = min(high, now.high_percent)  # Capacity does not grow back.
        return Health(time, max(0.0, soh), max(0.0, low), max(0.0, high), now.basis)

    def reaches(self, floor_percent: float) -> Dates:
        """Return the day on which SOH falls to a floor, or today if it has."""
        edges = ("soh_percent", "low_percent", "high_percent")
        return Dates(*(self._crossing(edge, floor_percent) for edge in edges))

    def _crossing(self, edge: str, floor_percent: float) -> float | None:
        def reached(time: float) -> bool:
            return bool(getattr(self.at(time), edge) <= floor_percent)

        before = self.health.time
        after = before if reached(before) else before + _HORIZON_S
        if not reached(after):
            return None
        while after - before > DAY_S / 2:
            middle = (before + after) / 2
            before, after = (before, middle) if reached(middle) else (middle, after)
        return after - after % DAY_S
