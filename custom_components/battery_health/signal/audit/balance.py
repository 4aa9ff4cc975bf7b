"""Over whole cycles, what comes out of a battery is what went in, less its losses."""

from dataclasses import dataclass
from typing import override

from ...model.battery import Battery
from ...model.chemistry import LITHIUM
from ...model.reading import Signal
from ...model.units import HOUR_S
from .evidence import FLOWS, Check
from .stretch import IN_USE_C_RATE, Stretch

# Discharge may exceed charge by this factor, as two sensors' gains differ.
_MAX_YIELD = 1.12
# The factor by which charge may exceed discharge, and the C-rate below which charge is
# not counted. A lithium battery returns nearly all of its current. The wider pair is
# for power, which may include the AC side, and for lead-acid, which floats for weeks.
_MAX_LOSS_DC, _MAX_LOSS = (1.2, 0.03), (1.6, 0.06)
# Below this, a heater may take the charge.
_HEATER_C = 5.0
# What may be missing beyond that, in ratings. With the SOC back where it was, that is
# the gauge's error. Without an SOC the battery may be far larger than its rating.
_SLACK_AT_SAME_SOC, _SLACK = 0.8, 2.0
_SAME_SOC_PERCENT = 5.0
# A longer cycle is given up, since gaps may have kept the SOC from returning.
_MAX_CYCLE_HOURS = 4 * 24.0
# A verdict is lifted once cycles stay within the limit by this much, in ratings.
_ACQUITTAL = 0.3


@dataclass(slots=True)
class BalanceCheck(Check):
    """Finds a sensor that misses a charger or a load, or counts one twice.

    A cycle ends when the SOC's gradual moves add up to nothing. So the law needs no
    capacity, and holds across gaps and a gauge's resets.
    """

    surplus: bool = True
    """Whether it looks for too much coming out, or else too much going in."""
    excess: float = 0.0
    """In the open cycle, in ratings."""
    move_percent: float = 0.0
    hours: float = 0.0
    both_ways: bool = False

    @override
    def look(self, stretch: Stretch, battery: Battery) -> None:
        if self.surplus:
            own, other, limit = stretch.discharged, stretch.charged, _MAX_YIELD
            counts = own > IN_USE_C_RATE / 2 * stretch.hours
        else:
            dc = stretch.flow is Signal.CURRENT and battery.chemistry in LITHIUM
            limit, least = _MAX_LOSS_DC if dc else _MAX_LOSS
            own, other = stretch.charged, stretch.discharged
            celsius = stretch.last.temperature_c
            cold = celsius is not None and celsius < _HEATER_C
            counts = own > least * stretch.hours and not cold
        self.both_ways |= other > IN_USE_C_RATE * stretch.hours
        self.excess += own * counts - limit * other
        self.hours += stretch.hours
        has_soc = stretch.soc is not None and Signal.SOC not in stretch.left_out
        if has_soc:
            self.move_percent += stretch.move_percent - stretch.leap_percent
        elif not self.verdict:
            self.excess -= 2 * stretch.gap_s / HOUR_S  # At most 2C flowed in a gap.
        overdue = self.hours >= _MAX_CYCLE_HOURS
        # Without an SOC there is no cycle to wait for, but acquittal needs some days.
        same_soc = abs(self.move_percent) < _SAME_SOC_PERCENT
        if same_soc if has_soc else overdue or not self.verdict:
            # An SOC that stands at 100 % may hide all of a charge.
            slack = _SLACK_AT_SAME_SOC if has_soc and self.surplus else _SLACK
            weight = self.excess / (_ACQUITTAL if self.verdict else slack)
            if self.weigh(weight, stretch.last.time - self.hours * HOUR_S):
                # A log may hold one direction only, of a bank larger than its rating.
                sure = has_soc or self.both_ways or Signal.VOLTAGE in stretch.left_out
                self.convict("flow_unbalanced", stretch.flow, FLOWS if sure else ())
        elif not overdue:
            return
        else:
            self.move_percent = 0.0
        self.excess = self.hours = 0.0
