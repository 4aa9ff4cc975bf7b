"""Compare the cells of one series string over one cycle.

Cells in series share a current, so each is compared with the reference: the median
cell, or the highest where the source gives only the two extremes. Voltages are shaped
(rows, cells), currents are in C and charges are shares of the rated capacity.
"""

from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ...model.chemistry import Chemistry
from ...model.observation import Array

# Between these voltages of the reference cell the curve is not steep.
MID_RANGE_V = {
    Chemistry.LFP: (3.25, 3.36),
    Chemistry.NMC: (3.58, 4.1),
    Chemistry.LTO: (2.16, 2.52),
    **dict.fromkeys((Chemistry.FLOODED, Chemistry.AGM, Chemistry.GEL), (1.97, 2.12)),
}
# A load moves the voltage out of that range by up to this.
_LOAD_MARGIN_V = 0.05
# A cycle shows resistance once the squares of its load steps sum to this.
_MIN_STEPS_C_RATE2 = 0.01

_BIN = 0.01
_LEADS = np.arange(-30, 41) * _BIN
# The voltage takes this much discharge to settle on the lower branch of hysteresis.
_SETTLING = 0.06
_MIN_BINS = 15
_SMOOTHING = 0.015
# The drop under a load can be removed only roughly, so a row counts a quarter at this.
_GENTLE_C_RATE = 0.08
# The constant error of a cell's voltage sensing, and the noise of one bin of its curve.
_LEVEL_SIGMA_V, _BIN_SIGMA_V = 0.004, 0.005
_MAX_LEAD_SIGMA = 0.02
# A cell that is level at the top and leads by _WEAK_LEAD has lost capacity. If its lead
# in the deeper half of the discharge is _GROWN times as large, that one is used.
_WEAK_LEAD, _GROWN = 0.03, 1.4
# A string of usual health is empty at about this depth.
_CAPACITY = 0.85

# After a charge, LFP rests this much above the plateau that the discharge shows.
_HYSTERESIS_V = 0.03
# An LFP cell that rises this much further is within a percent or two of full. A charger
# may stop lower, so this share of the highest cell's rise counts as full too.
_RISE_V, _RISE_SHARE = 0.025, 0.3
# The string is full once its highest cell has risen by this.
_FULL_RISE_V = 0.04
# How fast the voltage of the other chemistries falls near full, for a whole capacity.
_TOP_SLOPE_V = {Chemistry.NMC: 1.1, Chemistry.LTO: 4.0}


class Resistances(NamedTuple):
    """Resistances, in volts for each C."""

    usual: float
    """That of the reference cell."""
    extra: Array
    """What each cell has beyond that, its bus bar included."""


class Discharge(NamedTuple):
    """Where each cell stood in one discharge. NaN is unknown."""

    depth: float
    lead: Array
    """The charge by which it is ahead of the reference on its way to empty."""
    offset: Array
    """What it lacked of the fullest cell at the top of the charge before."""


def reference_v(volts: Array) -> Array:
    """Return the voltage of the reference cell in each row."""
    usual: Array = volts.max(axis=1) if volts.shape[1] == 2 else np.median(volts, 1)
    return usual


def resistance(
    c_rate: Array, usual_v: Array, deviation_v: Array, chemistry: Chemistry
) -> Resistances | None:
    """Regress the change of voltage from row to row on that of the current.

    R = Σ ΔV ΔI / Σ ΔI². Differences leave out what varies slowly with the charge.
    """
    low_v, high_v = MID_RANGE_V[chemistry]
    flat = (usual_v > low_v - _LOAD_MARGIN_V) & (usual_v < high_v + _LOAD_MARGIN_V)
    if deviation_v.shape[1] == 2:
        flat &= c_rate <= 0  # In a charge, other cells are the extremes.
    step = np.diff(c_rate) * (flat[1:] & flat[:-1])
    if (total := step @ step) < _MIN_STEPS_C_RATE2:
        return None
    usual = float(step @ np.diff(usual_v) / total)
    extra = step @ np.diff(deviation_v, axis=0) / total
    return Resistances(usual, extra) if usual > 0 else None


def deepest_discharge(charge: Array) -> slice:
    """Return the rows from the top to the bottom of the largest fall of the charge."""
    end = int(np.argmax(np.maximum.accumulate(charge) - charge))
    return slice(int(np.argmax(charge[: end + 1])), end + 1)


