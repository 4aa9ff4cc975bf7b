"""The voltage of cells falls with their charge and load, as their chemistry's does."""

from dataclasses import dataclass
from typing import override

from ...model.battery import Battery
from ...model.curve_shape import DECISIVE_DEPTH, MIN_SLOPE, Discharge, Shape
from ...model.reading import Signal
from .evidence import FLOWS, Check, Verdict
from .stretch import Stretch

# Cells sag by at least this share of their voltage for each C, a tenth of what large
# cells do. To show that, the load must vary by this C-rate.
_MIN_RESISTANCE, _MIN_LOAD_RMS = 0.002, 0.01
# A residual below this share of the voltage is a meter's noise, which can hide the
# slight slope of LFP.
_MAX_RIPPLE = 0.002
# The share of the voltage's variance that the fit explains. Stale values spoil it.
_GOOD_FIT, _POOR_FIT = 0.7, 0.3
# In ratings. Sound discharges are kept as credit, since sound cells give odd ones too.
_CHARGE_TO_CONVICT, _MAX_CREDIT = 0.45, 1.5
_VOLTAGE = (Signal.VOLTAGE,)


@dataclass(slots=True)
class VoltageCheck(Check):
    """Finds the voltage of a DC bus or the mains, and one that mirrors the flow."""

    credit: float = 0.0
    sound_until: float = 0.0

    @override
    def look(self, stretch: Stretch, battery: Battery) -> None:
        for fit in stretch.discharges:
            if fit.r_squared > _GOOD_FIT and fit.slope - fit.slope_margin > MIN_SLOPE:
                self.credit = min(_MAX_CREDIT, self.credit + fit.charge)
                self.weigh(-fit.charge / _CHARGE_TO_CONVICT)
                if self.credit == _MAX_CREDIT:
                    self.sound_until = stretch.start
            elif _mirrors(fit) or not _may_be_cells(fit):
                self._object(fit, stretch)

    def _object(self, fit: Discharge, stretch: Stretch) -> None:
        excused = min(self.credit, fit.charge)
        self.credit -= excused
        if not self.weigh(
            (fit.charge - excused) / _CHARGE_TO_CONVICT, self.sound_until
        ):
            return
        # Where there is an SOC, it is the better witness of the sign.
        if _mirrors(fit) and stretch.soc is None:
            self.convict("sign_contradicted", stretch.flow, FLOWS, -1.0)
        elif not self.verdict:
            self.convict("voltage_not_cells", Signal.VOLTAGE, _VOLTAGE)


def _mirrors(fit: Discharge) -> bool:
    """Return whether the voltage rises. On a plateau, only the load shows that."""
    lifts = fit.resistance + fit.resistance_margin < -_MIN_RESISTANCE
    limit = MIN_SLOPE if lifts else -MIN_SLOPE
    return fit.r_squared > _GOOD_FIT and fit.slope + fit.slope_margin < limit


def _may_be_cells(fit: Discharge) -> bool:
    """Return False if the voltage lacks a slope, and ignores the load or wanders."""
    if fit.r_squared > _POOR_FIT and fit.slope + fit.slope_margin > MIN_SLOPE:
        return True
    sags = fit.resistance - fit.resistance_margin > _MIN_RESISTANCE
    # A steady load shows nothing, unless the SOC confirms that charge has left.
    untried = fit.load_rms < _MIN_LOAD_RMS and not fit.soc_moved
    if fit.residual_rms < _MAX_RIPPLE:
        return sags or untried
    return sags and fit.r_squared > _GOOD_FIT


@dataclass(slots=True)
class ChemistryCheck(Check):
    """Finds a chemistry that was entered wrongly, or that is not supported."""

    shape: Shape | None = None
    """The one that `doubt` speaks for."""
    confirmed: float = 0.0
    """The depth of all discharges that fitted. Each raises the bar for a verdict."""

    @override
    def look(self, stretch: Stretch, battery: Battery) -> None:
        for fit in stretch.discharges:
            if (shape := fit.shape_for(battery.chemistry)) is None:
                continue
            fits = shape.fits(battery.chemistry)
            self.confirmed += fits * fit.depth
            if fits or (self.doubt and shape is not self.shape):
                self.weigh(-fit.depth / DECISIVE_DEPTH)
                continue
            self.shape = shape
            weight = fit.depth / (DECISIVE_DEPTH + self.confirmed)
            if self.weigh(weight, self.since) and not self.verdict:
                fault = shape.fault(fit.rested_v)
                self.verdict = Verdict(
                    fault.key, Signal.VOLTAGE, self.since, _VOLTAGE, fix=dict(fault.fix)
                )
