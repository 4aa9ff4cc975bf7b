"""Notice a source that still answers but no longer measures."""

from dataclasses import dataclass

from ..model.part import Part
from ..model.reading import Reading
from ..model.units import HOUR_S
from .cleaning import Passed

# Devices refresh their registers at least this often.
_REFRESH_S = 60.0
# No SOC stands still, with voltage and current to the last digit, for this much charge.
_FROZEN_SHARE = 0.05
# Sensors that come through a vendor's cloud change every 15 minutes.
_MAX_UPDATE_S = 1200.0
# Below this rate, such as on float, values may really stand still.
FROZEN_C_RATE = 0.02


@dataclass(slots=True)
class FrozenValueState:
    """What is needed to tell a steady battery from a stalled source."""

    passed: Reading | None = None
    withheld: Reading | None = None
    changed_at: float = 0.0
    soc_moves: bool = False
    """Only an SOC that is known to move can prove a stall by standing still."""
    count: int = 0


class FrozenValueFilter(Part[FrozenValueState]):
    """Turns frozen values into gaps.

    Repeats of a reading under load are withheld until the values change. Only then
    is it known whether the load was steady or the link to the battery was lost.
    """

    key = "stalls"
    state_type = FrozenValueState
    additive = ("count",)

    def feed(self, reading: Reading, step_s: float) -> Passed:
        """Take in a clean reading."""
        state = self.state
        passed, soc = state.passed, reading.soc_percent
        if soc is None or passed is None:
            state.changed_at = reading.time
        elif soc != passed.soc_percent:
            state.soc_moves |= passed.soc_percent is not None
            state.changed_at = reading.time
        elif (
            reading.current_a != passed.current_a
            or reading.power_w != passed.power_w
            or reading.voltage_v != passed.voltage_v
            or not step_s
        ):
            state.changed_at = reading.time
        elif self._suspect(reading):
            state.withheld = reading
            return ()
        released: Passed = ()
        if state.withheld is not None and not (released := self.flush()):
            step_s = 0.0
        state.passed = reading
        return (*released, (reading, step_s)) if released else ((reading, step_s),)

    def flush(self) -> Passed:
        """Pass on what was withheld, unless it was frozen."""
        state = self.state
        withheld, passed, state.withheld = state.withheld, state.passed, None
        if withheld is None or passed is None:
            return ()
        step_s = withheld.time - passed.time
        share = self._c_rate(withheld) * step_s / HOUR_S
        # An hourly mean stands still for its hour, and may equal the next by chance.
        is_mean = withheld.span_s and withheld.polls == 1
        if step_s > (HOUR_S if is_mean else _MAX_UPDATE_S) and share > _FROZEN_SHARE:
            state.count += 1
            return ()
        state.passed = withheld
        return ((withheld, step_s),)

    def _suspect(self, reading: Reading) -> bool:
        return (
            self.state.soc_moves
            and reading.time - self.state.changed_at > _REFRESH_S
            and self._c_rate(reading) >= FROZEN_C_RATE
        )

    def _c_rate(self, reading: Reading) -> float:
        if reading.current_a is not None:
            return abs(reading.current_a) / self.battery.rated_ah
        return abs(reading.power_w or 0.0) / 1000 / self.battery.rated_kwh
