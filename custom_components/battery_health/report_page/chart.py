"""Lay out the charts, for the template to draw as SVG.

Positions are in percent of the chart's size, so that its labels keep their size
on any screen.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from math import ceil, floor, inf

from ..model.curves import RestedCurves
from ..model.forecast import Forecast
from ..model.health import Health
from ..model.units import DAY_S, YEAR_S
from ..model.usual import Usual
from ..model.warranty import WarrantyStatus
from ..presentation.bank import CellPicture

_FORECAST_STEPS = 40
_MAX_FORECAST_S = 15 * YEAR_S
# As many labels as fit a phone, by the pattern of the label.
_MAX_TICKS = {"%Y-%m-%d": 3, "%Y-%m": 4, "%Y": 6}
# A straight line says nothing of a battery that is far past its end of life.
_BEYOND_END_PERCENT = 15
_VOLT_STEP_V = 0.2
# A cell's course has steps of a multiple of this, and no more than so many.
_LEAST_STEP_MV, _MOST_STEPS = 5, 4
_MAX_LEVELS = 5


@dataclass(frozen=True, kw_only=True, slots=True)
class Axes:
    """Converts values to positions."""

    left: float
    right: float
    bottom: float
    top: float
    step: float
    """From one level that is marked to the next."""

    def x(self, value: float) -> float:
        """Return the distance from the left."""
        return round(100 * (value - self.left) / (self.right - self.left), 2)

    def y(self, value: float) -> float:
        """Return the distance from the top, staying within the chart."""
        share = (self.top - value) / (self.top - self.bottom)
        return round(100 * min(1.0, max(0.0, share)), 2)

    def levels(self) -> list[float]:
        """Return the values to mark on the vertical axis."""
        count = floor((self.top - self.bottom) / self.step + 1e-9)
        return [self.bottom + index * self.step for index in range(count + 1)]

    def points(self, pairs: Iterable[tuple[float, float]]) -> str:
        """Return the points of a polyline."""
        return " ".join(f"{self.x(x)},{self.y(y)}" for x, y in pairs)


@dataclass(frozen=True, kw_only=True, slots=True)
class TimeAxes(Axes):
    """Axes whose horizontal one is time."""

    def dates(self) -> list[tuple[float, str]]:
        """Return the times to mark: starts of years, of months, or of days."""
        days = range(ceil(self.left / DAY_S), floor(self.right / DAY_S) + 1)
        moments = [datetime.fromtimestamp(day * DAY_S, UTC) for day in days]
        pattern = "%Y-%m-%d"
        for label, coarser in (("%Y-%m", "day"), ("%Y", "month")):
            firsts = [moment for moment in moments if getattr(moment, coarser) == 1]
            if len(firsts) < 2:
                break
            moments, pattern = firsts, label
        every = max(1, ceil(len(moments) / _MAX_TICKS[pattern]))
        return [(m.timestamp(), m.strftime(pattern)) for m in moments[::every]]

    def outline(self, ranges: Sequence[tuple[float, float, float]]) -> str:
        """Return the polygon around a low and a high value at each time."""
        upper = [(time, high) for time, _, high in ranges]
        return self.points(upper + [(time, low) for time, low, _ in ranges[::-1]])


@dataclass(frozen=True, kw_only=True, slots=True)
class HealthChart(TimeAxes):
    """SOH over time."""

    seen: Sequence[Health]
    expected: Sequence[Health]
    usual: Sequence[Health]

    def line(self, points: Sequence[Health]) -> str:
        """Return the points of the SOH's line."""
        return self.points((p.time, p.soh_percent) for p in points)

    def band(self, points: Sequence[Health]) -> str:
        """Return the outline of the band."""
        return self.outline([(p.time, p.low_percent, p.high_percent) for p in points])


@dataclass(frozen=True, kw_only=True, slots=True)
class CourseChart(TimeAxes):
    """A cell's deviation over the weeks."""

    line: Sequence[tuple[float, int]]


