"""Learn how a count of charge drifts, from loops that begin and end at full."""

from dataclasses import dataclass, field

import numpy as np

from ....model.kalman import kalman_update_vector
from ....model.observation import Array

# Inverters' sensors are off by up to 1 A in 100 Ah. At rest they may show zero.
_OFFSET_SIGMA_C_RATE = 0.003
# The gains of a current sensor differ by this in its two directions.
_GAIN_SIGMA = 0.01
# A converter loses 2 to 10 % each way.
_CONVERSION_SIGMA = 0.06
# "Full" repeats to within this charge.
_FULL_SIGMA = 0.003
# What the model leaves: in an hour, and in a rated capacity of throughput.
_WALK_PER_H = 0.0006**2
_WALK_PER_CHARGE = 0.004**2
# With each loop, this share of the first doubt returns, so that a change is followed.
_FORGET = 0.002
# The noise is learned too: hourly means count far better than hourly instants.
_NOISE_WEIGHT = 0.1
_MIN_NOISE_SCALE = 0.1
_MAX_NIS = 6.0
_MIN_LOOPS = 3


@dataclass(slots=True)
class Drift:
    """A Kalman filter over three terms, in rated capacities.

        true charge = counted - a · active hours - b · idle hours - c · throughput

    `a` is the sensor's offset, `b` that of its dead band, and `c` the difference of
    its two gains or, on the AC side, the loss of conversion.
    """

    terms: list[float] = field(default_factory=lambda: [0.0, 0.0, 0.0])
    covariance: list[list[float]] | None = None
    lossy: bool = False
    """The flow is a power, which may be taken on the AC side."""
    loops: int = 0
    noise_scale: float = 1.0
    """How the loops' misses compare with what the model expects, as variances."""

    @property
    def offset_c_rate(self) -> float | None:
        """Return what a current sensor shows when nothing flows, once known."""
        return self.terms[0] if self.loops >= _MIN_LOOPS and not self.lossy else None

    @property
    def loss(self) -> float:
        """Return the share of the throughput that does not reach the cells."""
        return self.terms[2]

    def correct(self, spans: Array) -> tuple[Array, Array]:
        """Return the true charge and its variance for differences of two tallies."""
        causes = spans[..., 2:]
        known = np.einsum("...i,ij,...j", causes, self._covariance(), causes)
        return spans[
            ..., 0
        ] - causes @ self.terms, known + self.noise_scale * _noise_variance(spans)

    def true_charge(self, charge: float, hours: float, *, idle: bool) -> float:
        """Return the corrected charge of one sample."""
        active_c_rate, idle_c_rate, loss = self.terms
        offset_c_rate = idle_c_rate if idle else active_c_rate
        return charge - offset_c_rate * hours - loss * abs(charge)

    def learn(self, span: Array) -> None:
        """Take in a loop, whose true charge is zero."""
        miss, variance = self.correct(span)
        # The normalised innovation squared. A loop that is far off counts for less.
        nis = float(miss**2 / variance)
        noise = (
            self.noise_scale
            * float(_noise_variance(span))
            * max(1.0, nis / _MAX_NIS) ** 2
        )
        self.noise_scale *= 1 + _NOISE_WEIGHT * (min(nis, _MAX_NIS) - 1)
        self.noise_scale = max(self.noise_scale, _MIN_NOISE_SCALE)
        terms, covariance = kalman_update_vector(
            np.array(self.terms), self._covariance(), span[2:], span[0], noise
        )
        self.terms = terms.tolist()
        self.covariance = (covariance + _FORGET * (self._prior() - covariance)).tolist()
        self.loops += 1

    def _covariance(self) -> Array:
        return self._prior() if self.covariance is None else np.array(self.covariance)

    def _prior(self) -> Array:
        offset = _OFFSET_SIGMA_C_RATE**2
        gain = (_CONVERSION_SIGMA if self.lossy else _GAIN_SIGMA) ** 2
        return np.array(
            [[offset, 0.7 * offset, 0], [0.7 * offset, offset, 0], [0, 0, gain]]
        )


def _noise_variance(spans: Array) -> Array:
    _, sampling_variance, active_h, idle_h, throughput = np.abs(spans).T
    walk = _WALK_PER_H * (active_h + idle_h) + _WALK_PER_CHARGE * throughput
    variance: Array = _FULL_SIGMA**2 + sampling_variance + walk
    return variance
