"""The band that one discharge would leave, worked out before it is made.

This is a preposterior analysis. Batteries are drawn from what is known today, the curve
of each is extended to every depth, and each is then fitted as a real one would be.
"""

from collections.abc import Sequence

import numpy as np

from ....model.chemistry import Chemistry
from ....model.health import Z90, Health
from ....model.observation import Array, bell, quantiles
from .family import STEPS
from .fit import covariance, members_from_full
from .pool import Curve

_CAPACITIES, _DRAWS = 41, 24
_BIN, _FIRST_BIN = 0.02, 0.05
# The weight of a bin that a fortnight's trips have filled, and of one crossed once.
_POOLED_WEIGHT, _SINGLE_WEIGHT = 3.0, 0.4
_DEPTH_SIGMA = 0.01


def half_widths(
    health: Health,
    counted: Sequence[tuple[float, float]],
    depths: Sequence[float],
    chemistry: Chemistry,
    top_v: float,
) -> Array:
    """Return the half-width of the capacity in each draw, shaped (depths, draws).

    `counted` is the curve so far, as depths and volts. Depths and results are shares of
    the rating. Errors that no depth removes, such as the sensor's gain, are left out.

    With K = L Lᵀ as in `fit`, the entries of L⁻¹ r are independent, and each depends
    only on the bins above it. So one factorisation serves every depth.
    """
    capacity, prior = _prior(health)
    known_depth, known_v = np.array(counted).reshape(-1, 2).T
    known = len(known_depth)
    first = known_depth[-1] + _BIN if known else _FIRST_BIN
    depth = np.append(known_depth, np.arange(first, max(first, *depths) + _BIN, _BIN))
    members = members_from_full(chemistry, round(top_v, 2))[0][:, ::2]
    steps = (STEPS * depth / capacity[:, None]).round().astype(int).clip(max=STEPS)
    volts = members[steps]  # Shaped (capacities, bins, members).

    usual_v = np.einsum("c,cb->b", prior, volts.mean(axis=2))
    weight = np.where(np.arange(len(depth)) < known, _POOLED_WEIGHT, _SINGLE_WEIGHT)
    sigma, no_load = np.full_like(depth, _DEPTH_SIGMA), np.zeros((len(depth), 1))
    usual = Curve(depth, usual_v, usual_v, usual_v, weight, sigma, no_load)
    whitening = np.linalg.inv(np.linalg.cholesky(covariance(usual, chemistry)))
    whitened = np.einsum("ab,cbm->cma", whitening, volts - usual_v[:, None])

    seen = whitening[:known, :known] @ (known_v - usual_v[:known])
    misfit = np.square(whitened[..., :known] - seen).sum(axis=2)
    odds = np.exp(-(misfit - misfit.min(axis=1, keepdims=True)) / 2)
    odds *= (prior / odds.sum(axis=1))[:, None]

    # Evenly spaced quantiles of today's posterior, with seeded noise.
    drawn = np.searchsorted(odds.cumsum(), (np.arange(_DRAWS) + 0.5) / _DRAWS)
    true_capacity, true_member = np.unravel_index(drawn, odds.shape)
    curves = whitened[true_capacity, true_member]
    curves += np.random.RandomState(0).normal(size=curves.shape)
    logs = np.repeat(np.log(odds + 1e-300)[None], _DRAWS, axis=0)
    logs[np.arange(_DRAWS), :, true_member] = -np.inf  # No real cell is a member.

    found, done = [], known
    for end in np.searchsorted(depth, depths, side="right").clip(min=known):
        new, done = whitened[..., done:end], end
        observed = curves[:, end - new.shape[2] : end]
        logs += np.einsum("db,cmb->dcm", observed, new) - np.square(new).sum(axis=2) / 2
        masses = np.exp(logs - logs.max(axis=(1, 2), keepdims=True)).sum(axis=2)
        bands = (quantiles(mass, capacity) for mass in masses)
        found.append([(high - low) / 2 for low, _, high in bands])
    return np.array(found)


def _prior(health: Health) -> tuple[Array, Array]:
    """Return capacities and their probabilities: a split normal with today's band."""
    soh = health.soh_percent / 100
    below = max(soh - health.low_percent / 100, _BIN) / Z90
    above = max(health.high_percent / 100 - soh, _BIN) / Z90
    capacity = np.linspace(max(soh - 3 * below, soh / 4), soh + 3 * above, _CAPACITIES)
    mass = bell(capacity - soh, np.where(capacity < soh, below, above))
    return capacity, mass / mass.sum()
