"""Use that harms a battery: charging in the cold, heat, and never filling it."""

from dataclasses import dataclass, field
from typing import override

from ..model.battery import Battery
from ..model.chemistry import LEAD_ACID, LITHIUM, Chemistry
from ..model.events import Gap, Slice
from ..model.finding import Finding, Sign, Values
from ..model.reading import Reading
from ..model.settings import Options, Setting
from ..model.units import DAY_S, iso_date
from .base import Estimator

# Harm that returns within a week is one spell, so a cold winter warns once.
_SPELL_BREAK_S = 7 * DAY_S
# A smaller charge current may be a sensor's offset or the battery's own heater.
_COLD_C_RATE = 0.02
# This much charge is more than flows in the minutes that a BMS takes to stop it.
_COLD_PERCENT = 5.0
# This is longer than the peak of heat at the end of one hard discharge.
_HOT_HOURS = 2.0
# An SOC in whole percent may step once more than the charge accounts for.
_SOC_STEP_PERCENT = 1.0
_FULL_SOC_PERCENT = 99.0


def _cold_limit_c(battery: Battery) -> float:
    """Return the usual data sheet limit. Lithium plates on graphite, not titanate."""
    return -20 if battery.chemistry is Chemistry.LTO else 0


def _hot_limit_c(battery: Battery) -> float:
    """Return the usual data sheet limit for charging."""
    if battery.chemistry in LEAD_ACID:
        return 40
    return 55 if battery.chemistry is Chemistry.LTO else 45


def _full_limit_days(battery: Battery) -> float | None:
    """Return the Rolls manual's limit for lead-acid. Lithium needs no full charge."""
    return 30 if battery.chemistry in LEAD_ACID else None


_COLD_LIMIT = Setting("cold_limit_c", _cold_limit_c, -35, 15, "°C", chemistries=LITHIUM)
_HOT_LIMIT = Setting("hot_limit_c", _hot_limit_c, 25, 70, "°C")
_FULL_LIMIT = Setting("full_charge_days", _full_limit_days, 2, 365, "d")


@dataclass(slots=True)
class Spell:
    """The latest run of one kind of harm."""

    start: float = 0.0
    end: float = 0.0
    amount: float = 0.0
    extreme_c: float = 0.0

    def joined(self, later: Spell, *, hot: bool) -> Spell:
        """Return both as one, or the later if there is a break between them."""
        if not self.amount or later.start - self.end > _SPELL_BREAK_S:
            return later
        extreme_c = (max if hot else min)(self.extreme_c, later.extreme_c)
        return Spell(self.start, later.end, self.amount + later.amount, extreme_c)


@dataclass(slots=True)
class UsageState:
    """Recent harm."""

    time: float = 0.0
    cold: Spell = field(default_factory=Spell)
    """Its amount is charge, in percent of the rated capacity."""
    cold_soc: float = 0.0
    """Where the last charge in the cold ended, from 0 to 1."""
    hot: Spell = field(default_factory=Spell)
    """Its amount is hours."""
    unfilled_hours: float | None = None
    """The time observed since the last full charge, if the source can show one."""


