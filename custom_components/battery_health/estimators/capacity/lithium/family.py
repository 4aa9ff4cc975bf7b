"""The family of voltage curves that a cell of each chemistry may have."""

from functools import cache
from typing import NamedTuple

import numpy as np

from ....model.chemistry import Chemistry
from ....model.observation import Array
from .reference import CURVES_MV, HOME_LIKE, SOC_PERCENT

STEPS = 500
"""Each member is tabulated at so many equal steps of SOC, from 0 to 1."""
_MEMBERS = 600
# The stretch varies freely between about these SOC: the knee, shelf, fall and step.
_WARP_KNOTS = (0.0, 0.08, 0.18, 0.35, 0.6, 1.0)


class _Spread(NamedTuple):
    """How members differ from the real cells. Each is the deviation of a logarithm."""

    anode_median: float
    """Anode capacity over cell capacity, against that of the real cells."""
    anode_sigma: float
    warp_sigma: float
    blend: bool
    """Whether a member may lie between two real cells."""


# LFP's features are graphite's, so they keep their place in the anode: lost lithium
# makes the anode larger against the cell, and moves them all away from empty. The
# real cells were new, and have their step between 61 and 80 % SOC. The cathodes of
# the others set their ends, and come in every mixture.
_SPREADS = {
    Chemistry.LFP: _Spread(
        anode_median=0.95, anode_sigma=0.09, warp_sigma=0.12, blend=False
    ),
    Chemistry.NMC: _Spread(anode_median=1, anode_sigma=0, warp_sigma=0.2, blend=True),
    Chemistry.LTO: _Spread(anode_median=1, anode_sigma=0, warp_sigma=0.2, blend=True),
}
# Unequal cells and uneven current blur the features, by up to this much SOC.
_MAX_BLUR = 0.04


@cache
def family(chemistry: Chemistry) -> Array:
    """Return the members' rested volts, shaped (members, STEPS + 1).

    A member is a real cell's curve U, read at a warped state of charge:

        V(s) = U(w(s) / a),   w(s) = ∫₀ˢ exp(g) / ∫₀¹ exp(g)

    with `a` the size of the anode and g a random line through the knots. The draw
    is seeded, so that the same readings always give the same result.
    """
    spread, random = _SPREADS[chemistry], np.random.RandomState(0)
    soc = np.linspace(0, 1, STEPS + 1)
    curves = CURVES_MV[chemistry]
    real_soc = np.array(SOC_PERCENT) / 100
    real_v = np.repeat(
        np.array(list(curves.values())) / 1000,
        [HOME_LIKE.get(name, 1) for name in curves],
        axis=0,
    )
    members = np.empty((_MEMBERS, STEPS + 1))
    for index, member in enumerate(members):
        base_v = real_v[index % len(real_v)]
        if spread.blend:
            other_v = real_v[random.randint(len(real_v))]
            base_v = base_v + random.uniform(-0.2, 0.5) * (other_v - base_v)
        knots = random.normal(0, spread.warp_sigma, len(_WARP_KNOTS))
        warped = np.cumsum(np.exp(np.interp(soc, _WARP_KNOTS, knots)))
        warped = (warped - warped[0]) / (warped[-1] - warped[0])
        warped /= spread.anode_median * random.lognormal(0, spread.anode_sigma)
        blur = random.uniform(0, _MAX_BLUR) * np.minimum(
            1, np.minimum(warped, abs(1 - warped)) / 0.15
        )
        member[:] = np.mean(
            [
                np.interp(warped + k * blur, real_soc, base_v)
                for k in (-1, -0.4, 0.4, 1)
            ],
            axis=0,
        )
    return np.maximum.accumulate(members, axis=1)
