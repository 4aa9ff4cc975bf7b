"""Capacity of a lead-acid bank: counted to the cut-off, or against its own past."""

from dataclasses import dataclass, field
from math import exp, hypot, log

from ...model.battery import Battery
from ...model.health import Basis, Evidence
from ...signal.sampling import Sample
from .lead_past import Past, Spot

# Rolls allows a tail of 2 %; weak sun can mimic it, but not for long.
_TAIL_C = 0.02
_FULL_H = 0.5
# Charge efficiency: of the bulk, and above the voltage at which gassing sets in.
_BULK_EFFICIENCY = 0.97
_GASSING_EFFICIENCY = 0.85
_GASSING_V = 2.35
# The count drifts too far in a longer time without a full charge.
_COUNT_H = 96.0
# The voltage needs this much discharge to lose the surface charge of the last charge.
_SETTLED = 0.05
_SMOOTHING = 0.015
_RECHARGE = 0.02
_HEAVIEST_C = 0.25
# Capacity rises by 0.9 % for each kelvin (Trojan's user's guide).
_PER_K = 0.009
_RATED_C = 25.0
_ASSUMED_C = 20.0
_EMPTY_MARGIN = 1.02
# Under a dip that empties nothing, the mean voltage stays above this.
_NEARLY_EMPTY_V = 1.9
_COUNT_SIGMA = 0.02
_COUNT_FLOOR_SIGMA = 0.03


@dataclass(slots=True)
class Lead:
    """Counts from full, and notes the voltage at the bottom of each discharge."""

    past: Past = field(default_factory=Past)
    depth: float | None = None
    since_full_h: float = 0.0
    tapered_h: float = 0.0
    run: float = 0.0
    """The discharge since the last charge."""
    recent: Spot | None = None
    bottom: Spot | None = None
    empty: bool = False

    @property
    def was_full(self) -> bool:
        """Return whether the count is tied to a full charge."""
        return self.depth is not None

    def add(self, sample: Sample, battery: Battery, cells: int) -> Evidence | None:
        """Take in a sample. Return a measurement if it ends a discharge."""
        if not sample.voltage_v:
            return self.interrupt(sample.end, battery)
        cell_v, charge = sample.voltage_v / cells, sample.charge
        if cell_v >= battery.cell.full_v and abs(sample.current_c) <= _TAIL_C:
            self.tapered_h += sample.hours
        elif charge < 0:
            self.tapered_h = 0.0
        self.since_full_h += sample.hours
        if self.tapered_h >= _FULL_H or self.since_full_h > _COUNT_H:
            result = self.interrupt(sample.end, battery)
            self.since_full_h = 0.0
            if cell_v >= battery.cell.full_v and self.tapered_h >= _FULL_H:
                self.depth = 0.0
            return result
        if self.depth is None:
            return None
        if charge > 0:
            stored = _GASSING_EFFICIENCY if cell_v > _GASSING_V else _BULK_EFFICIENCY
            self.depth = max(0.0, self.depth - stored * charge)
            # A little charge lifts the voltage for long.
            self.run = max(0.0, self.run - _SETTLED / _RECHARGE * charge)
        elif charge < 0:
            self._discharge(sample, cell_v, self.depth)
            low_v = (sample.low_v or sample.voltage_v) / cells
            self.empty |= (
                low_v <= _EMPTY_MARGIN * battery.cell.empty_v
                and cell_v < _NEARLY_EMPTY_V
            )
        if self.empty and (sample.stopped or charge >= 0):
            return self.interrupt(sample.end, battery)
        if self.bottom and self.depth < self.bottom.depth - _RECHARGE:
            return self._finish(sample.end)
        return None

    def interrupt(self, time: float, battery: Battery) -> Evidence | None:
        """Measure what there is, and wait for the next full charge."""
        result = self._count(time, battery) if self.empty else self._finish(time)
        self.depth = self.recent = self.bottom = None
        self.run = 0.0
        self.empty = False
        return result

    def _discharge(self, sample: Sample, cell_v: float, depth: float) -> None:
        taken = -sample.charge
        self.depth = depth + taken
        self.run += taken
        if -sample.current_c > _HEAVIEST_C:
            return
        warmth_c = _ASSUMED_C if sample.temperature_c is None else sample.temperature_c
        spot = Spot(depth + taken / 2, -sample.current_c, warmth_c, cell_v)
        if self.recent:
            kept = exp(-taken / _SMOOTHING)
            spot = Spot(
                *[b + kept * (a - b) for a, b in zip(self.recent, spot, strict=True)]
            )
        self.recent = spot
        if self.run >= _SETTLED and (not self.bottom or spot.depth > self.bottom.depth):
            self.bottom = spot

    def _finish(self, time: float) -> Evidence | None:
        bottom, self.bottom, self.run = self.bottom, None, 0.0
        return bottom and self.past.compare(time, bottom)

    def _count(self, time: float, battery: Battery) -> Evidence | None:
        """Return the charge from full to empty, at the rated current and 25 °C."""
        if not (self.depth and self.bottom):
            return None
        cell, end = battery.cell, self.bottom
        rate = max(end.load_c * cell.rated_hours, 0.1) ** (cell.peukert - 1)
        warmth = exp(_PER_K * (_RATED_C - end.temperature_c))
        soh = 100 * self.depth * rate * warmth
        # Both corrections are typical values, good to about half.
        lasting = hypot(_COUNT_FLOOR_SIGMA, log(rate) / 2, log(warmth) / 2)
        scatter = hypot(_COUNT_SIGMA, 0.001 * self.since_full_h / self.depth)
        seen = Evidence(
            time, soh, soh * scatter, soh * lasting, Basis.MEASURED, "count"
        )
        self.past.calibrate(seen.soh_percent, seen.total_sigma)
        return seen
