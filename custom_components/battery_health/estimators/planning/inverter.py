"""The inverter's losses, from a sensor of its AC side beside the battery's own."""

from dataclasses import dataclass, field
from math import copysign, exp
from typing import NamedTuple, override

from ...model.planning import InverterLoss
from ...model.reading import Reading
from ...model.units import DAY_S, HOUR_S
from ...signal.detector import Detector

_MEMORY_S = 60 * DAY_S
# Below this current the inverter is taken to stand by.
_IDLE_C_RATE = 0.005
# No inverter has more power, so a higher value is a sensor's code for "unknown".
_MAX_C_RATE = 3.0
# The least that gives a result: rated energies in each direction, and hours idle.
_ENOUGH, _ENOUGH_H = 3.0, 12.0
# An efficiency outside this range shows that the sensor also sees solar power or loads.
_ONE_WAY_RANGE = (0.7, 1.005)


class Flow(NamedTuple):
    """Energies at the two sides of the inverter, in one operating mode."""

    hours: float = 0.0
    dc_kwh: float = 0.0
    ac_kwh: float = 0.0


class InverterSums(NamedTuple):
    """The recent energies by operating mode. The AC side may have either sign."""

    charging: Flow
    discharging: Flow
    idle: Flow

    def loss(self, rated_kwh: float) -> InverterLoss | None:
        """Return the losses, once enough has passed and if the sensors agree.

        The efficiency is (DC in / AC in) · (AC out / DC out). The standby loss is what
        the inverter draws from both sides while the battery is idle.
        """
        charging, discharging, idle = self
        passed_kwh = min(charging.dc_kwh, -discharging.dc_kwh)
        if passed_kwh < _ENOUGH * rated_kwh or not charging.ac_kwh:
            return None
        sign = copysign(1, charging.ac_kwh)
        inward = charging.dc_kwh / charging.ac_kwh * sign
        outward = discharging.ac_kwh / discharging.dc_kwh * sign
        low, high = _ONE_WAY_RANGE
        if not (low < inward < high and low < outward < high):
            return None
        standby_w = None
        if idle.hours >= _ENOUGH_H:
            standby_w = max(0.0, 1000 * (sign * idle.ac_kwh - idle.dc_kwh) / idle.hours)
        return InverterLoss(min(1.0, inward * outward), standby_w)


@dataclass(slots=True)
class InverterMeterState:
    """The sums, and the flows that have held since the last reading."""

    sums: list[Flow] = field(default_factory=lambda: [Flow()] * 3)
    held: tuple[int, float, float] | None = None
    """The index of the mode in the sums, and the DC and AC power in W."""
    seconds: float = 0.0
    """Counted since the sums were last emitted."""


class InverterMeter(Detector[InverterMeterState]):
    """Integrates both powers while both are known, and emits the sums daily."""

    key = "inverter"
    state_type = InverterMeterState

    @override
    def feed(self, reading: Reading, current_a: float, step_s: float) -> None:
        """Count the reading before this one, which has held until now."""
        state = self.state
        if state.held:
            self._count(*state.held, step_s)
            state.held = None
        ac_w = reading.ac_power_w
        if ac_w is None or abs(ac_w) > _MAX_C_RATE * 1000 * self.battery.rated_kwh:
            return
        if (dc_w := reading.power_w) is None:
            dc_w = current_a * (reading.voltage_v or self.battery.nominal_voltage_v)
        idle = abs(current_a) < _IDLE_C_RATE * self.battery.rated_ah
        state.held = (2 if idle else int(current_a < 0), dc_w, ac_w)

    def _count(self, mode: int, dc_w: float, ac_w: float, step_s: float) -> None:
        state, hours = self.state, step_s / HOUR_S
        old = state.sums[mode]
        state.sums[mode] = Flow(
            old.hours + hours,
            old.dc_kwh + dc_w * hours / 1000,
            old.ac_kwh + ac_w * hours / 1000,
        )
        state.seconds += step_s
        if state.seconds >= DAY_S:
            self.emit(InverterSums(*state.sums))
            kept, state.seconds = exp(-state.seconds / _MEMORY_S), 0.0
            state.sums = [Flow(*(kept * each for each in flow)) for flow in state.sums]
