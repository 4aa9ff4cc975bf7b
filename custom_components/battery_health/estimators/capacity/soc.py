"""The capacity that the BMS assumes: charge over the change of its SOC."""

from dataclasses import dataclass, field
from math import hypot, sqrt
from typing import NamedTuple

from ...signal.sampling import Sample

# Near both ends a BMS holds or resets its SOC.
_SOC_RANGE = (0.08, 0.95)
# A run ends if SOC and count differ by more than this plus the charge counted.
_JUMP = 0.035
_TURN = 0.03
# In a shorter run, rounding and small corrections of the SOC weigh too much.
_MIN_RUN = 0.2
# Each direction needs runs of this much for one measurement.
_ENOUGH = 0.4
# The errors of a run's SOC and charge, which are alike.
_RUN_SIGMA = 0.02


class Assumed(NamedTuple):
    """What the SOC's 0 to 100 % spans, as a share of the rating."""

    capacity: float
    sigma: float


class _Place(NamedTuple):
    soc: float
    charge: float


@dataclass(slots=True)
class Runs:
    """Sums for total least squares (Plett 2011, J. Power Sources 196, 2319)."""

    soc: float = 0.0
    soc_soc: float = 0.0
    soc_charge: float = 0.0
    charge_charge: float = 0.0

    def add(self, soc: float, charge: float) -> None:
        """Take in the change of SOC and the charge of one run."""
        self.soc += abs(soc)
        self.soc_soc += soc * soc
        self.soc_charge += soc * charge
        self.charge_charge += charge * charge

    def capacity(self) -> float:
        """Return the slope of charge over SOC."""
        excess = self.charge_charge - self.soc_soc
        return (excess + hypot(excess, 2 * self.soc_charge)) / (2 * self.soc_charge)


@dataclass(slots=True)
class BySoc:
    """Cuts the samples into runs of rising or falling SOC."""

    charge: float = 0.0
    variance: float = 0.0
    start: _Place | None = None
    furthest: _Place | None = None
    last: _Place | None = None
    rising: Runs = field(default_factory=Runs)
    falling: Runs = field(default_factory=Runs)

    def add(self, sample: Sample, charge: float) -> Assumed | None:
        """Take in a sample with its true charge. Return a result once there is one."""
        soc = sample.soc
        if soc is None:  # Some sources give the SOC less often than the flow.
            soc = self.last.soc if self.last else _SOC_RANGE[0]
        if not _SOC_RANGE[0] <= soc <= _SOC_RANGE[1]:
            return self.interrupt()
        here, result = _Place(soc, self.charge + charge / 2), None
        self.charge += charge
        self.variance += sample.charge_variance
        if sample.soc is None:
            return None
        if last := self.last:
            counted = here.charge - last.charge
            if abs(soc - last.soc - counted) > _JUMP + abs(counted):
                result = self.interrupt()
        self.last = here
        start, furthest = self.start, self.furthest
        if start is None or furthest is None or soc == start.soc == furthest.soc:
            self.start = self.furthest = here
        elif (soc - furthest.soc) * (furthest.soc - start.soc or soc - start.soc) > 0:
            self.furthest = here
        elif abs(soc - furthest.soc) > min(_TURN, abs(furthest.soc - start.soc)):
            result = self.interrupt()
            self.start, self.furthest, self.last = furthest, here, here
        return result

    def interrupt(self) -> Assumed | None:
        """End the open run."""
        start, end = self.start, self.furthest
        self.start = self.furthest = self.last = None
        if start is None or end is None:
            return None
        soc, charge = end.soc - start.soc, end.charge - start.charge
        if abs(soc) < _MIN_RUN or charge / soc < _MIN_RUN:
            return None
        (self.rising if soc > 0 else self.falling).add(soc, charge)
        both = (self.rising, self.falling)
        if min(runs.soc for runs in both) < _ENOUGH:
            return None
        # The mean of both directions is free of the losses.
        up, down = (runs.capacity() for runs in both)
        sigma = hypot(
            _RUN_SIGMA * sqrt(2 / sum(runs.soc_soc for runs in both)),
            sqrt(self.variance) / sum(runs.soc for runs in both),
        )
        result = Assumed((up + down) / 2, sigma)
        self.rising, self.falling, self.variance = Runs(), Runs(), 0.0
        return result
