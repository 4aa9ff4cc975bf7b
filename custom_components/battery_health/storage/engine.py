"""One battery's journal, and the monitor that is folded from it."""

import asyncio
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from hashlib import sha256
import json
import logging
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
from homeassistant.helpers.singleton import singleton
from homeassistant.util import dt as dt_util
from homeassistant.util.hass_dict import HassKey

from ..const import CONF_BATTERY, DOMAIN
from ..estimators.registry import EstimatorType
from ..issues import async_clear_issue, async_raise_issue
from ..journal import Journal, JournalError
from ..journal.folding import fold
from ..model.finding import Note
from ..model.reading import Reading
from ..model.report import Report
from ..model.statements import Statement
from ..model.units import DAY_S, HOUR_S, iso_date
from ..monitor import Monitor
from ..monitor.opening import opening_statements
from ..nameplate import Setup, battery_from, setup_of
from .clock import split_at_jumps
from .files import create_journal
from .live import LiveWriter
from .loading import async_load, async_report_loss
from .progress import HistoryProgress
from .store import MonitorCache, envelope

_LOGGER = logging.getLogger(__name__)

# Raise this in a release whose methods give other results, so that all is folded anew.
_METHOD_VERSION = 1
# If a fold's last record is older, no live reading will continue it, so it is flushed.
_FOLLOWS_ON_S = HOUR_S
_DATA_NO_BACKUP: HassKey[asyncio.Event] = HassKey(f"{DOMAIN}_no_backup")


@singleton(_DATA_NO_BACKUP)
def no_backup(hass: HomeAssistant) -> asyncio.Event:
    """Return the event that is set unless a backup is copying the journals."""
    event = asyncio.Event()
    event.set()
    return event


def fold_digest(revision: str, setup: Setup, types: Iterable[EstimatorType]) -> str:
    """Return a digest of all that a fold depends on, except new live records."""
    methods = [_METHOD_VERSION, *((kind.key, kind.version) for kind in types)]
    given = json.dumps([revision, setup, methods], sort_keys=True)
    return sha256(given.encode()).hexdigest()


