"""Condense live readings into records, and count them ahead meanwhile."""

from collections.abc import Iterable

from ..model.battery import Battery
from ..model.reading import Reading
from ..signal.condensing import Condenser
from .pipeline import Pipeline
from .timeline import Timeline


class Intake:
    """Condenses readings, and shows what they will add before they are records.

    A record takes up to a quarter of an hour. So that mode and totals need not wait,
    a copy of the pipeline without estimators runs ahead on the readings themselves.
    """

    def __init__(
        self, battery: Battery, pipeline: Pipeline, timeline: Timeline
    ) -> None:
        """Feed a pipeline."""
        self.condenser = Condenser(battery)
        self._pipeline, self._timeline = pipeline, timeline
        self._ahead: Pipeline | None = None
        self._seen = 0

    def take(self, readings: Iterable[Reading], *, everything: bool) -> list[Reading]:
        """Return the records that are complete with these readings."""
        self.condenser.add(readings)
        if self._pipeline.taps:
            self.ahead()
        return self.condenser.take(everything=everything)

    def ahead(self) -> Pipeline:
        """Return a pipeline that has also seen the readings which are in no record."""
        if not (pending := self.condenser.pending):
            return self._pipeline
        if self._ahead is None:
            self._ahead, self._seen = self._pipeline.fork(), 0
        for reading in filter(None, map(self._timeline.admit, pending[self._seen :])):
            self._ahead.feed(reading)
        self._seen = len(pending)
        return self._ahead

    def fall_back(self) -> None:
        """Drop the copy that runs ahead, because the pipeline has taken new records."""
        self._ahead = None
