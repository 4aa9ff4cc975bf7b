"""The battery's voltage curves: the evidence that an owner can look at."""

from typing import NamedTuple

type CurvePoints = tuple[tuple[float, float], ...]
"""Pairs of charge below full, in percent of the rating, and volts of one cell."""


class RestedCurve(NamedTuple):
    """The voltage at rest from full to empty, as it was at one time."""

    time: float
    counted: CurvePoints
    """The part that the battery was seen to go through."""
    inferred: CurvePoints
    """From the end of `counted` to empty."""

    def scaled(self, scale: float) -> RestedCurve:
        """Convert it to a new rating. `scale` is the old rating over the new."""
        counted, inferred = (
            tuple((round(scale * depth, 1), volts) for depth, volts in points)
            for points in (self.counted, self.inferred)
        )
        return RestedCurve(self.time, counted, inferred)


class RestedCurves(NamedTuple):
    """The latest curve, and the first one once there are two."""

    first: RestedCurve | None
    latest: RestedCurve
