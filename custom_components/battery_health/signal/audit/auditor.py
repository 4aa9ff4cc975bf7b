"""Put the audit's questions, and keep what fails them from totals and estimates."""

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
from ..limits import is_measurement
from .balance import BalanceCheck
from .blind import BlindCheck, IdleWatch
from .direction import DirectionCheck
from .evidence import FLOWS, IN_USE_C_RATE, Distrusted, Glance, Verdict, decade_factor
from .legs import LegCutter
from .out_of_range import RangeCheck
from .probe import TEMPERATURES, ProbeCheck
from .product import ProductCheck
from .stuck_soc import StuckSocCheck
from .voltage import VoltageCheck
from .window import WindowCheck
from .zeros import NEARLY_EMPTY_PERCENT, ZeroReplyCheck

# The checks see a reading this often, or after this much of the rating has flowed.
_GLANCE_S = 870.0
_GLANCE_C_S = 0.02 * HOUR_S


@dataclass(slots=True)
class AuditState:
    """The checks, and the flow since they last looked."""

    glanced: float | None = None
    observed_s: float = 0.0
    charge_c_s: float = 0.0
    c_rate: float = 0.0
    soc_percent: float | None = None
    after_gap: bool = False
    """Readings were dropped, so the next one does not follow on."""
    idle: IdleWatch = field(default_factory=IdleWatch)
    legs: LegCutter = field(default_factory=LegCutter)
    current_range: RangeCheck = field(default_factory=RangeCheck)
    power_range: RangeCheck = field(default_factory=RangeCheck)
    voltage_range: RangeCheck = field(default_factory=RangeCheck)
    product: ProductCheck = field(default_factory=ProductCheck)
    direction: DirectionCheck = field(default_factory=DirectionCheck)
    blind: BlindCheck = field(default_factory=BlindCheck)
    stuck_soc: StuckSocCheck = field(default_factory=StuckSocCheck)
    balance: BalanceCheck = field(default_factory=BalanceCheck)
    window: WindowCheck = field(default_factory=WindowCheck)
    zeros: ZeroReplyCheck = field(default_factory=ZeroReplyCheck)
    probe: ProbeCheck = field(default_factory=ProbeCheck)
    voltage: VoltageCheck = field(default_factory=VoltageCheck)

    def verdicts(self) -> list[Verdict]:
        """Return what the checks have found, causes before their effects."""
        checks = (
            self.current_range,
            self.power_range,
            self.direction,
            self.product,
            self.blind,
            self.balance,
            self.stuck_soc,
            self.window,
            self.zeros,
            self.probe,
            self.voltage_range,
            self.voltage,
        )
        return [check.verdict for check in checks if check.verdict]


