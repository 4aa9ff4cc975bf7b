"""The loop resistance of a lithium battery."""

from dataclasses import dataclass
from statistics import median

from ...model.baselines import EVENTS, Baselines, kind_of
from ...model.battery import Battery
from ...model.temperature import at_25_c
from ...signal.loops import Loop

# At smaller currents, the gap between the two curves is mostly hysteresis.
_MIN_C_RATE = 0.05
_LATEST = 3


@dataclass(slots=True)
class Loops(Baselines):
    """The latest loop, and its ratio to the first loops at like currents."""

    ohm: float | None = None
    ratio: float | None = None

    def take(self, loop: Loop, battery: Battery) -> bool:
        """Take in a loop. Return whether it gave a ratio."""
        up, down = loop.charge_a / battery.rated_ah, loop.discharge_a / battery.rated_ah
        if min(up, down) < _MIN_C_RATE or loop.ohm <= 0:
            return False
        self.ohm = at_25_c(loop.ohm, battery.chemistry, loop.temperature_c)
        kind = kind_of(kind_of("", up, None), down, loop.temperature_c)
        found = self.compare(kind, loop.time, self.ohm, EVENTS)
        if found is None or not found.firm:
            return False
        self.ratio = median(found.ratios[-_LATEST:])
        return True
