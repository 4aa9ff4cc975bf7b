"""How well each capacity explains a pooled curve, whatever the cell's exact shape."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ....model.chemistry import Chemistry
from ....model.observation import Array
from .ends import TOP_LEVELS, headroom
from .family import STEPS, family
from .pool import Curve


class _Residual(NamedTuple):
    """How a real curve departs from the nearest member, as standard deviations."""

    level_v: float
    tilt_v: float
    """From full to the deepest bin."""
    amplitude: float
    """A share of the curve's own fall."""
    smooth_v: float
    sample_v: float
    """Of a bin with the weight of one sample."""


_RESIDUALS = {
    Chemistry.LFP: _Residual(
        level_v=0.03, tilt_v=0.008, amplitude=0.06, smooth_v=0.003, sample_v=0.004
    ),
    Chemistry.NMC: _Residual(
        level_v=0.02, tilt_v=0.02, amplitude=0.02, smooth_v=0.015, sample_v=0.006
    ),
    Chemistry.LTO: _Residual(
        level_v=0.03, tilt_v=0.02, amplitude=0.1, smooth_v=0.012, sample_v=0.006
    ),
}
_SMOOTH_DEPTH = 0.1
_BIN_SIGMA_V = 0.0015
# A bin is light if its load was heavy, and the error of that is counted apart.
_MIN_BIN_WEIGHT = 0.02
# A feature is never placed better than this, as a share of the capacity.
_PLACE_SIGMA = 0.008
# The capacities that are tried, over the deepest bin: closely near it, where a knee
# would pin the answer down.
_TRIED = 0.9 + np.geomspace(0.05, 5, 48)
_MIN_BINS = 6
# Within this of the best logarithm, a capacity is among the likely ones.
_LIKELY = -0.5
# A larger product would wake BLAS's threads, which then spin on a busy machine.
_BATCHES = 10


class Fit(NamedTuple):
    """The result for each capacity that was tried."""

    capacity: Array
    log_likelihood: Array
    likely_capacity: float
    """The smallest among the likely ones, where the data leave it open."""
    curve_v: Array
    """The posterior mean curve for that one, in STEPS from full to empty."""
    headroom: tuple[float, float]
    """The share of the capacity above the top of the charge, and its deviation."""


def fit(curve: Curve, chemistry: Chemistry, top_v: float) -> Fit | None:
    """Return the likelihood of the capacity Q, given the lowest cell's curve v(d).

    For the member U of the family, the residual r = v - U(1 - d / Q) is Gaussian:

        p(v | Q) ∝ mean over U of exp(-½ rᵀ K⁻¹ r)

        K = level² 11ᵀ + tilt² ddᵀ + amplitude² vvᵀ + load loadᵀ
            + smooth² exp(-½ (Δd / length)²) + diag(noise² + (slope · place)²)

    K is in V², and depends on the data alone, so that one factorisation serves all
    members and capacities. In K, d runs from 0 to 1 at the deepest bin, and v from
    its first bin. Where even the best χ² exceeds the number of bins, log p is divided
    by their ratio.

    The charge ends at `top_v`. Where that is short of full, d and Q include the usual
    headroom above it, and the members that fit tell how much there really is.
    """
    depth, volts = curve.depth, curve.min_v
    if len(depth) < _MIN_BINS:
        return None
    members, headrooms = members_from_full(chemistry, round(top_v, 2))
    capacity = depth[-1] * _TRIED
    steps = (STEPS * depth / capacity[:, None]).round().astype(int).clip(max=STEPS)
    # Shaped (capacities, bins, members). Single precision is several times as fast.
    residual = volts[:, None].astype(np.float32) - members[steps]

    whitening = np.linalg.inv(np.linalg.cholesky(covariance(curve, chemistry)))
    batches = np.array_split(residual, _BATCHES, axis=2)
    whitened = np.concatenate(
        [whitening.astype(np.float32) @ r for r in batches], axis=2
    )
    chi_square = np.einsum("cbm,cbm->cm", whitened, whitened).astype(np.float64)
    best = chi_square.min(axis=1, keepdims=True)
    weights = np.exp(-(chi_square - best) / 2)
    total = weights.sum(axis=1, keepdims=True)
    # A curve that nothing fits, such as a mean of unequal cells, says that much less.
    temper = max(1.0, float(best.min()) / len(depth))
    log_likelihood = (np.log(total) - best / 2)[:, 0] / temper
    log_likelihood -= log_likelihood.max()
    likely = int(np.argmax(log_likelihood > _LIKELY))
    curve_v = np.einsum("sm,m->s", members, weights[likely] / total[likely])
    odds = np.einsum("c,cm->m", np.exp(log_likelihood), weights / total)
    above = float(np.average(headrooms, weights=odds))
    sigma = float(np.average((headrooms - above) ** 2, weights=odds)) ** 0.5
    return Fit(
        capacity, log_likelihood, float(capacity[likely]), curve_v, (above, sigma)
    )


def slope(depth: Array, volts: Array) -> Array:
    """Return how steeply a curve falls at each bin, in volts per rated capacity."""
    reach = 0.02
    below, above = (
        np.maximum(depth - reach, depth[0]),
        np.minimum(depth + reach, depth[-1]),
    )
    fall: Array = np.interp(below, depth, volts) - np.interp(above, depth, volts)
    steepness: Array = np.abs(fall) / (above - below)
    return steepness


@lru_cache(maxsize=4)
def members_from_full(
    chemistry: Chemistry, top_v: float
) -> tuple[NDArray[np.float32], Array]:
    """Return the members' volts from full to empty, and each one's own headroom.

    The volts are shaped (STEPS + 1, members), and reach `top_v` at the usual headroom.
    """
    members, levels = family(chemistry), TOP_LEVELS[chemistry]
    usual = headroom(chemistry, top_v)
    full_step = (members < max(top_v, levels.rated_v)).sum(axis=1).clip(max=STEPS)
    top_step = (members < top_v).sum(axis=1).clip(max=STEPS) if usual else full_step
    steps = np.outer(np.linspace(1 / (1 - usual), 0, STEPS + 1), top_step)
    volts = np.take_along_axis(members.T, steps.round().astype(int).clip(max=STEPS), 0)
    return volts.astype(np.float32), 1 - top_step / full_step


def covariance(curve: Curve, chemistry: Chemistry) -> Array:
    """Return K of `fit`, in V²."""
    residual, depth, volts = _RESIDUALS[chemistry], curve.depth, curve.min_v
    shared = np.column_stack(
        [
            np.full_like(depth, residual.level_v),
            residual.tilt_v * depth / depth[-1],
            residual.amplitude * (volts - volts[0]),
            curve.load_v,
        ]
    )
    apart = (depth[:, None] - depth) / (_SMOOTH_DEPTH * max(depth[-1], 0.5))
    place = np.hypot(
        _PLACE_SIGMA * depth[-1], curve.depth_sigma / np.sqrt(1 + curve.weight)
    )
    noise = (
        _BIN_SIGMA_V**2
        + residual.sample_v**2 / np.maximum(curve.weight, _MIN_BIN_WEIGHT)
        + (slope(depth, volts) * place) ** 2
    )
    smooth = residual.smooth_v**2 * np.exp(-(apart**2) / 2)
    matrix: Array = shared @ shared.T + smooth + np.diag(noise)
    return matrix
