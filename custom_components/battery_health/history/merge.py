"""Run readings of the past through the engine while live polling goes on."""

from collections.abc import Awaitable, Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from itertools import islice
from typing import Final

from homeassistant.exceptions import HomeAssistantError
from homeassistant.util import dt as dt_util

from ..const import DOMAIN
from ..coordinator import BatteryCoordinator
from ..model.reading import Reading
from ..model.report import Totals
from ..model.units import DAY_S
from ..monitor import Monitor
from .graphs import async_draw_past

type Executor = Callable[[Callable[[], list[Reading]]], Awaitable[list[Reading]]]

CONF_REPLACED: Final = "replaced"

# A fraction of a second's work, so that an unload or a stop need not wait.
_CHUNK = 5000


class ImportInterruptedError(HomeAssistantError):
    """The battery was unloaded or replaced while its history was being read."""


async def async_merge(
    coordinator: BatteryCoordinator,
    readings: Iterable[Reading],
    end: float,
    executor: Executor,
) -> Totals | None:
    """Count the readings of times not yet seen, and return their totals if any.

    The readings, which go on until about `end`, are drawn in the given executor.
    They go through a monitor of their own, which is absorbed in one step: a failure
    or a cancellation changes nothing.
    """
    async with coordinator.history_lock:
        try:
            _show_progress(coordinator, 0)
            past = await _async_run(coordinator, readings, end, executor)
            if past is None:
                return None
            if coordinator.stopped:
                raise ImportInterruptedError(
                    translation_domain=DOMAIN, translation_key="import_interrupted"
                )
            await coordinator.async_change(lambda monitor: monitor.absorb(past))
            new = {point.time for point in past.history()}
            points = await coordinator.async_run(Monitor.history)
            async_draw_past(coordinator, (p for p in points if p.time in new))
            totals = past.report().totals
            return totals if totals.readings_used else None
        finally:
            _show_progress(coordinator, None)


async def _async_run(
    coordinator: BatteryCoordinator,
    readings: Iterable[Reading],
    end: float,
    executor: Executor,
) -> Monitor | None:
    hass = coordinator.hass
    # What the source has not yet delivered, or the engine still holds, stays theirs.
    live_from = coordinator.started if coordinator.online else None
    since, now = history_start(coordinator), dt_util.utcnow().timestamp()

    def select(monitor: Monitor) -> Iterator[Reading]:
        until = now if live_from is None else max(live_from, monitor.last_time)
        return monitor.unseen(r for r in readings if since <= r.time < until)

    unseen = await coordinator.async_run(select)

    def draw() -> list[Reading]:
        return list(islice(unseen, _CHUNK))

    if not (chunk := await executor(draw)):
        return None
    start = chunk[0].time
    early = start < coordinator.config_entry.created_at.timestamp()
    past = await coordinator.async_run(partial(_empty_like, before_set_up=early))
    while chunk and not coordinator.stopped:
        await hass.async_add_executor_job(_feed, past, chunk)
        _show_progress(coordinator, (chunk[-1].time - start) / max(1, end - start))
        chunk = await executor(draw)
    await hass.async_add_executor_job(past.flush)
    return past


def history_start(coordinator: BatteryCoordinator) -> float:
    """Return the time before which readings are those of an earlier battery."""
    installed = coordinator.data.battery.installed or 0.0
    replaced: float = coordinator.config_entry.data.get(CONF_REPLACED, installed)
    # The moment of a replacement holds until the owner enters another date.
    return replaced if abs(replaced - installed) < 2 * DAY_S else installed


def _empty_like(live: Monitor, *, before_set_up: bool) -> Monitor:
    battery = live.battery
    if before_set_up:
        # These were true at set-up, and not at the start of what came before.
        battery = replace(battery, known_soh_percent=None, known_cycles=None)
    return Monitor(battery, live.options, live.estimators.types)


def _feed(monitor: Monitor, readings: list[Reading]) -> None:
    for reading in readings:
        monitor.feed(reading)


def _show_progress(coordinator: BatteryCoordinator, share: float | None) -> None:
    percent = None if share is None else min(99, int(100 * share))
    if percent != coordinator.history_percent:
        coordinator.history_percent = percent
        coordinator.async_update_listeners()
