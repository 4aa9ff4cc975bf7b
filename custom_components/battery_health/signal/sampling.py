"""Condense readings into means that are alike at every poll rate."""

from dataclasses import dataclass
from math import inf
from typing import NamedTuple, override

from ..model.battery import Battery
from ..model.reading import Reading
from ..model.settings import Options
from ..model.units import HOUR_S
from .detector import Detector, Emit

# Fine enough to show the steps of a voltage curve.
_SAMPLE_SHARE = 0.02
_SAMPLE_S = 1800.0
# A sample also ends when a load of this rate stops, as it does at the cut-off.
_LOAD_C_RATE = 0.03
_STOPPED_C_RATE = 0.005
# A charger stops at about its tail current, so the last reading may be just above.
_CALM_MARGIN = 1.2
# An SOC that moves by this much more than twice the charge explains was reset.
_SOC_STEP_PERCENT = 2.5
_INSTANT_S = 1e-3


class Sample(NamedTuple):
    """Means over a short time. Charges are in rated capacities, currents in C."""

    end: float
    hours: float
    charge: float
    charge_variance: float
    """From what the current may have done between readings."""
    voltage_v: float | None
    calm_v: float | None
    """The highest voltage with hardly any current."""
    low_v: float | None
    """The lowest voltage in discharge."""
    low_c_rate: float
    """The current at that moment."""
    soc: float | None
    """From 0 to 1."""
    temperature_c: float | None
    from_power: bool
    """The charge is energy over the nominal voltage."""
    stopped: bool
    """A load ended with this sample."""
    cell_min_v: float | None = None
    """The mean voltage of the lowest cell, like `cell_max_v` of the highest."""
    cell_max_v: float | None = None
    low_cell_v: float | None = None
    """The lowest that any cell fell to in discharge."""
    high_cell_v: float | None = None
    """The highest that any cell rose to."""
    soc_end: float | None = None
    """The last SOC, from 0 to 1."""
    soc_step: float = 0.0
    """The sample ended as the BMS reset its SOC by this much, to `soc_end`."""
    has_current: bool = True
    """If not, the charge was worked out from power, perhaps on the AC side."""
    full_capacity: float | None = None
    """What the BMS says that the battery holds."""
    high_v: float | None = None
    """The highest voltage, at any current."""

    @property
    def c_rate(self) -> float:
        """Return the mean current."""
        return self.charge / self.hours

    @property
    def is_instant(self) -> bool:
        """Return whether it is one reading, at the edge of a gap."""
        return self.hours * HOUR_S < 2 * _INSTANT_S

    def scaled(self, factor: float) -> Sample:
        """Return it against a rating that is so many times smaller."""
        return self._replace(
            charge=factor * self.charge,
            charge_variance=factor**2 * self.charge_variance,
            low_c_rate=factor * self.low_c_rate,
        )


class SamplesEnd(NamedTuple):
    """The next sample will not follow on from the last."""


@dataclass(slots=True)
class SamplerState:
    """The sums of the open sample, in seconds times each quantity."""

    last: Reading | None = None
    current_a: float = 0.0
    seconds: float = 0.0
    charge_as: float = 0.0
    moved_as: float = 0.0
    jumps_as2: float = 0.0
    voltage_vs: float = 0.0
    voltage_s: float = 0.0
    soc_percent_s: float = 0.0
    soc_known_s: float = 0.0
    calm_v: float | None = None
    high_v: float | None = None
    low_v: float | None = None
    low_a: float = 0.0
    cell_min_vs: float = 0.0
    cell_max_vs: float = 0.0
    cells_s: float = 0.0
    low_cell_v: float | None = None
    high_cell_v: float | None = None
    soc_percent: float | None = None


