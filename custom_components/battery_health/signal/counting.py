"""Count charge and energy, follow the operating mode, and cut time into slices."""

from dataclasses import dataclass, field
from typing import Any, override

from ..model.battery import Battery
from ..model.events import Gap, Mode, Slice
from ..model.part import Part
from ..model.reading import Reading
from ..model.settings import Options, Setting
from ..model.units import HOUR_S
from .detector import Emit
from .meters import Meter

# A slice ends with the first record after this long. Each costs every estimator a call.
_SLICE_S = 900.0
# Below this rate, where a battery spends most of its time, slices are twice as long.
_CALM_C_RATE = 0.05
_CALM_SLICE_S = 2 * _SLICE_S
# Ageing rates change by about 7 % for each kelvin.
_SLICE_K = 1.0
# Above the usual offset of a current sensor, below a night's standby load.
_THRESHOLD = Setting[float]("threshold_percent", 0.5, 0, 10, "%", expert=True)
_QUIET_READINGS = Setting[int]("quiet_readings", 3, 1, 100, expert=True)
_CHARGING, _DISCHARGING = Mode.CHARGING, Mode.DISCHARGING  # Quicker to look up.


@dataclass(slots=True)
class CoulombCounterState:
    """Totals, and the slice that is still open."""

    rated_ah: float | None = None
    first_time: float | None = None
    last_time: float | None = None
    charged_ah: float = 0.0
    discharged_ah: float = 0.0
    charged_kwh: float = 0.0
    discharged_kwh: float = 0.0
    soc: float = 1.0
    """From 0 to 1, at the start of the open slice."""
    mode: Mode | None = None
    quiet: int = 0
    """Readings in a row below the threshold, within a charge or discharge."""
    last: Reading | None = None
    current_a: float = 0.0
    power_w: float = 0.0
    first: Reading | None = None
    moved: list[float] = field(default_factory=lambda: [0.0] * 4)
    """In the open slice: Ah in, Ah out, kWh in and kWh out."""
    full: bool = False
    charge_meter: Meter = field(default_factory=Meter)
    discharge_meter: Meter = field(default_factory=Meter)


