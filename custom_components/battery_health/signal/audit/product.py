"""Power is voltage times current."""

from dataclasses import dataclass
from typing import override

from ...model.battery import Battery
from ...model.reading import Signal
from .evidence import Check, decade_factor
from .stretch import Stretch, follows_flow

# Below this, an inverter's own use and a sensor's offset are a large share.
_MIN_C_RATE = 0.04
# They may differ by this share of the larger, which is more than conversion loses.
_TOLERANCE = 0.35
# Both are in ratings. A faulty sensor may be right in one direction, so the two must
# agree for more than a full charge before a verdict is lifted.
_DIFFERENCE_TO_CONVICT, _CHARGE_TO_ACQUIT = 0.06, 1.1
_TYPICAL_SOH = 0.9


@dataclass(slots=True)
class ProductCheck(Check):
    """Blames whichever of current and power is further from the SOC's move."""

    by_current: float = 0.0
    """The energy of the stretches in which they clashed, in ratings."""
    by_power: float = 0.0
    by_soc: float = 0.0

    @override
    def look(self, stretch: Stretch, battery: Battery) -> None:
        if Signal.VOLTAGE in stretch.left_out:
            self.weigh(-1)
            return
        rated_wh = 1000 * battery.rated_kwh
        current = stretch.by_current_wh / rated_wh
        power = stretch.by_power_wh / rated_wh
        larger = max(abs(current), abs(power))
        # Sensors that are not sampled together differ where the flow turns.
        if larger <= max(
            _MIN_C_RATE * stretch.hours, (stretch.charged + stretch.discharged) / 2
        ):
            return
        if abs(current - power) <= _TOLERANCE * larger:
            self.weigh(-larger / _CHARGE_TO_ACQUIT if self.verdict else -1)
            return
        if not self.doubt:
            self.by_current = self.by_power = self.by_soc = 0.0
        if follows_flow(stretch.first_soc) and follows_flow(stretch.soc):
            way = 1 if (current or power) > 0 else -1  # So that a cycle adds up.
            self.by_current += way * current
            self.by_power += way * power
            self.by_soc += way * _TYPICAL_SOH * stretch.move_percent / 100
        # A single leg may be a short load that one of the two has missed.
        weight = abs(current - power) / _DIFFERENCE_TO_CONVICT
        if self.weigh(min(weight, 1 / 2) if stretch.ratio else weight, stretch.start):
            self._blame()

    def _blame(self) -> None:
        wrong, right, signal = self.by_power, self.by_current, Signal.POWER
        if self.by_soc and _apart(wrong, self.by_soc) < _apart(right, self.by_soc):
            wrong, right, signal = right, wrong, Signal.CURRENT
        # The first stretch may be partly sound, so the factor can show only later.
        if not (self.verdict and self.verdict.factor and self.verdict.signal is signal):
            factor = decade_factor(wrong / right) if self.by_soc and right else None
            self.convict("flow_at_odds", signal, (signal,), factor)


def _apart(one: float, other: float) -> float:
    """Return a relative difference, by which a half is as far off as a double."""
    return abs(one - other) / (abs(one) + abs(other) or 1.0)
