"""What is ageing the battery, and the one change that would help most."""

from dataclasses import dataclass, field
from math import exp

from ...model.finding import Note
from .models import YEAR_DAYS, AgeingModel, Duty, LeadAcid, Losses

# Fewer days than this show the weather more than the owner's habits.
_MIN_DAYS = 14.0
_ADVISED_SOC = 0.8
_MILD_SOC = 0.5
_CAUSES = ("holding", "high_soc", "low_soc", "cycling", "heat", "fast_charge")


@dataclass(slots=True)
class Causes:
    """Losses by cause as fractions, over about the last year."""

    days: float = 0.0
    losses: dict[str, float] = field(default_factory=dict)
    """Also, under `soc_limit`, the part that a charge limit would have saved."""

    def add(self, model: AgeingModel, point: Losses, use: Duty) -> None:
        """Take away one stress after another, and book what each step saves."""
        lead_acid = isinstance(model, LeadAcid)
        days, temperature_c, soc, low, high, cycles, fast, fast_high = use
        cool_c = min(temperature_c, _mild_c(model))
        mild_soc = 1.0 if lead_acid else min(soc, _MILD_SOC)
        limited_soc = min(soc, _ADVISED_SOC)
        steps = (
            use,
            Duty(days, temperature_c, soc, low, high, cycles),
            Duty(days, cool_c, soc, low, high, cycles),
            Duty(days, cool_c, soc, low, high),
            Duty(days, cool_c, mild_soc, low, high),
            Duty(days, temperature_c, limited_soc, low, high, cycles, fast, fast_high),
        )
        totals = {step: model.total(model.advance(point, step)) for step in set(steps)}
        whole, slow, cool, idle, mild, limited = map(totals.__getitem__, steps)
        found = {
            "fast_charge": whole - slow,
            "heat": slow - cool,
            "cycling": cool - idle,
            "low_soc" if lead_acid else "high_soc": idle - mild,
            "holding": mild - model.total(point),
            "soc_limit": whole - limited,
        }
        kept = exp(-use.days / YEAR_DAYS)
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
        """Return the change that would save most, if any would save something.

        Its `gain` is in points a year at the model's pace, and `share_percent` is
        the part of that pace. A battery that fades more slowly saves less.
        """
        if self.days < _MIN_DAYS:
            return None
        loss, key = max(
            (self.losses.get(key, 0.0), key)
            for key in ("soc_limit", "low_soc", "heat", "fast_charge")
        )
        if not loss:
            return None
        values = {
            "gain": 100 * loss * YEAR_DAYS / self.days,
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
