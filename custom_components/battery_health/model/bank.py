"""A battery's modules and cells, and those among them that stand out."""

from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

type Links = dict[str, dict[int, float]]
"""By a module's key and a cell's index: the volts for each C by which a link or a bad
joint moves that cell's reading. The battery's own cells have the empty key."""


class SpotKind(StrEnum):
    """What is wrong at a weak spot, from the most urgent down."""

    SELF_DISCHARGE = "self_discharge"
    HIGH_RESISTANCE = "high_resistance"
    LOW_CAPACITY = "low_capacity"
    LOW_CHARGE = "low_charge"


_WARNINGS = {
    SpotKind.SELF_DISCHARGE: ("cell_imbalance", "self_discharge"),
    SpotKind.HIGH_RESISTANCE: ("resistance_high", "joint"),
    SpotKind.LOW_CAPACITY: ("cell_imbalance", "weak"),
    SpotKind.LOW_CHARGE: ("cell_imbalance", "unbalanced"),
}


@dataclass(frozen=True, kw_only=True, slots=True)
class WeakSpot:
    """A cell or a module that stands out. Both count from 1, and None is unknown."""

    kind: SpotKind
    module: int | None = None
    module_name: str | None = None
    cell: int | None = None
    cost_percent: float | None = None
    """The points of SOH that it costs its module or string, where that is measured."""
    figures: dict[str, float]
    """For the placeholders of its text."""

    @property
    def warning(self) -> tuple[str, str | None]:
        """Return the code and the variant of the warning that it raises."""
        code, variant = _WARNINGS[self.kind]
        only_seen_at_rest = self.kind is SpotKind.LOW_CHARGE and not self.cost_percent
        return code, None if only_seen_at_rest else variant

    @property
    def text_key(self) -> str:
        """Return the translation key of its message, which is its warning's."""
        return "_".join(filter(None, ("warning", *self.warning)))

    @property
    def values(self) -> dict[str, float | str]:
        """Return its kind, place and figures, as its warning keeps them."""
        place = {"module": self.module, "name": self.module_name, "cell": self.cell}
        known = {key: value for key, value in place.items() if value is not None}
        return {"kind": self.kind.value, **known, **self.figures}


@dataclass(frozen=True, kw_only=True, slots=True)
class ModuleHealth:
    """One module. Its SOH is what it would deliver alone, over its own rating."""

    key: str
    """It stays the same when other modules come, go or change places."""
    number: int
    """Its present place in the source's list, from 1."""
    name: str
    serial: str | None = None
    offline: bool = False
    band: tuple[float, float, float] | None = None
    """Its SOH, and the low and the high end of its likely range."""

    @property
    def soh_percent(self) -> float | None:
        """Return its SOH, once that is measured."""
        return self.band[0] if self.band else None


class CellWeek(NamedTuple):
    """How far each cell lay above the median one in a week's discharges."""

    time: float
    """The start of the week."""
    deviation_mv: tuple[int, ...]


class CellGroup(NamedTuple):
    """The cells of one module, or those of a battery that lists no modules.

    Deviations are taken in discharge, where every kind of weak spot reads low.
    """

    module: int | None
    deviation_mv: tuple[int, ...]
    """In the latest discharge, or in the latest reading until there has been one."""
    weeks: tuple[CellWeek, ...]
    """Up to a year of them, oldest first."""


@dataclass(frozen=True, kw_only=True, slots=True)
class Bank:
    """All that is known of a battery's modules and cells."""

    modules: tuple[ModuleHealth, ...] = ()
    weak_spots: tuple[WeakSpot, ...] = ()
    """The most urgent comes first."""
    cells: tuple[CellGroup, ...] = ()
    weak_cell_percent: float = 0.0
    """The points of the battery's SOH that are lost to a cell of low capacity."""
    links: Links | None = None
