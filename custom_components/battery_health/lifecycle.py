"""Wire a battery's source, engine, entities and notices together."""

from functools import partial

from homeassistant.components import persistent_notification
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers.start import async_at_started

from .blueprints.install import async_install_blueprints
from .checks.runner import CheckRunner, notification_id
from .const import CONF_SOURCE, SOURCE_ENTITIES, SOURCE_EXPORTS, SOURCE_MODBUS
from .coordinator import BatteryCoordinator
from .dashboard.card import async_add_card, async_remove_card, async_setup_card
from .entity import async_remove_stale_entities
from .estimators.registry import ESTIMATORS
from .flows.entities.announce import async_announce_batteries, async_setup_announcements
from .flows.upload.steps import delete_stale_uploads
from .history.backfill import async_setup_backfill
from .history.download import JournalView
from .history.graphs import async_redraw
from .issues import async_delete_issues, async_follow_faults, async_watch_device
from .notifications.announcer import async_setup_notifications
from .notifications.webhook import async_remove_outbox
from .plugins.loader import async_load_plugins
from .presentation.texts import load_texts
from .report_page.view import ReportView
from .runtime import BatteryConfigEntry, BatteryRuntimeData
from .services import async_setup_services
from .siblings.group import async_get_group
from .sources.base import Source
from .sources.entities.source import async_create_source as async_create_entity_source
from .sources.entities.watch import async_watch_sensors
from .sources.exports import async_create_source as async_create_no_source
from .sources.modbus.source import async_create_source as async_create_modbus_source
from .storage.engine import Engine
from .storage.loading import async_remove_files
from .storage.migration import async_migrate_options
from .storage.progress import HistoryProgress

PLATFORMS = [Platform.BINARY_SENSOR, Platform.BUTTON, Platform.EVENT, Platform.SENSOR]
_SOURCES = {
    SOURCE_ENTITIES: async_create_entity_source,
    SOURCE_EXPORTS: async_create_no_source,
    SOURCE_MODBUS: async_create_modbus_source,
}
# A short history is folded within this, and its outdated figures are never shown.
_FOLD_WAIT_S = 2.0


async def async_setup(hass: HomeAssistant) -> None:
    """Set up what all batteries share."""
    async_setup_services(hass)
    hass.http.register_view(ReportView())
    hass.http.register_view(JournalView())
    await async_setup_card(hass)
    await hass.async_add_executor_job(delete_stale_uploads, hass)
    async_setup_announcements(hass)
    async_at_started(hass, async_install_blueprints)


async def async_setup_entry(hass: HomeAssistant, entry: BatteryConfigEntry) -> None:
    """Start following a battery. Its health shows even while it cannot be reached."""
    async_migrate_options(hass, entry)
    await async_add_card(hass)
    source = await _SOURCES[entry.data[CONF_SOURCE]](hass, entry)
    data = entry.runtime_data = await _async_restore(hass, entry, source)
    coordinator = data.coordinator
    data.engine.async_start()
    await data.engine.async_settle(_FOLD_WAIT_S)
    await coordinator.async_start(data.checks)
    async_get_group(hass).async_join(data)
    await hass.config_entries.async_forward_entry_setups(entry, PLATFORMS)
    async_remove_stale_entities(hass, entry)
    await async_setup_notifications(data)
    async_follow_faults(entry, coordinator, data.texts, lambda: data.engine.folding)
    async_watch_sensors(hass, entry)
    if entry.data[CONF_SOURCE] == SOURCE_MODBUS:
        async_watch_device(entry, coordinator, data.texts)
    async_setup_backfill(hass, entry)
    entry.async_on_unload(async_at_started(hass, async_announce_batteries))


async def async_unload_entry(hass: HomeAssistant, entry: BatteryConfigEntry) -> bool:
    """Stop following a battery, and save its state."""
    # First, so that a last warning still finds the event entity.
    await entry.runtime_data.coordinator.async_stop()
    return await hass.config_entries.async_unload_platforms(entry, PLATFORMS)


async def async_remove_entry(hass: HomeAssistant, entry: BatteryConfigEntry) -> None:
    """Remove all that was kept for a battery."""
    await async_remove_files(hass, entry)
    await async_remove_outbox(hass, entry)
    async_delete_issues(hass, entry)
    persistent_notification.async_dismiss(hass, notification_id(entry))
    await async_remove_card(hass, entry)


async def _async_restore(
    hass: HomeAssistant, entry: BatteryConfigEntry, source: Source
) -> BatteryRuntimeData:
    """Return the battery's objects, with what was saved of it."""
    texts = await hass.async_add_executor_job(load_texts, hass.config.language)
    texts = texts.naming(source.sensor_names())
    estimators = (*ESTIMATORS, *await async_load_plugins(hass, entry))
    progress = HistoryProgress()
    engine = Engine(hass, entry, estimators, progress)
    report = await engine.async_load()
    coordinator = BatteryCoordinator(hass, entry, source, engine, report)
    progress.on_change = coordinator.async_update_listeners
    engine.on_swap = partial(async_redraw, hass, entry)
    return BatteryRuntimeData(
        coordinator=coordinator,
        engine=engine,
        checks=CheckRunner(coordinator, engine.battery, texts),
        texts=texts,
        progress=progress,
    )
