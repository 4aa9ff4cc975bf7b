"""A sensor must not keep giving values that cannot be true."""

from dataclasses import dataclass
from typing import override

from ...model.battery import Battery
from ...model.reading import Signal
from ..probe import TEMPERATURES
from .evidence import Check
from .stretch import Stretch

MIN_REFUSALS = 3
# A register that wraps is right in one direction, so more than a capacity must pass.
_CHARGE_TO_ACQUIT = 1.1
_GLITCHES_TO_CONVICT = 12
_HOURS_TO_FORGET, _HOURS_TO_ACQUIT = 4.0, 24.0
_GLITCH_FAULTS: dict[Signal, tuple[str, tuple[Signal, ...]]] = {
    Signal.SOC: ("zero_replies", ()),
    Signal.TEMPERATURE: ("probe_loose", TEMPERATURES),
}


@dataclass(slots=True)
class RangeCheck(Check):
    """Finds a flow or a voltage that is mostly out of range."""

    signal: Signal = Signal.CURRENT

    @override
    def look(self, stretch: Stretch, battery: Battery) -> None:
        signal, refused = self.signal, stretch.refused.get(self.signal)
        if refused is None:
            if self.doubt and getattr(stretch.last, signal) is not None:
                moved = (stretch.charged + stretch.discharged) / _CHARGE_TO_ACQUIT
                self.weigh(-1 if signal is Signal.VOLTAGE else -moved)
        elif refused.count >= MIN_REFUSALS and refused.polls >= stretch.polls / 2:
            self.weigh(1, refused.since)
            code = f"{'voltage' if signal is Signal.VOLTAGE else 'flow'}_impossible"
            self.convict(code, signal, (signal,), refused.factor)


@dataclass(slots=True)
class GlitchCheck(Check):
    """Finds a loose temperature probe, or a cloud that answers with zeros."""

    signal: Signal = Signal.SOC

    @override
    def look(self, stretch: Stretch, battery: Battery) -> None:
        if refused := stretch.refused.get(self.signal):
            if self.weigh(refused.count / _GLITCHES_TO_CONVICT, refused.since):
                code, left_out = _GLITCH_FAULTS[self.signal]
                self.convict(code, self.signal, left_out)
        elif self.doubt:
            hours = _HOURS_TO_ACQUIT if self.verdict else _HOURS_TO_FORGET
            self.weigh(-stretch.hours / hours)
