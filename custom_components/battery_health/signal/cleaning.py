"""Reject what cannot be true, field by field where the rest of a reading is good."""

from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from typing import Any, override

from ..model.battery import Battery
from ..model.part import Part
from ..model.reading import Reading
from ..model.settings import Options
from ..model.units import HOUR_S
from .limits import Limits, without
from .probe import TEMPERATURES, Probe

# Polls stall for this long on a busy machine, however fast they usually come.
_MIN_GAP_S = 90.0
# A pause is a gap if it is this many times the rhythm, or this much longer than it.
_GAP_FACTOR = 5.0
_GAP_MARGIN_S = HOUR_S / 2
_MAX_RHYTHM_S = HOUR_S
# The rhythm is an exponential moving average of the steps, with this weight.
_RHYTHM_WEIGHT = 0.2
_ALIKE_FACTOR = 1.5

type Passed = tuple[tuple[Reading, float], ...]
"""What a stage lets through: readings, each with the seconds since the one before,
or 0 after a gap."""


def max_step_s(rhythm_s: float) -> float:
    """Return the longest pause that is no gap, for polls at this rhythm."""
    rhythm_s = min(rhythm_s, _MAX_RHYTHM_S)
    return max(_MIN_GAP_S, min(_GAP_FACTOR * rhythm_s, rhythm_s + _GAP_MARGIN_S))


@dataclass(slots=True)
class CleanerState:
    """What was counted, and the readings needed to judge the next one."""

    used: int = 0
    rejected: int = 0
    fields_rejected: int = 0
    causes: dict[str, int] = field(default_factory=dict)
    """Rejections by cause, or by the name of the field."""
    last: Reading | None = None
    held: Reading | None = None
    """A doubtful reading that waits for the next one."""
    rhythm_s: float = 0.0
    longest_step_s: float = _MIN_GAP_S
    probe: Probe = field(default_factory=Probe)


