"""Compare an event with the first events of its own kind."""

from dataclasses import dataclass, field
from math import log
from statistics import median
from typing import NamedTuple

from .settings import Setting
from .units import DAY_S, YEAR_S

EVENTS = 10
"""The median of this many events makes a baseline."""
BASELINE_EVENTS = Setting("baseline_events", EVENTS, 3, 30)
# Indicators move by up to 2 % for each point of capacity, so by about this much in
# a battery that ages normally.
DRIFT = Setting("drift_percent_per_year", 6, 0, 30, "%")
_MOST_DRIFT_YEARS = 5.0
UNKNOWN_TEMPERATURE_PERCENT = 30.0
"""What the seasons can do to an indicator that cannot be corrected for them."""
# Like events differ by less than this in current, and in temperature.
_CURRENT_FACTOR = 1.25
_BAND_K = 10
# Fewer events give no ratio at all, and scattered ones no lasting baseline.
_LEAST_EVENTS = 3
_MOST_SCATTER = 0.08
# These bound the lifetime state and the working state.
_MOST_BASELINES = 6
_MOST_SERIES = 64


def kind_of(label: str, c_rate: float, temperature_c: float | None) -> str:
    """Name the class of events that may be compared with this one."""
    band = "" if temperature_c is None else round((temperature_c - 2) / _BAND_K)
    return f"{label}/{round(log(c_rate, _CURRENT_FACTOR))}/{band}"


class Baseline(NamedTuple):
    """The median of the first events of one kind."""

    value: float
    day: int


class Comparison(NamedTuple):
    """An event against the baseline of its kind."""

    ratios: tuple[float, ...]
    """Of the latest events, the newest last."""
    firm: bool
    """The baseline is complete. Until then it is the median so far."""
    years: float
    """The age of the baseline, as far as normal ageing is allowed for."""


@dataclass(slots=True)
class Series:
    """The latest events of one kind."""

    time: float = 0.0
    values: list[float] = field(default_factory=list)


@dataclass(slots=True)
class Baselines:
    """The state of an estimator that compares like events. Values are positive."""

    baselines: dict[str, Baseline] = field(default_factory=dict)
    series: dict[str, Series] = field(default_factory=dict)

    def compare(
        self, kind: str, time: float, value: float, events: float
    ) -> Comparison | None:
        """Add an event. A baseline takes this many `events` that agree."""
        series = self.series.setdefault(kind, Series())
        series.time = time
        series.values = values = [*series.values, value][-int(events) :]
        if kind not in self.baselines:
            middle = median(values)
            scatter = median(abs(v / middle - 1) for v in values)
            if len(values) < events or scatter > _MOST_SCATTER:
                self._trim()
                enough = len(values) >= _LEAST_EVENTS
                return Comparison((value / middle,), False, 0.0) if enough else None
            self.baselines[kind] = Baseline(float(f"{middle:.4g}"), int(time // DAY_S))
        baseline = self.baselines[kind]
        self._trim()
        years = (time - baseline.day * DAY_S) / YEAR_S
        return Comparison(
            tuple(v / baseline.value for v in values),
            True,
            min(_MOST_DRIFT_YEARS, max(0.0, years)),
        )

    def merge(self, other: Baselines) -> None:
        """Take the older of each baseline, and the events of both."""
        for kind, baseline in other.baselines.items():
            if kind not in self.baselines or baseline.day < self.baselines[kind].day:
                self.baselines[kind] = baseline
        for kind, theirs in other.series.items():
            ours = self.series.get(kind, Series())
            older, newer = sorted((ours, theirs), key=lambda series: series.time)
            values = older.values + newer.values
            self.series[kind] = Series(
                newer.time, values[-int(BASELINE_EVENTS.maximum) :]
            )
        self._trim()

    def _trim(self) -> None:
        """Forget the kinds that have not been seen for longest."""

        def last_seen(kind: str) -> tuple[float, str]:
            return self.series.get(kind, Series()).time, kind

        while len(self.baselines) > _MOST_BASELINES:
            del self.baselines[min(self.baselines, key=last_seen)]
        while len(self.series) > _MOST_SERIES:
            spare = self.series.keys() - self.baselines.keys()
            del self.series[min(spare, key=last_seen)]
