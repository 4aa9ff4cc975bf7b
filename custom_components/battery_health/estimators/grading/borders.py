"""Turn a drop into a letter, and health into a digit."""

from collections.abc import Iterable
from statistics import median
from typing import NamedTuple

from ...model.settings import SettingReader
from .settings import FIRST_SPLIT, LOWER_BORDER, SECOND_SPLIT, UPPER_BORDER

MIN_GROUP = 3
"""Of only two that differ, either could be the odd one."""


class RelativeDrop(NamedTuple):
    """A drop as a percentage of its reference, and the borders that apply."""

    percent: float
    lower_percent: float
    upper_percent: float

    @classmethod
    def of(
        cls, ratio: float, setting: SettingReader, slack_percent: float = 0
    ) -> RelativeDrop:
        """Judge a ratio, with the borders moved apart by a slack."""
        return cls(
            percent=100 * ratio,
            lower_percent=setting(LOWER_BORDER) / (1 + slack_percent / 100),
            upper_percent=setting(UPPER_BORDER) + slack_percent,
        )

    @classmethod
    def among(
        cls, value: float, others: Iterable[float], setting: SettingReader
    ) -> RelativeDrop | None:
        """Judge a value by the median of its group, if that is large enough."""
        if len(group := [value, *others]) < MIN_GROUP:
            return None
        return cls.of(value / median(group), setting)

    @property
    def letter(self) -> str:
        """Return a between the borders, b below and c above them.

        JP 7809586 B2, claim 1 and Fig. 6.
        """
        if self.percent > self.upper_percent:
            return "c"
        return "b" if self.percent <= self.lower_percent else "a"

    @property
    def odd(self) -> bool:
        """Return whether the drop differs from its reference, either way."""
        return self.letter != "a"

    def grade(self, soh_percent: float, setting: SettingReader) -> str:
        """Return the letter with a digit for SOH (JP 7809586 B2, claim 9, Fig. 19)."""
        splits = (setting(FIRST_SPLIT), setting(SECOND_SPLIT))
        return f"{self.letter}{1 + sum(soh_percent < split for split in splits)}"
