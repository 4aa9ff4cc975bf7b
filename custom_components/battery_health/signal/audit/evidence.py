"""The interface of the audit's checks, and what they answer."""

from dataclasses import dataclass, field
from math import copysign, log10

from ...model.battery import Battery
from ...model.finding import Note
from ...model.reading import Signal
from .stretch import Stretch

FLOWS = (Signal.CURRENT, Signal.POWER)
# How far a ratio may be from a power of ten, and still be taken for one.
_DECADE_RANGE = (0.65, 1.5)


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
    fix: dict[str, float | str] = field(default_factory=dict, hash=False)
    """The entries of the nameplate that would put it right."""

    def note(self) -> Note:
        """Return the fault, with a factor for each field that one would mend."""
        factors = {s.value: self.factor for s in self.left_out if self.factor}
        values = {"signal": self.signal.value, **factors, **self.fix}
        return Note(self.code, values, self.fix)


@dataclass(frozen=True, slots=True)
class Distrusted:
    """A verdict, which the next fold applies from its `since` until it was reached."""

    verdict: Verdict
    until: float


@dataclass(slots=True, kw_only=True)
class Check:
    """Tests one law on each stretch of readings, and keeps a verdict while it fails."""

    verdict: Verdict | None = None
    doubt: float = 0.0
    """The evidence against the law, from 0 to 1."""
    since: float = 0.0
    """The start of that evidence."""

    def look(self, stretch: Stretch, battery: Battery) -> None:
        """Take in a stretch."""
        raise NotImplementedError

    def weigh(self, weight: float, start: float = 0.0) -> bool:
        """Add evidence that began at `start`. Return whether it calls for a verdict.

        This is a cumulative sum (CUSUM) with hysteresis. A negative weight is evidence
        for the law, and lifts the verdict once no doubt is left.
        """
        if not self.doubt:
            self.since = start
        self.doubt = min(1.0, max(0.0, round(self.doubt + weight, 9)))
        if not self.doubt:
            self.verdict = None
        return self.doubt == 1 and weight > 0

    def convict(
        self,
        code: str,
        signal: Signal,
        left_out: tuple[Signal, ...] = (),
        factor: float | None = None,
    ) -> None:
        """Reach a verdict, which applies from the start of the evidence."""
        self.verdict = Verdict(code, signal, self.since, left_out, factor)


def decade_factor(ratio: float) -> float | None:
    """Return the signed power of ten that brings a ratio to about 1, if one does."""
    if not 1e-4 < abs(ratio) < 1e4:
        return None
    factor = copysign(10.0 ** -round(log10(abs(ratio))), ratio)
    low, high = _DECADE_RANGE
    return factor if factor != 1 and low <= ratio * factor <= high else None
