"""Recognise the two ends of a lithium pack's range: truly full, and empty."""

from dataclasses import dataclass
from enum import StrEnum
from math import inf
from typing import NamedTuple

from ....model.battery import Battery
from ....model.chemistry import CELLS, Chemistry
from ....signal.sampling import Sample
from .reference import usual_soc, usual_voltage_v


class TopLevels(NamedTuple):
    """Voltages of one cell with hardly any current."""

    anchor_v: float
    """Above this, the voltage tells how far the cell is from full."""
    within_v: float
    """This close to the battery's own highest level, it is as full as it gets."""
    rated_v: float
    """Stands for full where the charger stops early: a reserve is no wear."""
    slope_v: float
    """How fast the voltage falls below that, for a whole capacity."""


TOP_LEVELS = {
    Chemistry.LFP: TopLevels(anchor_v=3.39, within_v=inf, rated_v=3.5, slope_v=inf),
    Chemistry.NMC: TopLevels(anchor_v=3.90, within_v=0.025, rated_v=4.15, slope_v=1.1),
    Chemistry.LTO: TopLevels(anchor_v=2.45, within_v=0.03, rated_v=2.68, slope_v=4.0),
}
# The highest level is forgotten this fast, so that a lower charge limit is followed.
_FORGET_V_PER_H = 0.002 / 24
_FORGET_AT_FULL_V_PER_H = 0.0005
# A charging LFP cell stays below the anchor by this, for each C, until it is full.
_PLATEAU_V_PER_C_RATE = 0.6
# No LFP cell gets this high before its last percent, whatever the current.
_CHARGE_CUT_OFF_V = 3.6
# One reading has to be this much higher than a mean.
_PEAK_MARGIN_V = 0.025
# A cell relaxes by this much after a full charge, and is no less full for it.
_RELAXED_V = 0.05
_FULL_SOC = 0.995
# A top voltage that would leave more is no top of this chemistry.
_MAX_HEADROOM = 0.5

# An inverter stops a little above the cut-off.
_EMPTY_MARGIN = 1.01
# A load of this many times the mean may pull a cell to the cut-off long before empty.
_PEAK_LOAD = 2.0
_HEAVY_C_RATE = 0.3
# A BMS that meets a cell's knee or cut-off resets its SOC to no more than this.
_MAX_FLOOR_SOC = 0.105
_MAX_ZERO_SOC = 0.015
_LOW_SOC = 0.2
# It errs on the safe side: about this share of what it then shows is really left.
_LEFT_OF_SHOWN = 0.6
# A load brings the end forward: by its drop, over the slope of the curve near empty.
_LOAD_V_PER_C_RATE = 0.35
_LEFT_PER_V = 0.1
# A charge that is first seen below this SOC's voltage has begun at about empty. In its
# first instant, only the ohmic drop adds to the rested voltage.
_KNEE_SOC = 0.03
_OHMIC_V_PER_C_RATE = 0.18


class EmptyKind(StrEnum):
    """What showed that the pack was empty."""

    CUT_OFF = "cut_off"
    """A voltage at the cut-off."""
    STOP = "stop"
    """The BMS reset its SOC to zero."""
    KNEE = "knee"
    """The BMS reset its SOC to a few percent."""
    START = "start"
    """A charge that began at the knee of the curve, after a gap."""


class Empty(NamedTuple):
    """A moment at which the first cell was empty, or nearly so."""

    kind: EmptyKind
    left: float
    """The share of the capacity that a slow discharge would still have given."""
    left_by_load: float
    """The part of that which is due to the load, and is a rough guess."""
    shown_soc: float | None
    """The SOC just before."""


