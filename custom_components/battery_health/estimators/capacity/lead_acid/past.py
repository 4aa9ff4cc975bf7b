"""Compare a lead-acid bank's voltage under load with what it was at first.

Banks differ in level by more than wear moves it, so no published curve will do.
"""

from dataclasses import dataclass, field
from math import exp, hypot, log, sqrt, sumprod
from statistics import fmean, median
from typing import NamedTuple

import numpy as np

from ....model.kalman import kalman_update_vector
from ....model.observation import ERRORS, Channel, Observation, bell

# The rested voltage falls by this from full to empty (Trojan T-105), within 15 %.
_FALL_V = 0.23
_FALL_SIGMA = 0.15
# The voltage of one cell is a sum of five terms: a level, the depth, the surface
# charge, the load, and the cold. These are their usual sizes and deviations.
_USUAL = (2.13, -_FALL_V, 0.03, -0.6, -0.0005)
_USUAL_SIGMA = (0.05, 0.08, 0.05, 0.4, 0.001)
_SURFACE_DEPTH = 0.06
# Like discharges differ by this much, as the charge before them was more or less full.
_REPEAT_V = 0.012
# The level also drifts by this much with no loss of capacity.
_DRIFT_V = 0.007
_LEARNED = 12
_LEARNING = 40
_MIN_DEPTH = 0.07
# Discharges are pooled until the result is this good, or there are this many.
_GOOD_SHARE = 0.04
_MAX_POOLED = 5
_WRONG = 1e-5


class Spot(NamedTuple):
    """The bottom of a discharge, in rated capacities and for one cell."""

    depth: float
    load_c_rate: float
    temperature_c: float
    cell_v: float

    def terms(self, depth: float) -> tuple[float, ...]:
        """Return what the voltage depends on, had the depth been this."""
        cold_k = 20 - self.temperature_c
        return (1.0, depth, exp(-depth / _SURFACE_DEPTH), self.load_c_rate, cold_k)


def _usual_covariance() -> list[list[float]]:
    return [
        [sigma**2 * (row == column) for column in range(len(_USUAL))]
        for row, sigma in enumerate(_USUAL_SIGMA)
    ]


@dataclass(slots=True)
class BankHistory:
    """A recursive least-squares fit of the first discharges, and of any new kind."""

    sizes: tuple[float, ...] = _USUAL
    covariance: list[list[float]] = field(default_factory=_usual_covariance)
    count: int = 0
    ratio: float = 1.0
    """The recent capacity over that of the fit."""
    pool: list[tuple[float, float, float]] = field(default_factory=list)
    """Ratios that wait to be pooled, with their random and systematic error."""

    def compare(self, time: float, spot: Spot) -> Observation | None:
        """Take in a discharge. Return a measurement once enough are pooled."""
        if spot.depth < _MIN_DEPTH:
            return None
        depth = spot.depth / self.ratio
        terms = spot.terms(depth)
        lean = [sumprod(row, terms) for row in self.covariance]
        unknown_v = sqrt(max(0.0, sumprod(lean, terms)))
        if self.count >= _LEARNED:
            # How far a change of the whole capacity would move this voltage.
            lever_v = max(_FALL_V, -self.sizes[1]) * depth
            systematic_v = hypot(_DRIFT_V, unknown_v)
            self.pool.append(
                (self._ratio(spot), _REPEAT_V / lever_v, systematic_v / lever_v)
            )
        if self.count < _LEARNING or unknown_v > _REPEAT_V:
            self._learn(spot, terms, unknown_v)
        return self._pooled(time) if self.pool else None

    def _learn(self, spot: Spot, terms: tuple[float, ...], unknown_v: float) -> None:
        innovation_v = spot.cell_v - sumprod(self.sizes, terms)
        # A discharge that is far off counts for less.
        noise_var = max(_REPEAT_V**2, (innovation_v / 2) ** 2 - unknown_v**2)
        sizes, covariance = kalman_update_vector(
            np.array(self.sizes),
            np.array(self.covariance),
            np.array(terms),
            spot.cell_v,
            noise_var,
        )
        self.sizes, self.covariance = tuple(sizes.tolist()), covariance.tolist()
        self.count += 1

    def _ratio(self, spot: Spot) -> float:
        """Return the depth over that at which the bank used to show this voltage."""
        level, fall, surface, *rest = self.sizes
        # Too flat a fit would turn millivolts into a collapse.
        extra = min(0.0, -_FALL_V - fall)
        sizes = (level, fall, max(0.0, surface), *rest)
        low, high = 0.1, 2.0
        for _ in range(12):
            ratio = (low + high) / 2
            depth = spot.depth / ratio
            then_v = sumprod(sizes, spot.terms(depth)) + extra * (depth - spot.depth)
            low, high = (low, ratio) if then_v > spot.cell_v else (ratio, high)
        return ratio

    def _pooled(self, time: float) -> Observation | None:
        ratios, random_sigmas, systematic_sigmas = zip(*self.pool, strict=True)
        random_sigma = fmean(random_sigmas) / sqrt(len(ratios))
        if random_sigma > _GOOD_SHARE and len(ratios) < _MAX_POOLED:
            return None
        ratio, self.pool = median(ratios), []
        if self.count >= _LEARNING:
            self.ratio += (ratio - self.ratio) / 2
        # The steeper the voltage fell at first, the less the bank held then.
        fall_v = max(-self.sizes[1], _FALL_V / 2)
        sigma = hypot(_FALL_SIGMA, 2 * sqrt(abs(self.covariance[1][1])) / fall_v)
        bias = bell(ERRORS - log(_FALL_V / fall_v), sigma) + _WRONG
        noise = hypot(random_sigma, fmean(systematic_sigmas)) * self.ratio / ratio
        return Observation(time, Channel.OWN_PAST, ratio, noise, bias)
