"""The posterior of today's capacity, by Bayes' rule on a grid.

`course.py` says what each channel would read today, zₖ, and how far the capacity has
come, u. With x = ln(capacity / rating):

    p(x) ∝ Σ over stories of  weight · prior(x - u) · Π over channels of biasₖ(x - zₖ)

So each bias counts once, however many readings there were, and one deep discharge
corrects the whole course. Each factor is blurred by the variance of its zₖ; the share
that all have in common, and the sensors' gain, blur the product once.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from math import log
from typing import Any, NamedTuple

import numpy as np

from ...model.health import Basis
from ...model.observation import ERROR_STEP, ERRORS, Array, Channel, bell, quantiles
from ...model.units import YEAR_S
from .course import BIAS, BLIND, PACKED, STORIES, Course, Gaussian, J, Story, U
from .tuning import Tuning

GRID: Array = np.arange(log(0.08), log(4.0), ERROR_STEP, dtype=np.float64)
# How common each SOH is among batteries in use. What lies beyond is a wrong rating.
_USUAL = np.exp(GRID) * np.interp(
    np.exp(GRID),
    (0.1, 0.45, 0.6, 0.7, 0.78, 1.02, 1.06, 1.11, 1.2, 1.6, 3.5),
    (0.02, 0.04, 0.18, 0.55, 1.0, 1.0, 0.4, 0.05, 0.01, 0.004, 0.001),
)
# A BMS that counts against the rating shows that the rating is not far too low.
_AS_RATED = bell(np.maximum(0, np.exp(GRID) - 1.05), 0.05)
# Modules are often added, and seldom taken away for good.
_RATED_AFTER_DROP = 0.05
# The ageing model knows no fault, so it describes only this share of batteries.
_AS_MODELLED = 0.6
# A lower bound may be miscounted, with this likelihood.
_WRONG_BOUND = 0.004
_SMALL_JUMP = 0.05
# A blind BMS may have been given another rating, with this likelihood.
_OTHER_RATING = 0.005
# Raising a likelihood to this power makes its mean a smooth stand-in for its peak.
_SHARPENING = 15
# A smaller weight could not be made up for by any level.
_NEGLIGIBLE = 1e-3
_JUMPED = np.isin(
    STORIES, (Story.JUMP, Story.HIDDEN_JUMP, Story.BMS_JUMP, Story.RETURN)
)
_GROUPS = [
    (np.flatnonzero((blind == BLIND) & (jumped == _JUMPED)), blind)
    for blind in (False, True)
    for jumped in (False, True)
]


@dataclass(slots=True)
class Bias:
    """What is known of a channel's bias, from its readings together."""

    time: float
    basis: Basis
    by_sensors: bool = False
    """The channel counts with the battery's sensors, and shares their gain."""
    noise_variance: float = 0.0
    """The part of its reading's variance that the likelihood already holds."""
    log_likelihood: Any = field(default_factory=lambda: 0 * ERRORS, metadata=PACKED)
    if_blind: Any = field(default_factory=lambda: 0 * ERRORS, metadata=PACKED)


class Bound(NamedTuple):
    """A lower bound on the first capacity, from a discharge at some time."""

    time: float
    log_capacity: float
    jump: float
    """The course's j then. A jump that was found later may have come before it."""

    def at(self, time: float, tuning: Tuning) -> float:
        """Return what is left of it later."""
        return self.log_capacity - tuning.bound_fade * (time - self.time) / YEAR_S

    def outlasts(self, jump: float) -> bool:
        """Return whether it still holds, given the course's j of today."""
        return abs(jump - self.jump) < _SMALL_JUMP


class Evidence(NamedTuple):
    """All that is known of the level."""

    biases: Mapping[Channel, Bias]
    bounds: Sequence[Bound]
    gain_sigma: float
    first: Array
    """The prior of the first capacity, on GRID."""


class Level(NamedTuple):
    """A capacity with its 90 % band, as shares of the rating."""

    low: float
    capacity: float
    high: float

    @property
    def half_width(self) -> float:
        """Return half the width of the band, as a share of the capacity."""
        return (self.high - self.low) / 2 / self.capacity


def prior(modelled: tuple[float, float] | None) -> Array:
    """Return the prior of the first capacity, given the model's mean and deviation."""
    usual: Array = _USUAL / _USUAL.sum()
    if modelled is None:
        return usual
    by_age = bell(np.exp(GRID) - modelled[0], modelled[1])
    mixed: Array = _AS_MODELLED * by_age / by_age.sum() + (1 - _AS_MODELLED) * usual
    return mixed