@dataclass(slots=True)
class Ends:
    """Knows how high this pack's charger goes."""

    top_v: float = 0.0
    """The highest recent voltage of one cell with hardly any current."""

    def is_full(self, sample: Sample, chemistry: Chemistry, cells: int) -> bool:
        """Return whether the pack was full. An SOC of 100 % proves nothing."""
        levels = TOP_LEVELS[chemistry]
        calm_v = (sample.calm_v or 0.0) / cells
        forget_v = _FORGET_AT_FULL_V_PER_H if shows_full(sample) else _FORGET_V_PER_H
        self.top_v -= forget_v * sample.hours
        if sample.charge > 0 or calm_v < self.top_v + levels.within_v:
            self.top_v = max(calm_v, self.top_v)
        if chemistry is Chemistry.LFP:
            # The highest cell ends the charge, often with no taper.
            limit_v = levels.anchor_v + _PLATEAU_V_PER_C_RATE * max(0.0, sample.c_rate)
            mean_v = sample.cell_max_v or (sample.voltage_v or 0.0) / cells
            tripped = (sample.high_cell_v or 0.0) >= levels.rated_v + _PEAK_MARGIN_V
            calm_full = calm_v >= min(limit_v + _PEAK_MARGIN_V, CELLS[chemistry].full_v)
            peak_v = (sample.high_cell_v or 0.0) - _PEAK_MARGIN_V
            # A burst of charge lifts one reading too, but not where the BMS says full.
            peaked = peak_v >= limit_v and shows_full(sample)
            cut_off = (sample.high_v or 0.0) / cells >= _CHARGE_CUT_OFF_V
            return mean_v >= limit_v or calm_full or tripped or peaked or cut_off
        relaxed = sample.charge <= 0 and calm_v >= max(
            levels.rated_v, self.top_v - _RELAXED_V
        )
        return relaxed or calm_v >= max(levels.anchor_v, self.top_v - levels.within_v)


def headroom(chemistry: Chemistry, top_v: float) -> float:
    """Return the share of the capacity that lies above a top voltage."""
    levels = TOP_LEVELS[chemistry]
    return min(_MAX_HEADROOM, max(0.0, levels.rated_v - top_v) / levels.slope_v)


def shows_full(sample: Sample) -> bool:
    """Return whether the BMS says full, which has to do where there is no voltage."""
    return (sample.soc_end or 0.0) >= _FULL_SOC


def is_low(sample: Sample, chemistry: Chemistry, cells: int) -> bool:
    """Return whether the voltage bears out that the pack is nearly empty."""
    rested_v = (sample.low_v or inf) / cells - _LOAD_V_PER_C_RATE * sample.low_c_rate
    return rested_v < usual_voltage_v(chemistry, _LOW_SOC)


def empty_in(sample: Sample, battery: Battery, cells: int) -> Empty | None:
    """Return the sign of empty that a sample holds, if any."""
    soc = sample.soc_end
    before = None if soc is None else soc - sample.soc_step
    low_v = sample.low_cell_v or (sample.low_v and sample.low_v / cells)
    load_c_rate = max(0.0, -sample.low_c_rate, -sample.c_rate)
    is_peak = load_c_rate > max(-_PEAK_LOAD * sample.c_rate, _HEAVY_C_RATE)
    if low_v and low_v <= _EMPTY_MARGIN * battery.cell.empty_v and not is_peak:
        rested_v = low_v + _LOAD_V_PER_C_RATE * load_c_rate
        by_load = _LEFT_PER_V * max(0.0, rested_v - battery.cell.empty_v)
        return Empty(EmptyKind.CUT_OFF, by_load, by_load, before)
    if sample.is_instant and sample.charge > 0 and sample.voltage_v:
        rested_v = sample.voltage_v / cells - _OHMIC_V_PER_C_RATE * sample.c_rate
        if rested_v < usual_voltage_v(battery.chemistry, _KNEE_SOC):
            left = usual_soc(battery.chemistry, rested_v)
            return Empty(EmptyKind.START, left, left / 2, None)
    if soc is not None and sample.soc_step < 0 and soc <= _MAX_FLOOR_SOC:
        by_load = _LEFT_PER_V * _LOAD_V_PER_C_RATE * load_c_rate
        kind = EmptyKind.KNEE if soc > _MAX_ZERO_SOC else EmptyKind.STOP
        return Empty(kind, _LEFT_OF_SHOWN * soc + by_load, by_load, before)
    return None
