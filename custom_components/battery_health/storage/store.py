"""The two saved copies of a monitor: a Store, and the config entry's checkpoint.

Both are only caches of the journal, until the journal is lost.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
import logging
from math import inf
from pathlib import Path
from typing import Any, Final

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError, UnsupportedStorageVersionError
from homeassistant.helpers.storage import Store

from ..const import CONF_CHECKPOINT, DOMAIN
from ..model.part import NewerStateError, StateError
from ..monitor import Monitor
from ..nameplate import Setup

_LOGGER = logging.getLogger(__name__)

# The version of the envelope. Each part of the state carries one of its own.
STORAGE_VERSION: Final = 1
# Two keys are saved beside the parts: the nameplate and options in force, and how far
# the journal was folded. Releases before the journal saved only the first.
SETUP: Final = "setup"
_FOLD = "fold"


@dataclass(frozen=True, kw_only=True)
class SavedMonitor:
    """A monitor, restored from the later of the two copies."""

    monitor: Monitor
    setup: Setup
    parts: dict[str, Any]
    digest: str | None
    """Names what it was folded from. None if it is to be folded anew in any case."""
    had_journal: bool
    is_whole: bool
    """If not, it comes from the checkpoint, which holds only the lifetime state."""


def open_store(hass: HomeAssistant, entry: ConfigEntry, suffix: str = "") -> Store[Any]:
    """Return one of a battery's Stores."""
    key = f"{DOMAIN}.{entry.entry_id}{suffix}"
    return Store(
        hass, STORAGE_VERSION, key, atomic_writes=True, serialize_in_event_loop=False
    )


async def async_read(store: Store[Any]) -> Any:
    """Return a Store's data: None without a file, and empty if the file is damaged.

    Raises OSError if the system cannot read it now, which says nothing of the file.
    """
    try:
        return await store.async_load()
    except UnsupportedStorageVersionError as err:
        raise NewerStateError(str(err)) from err
    except (HomeAssistantError, KeyError, NotImplementedError, TypeError) as err:
        if isinstance(err.__cause__, OSError):
            raise err.__cause__ from None
        return {}


def envelope(monitor: Monitor, setup: Setup, digest: str | None) -> dict[str, Any]:
    """Return the data of the Store."""
    until = None if monitor.folded_until == -inf else monitor.folded_until
    return monitor.save() | {SETUP: setup, _FOLD: {"digest": digest, "until": until}}


class MonitorCache:
    """Saves and restores one battery's monitor."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry) -> None:
        """Point at the entry's Store."""
        self._hass, self._entry = hass, entry
        self._store = open_store(hass, entry)
        self._damaged = Path(f"{self._store.path}.damaged")
        self.was_found = False
        """Whether there was a copy to load, even if it was of no use."""

    async def async_load(
        self, setup: Setup, create: Callable[[Setup], Monitor]
    ) -> SavedMonitor | None:
        """Restore the later copy. Raises NewerStateError or OSError."""
        stored = await async_read(self._store)
        checkpoint = self._entry.data.get(CONF_CHECKPOINT)
        self.was_found = stored is not None or checkpoint is not None

        def restore(data: Any, *, is_whole: bool) -> SavedMonitor | None:
            try:
                return _restored(data, setup, create, is_whole=is_whole)
            except NewerStateError:
                raise
            except (
                AttributeError,
                StateError,
                LookupError,
                TypeError,
                ValueError,
            ) as err:
                _LOGGER.warning("Saved state of %s: %s", self._entry.title, err)
                return None

        def best() -> SavedMonitor | None:
            whole, lifetime = (
                restore(stored, is_whole=True),
                restore(checkpoint, is_whole=False),
            )
            if not whole and Path(self._store.path).exists():
                Path(self._store.path).replace(self._damaged)
            if not (whole and lifetime):
                return whole or lifetime
            if whole.monitor.last_time >= lifetime.monitor.last_time:
                return whole
            # The Store fell behind, as on a full disk, but only it has the history.
            newer = {k: stored.get(k, {}) | v for k, v in lifetime.parts.items()}
            return restore(stored | newer, is_whole=False) or lifetime

        return await self._hass.async_add_executor_job(best)

    async def async_save(self, data: dict[str, Any], lifetime: dict[str, Any]) -> None:
        """Write both copies. The checkpoint rewrites the file of all config entries."""
        entry = self._entry
        await self._store.async_save(data)
        checkpoint = {CONF_CHECKPOINT: lifetime | {_FOLD: None}}
        self._hass.config_entries.async_update_entry(
            entry, data=entry.data | checkpoint
        )

    async def async_remove(self) -> None:
        """Delete the Store."""
        await self._store.async_remove()
        await self._hass.async_add_executor_job(self._damaged.unlink, True)


def parts_of(data: Mapping[str, Any]) -> dict[str, Any]:
    """Return saved data as `Monitor.save` gave it."""
    return {
        key: value for key, value in dict(data).items() if key not in (SETUP, _FOLD)
    }


def _restored(
    data: Any, setup: Setup, create: Callable[[Setup], Monitor], *, is_whole: bool
) -> SavedMonitor | None:
    if data is None:
        return None
    parts = parts_of(data)
    setup, fold = data.get(SETUP, setup), data.get(_FOLD) or {}
    monitor = create(setup)
    monitor.restore(parts)
    monitor.folded_until = fold.get("until") or -inf
    return SavedMonitor(
        monitor=monitor,
        setup=setup,
        parts=parts,
        digest=fold.get("digest") if is_whole else None,
        had_journal=_FOLD in data,
        is_whole=is_whole,
    )
