"""What the voltage curve says of the capacity: its level, and its change.

The trips of a fortnight are pooled into one rested curve, and fitted by themselves. One
such curve is also kept as the reference, against which each later trip is compared.
"""

from dataclasses import dataclass, field, replace
from math import log

import numpy as np

from ....model.chemistry import Chemistry
from ....model.curves import CurvePoints, RestedCurve
from ....model.health import Z90
from ....model.observation import (
    ERRORS,
    Array,
    Channel,
    Observation,
    quantiles,
)
from ....model.units import DAY_S
from .. import biases
from .change import compare
from .depth import Trip
from .family import STEPS
from .fit import Fit, fit
from .pool import Curve, Pool

_PERIOD_S = 14 * DAY_S
# A trip that is so much deeper than the reference is fitted at once, and replaces it.
_DEEPER = 0.05
# The reference is renewed after this time, as the curve's shape ages.
_REFERENCE_S = 180 * DAY_S
_REFERENCE_SIGMA = 0.015
# Curves from both sides of a step of this share would pool into one that never was.
_STEP = 0.12
_INFERRED_POINTS = 36
_INFERRED_FROM = 0.3
# Beyond a bin with less than this weight, the curve is not known well enough.
_KNOWN_WEIGHT = 0.1
# A slow discharge meets the cut-off this much sooner than the rested curve does.
_SLOW_DISCHARGE = 0.99
# At the first deviation a result repeats as well as it claims, and none repeats better
# than the second.
_TRUE_SIGMA, _LEAST_SIGMA = 0.04, 0.012
_MAX_OVER_LIKELIEST = 1.4


@dataclass(slots=True)
class Reference:
    """One period's rested curve. Depths are shares of the rating."""

    time: float
    counted: list[tuple[float, float]]
    """Depths and volts, as far as they were seen."""
    inferred: list[tuple[float, float]]
    """The fitted curve from there to empty."""
    load_v: list[list[float]]
    """At each counted depth, as in `Curve`."""
    ratio: float = 1.0
    """The capacity at the last comparison, over that of this curve."""

    @classmethod
    def of(cls, time: float, curve: Curve, found: Fit) -> Reference | None:
        """Return the reference for a fitted curve, if any of it is known well."""
        deepest: float = curve.depth[curve.weight > _KNOWN_WEIGHT].max(initial=0)
        if not (known := curve.depth <= deepest).any():
            return None
        depth = np.linspace(0, found.likely_capacity, STEPS + 1)
        places = np.linspace(_INFERRED_FROM * depth[-1], depth[-1], _INFERRED_POINTS)
        places = places[places > deepest]
        # The inferred part is moved to meet the counted one.
        shift_v = curve.min_v[known][-1] - np.interp(deepest, depth, found.curve_v)
        return cls(
            time,
            _pairs(curve.depth[known], curve.min_v[known]),
            _pairs(places, np.interp(places, depth, found.curve_v) + shift_v),
            curve.load_v[known].round(5).tolist(),
        )

    @property
    def depth(self) -> float:
        """Return how deep it was counted."""
        return self.counted[-1][0]

    def is_outdone_by(self, depth: float) -> bool:
        """Return whether a depth shows more of the curve, at today's capacity."""
        return depth > self.ratio * self.depth + _DEEPER

    def compare(
        self, time: float, own: Curve, chemistry: Chemistry
    ) -> Observation | None:
        """Return how a trip's curve is stretched against this one."""
        depth, volts = np.array([*self.counted, *self.inferred]).T
        counted = depth[: len(self.counted)]
        # An error of the load model cancels as far as the loads are the usual ones.
        usual_v = [np.interp(own.depth, counted, v) for v in np.array(self.load_v).T]
        unusual_v = own.load_v - np.column_stack(usual_v)
        # But the resistance itself may have changed.
        own = own._replace(load_v=np.column_stack([own.load_v[:, -1], unusual_v]))
        if (change := compare(own, (depth, volts), self.depth, chemistry)) is None:
            return None
        self.ratio = change.ratio
        sigma = max(own_sigma := change.sigma / change.ratio, _repeated(own_sigma))
        return Observation(time, Channel.OWN_PAST, change.ratio, sigma, None)

    def rested(self, capacity: float) -> RestedCurve:
        """Return it to be shown, ending where the estimate puts empty."""
        counted = np.array(self.counted)
        counted = counted[counted[:, 0] <= max(capacity, counted[0, 0])]
        start = counted[-1, 0]
        beyond = np.array([counted[-1], *self.inferred])
        if (end := beyond[-1, 0]) > start:
            stretch = max(0.0, capacity - start) / (end - start)
            beyond[:, 0] = start + (beyond[:, 0] - start) * stretch
        return RestedCurve(self.time, _shown(counted), _shown(beyond))


