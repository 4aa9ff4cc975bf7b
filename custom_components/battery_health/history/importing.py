"""Put readings of the past into the journal while live polling goes on."""

from bisect import bisect_right
from collections.abc import Awaitable, Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from typing import NamedTuple

from homeassistant.exceptions import HomeAssistantError
from homeassistant.util import dt as dt_util

from ..const import DOMAIN
from ..journal import Journal, OriginKind
from ..journal.folding import condensed
from ..model.reading import Reading
from ..model.report import Totals
from ..monitor import Monitor
from ..runtime import BatteryRuntimeData
from ..signal.coverage import Span

type Batch = list[Reading] | None
type Executor = Callable[[Callable[[], Batch]], Awaitable[Batch]]

# Of the progress that is shown. The rest is the fold's.
_READING_PERCENT = 50


class ImportInterruptedError(HomeAssistantError):
    """The battery was unloaded while its history was being read."""


class Imported(NamedTuple):
    """What an import has added."""

    kept: bool
    """If not, it repeats an earlier one, or has nothing of this battery's life."""
    new: Totals | None
    """Those of the times that had not been counted, if there are any."""


async def async_add_past(
    data: BatteryRuntimeData,
    kind: OriginKind,
    name: str,
    readings: Iterable[Reading],
    end: float,
    executor: Executor,
) -> Imported:
    """Add readings as one origin, and wait until the figures include them.

    The readings, which go on until about `end`, are drawn in the given executor.
    They count only once all are written: a failure or a cancellation changes nothing.
    """
    engine, kept = data.engine, False
    async with data.import_lock:
        try:
            origin = await engine.async_edit(lambda j: j.add_origin(kind, name))
            try:
                data.progress.async_show(0)
                imported = await _async_write(data, origin, readings, end, executor)
                if imported.kept:
                    await engine.async_edit(lambda j: j.set_counted(origin))
                    kept = True
                    engine.async_fold()
            finally:
                if not kept:
                    await _async_discard(data, origin)
        except HomeAssistantError as err:
            if engine.stopped:
                raise ImportInterruptedError(
                    translation_domain=DOMAIN, translation_key="import_interrupted"
                ) from err
            raise
    await engine.async_settle()
    return imported


def outside(spans: Sequence[Span], readings: Iterable[Reading]) -> Iterator[Reading]:
    """Yield the readings that lie in none of these spans, which are in order."""
    starts = [start for start, _ in spans]
    for reading in readings:
        index = bisect_right(starts, reading.time)
        if not index or reading.time > spans[index - 1][1]:
            yield reading


async def _async_write(
    data: BatteryRuntimeData,
    origin: int,
    readings: Iterable[Reading],
    end: float,
    executor: Executor,
) -> Imported:
    engine, coordinator = data.engine, data.coordinator
    await engine.async_settle()
    start, last, seen = await engine.async_run(
        lambda monitor: (monitor.start, monitor.last_time, monitor.observed())
    )
    # What the source has not yet delivered stays its own.
    now = dt_util.utcnow().timestamp()
    until = max(coordinator.started, last) if coordinator.online else now
    batches = condensed((r for r in readings if r.time < until), engine.battery)
    tally = Monitor(engine.battery, estimators=())
    first, in_life = None, False
    while (records := await executor(partial(next, batches, None))) is not None:
        if not records:
            continue
        await engine.async_edit(partial(Journal.append, origin=origin, records=records))
        in_life = records[-1].time >= start
        new = list(outside([(0.0, start - 1), *seen], records))
        await coordinator.hass.async_add_executor_job(tally.fold, new)
        first = first or records[0].time
        share = (records[-1].time - first) / max(1.0, end - first)
        data.progress.async_show(_READING_PERCENT * share)
    if not in_life or await engine.async_edit(lambda j: j.repeats(origin)):
        return Imported(kept=False, new=None)
    await coordinator.hass.async_add_executor_job(tally.flush)
    totals = tally.report().totals
    return Imported(kept=True, new=totals if totals.readings_used else None)


async def _async_discard(data: BatteryRuntimeData, origin: int) -> None:
    """Remove an origin that never counted. Failing that, the next start does."""
    data.progress.async_show(None)
    with suppress(HomeAssistantError):
        await data.engine.async_edit(lambda journal: journal.remove_origin(origin))
