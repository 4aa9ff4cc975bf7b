"""Read a battery's past from the recorder, once, in the background."""

import asyncio
from collections.abc import Iterator
import logging

from homeassistant.components.recorder.const import DOMAIN as RECORDER
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.recorder import get_instance
from homeassistant.helpers.start import async_at_started
from homeassistant.util import dt as dt_util
from sqlalchemy.exc import SQLAlchemyError

from ..const import CONF_CONNECTION
from ..coordinator import BatteryCoordinator
from ..issues import async_clear_issue, async_raise_issue
from ..journal import Journal, OriginKind
from ..model.finding import Note
from ..model.reading import Reading
from ..model.statements import life_start
from ..model.units import CLOCK_SET_AFTER
from ..runtime import BatteryConfigEntry
from ..signal.coverage import merged_spans
from ..sources.entities.wiring import CONF_BACKFILL, Wiring, sign_of
from ..sources.recorder import recorded_readings
from .importing import async_add_past, outside
from .rewiring import as_first_wired

_LOGGER = logging.getLogger(__name__)


@callback
def async_setup_backfill(hass: HomeAssistant, entry: BatteryConfigEntry) -> None:
    """Start the back-fill if one is due. It stays due until it has ended."""
    async_clear_issue(hass, entry, "backfill_failed")

    @callback
    def start(hass: HomeAssistant) -> None:
        entry.async_create_background_task(hass, _async_fill(hass, entry), "back-fill")

    due = entry.data[CONF_CONNECTION].get(CONF_BACKFILL)
    if due and RECORDER in hass.config.components:
        entry.async_on_unload(async_at_started(hass, start))


async def _async_fill(hass: HomeAssistant, entry: BatteryConfigEntry) -> None:
    data = entry.runtime_data
    sign = await _async_sign(data.coordinator)
    recorder, battery = get_instance(hass), data.engine.battery
    await recorder.async_recorder_ready.wait()
    wiring = Wiring(entry.data[CONF_CONNECTION], battery)
    now = dt_util.utcnow().timestamp()

    def missing(journal: Journal) -> Iterator[Reading]:
        """Return the readings of the times that the source has not given before."""
        statements = journal.statements().values()
        known = merged_spans(
            (each.first, each.last)
            for each in journal.origins()
            if each.counts and each.kind is not OriginKind.IMPORT
            if each.first and each.last
        )
        start = life_start(battery, statements)
        readings = recorded_readings(hass, wiring, sign, start, now)
        return as_first_wired(outside(known, readings), statements)

    try:
        readings = await data.engine.async_edit(missing)
        await async_add_past(
            data,
            OriginKind.RECORDER,
            "",
            readings,
            now,
            recorder.async_add_executor_job,
        )
    except HomeAssistantError, SQLAlchemyError:
        if not data.engine.stopped:
            _LOGGER.exception("Could not read the history of %s", entry.title)
            async_raise_issue(hass, entry, Note("backfill_failed"))
    else:
        connection = entry.data[CONF_CONNECTION] | {CONF_BACKFILL: False}
        hass.config_entries.async_update_entry(
            entry, data=entry.data | {CONF_CONNECTION: connection}
        )


async def _async_sign(coordinator: BatteryCoordinator) -> int:
    """Return the sign once it is known, if need be from live readings.

    Wait for the clock too: in 1970 there is no past, and the back-fill runs only once.
    """
    polled = asyncio.Event()
    remove_listener = coordinator.async_add_listener(polled.set)
    try:
        while (
            not (sign := sign_of(coordinator.config_entry.data[CONF_CONNECTION]))
            or dt_util.utcnow().timestamp() < CLOCK_SET_AFTER
        ):
            await polled.wait()
            polled.clear()
    finally:
        remove_listener()
    return sign