def posterior(course: Course, known: Evidence, tuning: Tuning) -> tuple[Level, float]:
    """Return today's capacity, and the chance that the BMS is blind."""
    mass, blind_mass, by_bms = np.zeros_like(GRID), 0.0, 0.0
    channel, bias = next(iter(known.biases.items()))
    with_gain = _blurred(np.exp(bias.log_likelihood), known.gain_sigma**2)
    likeliest = np.average(ERRORS, weights=with_gain**_SHARPENING)
    for stories, blind in _GROUPS:
        if (weight := course.weights[stories].sum()) > _NEGLIGIBLE:
            state, time = course.merged(stories), course.clock.time
            lows = [
                bound.at(time, tuning)
                for bound in known.bounds
                if bound.outlasts(state.mean[J])
            ]
            part = weight * _given(state, known, lows, tuning, blind=blind)
            mass += part
            blind_mass += blind * part.sum()
            # A blind BMS's own jump is part of the course too.
            reading = state.mean[U] + state.mean[BIAS[channel]] - blind * state.mean[J]
            by_bms += part.sum() * (reading + likeliest)
    low, middle, high = quantiles(mass, GRID)
    if len(known.biases) == 1 and channel.from_bms:
        # The posterior is then mostly the prior, and its median would report the wear
        # of batteries in general as this one's.
        middle = min(max(by_bms / mass.sum(), low), high)
    return Level(*np.exp([low, middle, high]).tolist()), blind_mass / mass.sum()


def _given(
    state: Gaussian,
    known: Evidence,
    bounds: Sequence[float],
    tuning: Tuning,
    *,
    blind: bool,
) -> Array:
    """Return prior times likelihood in one group of stories."""
    (mean, covariance), (biases, _, gain_sigma, first) = state, known
    speaking = [c for c in biases if not (blind and c.from_bms)]
    rows = np.zeros((len(speaking) + 1, len(mean)))
    rows[:, U] = 1
    rows[range(len(speaking)), [BIAS[channel] for channel in speaking]] = 1
    readings, spread = rows @ mean, rows @ covariance @ rows.T
    common = max(0.0, spread.min())
    own = spread.diagonal() - common

    with_gain, without_gain = np.ones_like(GRID), np.ones_like(GRID)
    for channel, reading, variance in zip(speaking, readings, own, strict=False):
        bias = biases[channel]
        table = _blurred(np.exp(bias.log_likelihood), variance - bias.noise_variance)
        factor = with_gain if bias.by_sensors else without_gain
        factor *= np.interp(GRID - reading, ERRORS, table)
    for bound in bounds:
        short = np.minimum(0, GRID - bound - mean[U])
        with_gain *= bell(short, tuning.bound_sigma) + _WRONG_BOUND
    likelihood = without_gain * _blurred(with_gain, gain_sigma**2)

    # After a jump, the rating may be that of the bank before it or after it.
    then = GRID - mean[U]
    after = np.interp(then + mean[J], GRID, first)
    odds = 1.0 if mean[J] > 0 else _RATED_AFTER_DROP
    before = (np.interp(then, GRID, first) + odds * after) / (1 + odds)
    mass = _blurred(_blurred(before, own[-1]) * likelihood, common)
    for channel in biases.keys() - speaking:
        # A blind BMS counts against the rating of the modules that it sees.
        errors = np.array([0, mean[J]]) - mean[BIAS[channel]]
        match = np.interp(errors, ERRORS, biases[channel].if_blind).max()
        as_rated = np.interp(GRID - max(0.0, mean[J]), GRID, _AS_RATED)
        mass *= match * as_rated + _OTHER_RATING
    return mass


def _blurred(values: Array, variance: float) -> Array:
    """Return values at even steps, convolved with a Gaussian."""
    sigma = max(variance, 0.0) ** 0.5 / ERROR_STEP
    if not (reach := min(int(5 * sigma), len(values))):
        return values
    kernel = bell(np.arange(-reach, reach + 1, dtype=np.float64), sigma)
    padded = values.take(np.arange(-reach, len(values) + reach), mode="clip")
    return np.convolve(padded, kernel / kernel.sum(), "valid")
