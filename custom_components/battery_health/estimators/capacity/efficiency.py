"""Round-trip efficiency, at the place where the battery's flow is measured."""

from dataclasses import dataclass, field
from math import exp

from ...model.battery import Battery
from ...model.chemistry import LITHIUM
from ...model.events import Slice

_FULL_SOC = 0.995
# In rated capacities of charge: the memory, and the least that gives a result with an
# SOC and without one.
_MEMORY, _ENOUGH, _ENOUGH_WITHOUT_SOC = 30.0, 3.0, 20.0
# A loop ends at full, or else after so much charge. One from full waits longer.
_MAX_LOOP, _MAX_LOOP_FROM_FULL = 1.5, 3.0
# A higher figure only shows that the sensors cannot see the losses.
_MAX_EFFICIENCY = 0.999


@dataclass(slots=True)
class Efficiency:
    """Sums of energy in, energy out, charge in, charge out and the rise of the SOC.

    All are shares of the rating. They count when a loop closes, so that the result
    does not swing with the time of day.
    """

    open: list[float] = field(default_factory=lambda: [0.0] * 5)
    closed: list[float] = field(default_factory=lambda: [0.0] * 5)
    from_full: bool | None = None
    """How the open loop began. An SOC is reset at full and drifts elsewhere, so a loop
    that needs the SOC counts only if it ends in the same way."""
    has_current: bool = False
    has_soc: bool = False

    def add(self, piece: Slice, battery: Battery) -> None:
        """Take in a slice."""
        loop, rated_kwh, rated_ah = self.open, battery.rated_kwh, battery.rated_ah
        loop[0] += piece.charged_kwh / rated_kwh
        loop[1] += piece.discharged_kwh / rated_kwh
        loop[2] += piece.charged_ah / rated_ah
        loop[3] += piece.discharged_ah / rated_ah
        loop[4] += piece.soc_end - piece.soc_start
        has_soc = piece.last.soc_percent is not None
        full = piece.full or (has_soc and piece.soc_end >= _FULL_SOC)
        longest = _MAX_LOOP_FROM_FULL if self.from_full else _MAX_LOOP
        if loop[2] and (full or loop[2] > longest):
            self.has_current, self.has_soc = piece.last.current_a is not None, has_soc
            if full == self.from_full or self._keeps_charge(battery):
                kept = exp(-loop[2] / _MEMORY)
                sums = zip(self.closed, loop, strict=True)
                self.closed = [kept * old + new for old, new in sums]
            self.open, self.from_full = [0.0] * 5, full

    def includes_inverter(self, battery: Battery) -> bool | None:
        """Return whether the conversion is in it. A power alone may be AC or DC."""
        return battery.ac_side or (False if self.has_current else None)

    def percent(self, battery: Battery) -> float | None:
        """Return the voltage efficiency times the coulombic efficiency.

            η = (Wh out / Ah out) / (Wh in / Ah in) · (Ah out + Ah stored) / Ah in

        Lithium cells return all but some 0.1 % of their charge. So on their DC side the
        second factor is taken as 1, which keeps a sensor's offset out of the result.
        """
        energy_in, energy_out, charge_in, charge_out, stored = self.closed
        enough = _ENOUGH if self.has_soc or self.has_current else _ENOUGH_WITHOUT_SOC
        if min(charge_in, charge_out) < enough or not energy_in:
            return None
        efficiency = energy_out / charge_out / (energy_in / charge_in)
        if not self._keeps_charge(battery):
            efficiency *= (charge_out + stored) / charge_in
        return 100 * efficiency if efficiency < _MAX_EFFICIENCY else None

    def _keeps_charge(self, battery: Battery) -> bool:
        return self.includes_inverter(battery) is False and battery.chemistry in LITHIUM