class Audit(Part[AuditState]):
    """Passes on what it trusts of each reading. A reading without flow is a gap."""

    key = "audit"
    state_type = AuditState

    def __init__(
        self, battery: Battery, options: Options, emit: Callable[[Distrusted], None]
    ) -> None:
        """Send a Distrusted to `emit` when a quantity is found wrong."""
        super().__init__(battery, options)
        self._emit = emit
        self._rated_ah, self._rated_w = battery.rated_ah, 1000 * battery.rated_kwh
        self._verdicts: list[Verdict] = []
        self._left_out: dict[str, Any] = {}

    def feed(self, reading: Reading, step_s: float) -> Passed:
        """Take in a clean reading."""
        state = self.state
        if state.zeros.held or reading.soc_percent == 0:
            real = self._without_false_zeros(reading, step_s)
            self._act(reading.time)
            return tuple(out for pair in real for out in self._judge(*pair))
        return self._judge(reading, step_s)

    def note_refused(self, reading: Reading, names: Collection[str]) -> None:
        """Take in a reading of which the cleaner has refused these fields."""
        state, time = self.state, reading.time
        # A device that sleeps all night is one burst.
        if is_all_zero(reading) and (state.glanced or 0) > state.zeros.bursts.last:
            state.zeros.note_burst(time)
        if all(name in TEMPERATURES for name in names):
            state.probe.refuse(time)
        amps, watts, volts = (value or 0.0 for value in reading[1:4])
        if Signal.CURRENT in names and is_measurement(amps):
            factor = decade_factor(amps * volts / watts) if watts else None
            state.current_range.refuse(time, Signal.CURRENT, factor)
        if Signal.POWER in names and is_measurement(watts):
            factor = decade_factor(watts / amps / volts) if amps and volts else None
            state.power_range.refuse(time, Signal.POWER, factor)
        # A battery that is switched off may show any voltage.
        in_use = abs(self._c_rate(reading)) > IN_USE_C_RATE
        if Signal.VOLTAGE in names and is_measurement(volts) and in_use:
            factor = decade_factor(volts / self.battery.nominal_voltage_v)
            state.voltage_range.refuse(time, Signal.VOLTAGE, factor)
        self._act(time)

    def flush(self) -> None:
        """Drop zeros that nothing has borne out, because the input has ended."""
        self.state.after_gap |= bool(self.state.zeros.release())

    def distrusted(self) -> frozenset[Signal]:
        """Return the quantities that are left out at present, other than the flow."""
        return frozenset(map(Signal, self._left_out)).difference(FLOWS)

    def confirms_flow(self) -> bool:
        """Return whether another quantity has borne the flow out, and none objects."""
        state = self.state
        if self._verdicts or state.product.clashes:
            return False
        if state.soc_percent is None:
            return state.product.agrees
        return state.direction.usual.ratio is not None

    def faults(self) -> tuple[Note, ...]:
        """Return the one thing that the owner should check first."""
        return tuple(verdict.note() for verdict in self._verdicts[:1])

    def start_afresh(self) -> None:
        """Drop the evidence so far, which is on another source."""
        self.state = AuditState(
            voltage=VoltageCheck(sound_until=self.state.glanced or 0.0)
        )
        self._adopt([])

    def fork(self, other: Audit) -> None:
        """Go on from where another audit stands."""
        self.state = deepcopy(other.state)
        self._adopt(self.state.verdicts())

    @override
    def restore(self, data: dict[str, Any]) -> None:
        super().restore(data)
        self._adopt(self.state.verdicts())

    def _without_false_zeros(self, reading: Reading, step_s: float) -> Passed:
        zeros, soc = self.state.zeros, self.state.soc_percent
        silent = reading.soc_percent is None and not self._c_rate(reading)
        if silent or (is_zero_reply(reading) and (soc or 0.0) > NEARLY_EMPTY_PERCENT):
            return zeros.hold(reading, step_s)
        if zeros.held:
            before = (self.state.c_rate, soc)
            return zeros.resolve(reading, step_s, self._c_rate(reading), before)
        return ((reading, step_s),)

    def _judge(self, reading: Reading, step_s: float) -> Passed:
        """Sum the flow for the checks, and leave out what they have found wrong."""
        state = self.state
        time, amps, watts, _, soc, celsius = reading[:6]
        state.observed_s += step_s
        state.charge_c_s += state.c_rate * step_s
        if amps is None or self._left_out:
            state.c_rate = self._c_rate(reading)
        else:
            state.c_rate = amps / self._rated_ah
        if soc is not None:
            state.soc_percent = soc
        if celsius == (probe := state.probe).temperature_c:
            probe.time = time  # Most readings repeat it.
        elif celsius is not None and not probe.believes(time, celsius):
            self.note_refused(reading, TEMPERATURES)
            reading = reading._replace(temperature_c=None, temperature_min_c=None)
        if (
            not step_s
            or state.observed_s >= _GLANCE_S
            or abs(state.charge_c_s) >= _GLANCE_C_S
        ):
            self._glance(reading, follows_on=bool(step_s))

        if self._left_out:
            reading = blanked(reading, self._verdicts)
            amps, watts = reading.current_a, reading.power_w
        if amps or watts:
            if state.idle.soc_percent is not None:
                state.idle = IdleWatch()
        elif self._unseen(reading):
            state.after_gap = True
            return ()
        if state.after_gap:
            state.after_gap, step_s = False, 0.0
        return ((reading, step_s),)

    def _unseen(self, reading: Reading) -> bool:
        """Return whether a reading without flow is to be dropped."""
        state = self.state
        # The zero of a sensor that goes blind is no rest.
        if state.blind.verdict or (
            reading.current_a is None and reading.power_w is None
        ):
            return True
        state.after_gap |= state.idle.refutes(reading)
        return reading.time < state.idle.until

    def _flow(self, reading: Reading) -> Signal:
        """Return the current, unless the power is better."""
        left_out = self._left_out
        if reading.current_a is None:
            return Signal.POWER
        if reading.power_w is None or Signal.POWER in left_out:
            return Signal.CURRENT
        suspect = Signal.CURRENT in left_out or self.state.voltage.verdict
        return Signal.POWER if suspect else Signal.CURRENT

    def _c_rate(self, reading: Reading) -> float:
        if reading.current_a is None or self._flow(reading) is Signal.POWER:
            return (reading.power_w or 0.0) / self._rated_w
        return reading.current_a / self._rated_ah

    def _glance(self, reading: Reading, *, follows_on: bool) -> None:
        """Put the questions, each with only those other quantities that are trusted."""
        state, left_out, time = self.state, self._left_out, reading.time
        first = state.glanced is None
        unseen_s = time - (state.glanced or 0.0) - state.observed_s
        glance = Glance(
            reading,
            self._flow(reading),
            state.c_rate,
            state.charge_c_s / HOUR_S,
            state.observed_s / HOUR_S,
            0.0 if follows_on and not first else max(1.0, unseen_s),
        )
        state.glanced, state.observed_s, state.charge_c_s = time, 0.0, 0.0

        if reading.current_a is not None:
            state.current_range.accept(reading.current_a / self._rated_ah)
        if reading.power_w is not None:
            state.power_range.accept(reading.power_w / self._rated_w)
        if reading.voltage_v is not None:
            state.voltage_range.accept(None)
        state.zeros.look(time)
        state.probe.look()
        if Signal.VOLTAGE in left_out:
            state.product = ProductCheck()
        else:
            state.product.look(glance, self._rated_w)
        if leg := state.legs.look(glance):
            chemistry, backed = self.battery.chemistry, state.product.agrees
            state.direction.judge(leg, glance.flow, chemistry, backed=backed)
        state.blind.look(glance, self.battery.chemistry)
        if state.direction.verdict or (
            state.product.clashes and not state.product.verdict
        ):
            state.balance, state.voltage.points = BalanceCheck(), []
            state.stuck_soc.since = None
        else:
            state.stuck_soc.look(glance, flow_backed=state.voltage.score < 0)
            state.voltage.look(glance, self.battery)
            state.window.look(glance)
            if leg:
                state.window.judge(leg)
            if state.blind.verdict:
                state.balance = BalanceCheck()
            else:
                state.balance.look(
                    glance,
                    soc_moves=not state.stuck_soc.lags,
                    voltage_objects=bool(state.voltage.mirrored),
                )
        self._act(time)

    def _act(self, time: float) -> None:
        """Mark the past of each quantity that is newly found wrong."""
        if (verdicts := self.state.verdicts()) == self._verdicts:
            return
        known = {verdict.signal for verdict in self._verdicts if verdict.retracts}
        self._adopt(verdicts)
        for verdict in verdicts:
            if verdict.retracts and verdict.signal not in known:
                self._emit(Distrusted(verdict, time))

    def _adopt(self, verdicts: list[Verdict]) -> None:
        self._verdicts = verdicts
        self._left_out = {s.value: None for v in verdicts for s in v.left_out}


def blanked(reading: Reading, verdicts: Iterable[Verdict]) -> Reading:
    """Return a reading without what these verdicts leave out."""
    for verdict in verdicts:
        names = [*verdict.left_out]
        if verdict.code == "flow_blind" and not (reading.current_a or reading.power_w):
            names += FLOWS
        # The current that goes with a bus voltage is the bus's too.
        if verdict.code == "voltage_not_cells" and reading.power_w is not None:
            names.append(Signal.CURRENT)
        blanks: dict[str, Any] = dict.fromkeys(names)
        reading = reading._replace(**blanks)
    return reading
