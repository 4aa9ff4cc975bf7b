"""Record the voltage when a charge or a discharge gives way to rest."""

from dataclasses import dataclass, field
from typing import override

from ..model.battery import Battery
from ..model.reading import Reading, Signal
from ..model.settings import Options, Setting
from ..model.units import HOUR_S
from .detector import Detector, Emit, to_middle_s
from .resolution import resolution_v
from .rest_curve import (
    KNEE_S,
    MIN_STAGE_S,
    SETTLED_SHARE,
    SLOPE_S,
    SMOOTHING_SHARE,
    Rest,
)

REST_C_RATE = 0.005
"""The default band of rest: above a sensor's offset, below a night's standby load."""
LONGEST_WINDOW_S = 600.0
RECORD_S = LONGEST_WINDOW_S * (1 + SMOOTHING_SHARE)
"""How much of a rest is recorded."""
REST_MEAN_S = 20.0
"""Late in a rest the journal has means over about this long. A longer one ends it."""
# A shorter load hardly polarises the battery.
_MIN_LOAD_S = 30.0
JUMP_SHARE = 0.15
"""A change of more than this share from one reading to the next is a jump."""
# About how long a battery's slow polarisation remembers the current.
_MEMORY_S = 600.0
# An inverter takes up to this long to ramp its current down.
_RAMP_S = 3.5
# Samples are kept at least this share of their age apart, which bounds their number.
_SPACING_SHARE = 0.01
_MIN_SPACING_S = 0.05
# A poll that comes this much before a mark is due still counts for it.
_JITTER_S = 0.25
# The time constant of the mean against which a current counts as settled.
_LAG_S = 5.0
# A fast poll repeats the cells of the last full one, which comes within this long.
_MAX_CELLS_WAIT_S = 12.0
_MAX_TEMPERATURE_AGE_S = HOUR_S
_REST_BAND = Setting[float]("rest_c_rate", REST_C_RATE, 0.001, 0.05, "C", expert=True)


def rest_c_rate(options: Options) -> float:
    """Return the band of rest that is in force."""
    return float(options.get(RestDetector.key, {}).get(_REST_BAND.key, REST_C_RATE))


@dataclass(slots=True)
class RestsState:
    """The load under way, or the one before the rest that is being recorded.

    `Rest` explains the fields of the same name.
    """

    loaded: Reading | None = None
    current_a: float = 0.0
    peak_a: float = 0.0
    recent_a: float = 0.0
    started: float = 0.0
    jumped: float = 0.0
    """When the current last jumped."""
    stopped: float = 0.0
    """The time of the last reading under load."""
    blur_s: float = 0.0
    temperature_c: float | None = None
    times_s: list[float] = field(default_factory=list)
    volts: list[float] = field(default_factory=list)
    marks: list[Reading] = field(default_factory=list)
    temperature_time: float | None = None
    lagged_a: float = 0.0
    stage_a: float = 0.0
    stage_v: float = 0.0
    singles: int = 0
    """How many of `volts` come before the first mean. They show the resolution."""


