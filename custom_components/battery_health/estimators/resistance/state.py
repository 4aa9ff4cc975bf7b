"""What the resistance check remembers."""

from dataclasses import dataclass, field

from ...model.health import Health
from ...model.offsets import Condition, Offset
from ...model.units import DAY_S
from .dips import Dips
from .loop import Loops
from .open_circuit import OpenCircuit
from .season import Season
from .steps import Steps
from .usage import UsageConditions, UsageHistory

# Long rests and like loops can be a season apart.
_FRESH_DAYS = 180
# Losing a module takes this many points of SOH within these days; wear does not.
_MODULE_POINTS = 10.0
_SOH_DAYS = 45


@dataclass(slots=True)
class DeterminationRun:
    """Determinations in a row over the threshold, at most one a day."""

    day: int | None = None
    over: int = 0

    def opens(self, time: float) -> bool:
        """Note a measurement. Return whether it is the first of its day."""
        day, before = int(time // DAY_S), self.day
        self.day = day
        return day != before

    def determine(self, share: float | None) -> None:
        """Count a determination, by the share of the threshold that it reached."""
        self.over = self.over + 1 if (share or 0) > 1 else 0

    def fresh(self, time: float) -> bool:
        """Return whether the last measurement still tells of the present."""
        return self.day is not None and time / DAY_S - self.day < _FRESH_DAYS


@dataclass(slots=True)
class ResistanceState:
    """The baselines and counts over the battery's life, and the latest measurements."""

    baselines_mohm: dict[str, float] = field(default_factory=dict)
    """By class of poll interval."""
    ocv_baseline_v: float | None = None
    offsets: dict[Condition, Offset] = field(default_factory=dict)
    past: UsageHistory = field(default_factory=UsageHistory)
    cells: int | None = None
    """The cells in series that voltages were divided by."""
    season: Season = field(default_factory=Season)
    """In force while there is no temperature."""
    residual: Season = field(default_factory=Season)
    """In force while there is one: the effect that remains after correcting for it."""
    degraded: bool = False
    """The step resistance has raised the warning, and has not yet cleared it."""
    baseline_c: float | None = None
    """The temperature at which the latest baseline was taken."""
    usage: UsageConditions = field(default_factory=UsageConditions)
    steps: Steps = field(default_factory=Steps)
    dips: Dips = field(default_factory=Dips)
    open_circuit: OpenCircuit = field(default_factory=OpenCircuit)
    loops: Loops = field(default_factory=Loops)
    run: DeterminationRun = field(default_factory=DeterminationRun)
    ocv_run: DeterminationRun = field(default_factory=DeterminationRun)
    loop_run: DeterminationRun = field(default_factory=DeterminationRun)
    soh: list[tuple[int, float]] = field(default_factory=list)
    """The measured SOH of the last weeks, by day."""
    module_percent: float = 0.0
    """The points of SOH lost suddenly, around when the resistance became high."""

    def follow(self, health: Health) -> None:
        """Note a sudden loss of capacity, which points to a lost module."""
        day = int(health.time // DAY_S)
        self.soh = [row for row in self.soh if day - _SOH_DAYS < row[0] < day]
        self.soh.append((day, health.soh_percent))
        lost = max(soh_percent for _, soh_percent in self.soh) - health.soh_percent
        if lost >= _MODULE_POINTS:
            self.module_percent = max(self.module_percent, lost)
        elif not self.run.over:
            self.module_percent = 0.0
