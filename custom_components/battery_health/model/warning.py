"""A warning that was raised."""

from dataclasses import dataclass, field
from enum import StrEnum


class Status(StrEnum):
    """The battery's health in one word."""

    LEARNING = "learning"
    GOOD = "good"
    WATCH = "watch"
    REPLACE = "replace"


@dataclass(frozen=True, kw_only=True, slots=True)
class Alert:
    """One warning, from when it was raised until it cleared."""

    code: str
    raised_at: float
    cleared_at: float | None = None
    variant: str | None = None
    values: dict[str, float | str] = field(default_factory=dict)

    @property
    def text_key(self) -> str:
        """Return the translation key of its message."""
        return "_".join(filter(None, ("warning", self.code, self.variant)))
