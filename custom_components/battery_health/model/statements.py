"""What the owner says of a battery's past. Each can be corrected or withdrawn."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from .battery import Battery
from .offsets import ThresholdOffsets
from .units import DAY_S
from .wear_table import WearTableLoaded


@dataclass(frozen=True, slots=True)
class CapacityTest:
    """The result of a real capacity test, in the unit that it was measured in."""

    time: float
    capacity_kwh: float | None = None
    capacity_ah: float | None = None

    def soh_percent(self, battery: Battery) -> float:
        """Return the result over a battery's rating."""
        if self.capacity_kwh is not None:
            return 100 * self.capacity_kwh / battery.rated_kwh
        return 100 * (self.capacity_ah or 0.0) / battery.rated_ah


@dataclass(frozen=True, slots=True)
class ModulesChanged:
    """Modules were added or removed. The nameplate has the rating of today."""

    time: float
    before_kwh: float
    """The rating up to this time."""
    in_series: bool = False
    """The voltage changed with the rating, and not the current."""
    setup: dict[str, Any] = field(default_factory=dict)
    """What this changed in the config entry, as it was before. The fold ignores it."""


@dataclass(frozen=True, slots=True)
class Replaced:
    """A new battery took the place of the old one."""

    time: float
    setup: dict[str, Any]
    """The old battery's nameplate and options, as its config entry held them."""


@dataclass(frozen=True, slots=True)
class SourceChanged:
    """The live source was set up anew, so the audit starts afresh."""

    time: float
    since: float = 0.0
    factors: dict[str, float] = field(default_factory=dict)
    """By field, the factor that corrects live records from `since` up to `time`."""


@dataclass(frozen=True, slots=True)
class TableLoaded:
    """An installer's threshold offsets or wear table."""

    time: float
    table: ThresholdOffsets | WearTableLoaded


@dataclass(frozen=True, slots=True)
class Opening:
    """What was known at a time for which the journal has no records."""

    time: float
    rated_ah: float
    rated_kwh: float
    """The rating that the shares in `parts` refer to."""
    spans: list[tuple[float, float]]
    """The times that it has counted."""
    parts: dict[str, Any]
    """Saved state, by the key of its part."""


type Statement = (
    CapacityTest | ModulesChanged | Replaced | SourceChanged | TableLoaded | Opening
)


def life_start(battery: Battery, statements: Iterable[Statement]) -> float:
    """Return the time before which records are those of another battery.

    An installation date has no hour and no zone, so a replacement or a set-up on
    about that day is the better guide.
    """
    installed = battery.installed or 0.0
    if times := [each.time for each in statements if isinstance(each, Replaced)]:
        return installed if installed > max(times) + DAY_S else max(times)
    set_up = battery.known_at or installed
    return set_up if installed - DAY_S < set_up < installed else installed
