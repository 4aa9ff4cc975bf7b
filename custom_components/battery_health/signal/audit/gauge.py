"""The SOC and the flow move together: the same way, and in proportion."""

from dataclasses import dataclass, field
from typing import override

from ...model.battery import Battery
from ...model.chemistry import LEAD_ACID
from ...model.reading import Signal
from .evidence import FLOWS, Check, decade_factor
from .stretch import IN_USE_C_RATE, Stretch

PLAUSIBLE_RATIO = (0.25, 4.0)
"""From a battery that has lost most of its modules to one that has gained as many."""
KNEE_PERCENT = 10.0
"""A gauge leaps to this or less at a cell's knee, and may wait there."""
# A gauge corrects itself now and then, but not steadily over so many legs.
_LEGS_TO_CONVICT, _LEGS_TO_ACQUIT = 3, 2
# A fault that comes and goes needs this many times more legs at each return.
_RELAPSE_FACTOR = 6
# A smaller ratio is a sensor that shows nothing, which has its own check.
_MIN_RATIO = 0.003
# A gauge that slews runs against a small flow. A wrong sign runs against all of it.
_REVERSED_RATIO = -0.05
# A scale is right again within this range of the usual ratio. It is wide because legs
# under a brief load scatter.
_BACK_TO_SCALE = (0.5, 2.0)
# A mean ratio is known after this much SOC, and remembers about two cycles.
_KNOWN_PERCENT, _MEMORY_PERCENT = 10.0, 200.0
# An SOC is stuck if it stands through this much discharge, which is more than a gauge
# hides above 100 %, and to this depth, which a full battery's small cycles never reach.
_STUCK_DISCHARGE, _STUCK_DEPTH = 0.35, 0.15
_SOUND, _REVERSED, _UNSEEN, _HIGH, _LOW = "sound", "reversed", "unseen", "high", "low"


@dataclass(slots=True)
class RatioMean:
    """Charge over SOC moved, for many legs together. Old ones fade."""

    charge_percent: float = 0.0
    move_percent: float = 0.0

    def add(self, leg: Stretch) -> None:
        """Take in a leg, if it is plausible."""
        if leg.ratio and PLAUSIBLE_RATIO[0] < leg.ratio < PLAUSIBLE_RATIO[1]:
            move = abs(leg.move_percent)
            kept = 1 - move / _MEMORY_PERCENT
            self.charge_percent = kept * self.charge_percent + leg.ratio * move
            self.move_percent = kept * self.move_percent + move

    @property
    def ratio(self) -> float | None:
        """Return the ratio, once it is known."""
        known = self.move_percent >= _KNOWN_PERCENT
        return self.charge_percent / self.move_percent if known else None


@dataclass(slots=True)
class ProportionCheck(Check):
    """Finds a flow that is reversed, has no sign, or has changed its scale."""

    runs: list[tuple[str, int]] = field(default_factory=lambda: [(_SOUND, 0)] * 2)
    """For a falling and a rising SOC: the kind of the last legs, and their number."""
    usual: RatioMean = field(default_factory=RatioMean)
    acquittals: int = 0

    @override
    def look(self, stretch: Stretch, battery: Battery) -> None:
        if stretch.ratio is None or not (
            kind := self._kind(stretch.ratio, stretch, battery)
        ):
            return
        runs, rises = self.runs, stretch.move_percent > 0
        old, count = runs[rises]
        if {old, runs[not rises][0]} <= {_SOUND, _UNSEEN} and not self.verdict:
            self.since = stretch.start
        if kind != old and count:
            runs[:], count = [(_SOUND, 0)] * 2, 0  # All are from before the change.
        runs[rises], (other, others) = (kind, count + 1), runs[not rises]
        if kind == _SOUND:
            self.usual.add(stretch)
        needed = _LEGS_TO_ACQUIT * _RELAPSE_FACTOR**self.acquittals
        if self.verdict and kind == other == _SOUND and count + 1 + others >= needed:
            self.verdict, self.acquittals = None, min(2, self.acquittals + 1)
        if count + 1 < _LEGS_TO_CONVICT:
            return
        both = others >= _LEGS_TO_CONVICT
        if both and {kind, other} == {_SOUND, _REVERSED}:
            self.convict("flow_unsigned", stretch.flow, FLOWS)
        elif kind == _REVERSED and (other == kind or not self.verdict):
            self.convict("sign_contradicted", stretch.flow, FLOWS, -1.0)
        # A gauge may race to one end, and a heater takes charge that is never stored.
        elif (kind == _HIGH and not rises) or (both and kind == other == _LOW):
            factor = decade_factor(stretch.ratio / (self.usual.ratio or 1.0))
            factor = (self.verdict and self.verdict.factor) or factor
            self.convict("flow_rescaled", stretch.flow, FLOWS, factor)

    def _kind(self, ratio: float, leg: Stretch, battery: Battery) -> str | None:
        """Return the kind of a leg. An odd scale from the start is a wrong rating."""
        lead_acid, usual = battery.chemistry in LEAD_ACID, self.usual.ratio
        # Lead-acid gauges lean on the voltage, which outweighs a small current.
        slight = lead_acid and abs(leg.charge) < IN_USE_C_RATE * leg.hours
        if leg.leap_percent or slight:
            return None
        rescaled = self.verdict and self.verdict.code == "flow_rescaled"
        low, high = _BACK_TO_SCALE if rescaled else PLAUSIBLE_RATIO
        if ratio < (-low * usual if usual else _REVERSED_RATIO):
            return _REVERSED
        if ratio < _MIN_RATIO:
            return None if self.verdict else _UNSEEN
        if usual and ratio < low * min(1.0, usual):
            # Lead-acid does collapse, and so has a battery if current and power agree.
            return None if lead_acid or (leg.by_power_wh and not leg.left_out) else _LOW
        return _HIGH if usual and ratio > high * max(1.0, usual) else _SOUND


@dataclass(slots=True)
class StuckSocCheck(Check):
    """Finds an SOC that stands still through a deep discharge.

    Charge proves nothing, since float, balancing and heaters take it at a steady SOC.
    """

    charged: float = 0.0
    discharged: float = 0.0
    depth: float = 0.0
    has_moved: bool = False

    @override
    def look(self, stretch: Stretch, battery: Battery) -> None:
        if (soc := stretch.soc) is None or stretch.soc_moved:
            self.has_moved |= stretch.soc_moved
            self.charged = self.discharged = self.depth = 0.0
            self.weigh(-stretch.soc_moved / _LEGS_TO_ACQUIT)
            return
        if not (self.discharged or self.verdict):
            self.since = stretch.start
        self.charged += stretch.charged
        if stretch.discharged > IN_USE_C_RATE / 2 * stretch.hours:
            self.discharged += stretch.discharged
        self.depth = max(0.0, self.depth - stretch.charge)
        if (
            self.discharged > _STUCK_DISCHARGE
            and self.depth > _STUCK_DEPTH
            and (soc > KNEE_PERCENT or self.charged > _STUCK_DISCHARGE)
        ):
            self.weigh(1, self.since)
            # Otherwise the flow may be the wrong one, so the SOC is named but kept.
            sure = self.has_moved or stretch.last.voltage_v or soc in (0, 100)
            self.convict("soc_stuck", Signal.SOC, (Signal.SOC,) if sure else ())
