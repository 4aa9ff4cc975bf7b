"""Say before a quick check which methods this source is good enough for."""

from collections import deque
from collections.abc import Iterable
from itertools import pairwise
from math import inf
from statistics import median
from typing import NamedTuple

from ..estimators.grading.estimator import Grading
from ..estimators.relaxation import Relaxation
from ..estimators.resistance.estimator import Resistance
from ..model.battery import Battery
from ..model.chemistry import LEAD_ACID
from ..model.reading import Reading
from ..presentation.texts import Texts
from ..signal.resolution import FINE_V, resolution_v
from .run import c_rate_of

_KEPT = 20
# One voltage in ten is a round one by chance. It takes a second, or one that stays
# put for some readings under a load that would move a finer one.
_MIN_LOADED_READINGS = 3
_LOADED_C_RATE = 0.02


class SourceNeeds(NamedTuple):
    """The worst source on which a method still got a result from simulated checks."""

    max_poll_s: float
    max_lithium_step_v: float
    """The step in which voltage is shown, for each cell, like the next."""
    max_lead_acid_step_v: float


QUICK_METHODS = {
    Relaxation.key: SourceNeeds(
        max_poll_s=60, max_lithium_step_v=0.002, max_lead_acid_step_v=0.01
    ),
    Grading.key: SourceNeeds(
        max_poll_s=3.6, max_lithium_step_v=0.001, max_lead_acid_step_v=0.001
    ),
    Resistance.key: SourceNeeds(
        max_poll_s=inf, max_lithium_step_v=0.01, max_lead_acid_step_v=0.01
    ),
}


class CheckOutlook:
    """Learns from the latest readings how fine and how frequent they are."""

    def __init__(self, battery: Battery, fastest_poll_s: float | None) -> None:
        """Know nothing yet. `fastest_poll_s` is for a source that can be hurried."""
        self._battery = battery
        self._fastest_poll_s = fastest_poll_s
        self._times: deque[float] = deque(maxlen=_KEPT)
        self._volts: deque[float] = deque(maxlen=_KEPT)
        self._loaded = 0

    def follow(self, readings: Iterable[Reading]) -> None:
        """Take in a poll's readings."""
        for reading in readings:
            self._times.append(reading.time)
            self._loaded += abs(c_rate_of(self._battery, reading)) > _LOADED_C_RATE
            if reading.voltage_v and reading.voltage_v not in self._volts:
                self._volts.append(reading.voltage_v)

    def obstacles(self) -> dict[str, str]:
        """Return the methods that should get no result, each with the reason."""
        gaps_s = [after - before for before, after in pairwise(self._times)]
        poll_s = self._fastest_poll_s or median(gaps_s or [0])
        shown = len(self._volts) > 1 or self._loaded >= _MIN_LOADED_READINGS
        step_v = resolution_v(self._volts) if shown and self._volts else 0
        lead = self._battery.chemistry in LEAD_ACID
        found = {}
        for key, needs in QUICK_METHODS.items():
            max_step_v = (
                needs.max_lead_acid_step_v if lead else needs.max_lithium_step_v
            )
            if step_v > max(FINE_V, max_step_v * self._battery.cells):
                found[key] = "voltage_too_coarse"
            elif poll_s > needs.max_poll_s:
                found[key] = "polled_too_slowly"
        return found

    def text(self, texts: Texts) -> str | None:
        """Return what a quick check will not give, if anything."""
        if not (obstacles := self.obstacles()):
            return None
        why = explain(obstacles, texts)
        usable = [texts(f"estimator_{k}") for k in QUICK_METHODS if k not in obstacles]
        key = "check_outlook_partial" if usable else "check_outlook_none"
        return texts(key, {"usable": ", ".join(usable), "why": why})


def explain(reasons: dict[str, str], texts: Texts) -> str:
    """Return the methods, grouped by their reason for having no result."""
    names: dict[str, list[str]] = {}
    for key, reason in reasons.items():
        names.setdefault(reason, []).append(texts(f"estimator_{key}"))
    return "; ".join(
        f"{', '.join(group)}: {texts(f'reason_{reason}')}"
        for reason, group in names.items()
    )
