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
    verdict: RelativeDrop | None = None
    """From the latest charge that could be compared."""
    poor_run: int = 0
    """Events in a row outside borders that can be trusted."""
    loss_percent: float = 0.0
    """Of a pack: how far its slope puts it below the others."""

    def judged(self, verdict: RelativeDrop) -> Graded:
        """Take a verdict whose borders can be trusted."""
        run = self.poor_run + 1 if verdict.odd else 0
        return self._replace(verdict=verdict, poor_run=run)


class Slope(NamedTuple):
    """The latest slope, and what the built-in table makes of it."""

    time: float
    v_per_s: float
    soh_percent: float | None = None
    resistance_ratio: float | None = None
    current_a: float = 0.0
    v_per_s_at_25_c: float | None = None
    """If the rest is fit to be looked up."""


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
    """Where the latest rest showed one."""
    tables: dict[WearIndicator, WearTable] = field(default_factory=dict)

    @property
    def fused_percent(self) -> float:
        """Return the battery's SOH, or that of a new one until it is known."""
        return self.health.soh_percent if self.health else 100.0
