"""Find how much of a lithium battery's charge a stretch of its voltage covers."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...model.chemistry import Chemistry
from .curves import CURVES, DEPTHS, Curve
from .trip import Mark, Point

type _Array = NDArray[np.float64]

_DEPTHS = np.array(DEPTHS)
# The true depths that the deepest point may have reached.
_REACHES = np.linspace(0.2, 1.01, 55)
# Lithium that an LFP cell has lost is missing from the top of its curve.
_LFP_LOSSES = (0.0, 0.08, 0.16, 0.24)
# Means and deviations of the voltage's level (V), the resistance and polarisation
# (V per C) and half the hysteresis (V). They matter only under a constant load.
_LOAD_MEAN = np.array([0.0, 0.08, 0.04, 0.01])
_LOAD_SIGMA = np.array([0.015, 0.15, 0.05, 0.007])
# Cells differ in shape by this much, and alike over about a tenth of the charge.
_SHAPE_V = {Chemistry.LFP: 0.004, Chemistry.NMC: 0.012, Chemistry.LTO: 0.015}
_SHAPE_SPAN = 0.1
# Below the knee the voltage is steep, so shapes differ more: by this share of the fall.
_KNEE_V = {Chemistry.LFP: 3.2, Chemistry.NMC: 3.5, Chemistry.LTO: 2.1}
_KNEE_SHARE = 0.3
# The rise to full is left out of the fit.
_TOP_SHARE = 0.06
# The deepest points, from which the rest of the way to empty is judged.
_BOTTOM_SHARE = 0.02


class Fit(NamedTuple):
    """The capacity in the unit of the depths, and how well it is known."""

    capacity: float
    sigma: float
    """From the choice of curve, and from the load's drop."""
    unseen: float
    """The share of the capacity that was not counted but read off the curve."""
    own_weight: float
    """How much of the result rests on the battery's own curve."""
    curve: Curve
    """The rested voltages that were seen, completed by the best curve."""


def fit(
    chemistry: Chemistry,
    points: Sequence[Point],
    top_v: float,
    full_v: float,
    empty: Mark | None,
    own: Curve,
) -> Fit:
    """Stretch each known curve over the points, and weigh the results by their fit.

    All charges count from the top, where the cell rested at `top_v`.
    """
    _, charge, volts, *loads, width = np.array(points).T
    depth = -charge
    deepest = float((depth + width / 2).max())
    terms = np.column_stack([np.ones_like(depth), *loads])
    curves = _candidates(chemistry, own)
    flat = chemistry is Chemistry.LFP
    tops, fulls = (
        np.zeros(len(curves)) if flat else _depths_at(curves, np.full(len(curves), v))
        for v in (top_v, full_v)
    )

    # For every curve and reach, the voltage that is left for the load to explain.
    spans = np.maximum(_REACHES - tops[:, None], 0.02)
    along = tops[:, None, None] + spans[:, :, None] * (depth / deepest)
    left = volts - terms @ _LOAD_MEAN
    misfit = left - np.array(
        [np.interp(x, _DEPTHS, curve) for x, curve in zip(along, curves, strict=True)]
    )
    share = width / width.sum() * (depth > _TOP_SHARE * deepest)
    steep_v = _KNEE_SHARE * np.maximum(0, _KNEE_V[chemistry] - left)
    # A coarse sample blurs the curve, and a heavy load bends it.
    shape_v = _SHAPE_V[chemistry] * (1 + np.abs(loads[1]) + width / _SHAPE_SPAN)
    weights = share / _SHAPE_SPAN / (shape_v**2 + steep_v**2)
    covariance = np.linalg.inv(terms.T * weights @ terms + np.diag(_LOAD_SIGMA**-2))
    pull = misfit @ (terms * weights[:, None])
    load = pull @ covariance
    cost = misfit**2 @ weights - (load * pull).sum(axis=2)
    # If even the best curve fits badly, the differences between them say less.
    odds = np.exp((cost.min() - cost) / 2 / max(1.0, cost.min() * _SHAPE_SPAN * 2))
    odds += 1e-12
    weight = odds.sum(axis=1) / odds.sum()
    odds /= odds.sum(axis=1, keepdims=True)
    reach = odds @ _REACHES
    reach_variance = odds @ _REACHES**2 - reach**2
    load = _LOAD_MEAN + (load * odds[:, :, None]).sum(axis=1)

    # Where the curve is steep, the deepest voltage says best what is left.
    bottom = width * (depth >= depth.max() - _BOTTOM_SHARE * deepest)
    bottom /= bottom.sum()
    at, at_v, at_terms = bottom @ depth, bottom @ volts, bottom @ terms
    if empty and -empty.charge >= at:
        at, at_v = -empty.charge, empty.cell_v
        at_terms = np.array([1, empty.current_c, *at_terms[2:]])
    rested_v = at_v - load @ at_terms
    doubt_v = np.sqrt(at_terms @ covariance @ at_terms + _SHAPE_V[chemistry] ** 2)
    upper, read, lower = (
        _depths_at(curves, rested_v + k * doubt_v) for k in (1, 0, -1)
    )
    read_variance = ((lower - upper) / 2) ** 2
    fitted = tops + (reach - tops) * at / deepest
    gain = (reach_variance + 0.03**2) / (reach_variance + 0.03**2 + read_variance)
    span = np.maximum(fitted + gain * (read - fitted) - tops, 0.02)
    capacities = np.maximum(at / span * (1 - fulls), deepest)
    variances = (capacities / span) ** 2 * np.minimum(
        gain * read_variance, np.maximum(reach_variance, 0.01**2) / (1 - gain + 1e-9)
    )

    capacity = float(weight @ capacities)
    best = int(weight.argmax())
    seen = tops[best] + depth * (1 - fulls[best]) / capacity
    return Fit(
        capacity,
        float(np.sqrt(weight @ (variances + (capacities - capacity) ** 2))),
        1 - deepest / capacity,
        float(weight[-1]) if own else 0.0,
        _learn(curves[best], seen, volts - terms @ load[best], share),
    )


def _candidates(chemistry: Chemistry, own: Curve) -> _Array:
    """Return the curves to try, with the battery's own last."""
    losses = _LFP_LOSSES if chemistry is Chemistry.LFP else (0.0,)
    curves = [
        np.interp(loss + (1 - loss) * _DEPTHS, _DEPTHS, curve)
        for curve in CURVES[chemistry]
        for loss in losses
    ]
    return np.array([*curves, own] if own else curves)


def _depths_at(curves: _Array, volts: _Array) -> _Array:
    """Return where each curve has its voltage."""
    pairs = zip(volts, curves, strict=True)
    return np.array([np.interp(-v, -curve, _DEPTHS) for v, curve in pairs])


def _learn(curve: _Array, depth: _Array, rested_v: _Array, share: _Array) -> Curve:
    """Return a curve bent towards the voltages that were seen, and still falling."""
    near = share * np.maximum(0, 1 - np.abs(_DEPTHS[:, None] - depth) / 0.04)
    bend = (
        near @ (rested_v - np.interp(depth, _DEPTHS, curve)) / (near.sum(axis=1) + 1e-3)
    )
    bend[-1] = 0
    return tuple(np.minimum.accumulate(curve + bend).round(4).tolist())
