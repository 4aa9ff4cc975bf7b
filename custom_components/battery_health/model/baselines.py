"""Compare an event with the first events of its own kind."""

from dataclasses import dataclass, field
from math import log
from statistics import median
from typing import NamedTuple

from .settings import Setting, SettingReader
from .units import DAY_S, YEAR_S

EVENTS = 10
"""The median of this many events makes a baseline."""
BASELINE_EVENTS = Setting[float]("baseline_events", EVENTS, 3, 30, expert=True)
# Indicators move by up to 2 % for each point of capacity lost. So they drift by about
# this much a year in a battery that ages normally.
DRIFT = Setting[float]("drift_percent_per_year", 6, 0, 30, "%", expert=True)
_MAX_DRIFT_YEARS = 5.0
UNKNOWN_TEMPERATURE_PERCENT = 100.0
"""What the seasons can do to an indicator that cannot be corrected for them: from
25 °C to near freezing, a lithium cell's resistance about doubles."""
# Like events differ by less than this in current, and in temperature.
_CURRENT_FACTOR = 1.25
_BAND_K = 10
# Fewer events give no ratio, and nor do those whose median deviation is larger.
_MIN_EVENTS = 3
_MAX_DEVIATION = 0.08
# The most kinds of event that are kept in the checkpoint, and in the whole state.
_MAX_BASELINES = 6
_MAX_SERIES = 40


def kind_of(label: str, c_rate: float, temperature_c: float | None) -> str:
    """Name the class of events that may be compared with this one."""
    band = "" if temperature_c is None else round((temperature_c - 2) / _BAND_K)
    return f"{label}/{round(log(c_rate, _CURRENT_FACTOR))}/{band}"


def _moved(kind: str, bands: int) -> str:
    """Rename a kind for currents so many bands higher. `kind_of` may be nested."""
    parts = kind.split("/")
    parts[1::2] = [str(int(band) + bands) for band in parts[1::2]]
    return "/".join(parts)


class Baseline(NamedTuple):
    """The median of the first events of one kind."""

    value: float
    day: int


def _baseline(value: float, day: int) -> Baseline:
    """Return a baseline that is short enough for the lifetime state."""
    return Baseline(float(f"{value:.4g}"), day)


class Comparison(NamedTuple):
    """An event against the baseline of its kind."""

    ratios: tuple[float, ...]
    """Of the latest events, the newest last."""
    firm: bool
    """The baseline is complete. Until then it is the median so far."""
    years: float
    """The age of the baseline, up to the longest time that drift is allowed for."""

    def slack_percent(self, setting: SettingReader, celsius: float | None) -> float:
        """Return how far limits widen for normal ageing, and for unknown seasons."""
        seasons = UNKNOWN_TEMPERATURE_PERCENT if celsius is None else 0.0
        return setting(DRIFT) * self.years + seasons


@dataclass(slots=True)
class Series:
    """The latest events of one kind."""

    time: float = 0.0
    values: list[float] = field(default_factory=list)
    baseline: Baseline | None = None


@dataclass(slots=True)
class Baselines:
    """The state of an estimator that compares like events. Values are positive."""

    baselines: dict[str, Baseline] = field(default_factory=dict)
    """A copy of those used last, small enough for the lifetime state."""
    series: dict[str, Series] = field(default_factory=dict)

    def baseline_day(self, kind: str) -> int | None:
        """Return when the baseline of a kind was complete, if it is."""
        series = self.series.get(kind)
        baseline = series.baseline if series else self.baselines.get(kind)
        return baseline.day if baseline else None

    def compare(
        self, kind: str, time: float, value: float, events: float
    ) -> Comparison | None:
        """Add an event. The baseline is set once so many `events` in a row agree."""
        self._revive()
        series = self.series.setdefault(kind, Series())
        series.time = time
        series.values = values = [*series.values, value][-int(events) :]
        middle = median(values)
        agree = median(abs(v / middle - 1) for v in values) <= _MAX_DEVIATION
        if series.baseline is None and agree and len(values) >= events:
            series.baseline = _baseline(middle, int(time // DAY_S))
        self._trim()
        if (baseline := series.baseline) is None:
            enough = agree and len(values) >= _MIN_EVENTS
            return Comparison((value / middle,), False, 0.0) if enough else None
        years = (time - baseline.day * DAY_S) / YEAR_S
        return Comparison(
            tuple(v / baseline.value for v in values),
            True,
            min(_MAX_DRIFT_YEARS, max(0.0, years)),
        )

    def scale(self, kind: str, factor: float) -> None:
        """Multiply the baseline of a kind and its latest values."""
        self._revive()
        series = self.series.get(kind, Series())
        series.values = [factor * value for value in series.values]
        if baseline := series.baseline:
            series.baseline = _baseline(factor * baseline.value, baseline.day)

    def follow_rating(self, scale: float, *, per_c_rate: bool) -> None:
        """Convert to a corrected rating, which multiplies each C-rate by `scale`.

        `per_c_rate` says whether the values were divided by the C-rate.
        """
        self._revive()
        for kind in self.series if per_c_rate and scale != 1 else ():
            self.scale(kind, 1 / scale)
        bands = round(log(scale, _CURRENT_FACTOR))
        self.series = {_moved(kind, bands): s for kind, s in self.series.items()}
        self._trim()

    def _revive(self) -> None:
        """Refill `series` from `baselines`, in case only those were restored."""
        for kept, baseline in self.baselines.items():
            self.series.setdefault(kept, Series(baseline=baseline))

    def _trim(self) -> None:
        """Forget the kinds that have not been seen for longest."""
        order = sorted(self.series.items(), key=lambda item: (-item[1].time, item[0]))
        firm = [(kind, series.baseline) for kind, series in order if series.baseline]
        forming = [kind for kind, series in order if not series.baseline]
        for kind in (*dict(firm[_MAX_SERIES:]), *forming[_MAX_SERIES:]):
            del self.series[kind]
        self.baselines = dict(firm[:_MAX_BASELINES])
