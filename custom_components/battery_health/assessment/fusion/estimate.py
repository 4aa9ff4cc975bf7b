"""The one estimate of capacity: its course, and what is known of its level."""

from dataclasses import dataclass, field, replace
from math import exp, hypot, log
from typing import NamedTuple

import numpy as np

from ...model.health import Z90, Basis, Health, Measurement
from ...model.observation import (
    ERRORS,
    Array,
    Channel,
    LowerBound,
    Observation,
    quantiles,
)
from ...model.report import Point
from ...model.units import DAY_S, YEAR_S
from .course import BIAS, Clock, Course, J, U
from .level import GRID, Bias, Bound, Evidence, posterior, prior
from .tuning import Tuning

# A reading with a wider band than this share is no measurement.
_MEASURED_HALF_WIDTH = 0.14
_GAIN_WEIGHT = 0.1
# After so long, the other channels count fully again beside a capacity test.
_TEST_S = 3 * YEAR_S
_PATH_STEP_S = 7 * DAY_S


class Waypoint(NamedTuple):
    """The course at a time of measurement: u, its variance, and j."""

    time: float
    change: float
    variance: float
    jump: float = 0.0


@dataclass(slots=True)
class Estimate:
    """All observations of one battery, from the first on."""

    course: Course
    """As of the last observation."""
    by_age: tuple[float, float] | None
    """What the ageing model expected of the first capacity, and its deviation."""
    biases: dict[Channel, Bias] = field(default_factory=dict)
    bounds: list[Bound] = field(default_factory=list)
    """The two highest. One alone may have been miscounted."""
    path: list[Waypoint] = field(default_factory=list)
    gain_sigma: float = 0.0
    """Of the sensors, as the latest observations give it."""
    own_at: float | None = None
    """The time of the last observation that did not come from the BMS."""
    counted_at: float | None = None
    """When a count to empty was last repeated. It outdates the lower bounds."""
    count: int = 0
    """The observations that have spoken of the level."""
    first: tuple[float, float] | None = None
    """The logarithm of the first capacity as it is known today, and its half-width."""
    opened_independent: bool = False
    """A saved SOH that it has taken in was independent."""
    blind: float = 0.5
    """The chance that the BMS is blind to wear."""

    @property
    def measured_at(self) -> float | None:
        """Return when an observation last told how the capacity is going."""
        return self.path[-1].time if self.path else None

    def take(
        self, observation: Observation, now: Clock, tuning: Tuning
    ) -> Measurement | None:
        """Take in an observation. Return it as a measurement, if it is one."""
        channel, likelihood = observation.channel, observation.bias_likelihood
        clock = self._clock_at(observation.time, now)
        self.course = self.course.at(clock, tuning, observation.sigma)
        weight = self.course.take(observation, tuning)
        # A channel's first reading has the weight 1. Later counts replace the bounds.
        if channel in (Channel.CUT_OFF, Channel.START) and weight < 1:
            self.bounds, self.counted_at = [], observation.time
        if not channel.from_bms:
            self.own_at = observation.time
        measurement = None
        # A count is listed even as an outlier, since a guided test may be awaiting it.
        if likelihood is not None and (weight or channel.is_count):
            self.count += 1
            measurement = self._learn_bias(observation, likelihood, weight)
        if channel.from_bms and self.blind >= 1 / 2:
            return None
        is_sharp = Z90 * observation.sigma < _MEASURED_HALF_WIDTH / 2
        if weight and (measurement or (is_sharp and not observation.restarts_channel)):
            self._note_path()
        return measurement

    def bound(self, bound: LowerBound, now: Clock, tuning: Tuning) -> None:
        """Take in a lower bound, unless a count has measured that very charge."""
        if self.counted_at and bound.time - self.counted_at < DAY_S:
            return
        mean = self.course.weights @ self.course.means
        change = mean[U] - (now.model_loss - self.course.clock.model_loss)
        new = Bound(bound.time, log(bound.capacity) - float(change), float(mean[J]))
        every = [*(old for old in self.bounds if old.outlasts(new.jump)), new]
        self.bounds = sorted(every, key=lambda each: each.at(now.time, tuning))[-2:]

    def health(self, course: Course, tuning: Tuning) -> Health | None:
        """Return the SOH at the time that a course was predicted for."""
        if not self.biases:
            return None
        time, biases = course.clock.time, dict(self.biases)
        if Channel.SOC in biases:  # The BMS is one witness, however it speaks.
            biases.pop(Channel.BMS, None)
        recent = {c: b.basis for c, b in biases.items() if time - b.time < YEAR_S}
        unseen_years = (time - (self.measured_at or time)) / YEAR_S
        # A level of long ago still counts while its change is being measured.
        bases = [*recent.values()] or [
            bias.basis for bias in biases.values() if self.path and unseen_years < 1
        ]
        bounds, weights = self.bounds, dict.fromkeys(biases, 1.0)
        # A capacity test outranks our own measurements of the level, until it is old.
        # The BMS keeps its weight, since the test shows whether it is blind.
        if test := biases.get(Channel.TEST):
            share = min(1.0, ((time - test.time) / _TEST_S) ** 2)
            weights |= {
                c: share for c in biases if not (c.from_bms or c is Channel.TEST)
            }
            bounds = [bound for bound in bounds if bound.time > test.time]
        # The curve's last bins are the counts' own samples, so it counts half.
        if Channel.CURVE in weights and any(channel.is_count for channel in recent):
            weights[Channel.CURVE] /= 2
        weighted = {
            channel: replace(
                bias, log_likelihood=weights[channel] * bias.log_likelihood
            )
            for channel, bias in biases.items()
        }
        known = Evidence(weighted, bounds, self.gain_sigma, prior(self.by_age))
        level, self.blind = posterior(course, known, tuning)
        change = float(course.weights @ course.means[:, U])
        self.first = log(level.capacity) - change, level.half_width
        basis = next((b for b in Basis if b in bases), Basis.MODELLED)
        independent = any(
            self.opened_independent
            if channel is Channel.OPENING
            else channel.is_count
            or (own is Basis.MEASURED and channel is not Channel.OWN_PAST)
            for channel, own in recent.items()
        )
        low, soh, high = (100 * share for share in level)
        low *= 1 - tuning.unseen_knee * (1 - exp(-unseen_years))
        return Health(time, soh, low, high, basis, independent)

    def in_hindsight(
        self, points: list[Point], now: Health, today: Course
    ) -> list[Point]:
        """Return the history as it is known today: the course, at today's level."""
        if not self.path:
            return points
        mean, covariance = today.merged()
        path = [*self.path, Waypoint(now.time, mean[U], covariance[U, U])]
        times, changes, variances, _ = np.array(path).T
        at = [point.time for point in points]
        levels = now.soh_percent * np.exp(np.interp(at, times, changes) - mean[U])
        # The band is that of the last measurement, plus the doubt of the way since.
        unseen = Z90**2 * (covariance[U, U] - variances[-2])
        apart = Z90**2 * np.abs(np.interp(at, times, variances) - variances[-2])
        below, above = (
            np.sqrt(max((edge / now.soh_percent - 1) ** 2 - unseen, 0.0) + apart)
            for edge in (now.low_percent, now.high_percent)
        )
        rows = np.column_stack([levels, levels * (1 - below), levels * (1 + above)])
        return [
            Point(point.time, soh, low, high, basis, point.ct_value)
            if times[0] <= point.time < now.time
            else point
            for point, (soh, low, high) in zip(
                points, rows.round(2).tolist(), strict=True
            )
            for basis in [
                now.basis if point.soh_basis is Basis.MODELLED else point.soh_basis
            ]
        ]

    def reading(self, channel: Channel) -> float | None:
        """Return what a channel read at first, as a share of the rating."""
        if channel not in self.biases:
            return None
        return exp(self.course.weights @ self.course.means[:, BIAS[channel]])

    def _clock_at(self, time: float, now: Clock) -> Clock:
        then = self.course.clock
        if time >= now.time or now.time <= then.time:
            return now
        share = (time - then.time) / (now.time - then.time)
        return Clock(*(a + share * (b - a) for a, b in zip(then, now, strict=True)))

    def _learn_bias(
        self, observation: Observation, likelihood: Array, weight: float
    ) -> Measurement | None:
        """Average the logarithms, by the weight that each reading has in the bias."""
        channel, time = observation.channel, observation.time
        low, middle, high = self._alone(observation.capacity, likelihood)
        half_width = hypot((high - low) / 2, Z90 * observation.sigma)
        is_sharp = half_width < _MEASURED_HALF_WIDTH
        if channel is Channel.OWN_PAST and self.first:
            # It reads only a change, so it is drawn at the estimate's level.
            offset = self.first[0] - self.course.merged().mean[BIAS[channel]]
            middle, is_sharp = log(observation.capacity) + offset, True
            half_width = hypot(self.first[1], Z90 * observation.sigma)
        bias = self.biases.setdefault(channel, Bias(time, Basis.MODELLED))
        logs = np.log(
            likelihood / likelihood.max() if not channel.from_bms else likelihood
        )
        bias.log_likelihood = bias.log_likelihood + weight * (
            logs - bias.log_likelihood
        )
        if sigma := observation.gain_sigma:
            old = self.gain_sigma or sigma
            self.gain_sigma, bias.by_sensors = old + _GAIN_WEIGHT * (sigma - old), True
        if channel in (Channel.CURVE, Channel.OPENING):
            both = [U, BIAS[channel]]
            bias.noise_variance = self.course.merged().covariance[both][:, both].sum()
        if observation.if_blind is not None:
            bias.if_blind = observation.if_blind
        if channel is not Channel.CURVE or (high - low) / 2 < _MEASURED_HALF_WIDTH:
            bias.time, bias.basis = time, observation.basis
        if not is_sharp or channel is Channel.OPENING:
            return None
        soh_percent = 100 * exp(middle)
        half_width = soh_percent * hypot(half_width, Z90 * observation.gain_sigma)
        return Measurement(time, soh_percent, half_width, channel.method)

    def _alone(self, capacity: float, likelihood: Array) -> list[float]:
        """Return the logarithms of the band that one reading would give by itself."""
        mass = np.interp(GRID - log(capacity), ERRORS, likelihood)
        if likelihood[-1] > likelihood.max() / 100:  # It sets no upper limit.
            mass *= prior(None)
        return quantiles(mass, GRID)

    def _note_path(self) -> None:
        mean, covariance = self.course.merged()
        path = self.path
        if len(path) > 1 and path[-1].time - path[-2].time < _PATH_STEP_S:
            path.pop()
        point = round(float(mean[U]), 4), round(float(covariance[U, U]), 7)
        path.append(Waypoint(self.course.clock.time, *point, round(float(mean[J]), 4)))
