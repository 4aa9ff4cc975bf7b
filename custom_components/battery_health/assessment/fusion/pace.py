"""How fast the battery fades, in points of SOH a year."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import exp, hypot
from typing import NamedTuple

import numpy as np

from ...model.health import Z90
from ...model.kalman import kalman_update
from ...model.units import DAY_S, YEAR_S
from .ageing import MODEL_SHARE
from .course import Clock, Course, K, R
from .estimate import Waypoint

# Home storage loses 2 to 3 points a year (Figgener et al. 2024, Nature Energy 9, 1438),
# in 200 to 250 cycles (RWTH Aachen's monitoring). Both count as a month's evidence.
_TYPICAL_LOSS, _TYPICAL_CYCLES, _TYPICAL_YEARS = 0.025, 225.0, 1 / 12
_MIN_SIGMA_PERCENT = 0.75
_TREND_S = 3 * YEAR_S
# The change between two times is known to within this, mostly for the seasons.
_COURSE_SIGMA_PERCENT = 1.5
# A fade that has sped up goes on doing so, by this share of its excess in a year.
_BEND_PER_YEAR = 0.5


class Fade(NamedTuple):
    """Points of SOH lost in a year."""

    rate: float
    sigma: float


@dataclass(slots=True)
class Pace:
    """The ageing model's loss and the cycles, summed over about the last year."""

    clock: Clock | None = None
    years: float = _TYPICAL_YEARS
    loss: float = _TYPICAL_LOSS * _TYPICAL_YEARS
    cycles: float = _TYPICAL_CYCLES * _TYPICAL_YEARS

    def follow(self, now: Clock) -> None:
        """Move on to a time."""
        then, self.clock = self.clock or now, now
        if (years := (now.time - then.time) / YEAR_S) >= 0:
            kept = exp(-years)
            self.years = kept * self.years + years
            self.loss = kept * self.loss + max(0.0, now.model_loss - then.model_loss)
            self.cycles = kept * self.cycles + max(0.0, now.cycles - then.cycles)

    def modelled(self, soh_percent: float) -> Fade:
        """Return the ageing model's pace."""
        return _by_model(soh_percent * self.loss / self.years)

    def present(self, soh_percent: float, course: Course) -> Fade:
        """Return  SOH · ((1 + k) · model's pace - r · years of wear in a year)."""
        rate, (mean, covariance) = self.modelled(soh_percent).rate, course.merged()
        wear = 1 + self.cycles / self.years * DAY_S / YEAR_S
        terms = np.zeros(len(mean))
        terms[K], terms[R] = rate, -soh_percent * wear
        sigma = float(terms @ covariance @ terms) ** 0.5
        return Fade(rate + float(terms @ mean), sigma)

    def lasting(self, soh_percent: float, path: Sequence[Waypoint]) -> Fade:
        """Return the model's pace, corrected by the recent course less its jumps."""
        # The model is steep at first and follows the season, so in the first year the
        # typical pace stands in for the part that is not yet seen.
        unseen_years = max(0.0, 1 - self.years)
        model = _by_model(soh_percent * (self.loss + _TYPICAL_LOSS * unseen_years))
        recent = [point for point in path if point.time > path[-1].time - _TREND_S]
        if not recent or (years := (recent[-1].time - recent[0].time) / YEAR_S) <= 0:
            return model
        first, last = (point.change - point.jump for point in (recent[0], recent[-1]))
        rate = soh_percent * (first - last) / years
        sigma = _COURSE_SIGMA_PERCENT / years
        # A clear disagreement counts against the model.
        variance = max(model.sigma**2, (rate - model.rate) ** 2 - 4 * sigma**2)
        joint = kalman_update(model.rate, variance, rate, sigma**2)
        # Even a pace that is known exactly does not last.
        return Fade(joint.mean, hypot(joint.sigma, MODEL_SHARE / 2 * joint.mean))


def _by_model(rate: float) -> Fade:
    return Fade(rate, hypot(_MIN_SIGMA_PERCENT, MODEL_SHARE * rate))


def outlook(lasting: Fade, present: Fade) -> tuple[float, float, float]:
    """Return a forecast's fade, its deviation and its bend: the present's in a knee."""
    excess = present.rate - max(0.0, lasting.rate)
    if excess < Z90 * present.sigma:
        return max(0.0, lasting.rate), lasting.sigma, 0.0
    return present.rate, present.sigma, _BEND_PER_YEAR * excess
