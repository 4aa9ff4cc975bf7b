"""What an estimator tells the estimate of capacity.

Capacities are shares of the rating. Errors are of their natural logarithm, so 0.01 is
one percent of the capacity.
"""

from dataclasses import dataclass
from enum import StrEnum

import numpy as np
from numpy.typing import NDArray

from .health import Basis, Method

type Array = NDArray[np.float64]

ERROR_STEP = 0.005
ERRORS: Array = ERROR_STEP * np.arange(-160, 161)
"""The values of ln(true capacity / reading) at which a bias's likelihood is given."""


class Channel(StrEnum):
    """A way to read the capacity. All readings of one channel share its bias."""

    CUT_OFF = "cut_off"
    """Charge counted between full and the cut-off voltage."""
    STOP = "stop"
    """The same, down to where the BMS reset its SOC to zero."""
    KNEE = "knee"
    """The same, down to where it reset its SOC to a few percent."""
    START = "start"
    """The same, up from a charge's first voltage."""
    CURVE = "curve"
    """The voltage curve against those of real cells."""
    OWN_PAST = "own_past"
    """The voltage curve against the battery's own earlier one."""
    SOC = "soc"
    """The charge that the BMS's SOC spans."""
    BMS = "bms"
    """The full capacity that the BMS states."""
    TEST = "test"
    OPENING = "opening"
    """An SOH carried over from saved state whose readings are not in the journal."""

    @property
    def from_bms(self) -> bool:
        """Return whether it repeats the BMS, which may be blind to wear."""
        return self in (Channel.SOC, Channel.BMS)

    @property
    def is_count(self) -> bool:
        """Return whether it counts charge from one end to the other."""
        return self in (Channel.CUT_OFF, Channel.STOP, Channel.KNEE, Channel.START)

    @property
    def method(self) -> Method:
        """Return how owners are told of it."""
        if self is Channel.OPENING:
            return Method.OTHER
        return Method.COUNT if self.is_count else Method(self.value)


@dataclass(frozen=True, slots=True)
class Observation:
    """One reading of a channel:  ln(reading) = ln(capacity) - bias + noise."""

    time: float
    channel: Channel
    capacity: float
    sigma: float
    """Of the noise, which averages out over many readings."""
    bias_likelihood: Array | None
    """For each of ERRORS. None where only a change can be read."""
    basis: Basis = Basis.MEASURED
    restarts_channel: bool = False
    """Its bias has nothing to do with that of the channel's earlier readings."""
    if_blind: Array | None = None
    """The likelihood of the rating over the reading, for a BMS blind to wear."""
    gain_sigma: float = 0.0
    """The error of the sensors, which all channels that count with them share."""


@dataclass(frozen=True, slots=True)
class LowerBound:
    """Charge that went out or in at a stretch: the battery holds at least that."""

    time: float
    capacity: float


def bell(error: Array | float, sigma: Array | float) -> Array:
    """Return a Gaussian's height, with 1 at its peak."""
    height: Array = np.exp(-np.square(error / sigma) / 2)
    return height


def quantiles(mass: Array, values: Array) -> list[float]:
    """Return the 5, 50 and 95 % points of a distribution."""
    below = (np.cumsum(mass) - mass / 2) / mass.sum()
    points: list[float] = np.interp((0.05, 0.5, 0.95), below, values).tolist()
    return points
