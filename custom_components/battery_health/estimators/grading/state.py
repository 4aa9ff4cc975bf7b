"""What grading remembers."""

from dataclasses import dataclass, field
from typing import NamedTuple

from ...model.baselines import Baselines
from ...model.grades import Drop
from ...model.health import Health
from .borders import Verdict


class Graded(NamedTuple):
    """The latest stepped-down charge of the battery, or of one pack."""

    time: float
    drop_v: float
    verdict: Verdict | None = None
    """From the latest charge that could be compared."""
    poor_run: int = 0
    """Events in a row outside borders that can be trusted."""
    loss_percent: float = 0.0
    """Of a pack: how far its slope puts it below the others."""

    def judged(self, verdict: Verdict) -> Graded:
        """Take a verdict whose borders can be trusted."""
        run = 0 if verdict.letter == "a" else self.poor_run + 1
        return self._replace(verdict=verdict, poor_run=run)


class Slope(NamedTuple):
    """The latest slope, and what its table makes of it."""

    time: float
    v_per_s: float
    soh_percent: float | None = None
    resistance_ratio: float | None = None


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

    @property
    def fused_percent(self) -> float:
        """Return the battery's SOH, or that of a new one until it is known."""
        return self.health.soh_percent if self.health else 100.0
