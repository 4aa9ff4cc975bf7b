"""Find capacity tests by their shape: a steady discharge from full to nearly empty.

So a guided test is found again whenever the journal is folded, and in a log too.
"""

from dataclasses import dataclass, field
from typing import override

from ..model.battery import Battery
from ..model.chemistry import LEAD_ACID
from ..model.reading import Reading
from ..model.settings import Options
from ..model.units import HOUR_S
from .detector import Detector, Emit

EMPTY_SOC_PERCENT = 5.0
_FULL_SOC_PERCENT = 99.0
# The guided test allows this much during the rest that precedes its discharge.
_IDLE_C_RATE = 0.02
# A test takes out at least this share of the rating, and leaves at most this SOC.
_MIN_DEPTH, _MAX_END_SOC_PERCENT = 0.3, 25.0
# Its current's coefficient of variation, and the share of the time for which it flows.
_MAX_VARIATION, _MIN_DUTY = 0.15, 0.9
# Half the rates that the guided test asks for. A night's base load is slower.
_MIN_C_RATE, _MIN_LEAD_C_RATE = 0.1, 0.025
# The trace has a point for each such share of the rating. As much flow against the
# discharge, or before it, means that it did not start from full.
_STEP = 0.02


@dataclass(slots=True)
class FullDischarge:
    """A discharge that began with a full battery. As an event, a capacity test."""

    start: float
    end: float = 0.0
    hours: float = 0.0
    ah: float = 0.0
    kwh: float = 0.0
    squared_a_hours: float = 0.0
    """The integral of the squared current, from which its variation follows."""
    lowest_c: float | None = None
    highest_c: float | None = None
    end_v: float | None = None
    """The last voltage under load."""
    end_soc_percent: float | None = None
    empty: bool = False
    """It went on to the cut-off voltage, or to the last points of SOC."""
    trace: list[tuple[float, float]] = field(default_factory=list)
    """The kWh taken out, and the voltage then."""


@dataclass(slots=True)
class FullDischargesState:
    """The discharge that is under way."""

    run: FullDischarge | None = None
    stray_ah: float | None = None
    """What has flowed outside the run since the battery was full, if it lately was."""
    current_a: float = 0.0
    """That of the reading before."""


class FullDischarges(Detector[FullDischargesState]):
    """Emits each FullDischarge that is as steady and as deep as a capacity test."""

    key = "full_discharges"
    state_type = FullDischargesState

    def __init__(self, battery: Battery, options: Options, emit: Emit) -> None:
        """Work the limits out once, as every reading needs them."""
        super().__init__(battery, options, emit)
        self._idle_a = _IDLE_C_RATE * battery.rated_ah
        self._full_v = battery.cells * battery.cell.full_v

    @override
    def feed(self, reading: Reading, current_a: float, step_s: float) -> None:
        """Count the time since the reading before, and then note this one."""
        state = self.state
        before_a, state.current_a = state.current_a, current_a
        if not step_s:
            state.run = state.stray_ah = None
        elif state.run and before_a < -self._idle_a:
            self._count(state.run, reading, -before_a, step_s / HOUR_S)
            if current_a >= -self._idle_a:
                self.flush()
        elif state.stray_ah is not None:
            state.stray_ah += abs(before_a) * step_s / HOUR_S
            if state.stray_ah > _STEP * self.battery.rated_ah:
                state.run = state.stray_ah = None
        loaded = current_a < -self._idle_a
        if not (loaded and state.run) and (
            (reading.soc_percent or 0) >= _FULL_SOC_PERCENT
            or (reading.voltage_v or 0) >= self._full_v
        ):
            state.run, state.stray_ah = None, 0.0
        if loaded and state.stray_ah is not None:
            state.run = state.run or FullDischarge(reading.time)
            self._note(state.run, reading)

    @override
    def flush(self) -> None:
        """Emit the discharge that has stopped, if it was a test."""
        if (run := self.state.run) is None or not run.hours:
            return
        battery, soc = self.battery, run.end_soc_percent
        run.empty = 0 < (run.end_v or 0) <= battery.cells * battery.cell.empty_v or (
            soc is not None and soc < EMPTY_SOC_PERCENT
        )
        mean_a = run.ah / run.hours
        c_rate = _MIN_LEAD_C_RATE if battery.chemistry in LEAD_ACID else _MIN_C_RATE
        if (
            run.ah >= _MIN_DEPTH * battery.rated_ah
            and (run.empty or (soc is not None and soc <= _MAX_END_SOC_PERCENT))
            and mean_a >= c_rate * battery.rated_ah
            and run.squared_a_hours / run.hours <= (1 + _MAX_VARIATION**2) * mean_a**2
            and run.hours >= _MIN_DUTY * (run.end - run.start) / HOUR_S
        ):
            if run.end_v:
                run.trace.append((round(run.kwh, 4), round(run.end_v, 2)))
            self.state.run = self.state.stray_ah = None
            self.emit(run)

    def _count(
        self, run: FullDischarge, reading: Reading, load_a: float, hours: float
    ) -> None:
        run.end, run.end_soc_percent = reading.time, reading.soc_percent
        run.hours += hours
        run.ah += load_a * hours
        run.kwh += load_a * hours * (run.end_v or self.battery.nominal_voltage_v) / 1000
        run.squared_a_hours += load_a**2 * hours

    def _note(self, run: FullDischarge, reading: Reading) -> None:
        if (celsius := reading.temperature_c) is not None:
            if run.lowest_c is None or celsius < run.lowest_c:
                run.lowest_c = celsius
            if run.highest_c is None or celsius > run.highest_c:
                run.highest_c = celsius
        if volts := reading.voltage_v:
            run.end_v, step_kwh = volts, _STEP * self.battery.rated_kwh
            if not run.trace or run.kwh - run.trace[-1][0] >= step_kwh:
                run.trace.append((round(run.kwh, 4), round(volts, 2)))
