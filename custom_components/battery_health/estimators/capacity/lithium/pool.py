"""Gather the samples of some trips into one rested curve against the charge below full.

The voltage of one cell is taken to be

    V = U(depth) + β · x,    x = (i, i·k, iₚ·(1 + k), h + 1, h·k)

with U the rested curve after a discharge, i the current and iₚ its slow mean in C,
h the branch of the hysteresis, and k how much the cold has raised all three. U is
free in each bin of depth, so β follows from the differences within the bins.
"""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ....model.observation import Array
from .depth import Trip

_BIN = 0.02
_MAX_BINS = 150
# β and its deviation before anything is learned, in volts for each unit of x. The
# last term takes up the slope of U within a bin.
_USUAL_BETA = np.array([0.12, 0.1, 0.08, 0.01, 0.005, 0.0])
_BETA_SIGMA = np.array([0.06, 0.07, 0.05, 0.008, 0.005, 1.0])
_TERMS = len(_USUAL_BETA) - 1
# Resistance and hysteresis grow by this share for each kelvin below 25 °C.
_COLD_PER_K = 0.03
# What the model leaves of one sample of full weight.
_SAMPLE_SIGMA_V = 0.008
# The model itself is wrong by this share of what it takes out.
_LOAD_SHARE_SIGMA = 0.2
# A sample counts half at this load, or at this doubt of its depth.
_HALF_WEIGHT_C_RATE = 0.08
_HALF_WEIGHT_SIGMA = 0.012
# The charge branch has features of its own.
_CHARGE_BRANCH_WEIGHT = 0.15
_REST_WEIGHT = 0.5
# Near full the curve is too steep for a bin to be level.
_TOP_DEPTH = 0.04
_MIN_WEIGHT = 0.002
_SCATTER_KEPT = 0.95
# A sample whose depth is more doubtful than this shows nothing.
_MAX_DEPTH_SIGMA = 0.04
# A count may be off by this many times what its doubt exceeds that, and so put up to
# this share of a bin's weight elsewhere.
_SPILL_SIGMAS = 8.0
_SPILL_SHARE = 0.3

# The columns of a bin: its weight, then weighted means.
_WEIGHT, _DEPTH, _VOLTS, _BELOW, _ABOVE, _SIGMA, _LOAD = range(7)


class Curve(NamedTuple):
    """The rested voltage of one cell in each bin that has samples."""

    depth: Array
    mean_v: Array
    min_v: Array
    """That of the lowest cell, or else the mean, like `max_v`."""
    max_v: Array
    weight: Array
    depth_sigma: Array
    load_v: Array
    """Deviations of the volts, shaped (bins, terms), from each error of β."""


