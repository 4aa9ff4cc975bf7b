"""What the ageing model alone expects."""

from collections.abc import Mapping
from math import hypot

from ...model.battery import Battery
from ...model.finding import Finding
from ...model.health import Z90, Basis, Health

MODEL_SHARE = 0.5
"""Cells of one chemistry age at rates that differ by about half."""
# New batteries scatter around their rating by this many points.
_NEW_SIGMA = 2.5
_BEST_NEW_PERCENT = 105.0
# A battery of unknown age may be at the end of its life.
_UNKNOWN_AGE_SIGMA = 19.0


def model_loss_percent(findings: Mapping[str, Finding]) -> float:
    """Return the loss that the ageing model which is furthest gone expects."""
    return max((f.model_loss_percent or 0.0 for f in findings.values()), default=0.0)


def knows_age(battery: Battery) -> bool:
    """Return whether the model has a start to go on from."""
    return battery.known_soh_percent is not None or battery.installed is not None


def modelled(time: float, battery: Battery, loss_percent: float) -> Health:
    """Return the model's SOH and band."""
    known = battery.known_soh_percent
    start_sigma = _NEW_SIGMA if knows_age(battery) else _UNKNOWN_AGE_SIGMA
    since = loss_percent if known is None else max(0.0, loss_percent - (100 - known))
    soh = max(0.0, 100 - loss_percent)
    half_width = Z90 * hypot(start_sigma, MODEL_SHARE * since)
    high = max(soh, min(soh + half_width, _BEST_NEW_PERCENT))
    return Health(time, soh, max(0.0, soh - half_width), high, Basis.MODELLED, False)
