"""A flow shows whenever the SOC moves."""

from dataclasses import dataclass
from math import copysign
from typing import override

from ...model.battery import Battery
from ...model.chemistry import LEAD_ACID
from ...model.units import DAY_S, HOUR_S
from .evidence import Check
from .gauge import KNEE_PERCENT
from .stretch import Stretch, follows_flow

BLIND, DROPOUTS = "flow_blind", "flow_dropouts"
# A blind spell moves the SOC further than a gauge's rebound, and faster than a load
# within the sensor's dead band.
_SPELL_PERCENT, _MIN_PERCENT_PER_HOUR = 6.0, 2.0
# A gauge that finds the cells full or empty may slew there for so long on no current.
_MAX_SLEW_HOURS = 2.5
_SPELL_WEIGHT = 0.45
# Some sensors go blind only in strong sun, so the fault must outlast dull days.
_MEMORY_S = 7 * DAY_S
_CHARGE_TO_ACQUIT = 0.3
# Dropouts are judged once they add up to so much charge, and matter from this share.
_DROPPED_CHARGE, _DROPPED_SHARE = 0.15, 0.02
# A load that really stops between two polls is off for half of that time on average.
# The SOC must lead by more than its rounding leaves to chance.
_SOC_WENT_ON, _MIN_LEAD = 0.7, 0.03
# A load that really stops lets the voltage rebound by at least this share for each C.
# That is half of what the resistance of large cells gives.
_MIN_REBOUND = 0.01


@dataclass(slots=True)
class BlindCheck(Check):
    """Finds a flow that is stuck at zero, or is so for hours again and again."""

    spell: tuple[float, float, float] | None = None
    """Its start, the SOC's travel, and the hours."""
    last_spell: float | None = None
    recurs: bool = False

    @override
    def look(self, stretch: Stretch, battery: Battery) -> None:
        unseen, moved = stretch.unseen_percent, stretch.charged + stretch.discharged
        # At rest, a lead-acid gauge rises with the voltage for hours.
        travel = -unseen if battery.chemistry in LEAD_ACID else abs(unseen)
        if travel > _MIN_PERCENT_PER_HOUR * stretch.idle_hours:
            start, percent, hours = self.spell or (stretch.start, 0.0, 0.0)
            percent += travel
            hours += 0.0 if stretch.leap_percent else stretch.idle_hours
            self.spell = (start, percent, hours)
            if percent >= 2 * _SPELL_PERCENT and hours >= _MAX_SLEW_HOURS:
                self._accuse(1, start, stretch)
        elif self.spell:
            (start, percent, _), self.spell = self.spell, None
            soc = stretch.first_soc or 0.0
            slewed = soc <= KNEE_PERCENT or not follows_flow(soc)
            if percent >= _SPELL_PERCENT and (self.verdict or not slewed):
                last, self.last_spell = self.last_spell, start
                self.recurs = last is not None and start - last < _MEMORY_S
                self._accuse(_SPELL_WEIGHT, start, stretch)
        elif self.verdict and not self.recurs:
            self.weigh(-moved / _CHARGE_TO_ACQUIT)
        elif self.doubt and moved:
            self.weigh(-stretch.hours * HOUR_S / _MEMORY_S)

    def _accuse(self, weight: float, start: float, stretch: Stretch) -> None:
        if self.weigh(weight, start):
            self.convict(BLIND, stretch.flow)


@dataclass(slots=True)
class DropoutCheck(Check):
    """Finds scattered zeros through which the SOC and the voltage go on unmoved.

    They can be bridged, so the verdict is no fault.
    """

    throughput: float = 0.0
    dropped: float = 0.0
    """What the flow around the zeros would have moved in their time."""
    soc_lead: float = 0.0
    """How much further the SOC went on than a true stop would let it."""
    rebound: float = 0.0
    """How much further the voltage relaxed than a false stop would let it."""

    @override
    def look(self, stretch: Stretch, battery: Battery) -> None:
        if not (self.throughput or stretch.dropouts or self.verdict):
            return
        self.since = self.since if self.throughput or self.doubt else stretch.start
        self.throughput += stretch.charged + stretch.discharged
        for c_rate, loaded, zero, after in stretch.dropouts:
            charge, way = (
                c_rate * (after.time - zero.time) / HOUR_S,
                copysign(1, c_rate),
            )
            self.dropped += abs(charge)
            if self.verdict:  # Later checks see the stretch as it is counted.
                stretch.charged += max(0.0, charge)
                stretch.discharged -= min(0.0, charge)
            if after.soc_percent is not None and zero.soc_percent is not None:
                move = (after.soc_percent - zero.soc_percent) / 100
                self.soc_lead += way * (move - _SOC_WENT_ON * charge)
            if loaded.voltage_v and zero.voltage_v:
                relaxed = loaded.voltage_v / zero.voltage_v - 1
                self.rebound += way * (relaxed - _MIN_REBOUND * c_rate)
        false = (
            self.dropped >= _DROPPED_CHARGE
            and self.rebound <= 0
            and (self.rebound < 0 if stretch.soc is None else self.soc_lead > _MIN_LEAD)
        )
        if false or self.throughput * _DROPPED_SHARE > _DROPPED_CHARGE:
            if self.weigh(1 if false else -1 / 3, self.since):
                self.convict(DROPOUTS, stretch.flow)
            self.dropped = self.throughput = self.soc_lead = self.rebound = 0.0
