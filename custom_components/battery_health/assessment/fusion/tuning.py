"""The estimate's constants, as one named set that can be swept.

All are our judgement, set with the benchmark logs in view, unless a source is named.
Sizes are of the logarithm of capacity. Wear is the years that have passed plus the full
cycles over 365, so that a battery which is worked hard may also change sooner.
"""

from dataclasses import dataclass

from ...model.chemistry import LEAD_ACID, Chemistry


@dataclass(frozen=True, kw_only=True, slots=True)
class Tuning:
    """Standard deviations, and how often something happens in a year."""

    unknown_age_pace: float = 0.7
    """With an unknown age, expect this share of a new battery's modelled fade."""
    pace_sigma: float = 0.006
    """How far a battery's pace of fade is from the ageing model's, at first."""
    pace_walk: float = 0.008
    """How far that wanders in a year."""
    pace_memory_years: float = 4.0
    season_sigma: float = 0.008
    """Capacity that comes and goes with temperature, rest and balance."""
    season_days: float = 45.0
    bias_walk: float = 0.007
    """How far a channel's bias wanders in a year."""
    shape_walk: float = 0.015
    """The same for the channels that read the voltage curve, whose shape ages."""

    knees_per_year: float = 0.2
    knee_pace: float = 0.08
    """By how much a knee changes the pace."""
    downward: float = 0.6
    """A change of pace is for the worse by this share of its deviation, on average."""
    collapses_per_year: float = 0.003
    collapse_pace: float = 0.5
    jumps_per_year: tuple[float, float, float] = (0.02, 0.005, 0.01)
    """Of cells and BMS together, of the cells alone, and of the BMS alone."""
    jump_sigmas: tuple[float, float, float] = (0.3, 0.3, 0.12)
    returns_per_year: float = 2.0
    modules_sigma: float = 0.05
    """How the SOH moves when the owner has added or removed modules."""
    settling_days: float = 60.0
    """After so long, a change has become part of the battery's steady course."""
    outlier_share: float = 0.01

    unseen_knee: float = 0.16
    """After t years unmeasured, the band's low end sinks by this share · (1 - e⁻ᵗ)."""

    bound_sigma: float = 0.02
    bound_fade: float = 0.06
    """A discharge of long ago bounds today's capacity less, by this much a year."""


_LITHIUM = Tuning()
# Its capacity swings with the season and with how well it was charged.
_LEAD_ACID = Tuning(pace_sigma=0.03, season_sigma=0.05, knee_pace=0.1)


def tuning_for(chemistry: Chemistry) -> Tuning:
    """Return the constants for a chemistry."""
    return _LEAD_ACID if chemistry in LEAD_ACID else _LITHIUM
