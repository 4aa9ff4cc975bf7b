"""Run the checks, and keep what fails them from totals and estimates."""

from collections.abc import Callable, Collection, Iterable
from copy import deepcopy
from dataclasses import dataclass, field
from typing import Any, override

from ...model.battery import Battery
from ...model.finding import Note
from ...model.part import Part
from ...model.reading import Reading, Signal
from ...model.settings import Options
from ...model.units import HOUR_S
from ..cleaning import Passed, is_all_zero, is_zero_reply
from ..limits import is_measurement, without
from ..probe import TEMPERATURES
from .blind import BLIND, DROPOUTS
from .checks import Checks
from .evidence import FLOWS, Distrusted, Verdict, decade_factor
from .refusals import MIN_REFUSALS
from .stale import (
    NEARLY_EMPTY_PERCENT,
    HeldZeros,
    IdleWatch,
    can_bridge,
    froze,
    hidden_c_rate,
)
from .stretch import DROPOUT_S, IN_USE_C_RATE, MAX_HOURS, Cutter, Refusals

# Refusals that are closer together count as one.
_DISTINCT_S = 240.0
_RANGED = (*FLOWS, Signal.VOLTAGE)


@dataclass(slots=True)
class AuditState:
    """The checks, and the readings on their way to them."""

    checks: Checks = field(default_factory=Checks)
    cutter: Cutter = field(default_factory=Cutter)
    replies: HeldZeros = field(default_factory=HeldZeros)
    """Readings whose flow and SOC are both zero."""
    dropouts: HeldZeros = field(default_factory=HeldZeros)
    idle: IdleWatch = field(default_factory=IdleWatch)
    steady: Reading | None = None
    """The first of the latest readings that all show the same flow."""
    after_gap: bool = False
    """Readings were dropped, so the next one does not follow on."""

    def verdicts(self) -> list[Verdict]:
        """Return what the checks have found, causes before their effects."""
        return [check.verdict for check in vars(self.checks).values() if check.verdict]


