"""What a loaded config entry holds."""

import asyncio
from dataclasses import dataclass, field

from homeassistant.config_entries import ConfigEntry

from .checks.runner import CheckRunner
from .coordinator import BatteryCoordinator
from .presentation.texts import Texts
from .storage.engine import Engine
from .storage.progress import HistoryProgress

type BatteryConfigEntry = ConfigEntry[BatteryRuntimeData]


@dataclass(frozen=True, kw_only=True)
class BatteryRuntimeData:
    """The live objects of one battery."""

    coordinator: BatteryCoordinator
    engine: Engine
    checks: CheckRunner
    texts: Texts
    """In Home Assistant's language, with the sensors' names for the quantities."""
    progress: HistoryProgress
    import_lock: asyncio.Lock = field(default_factory=asyncio.Lock)
    unique_ids: set[str] = field(default_factory=set)
    """Those of the entities that were made, enabled or not."""


def runtime_data(coordinator: BatteryCoordinator) -> BatteryRuntimeData:
    """Return the objects of a coordinator's battery."""
    entry: BatteryConfigEntry = coordinator.config_entry
    return entry.runtime_data
