"""Count how far below full the pack is, and cut its life into trips.

Charges are in rated capacities, currents in C.
"""

from dataclasses import dataclass, field
from math import copysign, exp
from typing import NamedTuple

import numpy as np

from ....model.observation import Array
from ....signal.sampling import Sample
from .drift import Drift
from .ends import Empty, EmptyKind

# The slow polarisation of lithium cells takes 5 to 30 minutes.
_POLARISATION_H = 1 / 3
# The voltage crosses to the other branch of its hysteresis within this much charge.
_HYSTERESIS_CHARGE = 0.04
REST_C_RATE = 0.005
# Some days of use. Further from full, the count has drifted too far.
_MAX_POINTS = 300
_MIN_POINTS = 4
# In a shallower loop the pack has not left full.
_MIN_DEPTH = 0.05
# A discharge this deep and fast on average is a test. It is handed out at once, without
# waiting for the next full.
_TEST_DEPTH = 0.5
_TEST_C_RATE = 0.08
# A loop that misses by more has a false full at one end, or charge that went unseen.
_MAX_MISS_SIGMAS = 4.0
# Its count is then doubted by this share of the miss.
_MISS_SHARE = 0.05
_ASSUMED_C = 20.0


class Tally(NamedTuple):
    """Running sums since the last gap."""

    charge: float = 0.0
    variance: float = 0.0
    active_h: float = 0.0
    idle_h: float = 0.0
    """Hours in which the sensor showed next to nothing."""
    throughput: float = 0.0


class TripPoint(NamedTuple):
    """One sample, with all that moves its voltage off the rested one."""

    tally: Tally
    """At its end."""
    charge: float
    cell_v: float
    """Zero if unknown, like the next two."""
    cell_min_v: float
    cell_max_v: float
    current_c_rate: float
    polarisation_c_rate: float
    branch: float
    """From -1 after discharge to 1 after charge."""
    temperature_c: float
    empty: Empty | None


class Trip(NamedTuple):
    """Samples whose depth below full is known."""

    points: list[TripPoint]
    depth: Array
    """At the end of each."""
    sigma: Array
    ends_full: bool
    """If not, it was counted on from its start alone."""