class Usage(Estimator[UsageState]):
    """Warns of harmful use. It says nothing about the state of health."""

    key = "usage"
    state_type = UsageState
    lifetime = ("time", "cold", "hot", "unfilled_hours")
    events = (Slice, Gap)
    settings = (_COLD_LIMIT, _HOT_LIMIT, _FULL_LIMIT)

    def __init__(self, battery: Battery, options: Options) -> None:
        """Look the limits up once, as every slice needs them."""
        super().__init__(battery, options)
        self._lithium = battery.chemistry in LITHIUM
        self._cold_c = self.setting(_COLD_LIMIT)
        self._hot_c = self.setting(_HOT_LIMIT)

    @override
    def handle(self, event: object) -> bool:
        """Note any harm. It is news when a warning falls due or can clear."""
        state = self.state
        if isinstance(event, Slice):
            state.time = event.end
            return self._chill(event) | self._heat(event) | self._fill(event)
        if isinstance(event, Gap):
            state.time = event.end
            if event.end - event.start > _SPELL_BREAK_S:
                state.unfilled_hours = None
        return False

    @override
    def finding(self) -> Finding:
        """Return the harm of the present spells."""
        state, limit_days = self.state, self.setting(_FULL_LIMIT)
        cold, hot = (
            spell if state.time - spell.end <= _SPELL_BREAK_S else Spell()
            for spell in (state.cold, state.hot)
        )
        days = None if state.unfilled_hours is None else state.unfilled_hours / 24
        return Finding(
            outputs={
                "cold_charge_percent": cold.amount,
                "hot_hours": hot.amount,
                "days_since_full": days,
            },
            signs=(
                _sign("cold_charging", cold, _COLD_PERCENT, self._cold_c),
                _sign("high_temperature", hot, _HOT_HOURS, self._hot_c),
                Sign(
                    "full_charge_overdue",
                    self._overdue(),
                    {"days": int(days or 0), "limit": limit_days or 0},
                    "lithium" if self._lithium else None,
                ),
            ),
        )

    def _chill(self, piece: Slice) -> bool:
        if not (piece.charged_ah and self._lithium):
            return False
        coldest_c = _coldest_c(piece.first)
        if coldest_c is None or coldest_c >= self._cold_c:
            return False
        rated_ah = self.battery.rated_ah
        if piece.current_a < _COLD_C_RATE * rated_ah:
            return False
        percent = 100 * piece.charged_ah / rated_ah
        if piece.first.soc_percent is not None:
            # What a heater takes does not reach the cells, so the SOC stays.
            rise = 100 * (piece.soc_end - piece.soc_start)
            # An SOC that flickers by one step must not count at each rise.
            fall = round(100 * (self.state.cold_soc - piece.soc_start), 1)
            rise -= fall if 0 < fall <= _SOC_STEP_PERCENT else 0
            self.state.cold_soc = piece.soc_end
            if not (percent := min(rise, percent + _SOC_STEP_PERCENT)):
                return False
        new = Spell(piece.start, piece.end, percent, coldest_c)
        spell = self.state.cold = self.state.cold.joined(new, hot=False)
        return spell.amount - percent < _COLD_PERCENT <= spell.amount

    def _heat(self, piece: Slice) -> bool:
        hottest_c = piece.first.temperature_c
        if hottest_c is None or hottest_c <= self._hot_c:
            return False
        new = Spell(piece.start, piece.end, piece.hours, hottest_c)
        spell = self.state.hot = self.state.hot.joined(new, hot=True)
        return spell.amount - new.amount < _HOT_HOURS <= spell.amount

    def _fill(self, piece: Slice) -> bool:
        state, last = self.state, piece.last
        if piece.full or (last.soc_percent or 0) >= _FULL_SOC_PERCENT:
            was_overdue = self._overdue()
            state.unfilled_hours = 0.0
            return was_overdue
        if last.voltage_v is not None or last.soc_percent is not None:
            state.unfilled_hours = (state.unfilled_hours or 0.0) + piece.hours
        return False

    def _overdue(self) -> bool:
        limit_days = self.setting(_FULL_LIMIT)
        return bool(limit_days and (self.state.unfilled_hours or 0) > 24 * limit_days)


def _coldest_c(reading: Reading) -> float | None:
    lowest_c = reading.temperature_min_c
    return reading.temperature_c if lowest_c is None else lowest_c


def _sign(code: str, spell: Spell, min_amount: float, limit_c: float) -> Sign:
    values: Values = {
        "amount": round(spell.amount),
        "extreme": round(spell.extreme_c, 1),
        "since": iso_date(spell.start),
        "limit": limit_c,
    }
    return Sign(code, spell.amount >= min_amount, values)
