"""Keep the journals whole in a backup, by not writing them while it is made."""

from homeassistant.core import HomeAssistant

from .const import DOMAIN
from .runtime import BatteryConfigEntry
from .storage.engine import no_backup


async def async_pre_backup(hass: HomeAssistant) -> None:
    """Write what waits. From here on, records stay in memory and edits wait."""
    entries: list[BatteryConfigEntry] = hass.config_entries.async_loaded_entries(DOMAIN)
    engines = [entry.runtime_data.engine for entry in entries]
    for engine in engines:
        await engine.async_save()
    no_backup(hass).clear()
    for engine in engines:
        await engine.async_run(lambda _: None)  # A write that had begun ends first.


async def async_post_backup(hass: HomeAssistant) -> None:
    """Go on writing."""
    no_backup(hass).set()
