"""How much the lowest cell costs the pack, and whether balancing would help."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import inf

import numpy as np

from ....model.chemistry import Chemistry
from ....model.finding import Sign
from ....signal.sampling import Sample
from .ends import TOP_LEVELS
from .pool import Curve

_LEADS = np.arange(0, 0.5, 0.005)
# Cell voltages are sensed to within this, and the two curves agree to within that.
_LEVEL_SIGMA_V = 0.004
_BIN_SIGMA_V = 0.003
_MIN_BINS = 10
_DEEP_SHARE = 0.4
_MAX_LEAD_SIGMA = 0.03
# The best cell of a sound, balanced pack outlasts the worst by about this share.
_USUAL_LEAD = 0.025
# After a charge, LFP's plateau lies this much higher than after a discharge.
_HYSTERESIS_V = 0.03
# An LFP cell within a percent or two of full is this far above that. Where the
# charger stops low, it has at least this share of the highest cell's rise.
_LEVEL_ABOVE_PLATEAU_V = 0.04
_LEVEL_SHARE_OF_RISE = 0.3
# The voltage of a charging cell is above its rested one by about this, for each C.
_LOAD_V_PER_C_RATE = 0.2
_NEAR_TOP_SOC = 0.95
_TRIP_WEIGHT = 0.3
_MIN_TRIPS = 2
_CLEAR_SHARE = 0.6


@dataclass(slots=True)
class Imbalance:
    """Compares the lowest cell with the highest, at both ends of the charge.

    A cell that is low at both ends is out of balance. One that is level at the top
    and low at the bottom is weak.
    """

    top_v: tuple[float, float] | None = None
    """The lowest and the highest cell at the top of the last charge."""
    at_top: bool = False
    trips: int = 0
    """How many have shown it."""
    lost: float = 0.0
    """The charge that the lowest cell costs, beyond what is usual."""
    recoverable: float = 0.0

    @property
    def known(self) -> bool:
        """Return whether enough trips agree."""
        return self.trips >= _MIN_TRIPS

    def note(self, sample: Sample, *, full: bool) -> None:
        """Take in a sample, and whether it is at the top of a charge."""
        if full and sample.cell_min_v and sample.cell_max_v:
            load_v = _LOAD_V_PER_C_RATE * max(0.0, sample.c_rate)
            now = (sample.cell_min_v - load_v, sample.cell_max_v - load_v)
            self.top_v = max(now, self.top_v) if self.at_top and self.top_v else now
        # A passing load does not end a stay at the top.
        self.at_top = full or (self.at_top and (sample.soc or 0.0) > _NEAR_TOP_SOC)

    def update(self, curve: Curve, capacity: float, chemistry: Chemistry) -> None:
        """Judge one trip's curves. Pooled ones would lag behind a balancing."""
        if self.top_v is None or (lead := _lead(curve)) is None:
            return
        lost = max(0.0, lead - _USUAL_LEAD * capacity)
        plateau_v = float(curve.min_v[0]) + _HYSTERESIS_V
        low_v, high_v = (top_v - plateau_v for top_v in self.top_v)
        if chemistry is not Chemistry.LFP:
            behind = capacity * (high_v - low_v) / TOP_LEVELS[chemistry].slope_v
        elif low_v < min(_LEVEL_ABOVE_PLATEAU_V, _LEVEL_SHARE_OF_RISE * high_v):
            behind = inf  # The plateau does not show how far.
        else:
            behind = 0.0
        self.trips += 1
        weight = max(1 / self.trips, _TRIP_WEIGHT)
        self.lost += weight * (lost - self.lost)
        self.recoverable += weight * (min(lost, behind) - self.recoverable)

    def signs(self, limit_percent: float) -> Iterator[Sign]:
        """Yield the verdict on `cell_imbalance`."""
        if not self.known:
            return
        if (points := 100 * self.lost) > limit_percent:
            values = {
                "lost": round(points),
                "points": round(100 * self.recoverable),
            }
            variant = "unbalanced" if 2 * self.recoverable > self.lost else "weak"
            yield Sign("cell_imbalance", True, values, variant)
        elif points < _CLEAR_SHARE * limit_percent:
            yield Sign("cell_imbalance", False)


def _lead(curve: Curve) -> float | None:
    """Return the charge δ by which the lowest cell is ahead on its way to empty.

    It is the δ for which max_v(d) = min_v(d - δ), over the deeper part of the curve.
    """
    deep = curve.depth > _DEEP_SHARE * curve.depth.max(initial=0)
    depth, max_v = curve.depth[deep], curve.max_v[deep]
    if len(depth) < _MIN_BINS or not (curve.max_v > curve.min_v).any():
        return None
    residual = max_v - np.interp(depth - _LEADS[:, None], curve.depth, curve.min_v)
    noise = _BIN_SIGMA_V**2 * (1 + 1 / np.maximum(curve.weight[deep], 0.3))
    precision = np.linalg.inv(_LEVEL_SIGMA_V**2 + np.diag(noise))
    chi_square = ((residual @ precision) * residual).sum(axis=1)
    weights = np.exp((chi_square.min() - chi_square) / 2)
    lead = float(np.average(_LEADS, weights=weights))
    variance = np.average((_LEADS - lead) ** 2, weights=weights)
    return lead if variance < _MAX_LEAD_SIGMA**2 else None
