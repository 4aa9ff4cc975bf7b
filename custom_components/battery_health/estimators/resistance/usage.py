"""How the battery has been used, and which usage conditions follow from that."""

from dataclasses import dataclass, field

from ...model.battery import Battery
from ...model.events import Mode, Slice
from ...model.offsets import Condition
from ...model.settings import SettingReader
from ...model.units import DAY_S, YEAR_S
from .settings import (
    AGE,
    HEAVY_DAYS,
    STOP_DIP_COUNT,
    SURGE_C_RATE,
    THROUGHPUT,
    UNUSED_DAYS,
    WARM,
    WORN_DIP_COUNT,
)

_HEAVY_WINDOW_DAYS = 50
# Having stood unused counts for this long after the battery is back in use.
_UNUSED_AFTERMATH_S = 14 * DAY_S
_MAX_TEMPERATURE_AGE_S = DAY_S


@dataclass(slots=True)
class UsageHistory:
    """The counts over the battery's life."""

    since: float | None = None
    cycles: float = 0.0
    worn_dips: int = 0
    stop_dips: int = 0
    earlier: tuple[float, float] | None = None
    """The last time before the set-up, and the part of `cycles` up to it."""

    def lifetime_cycles(self, battery: Battery) -> float:
        """Return all cycles. The known ones include any seen before the set-up."""
        earlier_cycles = self.earlier[1] if self.earlier else 0.0
        return self.cycles + max(0.0, (battery.known_cycles or 0.0) - earlier_cycles)


@dataclass(slots=True)
class UsageConditions:
    """How the battery is used now, and was in the last weeks."""

    time: float = 0.0
    soc_percent: float | None = None
    temperature_c: float | None = None
    heavy_days: list[int] = field(default_factory=list)
    idle_s: float = 0.0
    """Time seen since the last discharge."""
    unused_until: float = 0.0
    no_temperature_s: float = 0.0
    """Time seen since the last temperature."""

    def follow(self, piece: Slice, battery: Battery, setting: SettingReader) -> None:
        """Take in a slice."""
        self.time = piece.end
        self.soc_percent = 100 * piece.soc_end
        if piece.first.temperature_c is not None:
            self.temperature_c, self.no_temperature_s = piece.first.temperature_c, 0.0
        else:
            self.no_temperature_s += piece.end - piece.start
            if self.no_temperature_s > _MAX_TEMPERATURE_AGE_S:
                self.temperature_c = None
        if piece.mode is not Mode.DISCHARGING:
            self.idle_s += piece.end - piece.start
            if self.idle_s >= setting(UNUSED_DAYS) * DAY_S:
                self.unused_until = piece.end + _UNUSED_AFTERMATH_S
            return
        self.idle_s = 0.0
        day = int(piece.start // DAY_S)
        heavy_a = setting(SURGE_C_RATE) * battery.rated_ah
        if piece.discharged_ah >= heavy_a * piece.hours and day not in self.heavy_days:
            self.heavy_days = [*self.heavy_days, day][-_HEAVY_WINDOW_DAYS:]

    def conditions(
        self, past: UsageHistory, battery: Battery, setting: SettingReader
    ) -> list[Condition]:
        """Return the conditions that hold (JP 7720188 B2, claim 1)."""
        first_day = self.time // DAY_S - _HEAVY_WINDOW_DAYS
        heavy = sum(day > first_day for day in self.heavy_days) / _HEAVY_WINDOW_DAYS
        born = min(
            t for t in (battery.installed, past.since, self.time) if t is not None
        )
        holds = {
            Condition.THROUGHPUT: past.lifetime_cycles(battery) >= setting(THROUGHPUT),
            Condition.HEAVY_LOAD: 100 * heavy >= setting(HEAVY_DAYS),
            Condition.AGE: self.time - born >= setting(AGE) * YEAR_S,
            Condition.WORN_DIPS: past.worn_dips >= setting(WORN_DIP_COUNT),
            Condition.STOP_DIPS: past.stop_dips >= setting(STOP_DIP_COUNT),
            Condition.UNUSED: self.time < self.unused_until,
            Condition.TEMPERATURE: (self.temperature_c or 0) >= setting(WARM),
        }
        return [condition for condition, held in holds.items() if held]