class Sampler(Detector[SamplerState]):
    """Emits a Sample for each 2 % of the capacity or each half hour."""

    key = "sampling"
    state_type = SamplerState

    def __init__(self, battery: Battery, options: Options, emit: Emit) -> None:
        """Scale the limits to the battery."""
        super().__init__(battery, options, emit)
        self._rated_as = battery.rated_ah * HOUR_S
        self._sample_as = _SAMPLE_SHARE * self._rated_as
        self._calm_a = _CALM_MARGIN * battery.cell.tail_c_rate * battery.rated_ah
        self._load_a = -_LOAD_C_RATE * battery.rated_ah
        self._stopped_a = -_STOPPED_C_RATE * battery.rated_ah

    @override
    def feed(self, reading: Reading, current_a: float, step_s: float) -> None:
        """Count the reading before this one, which has held until now."""
        state = self.state
        if step_s and (last := state.last) is not None:
            before_a = state.current_a
            self._count(state, last, step_s)
            if last.polls > 1 and last.soc_percent and reading.soc_percent:
                # A record has the SOC of its start.
                rise = reading.soc_percent - last.soc_percent
                state.soc_percent_s += rise * step_s / 2
            if last.polls > 1 or not last.span_s:
                jump_as = (current_a - before_a) * step_s
                state.jumps_as2 += jump_as * jump_as / last.polls
            stopped = before_a < self._load_a and current_a > self._stopped_a
            soc_step, soc, old_soc = 0.0, reading.soc_percent, state.soc_percent
            if (
                soc is not None
                and old_soc is not None
                and not -_SOC_STEP_PERCENT < soc - old_soc < _SOC_STEP_PERCENT
            ):
                moved_as = max(abs(before_a), abs(current_a)) * step_s
                soc_step = self._soc_step(last, soc, moved_as)
            if (
                stopped
                or soc_step
                or state.moved_as >= self._sample_as
                or state.seconds >= _SAMPLE_S
            ):
                state = self._close(
                    last, reading.time, stopped=stopped, soc_step=soc_step
                )
        else:
            self.flush()
            # The first reading may show that the battery ran empty during the gap.
            self.state.current_a = current_a
            self._count(self.state, reading, _INSTANT_S)
            state = self._close(reading, reading.time, stopped=False)
        state.last = reading
        state.current_a = current_a

    @override
    def flush(self) -> None:
        """Close the open sample, because the readings have ended or paused."""
        if (last := self.state.last) is None:
            return
        # The last reading held for no known time, but may show full or empty.
        self._count(self.state, last, last.span_s or _INSTANT_S)
        self._close(last, last.time + last.span_s, stopped=False)
        self.emit(SamplesEnd())

    def _soc_step(self, last: Reading, soc_percent: float, moved_as: float) -> float:
        """Return the change of SOC since the last reading, if it was a reset."""
        if last.soc_percent is None or last.span_s:
            return 0.0
        change = soc_percent - last.soc_percent
        if abs(change) < _SOC_STEP_PERCENT + 200 * moved_as / self._rated_as:
            return 0.0
        return change

    def _count(self, state: SamplerState, reading: Reading, step_s: float) -> None:
        current_a = state.current_a
        charge_as = current_a * step_s
        state.seconds += step_s
        state.charge_as += charge_as
        state.moved_as += abs(charge_as)
        if (soc := reading.soc_percent) is not None:
            state.soc_percent_s += soc * step_s
            state.soc_known_s += step_s
            state.soc_percent = soc
        if voltage_v := reading.voltage_v:
            state.voltage_vs += voltage_v * step_s
            state.voltage_s += step_s
            if abs(current_a) <= self._calm_a and voltage_v > (state.calm_v or 0.0):
                state.calm_v = voltage_v
            state.high_v = max(voltage_v, state.high_v or 0.0)
            if current_a < 0 and voltage_v < (state.low_v or inf):
                state.low_v, state.low_a = voltage_v, current_a
        if (low_v := reading.cell_min_v) and (high_v := reading.cell_max_v):
            state.cell_min_vs += low_v * step_s
            state.cell_max_vs += high_v * step_s
            state.cells_s += step_s
            if current_a < 0 and low_v < (state.low_cell_v or inf):
                state.low_cell_v = low_v
            if high_v > (state.high_cell_v or 0.0):
                state.high_cell_v = high_v

    def _close(
        self, last: Reading, end: float, *, stopped: bool, soc_step: float = 0.0
    ) -> SamplerState:
        sums, self.state = self.state, SamplerState()
        has_voltage = sums.voltage_s > sums.seconds / 2
        has_cells = sums.cells_s > sums.seconds / 2
        soc_end = (
            None if sums.soc_percent is None else (sums.soc_percent + soc_step) / 100
        )
        full_capacity = None
        if last.full_capacity_kwh:
            full_capacity = last.full_capacity_kwh / self.battery.rated_kwh
        elif last.full_capacity_ah and self.battery.voltage_known:
            full_capacity = last.full_capacity_ah / self.battery.rated_ah
        self.emit(
            Sample(
                end,
                sums.seconds / HOUR_S,
                sums.charge_as / self._rated_as,
                # A jump came at any moment between two readings.
                sums.jumps_as2 / 12 / self._rated_as**2,
                sums.voltage_vs / sums.voltage_s if has_voltage else None,
                sums.calm_v,
                sums.low_v,
                sums.low_a / self.battery.rated_ah,
                sums.soc_percent_s / sums.soc_known_s / 100
                if sums.soc_known_s
                else None,
                last.temperature_c,
                last.current_a is None and not has_voltage,
                stopped,
                cell_min_v=sums.cell_min_vs / sums.cells_s if has_cells else None,
                cell_max_v=sums.cell_max_vs / sums.cells_s if has_cells else None,
                low_cell_v=sums.low_cell_v,
                high_cell_v=sums.high_cell_v,
                soc_end=soc_end,
                soc_step=soc_step / 100,
                has_current=last.current_a is not None,
                full_capacity=full_capacity,
                high_v=sums.high_v,
            )
        )
        return self.state
