"""Keep a battery's state: all of it in a Store, its lifetime part in the entry too."""

from collections.abc import Callable
import logging
from pathlib import Path
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import (
    ConfigEntryError,
    HomeAssistantError,
    ServiceValidationError,
    UnsupportedStorageVersionError,
)
from homeassistant.helpers.storage import Store

from .const import CONF_BATTERY, CONF_CHECKPOINT, DOMAIN
from .issues import async_raise_issue
from .model.finding import Note
from .model.part import NewerStateError, StateError
from .model.units import iso_date
from .monitor import Monitor
from .nameplate import battery_from

_LOGGER = logging.getLogger(__name__)

# The version of the envelope. Each part of the state carries one of its own.
STORAGE_VERSION = 1


class BatteryStore:
    """The two copies of one battery's state."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry) -> None:
        """Point at the entry's Store."""
        self._hass = hass
        self._entry = entry
        self._store = self._open("")
        self.before_leap = self._open(".before_leap")
        self._archive = self._open(".archive")
        self._damaged = Path(f"{self._store.path}.damaged")

    async def async_load(self, create: Callable[[], Monitor]) -> Monitor:
        """Return a monitor with the latest state that either copy can give."""
        checkpoint = self._entry.data.get(CONF_CHECKPOINT)
        try:
            saved = await self._async_read()
            monitor, lost = await self._hass.async_add_executor_job(
                self._restore, create, saved, checkpoint
            )
        except (NewerStateError, UnsupportedStorageVersionError) as err:
            raise ConfigEntryError(
                translation_domain=DOMAIN, translation_key="state_too_new"
            ) from err
        if lost:
            async_raise_issue(self._hass, self._entry, lost, persistent=True)
        return monitor

    async def async_save(self, state: dict[str, Any]) -> None:
        """Write the whole state."""
        await self._store.async_save(state)

    @callback
    def async_checkpoint(self, state: dict[str, Any]) -> None:
        """Write the lifetime state. This rewrites the file of all config entries."""
        self._hass.config_entries.async_update_entry(
            self._entry, data=self._entry.data | {CONF_CHECKPOINT: state}
        )

    async def async_archive(self, state: dict[str, Any]) -> None:
        """Keep the state of a battery that is being replaced."""
        archive = await self._archive.async_load() or {"batteries": []}
        archive["batteries"].append(
            {
                CONF_BATTERY: self._entry.data[CONF_BATTERY],
                "options": dict(self._entry.options),
                "state": state,
            }
        )
        await self._archive.async_save(archive)
        await self.before_leap.async_remove()

    async def async_load_archived(self, back: int) -> Monitor:
        """Return the battery so many replacements back, as it was at its end."""
        archive = await self._archive.async_load() or {"batteries": []}
        if back > len(archive["batteries"]):
            raise ServiceValidationError(
                translation_domain=DOMAIN,
                translation_key="not_archived",
                translation_placeholders={"count": str(len(archive["batteries"]))},
            )
        battery = archive["batteries"][-back]
        monitor = Monitor(battery_from(battery[CONF_BATTERY]), battery["options"])
        await self._hass.async_add_executor_job(monitor.restore, battery["state"])
        return monitor

    async def async_remove(self) -> None:
        """Delete the battery's files."""
        for store in (self._store, self.before_leap, self._archive):
            await store.async_remove()
        await self._hass.async_add_executor_job(self._damaged.unlink, True)

    def _open(self, suffix: str) -> Store[dict[str, Any]]:
        return Store(
            self._hass,
            STORAGE_VERSION,
            f"{DOMAIN}.{self._entry.entry_id}{suffix}",
            atomic_writes=True,
            serialize_in_event_loop=False,
        )

    async def _async_read(self) -> dict[str, Any] | None:
        try:
            return await self._store.async_load()
        except UnsupportedStorageVersionError:
            raise
        except HomeAssistantError, KeyError, TypeError:
            return {}  # Not shaped like a Store; restoring it reports the damage.

    def _restore(
        self,
        create: Callable[[], Monitor],
        saved: dict[str, Any] | None,
        checkpoint: dict[str, Any] | None,
    ) -> tuple[Monitor, Note | None]:
        """Return the best monitor, and what to tell the owner if it is not whole."""
        lifetime = self._try(create, checkpoint)
        whole = self._try(create, saved)
        if whole and (not lifetime or whole.last_time >= lifetime.last_time):
            return whole, None
        if saved is not None and not whole and Path(self._store.path).exists():
            Path(self._store.path).replace(self._damaged)
        if lifetime is None:
            first_start = saved is None and checkpoint is None
            return create(), None if first_start else Note("state_lost")
        if whole and saved and checkpoint:
            # The Store fell behind, as on a full disk. Its history still holds.
            lifetime = self._try(create, saved | checkpoint) or lifetime
        date = iso_date(max(0.0, lifetime.last_time))
        return lifetime, Note("state_restored", {"date": date})

    def _try(
        self, create: Callable[[], Monitor], state: dict[str, Any] | None
    ) -> Monitor | None:
        if state is None:
            return None
        monitor = create()
        try:
            monitor.restore(state)
        except NewerStateError:
            raise
        except StateError as err:
            _LOGGER.warning("Saved state of %s: %s", self._entry.title, err)
            return None
        return monitor
