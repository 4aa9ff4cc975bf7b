"""The stages that every record passes, in the order in which they run."""

from collections.abc import Callable, Iterable
from copy import deepcopy
from math import inf
from typing import Any

from ..model.battery import Battery
from ..model.events import Gap
from ..model.part import Part
from ..model.reading import Reading, Signal
from ..model.report import Totals
from ..model.settings import Options
from ..signal.audit.auditor import Audit
from ..signal.audit.evidence import Distrusted
from ..signal.calendar import Calendar
from ..signal.cells import CellFilter
from ..signal.cleaning import Cleaner, Passed
from ..signal.counting import CoulombCounter
from ..signal.coverage import Coverage, Span
from ..signal.frozen import FrozenValueFilter
from .estimator_set import EstimatorSet


class Pipeline:
    """Turns records into events for the estimators.

    clean -> drop frozen values -> cells -> audit -> count -> calendar -> detectors

    Each of the first four stages may hold a record back, and pass it on later.
    """

    def __init__(
        self,
        battery: Battery,
        options: Options,
        estimators: EstimatorSet,
        on_news: Callable[[], None],
        on_distrusted: Callable[[Distrusted], None],
        marks: Iterable[Distrusted] = (),
    ) -> None:
        """Call `on_news` after each record that leaves `news` set."""
        self._battery, self._options = battery, options
        self._estimators, self._on_news = estimators, on_news
        self.news = False
        """A day has turned or an estimator has changed. The listener resets it."""
        self.audit = Audit(battery, options, on_distrusted, marks)
        self.cleaner = Cleaner(battery, options, self.audit.note_refused)
        self.frozen = FrozenValueFilter(battery, options)
        self.cells = CellFilter(battery, options)
        self.counter = CoulombCounter(battery, options, self._emit_counted)
        self.coverage = Coverage(battery, options)
        self.calendar = Calendar(battery, options, self._emit)
        kinds = (k for member in estimators.members.values() for k in member.detectors)
        self.detectors = [k(battery, options, self._emit) for k in dict.fromkeys(kinds)]
        self.taps = [detector for detector in self.detectors if detector.at_full_rate]

    def feed(self, record: Reading) -> None:
        """Take a record through every stage."""
        for clean, clean_step_s in self.cleaner.feed(record):
            for live, live_step_s in self.frozen.feed(clean, clean_step_s):
                for sound, sound_step_s in self.cells.feed(live, live_step_s):
                    for trusted, step_s in self.audit.feed(sound, sound_step_s):
                        self._count(trusted, step_s)

    def flush(self) -> None:
        """Empty each stage into the next, because the input has ended or paused."""
        live = _through(self.frozen.feed, self.cleaner.flush()) + self.frozen.flush()
        sound = _through(self.cells.feed, live) + self.cells.flush()
        for reading, step_s in _through(self.audit.feed, sound):
            self._count(reading, step_s)
        self.audit.flush()
        self.counter.flush()
        for detector in self.detectors:
            detector.flush()

    def fork(self) -> Pipeline:
        """Return a copy that only cleans and counts, and feeds plugins' detectors."""
        nobody = EstimatorSet((), self._battery, self._options)
        copy = Pipeline(
            self._battery, self._options, nobody, lambda: None, lambda _: None
        )
        copy.audit.fork(self.audit)
        for name in ("cleaner", "frozen", "cells", "counter", "coverage"):
            getattr(copy, name).state = deepcopy(getattr(self, name).state)
        copy.detectors = self.taps
        return copy

    @property
    def parts(self) -> list[Part[Any]]:
        """Return all that keeps state."""
        return [
            self.cleaner,
            self.frozen,
            self.cells,
            self.audit,
            self.counter,
            self.coverage,
            self.calendar,
            *self.detectors,
        ]

    @property
    def last_time(self) -> float:
        """Return the time of the last reading that was counted, or minus infinity."""
        time = self.counter.state.last_time
        return -inf if time is None else time

    def trusted_signals(self) -> frozenset[Signal]:
        """Return the quantities that the readings have had, and that are believed."""
        return frozenset(self.calendar.state.signals) - self.audit.distrusted()

    def totals(self) -> Totals:
        """Return what was read and counted."""
        cleaned, counted = self.cleaner.state, self.counter.state
        frozen = self.frozen.state.count
        return Totals(
            first_reading=counted.first_time,
            last_reading=counted.last_time,
            readings_used=cleaned.used,
            readings_rejected=cleaned.rejected,
            fields_rejected=cleaned.fields_rejected,
            rejections=cleaned.causes | ({"frozen": frozen} if frozen else {}),
            charged_ah=counted.charged_ah,
            discharged_ah=counted.discharged_ah,
            charged_kwh=counted.charged_kwh,
            discharged_kwh=counted.discharged_kwh,
        )

    def spans(self) -> list[Span]:
        """Return the times that have been counted."""
        counted = self.counter.state
        return self.coverage.spans(counted.first_time, counted.last_time)

    def cover(self, spans: Iterable[Span]) -> None:
        """Set the times that have been counted, after an opening entry."""
        self.coverage.replace(spans)
        self.resume()

    def resume(self) -> None:
        """Go on from restored state."""
        if (time := self.counter.state.last_time) is not None:
            self.cleaner.resume_after(time)

    def _count(self, reading: Reading, step_s: float) -> None:
        """Move the totals, the calendar and the detectors on to a trusted record."""
        current_a = self.counter.feed(reading, step_s)
        if reading.time >= self.calendar.state.due:
            self.news |= self.calendar.turn(reading)
        for detector in self.detectors:
            detector.feed(reading, current_a, step_s)
        if self.news:
            self._on_news()

    def _emit_counted(self, event: object) -> None:
        """Leave a gap out of the times observed, unless a device's counters fill it."""
        if isinstance(event, Gap) and not (event.charged_ah or event.discharged_ah):
            self.coverage.replace([*self.spans(), (event.end, event.end)])
        self._emit(event)

    def _emit(self, event: object) -> None:
        self.news |= self._estimators.dispatch(event)


def _through(stage: Callable[[Reading, float], Passed], passed: Passed) -> Passed:
    return tuple(out for reading, step_s in passed for out in stage(reading, step_s))
