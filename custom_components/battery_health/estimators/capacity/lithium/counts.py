"""What counted charge says of the capacity. Charges are shares of the rating."""

from dataclasses import dataclass
from math import hypot, sqrt
from typing import NamedTuple

from ....model.observation import Channel
from .depth import Trip
from .ends import EmptyKind


class _Errors(NamedTuple):
    """Standard deviations of a count to one sign of empty, as shares of it."""

    repeat: float
    left: float
    """Of the charge that is taken to be left."""
    early: float
    """Of how much too soon the BMS may stop."""


_ERRORS = {
    EmptyKind.CUT_OFF: _Errors(repeat=0.007, left=0.005, early=0.0),
    EmptyKind.STOP: _Errors(repeat=0.015, left=0.012, early=0.04),
    EmptyKind.START: _Errors(repeat=0.007, left=0.012, early=0.0),
    EmptyKind.KNEE: _Errors(repeat=0.018, left=0.018, early=0.04),
}
# Cells with a long tail, and cold ones, stop several times as early under load.
_EARLY_PER_LOAD = 4.0
# A cold cell gives up to 1 % less for each kelvin, and gets it back in spring.
_COLD_C = 15.0
_COLD_SIGMA_PER_K = 0.002
# A fast discharge meets the cut-off early.
_SIGMA_PER_C_RATE = 0.01
_MAX_SIGMA = 0.05
# The largest of many counts is also the one with the largest error.
_BOUND_MARGIN = 0.015
# So much charge the other way ends a swing.
_TURN = 0.03


class Count(NamedTuple):
    """The charge between full and empty. Deviations are shares of it."""

    channel: Channel
    capacity: float
    random_sigma: float
    systematic_sigma: float
    early_sigma: float
    """How much sooner than is allowed for the load may have ended it."""
    shown_soc: float | None
    """What the BMS showed as the pack ran empty."""


def count_in(trip: Trip) -> Count | None:
    """Return the best count of a trip in which the pack was empty."""
    counts = []
    for point, depth, sigma in zip(trip.points, trip.depth, trip.sigma, strict=True):
        if (empty := point.empty) and sigma < _MAX_SIGMA * depth:
            errors = _ERRORS[empty.kind]
            cold = _COLD_SIGMA_PER_K * max(0.0, _COLD_C - point.temperature_c)
            counts.append(
                Count(
                    Channel(empty.kind.value),
                    float(depth) / (1 - empty.left),
                    hypot(errors.repeat, sigma / depth, empty.left_by_load),
                    hypot(errors.left, cold, _SIGMA_PER_C_RATE * point.current_c_rate),
                    hypot(_EARLY_PER_LOAD * empty.left_by_load, errors.early),
                    empty.shown_soc,
                )
            )
    # A pack that gave more at another time was not empty at this one.
    best = max(
        counts,
        key=lambda c: c.capacity * (1 - c.early_sigma - c.random_sigma),
        default=None,
    )
    if best is None or best.capacity < bound_in(trip) - 2 * best.random_sigma:
        return None
    shown = [count.shown_soc for count in counts if count.shown_soc is not None]
    return best._replace(shown_soc=max(shown, default=None))


def bound_in(trip: Trip) -> float:
    """Return what a trip surely took out."""
    return float((trip.depth * (1 - _BOUND_MARGIN) - 2 * trip.sigma).max())


@dataclass(slots=True)
class Swing:
    """One charge or discharge, which bounds the capacity wherever it began."""

    charge: float = 0.0
    """Up to its furthest point."""
    back: float = 0.0
    variance: float = 0.0

    def add(self, charge: float, variance: float) -> float:
        """Take in a sample. If that ends the swing, return what it surely moved."""
        self.back += charge
        self.variance += variance
        if self.back * self.charge >= 0:
            self.charge, self.back = self.charge + self.back, 0.0
        return self.end() if abs(self.back) > _TURN else 0.0

    def end(self) -> float:
        """Return what the swing has surely moved, and begin the next."""
        moved = abs(self.charge) * (1 - _BOUND_MARGIN) - 2 * sqrt(self.variance)
        self.charge, self.back, self.variance = self.back, 0.0, 0.0
        return moved
