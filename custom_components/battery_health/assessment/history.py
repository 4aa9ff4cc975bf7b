"""The battery's SOH over its life, in bounded space."""

from dataclasses import dataclass, field
from typing import Any, override

from ..model.health import Basis
from ..model.part import Part
from ..model.report import Point
from ..model.units import DAY_S

_DAILY_FOR_S = 366 * DAY_S
_OLDER_STEP_S = 7 * DAY_S
# Twenty years. Beyond that the oldest weeks go, all but the first.
_MAX_POINTS = 1400


@dataclass(slots=True)
class HistoryState:
    """Points in order of time."""

    points: list[Point] = field(default_factory=list)


class History(Part[HistoryState]):
    """Keeps the last point of each day for a year, and of each week before that."""

    key = "history"
    state_type = HistoryState

    def add(self, point: Point) -> None:
        """Record the newest point."""
        points = self.state.points
        if points and points[-1].time // DAY_S == point.time // DAY_S:
            points.pop()
        points.append(point)
        if point.time // DAY_S % 7 == 0 or len(points) > _MAX_POINTS:
            self._thin()

    @override
    def carry_over(self, data: dict[str, Any], scale: float) -> None:
        """Take the saved points for the days on which the journal has measured none."""
        own = self.state.points
        self.restore(data)
        saved = [point.scaled(scale) for point in self.state.points]
        measured = [point for point in own if point.soh_basis is not Basis.MODELLED]
        days = {point.time // DAY_S: point for point in (*own, *saved, *measured)}
        self.state.points = _thinned(sorted(days.values()))

    def _thin(self) -> None:
        self.state.points[:] = _thinned(self.state.points)


def _thinned(points: list[Point]) -> list[Point]:
    recent = points[-1].time - _DAILY_FOR_S if points else 0.0
    kept = {
        p.time - p.time % (DAY_S if p.time > recent else _OLDER_STEP_S): p
        for p in points
    }
    points = sorted(kept.values())
    del points[1 : max(1, len(points) - _MAX_POINTS + 1)]
    return points