class Cleaner(Part[CleanerState]):
    """Passes on good readings, and finds the gaps between them.

    A reading that jumps, in value or in time, is held until the next one shows
    whether it was a spike, a gap, or a real change. All others pass at once.
    """

    key = "cleaning"
    state_type = CleanerState
    lifetime = ("used", "rejected", "fields_rejected")
    additive = lifetime

    def __init__(
        self,
        battery: Battery,
        options: Options,
        on_refused: Callable[[Reading, Collection[str]], None],
    ) -> None:
        """Tell `on_refused` of each reading with bad fields, and their names."""
        super().__init__(battery, options)
        self._limits = Limits(battery)
        self._on_refused = on_refused

    def feed(self, reading: Reading) -> Passed:
        """Judge a reading as it comes from a source."""
        state = self.state
        last = state.last
        if (
            last is not None
            and state.held is None
            and 0
            < (step_s := reading.time - last.time)
            <= (last.span_s + 1 if last.span_s else state.longest_step_s)
            and (reading.current_a is not None or reading.power_w is not None)
            and not is_all_zero(reading)
            and self._limits.ordinary(reading, last)
        ):
            return self._accept(reading, step_s)
        usable = self._screen(reading)
        return () if usable is None else self._sequence(usable)

    def flush(self) -> Passed:
        """Decide on a held reading, because no other will follow."""
        return self._release(None)

    def resume_after(self, time: float) -> None:
        """Refuse readings up to this time, which were counted in some other way."""
        if self.state.last is None or self.state.last.time < time:
            self.state.held = None
            self.state.last = Reading(time)

    @override
    def carry_over(self, data: dict[str, Any], scale: float) -> None:
        """Keep the counts. The next reading comes after a gap."""
        self.restore(data)
        self.state.last = self.state.held = None

    def _screen(self, reading: Reading) -> Reading | None:
        """Return the reading without its impossible values, if it is still of use."""
        last = self.state.held or self.state.last
        if last is not None and reading.time <= last.time:
            return self._reject(reading, "time")
        if is_all_zero(reading):
            self._on_refused(reading, Reading._fields[1:])
            return self._reject(reading, "all_zero")
        return self._without(reading, self._limits.impossible(reading))

    def _sequence(self, reading: Reading) -> Passed:
        state = self.state
        released = self._release(reading)
        last = state.last
        if last is None:
            return self._accept(reading, 0.0)
        step_s = reading.time - last.time
        if last.span_s:
            # Means say how long they last, and are too smooth to hold a spike.
            step_s = step_s if step_s < last.span_s + _MIN_GAP_S else 0.0
        elif step_s > state.longest_step_s or (
            reading.polls == 1 and self._limits.jumps(reading, last)
        ):
            state.held = reading
            return released
        return released + self._accept(reading, step_s)

    def _release(self, following: Reading | None) -> Passed:
        state = self.state
        held, last, state.held = state.held, state.last, None
        if held is None or last is None:
            return ()
        step_s = held.time - last.time
        # Replies of zeros come in bursts, and are for the audit to judge.
        if (
            held.polls == 1
            and following
            and not any(map(is_zero_reply, (last, held, following)))
        ):
            spikes = self._limits.spikes(last, held, following)
            if (held := self._without(held, dict.fromkeys(spikes))) is None:
                return ()
        if step_s > state.longest_step_s:
            # Two like pauses in a row are a slower rhythm. With nothing to go by, so
            # is the first.
            next_s = (following.time - held.time) / held.polls if following else 0.0
            alike = max(step_s, next_s) <= _ALIKE_FACTOR * min(step_s, next_s)
            unknown = not state.rhythm_s and step_s <= max_step_s(next_s or step_s)
            has_flow = last.current_a is not None or last.power_w is not None
            if (alike or unknown) and has_flow and step_s <= max_step_s(step_s):
                state.rhythm_s = step_s
                state.longest_step_s = max_step_s(step_s)
            else:
                step_s = 0.0
        return self._accept(held, step_s)

    def _accept(self, reading: Reading, step_s: float) -> Passed:
        state = self.state
        polls = state.last.polls if state.last else 1
        if step_s and (poll_s := step_s / polls) != state.rhythm_s:
            kept = (1 - _RHYTHM_WEIGHT) ** polls if state.rhythm_s else 0.0
            state.rhythm_s = poll_s + kept * (state.rhythm_s - poll_s)
            state.longest_step_s = max_step_s(state.rhythm_s)
        state.used += reading.polls
        state.last = reading
        if (celsius := reading.temperature_c) == state.probe.temperature_c:
            state.probe.time = reading.time  # Most readings repeat it.
        elif celsius is not None and not state.probe.believes(reading.time, celsius):
            self._on_refused(reading, TEMPERATURES)
            state.fields_rejected += reading.polls
            self._count(reading, str(TEMPERATURES[0]))
            reading = without(reading, TEMPERATURES)
        return ((reading, step_s),)

    def _without(self, reading: Reading, bad: dict[str, Any]) -> Reading | None:
        """Blank some fields. A reading left without current and power is rejected."""
        if bad:
            self._on_refused(reading, bad)
            reading = reading._replace(**bad)
        if reading.current_a is None and reading.power_w is None:
            return self._reject(reading, "no_flow")
        for name in bad:
            self.state.fields_rejected += reading.polls
            self._count(reading, name)
        return reading

    def _reject(self, reading: Reading, cause: str) -> Reading | None:
        self.state.rejected += reading.polls
        self._count(reading, cause)
        return None

    def _count(self, reading: Reading, cause: str) -> None:
        self.state.causes[cause] = self.state.causes.get(cause, 0) + reading.polls


def is_zero_reply(reading: Reading) -> bool:
    """Return whether this is either an empty battery or a cloud without an answer."""
    return reading.soc_percent == 0 and not (
        reading.current_a or reading.power_w or reading.voltage_v
    )


def is_all_zero(reading: Reading) -> bool:
    """Return whether this is what a device sends when it has lost the battery.

    Zero flow alone is a rest, and with zero SOC an empty battery.
    """
    if reading.current_a or reading.power_w or reading.soc_percent:
        return False
    if reading.voltage_v is not None:
        return reading.voltage_v == 0
    return reading.soc_percent == 0 == reading.temperature_c
