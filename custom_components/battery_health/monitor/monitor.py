"""The engine as one object: readings in, reports out."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from math import inf
from typing import Any

from ..assessment.fusion.fusion import Fusion
from ..assessment.history import History
from ..assessment.planning import planning_figures
from ..assessment.verdict import judge
from ..assessment.warnings import END_OF_LIFE, Warnings, Witnesses
from ..assessment.warranty import Warranty
from ..estimators.registry import ESTIMATORS, EstimatorType
from ..model.battery import Battery
from ..model.curves import RestedCurves
from ..model.events import CellsCounted
from ..model.finding import Finding, Note, bank_in, cycles_in
from ..model.forecast import Forecast
from ..model.part import Part, StateError
from ..model.reading import Reading, Signal
from ..model.report import Point, Report, is_guess
from ..model.settings import Options, Setting
from ..model.statements import (
    CapacityTest,
    ModulesChanged,
    Opening,
    SourceChanged,
    Statement,
    TableLoaded,
)
from ..model.units import DAY_S
from ..model.use import Use
from ..model.warning import Alert
from ..signal.audit.evidence import Distrusted
from ..signal.condensing import Condenser
from ..signal.counting import CoulombCounter
from ..signal.coverage import Span
from .estimator_set import EstimatorSet
from .intake import Intake
from .opening import Counted, Overlap
from .pipeline import Pipeline
from .timeline import Mark, Timeline

# Until a battery has an SOH, a poll becomes a record at once, so that its sensors get
# values. A call with this many readings is taken for a log, and condensed as usual.
_MIN_LOG_READINGS = 3


class Monitor:
    """The result of taking in one battery's records and statements in order: a fold.

    It takes its time from the records and does no I/O. Live readings extend it.
    Whatever changes the past needs a new one, from `journal.folding.fold`.
    """

    def __init__(
        self,
        battery: Battery,
        options: Options | None = None,
        estimators: Iterable[EstimatorType] = ESTIMATORS,
        on_point: Callable[[Point], None] | None = None,
        *,
        statements: Iterable[Statement] = (),
        marks: Sequence[Mark] = (),
    ) -> None:
        """Start with no memory. `on_point` gets the result of each assessment."""
        self.options = options = options or {}
        self.battery = battery
        self.on_point = on_point
        self.new_marks: tuple[Mark, ...] = ()
        """What this fold has found out about the past. Only a new fold can apply it."""
        self.folded_until = -inf
        """The time of the last record."""
        self._marks = marks
        found = (mark for mark in marks if isinstance(mark, ModulesChanged))
        self._timeline = Timeline(battery, (*statements, *found))
        self.estimators = EstimatorSet(estimators, battery, options)
        self._pipeline = Pipeline(
            battery,
            options,
            self.estimators,
            self.assess,
            self._mark,
            (mark for mark in marks if isinstance(mark, Distrusted)),
        )
        self._pipeline.counter.resize(
            self._timeline.scale, self._timeline.voltage_scale
        )
        self._intake = Intake(battery, self._pipeline, self._timeline)
        self.fusion = Fusion(battery, options)
        self.warnings = Warnings(battery, options)
        self.warranty = Warranty(battery, options)
        self._history = History(battery, options)
        for mark in marks:
            self.estimators.dispatch(mark)
        self._overlap = Overlap()
        self._told: dict[type, object] = {}
        self._last_saved: dict[str, Any] = {}

    @property
    def start(self) -> float:
        """Return the time before which records are those of another battery."""
        return self._timeline.start

    @property
    def last_time(self) -> float:
        """Return the time of the last reading that was counted, or minus infinity."""
        return self._intake.ahead().last_time

    def feed(self, *readings: Reading, at_once: bool = False) -> list[Reading]:
        """Take in live readings, and return the records that they have completed.

        `at_once` leaves no reading waiting for its window to close.
        """
        is_new = self.fusion.state.health is None and len(readings) < _MIN_LOG_READINGS
        # After a reload the first reading can repeat the last record's time. The record
        # that it began would then be rejected, with all the readings in it.
        if self._intake.condenser.is_empty:
            readings = tuple(r for r in readings if r.time != self.folded_until)
        records = self._intake.take(readings, everything=at_once or is_new)
        self.fold(records)
        return records

    def fold(self, records: Sequence[Reading]) -> None:
        """Take in records, and the statements that fall due among them."""
        timeline, feed = self._timeline, self._pipeline.feed
        for record in records:
            if record.time > timeline.due:
                self.finish_statements(record.time)
            if admitted := timeline.admit(record):
                feed(admitted)
        if records:
            self.folded_until = records[-1].time
            self._intake.fall_back()

    def finish_statements(self, until: float = inf) -> None:
        """Take in the statements up to a time, or all that are left."""
        timeline, pipeline = self._timeline, self._pipeline
        while entry := timeline.take_due(until):
            match entry:
                case Counted():
                    self._overlap.note(entry, self._parts())
                case Opening():
                    self._open(entry)
                case CapacityTest():
                    soh_percent = entry.soh_percent(self.battery) * timeline.scale
                    if entry.capacity_kwh is None:
                        soh_percent /= timeline.voltage_scale
                    self.fusion.add_test(entry.time, soh_percent)
                    self.assess()
                case ModulesChanged():
                    pipeline.counter.resize(timeline.scale, timeline.voltage_scale)
                    self.fusion.change_modules()
                case SourceChanged():
                    pipeline.audit.start_afresh()
                case TableLoaded():
                    self.estimators.dispatch(entry.table)
                    self.assess()

    def interrupt(self) -> None:
        """Drop any readings that are in no record, so that earlier ones can follow."""
        self._intake.condenser = Condenser(self.battery)
        self._intake.fall_back()

    def flush(self) -> list[Reading]:
        """Finish what is open, because the input has ended. Return the last records."""
        records = self.feed(at_once=True)
        self._pipeline.flush()
        self.finish_statements()
        self.assess()
        return records

    def tell(self, event: object) -> None:
        """Hand the estimators an event about the present, which no journal keeps."""
        self._told[type(event)] = event
        self.estimators.dispatch(event)
        self.assess()

    def amend_warning(self, alert: Alert, change: Callable[[Alert], Alert]) -> None:
        """Note what the owner was told of a warning, or has answered."""
        self.warnings.amend(alert, change)

    def succeed(self, old: Monitor) -> None:
        """Take over an older monitor's waiting readings, events and told warnings."""
        self._intake.condenser = old._intake.condenser
        for event in old._told.values():
            self.tell(event)
        self.warnings.succeed(old.warnings)

    def assess(self) -> None:
        """Update SOH and warnings. This happens by itself daily and on any news."""
        if (time := self._pipeline.counter.state.last_time) is None:
            return
        findings = self._findings()
        health = self.fusion.update(time, findings)
        self.estimators.dispatch(health)
        if measurement := self.fusion.new_measurement:
            self.estimators.dispatch(measurement)
        self._mark_past(findings)
        self._pipeline.cells.state.links = bank_in(findings).links or {}
        signs = [
            *self.warnings.capacity_signs(health, self._witnesses()),
            # These go first, since they can name the module behind a `capacity_drop`.
            *(sign for finding in findings.values() for sign in finding.signs),
            *self.fusion.signs(_recoverable_percent(findings) or 0.0),
        ]
        outlook, span_s = self._outlook(findings), self._pipeline.totals().span_s
        if outlook and not is_guess(self.battery, span_s, self.fusion.measurements):
            signs += self.warranty.signs(*outlook, bank_in(findings).modules)
        self.warnings.update(health, signs)
        if Signal.VOLTAGE in self._pipeline.audit.distrusted():
            self.warnings.withdraw_by_voltage()
        self._pipeline.news = False
        point = Point.of(health, cycles_in(findings).ct_value)
        self._history.add(point)
        if self.on_point is not None:
            self.on_point(point)

    def report(self) -> Report:
        """Return the present picture. This changes nothing."""
        ahead, health = self._intake.ahead(), self.fusion.state.health
        findings = self._findings()
        outlook, modules = self._outlook(findings), bank_in(findings).modules
        report = Report(
            battery=self.battery,
            health=health,
            forecast=outlook[0] if outlook else None,
            measurements=self.fusion.measurements,
            warranty=self.warranty.status(*outlook, modules) if outlook else None,
            status=self.warnings.status(health),
            mode=ahead.counter.state.mode,
            reading=ahead.counter.state.last,
            totals=ahead.totals(),
            findings=findings,
            faults=self._faults(findings),
            warnings=self.warnings.alerts(),
            failed=dict(self.estimators.failed),
            recoverable_percent=_recoverable_percent(findings),
            measured_at=self.fusion.measured_at,
        )
        if not outlook:
            return report
        planning = planning_figures(report, self.options, self.fusion.pace(outlook[0]))
        return judge(replace(report, planning=planning), outlook[1], self.history)

    def history(self) -> tuple[Point, ...]:
        """Return SOH and CT value over the battery's life, as they are known today."""
        return tuple(self.fusion.in_hindsight(self._history.state.points))

    def curves(self) -> RestedCurves | None:
        """Return the battery's voltage curves, once it has one."""
        return next((f.curves for f in self._findings().values() if f.curves), None)

    def observed(self) -> list[Span]:
        """Return the times that have been counted, oldest first."""
        return self._intake.ahead().spans()

    def distrusted_since(self) -> float | None:
        """Return from when the audit holds a quantity to be wrong, if it does now."""
        verdicts = self._intake.ahead().audit.state.verdicts()
        return min((each.since for each in verdicts if each.factor), default=None)

    def setting_groups(
        self, signals: frozenset[Signal] = frozenset(Signal)
    ) -> dict[str, tuple[Setting, ...]]:
        """Return by group the settings that apply to a source with these signals."""
        groups = {part.key: part.applicable_settings(signals) for part in self._parts()}
        return {key: settings for key, settings in groups.items() if settings}

    def save(self) -> dict[str, Any]:
        """Return the whole state as JSON data."""
        self._last_saved |= {part.key: part.save() for part in self._parts()}
        return dict(self._last_saved)

    def checkpoint(self) -> dict[str, Any]:
        """Return the lifetime state as JSON data."""
        return {part.key: part.checkpoint() for part in self._parts() if part.lifetime}

    def restore(self, data: Mapping[str, Any]) -> None:
        """Take back what `save` or `checkpoint` returned.

        Raises StateError, after which the monitor must not be used.
        """
        if not isinstance(data, Mapping) or CoulombCounter.key not in data:
            raise StateError("the saved state has the wrong shape")
        # The state of an estimator that is not loaded now is kept for its return.
        self._last_saved = dict(data)
        # A fold ends by taking in every statement, so saved state includes them.
        self._timeline.skip_all()
        self._pipeline.counter.resize(1.0, 1.0)
        for part in self._parts():
            if part.key in data:
                part.restore(data[part.key])
        self._pipeline.resume()

    def _mark(self, mark: Mark) -> None:
        if mark not in (*self._marks, *self.new_marks):
            self.new_marks += (mark,)

    def _mark_past(self, findings: Mapping[str, Finding]) -> None:
        """Mark a wrong count of cells, or a change of modules that was not stated."""
        for cells in filter(None, (finding.cells for finding in findings.values())):
            self._mark(CellsCounted(cells))
        if (step := self.fusion.unstated_modules) and not self.new_marks:
            before_kwh = self.battery.rated_kwh / self._timeline.scale / step.ratio
            self._mark(ModulesChanged(step.time - DAY_S, before_kwh))

    def _open(self, opening: Opening) -> None:
        """Restore an opening entry: saved state whose readings the journal lacks."""
        pipeline, timeline, battery = self._pipeline, self._timeline, self.battery
        pipeline.flush()
        spans = [*pipeline.spans(), *opening.spans]
        scale = timeline.scale * opening.rated_kwh / battery.rated_kwh
        # Shares of the rating were taken in Ah if the source has a current, else in Wh.
        if Signal.CURRENT in opening.parts.get("calendar", {}).get("signals", ()):
            scale = timeline.scale / timeline.voltage_scale
            scale *= opening.rated_ah / battery.rated_ah
        # The state of an estimator that is not loaded now is kept for its return.
        self._last_saved |= opening.parts
        for part in self._parts():
            if part.key in opening.parts:
                self._overlap.carry_over(part, opening.parts[part.key], scale)
        pipeline.cover(spans)

    def _witnesses(self) -> Witnesses:
        if self.fusion.module_missing:
            return Witnesses.MODULE_MISSING
        return Witnesses.TWO if self.fusion.corroborated else Witnesses.ONE

    def _parts(self) -> list[Part[Any]]:
        return [
            self.warnings,
            self.warranty,
            self.fusion,
            self._history,
            *self.estimators.members.values(),
            *self.estimators.salvaged.values(),
            *self._pipeline.parts,
        ]

    def _findings(self) -> dict[str, Finding]:
        return self.estimators.findings(self._pipeline.trusted_signals())

    def _faults(self, findings: Mapping[str, Finding]) -> tuple[Note, ...]:
        notes = [
            *self._pipeline.audit.faults(),
            *self._pipeline.cells.faults(),
            *self.fusion.faults(),
            *self.warnings.faults(),
            *(n for f in findings.values() for n in f.faults),
        ]
        if failed := self.estimators.failed:
            errors = "; ".join(f"{key} ({error})" for key, error in failed.items())
            values = {"errors": errors, "methods": ",".join(failed)}
            notes.append(Note("estimator_failed", values))
        return tuple(notes)

    def _outlook(self, findings: Mapping[str, Finding]) -> tuple[Forecast, Use] | None:
        """Return where SOH is heading and how the battery is used, once known."""
        counted = self._pipeline.counter.state
        forecast = self.fusion.forecast(self.warnings.setting(END_OF_LIFE))
        if forecast is None or counted.first_time is None:
            return None
        seen = counted.discharged_ah / self.battery.rated_ah
        cycles = cycles_in(findings).equivalent_full_cycles
        cycles = seen if cycles is None else cycles
        return forecast, Use(
            since=counted.first_time,
            until=forecast.health.time,
            seen_cycles=seen,
            cycles=cycles,
            discharged_kwh=counted.discharged_kwh,
            charged_kwh=counted.charged_kwh,
        )


def _recoverable_percent(findings: Mapping[str, Finding]) -> float | None:
    known = (finding.recoverable_percent for finding in findings.values())
    return max((points for points in known if points is not None), default=None)
