"""The events that every estimator can ask for. Detectors declare further ones."""

from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from .reading import Reading
from .units import HOUR_S


class Mode(StrEnum):
    """The operating mode."""

    CHARGING = "charging"
    DISCHARGING = "discharging"
    HOLDING = "holding"


class Slice(NamedTuple):
    """A short stretch in one operating mode, at nearly one temperature.

    Slices cover all the time that was observed. A period is a run of slices.
    """

    start: float
    end: float
    mode: Mode
    ends_period: bool
    """The period ends with this slice. A Gap also ends one, even if this was False."""
    charged_ah: float
    discharged_ah: float
    charged_kwh: float
    discharged_kwh: float
    soc_start: float
    """From 0 to 1: the source's SOC if it has one, else our charge count."""
    soc_end: float
    full: bool
    """The battery was fully charged at some moment."""
    first: Reading
    """Its temperatures stand for the whole slice, within 1 K."""
    last: Reading
    """The last reading whose current is counted in this slice."""

    @property
    def hours(self) -> float:
        """Return the length, which is above zero."""
        return (self.end - self.start) / HOUR_S

    @property
    def current_a(self) -> float:
        """Return the mean current."""
        return (self.charged_ah - self.discharged_ah) / self.hours


@dataclass(frozen=True, slots=True)
class Start:
    """The first reading ever."""

    time: float


@dataclass(frozen=True, slots=True)
class Gap:
    """A time without usable readings."""

    start: float
    end: float
    charged_ah: float = 0.0
    """What the device's own counters show for the time, where they are sound."""
    discharged_ah: float = 0.0


@dataclass(frozen=True, slots=True)
class Day:
    """The first reading of a new day in UTC."""

    time: float


@dataclass(frozen=True, slots=True)
class CellsCounted:
    """An earlier fold counted a number of cells in series unlike the nameplate's."""

    cells: int