class Engine:
    """Runs jobs on the monitor and the journal in the executor, one at a time."""

    journal: Journal
    """Any thread may read it. Write only within a job given to `async_edit`."""

    def __init__(
        self,
        hass: HomeAssistant,
        entry: ConfigEntry,
        estimators: Sequence[EstimatorType],
        progress: HistoryProgress,
    ) -> None:
        """Take the entry's nameplate and options. A change of these reloads it."""
        self._hass, self._entry, self._progress = hass, entry, progress
        self._setup = setup_of(entry)
        self.battery = battery_from(self._setup[CONF_BATTERY])
        """Until a fold has ended, a report may still be of an earlier nameplate."""
        self.estimators = estimators
        self.on_report: Callable[[Report], None] = lambda _: None
        """Gets each report that is not the answer to a poll."""
        self.on_swap: Callable[[Monitor, Monitor], None] = lambda *_: None
        """Gets the old monitor and the new one, before any other job does."""
        self.folding = self.stopped = False
        self._cache = MonitorCache(hass, entry)
        self._lock, self._save_lock = asyncio.Lock(), asyncio.Lock()
        self._no_backup = no_backup(hass)
        self._fold_task: asyncio.Task[None] | None = None
        self._outdated = False
        """The past has changed since the latest fold began."""
        self._error: JournalError | None = None
        self._milestone: object = None

    @property
    def life_start(self) -> float:
        """Return the time before which records are those of another battery."""
        return self._monitor.start

    def create_monitor(
        self, setup: Setup | None = None, statements: Iterable[Statement] = ()
    ) -> Monitor:
        """Return a monitor with no memory, by default for the present nameplate."""
        setup = setup or self._setup
        battery = battery_from(setup[CONF_BATTERY])
        return Monitor(
            battery, setup["options"], self.estimators, statements=statements
        )

    async def async_load(self) -> Report:
        """Restore the cached monitor. If it is outdated, it stands in for a while."""
        self.journal, saved = await async_load(
            self._hass, self._entry, self._cache, self.create_monitor
        )
        self._writer = LiveWriter(self.journal)
        self._monitor = saved.monitor if saved else self.create_monitor()
        self._folded_under = saved.setup if saved else self._setup
        self._digest = saved.digest if saved else None

        def resume(monitor: Monitor) -> Report:
            self._outdated = True
            with suppress(JournalError):  # The next fold handles the same error.
                if self._digest == self._present_digest():
                    self._catch_up(monitor)
                    self._outdated = bool(monitor.new_marks)
            return monitor.report()

        return await self.async_run(resume)

    @callback
    def async_start(self) -> None:
        """Fold anew if the cached monitor was outdated."""
        if self._outdated:
            self.async_fold()

    async def async_stop(self) -> None:
        """Write all that waits, after every job that was already given."""
        if not self.stopped:
            self.stopped = True
            await self.async_settle()
            await self.async_run(self._writer.complete)
            await self._async_save()

    async def async_run[T](self, job: Callable[[Monitor], T]) -> T:
        """Return the result of a job on the monitor, before the next job starts."""
        async with self._lock:
            return await _whole(self._hass.async_add_executor_job(job, self._monitor))

    async def async_change(self, job: Callable[[Monitor], object]) -> None:
        """Run a job that changes what no journal keeps, then show and save it."""

        def change(monitor: Monitor) -> Report:
            job(monitor)
            return monitor.report()

        if not self.stopped:
            self.on_report(await self.async_run(change))
            await self.async_save()

    async def async_save(self) -> None:
        """Write the Store and the checkpoint."""
        # Once stopped, the files may be deleted or in use by a reloaded entry.
        if not self.stopped:
            await self._async_save()

    async def async_feed(
        self, readings: Sequence[Reading], *, at_once: bool, wants_report: bool
    ) -> Report | None:
        """Take in a poll's readings. With `at_once`, the estimators see all of them."""
        writer = self._writer

        def feed(monitor: Monitor) -> Report | None:
            for run in () if self.stopped else split_at_jumps(readings):
                if writer.jumps_to(run[0].time):
                    writer.complete(monitor)
                    self._write()
                writer.feed(monitor, run, at_once=at_once)
            if writer.is_due:
                self._write()
            return monitor.report() if wants_report else None

        report = await self.async_run(feed)
        self._async_follow_up()
        if report and (milestone := _milestone(report)) != self._milestone:
            self._milestone = milestone
            # In a task, so that a slow disk holds up no poll.
            self._entry.async_create_task(self._hass, self.async_save())
        return report

    async def async_edit[T](self, job: Callable[[Journal], T]) -> T:
        """Run a job that writes to the journal. Follow it with a fold or a reload."""

        def edit(monitor: Monitor) -> tuple[T] | None:
            if self.stopped:
                raise ServiceValidationError(
                    translation_domain=DOMAIN, translation_key="battery_stopped"
                )
            if not self._no_backup.is_set():
                return None
            self._writer.complete(monitor)
            self._write()
            return (job(self.journal),)

        try:
            while (done := await self.async_run(edit)) is None:
                await self._no_backup.wait()
        except JournalError as err:
            self._error = err
            raise HomeAssistantError(
                translation_domain=DOMAIN,
                translation_key="journal_unwritable",
                translation_placeholders={"error": str(err)},
            ) from err
        finally:
            self._async_follow_up()
        return done[0]

    @callback
    def async_fold(self) -> None:
        """Fold anew in the background. The present figures stand until then."""
        self._outdated = True
        if not (self.folding or self.stopped):
            self.folding = True
            self._fold_task = self._entry.async_create_background_task(
                self._hass, self._async_fold_until_current(), "fold"
            )

    async def async_settle(self, wait_s: float | None = None) -> None:
        """Wait for any fold to end, or for so long at most."""
        if self._fold_task and not self._fold_task.done():
            await asyncio.wait([self._fold_task], timeout=wait_s)

    def _present_digest(self) -> str:
        return fold_digest(self.journal.revision(), self._setup, self.estimators)

    def _catch_up(self, monitor: Monitor) -> None:
        """Fold the records that have come since a monitor's last."""
        for records in self.journal.records(monitor.folded_until):
            monitor.fold(records)
        unwritten = self._writer.unwritten
        monitor.fold([each for each in unwritten if each.time > monitor.folded_until])

    def _write(self) -> None:
        if self._no_backup.is_set() or self.stopped:
            try:
                self._writer.write()
            except JournalError as err:
                self._error = err
            else:
                self._error = None

    @callback
    def _async_follow_up(self) -> None:
        """Act on what the last job has found."""
        if self.stopped:
            return
        writer, error = self._writer, self._error
        self._async_show_issue("state_not_saved", error and {})
        behind = writer.behind
        self._async_show_issue("clock_behind", behind and {"date": iso_date(behind)})
        wanted = self._monitor.new_marks or (error and error.damaged)
        if writer.revised or (wanted and self._digest and not self.folding):
            writer.revised = False
            self.async_fold()

    @callback
    def _async_show_issue(self, key: str, values: Any) -> None:
        if values is None:
            async_clear_issue(self._hass, self._entry, key)
        else:
            async_raise_issue(self._hass, self._entry, Note(key, values))

    async def _async_fold_until_current(self) -> None:
        try:
            while self._outdated and not self.stopped:
                self._outdated, self._digest = False, None
                try:
                    await self._async_fold_once()
                except JournalError as err:
                    if not err.damaged:
                        raise
                    await self._async_replace_journal(err)
        except JournalError, OSError:
            _LOGGER.exception("Could not fold the journal of %s", self._entry.title)
        finally:
            self.folding = False
            self._progress.async_show(None)

    async def _async_fold_once(self) -> None:
        """Fold the journal and swap the result in, unless it changes meanwhile."""
        executor, shown = self._hass.async_add_executor_job, self._progress.percent or 0
        self._progress.async_show(shown)

        def begin(monitor: Monitor) -> tuple[str, list[float]]:
            self._writer.complete(monitor)
            self._write()
            if self._error and self._error.damaged:
                raise self._error
            origins = (each for each in self.journal.origins() if each.counts)
            times = [time for o in origins for time in (o.first, o.last) if time]
            return self._present_digest(), times

        digest, times = await self.async_run(begin)
        steps: Iterator[Monitor] = fold(
            self.journal, self.battery, self._setup["options"], self.estimators
        )
        new = None
        while step := await _whole(executor(partial(next, steps, None))):
            if self._outdated or self.stopped:
                return
            new = step
            share = _share(
                new.folded_until, max(new.start, min(times, default=0)), times
            )
            self._progress.async_show(shown + (100 - shown) * share)
        async with self._lock:
            if new is None or self._outdated or self.stopped:
                return
            old, report = self._monitor, await _whole(executor(self._succeed, new))
            self._monitor, self._folded_under, self._digest = new, self._setup, digest
            self._outdated |= bool(new.new_marks)
            self.on_swap(old, new)
        self.on_report(report)
        await self.async_save()

    def _succeed(self, new: Monitor) -> Report:
        self._catch_up(new)
        times = (dt_util.utcnow().timestamp(), self._writer.latest)
        if not any(abs(time - new.folded_until) <= _FOLLOWS_ON_S for time in times):
            new.flush()
        new.succeed(self._monitor)
        return new.report()

    async def _async_replace_journal(self, error: JournalError) -> None:
        """Keep a damaged journal aside, and open a new one with the present state."""
        _LOGGER.error("The journal of %s is damaged: %s", self._entry.title, error)

        def replace(monitor: Monitor) -> Any:
            self._writer.complete(monitor)
            opening = opening_statements(monitor.save(), monitor.battery)
            damaged = create_journal(self.journal.path, opening)
            self._writer.forget()
            self._error, self._outdated = None, True
            return monitor.last_time, damaged

        async_report_loss(self._hass, self._entry, *await self.async_run(replace))

    async def _async_save(self) -> None:
        def save(monitor: Monitor) -> tuple[dict[str, Any], dict[str, Any]]:
            self._write()
            differs = self._outdated or monitor.new_marks or self._writer.unwritten
            digest = None if differs else self._digest
            return envelope(monitor, self._folded_under, digest), monitor.checkpoint()

        async with self._save_lock:
            await self._cache.async_save(*await self.async_run(save))


async def _whole[T](running: asyncio.Future[T]) -> T:
    """Wait for a job to end even if cancelled, since its thread cannot be stopped."""
    try:
        return await asyncio.shield(running)
    except asyncio.CancelledError:
        await asyncio.wait([running])
        raise


def _share(time: float, start: float, times: list[float]) -> float:
    return max(0.0, time - start) / max(1.0, max(times, default=0) - start)


def _milestone(report: Report) -> object:
    """Return what changes when a save is due: the day, or the warnings."""
    day = (report.totals.last_reading or 0) // DAY_S
    return day, [alert.code for alert in report.active_warnings]
