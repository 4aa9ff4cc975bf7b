"""Carry live readings through the monitor and into the journal. All of this blocks."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from math import inf

from ..journal import Journal, JournalError, OriginKind
from ..model.reading import Reading
from ..model.statements import Opening
from ..monitor import Monitor
from ..signal.condensing import Condenser
from .clock import JUMP_S, ClockRuling, rule_on_clock

# Records come every quarter of an hour, but with each poll during a guided check.
_WRITE_EVERY_S = 300.0


@dataclass(slots=True)
class _LiveRun:
    """The readings between two jumps of the clock, and what is unwritten of them."""

    counts: bool
    changes: dict[int, bool]
    """Earlier origins that count again, or are set aside, as this run starts."""
    records: list[Reading] = field(default_factory=list)
    origin: int | None = None


class LiveWriter:
    """Holds records in memory until the journal has taken them."""

    def __init__(self, journal: Journal) -> None:
        """Start a new origin with the first reading."""
        self.journal = journal
        self.behind: float | None = None
        """The end of the history, while the clock is behind it and not believed."""
        self.revised = False
        """The clock has changed which records count. The engine resets this."""
        self._runs: list[_LiveRun] = []
        self.latest = -inf
        """The time of the last reading."""
        self._written_at = -inf
        # The monitor must not see readings from a clock that is not believed.
        self._aside: Condenser | None = None

    @property
    def is_due(self) -> bool:
        """Return whether it is time to write."""
        waits = any(run.records or run.changes for run in self._runs)
        return waits and abs(self.latest - self._written_at) >= _WRITE_EVERY_S

    @property
    def unwritten(self) -> list[Reading]:
        """Return the records that count, and are not in the journal yet."""
        return [record for run in self._runs if run.counts for record in run.records]

    def jumps_to(self, time: float) -> bool:
        """Return whether a reading of this time starts a new run."""
        return abs(time - self.latest) > JUMP_S

    def feed(self, monitor: Monitor, readings: list[Reading], *, at_once: bool) -> None:
        """Take in readings with no jump among them. `at_once` leaves none waiting.

        A jump is judged by the journal, so call `complete` and `write` before one.
        """
        time = readings[0].time
        if self.jumps_to(time):
            self._start_run(monitor, self._rule(time))
        elif self.behind and self.latest == self._written_at:
            ruling = self._rule(time)
            if not ruling.behind:
                self._start_run(monitor, ruling)
        self.latest = readings[-1].time
        self._condense(monitor, readings, at_once=at_once)

    def complete(self, monitor: Monitor) -> None:
        """Make records of the readings that wait for their window to close."""
        if self._runs:
            self._condense(monitor, (), at_once=True)

    def write(self) -> None:
        """Write what waits, or raise JournalError and keep the rest for next time."""
        journal, self._written_at = self.journal, self.latest
        for run in self._runs:
            for origin, counts in list(run.changes.items()):
                journal.set_counted(origin, counts=counts)
                del run.changes[origin]
                self.revised = True
            if run.records:
                if run.origin is None:
                    origin = journal.add_origin(OriginKind.LIVE)
                    if not run.counts:
                        journal.set_counted(origin, counts=False)
                    run.origin = origin
                journal.append(run.origin, run.records)
                run.records = []
        del self._runs[:-1]

    def forget(self) -> None:
        """Drop the unwritten records, which a new journal's opening entry includes."""
        self._runs, self.latest, self._aside = [], -inf, None

    def _rule(self, time: float) -> ClockRuling:
        # The next write meets the same error, and reports it.
        with suppress(JournalError):
            statements = self.journal.statements().values()
            opened = (each.time for each in statements if isinstance(each, Opening))
            return rule_on_clock(time, self.journal.origins(), max(opened, default=0.0))
        return ClockRuling({})

    def _start_run(self, monitor: Monitor, ruling: ClockRuling) -> None:
        self.complete(monitor)
        monitor.interrupt()
        self.behind, self._written_at = ruling.behind, -inf
        self._aside = Condenser(monitor.battery) if ruling.behind else None
        self._runs.append(_LiveRun(not ruling.behind, ruling.counts))

    def _condense(
        self, monitor: Monitor, readings: Sequence[Reading], *, at_once: bool
    ) -> None:
        if self._aside is None:
            self._runs[-1].records += monitor.feed(*readings, at_once=at_once)
        else:
            self._aside.add(readings)
            self._runs[-1].records += self._aside.take(everything=at_once)
