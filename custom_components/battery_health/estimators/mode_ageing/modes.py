"""The ageing modes: ranges of SOC for cycling and for holding."""

from functools import lru_cache
from typing import NamedTuple


class AgeingMode(NamedTuple):
    """A row of the table of modes."""

    activity: str
    low_percent: int
    high_percent: int

    @property
    def key(self) -> str:
        """Return the state of the sensor."""
        return f"{self.activity}_{self.low_percent}_{self.high_percent}"


# Narrowest first. The last of each contains every range.
CYCLING_MODES = tuple(
    AgeingMode("cycling", low, high)
    for low, high in (
        (70, 100), (30, 70), (10, 50), (40, 100), (10, 90), (10, 100), (0, 100)
    )
)  # fmt: skip
HOLDING_SOCS = {
    AgeingMode("holding", 95, 100): 1.0,
    AgeingMode("holding", 0, 20): 0.1,
    AgeingMode("holding", 20, 40): 0.3,
    AgeingMode("holding", 60, 80): 0.7,
    AgeingMode("holding", 80, 100): 0.9,
    AgeingMode("holding", 30, 70): 0.5,
}
"""The SOC of the storage test whose coefficients each mode has (claim 2)."""
HOLDING_MODES = (*HOLDING_SOCS, AgeingMode("holding", 0, 100))


@lru_cache(4)  # A period asks for the same one, once for each cause.
def narrowest(modes: tuple[AgeingMode, ...], low: float, high: float) -> AgeingMode:
    """Return the narrowest mode that contains a range of SOC, given from 0 to 1.

    JP 7710052 B2, claim 4.
    """
    low_percent, high_percent = round(100 * low), round(100 * high)
    for mode in modes:
        if mode.low_percent <= low_percent and high_percent <= mode.high_percent:
            break
    return mode
