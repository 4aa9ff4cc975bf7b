"""Tell a rating that cannot be right, or modules that were added, from wear."""

from math import exp

from ...model.battery import Battery
from ...model.finding import Note
from ...model.health import Health
from ...model.observation import Channel
from .changes import Step
from .course import U
from .estimate import Estimate

# Between these a first capacity may be that of a battery with this rating. Below, it is
# nearer half a sound one. Above, it is more than any maker builds in.
_MIN_PERCENT, _MAX_PERCENT = 56.0, 113.0
# A BMS that counts against a capacity this near the rating confirms the rating.
_CONFIRMING = (0.8, 1.2)
# A rating that is off by less than this is no wrong number of modules.
_MIN_FACTOR = 1.5
_USUAL_SOH = 0.9
# Balancing can bring back this many points, so a smaller rise is no module.
_MAX_BALANCED_PERCENT = 25.0


def doubts_rating(estimate: Estimate, health: Health, step: Step | None) -> bool:
    """Return whether no sound reading of the rating explains the first capacity."""
    if Channel.TEST in estimate.biases:
        return False
    course = estimate.course
    first = health.soh_percent / exp(course.weights @ course.means[:, U])
    lowest = _MIN_PERCENT
    if by_age := estimate.by_age:
        lowest = min(lowest, 100 * (by_age[0] - 2 * by_age[1]))
    if _CONFIRMING[0] < (estimate.reading(Channel.SOC) or 0.0) < _CONFIRMING[1]:
        lowest = 0.0
    levels = (first, first * step.ratio if step and step.named else first)
    return not any(lowest < level < _MAX_PERCENT for level in levels)


def is_borne_out(health: Health) -> bool:
    """Return whether a measured band lies wholly where the rating can be right."""
    within = _MIN_PERCENT < health.low_percent < health.high_percent < _MAX_PERCENT
    return within and health.independent


def doubt_fault(soh_percent: float, battery: Battery) -> Note:
    """Ask for the rating to be checked."""
    share = soh_percent / 100
    values = {
        "measured_kwh": float(f"{share * battery.rated_kwh:.3g}"),
        "rated_kwh": float(f"{battery.rated_kwh:.3g}"),
    }
    # The usual slip is a wrong number of modules, on a battery that is a bit worn.
    if (as_new := share / _USUAL_SOH) < 1:
        factor = 1 / round(1 / as_new)
    else:
        factor = round(as_new) if as_new > _MIN_FACTOR else share
    return Note("rating_doubted", values, {"rated_ah": battery.rated_ah * factor})


def is_explained(step: Step, health: Health) -> bool:
    """Return whether the rating is that of the bank after a step, and not before."""
    before = health.soh_percent / step.ratio
    if not step.named or health.soh_percent > _MAX_PERCENT:
        return False
    if step.ratio < 1:
        return before > _MAX_PERCENT
    return health.soh_percent - before > _MAX_BALANCED_PERCENT


def growth_faults(step: Step, health: Health, battery: Battery) -> tuple[Note, ...]:
    """Ask for a new rating after capacity was added, taken to be as new."""
    if not step.named or step.ratio < 1 or health.low_percent < 100:
        return ()
    added = health.soh_percent * (1 - 1 / step.ratio) / 100
    values = {
        "added_kwh": round(added * battery.rated_kwh, 1),
        "rated_kwh": round(battery.rated_kwh, 1),
    }
    fix = {"rated_ah": float(f"{battery.rated_ah * (1 + added):.3g}")}
    return (Note("capacity_added", values, fix),)
