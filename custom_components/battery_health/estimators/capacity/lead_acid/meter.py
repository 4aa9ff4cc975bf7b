"""Capacity of a lead-acid bank: counted to the cut-off, or against its own past."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from math import exp, hypot, log

from ....model.battery import Battery
from ....model.health import Basis
from ....model.observation import Channel, Observation
from ....model.units import DAY_S
from ....signal.sampling import Sample
from .. import biases
from ..soc import Assumed, BySoc
from .past import BankHistory, Spot

# The tail current on float, and in absorption: Rolls advises 2 % and allows 5 %.
_FLOAT_TAIL_C_RATE = 0.02
_ABSORPTION_TAIL_C_RATE = 0.04
# Weak sun can mimic a tail, but not for long.
_FULL_H = 0.4
# Charge efficiency: of the bulk, and above the voltage at which gassing sets in.
_BULK_EFFICIENCY = 0.97
_GASSING_EFFICIENCY = 0.85
_GASSING_V = 2.35
# The count drifts too far in a longer time without a full charge.
_COUNT_H = 96.0
# The voltage needs this much discharge to lose the surface charge of the last charge.
_SETTLED = 0.05
# The bottom is a mean over about this much discharge.
_SMOOTHING = 0.015
# So much charge ends a discharge.
_RECHARGE = 0.02
# A heavier load says more about the cables than the capacity.
_HEAVIEST_C_RATE = 0.25
# Capacity rises by 0.9 % for each kelvin (Trojan's user's guide).
_PER_K = 0.009
# Makers rate at either end of this range.
_RATED_C = (20.0, 25.0)
_ASSUMED_C = 20.0
# Inverters stop up to this high, with about 1 % left for each 10 mV above empty.
_CUT_OFF_V = 1.83
_LEFT_PER_V = 1.0
# Under a dip that empties nothing, the mean voltage stays above this.
_NEARLY_EMPTY_V = 1.9
# The errors of a count, as shares. Charge losses make it drift with each hour.
_COUNT_SIGMA = 0.02
_COUNT_BIAS_SIGMA = 0.03
_DRIFT_PER_H = 0.001
# A monitor's SOC is so rough that it counts only after this long without a voltage.
_PATIENCE_S = 30 * DAY_S
_SOC_SIGMA = 0.045


@dataclass(slots=True)
class LeadAcidMeter:
    """Counts from full, and notes the voltage at the bottom of each discharge."""

    past: BankHistory = field(default_factory=BankHistory)
    depth: float | None = None
    since_full_h: float = 0.0
    tapered_h: float = 0.0
    run: float = 0.0
    """The discharge since the last charge."""
    recent: Spot | None = None
    bottom: Spot | None = None
    empty_v: float | None = None
    """The lowest voltage at the cut-off."""
    by_soc: BySoc = field(default_factory=BySoc)
    voltage_at: float = 0.0

    def add(self, sample: Sample, battery: Battery) -> Iterator[Observation]:
        """Take in a sample. One that ends a discharge may give an observation."""
        if sample.voltage_v:
            self.voltage_at = sample.end
        yield from self._by_soc(sample.end, self.by_soc.add(sample, sample.charge))
        if found := self._by_voltage(sample, battery, battery.cells):
            yield found

    def interrupt(self, time: float, battery: Battery) -> Iterator[Observation]:
        """Measure what there is, because a gap breaks the count."""
        yield from self._by_soc(time, self.by_soc.interrupt())
        if found := self._interrupt(time, battery):
            yield found

    def _by_soc(self, time: float, assumed: Assumed | None) -> Iterator[Observation]:
        """Yield what the battery monitor assumes, if there is no voltage."""
        if assumed and time - self.voltage_at >= _PATIENCE_S:
            yield Observation(
                time,
                Channel.SOC,
                assumed.capacity,
                hypot(assumed.sigma / assumed.capacity, _SOC_SIGMA),
                biases.of_bell(_SOC_SIGMA),
                Basis.SOC,
                if_blind=biases.of_bell(_SOC_SIGMA),
            )

    def _by_voltage(
        self, sample: Sample, battery: Battery, cells: int
    ) -> Observation | None:
        if not sample.voltage_v:
            return self._interrupt(sample.end, battery)
        cell_v, charge = sample.voltage_v / cells, sample.charge
        tail_c_rate = (
            _ABSORPTION_TAIL_C_RATE if cell_v > _GASSING_V else _FLOAT_TAIL_C_RATE
        )
        tapered = cell_v >= battery.cell.full_v and abs(sample.c_rate) <= tail_c_rate
        self.tapered_h = self.tapered_h + sample.hours if tapered else 0.0
        self.since_full_h += sample.hours
        if (full := self.tapered_h >= _FULL_H) or self.since_full_h > _COUNT_H:
            result = self._interrupt(sample.end, battery)
            self.since_full_h, self.depth = 0.0, 0.0 if full else None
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
            if low_v <= (self.empty_v or _CUT_OFF_V) and cell_v < _NEARLY_EMPTY_V:
                self.empty_v = low_v
        if self.empty_v and (sample.stopped or charge >= 0):
            return self._interrupt(sample.end, battery)
        if self.bottom and self.depth < self.bottom.depth - _RECHARGE:
            return self._finish(sample.end)
        return None

    def _interrupt(self, time: float, battery: Battery) -> Observation | None:
        """Measure what there is, and wait for the next full charge."""
        result = self._count(time, battery) or self._finish(time)
        self.depth = self.recent = self.bottom = self.empty_v = None
        self.run = 0.0
        return result

    def _discharge(self, sample: Sample, cell_v: float, depth: float) -> None:
        taken = -sample.charge
        self.depth = depth + taken
        self.run += taken
        if -sample.c_rate > _HEAVIEST_C_RATE:
            return
        warmth_c = _ASSUMED_C if sample.temperature_c is None else sample.temperature_c
        spot = Spot(depth + taken / 2, -sample.c_rate, warmth_c, cell_v)
        if self.recent:
            kept = exp(-taken / _SMOOTHING)
            spot = Spot(
                *[b + kept * (a - b) for a, b in zip(self.recent, spot, strict=True)]
            )
        self.recent = spot
        if self.run >= _SETTLED and (not self.bottom or spot.depth > self.bottom.depth):
            self.bottom = spot

    def _finish(self, time: float) -> Observation | None:
        bottom, self.bottom, self.run = self.bottom, None, 0.0
        return bottom and self.past.compare(time, bottom)

    def _count(self, time: float, battery: Battery) -> Observation | None:
        """Return the charge from full to empty, at the rated current and warmth."""
        if not (self.empty_v and self.depth and self.bottom):
            return None
        cell, end = battery.cell, self.bottom
        rate = max(end.load_c_rate * cell.rated_hours, 0.1) ** (cell.peukert - 1)
        rated_c = min(max(end.temperature_c, _RATED_C[0]), _RATED_C[1])
        warmth = exp(_PER_K * (rated_c - end.temperature_c))
        left = _LEFT_PER_V * max(0.0, self.empty_v - cell.empty_v)
        capacity = self.depth / (1 - left) * rate * warmth
        # Both corrections are typical values, good to about half.
        systematic_sigma = hypot(
            _COUNT_BIAS_SIGMA, log(rate) / 2, log(warmth) / 2, left / 2
        )
        random_sigma = hypot(
            _COUNT_SIGMA, _DRIFT_PER_H * self.since_full_h / self.depth
        )
        bias = biases.of_bell(systematic_sigma)
        return Observation(time, Channel.CUT_OFF, capacity, random_sigma, bias)
