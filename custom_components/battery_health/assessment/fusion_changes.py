"""Name sudden changes of capacity, and a fade that has turned fast."""

from collections.abc import Iterator
from typing import NamedTuple

from ..model.battery import Battery
from ..model.finding import Note, Sign
from ..model.health import Z90, Health
from ..model.units import YEAR_S
from .forecast import Trend

# Long enough to tell a knee from noise, short enough to act on it.
_KNEE_S = YEAR_S / 2
# A battery that is merely worked hard fades as the model expects.
_KNEE_OVER_MODEL = 2.0
_FADE_CLEAR_SHARE = 0.75


class Step(NamedTuple):
    """A sudden change of capacity that still stands."""

    time: float
    before_percent: float
    after_percent: float

    @property
    def is_drop(self) -> bool:
        """Return whether capacity was lost."""
        return self.after_percent < self.before_percent

    def undone_at(self, soh_percent: float) -> bool:
        """Return whether SOH has come two thirds of the way back."""
        change = self.after_percent - self.before_percent
        return (soh_percent - self.before_percent) / change < 1 / 3


def drop_sign(step: Step | None, health: Health, limit_percent: float) -> Sign:
    """Return the verdict on `capacity_drop`."""
    if step is None or not step.is_drop:
        return Sign("capacity_drop", False)
    values = {
        "before": round(step.before_percent),
        "soh": round(health.soh_percent),
        "low": round(health.low_percent),
        "high": round(health.high_percent),
        "drop": round(step.before_percent) - round(health.soh_percent),
        "limit": limit_percent,
    }
    return Sign("capacity_drop", True, values)


def fade_signs(trend: Trend, limit_per_year: float) -> Iterator[Sign]:
    """Yield the verdict on `rapid_fade`, if the last half year allows one."""
    if (fade := trend.measured(_KNEE_S)) is None:
        return
    limit = max(limit_per_year, _KNEE_OVER_MODEL * trend.modelled_per_year)
    rate, margin = fade.percent_per_year, Z90 * fade.sigma
    if rate - margin > limit:
        values = {
            "rate": round(rate),
            "low": round(rate - margin),
            "high": round(rate + margin),
            "limit": round(limit),
        }
        yield Sign("rapid_fade", True, values)
    elif rate < _FADE_CLEAR_SHARE * limit:
        yield Sign("rapid_fade", False)


def growth_faults(step: Step | None, battery: Battery) -> tuple[Note, ...]:
    """Ask for a new rating after capacity was added, taken to be as new."""
    if step is None or step.is_drop:
        return ()
    added = (step.after_percent - step.before_percent) / 100
    values = {
        "added_kwh": round(added * battery.rated_kwh, 1),
        "rated_kwh": round(battery.rated_kwh, 1),
    }
    fix = {"rated_ah": float(f"{battery.rated_ah * (1 + added):.3g}")}
    return (Note("capacity_added", values, fix),)