class RestDetector(Detector[RestsState]):
    """Emits a Rest when it ends, or once its longest window has been recorded."""

    key = "rests"
    state_type = RestsState
    needs = frozenset({Signal.VOLTAGE})
    settings = (_REST_BAND,)

    def __init__(self, battery: Battery, options: Options, emit: Emit) -> None:
        """Scale the band of rest to the battery."""
        super().__init__(battery, options, emit)
        self._rest_a = battery.rated_ah * self.setting(_REST_BAND)

    @override
    def feed(self, reading: Reading, current_a: float, step_s: float) -> None:
        state = self.state
        if reading.temperature_c is not None:
            state.temperature_c = reading.temperature_c
            state.temperature_time = reading.time
        size_a = abs(current_a)
        if size_a <= self._rest_a:
            if state.loaded is not None:
                self._record(reading, step_s)
            return
        time, polls, loaded = reading.time, reading.polls, state.loaded
        poll_s = min(step_s, time - state.stopped)
        if polls > 1:
            # A record counts as that many alike readings, and `time` is the last's.
            poll_s = reading.span_s / polls
            time += reading.span_s - poll_s
        if state.times_s or not step_s or current_a * state.current_a <= 0:
            self.flush()
            state.started = state.jumped = reading.time
        elif (
            abs(current_a - state.current_a) > JUMP_SHARE * size_a + self._rest_a
            # Two means of a taper differ as much, with no jump between them.
            and loaded is not None
            and loaded.polls == polls == 1
        ):
            if time - loaded.time <= _RAMP_S:
                state.stopped = time
                return
            state.jumped = reading.time
            state.stage_a = state.stage_v = 0.0
        recent, lagged = state.recent_a - size_a, state.lagged_a - size_a
        state.recent_a = size_a + recent * (1 + poll_s / _MEMORY_S) ** -polls
        state.lagged_a = size_a + lagged * (1 + poll_s / _LAG_S) ** -polls
        if (
            size_a > state.peak_a
            and time - state.jumped >= MIN_STAGE_S
            and abs(size_a - state.lagged_a) <= SETTLED_SHARE * size_a
        ):
            state.peak_a = size_a
        if size_a > state.stage_a:
            state.stage_a = size_a
        if (voltage_v := reading.voltage_v) and voltage_v > state.stage_v:
            state.stage_v = voltage_v
        state.loaded = reading
        state.current_a = current_a
        state.stopped = time

    @override
    def flush(self) -> None:
        state = self.state
        if state.times_s:
            if state.loaded is not None:
                self._emit_rest(state.loaded)
            state.times_s, state.volts, state.marks, state.singles = [], [], [], 0
        state.loaded = None
        state.current_a = state.peak_a = state.recent_a = 0.0
        state.lagged_a = state.stage_a = state.stage_v = 0.0

    def _record(self, reading: Reading, step_s: float) -> None:
        state = self.state
        times_s, age_s = state.times_s, reading.time - state.stopped
        usable = step_s and state.stopped - state.started >= _MIN_LOAD_S
        if is_mean := reading.polls > 1:
            usable = usable and bool(times_s) and reading.span_s < 2 * REST_MEAN_S
            age_s += to_middle_s(reading)
        if not usable or reading.voltage_v is None:
            self.flush()
            return
        if not times_s:
            state.blur_s = max(reading.skew_s, reading.span_s)
        spacing_s = max(_MIN_SPACING_S, _SPACING_SHARE * age_s)
        # The newest sample is always kept, as it may be the last.
        if len(times_s) > 1 and times_s[-1] - times_s[-2] < spacing_s:
            del times_s[-1], state.volts[-1]
        times_s.append(age_s)
        state.volts.append(reading.voltage_v)
        if not is_mean and state.singles >= len(times_s) - 1:
            state.singles = len(times_s)
        if reading.packs or reading.cells_v:
            self._mark(reading, age_s)
        if age_s >= RECORD_S:
            self.flush()

    def _mark(self, reading: Reading, age_s: float) -> None:
        """Keep the first whole reading at the knee, and at each end of the slope."""
        state = self.state
        due_s = (state.times_s[0] + KNEE_S, *SLOPE_S)[len(state.marks) :]
        repeated = (
            age_s < _MAX_CELLS_WAIT_S
            and state.loaded is not None
            and reading.cells_v == state.loaded.cells_v != ()
        )
        if due_s and age_s >= due_s[0] - _JITTER_S and not repeated:
            state.marks.append(reading)

    def _emit_rest(self, loaded: Reading) -> None:
        state = self.state
        measured = state.temperature_time or state.stopped
        if state.stopped - measured > _MAX_TEMPERATURE_AGE_S:
            state.temperature_c = None
        if loaded.voltage_v is not None:
            self.emit(
                Rest(
                    time=state.stopped,
                    loaded=loaded,
                    current_a=state.current_a,
                    peak_a=max(state.peak_a, abs(state.current_a)),
                    recent_a=state.recent_a,
                    load_s=state.stopped - state.started,
                    settled_s=loaded.time - state.jumped,
                    blur_s=max(state.blur_s, loaded.skew_s, loaded.span_s),
                    temperature_c=state.temperature_c,
                    times_s=state.times_s,
                    volts=state.volts,
                    resolution_v=resolution_v(
                        [loaded.voltage_v, *state.volts[: state.singles]]
                    ),
                    marks=state.marks,
                    lagged_a=state.lagged_a,
                    stage_a=state.stage_a,
                    stage_v=state.stage_v,
                )
            )