class CoulombCounter(Part[CoulombCounterState]):
    """Integrates each reading's flow until the next, and never across a gap."""

    key = "counting"
    state_type = CoulombCounterState
    additive = ("charged_ah", "discharged_ah", "charged_kwh", "discharged_kwh")
    lifetime = (
        "rated_ah",
        "first_time",
        "last_time",
        "soc",
        "charge_meter",
        "discharge_meter",
        *additive,
    )
    settings = (_THRESHOLD, _QUIET_READINGS)

    def __init__(self, battery: Battery, options: Options, emit: Emit) -> None:
        """Send slices and gaps to `emit`."""
        super().__init__(battery, options)
        self.state.rated_ah = battery.rated_ah
        self._emit = emit
        self._threshold_a = battery.rated_ah * self.setting(_THRESHOLD) / 100
        self._quiet_readings = self.setting(_QUIET_READINGS)
        self._calm_a = battery.rated_ah * _CALM_C_RATE
        self._tail_a = battery.rated_ah * battery.cell.tail_c_rate
        self._full_v = battery.cells * battery.cell.full_v
        self._true_ah = self._true_kwh = 1.0
        """What undoes the scaling of records from before a change of modules."""

    def resize(self, scale: float, voltage_scale: float) -> None:
        """Keep the totals true while readings come scaled up to another rating."""
        self._true_ah, self._true_kwh = voltage_scale / scale, 1 / scale
        self.state.charge_meter, self.state.discharge_meter = Meter(), Meter()

    @override
    def carry_over(self, data: dict[str, Any], scale: float) -> None:
        """Keep the totals and the device's counters, but no open slice."""
        first_time = self.state.first_time
        self.restore(
            {name: data[name] for name in data.keys() & {"version", *self.lifetime}}
        )
        state = self.state
        state.rated_ah = self.battery.rated_ah
        state.first_time = min(
            filter(None, (first_time, state.first_time)), default=0.0
        )

    def feed(self, reading: Reading, step_s: float) -> float:
        """Count up to this record, and return its current."""
        state = self.state
        time, current_a, power_w, voltage_v, _, temperature_c = reading[:6]
        if current_a is None:
            current_a = (power_w or 0.0) / (voltage_v or self.battery.nominal_voltage_v)
        if power_w is None:
            power_w = current_a * (voltage_v or self.battery.nominal_voltage_v)

        if abs(current_a) > self._threshold_a:
            mode, state.quiet = _CHARGING if current_a > 0 else _DISCHARGING, 0
        else:
            mode = self._quiet_mode(reading.polls, step_s)
        if step_s and (first := state.first) is not None and state.last is not None:
            age_s = time - first.time
            self._count(state.last, step_s)
            if reading.discharged_kwh is not None or reading.charged_kwh is not None:
                self._follow_meters(reading, step_s)
            if (
                mode is not state.mode
                or (
                    age_s >= _SLICE_S
                    and (age_s >= _CALM_SLICE_S or abs(current_a) > self._calm_a)
                )
                or first.time == state.first_time  # Give a new battery a quick start.
                or (
                    temperature_c != first.temperature_c
                    and _apart(temperature_c, first.temperature_c)
                )
            ):
                self._close(time, reading, ends_period=mode is not state.mode)
                self._open(reading)
        else:
            self._resume(reading)

        if voltage_v and voltage_v >= self._full_v and abs(current_a) <= self._tail_a:
            state.full = True
        state.mode = mode
        state.last = reading
        state.last_time = time
        state.current_a = current_a
        state.power_w = power_w
        return current_a

    def flush(self) -> None:
        """Close the open slice, because the input has ended or paused."""
        state = self.state
        if (last := state.last) is None:
            return
        if last.span_s:
            self._count(last, last.span_s)
            last = last._replace(time=last.time + last.span_s, span_s=0.0)
        self._close(last.time, last, ends_period=True)
        self._open(last)
        state.last, state.last_time = last, last.time

    def _quiet_mode(self, polls: int, step_s: float) -> Mode:
        state = self.state
        state.quiet += polls
        # A few quiet readings leave the mode as it is, unless they span a whole slice.
        lull = state.quiet < self._quiet_readings and 0 < step_s < _SLICE_S
        return state.mode if lull and state.mode else Mode.HOLDING

    def _count(self, last: Reading, step_s: float) -> None:
        """Add the last record's flow to the open slice and to the totals."""
        state, hours = self.state, step_s / HOUR_S
        ah, kwh = state.current_a * hours, abs(state.power_w) * hours / 1000
        if ah > 0:
            self._charge(ah, kwh)
        else:
            self._discharge(-ah, kwh)
        if last.counterflow_a or last.counterflow_w:
            volts = last.voltage_v or self.battery.nominal_voltage_v
            by_current = last.current_a is not None
            back_a = last.counterflow_a if by_current else last.counterflow_w / volts
            ah, kwh = back_a * hours, back_a * volts * hours / 1000
            self._charge(ah, kwh)
            self._discharge(ah, kwh)

    def _charge(self, ah: float, kwh: float) -> None:
        state = self.state
        state.moved[0] += ah
        state.moved[2] += kwh
        state.charged_ah += self._true_ah * ah
        state.charged_kwh += self._true_kwh * kwh

    def _discharge(self, ah: float, kwh: float) -> None:
        state = self.state
        state.moved[1] += ah
        state.moved[3] += kwh
        state.discharged_ah += self._true_ah * ah
        state.discharged_kwh += self._true_kwh * kwh

    def _resume(self, reading: Reading) -> None:
        state = self.state
        self.flush()
        if state.last_time is None:
            state.first_time = reading.time
            self._follow_meters(reading, 0.0)
        elif reading.time > state.last_time:
            self._bridge(state.last_time, reading)
        self._open(reading)

    def _follow_meters(self, reading: Reading, step_s: float) -> None:
        state = self.state
        kwh = abs(state.power_w) * step_s / HOUR_S / 1000
        charging = state.current_a > 0
        if reading.charged_kwh is not None:
            state.charge_meter.follow(reading.charged_kwh, kwh * charging)
        if reading.discharged_kwh is not None:
            state.discharge_meter.follow(reading.discharged_kwh, kwh * (not charging))

    def _bridge(self, start: float, reading: Reading) -> None:
        """Report a gap, with what the device's counters show for it."""
        state, battery = self.state, self.battery
        gap = (reading.time - start, battery.rated_kwh)
        kwh_in = state.charge_meter.bridge(reading.charged_kwh, *gap)
        kwh_out = state.discharge_meter.bridge(reading.discharged_kwh, *gap)
        ah_per_kwh = battery.rated_ah / battery.rated_kwh
        self._charge(kwh_in * ah_per_kwh, kwh_in)
        self._discharge(kwh_out * ah_per_kwh, kwh_out)
        self._emit(Gap(start, reading.time, kwh_in * ah_per_kwh, kwh_out * ah_per_kwh))

    def _open(self, reading: Reading) -> None:
        state = self.state
        state.first = reading
        state.full = False
        state.moved = [0.0] * 4
        if reading.soc_percent is not None:
            state.soc = reading.soc_percent / 100

    def _close(self, end: float, following: Reading, *, ends_period: bool) -> None:
        state = self.state
        first, last, mode = state.first, state.last, state.mode
        if first is None or last is None or mode is None or end <= first.time:
            return
        charged_ah, discharged_ah, charged_kwh, discharged_kwh = state.moved
        soc_start = state.soc
        if following.soc_percent is not None:
            state.soc = following.soc_percent / 100
        elif state.full and mode is not Mode.DISCHARGING:
            state.soc = 1.0
        else:
            net = (charged_ah - discharged_ah) / self.battery.rated_ah
            state.soc = min(1.0, max(0.0, soc_start + net))
        self._emit(
            Slice(
                first.time,
                end,
                mode,
                ends_period,
                charged_ah,
                discharged_ah,
                charged_kwh,
                discharged_kwh,
                soc_start,
                state.soc,
                state.full,
                first,
                last,
            )
        )


def _apart(one_c: float | None, other_c: float | None) -> bool:
    """Return whether two temperatures are too far apart to share a slice."""
    return (
        one_c is not None and other_c is not None and abs(one_c - other_c) >= _SLICE_K
    )
