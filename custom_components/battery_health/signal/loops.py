"""Pair a discharge with the next charge, at the same depth near half charge."""

from dataclasses import dataclass, field
from typing import NamedTuple, override

from ..model.battery import Battery
from ..model.reading import Reading
from ..model.settings import Options
from ..model.units import DAY_S, HOUR_S
from .detector import Detector, Emit, to_middle_s

# The curves are sampled each time this share of the rated charge has moved.
_SPACING = 0.02
_SOC_PERCENT = (45.0, 55.0)
# Without SOC the middle of a discharge stands for half charge, if it was this deep.
_MIN_DEPTH = 0.3
# No real discharge has more samples than this.
_MAX_SAMPLES = 100
# The current is steady within this share of its mean since the sample before.
_STEADY_SHARE = 0.1
# Over a longer time, or across a longer gap, the charge count drifts too far.
_MAX_LOOP_S = 2 * DAY_S
_MAX_GAP_S = HOUR_S
# If the source itself averages over longer, a varying load can look steady.
_MAX_MEAN_S = 330.0


class Loop(NamedTuple):
    """The voltage gap between charging and discharging, over the gap in current."""

    time: float
    ohm: float
    charge_a: float
    discharge_a: float
    temperature_c: float | None


class LoopSample(NamedTuple):
    """A point on a charge or discharge curve."""

    time: float
    charge_as: float
    current_a: float
    voltage_v: float
    soc_percent: float | None
    temperature_c: float | None
    steady: bool


@dataclass(slots=True)
class LoopsState:
    """The discharge so far, or the point of it that the charge has yet to pass."""

    current_a: float = 0.0
    moved_as: float = 0.0
    """Since the last sample, in ampere seconds."""
    last: LoopSample | None = None
    discharge: list[LoopSample] = field(default_factory=list)
    target: LoopSample | None = None


class LoopDetector(Detector[LoopsState]):
    """Emits a Loop when a steady charge passes a steady discharge's half-way point."""

    key = "loops"
    state_type = LoopsState

    def __init__(self, battery: Battery, options: Options, emit: Emit) -> None:
        """Scale the spacing to the battery."""
        super().__init__(battery, options, emit)
        self._rated_as = battery.rated_ah * HOUR_S
        self._spacing_as = _SPACING * self._rated_as

    @override
    def feed(self, reading: Reading, current_a: float, step_s: float) -> None:
        state = self.state
        state.moved_as += state.current_a * step_s
        if not step_s:
            self._bridge(reading, current_a)
        elif abs(state.moved_as) >= self._spacing_as:
            self._sample(reading, current_a)
        state.current_a = current_a

    def _bridge(self, reading: Reading, current_a: float) -> None:
        """Forget the curves at a gap, unless it is a short one within a rest."""
        state = self.state
        busy_a = max(abs(current_a), abs(state.current_a))
        if state.last and (
            busy_a * HOUR_S > self._spacing_as
            or reading.time - state.last.time > _MAX_GAP_S
        ):
            state.last, state.discharge, state.target = None, [], None

    def _sample(self, reading: Reading, current_a: float) -> None:
        state = self.state
        last, moved_as, state.moved_as = state.last, state.moved_as, 0.0
        if reading.voltage_v is None or reading.span_s > reading.polls * _MAX_MEAN_S:
            state.last, state.discharge, state.target = None, [], None
            return
        half_s = to_middle_s(reading)
        time, state.moved_as = reading.time + half_s, -current_a * half_s
        moved_as += current_a * half_s
        mean_a = moved_as / (time - last.time) if last else 0.0
        state.last = sample = LoopSample(
            time=time,
            charge_as=moved_as + (last.charge_as if last else 0.0),
            current_a=current_a,
            voltage_v=reading.voltage_v,
            soc_percent=reading.soc_percent,
            temperature_c=reading.temperature_c,
            steady=abs(current_a - mean_a) <= _STEADY_SHARE * abs(mean_a),
        )
        if moved_as < 0:
            state.discharge.append(sample)
            del state.discharge[:-_MAX_SAMPLES]
            return
        if state.discharge:
            state.target = self._half_way(state.discharge) or state.target
            state.discharge = []
        if last and (target := state.target) and sample.charge_as >= target.charge_as:
            state.target = None
            self._pair(target, _between(last, sample, target.charge_as))

    def _half_way(self, curve: list[LoopSample]) -> LoopSample | None:
        low, high = _SOC_PERCENT
        if curve[-1].soc_percent is not None:
            near = [
                s for s in curve if s.steady and low <= (s.soc_percent or 0) <= high
            ]
            return near[len(near) // 2] if near else None
        # The discharge began one spacing before its first sample, and ended about
        # half a spacing after its last.
        top_as = curve[0].charge_as + self._spacing_as
        bottom_as = curve[-1].charge_as - self._spacing_as / 2
        if top_as - bottom_as < _MIN_DEPTH * self._rated_as or len(curve) < 3:
            return None
        middle_as = (top_as + bottom_as) / 2
        index = next(i for i, s in enumerate(curve) if s.charge_as <= middle_as)
        return _between(curve[max(0, index - 1)], curve[max(1, index)], middle_as)

    def _pair(self, down: LoopSample, up: LoopSample) -> None:
        if down.steady and up.steady and up.time - down.time <= _MAX_LOOP_S:
            both = [t for t in (down.temperature_c, up.temperature_c) if t is not None]
            self.emit(
                Loop(
                    time=up.time,
                    ohm=(up.voltage_v - down.voltage_v)
                    / (up.current_a - down.current_a),
                    charge_a=up.current_a,
                    discharge_a=-down.current_a,
                    temperature_c=sum(both) / len(both) if both else None,
                )
            )


def _between(one: LoopSample, other: LoopSample, charge_as: float) -> LoopSample:
    share = (charge_as - one.charge_as) / (other.charge_as - one.charge_as)
    alike = abs(one.current_a - other.current_a) <= _STEADY_SHARE * abs(other.current_a)
    return other._replace(
        charge_as=charge_as,
        current_a=one.current_a + share * (other.current_a - one.current_a),
        voltage_v=one.voltage_v + share * (other.voltage_v - one.voltage_v),
        steady=other.steady and alike,
    )
