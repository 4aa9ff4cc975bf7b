"""Where the state of health is heading."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import hypot
from typing import NamedTuple

from .health import Z90, Health
from .units import DAY_S, YEAR_S

# No trend of a few years says anything about a later time.
_HORIZON_S = 30 * YEAR_S
# A latest date is no help if it is so many times as far off as the expected one.
_MAX_LATE_FACTOR = 2.5
# A knee may come at any time, and then adds about this many points in the first year.
_KNEE_PERCENT = 1.5
_KNEE_EXPONENT = 1.3


class Dates(NamedTuple):
    """A date with its 90 % range, in Unix seconds. None is too far off to tell."""

    expected: float | None
    early: float | None
    late: float | None


@dataclass(frozen=True, slots=True)
class Forecast:
    """SOH(t) = SOH - fade · t - bend · t² / 2, with t in years, in a widening band."""

    health: Health
    fade_percent_per_year: float
    fade_sigma: float
    end_of_life_percent: float
    bend: float = 0.0
    """By how much the fade grows each year, once a knee has been seen."""
    past: Sequence[Health] = ()
    """The history, from which a floor that was reached already gets its date."""

    @property
    def end_of_life(self) -> Dates:
        """Return when the battery will be worn out."""
        return self.reaches(self.end_of_life_percent)

    def at(self, time: float) -> Health:
        """Return the SOH expected at a later time."""
        now = self.health
        years = max(0.0, time - now.time) / YEAR_S
        bent = self.bend * years**2 / 2
        soh = now.soh_percent - self.fade_percent_per_year * years - bent
        spread = hypot(Z90 * self.fade_sigma * years, bent)
        knee = _KNEE_PERCENT * years**_KNEE_EXPONENT
        low = soh - hypot(now.soh_percent - now.low_percent, spread, knee)
        high = soh + hypot(now.high_percent - now.soh_percent, spread)
        high = min(high, now.high_percent)  # Capacity does not grow back.
        return Health(time, max(0.0, soh), max(0.0, low), max(0.0, high), now.basis)

    def reaches(self, floor_percent: float) -> Dates:
        """Return the day on which SOH falls to a floor, or fell to it."""
        edges = ("soh_percent", "low_percent", "high_percent")
        expected, early, late = (self._crossing(edge, floor_percent) for edge in edges)
        now = self.health.time
        most_s = _MAX_LATE_FACTOR * max(YEAR_S, (expected or now) - now)
        return Dates(expected, early, late if late and late - now < most_s else None)

    def _crossing(self, edge: str, floor_percent: float) -> float | None:
        def reached(time: float) -> bool:
            return bool(getattr(self.at(time), edge) <= floor_percent)

        before = self.health.time
        if reached(before):
            for point in reversed(self.past):
                if getattr(point, edge) > floor_percent:
                    break
                before = point.time
            return before - before % DAY_S
        after = before + _HORIZON_S
        if not reached(after):
            return None
        while after - before > DAY_S / 2:
            middle = (before + after) / 2
            before, after = (before, middle) if reached(middle) else (middle, after)
        return after - after % DAY_S
