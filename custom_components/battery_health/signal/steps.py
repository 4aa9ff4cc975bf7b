"""Find load steps, and how the voltage answered them."""

from dataclasses import dataclass
from typing import NamedTuple, override

from ..model.battery import Battery
from ..model.chemistry import LEAD_ACID
from ..model.reading import Reading
from ..model.settings import Options
from .detector import Detector, Emit
from .resolution import resolution_v

# Smaller changes of current are lost in the voltage's resolution.
_MIN_C_RATE = 0.04
_MIN_LEAD_ACID_C_RATE = 0.02
STEADY_SHARE = 0.25
"""The current is steady while it moves by less than this share of the step."""
FAST_POLL_S = 3.5
"""Up to this poll interval, the first reading after a step shows the resistance."""


def least_step_c_rate(battery: Battery) -> float:
    """Return the smallest change of current that counts as a step."""
    return _MIN_LEAD_ACID_C_RATE if battery.chemistry in LEAD_ACID else _MIN_C_RATE


class Step(NamedTuple):
    """A sudden change of current."""

    time: float
    poll_s: float
    before_a: float
    after_a: float
    before_v: float
    lowest_v: float
    """Of the two polls after the change."""
    first_ohm: float
    """Change of voltage over change of current, at the first poll."""
    second_ohm: float | None
    """The same at the second poll, if the current was steady on both sides."""
    resolution_v: float
    skew_s: float
    span_s: float
    soc_percent: float | None
    temperature_c: float | None


class Edge(NamedTuple):
    """A step that waits for its second poll."""

    before: Reading
    before_a: float
    steady_before: bool


@dataclass(slots=True)
class StepsState:
    """The last reading, and the step that led to it, if any."""

    last: Reading | None = None
    current_a: float = 0.0
    change_a: float = 0.0
    edge: Edge | None = None


class StepDetector(Detector[StepsState]):
    """Emits a Step one poll after each change of current."""

    key = "steps"
    state_type = StepsState

    def __init__(self, battery: Battery, options: Options, emit: Emit) -> None:
        """Scale the least step to the battery."""
        super().__init__(battery, options, emit)
        self._min_step_a = battery.rated_ah * least_step_c_rate(battery)

    @override
    def feed(self, reading: Reading, current_a: float, step_s: float) -> None:
        state = self.state
        if state.edge is not None:
            self._close(reading if step_s and reading.polls == 1 else None, current_a)
        change_a = abs(current_a - state.current_a) if step_s else 0.0
        # A mean hides when the current changed, so only single readings count.
        if (
            change_a >= self._min_step_a
            and state.last
            and state.last.polls == reading.polls == 1
        ):
            steady = state.change_a <= STEADY_SHARE * change_a
            state.edge = Edge(state.last, state.current_a, steady)
        state.last = reading
        state.current_a = current_a
        state.change_a = change_a

    @override
    def flush(self) -> None:
        self._close(None, 0.0)

    def _close(self, second: Reading | None, second_a: float) -> None:
        state = self.state
        edge, first, state.edge = state.edge, state.last, None
        if edge is None or first is None:
            return
        before, before_a, steady = edge
        if before.voltage_v is None or first.voltage_v is None:
            return
        volts = [before.voltage_v, first.voltage_v]
        skew_s = max(before.skew_s, first.skew_s)
        second_ohm = None
        if second is not None and second.voltage_v is not None:
            volts.append(second.voltage_v)
            drift_a = abs(second_a - state.current_a)
            if steady and drift_a <= STEADY_SHARE * state.change_a:
                second_ohm = (volts[2] - volts[0]) / (second_a - before_a)
                skew_s = max(skew_s, second.skew_s)
        self.emit(
            Step(
                time=first.time,
                poll_s=first.time - before.time,
                before_a=before_a,
                after_a=state.current_a,
                before_v=volts[0],
                lowest_v=min(volts[1:]),
                first_ohm=(volts[1] - volts[0]) / (state.current_a - before_a),
                second_ohm=second_ohm,
                resolution_v=resolution_v(volts),
                skew_s=skew_s,
                span_s=max(before.span_s, first.span_s),
                soc_percent=first.soc_percent,
                temperature_c=first.temperature_c,
            )
        )
