"""What the audit's checks are shown, and what they answer."""

from dataclasses import dataclass
from math import copysign, log10
from typing import NamedTuple

from ...model.finding import Note
from ...model.reading import Reading, Signal

FLOWS = (Signal.CURRENT, Signal.POWER)
# Above a sensor's offset and a battery's standby loss.
IN_USE_C_RATE = 0.02
# How far a ratio may be from a power of ten, and still be taken for one.
_DECADE_RANGE = (0.65, 1.5)
# A fast poll must not make one glitch look like many.
_DISTINCT_S = 240.0


class Glance(NamedTuple):
    """A reading, and what has flowed since the last glance. Charge is in ratings."""

    reading: Reading
    flow: Signal
    """Which of current and power is counted."""
    c_rate: float
    charge: float
    hours: float
    """The time observed since the last glance."""
    gap_s: float
    """The time not observed."""


@dataclass(frozen=True, slots=True)
class Verdict:
    """A check's finding that a quantity is wrong."""

    code: str
    """The key of the fault."""
    signal: Signal
    since: float
    left_out: tuple[Signal, ...]
    factor: float | None = None
    """What `left_out` must be multiplied by, if that would put it right."""
    retracts: bool = True
    """Whether the quantity must also be left out of the past, from `since` on."""

    def note(self) -> Note:
        """Return the fault, with a factor for each field that one would mend."""
        factors = {s.value: self.factor for s in self.left_out if self.factor}
        return Note(self.code, {"signal": self.signal.value, **factors})


@dataclass(slots=True)
class Recurrence:
    """A run of glitches."""

    since: float = 0.0
    last: float = 0.0
    count: int = 0

    def add(self, time: float, max_pause_s: float) -> None:
        """Count a glitch. After a longer pause it begins a new run."""
        if not self.count or time - self.last > max_pause_s:
            self.since, self.last, self.count = time, time, 1
        elif time - self.last >= _DISTINCT_S:
            self.last, self.count = time, self.count + 1


def decade_factor(ratio: float) -> float | None:
    """Return the signed power of ten that brings a ratio to about 1, if one does."""
    if not 1e-4 < abs(ratio) < 1e4:
        return None
    factor = copysign(10.0 ** -round(log10(abs(ratio))), ratio)
    low, high = _DECADE_RANGE
    return factor if factor != 1 and low <= ratio * factor <= high else None


@dataclass(frozen=True, slots=True)
class Distrusted:
    """A verdict, which the next fold applies from its `since` until it was reached."""

    verdict: Verdict
    until: float
