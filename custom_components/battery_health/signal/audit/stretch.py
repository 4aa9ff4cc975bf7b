"""Sum readings into stretches, which are all that the checks see.

Charge is in rated capacities, and is positive into the battery.
"""

from dataclasses import dataclass, field

from ...model.curve_shape import Discharge, Discharges
from ...model.reading import Reading, Signal
from ...model.units import HOUR_S

IN_USE_C_RATE = 0.02
"""Above a sensor's offset and a battery's standby loss."""
DROPOUT_S = 1300.0
"""Clouds hold a value for 20 minutes. A longer zero is a rest or a blind spell."""
MAX_HOURS = 4.0
_ZERO_C_RATE = 0.002
# A stretch in which the SOC moves this far is a leg. It spans several whole percent, so
# that rounding matters little.
_LEG_PERCENT = 5.0
# Ends a stretch whose SOC hardly moves. A flow ten times too high still makes legs.
_MAX_CHARGE = 0.6
# An SOC leaps if it moves this much further than twice the flow would take it. The
# margin allows for a short load between two polls.
_LEAP_PERCENT = 6.0


def follows_flow(soc_percent: float | None) -> bool:
    """Return False at the SOC's ends, where it waits for the cells or leaps to them."""
    return soc_percent is None or 1 < soc_percent < 99


def goes_on(before: float, after: float) -> bool:
    """Return whether two C-rates show the battery in use, and in one direction."""
    return before * after > 0 and min(abs(before), abs(after)) > IN_USE_C_RATE


def is_leap(move_percent: float, c_rate: float, hours: float) -> bool:
    """Return whether the SOC has moved further than this flow can explain."""
    return abs(move_percent) > _LEAP_PERCENT + 2 * 100 * abs(c_rate) * hours


@dataclass(slots=True)
class Refusals:
    """The values of one field that could not be true."""

    since: float
    last: float
    count: int = 1
    """Those that were minutes apart, so that a fast poll makes no more of a glitch."""
    polls: int = 0
    factor: float | None = None


@dataclass(slots=True)
class Stretch:
    """A few points of SOC, or a few hours, without a gap."""

    start: float = 0.0
    first_soc: float | None = None
    soc: float | None = None
    soc_moved: bool = False
    leap_percent: float = 0.0
    gap_s: float = 0.0
    """The time before it that was not observed."""
    polls: int = 0
    hours: float = 0.0
    charged: float = 0.0
    discharged: float = 0.0
    by_current_wh: float = 0.0
    """The integral of voltage times current, where there is a power too."""
    by_power_wh: float = 0.0
    idle_hours: float = 0.0
    unseen_percent: float = 0.0
    """The SOC's move in the idle hours, when no flow showed."""
    dropouts: list[tuple[float, Reading, Reading, Reading]] = field(
        default_factory=list
    )
    """Brief zeros: the C-rate around each, and the readings before, of and after it."""
    discharges: list[Discharge] = field(default_factory=list)
    refused: dict[str, Refusals] = field(default_factory=dict)
    # The rest is filled in at the end.
    last: Reading = Reading(0.0)  # noqa: RUF009
    charge: float = 0.0
    move_percent: float = 0.0
    ratio: float | None = None
    """Charge over SOC moved, if this is a leg: a full move away from the ends."""
    flow: Signal = Signal.CURRENT
    """Which of current and power is counted."""
    left_out: frozenset[Signal] = frozenset()


@dataclass(slots=True)
class Cutter:
    """The stretch that is still open. Each reading holds until the next."""

    stretch: Stretch = field(default_factory=Stretch)
    discharges: Discharges = field(default_factory=Discharges)
    last: Reading | None = None
    c_rate: float = 0.0
    stop: tuple[float, Reading, Reading] | None = None
    """While the flow is zero: the last C-rate, its reading, and the first zero."""

    def add(self, reading: Reading, c_rate: float, step_s: float) -> bool:
        """Take in a reading, and return whether it completes the stretch."""
        stretch, last, before = self.stretch, self.last, self.c_rate
        self.last, self.c_rate = reading, c_rate
        time, soc, old = reading.time, reading.soc_percent, stretch.soc
        stretch.polls += reading.polls
        if ended := self.discharges.add(reading, c_rate, step_s):
            stretch.discharges.append(ended)
        if not step_s or last is None:
            stretch.gap_s += time - last.time if last else 0.0
            stretch.start, stretch.first_soc, stretch.soc = time, soc, soc
            self.stop = None
            return False
        hours = step_s / HOUR_S
        stretch.hours += hours
        if before > 0:
            stretch.charged += before * hours
        else:
            stretch.discharged -= before * hours
        if last.power_w is not None and last.current_a is not None and last.voltage_v:
            stretch.by_current_wh += last.current_a * last.voltage_v * hours
            stretch.by_power_wh += last.power_w * hours
        move = 0.0 if soc is None or old is None else soc - old
        if self.stop:
            self._follow_zero(self.stop, reading, move, hours)
        elif -_ZERO_C_RATE <= c_rate <= _ZERO_C_RATE:
            self.stop = (before, last, reading)
        if soc is not None and soc != old:
            stretch.soc, stretch.soc_moved = soc, old is not None
            if stretch.first_soc is None:
                stretch.first_soc = soc
            elif is_leap(move, max(abs(before), abs(c_rate)), hours):
                stretch.leap_percent = move
                return True
            elif abs(soc - stretch.first_soc) >= _LEG_PERCENT or (
                follows_flow(soc) != follows_flow(old)
            ):
                return True
        net = stretch.charged - stretch.discharged
        return stretch.hours >= MAX_HOURS or abs(net) >= _MAX_CHARGE

    def take(self, time: float) -> Stretch:
        """Return the open stretch, and begin the next."""
        done, first, soc = self.stretch, self.stretch.first_soc, self.stretch.soc
        done.last, done.charge = self.last or done.last, done.charged - done.discharged
        if first is not None and soc is not None:
            done.move_percent = move = soc - first
            if abs(move) >= _LEG_PERCENT and follows_flow(first) and follows_flow(soc):
                done.ratio = 100 * done.charge / move
        self.stretch = Stretch(time, done.last.soc_percent, done.last.soc_percent)
        return done

    def _follow_zero(
        self,
        stop: tuple[float, Reading, Reading],
        reading: Reading,
        move: float,
        hours: float,
    ) -> None:
        """Note a dropout, or how the SOC moves while no flow shows."""
        stretch, (old, loaded, zero), new = self.stretch, stop, self.c_rate
        if abs(new) > _ZERO_C_RATE:
            self.stop = None
        if reading.time - zero.time <= DROPOUT_S:
            if goes_on(old, new):
                stretch.dropouts.append(((old + new) / 2, loaded, zero, reading))
        # An SOC that stood still too catches up once the flow shows again.
        elif self.stop or (
            goes_on(old, new) and move * new > 0 and is_leap(move, new, hours)
        ):
            stretch.idle_hours += hours
            stretch.unseen_percent += move
