"""Find where a source shows zeros or old values in place of the flow."""

from dataclasses import dataclass

from ...model.reading import Reading
from ...model.units import HOUR_S
from ..cleaning import Passed
from .gauge import KNEE_PERCENT
from .stretch import DROPOUT_S, follows_flow, goes_on, is_leap

NEARLY_EMPTY_PERCENT = 4.0
"""From this SOC or less, zero is the next step. It is also how far one may rebound."""
# After this the zeros are believed, so that an empty battery does not look busy.
_MAX_HOLD_S = 6 * HOUR_S
# A long burst is bridged if the last flow explains the SOC's move to within this.
_BRIDGE_PERCENT = 5.0
# The SOC cannot move this far on no current, unless the current goes unreported.
_UNSEEN_PERCENT = 3.0
# A steady flow and the SOC's move may differ by so many points, plus this share.
_STEADY_PERCENT, _STEADY_SHARE = 8.0, 0.5
# The charge between an SOC of 0 and 100 %, in ratings. The measured one will not do,
# since the dropouts themselves make it too small.
_LIKELY_CAPACITY = (0.7, 1.0)


@dataclass(slots=True)
class HeldZeros:
    """Zeros that wait for the reading after them to show whether they were true."""

    held: Passed = ()
    """The first and the last of them, each with its step."""

    def hold(
        self, reading: Reading, step_s: float, max_s: float = _MAX_HOLD_S
    ) -> Passed:
        """Take in a zero. Return what has been held too long."""
        if len(self.held) > 1:
            before_s = self.held[1][1]
            step_s = step_s and before_s and step_s + before_s
        self.held = (*self.held[:1], (reading, step_s))
        return self.release() if reading.time - self.held[0][0].time > max_s else ()

    def release(self) -> Passed:
        """Return the zeros as true."""
        held, self.held = self.held, ()
        return held

    def drop(self, step_s: float) -> float:
        """Discard the zeros. Return the step across them, or 0 if it has a gap."""
        steps = [step_s, *(held_s for _, held_s in self.release())]
        return sum(steps) if all(steps) else 0.0

    def were_empty(self, reading: Reading, c_rate: float) -> bool:
        """Return whether an SOC of zero was true: a BMS leaps to it, but never back."""
        if reading.soc_percent is None:
            return c_rate > 0
        hours = (reading.time - self.held[-1][0].time) / HOUR_S
        reach_percent = NEARLY_EMPTY_PERCENT + 2 * 100 * max(0.0, c_rate) * hours
        return reading.soc_percent <= reach_percent


def can_bridge(span_s: float, step_s: float, unexplained_percent: float | None) -> bool:
    """Return whether the last flow may be held through a burst of false zeros."""
    return span_s <= max(DROPOUT_S, 4 * min(step_s, DROPOUT_S)) or (
        unexplained_percent is not None and abs(unexplained_percent) <= _BRIDGE_PERCENT
    )


def hidden_c_rate(zero: Reading, after: Reading, around: tuple[float, float]) -> float:
    """Return the likely flow in a dropout, from the C-rates on either side of it.

    Some zeros are true and others hide a step of the load, so the result is kept to
    what the SOC's move allows, give or take a point of rounding.
    """
    c_rate = sum(around) / 2 if goes_on(*around) else min(around, key=abs)
    if zero.soc_percent is None or after.soc_percent is None:
        return c_rate
    move, hours = (
        after.soc_percent - zero.soc_percent,
        (after.time - zero.time) / HOUR_S,
    )
    allowed = [
        points * capacity / 100 / hours
        for points in (move - 1, move + 1)
        for capacity in _LIKELY_CAPACITY
    ]
    return min(max(c_rate, min(allowed)), max(allowed))


@dataclass(slots=True)
class IdleWatch:
    """Finds where the SOC has moved while the flow showed zero, as on a frozen link."""

    soc_percent: float | None = None
    """The last under a flow, or the one since which the flow has been zero."""
    c_rate: float = 0.0
    until: float = 0.0
    """Readings of no flow are dropped up to this time."""

    def refutes(self, reading: Reading, c_rate: float, step_s: float) -> bool:
        """Return whether charge must have flowed unseen before this reading."""
        soc, old, before = reading.soc_percent, self.soc_percent, self.c_rate
        self.c_rate = c_rate
        if soc is None:
            return False
        if old is None or (before and c_rate):
            unseen = False
        elif before or c_rate:
            # A gauge does leap to full or empty as the flow stops there.
            at_end = before and (soc <= KNEE_PERCENT or not follows_flow(soc))
            unseen = not at_end and is_leap(soc - old, before + c_rate, step_s / HOUR_S)
        elif unseen := abs(soc - old) >= _UNSEEN_PERCENT:
            # Energy counters can fill one long gap, but not many short ones.
            self.until = reading.time + (reading.discharged_kwh is not None) * HOUR_S
        else:
            return False
        self.soc_percent = soc
        return unseen


def froze(first: Reading, last: Reading, c_rate: float, ratio: float | None) -> bool:
    """Return whether the SOC belies a flow that stayed the same to the last digit.

    `ratio` is the usual charge over SOC moved.
    """
    if not (ratio and first.soc_percent and last.soc_percent):
        return False
    counted = 100 * c_rate * (last.time - first.time) / HOUR_S / ratio
    move = last.soc_percent - first.soc_percent
    limit = _STEADY_PERCENT + _STEADY_SHARE * max(abs(move), abs(counted))
    return abs(move - counted) > limit
