"""How much a battery has been used, also before its first reading."""

from dataclasses import dataclass

from .battery import Battery
from .units import DAY_S

# Use follows the seasons, so its pace says little before this much of a year.
_MIN_PACE_S = 90 * DAY_S


@dataclass(frozen=True, kw_only=True, slots=True)
class Use:
    """What was counted between the first and the last reading."""

    since: float
    until: float
    seen_cycles: float
    cycles: float
    """Full cycles, with the known ones from before the first reading."""
    discharged_kwh: float
    charged_kwh: float

    @property
    def pace_known(self) -> bool:
        """Return whether the readings span enough to stand for other times."""
        return self.until - self.since >= _MIN_PACE_S

    @property
    def pace_s(self) -> float:
        """Return the time to divide counts by. A short one is padded, to err low."""
        return max(self.until - self.since, _MIN_PACE_S)

    def earlier_cycles(self, battery: Battery) -> float:
        """Return the cycles before the first reading: as stated, or at today's pace."""
        if battery.known_cycles is not None:
            return self.cycles - self.seen_cycles
        return self.seen_cycles * self._unseen_s(battery) / self.pace_s

    def lifetime_cycles(self, battery: Battery) -> float | None:
        """Return all cycles, unless a long past would rest on a few weeks."""
        guessed = battery.known_cycles is None and not self.pace_known
        if guessed and self._unseen_s(battery) > _MIN_PACE_S:
            return None
        return self.seen_cycles + self.earlier_cycles(battery)

    def _unseen_s(self, battery: Battery) -> float:
        installed = battery.installed
        return 0.0 if installed is None else max(0.0, self.since - installed)
