"""What is ageing the battery, and the one change that would help most."""

from dataclasses import dataclass, field
from math import exp

from ...model.finding import Note
from ...model.units import DAY_S, YEAR_S
from .models import AgeingModel, FastCharge, LeadAcid, Losses, Use

_YEAR_DAYS = YEAR_S / DAY_S
# Less than this shows the weather more than the owner's habits.
_MIN_DAYS = 14.0
# Points a year below which a change is not worth the owner's trouble.
_WORTHWHILE_PERCENT = 0.2
_ADVISED_SOC = 0.8
_MILD_SOC = 0.5
_CAUSES = ("holding", "high_soc", "low_soc", "cycling", "heat", "fast_charge")


@dataclass(slots=True)
class Causes:
    """Losses by cause as fractions, over about the last year."""

    days: float = 0.0
    losses: dict[str, float] = field(default_factory=dict)
    """Also, under `soc_limit`, the part that a charge limit would have saved."""

    def add(self, model: AgeingModel, point: Losses, use: Use) -> None:
        """Take away one stress after another, and book what each step saves."""
        start = model.total(point)

        def cost(use: Use) -> float:
            return model.total(model.advance(point, use)) - start

        lead_acid = isinstance(model, LeadAcid)
        slow = use._replace(fast=FastCharge(), fast_high=FastCharge())
        cool = slow._replace(temperature_c=min(use.temperature_c, _mild_c(model)))
        idle = cool._replace(cycles=0.0)
        kind = idle._replace(
            soc_mean=1.0 if lead_acid else min(use.soc_mean, _MILD_SOC)
        )
        limited = use._replace(soc_mean=min(use.soc_mean, _ADVISED_SOC))
        costs = {u: cost(u) for u in {use, slow, cool, idle, kind, limited}}
        found = {
            "fast_charge": costs[use] - costs[slow],
            "heat": costs[slow] - costs[cool],
            "cycling": costs[cool] - costs[idle],
            "low_soc" if lead_acid else "high_soc": costs[idle] - costs[kind],
            "holding": costs[kind],
            "soc_limit": costs[use] - costs[limited],
        }
        kept = exp(-use.days / _YEAR_DAYS)
        self.days = self.days * kept + use.days
        for key, loss in found.items():
            self.losses[key] = self.losses.get(key, 0.0) * kept + max(0.0, loss)

    def shares_percent(self) -> dict[str, float] | None:
        """Return each cause's share, once there is enough to go by."""
        if self.days < _MIN_DAYS or not (total := self._total()):
            return None
        causes = (key for key in _CAUSES if key in self.losses)
        return {key: round(100 * self.losses[key] / total, 1) for key in causes}

    def advice(self, model: AgeingModel) -> Note | None:
        """Return the change that would save most, unless its gain is trivial.

        Its `gain` is in points a year at the model's pace, and `share_percent` is
        the part of that pace. A battery that fades more slowly saves less.
        """
        if self.days < _MIN_DAYS:
            return None
        loss, key = max(
            (self.losses.get(key, 0.0), key)
            for key in ("soc_limit", "low_soc", "heat", "fast_charge")
        )
        if (gain := 100 * loss * _YEAR_DAYS / self.days) < _WORTHWHILE_PERCENT:
            return None
        values = {
            "gain": round(gain, 1),
            "share_percent": round(100 * loss / max(loss, self._total())),
            "soc": 100 * _ADVISED_SOC,
            "temperature": _mild_c(model),
        }
        return Note(key, values)

    def _total(self) -> float:
        return sum(self.losses.get(key, 0.0) for key in _CAUSES)


def _mild_c(model: AgeingModel) -> float:
    """Return the temperature at which makers rate the battery's life."""
    return 20.0 if isinstance(model, LeadAcid) else 25.0
