"""How fast the battery fades, in points of SOH a year."""

from dataclasses import dataclass
from math import exp, hypot
from typing import NamedTuple

import numpy as np

from ...model.units import DAY_S, YEAR_S
from .ageing import MODEL_SHARE
from .course import Clock, Course, K, R

# Home storage loses 2 to 3 points a year (Figgener et al. 2024, Nature Energy 9, 1438),
# in 200 to 250 cycles (RWTH Aachen's monitoring). Both count as a month's evidence.
_TYPICAL_LOSS, _TYPICAL_CYCLES, _TYPICAL_YEARS = 0.025, 225.0, 1 / 12
_MIN_SIGMA_PERCENT = 0.75


class Fade(NamedTuple):
    """Points of SOH lost in a year."""

    percent_per_year: float
    sigma: float
    modelled: float
    """What the ageing model alone expects."""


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

    def fade(self, soh_percent: float, course: Course | None) -> Fade:
        """Return  SOH · ((1 + k) · model's pace - r · years of wear in a year)."""
        modelled = soh_percent * self.loss / self.years
        if course is None:
            sigma = hypot(_MIN_SIGMA_PERCENT, MODEL_SHARE * modelled)
            return Fade(modelled, sigma, modelled)
        mean, covariance = course.merged()
        wear = 1 + self.cycles / self.years * DAY_S / YEAR_S
        terms = np.zeros(len(mean))
        terms[K], terms[R] = modelled, -soh_percent * wear
        sigma = float(terms @ covariance @ terms) ** 0.5
        return Fade(modelled + float(terms @ mean), sigma, modelled)
