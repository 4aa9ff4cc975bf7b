"""State of health, and the measurements that it rests on."""

from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

Z90 = 1.645
"""Half the width of a 90 % band, in standard deviations."""


class Basis(StrEnum):
    """What an SOH rests on."""

    MEASURED = "measured"
    SOC = "soc"
    MODELLED = "modelled"


class Method(StrEnum):
    """How a measurement was made. The text is `method_<method>`."""

    COUNT = "count"
    CURVE = "curve"
    OWN_PAST = "own_past"
    SOC = "soc"
    BMS = "bms"
    TEST = "test"
    OTHER = "other"


@dataclass(frozen=True, slots=True)
class Health:
    """The SOH with its 90 % band. Estimators can ask for it as an event."""

    time: float
    soh_percent: float
    low_percent: float
    high_percent: float
    basis: Basis
    independent: bool = True
    """Its level was measured within the last year, and not taken on trust."""


class Measurement(NamedTuple):
    """An observation that has informed the estimate, as owners are shown it."""

    time: float
    soh_percent: float
    half_width: float
    method: Method

    def scaled(self, factor: float) -> Measurement:
        """Return it with its SOH and its half-width multiplied."""
        return self._replace(
            soh_percent=factor * self.soh_percent, half_width=factor * self.half_width
        )
