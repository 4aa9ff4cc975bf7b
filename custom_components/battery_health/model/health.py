"""State of health, and evidence on it."""

from dataclasses import dataclass
from enum import StrEnum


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
