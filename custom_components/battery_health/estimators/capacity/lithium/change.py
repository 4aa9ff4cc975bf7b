"""Measure a change of capacity against the battery's own past.

That is free of the error of shape, which makes change easier to tell than level.
"""

from typing import NamedTuple

import numpy as np

from ....model.chemistry import Chemistry
from ....model.observation import Array
from .fit import slope
from .pool import Curve

_RATIOS = np.geomspace(0.35, 2.2, 185)
# Lost material draws all features towards full, in proportion to their depth. Lost
# lithium slides LFP's alike, since they are the anode's. Each is tried, and a mixture.
_SLIDE_SHARES = {Chemistry.LFP: (0.0, 0.5, 1.0)}
# The voltage at one depth repeats to within these, from trip to trip.
_LEVEL_SIGMA_V = 0.004
_SMOOTH_SIGMA_V = 0.002
_SMOOTH_DEPTH = 0.15
_SAMPLE_SIGMA_V = 0.003
_PLACE_SIGMA = 0.008
_MIN_BINS = 6
_MAX_SIGMA = 0.05
# A mean under this power of the likelihood lies near its peak.
_SHARPENING = 4
_RULED_OUT = 1e-3
# Beyond the deepest point the change is a guess, wrong by this times the rest squared.
_UNSEEN_SHARE = 0.3


class Change(NamedTuple):
    """Today's capacity over that of the past curve, with its standard deviation."""

    ratio: float
    sigma: float


def compare(
    trip: Curve, past: tuple[Array, Array], seen_to: float, chemistry: Chemistry
) -> Change | None:
    """Return the ratio r that best lays the past curve U over a trip's curve v(d).

        v(d) = U((1 - s) d / r + s (d + Q (1 - r))),   s = 0, ½ or 1

    U is given as depths and volts from full to empty, where its depth is Q. It was
    counted as far as `seen_to`, and what the trip shows below that is new, not changed:
    unless the part above it has already ruled out that all is as it was.
    """
    known = Curve(*(part[trip.depth <= seen_to] for part in trip))
    if len(known.depth) < _MIN_BINS:
        return None
    weights = _weights(known, past, chemistry)
    if changed := np.interp(1.0, _RATIOS, weights) < _RULED_OUT:
        known, weights = trip, _weights(trip, past, chemistry)
    ratio = float(np.average(_RATIOS, weights=weights**_SHARPENING))
    variance = np.average((_RATIOS - ratio) ** 2, weights=weights)
    unseen = max(0.0, 1 - known.depth[-1] / (past[0][-1] * ratio))
    counting = known.depth_sigma[-1] / known.depth[-1]
    variance += counting**2 + (_UNSEEN_SHARE * unseen**2) ** 2 + _PLACE_SIGMA**2
    sigma = float(np.sqrt(variance))
    most = max(_MAX_SIGMA, abs(ratio - 1) / 4)
    # A trip that shows no feature only rules small capacities out, so it leans high.
    # One that rules the past out must not be pooled with it, however vague it is.
    return Change(ratio, min(sigma, most)) if changed or sigma <= most else None


def _weights(trip: Curve, past: tuple[Array, Array], chemistry: Chemistry) -> Array:
    """Return the likelihood of each ratio, with 1 for the best."""
    depth, volts = trip.depth, trip.min_v
    capacity = past[0][-1]
    ratios, slides = (
        _RATIOS[:, None, None],
        np.array(_SLIDE_SHARES.get(chemistry, (0.0,)))[:, None],
    )
    then = (1 - slides) * depth / ratios + slides * (depth + capacity * (1 - ratios))
    residual = volts - np.interp(then, *past)

    apart = (depth[:, None] - depth) / _SMOOTH_DEPTH
    smooth_v = np.hypot(_SMOOTH_SIGMA_V, trip.load_v[:, -1] / 2)
    steepness = slope(depth, volts)
    covariance = (
        _LEVEL_SIGMA_V**2
        + trip.load_v @ trip.load_v.T
        + np.outer(smooth_v, smooth_v) * np.exp(-(apart**2) / 2)
        + np.diag(
            _SAMPLE_SIGMA_V**2 / np.maximum(trip.weight, 0.02)
            + (steepness * _PLACE_SIGMA) ** 2
        )
    )
    whitening = np.linalg.inv(np.linalg.cholesky(covariance))
    chi_square = np.square(residual @ whitening.T).sum(axis=2)
    temper = max(1.0, float(chi_square.min()) / len(depth))
    weights: Array = np.exp((chi_square.min() - chi_square) / 2 / temper).sum(axis=1)
    weights /= weights.max()
    return weights
