"""State of health, and evidence on it."""

from dataclasses import dataclass
from enum import StrEnum
from math import hypot

Z90 = 1.645
"""Half the width of a 90 % band, in standard deviations."""


class Basis(StrEnum):
    """What an SOH rests on."""

    MEASURED = "measured"
    SOC = "soc"
    MODELLED = "modelled"


@dataclass(frozen=True, slots=True)
class Health:
    """The SOH with its 90 % band. Estimators can ask for it as an event."""

    time: float
    soh_percent: float
    low_percent: float
    high_percent: float
    basis: Basis


@dataclass(frozen=True, slots=True)
class Evidence:
    """One measurement of SOH, with its standard deviations in points."""

    time: float
    soh_percent: float
    sigma: float
    """The part that averages out over many measurements."""
    floor_sigma: float
    """The part that does not, such as sensor gain."""
    basis: Basis
    """MODELLED marks an indicator: only its latest value counts, by its weight."""
    method: str = "other"
    """How it was measured; the text is `method_<method>`."""

    @property
    def total_sigma(self) -> float:
        """Return the standard deviation of this measurement alone."""
        return hypot(self.sigma, self.floor_sigma)

    @property
    def half_width(self) -> float:
        """Return half the width of its 90 % band."""
        return Z90 * self.total_sigma
