"""The SOC keeps spanning the same part of the cells.

Where it spans the owner's window, a new limit makes it leap on no flow, and each
point is then worth k times as much charge. If the top stays, k = (100 - before) /
(100 - after); if the bottom stays, k = before / after. Lost capacity changes the
worth of a point without the leap, and a gauge that corrects itself leaps without
the change. Only the two together, and of matching size, are a moved window.

If the new bottom lies above the cells' charge, the SOC stops at zero. The rest of the
leap then shows as charge that goes in before the SOC rises, unlike a true empty.
"""

from dataclasses import dataclass, field
from math import log
from typing import override

from ...model.battery import Battery
from ...model.reading import Signal
from .evidence import Check
from .gauge import KNEE_PERCENT, RatioMean
from .stretch import IN_USE_C_RATE, Stretch

# A sound gauge leaves zero before this much charge has gone in.
_MIN_HIDDEN_PERCENT = 3.0
# Over this much SOC in each direction, k is known to a few percent.
_COMPARED_PERCENT = 35.0
# The least ln k that is a change, and the share by which it may miss the expected one.
_MIN_CHANGE, _MISMATCH_SHARE = 0.12, 0.35


def _both_ways() -> list[RatioMean]:
    return [RatioMean(), RatioMean()]


@dataclass(slots=True)
class WindowCheck(Check):
    """Finds an SOC whose 0 to 100 % has come to mean something else."""

    usual: list[RatioMean] = field(default_factory=_both_ways)
    """For a falling and a rising SOC: before a leap, like `recent` since."""
    recent: list[RatioMean] = field(default_factory=_both_ways)
    expected: tuple[float, ...] = ()
    """The values of ln k that would explain the leap, while it is being judged."""
    log_k: float = 0.0
    """That of the verdict."""
    empty: tuple[float, float] | None = None
    """While the SOC is zero: since when, and the points of the usual SOC now hidden."""

    @override
    def look(self, stretch: Stretch, battery: Battery) -> None:
        ratio, soc, usual = stretch.ratio, stretch.soc, self.usual[0].ratio
        if ratio and not stretch.leap_percent:
            means = self.recent if self.expected or self.verdict else self.usual
            means[stretch.move_percent > 0].add(stretch)
            if means is self.recent and all(
                m.move_percent >= _COMPARED_PERCENT for m in means
            ):
                self._decide()
        elif not usual or soc is None or stretch.first_soc is None:
            return
        elif self.empty or not soc:
            self._follow_empty(stretch, usual)
        elif stretch.leap_percent and ratio is not None and soc > KNEE_PERCENT:
            before = stretch.first_soc + 100 * stretch.charge / usual
            # Otherwise it is a late SOC that catches up.
            if 0 < before < 100 and (soc - before) / stretch.leap_percent > 1 / 2:
                self.since = stretch.start
                self._expect(log((100 - before) / (100 - soc)), log(before / soc))

    def _follow_empty(self, stretch: Stretch, usual: float) -> None:
        """Note what it would mean if charge has gone in while the SOC stood at zero."""
        start, hidden = self.empty or (stretch.start, 0.0)
        if abs(stretch.charge) > IN_USE_C_RATE / 2 * stretch.hours or stretch.soc_moved:
            hidden += 100 * stretch.charge / usual - stretch.move_percent
        self.empty = None if stretch.soc else (start, hidden)
        if stretch.soc and _MIN_HIDDEN_PERCENT < hidden < 100:
            self.since = start
            self._expect(log(1 - hidden / 100))

    def _decide(self) -> None:
        falling, rising = (
            log(new.ratio / old.ratio) if new.ratio and old.ratio else 0.0
            for old, new in zip(self.usual, self.recent, strict=True)
        )
        log_k = (rising + falling) / 2
        if self.verdict:
            if log_k / self.log_k < 1 / 3:
                self.verdict = None
        elif (
            rising * falling > 0
            and min(abs(rising), abs(falling)) > _MIN_CHANGE
            and any(abs(k / log_k - 1) < _MISMATCH_SHARE for k in self.expected)
        ):
            self.log_k = log_k
            self.convict("soc_window_moved", Signal.SOC, (Signal.SOC,))
        self._expect()

    def _expect(self, *log_k: float) -> None:
        self.expected, self.recent = log_k, _both_ways()