@dataclass(slots=True)
class Shape:
    """The open period's pool, and the reference."""

    pool: Pool = field(default_factory=Pool)
    since: float | None = None
    """The time of the first trip."""
    due: float = 0.0
    """When the open period ends."""
    reference: Reference | None = None
    latest: Reference | None = None
    headroom: float | None = None
    """The share of the capacity above the top of the charge, by the shapes that fit."""
    headroom_sigma: float = 0.0
    capacity: float | None = None
    """The estimate, as of its last step."""

    def follow(self, capacity: float) -> None:
        """Take the estimate. If it has made a step, the pool is from before that."""
        self.capacity = self.capacity or capacity
        if abs(capacity / self.capacity - 1) > _STEP:
            self.capacity, self.pool.bins = capacity, {}

    def add(self, time: float, trip: Trip, chemistry: Chemistry) -> Observation | None:
        """Pool a trip, and return its change against the reference."""
        own = self.pool.add(time, trip)
        self.since = self.since or time
        if (reference := self.reference) is None:
            return None
        ratio = reference.ratio
        change = reference.compare(time, own, chemistry)
        deepest: float = own.depth[own.weight > _KNOWN_WEIGHT].max(initial=0)
        if abs(reference.ratio / ratio - 1) > _STEP:
            self.pool.bins = {}
            self.pool.add(time, trip)
        if reference.is_outdone_by(deepest):
            self.due = time
        return change

    def is_due(self, time: float) -> bool:
        """Return whether a period with trips has ended."""
        return time >= self.due and bool(self.pool.bins)

    def close(
        self, time: float, chemistry: Chemistry, top_v: float
    ) -> list[Observation]:
        """Fit the period's curve if that is due. The first periods are short."""
        if not self.is_due(time):
            return []
        self.due = time + min(_PERIOD_S, (time - (self.since or time)) / 2)
        curve, seen_at = self.pool.curve(), self.pool.time
        if (found := fit(curve, chemistry, top_v)) is None:
            return []
        self.pool.bins = {}
        above, self.headroom_sigma = found.headroom
        self.headroom = above
        observations = [self._level(seen_at, curve, found)]
        self.latest = Reference.of(seen_at, curve, found) or self.latest
        if self.latest and self._outdates(self.latest):
            self.reference = replace(self.latest)
            observations.append(
                Observation(
                    seen_at,
                    Channel.OWN_PAST,
                    1.0,
                    _REFERENCE_SIGMA,
                    None,
                    restarts_channel=True,
                )
            )
        return observations

    def _outdates(self, new: Reference) -> bool:
        old = self.reference
        return old is None or (
            new.time > old.time
            and (
                old.is_outdone_by(new.depth)
                or old.time - (self.since or 0.0) < _PERIOD_S
                or new.time - old.time > _REFERENCE_S
            )
        )

    def _level(self, time: float, curve: Curve, found: Fit) -> Observation:
        """Return a fit as the likeliest capacity, and the likelihood around that."""
        capacity = _SLOW_DISCHARGE * found.likely_capacity
        errors = np.log(found.capacity / found.likely_capacity)
        likelihood = np.exp(np.interp(ERRORS, errors, found.log_likelihood, left=-50))
        low, middle, high = quantiles(
            likelihood * (log(_MAX_OVER_LIKELIEST) > ERRORS), ERRORS
        )
        sigma = (high - low) / 2 / Z90
        lowest_cell = bool((curve.min_v < curve.mean_v).any())
        return Observation(
            time,
            Channel.CURVE,
            capacity * float(np.exp(middle)),
            _repeated(sigma),
            biases.of_curve(
                errors - middle,
                found.log_likelihood,
                lowest_cell=lowest_cell,
            ),
        )


def _repeated(sigma: float) -> float:
    """Return the noise of a result that will be repeated, given its own deviation.

    A sharp one repeats better than that, as its error is mostly of shape. A vague one
    merely bounds the capacity, and repeats its error, so many must count as few.
    """
    return max(_LEAST_SIGMA, sigma**2 / _TRUE_SIGMA)


def _pairs(first: Array, second: Array) -> list[tuple[float, float]]:
    return list(zip(first.round(4).tolist(), second.round(4).tolist(), strict=True))


def _shown(points: Array) -> CurvePoints:
    return tuple((round(100 * d, 1), round(v, 3)) for d, v in points.tolist())