@dataclass(slots=True)
class Pool:
    """Weighted means by depth, and the scatter within the bins."""

    time: float = 0.0
    bins: dict[int, list[float]] = field(default_factory=dict)
    scatter: list[list[float]] | None = None
    """Σ w z zᵀ, for z = (x, depth, V) less the means of its bin."""

    def add(self, time: float, trip: Trip) -> Curve:
        """Take in a trip, and return its own curve by the load model so far."""
        self.time = time
        rows = _rows(trip)
        places = (rows[:, _DEPTH] / _BIN).astype(int)
        keep = (rows[:, _VOLTS] > 0) & (rows[:, _DEPTH] > 0) & (places < _MAX_BINS)
        keep &= rows[:, _SIGMA] < _MAX_DEPTH_SIGMA
        rows, places = rows[keep], places[keep]
        indices, inverse = np.unique(places, return_inverse=True)
        empty = [0.0] * rows.shape[1]
        old = np.array([self.bins.get(index, empty) for index in indices.tolist()])
        own = _means(np.zeros((len(indices), len(empty))), inverse, rows)
        curve = self._curve(own)
        if not len(indices):
            return curve
        new = _means(old, np.arange(len(indices)), own)
        self.bins.update(zip(indices.tolist(), new.round(5).tolist(), strict=True))

        level = rows[:, _DEPTH] > _TOP_DEPTH
        z = (rows - new[inverse])[level][
            :, [*range(_LOAD, _LOAD + _TERMS), _DEPTH, _VOLTS]
        ]
        scatter = (z.T * rows[level, _WEIGHT]) @ z
        if self.scatter:
            scatter += _SCATTER_KEPT * np.array(self.scatter)
        self.scatter = scatter.tolist()
        return curve

    def load_model(self) -> tuple[Array, Array]:
        """Return β and a root of its covariance, by Bayesian linear regression."""
        precision, moment = np.diag(_BETA_SIGMA**-2), _USUAL_BETA / _BETA_SIGMA**2
        if self.scatter:
            scatter = np.array(self.scatter) / _SAMPLE_SIGMA_V**2
            precision, moment = precision + scatter[:-1, :-1], moment + scatter[:-1, -1]
        covariance = np.linalg.inv(precision)
        root = np.linalg.cholesky(covariance[:-1, :-1])
        return (covariance @ moment)[:-1], root

    def curve(self) -> Curve:
        """Return the rested curve of all trips in the bins."""
        rows = np.array([row for _, row in sorted(self.bins.items())])
        return self._curve(rows.reshape(-1, _LOAD + _TERMS))

    def _curve(self, rows: Array) -> Curve:
        beta, root = self.load_model()
        rows = rows[rows[:, _DEPTH] > _TOP_DEPTH]
        rows = rows[~_spill(rows)]
        loads = rows[:, _LOAD:]
        drop_v = loads @ beta
        rested_v = rows[:, _VOLTS] - drop_v
        return Curve(
            depth=rows[:, _DEPTH],
            mean_v=rested_v,
            min_v=rested_v - rows[:, _BELOW],
            max_v=rested_v + rows[:, _ABOVE],
            weight=rows[:, _WEIGHT],
            depth_sigma=rows[:, _SIGMA],
            load_v=np.column_stack([loads @ root, _LOAD_SHARE_SIGMA * drop_v]),
        )


def _means(bins: Array, places: NDArray[np.intp], rows: Array) -> Array:
    """Return the bins with each row added, by its weight, to the one at its place."""
    sums = bins * bins[:, :1]
    np.add.at(sums, places, rows * rows[:, :1])
    weights = bins[:, _WEIGHT] + np.bincount(places, rows[:, _WEIGHT], len(bins))
    means: Array = sums / weights[:, None]
    means[:, _WEIGHT] = weights
    return means


def _spill(rows: Array) -> NDArray[np.bool_]:
    """Return which bins hold only samples from above whose count went too deep.

    Just below the usual end of a discharge those are all there is, and they would
    draw the curve out.
    """
    above = rows[:, _DEPTH, None] - rows[:, _DEPTH]
    reach = _SPILL_SIGMAS * (rows[:, _SIGMA, None] - _HALF_WEIGHT_SIGMA)
    within_reach = (above > 0) & (above < reach)
    heaviest = (within_reach * rows[:, _WEIGHT]).max(axis=1, initial=0)
    spill: NDArray[np.bool_] = rows[:, _WEIGHT] < _SPILL_SHARE * heaviest
    return spill


def _rows(trip: Trip) -> Array:
    """Return each point of a trip in the columns of a bin."""
    charge, volts, min_v, max_v, current, slow, branch, temperature_c = np.array(
        [point[1:-1] for point in trip.points]
    ).T
    cold = np.exp(_COLD_PER_K * (25 - temperature_c)) - 1
    # A sample that spans much charge blurs the curve.
    sigma = np.hypot(trip.sigma, charge / 6)
    weight = np.clip(np.abs(charge) / _BIN, _REST_WEIGHT, 1)
    weight /= 1 + (current**2 + slow**2) / 2 / _HALF_WEIGHT_C_RATE**2
    weight /= 1 + (sigma / _HALF_WEIGHT_SIGMA) ** 2
    weight *= np.interp(branch, (-1, 0), (1, _CHARGE_BRANCH_WEIGHT))
    has_cells = min_v > 0
    return np.column_stack(
        [
            np.maximum(weight, 2 * _MIN_WEIGHT),
            trip.depth + charge / 2,
            volts,
            (volts - min_v) * has_cells,
            (max_v - volts) * has_cells,
            trip.sigma,
            current,
            current * cold,
            slow * (1 + cold),
            branch + 1,
            branch * cold,
        ]
    )