class Audit(Part[AuditState]):
    """Passes on what it trusts of each reading. A reading without flow is a gap."""

    key = "audit"
    state_type = AuditState

    def __init__(
        self,
        battery: Battery,
        options: Options,
        emit: Callable[[Distrusted], None],
        marks: Iterable[Distrusted] = (),
    ) -> None:
        """Send a Distrusted to `emit` for each verdict, and apply an earlier fold's."""
        super().__init__(battery, options)
        self._emit = emit
        self._marks = sorted(marks, key=lambda mark: mark.verdict.since)
        self._rated_ah, self._rated_w = battery.rated_ah, 1000 * battery.rated_kwh
        self._adopt()

    def feed(self, reading: Reading, step_s: float) -> Passed:
        """Take in a clean reading."""
        if self.state.replies.held or reading.soc_percent == 0:
            real = self._without_zero_replies(reading, step_s)
            return tuple(out for pair in real for out in self._judge(*pair))
        return self._judge(reading, step_s)

    def note_refused(self, reading: Reading, names: Collection[str]) -> None:
        """Take in a reading of which the cleaner has refused these fields."""
        amps, watts, volts = (value or 0.0 for value in reading[1:4])
        if is_all_zero(reading):
            # A device that sleeps all night is one burst.
            last, stretch = self.state.cutter.last, self.state.cutter.stretch
            burst = stretch.refused.get(Signal.SOC)
            if last and last.time >= (burst.last if burst else stretch.start):
                self._refuse(reading, Signal.SOC)
            return
        if all(name in TEMPERATURES for name in names):
            self._refuse(reading, Signal.TEMPERATURE)
        if Signal.CURRENT in names and is_measurement(amps):
            self._refuse(reading, Signal.CURRENT, watts and amps * volts / watts)
        if Signal.POWER in names and is_measurement(watts):
            self._refuse(reading, Signal.POWER, amps * volts and watts / amps / volts)
        # A battery that is switched off may show any voltage.
        in_use = abs(self._c_rate(reading)) > IN_USE_C_RATE
        if Signal.VOLTAGE in names and is_measurement(volts) and in_use:
            ratio = volts / self.battery.nominal_voltage_v
            self._refuse(reading, Signal.VOLTAGE, ratio)

    def flush(self) -> None:
        """Judge what is open, and drop what is held, because the input has ended."""
        state = self.state
        state.after_gap |= bool(state.replies.release() + state.dropouts.release())
        if last := state.cutter.last:
            if ended := state.cutter.discharges.close():
                state.cutter.stretch.discharges.append(ended)
            self._check(last.time)

    def distrusted(self) -> frozenset[Signal]:
        """Return the quantities that are left out at present, other than the flow."""
        return self._left_out.difference(FLOWS)

    def faults(self) -> tuple[Note, ...]:
        """Return the one thing that the owner should check first."""
        return tuple(v.note() for v in self._verdicts if v.code != DROPOUTS)[:1]

    def start_afresh(self) -> None:
        """Drop the evidence so far, which is on another source."""
        last, self.state = self.state.cutter.last, AuditState()
        checks, time = self.state.checks, last.time if last else 0.0
        checks.voltage.sound_until = checks.chemistry.since = time
        self._adopt()

    def fork(self, other: Audit) -> None:
        """Go on from where another audit stands."""
        self.state = deepcopy(other.state)
        self._adopt()

    @override
    def restore(self, data: dict[str, Any]) -> None:
        super().restore(data)
        self._adopt()

    def _without_zero_replies(self, reading: Reading, step_s: float) -> Passed:
        """Tell an empty battery from a cloud that answers with zeros."""
        zeros, cutter = self.state.replies, self.state.cutter
        soc, c_rate = cutter.stretch.soc, self._c_rate(reading)
        silent = reading.soc_percent is None and not c_rate
        if silent or (is_zero_reply(reading) and (soc or 0.0) > NEARLY_EMPTY_PERCENT):
            return zeros.hold(reading, step_s)
        if not zeros.held or zeros.were_empty(reading, c_rate):
            return (*zeros.release(), (reading, step_s))
        self._refuse(reading, Signal.SOC)
        span_s, unexplained = zeros.drop(step_s), None
        if soc is not None and reading.soc_percent is not None:
            counted_percent = 100 * cutter.c_rate * span_s / HOUR_S
            unexplained = reading.soc_percent - soc - counted_percent
        return ((reading, span_s * can_bridge(span_s, step_s, unexplained)),)

    def _judge(self, reading: Reading, step_s: float) -> Passed:
        """Show the checks a reading, and leave out what they have found wrong."""
        state, time = self.state, reading.time
        # The first reading counts no charge, and gives the report a time to start from.
        marked = self._marks and state.cutter.last
        if not step_s and state.cutter.stretch.hours:
            self._check(time)
        c_rate = self._c_rate(reading)
        if c_rate != state.cutter.c_rate or not step_s:
            if state.steady and time - state.steady.time > HOUR_S:
                self._end_steady(state.steady)
            state.steady = reading
        if state.cutter.add(reading, c_rate, step_s):
            self._check(time)

        if self._verdicts or marked or state.dropouts.held:
            return self._apply_verdicts(reading, c_rate, step_s)
        return self._pass(reading, c_rate, step_s)

    def _end_steady(self, first: Reading) -> None:
        """Mark a frozen flow for the next fold. It is over by now, and so no fault."""
        last, c_rate = self.state.cutter.last or first, self.state.cutter.c_rate
        ratio = self.state.checks.proportion.usual.ratio
        if abs(c_rate) > IN_USE_C_RATE and froze(first, last, c_rate, ratio):
            verdict = Verdict("flow_frozen", Signal.CURRENT, first.time, FLOWS)
            self._emit(Distrusted(verdict, last.time))

    def _apply_verdicts(self, reading: Reading, c_rate: float, step_s: float) -> Passed:
        state, verdicts, time = self.state, self._verdicts, reading.time
        if self._marks and self._marks[0].verdict.since <= time:
            self._marks = [mark for mark in self._marks if time <= mark.until]
            past = (m.verdict for m in self._marks if m.verdict.since <= time)
            verdicts = [*verdicts, *past]
        codes = {verdict.code for verdict in verdicts}
        names = [name for verdict in verdicts for name in verdict.left_out]
        # The current that goes with a bus voltage is the bus's too.
        if "voltage_not_cells" in codes and reading.power_w is not None:
            names.append(Signal.CURRENT)
        if "soc_window_moved" in codes and names.count(Signal.SOC) == 1:
            reading = reading._replace(rescaled_soc_percent=reading.soc_percent)
        if names:
            reading = without(reading, names)
            c_rate = self._c_rate(reading)
        if not c_rate and (
            BLIND in codes or (reading.current_a is None and reading.power_w is None)
        ):
            state.after_gap = True
            return ()
        zeros = state.dropouts
        if c_rate and zeros.held:
            return self._bridge(reading, c_rate, step_s)
        if c_rate or DROPOUTS not in codes or not (zeros.held or state.idle.c_rate):
            return self._pass(reading, c_rate, zeros.drop(step_s))
        # A longer dropout can be bridged only if the SOC shows what flowed in it.
        max_s = DROPOUT_S if reading.soc_percent is None else HOUR_S
        true = zeros.hold(reading, step_s, max_s)
        return tuple(out for zero, step in true for out in self._pass(zero, 0.0, step))

    def _bridge(self, after: Reading, c_rate: float, step_s: float) -> Passed:
        """Pass the held zeros with the flow that they hid, and the reading after."""
        state = self.state
        zero, zero_step_s = state.dropouts.held[0]
        if not (step_s := state.dropouts.drop(step_s)):
            return self._pass(after, c_rate, 0.0)
        hidden = hidden_c_rate(zero, after, (state.idle.c_rate, c_rate))
        amps = None if zero.current_a is None else hidden * self._rated_ah
        watts = amps * zero.voltage_v if amps and zero.voltage_v else None
        filled = zero._replace(
            current_a=amps,
            power_w=None if zero.power_w is None else watts or hidden * self._rated_w,
            skew_s=DROPOUT_S,  # An estimated current must not make a load step.
            span_s=zero.span_s and step_s - zero_step_s,
        )
        return (
            *self._pass(filled, hidden, zero_step_s),
            *self._pass(after, c_rate, step_s - zero_step_s),
        )

    def _pass(self, reading: Reading, c_rate: float, step_s: float) -> Passed:
        """Pass a reading on, after a gap if charge has flowed unseen."""
        state = self.state
        state.after_gap |= state.idle.refutes(reading, c_rate, step_s)
        if not c_rate and reading.time < state.idle.until:
            return ()
        if state.after_gap:
            state.after_gap, step_s = False, 0.0
        return ((reading, step_s),)

    def _c_rate(self, reading: Reading) -> float:
        """Return the flow by the current, unless the power is better."""
        amps, watts = reading.current_a, reading.power_w
        if amps is None or (self._prefers_power and watts is not None):
            return (watts or 0.0) / self._rated_w
        return amps / self._rated_ah

    def _refuse(self, reading: Reading, signal: Signal, ratio: float = 0.0) -> None:
        """Note a value that cannot be, and its ratio to what it should be."""
        stretch, time = self.state.cutter.stretch, reading.time
        refused = stretch.refused.setdefault(signal, Refusals(time, time))
        refused.polls += reading.polls
        refused.factor = decade_factor(ratio)
        if time - refused.last >= _DISTINCT_S:
            refused.last, refused.count = time, refused.count + 1
        # Readings without a flow never complete a stretch.
        urgent = signal in _RANGED and signal not in self._left_out
        wait_s = DROPOUT_S if urgent else MAX_HOURS * HOUR_S
        if refused.count >= MIN_REFUSALS and time - refused.since >= wait_s:
            self._check(time)

    def _check(self, time: float) -> None:
        """Show the checks the open stretch, and mark the past of each new verdict."""
        stretch, known = self.state.cutter.take(time), self._verdicts
        if stretch.last.power_w is not None and (
            stretch.last.current_a is None or self._prefers_power
        ):
            stretch.flow = Signal.POWER
        stretch.left_out = self._left_out
        self.state.checks.look(stretch, self.battery)
        if self.state.checks.proportion.verdict:
            # A curve that is drawn over a wrong flow would accuse the voltage later.
            self.state.cutter.discharges.close()
        if (verdicts := self.state.verdicts()) != known:
            self._adopt()
            old = {(verdict.code, verdict.left_out) for verdict in known}
            for new in verdicts:
                changes_past = new.left_out or new.code in (BLIND, DROPOUTS)
                if changes_past and (new.code, new.left_out) not in old:
                    self._emit(Distrusted(new, time))

    def _adopt(self) -> None:
        checks = self.state.checks
        self._verdicts = self.state.verdicts()
        self._left_out = frozenset(s for v in self._verdicts for s in v.left_out)
        own = (checks.amps, checks.watts, checks.product, checks.voltage)
        blamed = {check.verdict.signal for check in own if check.verdict}
        self._prefers_power = bool(blamed) and Signal.POWER not in blamed