def discharge(
    charge: Array,
    c_rate: Array,
    usual_v: Array,
    deviation_v: Array,
    chemistry: Chemistry,
) -> Discharge | None:
    """Compare the cells in rows without a gap. The load's drop is already removed."""
    rows = deepest_discharge(charge)
    depth = charge[rows.start] - charge
    deepest = round(float(depth[rows].max()), 3)
    grid = np.arange(_SETTLING, deepest, _BIN)
    if len(grid) < _MIN_BINS:
        return None
    # Rows after a partial recharge are on the other branch.
    used = np.zeros(len(charge), bool)
    used[rows] = depth[rows] >= np.maximum.accumulate(depth[rows]) - _BIN / 10
    used &= depth >= _SETTLING - _BIN
    weights = 1 / (1 + ((grid[:, None] - depth[used]) / _SMOOTHING) ** 4) ** 2
    weights /= (1 + (c_rate[used] / _GENTLE_C_RATE) ** 2) ** 2
    weights /= weights.sum(axis=1, keepdims=True)
    curve_v = _falling(weights @ usual_v[used])
    cells_v = curve_v + (weights @ deviation_v[used]).T
    lead = _leads(curve_v, cells_v, 0, chemistry)
    top = np.flatnonzero(depth[: rows.stop] < _BIN)
    top_v = (usual_v[top, None] + deviation_v[top]).max(axis=0)
    offset = _offsets(top_v, curve_v[0], lead, chemistry)
    if (weak := (lead > _WEAK_LEAD) & (2 * offset < lead)).any():
        half = len(grid) // 2
        deep = _leads(curve_v, cells_v[weak], half, chemistry)
        if chemistry is not Chemistry.LFP:
            # A sloped curve shrinks, where LFP's mostly slides as lithium is lost.
            deep *= max(1, _CAPACITY / grid[half:].mean())
        lead[weak] = np.where(deep > _GROWN * lead[weak], deep, lead[weak])
    return Discharge(deepest, lead, offset)


def _offsets(
    top_v: Array, plateau_v: float, lead: Array, chemistry: Chemistry
) -> Array:
    """Return the charge that each cell lacked at the top, from its voltage there."""
    if chemistry is not Chemistry.LFP:
        return np.asarray((top_v.max() - top_v) / _TOP_SLOPE_V[chemistry])
    rise_v = top_v - plateau_v - _HYSTERESIS_V
    if rise_v.max() < _FULL_RISE_V:
        return np.full_like(lead, np.nan)
    # The plateau does not show how far a cell is behind, so its whole lead counts.
    behind = np.maximum(0, lead - np.nan_to_num(lead[rise_v.argmax()]))
    level = rise_v >= min(_RISE_V, _RISE_SHARE * rise_v.max())
    return np.where(level, 0, behind)


def _falling(volts: Array) -> Array:
    """Return a curve that never rises, midway between its two envelopes."""
    upper: Array = np.maximum.accumulate(volts[::-1])[::-1]
    return np.asarray((np.minimum.accumulate(volts) + upper) / 2)


def _leads(usual_v: Array, cells_v: Array, first: int, chemistry: Chemistry) -> Array:
    """Return for each cell the δ at which U(d) = V(d - δ) + b, or NaN if that is vague.

    U is the reference's curve from its `first` bin on, V the cell's, and b the error of
    its sensing, which is integrated out. Past its ends, a curve is only known to fall.
    """
    before, after = round(_LEADS[-1] / _BIN), round(-_LEADS[0] / _BIN)
    count = len(usual_v)
    padded = np.pad(cells_v, ((0, 0), (before, after)), "edge")
    residual = (usual_v - sliding_window_view(padded, count, axis=1))[:, ::-1, first:]
    place = np.arange(first, count) - np.round(_LEADS / _BIN)[:, None]
    above, below = place < 0, place >= count
    residual = residual.clip(np.where(below, 0, -np.inf), np.where(above, 0, np.inf))
    squares = (residual**2).sum(axis=2)
    # On a slope the level is the evidence, and the error of sensing is negligible.
    if chemistry is Chemistry.LFP:
        prior_bins = (_BIN_SIGMA_V / _LEVEL_SIGMA_V) ** 2
        squares -= residual.sum(axis=2) ** 2 / (count - first + prior_bins)
    # A large δ leaves fewer bins in which noise can show, which is no better fit.
    squares *= (count - first) / np.maximum((~above & ~below).sum(axis=1), 1)
    weights = np.exp((squares.min(axis=1)[:, None] - squares) / 2 / _BIN_SIGMA_V**2)
    weights /= weights.sum(axis=1, keepdims=True)
    lead = weights @ _LEADS
    return np.where(weights @ _LEADS**2 - lead**2 < _MAX_LEAD_SIGMA**2, lead, np.nan)
