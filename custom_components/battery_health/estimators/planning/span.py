"""What 100 points of the shown SOC deliver, from steady discharges."""

from dataclasses import dataclass, field
from statistics import median
from typing import NamedTuple

from ...model.battery import Battery
from ...model.events import Slice

# Near both ends a BMS holds or resets its SOC.
_SOC_RANGE = (0.08, 0.97)
# The SOC has jumped if it moves by more than this plus three times a slice's charge.
_JUMP = 0.025
# A discharge ends once this share of the rating has been charged again.
_RECHARGE = 0.02
# In a shorter discharge, the rounding of the SOC weighs too much.
_MIN_FALL = 0.15
# The median is taken of this many discharges at the most, and at the least.
_KEPT, _ENOUGH = 21, 4


class SocSpan(NamedTuple):
    """The energy and the charge of a fall of the SOC, as shares of the rating."""

    energy: float = 0.0
    charge: float = 0.0


@dataclass(slots=True)
class SpanMeter:
    """The open discharge, and the latest ones scaled to 100 points."""

    soc: float | None = None
    start_soc: float | None = None
    low_soc: float = 1.0
    moved: SocSpan = SocSpan()  # noqa: RUF009  A tuple.
    at_low: SocSpan = SocSpan()  # noqa: RUF009
    """`moved` when the SOC last fell. Counting between steps avoids its rounding."""
    spans: list[SocSpan] = field(default_factory=list)

    def add(self, piece: Slice, battery: Battery) -> None:
        """Take in a slice."""
        before, soc = self.soc, _shown_soc(piece)
        self.soc = soc
        charge = (piece.discharged_ah - piece.charged_ah) / battery.rated_ah
        if (
            before is None
            or soc is None
            or not _SOC_RANGE[0] <= soc <= _SOC_RANGE[1]
            or abs(before - soc) > _JUMP + 3 * abs(charge)
        ):
            self.end()
        elif self.start_soc is not None:
            energy = (piece.discharged_kwh - piece.charged_kwh) / battery.rated_kwh
            self.moved = SocSpan(self.moved.energy + energy, self.moved.charge + charge)
            if self.moved.charge < self.at_low.charge - _RECHARGE:
                self.end()
            elif soc < self.low_soc:
                self.low_soc, self.at_low = soc, self.moved
        elif soc < before:
            self.start_soc = self.low_soc = soc

    def end(self) -> None:
        """End the open discharge."""
        fall = (self.start_soc or 0.0) - self.low_soc
        if fall >= _MIN_FALL and min(self.at_low) > 0:
            span = SocSpan(*(share / fall for share in self.at_low))
            self.spans = [*self.spans, span][-_KEPT:]
        self.start_soc, self.moved, self.at_low = None, SocSpan(), SocSpan()

    def span(self) -> SocSpan | None:
        """Return what 100 points deliver, once that is known."""
        if len(self.spans) < _ENOUGH:
            return None
        return SocSpan(*map(median, zip(*self.spans, strict=True)))


def _shown_soc(piece: Slice) -> float | None:
    """Return the source's SOC at the end of a slice, and never the own count."""
    if (percent := piece.last.rescaled_soc_percent) is not None:
        return percent / 100
    return None if piece.last.soc_percent is None else piece.soc_end
