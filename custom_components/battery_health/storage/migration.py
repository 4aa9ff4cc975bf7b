"""Turn what releases before the journal kept beside their state into statements."""

from contextlib import suppress
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback

from ..const import CONF_BATTERY, CONF_CONNECTION, CONF_SOURCE, SOURCE_ENTITIES
from ..model.part import StateError
from ..model.statements import Opening, Replaced, Statement
from ..monitor.opening import opening_statements
from ..nameplate import battery_from
from ..sources.entities.wiring import CONF_BACKFILL
from .store import SETUP, async_read, open_store, parts_of

_ARCHIVE, _CLOCK_JUMP = ".archive", ".clock_jump"
_REPLACED, _MODULES_CHANGED = "replaced", "modules_changed"


@callback
def async_migrate_options(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Move the limit on imbalance, the capacity method's only option, to its group."""
    options = dict(entry.options)
    if moved := options.pop("capacity", None):
        options["balance"] = moved | options.get("balance", {})
        hass.config_entries.async_update_entry(entry, options=options)


async def async_archived_statements(
    hass: HomeAssistant, entry: ConfigEntry, present: list[Statement]
) -> list[Statement]:
    """Return an opening and a replacement for each archived battery."""
    archive: Any = await async_read(open_store(hass, entry, _ARCHIVE)) or {}
    statements: list[Statement] = []
    end = 0.0
    for saved in archive.get("batteries", ()):
        with suppress(StateError):
            battery = battery_from(saved[SETUP][CONF_BATTERY])
            statements += opening_statements(parts_of(saved), battery)
        end = max((each.time for each in statements), default=end) + 1
        statements.append(Replaced(end, saved[SETUP]))
    # Only the last replacement was dated.
    starts = (s.spans[0][0] for s in present if isinstance(s, Opening))
    if statements and end < (time := entry.data.get(_REPLACED, 0.0)) <= min(
        starts, default=time
    ):
        statements[-1] = Replaced(time, archive["batteries"][-1][SETUP])
    return statements


async def async_finish_migration(
    hass: HomeAssistant, entry: ConfigEntry, *, backfill: bool
) -> None:
    """Drop what the journal now holds. With `backfill`, read the recorder again."""
    data = {key: value for key, value in entry.data.items() if key != _REPLACED}
    data[CONF_BATTERY] = nameplate = dict(data[CONF_BATTERY])
    # The rating before a change of modules was not kept, so that past cannot be used.
    resized = nameplate.pop(_MODULES_CHANGED, None)
    if backfill and not resized and data[CONF_SOURCE] == SOURCE_ENTITIES:
        data[CONF_CONNECTION] = data[CONF_CONNECTION] | {CONF_BACKFILL: True}
    hass.config_entries.async_update_entry(entry, data=data)
    await async_remove_old_stores(hass, entry)


async def async_remove_old_stores(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Delete the archive, and the state that was kept across a jump of the clock."""
    for suffix in (_ARCHIVE, _CLOCK_JUMP):
        await open_store(hass, entry, suffix).async_remove()
