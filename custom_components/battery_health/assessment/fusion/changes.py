"""Name sudden changes of capacity, and a fade that has turned fast."""

from collections.abc import Iterator
from math import exp, log, log1p
from typing import NamedTuple

from ...model.chemistry import LEAD_ACID
from ...model.finding import Sign
from ...model.health import Z90, Health
from ...model.settings import Setting
from ...model.units import DAY_S
from .course import J
from .estimate import Estimate
from .pace import Fade

# Lead-acid capacity swings with the season and with how well it was charged.
DROP_LIMIT = Setting[float](
    "drop_percent", lambda b: 20 if b.chemistry in LEAD_ACID else 8, 6, 60, "%"
)
# Over twice the usual pace of each kind.
FADE_LIMIT = Setting[float](
    "fade_percent_per_year", lambda b: 15 if b.chemistry in LEAD_ACID else 6, 2, 60, "%"
)

# A step must be sure for this long, as a module may be offline for some hours. The
# BMS's word alone waits longer, where the voltage may yet refute it.
_STEP_S, _UNAIDED_STEP_S = 0.9 * DAY_S, 7 * DAY_S
# By then a step's size is known, and a change of it is a further step.
_SETTLED_S = 30 * DAY_S
# A jump is suspected from this share of the limit on, and a step stands down to this.
_SUSPECT_SHARE, _STANDS_SHARE = 0.02, 0.5
# A battery that is merely worked hard fades as the model expects.
_KNEE_OVER_MODEL = 2.0
_FADE_CLEAR_SHARE = 0.75
# A pace is news only while measurements are at most this old.
_FRESH_S = 30 * DAY_S


class Step(NamedTuple):
    """A sudden change of capacity that still stands, or the suspicion of one."""

    time: float
    ratio: float
    """The capacity after it over that before."""
    named: bool = True
    sure_since: float | None = None
    """Since when it has surely been over the limit."""
    settled: float | None = None
    """The ratio as of its time, once that is long ago. A further step has a new one."""


def follow_step(
    step: Step | None, estimate: Estimate, soh_percent: float, limit_percent: float
) -> Step | None:
    """Return the step that the course's jumps add up to."""
    mean, covariance = estimate.course.merged()
    jump, time = float(mean[J]), estimate.course.clock.time
    limit = log1p(limit_percent / soh_percent)
    step = (step or Step(time, 1.0, named=False))._replace(ratio=exp(jump))
    if abs(jump) < limit * (_STANDS_SHARE if step.named else _SUSPECT_SHARE):
        return None
    if step.named and time - step.time > _SETTLED_S:
        if step.settled and abs(jump - log(step.settled)) > limit:
            step = step._replace(time=time, settled=None)
        else:
            step = step._replace(settled=step.settled or step.ratio)
    least = abs(jump) - Z90 * covariance[J, J] ** 0.5
    if abs(jump) < limit or least < _STANDS_SHARE * limit:
        return step._replace(sure_since=None)
    since = step.sure_since or time
    unaided = estimate.own_at is not None and estimate.own_at < step.time
    has_lasted = time - since >= (_UNAIDED_STEP_S if unaided else _STEP_S)
    return step._replace(named=step.named or has_lasted, sure_since=since)


def drop_sign(
    step: Step | None, health: Health, limit_percent: float, recoverable_percent: float
) -> Sign:
    """Return the verdict on `capacity_drop`. Cells that drifted apart are no loss."""
    soh = health.soh_percent
    before = soh / step.ratio if step and step.named else soh
    if before - soh <= 2 * recoverable_percent:
        return Sign("capacity_drop", False)
    values = {
        "before": round(before),
        "soh": round(soh),
        "low": round(health.low_percent),
        "high": round(health.high_percent),
        "drop": round(before) - round(soh),
        "limit": limit_percent,
    }
    return Sign("capacity_drop", True, values)


def fade_signs(
    fade: Fade, modelled: Fade, unmeasured_s: float, limit_per_year: float
) -> Iterator[Sign]:
    """Yield the verdict on `rapid_fade`. Without measurements it stays as it is."""
    if unmeasured_s > _FRESH_S:
        return
    limit = max(limit_per_year, _KNEE_OVER_MODEL * modelled.rate)
    rate, margin = fade.rate, Z90 * fade.sigma
    if rate > limit and rate - margin > limit / 2:
        values = {
            "rate": round(rate),
            "low": round(rate - margin),
            "high": round(rate + margin),
            "limit": round(limit),
        }
        variant = None if rate - margin > limit else "likely"
        yield Sign("rapid_fade", True, values, variant)
    elif rate < _FADE_CLEAR_SHARE * limit:
        yield Sign("rapid_fade", False)
