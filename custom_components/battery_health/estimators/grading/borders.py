"""Turn a drop into a letter, and health into a digit."""

from collections.abc import Iterable, Mapping
from statistics import median
from typing import Any, NamedTuple

from ...model.baselines import BASELINE_EVENTS, DRIFT
from ...model.settings import Setting

# With two, there is no telling which of them is off.
LEAST_GROUP = 3
SETTINGS = (
    # These parted worn from sound cells among 36 A123-type LFP cells.
    Setting("lower_border_percent", 85, 30, 99, "%"),
    Setting("upper_border_percent", 125, 101, 300, "%"),
    Setting("first_split_percent", 90, 50, 100, "%"),
    Setting("second_split_percent", 80, 40, 100, "%"),
    Setting("events_in_a_row", 3, 1, 10),
    BASELINE_EVENTS,
    DRIFT,
    # The knee lies 2 to 3 s into the rest.
    Setting("slowest_poll_s", 3, 1, 10, "s"),
    Setting("use_siblings", True),
)


class Verdict(NamedTuple):
    """A drop as a percentage of its reference, and the borders that apply."""

    percent: float
    lower_percent: float
    upper_percent: float

    @classmethod
    def of(cls, ratio: float, config: Mapping[str, Any], slack: float = 0) -> Verdict:
        """Judge a ratio, with the borders moved apart by `slack` percent."""
        return cls(
            100 * ratio,
            config["lower_border_percent"] / (1 + slack / 100),
            config["upper_border_percent"] + slack,
        )

    @classmethod
    def among(
        cls, value: float, others: Iterable[float], config: Mapping[str, Any]
    ) -> Verdict | None:
        """Judge a value by the median of its group, if that is large enough."""
        group = [value, *others]
        return (
            cls.of(value / median(group), config) if len(group) >= LEAST_GROUP else None
        )

    @property
    def letter(self) -> str:
        """Return a for sound, b for wearing, or c for badly worn."""
        if self.percent > self.upper_percent:
            return "c"
        return "b" if self.percent <= self.lower_percent else "a"

    def grade(self, soh_percent: float, config: Mapping[str, Any]) -> str:
        """Return the letter with a digit for the state of health."""
        splits = (config["first_split_percent"], config["second_split_percent"])
        return f"{self.letter}{1 + sum(soh_percent < split for split in splits)}"
