"""What is usual for a battery's age and use, and how a battery stands against it."""

from dataclasses import dataclass
from enum import StrEnum
from math import hypot

from .battery import Battery
from .chemistry import Chemistry
from .health import Z90, Basis, Health
from .units import YEAR_S
from .use import Use

# Points a year. Figgener et al., Nature Energy 9, 1438 (2024), followed 21 home systems
# for up to 8 years: LFP lost 2.0, NMC 1.9 and LMO/NMC 3.1. Our NMC is their mean.
_FIELD_FADE = {Chemistry.LFP: 2.0, Chemistry.NMC: 2.5}
# Most systems in that monitoring made 200 to 250 full cycles a year.
_FIELD_CYCLES_PER_YEAR = 225
# The study does not split the loss into time and cycling, so this is judgement.
_CYCLING_SHARE = 0.5
# Standard deviations, as shares of the loss. That of the study's three means is 0.29.
_FIELD_SPREAD, _MODEL_SPREAD = 0.3, 0.5
# New batteries scatter around their rating by this many points.
_NEW_SIGMA = 2.5
# About two years of usual fade: time to plan a replacement.
_NEAR_END_PERCENT = 4.0
_CHART_STEPS = 20


class Standing(StrEnum):
    """How a measured SOH compares with the usual one, and with the end of life."""

    USUAL = "usual"
    """No lower than is usual, or there is nothing to compare."""
    LOW_SIDE = "low_side"
    """Below the usual range, but its own range leaves room for doubt."""
    UNDATED = "undated"
    """It would be below the usual range if the battery were young."""
    BELOW_USUAL = "below_usual"
    NEAR_END = "near_end"
    PAST_END = "past_end"

    @property
    def needs_watching(self) -> bool:
        """Return whether it sets the status to `watch`."""
        return self in (Standing.BELOW_USUAL, Standing.NEAR_END, Standing.PAST_END)


@dataclass(frozen=True, slots=True)
class Usual:
    """SOH(t) = 100 - fade · t, in percent, with t in years since `start`."""

    start: float
    fade_percent_per_year: float
    from_field: bool
    """It rests on a field study, and not on the ageing model."""

    @classmethod
    def of(cls, battery: Battery, use: Use, model_loss_percent: float) -> Usual | None:
        """Return it for this use. Without a date, the first reading stands in.

        fade = field fade · (1 - s + s · cycles a year / field cycles a year)

        where s is the share that cycling has in the field's loss.
        """
        start = use.since if battery.installed is None else battery.installed
        years = max(use.until - start, 1.0) / YEAR_S
        if (fade := _FIELD_FADE.get(battery.chemistry)) is None:
            # From a typed-in SOH on, the model describes this battery alone.
            typed = battery.known_soh_percent is not None
            return None if typed else cls(start, model_loss_percent / years, False)
        if use.pace_known and (cycles := use.lifetime_cycles(battery)) is not None:
            fade *= 1 + _CYCLING_SHARE * (cycles / years / _FIELD_CYCLES_PER_YEAR - 1)
        return cls(start, fade, True)

    @property
    def source_key(self) -> str:
        """Return the translation key of the words on where it comes from."""
        return "usual_field" if self.from_field else "usual_model"

    def at(self, time: float) -> Health:
        """Return the usual SOH, in the range that should hold nine in ten batteries."""
        loss = self.fade_percent_per_year * max(0.0, time - self.start) / YEAR_S
        spread = _FIELD_SPREAD if self.from_field else _MODEL_SPREAD
        half_width = Z90 * hypot(_NEW_SIGMA, spread * loss)
        soh = max(0.0, 100 - loss)
        low, high = max(0.0, soh - half_width), min(100.0, soh + half_width)
        return Health(time, soh, low, high, Basis.MODELLED, False)

    def between(self, start: float, end: float) -> list[Health]:
        """Return it at even steps, for a chart."""
        step_s = (end - start) / _CHART_STEPS
        return [self.at(start + step * step_s) for step in range(_CHART_STEPS + 1)]


def standing_of(
    health: Health, usual: Usual | None, limit_percent: float, *, dated: bool
) -> Standing:
    """Judge an SOH. It is clearly below the usual where the gap exceeds its doubt.

    The two ranges are independent, so their half-widths add in quadrature.
    """
    if health.soh_percent <= limit_percent:
        return Standing.PAST_END
    if health.soh_percent < limit_percent + _NEAR_END_PERCENT:
        return Standing.NEAR_END
    if usual is None:
        return Standing.USUAL
    expected = usual.at(health.time)
    lowest = expected.low_percent
    doubt = hypot(
        health.high_percent - health.soh_percent, expected.soh_percent - lowest
    )
    if expected.soh_percent - health.soh_percent > doubt:
        return Standing.BELOW_USUAL if dated else Standing.UNDATED
    if round(health.soh_percent) < round(lowest):
        return Standing.LOW_SIDE if dated else Standing.UNDATED
    return Standing.USUAL
