"""What grading remembers."""

from dataclasses import dataclass, field
from typing import NamedTuple

from ...model.baselines import Baselines
from ...model.grades import Drop
from ...model.health import Health
from ...model.wear_table import WearIndicator, WearTable
from ...signal.rest_curve import LastStage
from .borders import RelativeDrop


class Graded(NamedTuple):
    """The latest stepped-down charge of the battery, or of one pack or cell."""

    time: float
    drop_v: float
    relative: RelativeDrop | None = None
    """The drop against its reference, at the latest charge that could be compared."""
    poor_run: int = 0
    """Grades of B or C in a row, against a complete baseline or the other packs."""
    loss_percent: float = 0.0
    """For a pack: the points of SOH by which its slope puts it below the others."""

    def judged(self, relative: RelativeDrop) -> Graded:
        """Return it with a comparison that counts towards a warning."""
        run = self.poor_run + 1 if relative.odd else 0
        return self._replace(relative=relative, poor_run=run)


class Slope(NamedTuple):
    """The latest slope, and what the built-in table makes of it."""

    time: float
    v_per_s: float
    soh_percent: float | None = None
    resistance_ratio: float | None = None
    current_a: float = 0.0
    v_per_s_at_25_c: float | None = None
    """None if the rest is too unclear to be looked up in a table."""


@dataclass(slots=True)
class GradingState(Baselines):
    """The baselines of the battery's drop, and the latest events."""

    slopes: Baselines = field(default_factory=Baselines)
    slope_start_percent: float | None = None
    """The SOH when the first baseline of a slope was complete."""
    pack_baselines: dict[str, Baselines] = field(default_factory=dict)
    health: Health | None = None
    whole: Graded | None = None
    drop: Drop | None = None
    siblings: tuple[Drop, ...] = ()
    packs: dict[str, Graded] = field(default_factory=dict)
    slope: Slope | None = None
    skipped: str | None = None
    """Why the latest rest after a charge was of no use."""
    cells: list[Graded] = field(default_factory=list)
    last_stage: LastStage | None = None
    knee_s: float | None = None
    """The time of the knee in the latest rest, if it showed one."""
    tables: dict[WearIndicator, WearTable] = field(default_factory=dict)

    @property
    def fused_percent(self) -> float:
        """Return the battery's SOH, or that of a new one until it is known."""
        return self.health.soh_percent if self.health else 100.0
