"""The ageing modes: ranges of SOC for cycling and for holding."""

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
HOLDING_MODES = tuple(
    AgeingMode("holding", low, high)
    for low, high in (
        (95, 100), (0, 20), (20, 40), (60, 80), (80, 100), (30, 70), (0, 100)
    )
)  # fmt: skip


def narrowest(modes: tuple[AgeingMode, ...], low: float, high: float) -> AgeingMode:
    """Return the narrowest mode that contains a range of SOC, given from 0 to 1."""
    low_percent, high_percent = round(100 * low), round(100 * high)
    for mode in modes:
        if mode.low_percent <= low_percent and high_percent <= mode.high_percent:
            break
    return mode
