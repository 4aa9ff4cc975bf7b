"""The measurement update of a Kalman filter."""

from math import sqrt
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray


class Posterior(NamedTuple):
    """A belief after one measurement."""

    mean: float
    variance: float

    @property
    def sigma(self) -> float:
        """Return the standard deviation."""
        return sqrt(self.variance)


def kalman_update(
    prior_mean: float, prior_var: float, measurement: float, measurement_var: float
) -> Posterior:
    """Correct a belief (x, P) with a direct measurement (z, R) of it, so H = 1.

    This is also the inverse-variance mean of two independent values.
    """
    # K = P / (P + R)
    gain = prior_var / (prior_var + measurement_var)
    # x = x + K (z - x);  P = (1 - K) P
    mean = prior_mean + gain * (measurement - prior_mean)
    return Posterior(mean, (1 - gain) * prior_var)


def kalman_update_vector(
    prior_mean: NDArray[np.float64],
    prior_cov: NDArray[np.float64],
    observation: NDArray[np.float64],
    measurement: float,
    measurement_var: float,
) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """Correct a belief (x, P) with a measurement (z, R) of H x, H being one row.

    With no process noise, this is a step of recursive least squares.
    """
    # K = P Hᵀ / (H P Hᵀ + R)
    cross = prior_cov @ observation
    gain = cross / (observation @ cross + measurement_var)
    # x = x + K (z - H x);  P = P - K H P
    innovation = measurement - observation @ prior_mean
    return prior_mean + gain * innovation, prior_cov - np.outer(gain, cross)
