"""Question a log or a typed capacity that does not fit the battery.

A dialog can ask at little cost. An action can only refuse, which stops an automation,
so it does that only for what is far off.
"""

from collections.abc import Iterable
from itertools import chain, takewhile
from statistics import median
from typing import Final

import numpy as np

from ..journal import Journal
from ..journal.folding import condensed
from ..model.battery import Battery
from ..model.finding import Note
from ..model.health import Basis
from ..model.plausibility import size_by_soc_kwh
from ..model.reading import Reading
from ..model.report import Report
from ..model.statements import CapacityTest, ModulesChanged, life_start
from ..model.units import DAY_S, HOUR_S

ASKING_FACTOR: Final = 1.6
"""Beyond what wear and the window of the SOC usually explain."""
REFUSING_FACTOR: Final = 3.0
"""Beyond modules that were added, or a rating that is wrong by half, as well."""

_SAMPLE_S = 14 * DAY_S
# Two records of one battery differ by less, even if one of them is hourly.
_MAX_SOC_DIFFERENCE_PERCENT = 15.0
_MIN_OVERLAP_S = 6 * HOUR_S
# Several times what the estimate has ever been off beyond its band.
_MAX_BEYOND_BAND_PERCENT = 15.0
# Outside this share of the rating, a result is in the wrong unit.
_POSSIBLE_PERCENT = (5, 130)


def question_log(
    journal: Journal, battery: Battery, readings: Iterable[Reading], factor: float
) -> Note | None:
    """Return why a log's first weeks seem to be of another battery. This blocks."""
    statements = journal.statements().values()
    start = life_start(battery, statements)
    records = chain.from_iterable(
        condensed((r for r in readings if r.time >= start), battery)
    )
    if (first := next(records, None)) is None:
        return None
    sample = [first, *takewhile(lambda r: r.time < first.time + _SAMPLE_S, records)]
    rated_kwh, nominal_v = battery.rated_kwh, battery.nominal_voltage_v
    for change in reversed(statements):
        if isinstance(change, ModulesChanged) and change.time > first.time:
            nominal_v *= change.before_kwh / rated_kwh if change.in_series else 1
            rated_kwh = change.before_kwh

    def is_off(found: float | None, expected: float) -> bool:
        return bool(found and not 1 / factor <= found / expected <= factor)

    volts = median([r.voltage_v for r in sample if r.voltage_v] or [0.0])
    if is_off(volts, nominal_v):
        key = "voltage" if battery.voltage_known else "no_voltage"
        return Note(key, {"found": round(volts), "rated": round(nominal_v, 1)})
    if (kwh := size_by_soc_kwh(battery, sample)) and is_off(kwh, rated_kwh):
        return Note("size", {"found": round(kwh, 1), "rated": round(rated_kwh, 1)})
    known = chain.from_iterable(journal.records(first.time, sample[-1].time))
    if (points := _soc_difference(sample, known)) > _MAX_SOC_DIFFERENCE_PERCENT:
        return Note("overlap", {"found": round(points)})
    return None


def is_impossible(test: CapacityTest, battery: Battery) -> bool:
    """Return whether no battery of this rating can have given the result."""
    return not _POSSIBLE_PERCENT[0] <= test.soh_percent(battery) <= _POSSIBLE_PERCENT[1]


def is_far_from_band(test: CapacityTest, report: Report) -> bool:
    """Return whether a result is far outside the band that is shown."""
    if (health := report.health) is None:
        return False
    percent = test.soh_percent(report.battery)
    beyond = max(health.low_percent - percent, percent - health.high_percent)
    return beyond > _MAX_BEYOND_BAND_PERCENT


def contradicts_readings(test: CapacityTest, report: Report) -> bool:
    """Return whether it is far outside a band that was measured from the readings."""
    measured = report.health and report.health.basis is not Basis.MODELLED
    return bool(measured) and not report.entered and is_far_from_band(test, report)


def _soc_difference(log: Iterable[Reading], known: Iterable[Reading]) -> float:
    """Return the median difference of SOC over the times that both have."""
    new, old = (
        np.array([(r.time, r.soc_percent) for r in each if r.soc_percent])
        for each in (log, known)
    )
    if not (len(new) and len(old)):
        return 0.0
    following = np.minimum(np.searchsorted(new[:, 0], old[:, 0]), len(new) - 1)
    old = old[np.abs(new[following, 0] - old[:, 0]) <= HOUR_S]
    if not len(old) or np.ptp(old[:, 0]) < _MIN_OVERLAP_S:
        return 0.0
    return float(np.median(np.abs(np.interp(old[:, 0], *new.T) - old[:, 1])))