@dataclass(slots=True)
class DepthCounter:
    """Counts on from a true full and back from the next, and closes the loop."""

    tally: Tally = field(default_factory=Tally)
    polarisation_c_rate: float = 0.0
    branch: float = 0.0
    points: list[TripPoint] = field(default_factory=list)
    start: Tally | None = None
    """At the last full."""
    end: Tally | None = None
    """The pack has come back to full, and may still be taking charge."""
    counted_on: bool = False
    """The open trip grew too long, and its first days were already returned."""
    drift: Drift = field(default_factory=Drift)

    @property
    def adrift(self) -> bool:
        """Return whether the last true full is too long ago to count from."""
        return self.start is None or self.counted_on

    def add(
        self,
        sample: Sample,
        cells: int,
        *,
        below_full: float | None,
        empty: Empty | None,
    ) -> Trip | None:
        """Take in a sample. Return a trip if one ends.

        `below_full` is given at the top of a charge: what more the cells could take.
        """
        trip, full = None, below_full is not None
        if self.end and not (full and sample.charge > 0):
            trip = self._close()
        if sample.soc_step > 0:
            self._retract_stop()
        before = self.tally
        self._record(sample, cells, empty)
        if below_full is not None:
            top = self.tally if sample.charge > 0 else before
            self.end = top._replace(charge=top.charge + below_full)
            if sample.c_rate < REST_C_RATE:
                trip = self._close() or trip
        elif self._ends_test(sample):
            trip = self._hand_out() or trip
        elif len(self.points) > _MAX_POINTS:
            if self.start and not self.counted_on:
                trip, self.counted_on = self._hand_out() or trip, True
            del self.points[:-_MAX_POINTS]
        return trip

    def interrupt(self) -> Trip | None:
        """Return what there is, because a gap breaks the count."""
        trip = self._close() if self.end else self._hand_out()
        self.tally, self.start = Tally(), None
        return trip

    def _record(self, sample: Sample, cells: int, empty: Empty | None) -> None:
        charge, c_rate, hours = sample.charge, sample.c_rate, sample.hours
        resting = abs(c_rate) < REST_C_RATE
        polarisation, self.polarisation_c_rate = _approach(
            self.polarisation_c_rate, c_rate, hours / _POLARISATION_H
        )
        moved = 0.0 if resting else abs(charge) / _HYSTERESIS_CHARGE
        branch, self.branch = _approach(self.branch, copysign(1, charge), moved)
        old = self.tally
        self.tally = Tally(
            old.charge + charge,
            old.variance + sample.charge_variance,
            old.active_h + hours * (not resting),
            old.idle_h + hours * resting,
            old.throughput + abs(charge),
        )
        last = self.points[-1] if self.points else None
        if (
            resting
            and last
            and abs(last.current_c_rate) < REST_C_RATE
            and not last.empty
        ):
            self.points.pop()  # A rest keeps only its last point.
        known_c = sample.temperature_c
        point = TripPoint(
            self.tally,
            charge,
            (sample.voltage_v or 0.0) / cells,
            sample.cell_min_v or 0.0,
            sample.cell_max_v or 0.0,
            c_rate,
            polarisation,
            branch,
            _ASSUMED_C if known_c is None else known_c,
            empty,
        )
        self.points.append(point)

    def _retract_stop(self) -> None:
        """Forget a fall of the SOC that is undone with no charge: it was a dropout."""
        for index in reversed(range(len(self.points))):
            point = self.points[index]
            if self.tally.charge - point.tally.charge > _MIN_DEPTH:
                return
            if point.empty and point.empty.kind in (EmptyKind.STOP, EmptyKind.KNEE):
                self.points[index] = point._replace(empty=None)

    def _ends_test(self, sample: Sample) -> bool:
        """Return whether a steady, deep discharge from full has just ended."""
        turned = sample.stopped or sample.charge >= 0
        if self.start is None or not (turned and sample.voltage_v):
            return False
        depth = self.start.charge - self.tally.charge
        moved = self.tally.throughput - self.start.throughput
        hours = self.tally.active_h - self.start.active_h
        steady = moved < depth + _MIN_DEPTH and depth >= _TEST_C_RATE * hours
        return steady and depth >= _TEST_DEPTH and len(self.points) >= _MIN_POINTS

    def _close(self) -> Trip | None:
        end = self.end
        trip = self._hand_out()
        if self.start and end and trip:
            self.drift.learn(np.subtract(end, self.start))
        self.start, self.end, self.counted_on = end, None, False
        return trip

    def _hand_out(self) -> Trip | None:
        """Return the points so far, counted from whichever ends are known.

        The two counts are independent, so their inverse-variance mean closes the loop.
        Where they are too far apart for that, the deeper one holds: a false full, or
        charge that went unseen, can only shorten a count.
        """
        points, self.points = self.points, []
        if len(points) < _MIN_POINTS or not (self.start or self.end):
            return None
        tallies = np.array([point.tally for point in points])
        counts = []
        if self.start:
            charge, variance = self.drift.correct(tallies - self.start)
            counts.append((-charge, variance))
        if self.end:
            counts.append(self.drift.correct(self.end - tallies))
        depth, variance = counts[0]
        if len(counts) > 1:
            back, back_variance = counts[1]
            miss, miss_variance = back - depth, variance + back_variance
            if abs(miss[0]) > _MAX_MISS_SIGMAS * miss_variance[0] ** 0.5:
                depth, variance = counts[int(miss[0] > 0)]
                variance = variance + (_MISS_SHARE * miss[0]) ** 2
            else:
                gain = variance / miss_variance
                depth, variance = depth + gain * miss, (1 - gain) * variance
        return (
            Trip(points, depth, np.sqrt(variance), ends_full=self.end is not None)
            if depth.max() > _MIN_DEPTH
            else None
        )


def _approach(start: float, target: float, constants: float) -> tuple[float, float]:
    """Return the mean and the end of an exponential approach."""
    left = exp(-constants)
    mean_left = (1 - left) / constants if constants > 1e-6 else 1.0
    return target + (start - target) * mean_left, target + (start - target) * left
