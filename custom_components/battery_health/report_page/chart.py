"""Lay out a chart of SOH over time, for the template to draw as SVG."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from math import ceil, floor, inf

from ..model.health import Health
from ..model.report import Point, Report
from ..model.units import DAY_S, YEAR_S

WIDTH, HEIGHT = 680, 220
_FORECAST_STEPS = 40
_LONGEST_FORECAST_S = 15 * YEAR_S
_MOST_TICKS = 7
# A straight line says nothing of a battery that is far past its end of life.
_BEYOND_END_PERCENT = 15


@dataclass(frozen=True, slots=True)
class Chart:
    """Converts times and percentages to the chart's coordinates."""

    start: float
    end: float
    bottom: int
    top: int
    seen: Sequence[Health]
    expected: Sequence[Health]

    def x(self, time: float) -> float:
        """Return the distance from the left."""
        return round(WIDTH * (time - self.start) / (self.end - self.start), 1)

    def y(self, percent: float) -> float:
        """Return the distance from the top, staying within the chart."""
        share = (self.top - percent) / (self.top - self.bottom)
        return round(HEIGHT * min(1.0, max(0.0, share)), 1)

    def line(self, points: Sequence[Health]) -> str:
        """Return the points of the SOH's line."""
        return self._points((p.time, p.soh_percent) for p in points)

    def band(self, points: Sequence[Health]) -> str:
        """Return the outline of the band."""
        upper = [(p.time, p.high_percent) for p in points]
        return self._points(upper + [(p.time, p.low_percent) for p in points[::-1]])

    def levels(self) -> range:
        """Return the percentages to mark."""
        return range(
            self.bottom, self.top + 1, 5 if self.top - self.bottom < 45 else 10
        )

    def dates(self) -> list[tuple[float, str]]:
        """Return the times to mark: starts of years, of months, or of days."""
        days = range(ceil(self.start / DAY_S), floor(self.end / DAY_S) + 1)
        moments = [datetime.fromtimestamp(day * DAY_S, UTC) for day in days]
        pattern = "%Y-%m-%d"
        for label, coarser in (("%Y-%m", "day"), ("%Y", "month")):
            firsts = [moment for moment in moments if getattr(moment, coarser) == 1]
            if len(firsts) < 2:
                break
            moments, pattern = firsts, label
        every = max(1, ceil(len(moments) / _MOST_TICKS))
        return [(m.timestamp(), m.strftime(pattern)) for m in moments[::every]]

    def _points(self, pairs: Iterable[tuple[float, float]]) -> str:
        return " ".join(f"{self.x(time)},{self.y(percent)}" for time, percent in pairs)


def draw(report: Report, history: Sequence[Point], *, ahead: bool) -> Chart | None:
    """Return the chart of the history, and if asked for of the forecast too."""
    if (forecast := report.forecast) is None:
        return None
    now = forecast.health
    seen = [*(Health(*point[:5]) for point in history), now]
    expected, marks = [], []
    if ahead:
        ends = [forecast.end_of_life.expected or now.time + _LONGEST_FORECAST_S]
        marks.append(forecast.end_of_life_percent)
        if warranty := report.warranty:
            ends.append(warranty.ends_at)
            marks.append(warranty.guaranteed_percent or now.soh_percent)
        spent = forecast.reaches(min(*marks, now.soh_percent) - _BEYOND_END_PERCENT)
        until = min(max(ends) + YEAR_S, spent.expected or inf)
        span_s = min(until - now.time, _LONGEST_FORECAST_S)
        expected = [
            forecast.at(now.time + span_s * step / _FORECAST_STEPS)
            for step in range(_FORECAST_STEPS + 1)
        ]
    lowest = min(*(p.low_percent for p in seen), *marks, 95)
    lowest = min([lowest, *(p.soh_percent for p in expected)])
    highest = max(100, *(p.high_percent for p in seen))
    end = (expected or seen)[-1].time
    return Chart(
        start=min(seen[0].time, end - DAY_S),
        end=end,
        bottom=max(0, 10 * floor((lowest - 1) / 10)),
        top=5 * ceil(highest / 5),
        seen=seen,
        expected=expected,
    )