def history_chart(seen: Sequence[Health], usual: Usual | None) -> HealthChart:
    """Return the chart of the past, with what is usual."""
    alike = usual.between(seen[0].time, seen[-1].time) if usual else []
    chart = _health_chart(seen, expected=[], marks=[p.low_percent for p in alike])
    return replace(chart, usual=alike)


def forecast_chart(
    seen: Sequence[Health], forecast: Forecast, warranty: WarrantyStatus | None
) -> HealthChart:
    """Return the chart that goes on to the end of life and of the warranty."""
    now = forecast.health
    ends = [forecast.end_of_life.expected or now.time + _MAX_FORECAST_S]
    marks = [forecast.end_of_life_percent]
    if warranty:
        ends.append(warranty.ends_at)
        marks.append(warranty.guaranteed_percent or now.soh_percent)
    spent = forecast.reaches(min(*marks, now.soh_percent) - _BEYOND_END_PERCENT)
    until = min(max(ends) + YEAR_S, spent.expected or inf)
    span_s = min(until - now.time, _MAX_FORECAST_S)
    expected = [
        forecast.at(now.time + span_s * step / _FORECAST_STEPS)
        for step in range(_FORECAST_STEPS + 1)
    ]
    return _health_chart(seen, expected, marks)


def curve_chart(curves: RestedCurves) -> Axes:
    """Return axes of charge below full, and of volts, that hold both curves."""
    points = [p for c in curves if c for p in (*c.counted, *c.inferred)]
    steps = [volts / _VOLT_STEP_V for _, volts in points]
    return Axes(
        left=0,
        right=max(100, *(percent for percent, _ in points)),
        bottom=_VOLT_STEP_V * floor(min(steps)),
        top=_VOLT_STEP_V * (floor(max(steps)) + 1),
        step=_VOLT_STEP_V,
    )


def course_chart(cells: CellPicture) -> CourseChart | None:
    """Return the chart of the picture's focus, once it has two weeks."""
    weeks = zip(cells.weeks, cells.focus.course_mv, strict=True)
    if len(line := [(time, mv) for time, mv in weeks if mv is not None]) < 2:
        return None
    values = [-1, 1, *(mv for _, *ends in (*line, *cells.others_mv) for mv in ends)]
    low, high = min(values), max(values)
    step = _LEAST_STEP_MV * ceil((high - low) / _MOST_STEPS / _LEAST_STEP_MV)
    return CourseChart(
        left=cells.weeks[0],
        right=cells.weeks[-1],
        bottom=step * floor(low / step),
        top=step * ceil(high / step),
        step=step,
        line=line,
    )


def trace_chart(trace: Sequence[tuple[float, float]]) -> Axes:
    """Return axes of kWh and volts that hold a capacity test's trace."""
    lowest, highest = min(v for _, v in trace), max(v for _, v in trace)
    steps = (size * 10.0**power for power in range(-1, 4) for size in (1, 2, 5))
    step = next(step for step in steps if highest - lowest <= _MAX_LEVELS * step)
    return Axes(
        left=0,
        right=trace[-1][0],
        bottom=step * floor(lowest / step),
        top=step * (floor(highest / step) + 1),
        step=step,
    )


def _health_chart(
    seen: Sequence[Health], expected: Sequence[Health], marks: Sequence[float]
) -> HealthChart:
    lowest = min(
        95, *marks, *(p.low_percent for p in seen), *(p.soh_percent for p in expected)
    )
    bottom = max(0, 10 * floor((lowest - 1) / 10))
    top = 5 * ceil(max(100, *(p.high_percent for p in seen)) / 5)
    end = (expected or seen)[-1].time
    return HealthChart(
        left=min(seen[0].time, end - DAY_S),
        right=end,
        bottom=bottom,
        top=top,
        step=5 if top - bottom < 45 else 10,
        seen=seen,
        expected=expected,
        usual=(),
    )
