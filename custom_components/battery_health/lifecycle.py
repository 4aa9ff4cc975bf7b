"""Wire a battery's source, engine, entities and notices together."""

from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers.start import async_at_started

from .blueprints.install import async_install_blueprints
from .checks.runner import CheckRunner
from .const import CONF_SOURCE, SOURCE_ENTITIES, SOURCE_MODBUS
from .coordinator import BatteryCoordinator
from .dashboard.card import async_add_card, async_remove_card, async_setup_card
from .entity import async_remove_stale_entities
from .flows.entities.announce import async_announce_batteries, async_setup_announcements
from .flows.upload.steps import delete_stale_uploads
from .history.backfill import async_setup_backfill
from .issues import async_delete_issues, async_follow_faults, async_watch_device
from .notifications.announcer import async_setup_notifications
from .notifications.webhook import async_remove_outbox
from .report_page.view import ReportView
from .runtime import BatteryConfigEntry, BatteryRuntimeData
from .services import async_setup_services
from .siblings.group import async_get_group
from .sources.entities.source import async_create_source as async_create_entity_source
from .sources.entities.watch import async_watch_sensors
from .sources.modbus.source import async_create_source as async_create_modbus_source
from .storage.store import BatteryStore

PLATFORMS = [Platform.BINARY_SENSOR, Platform.BUTTON, Platform.EVENT, Platform.SENSOR]
_SOURCES = {
    SOURCE_ENTITIES: async_create_entity_source,
    SOURCE_MODBUS: async_create_modbus_source,
}


async def async_setup(hass: HomeAssistant) -> None:
    """Set up what all batteries share."""
    async_setup_services(hass)
    hass.http.register_view(ReportView())
    await async_setup_card(hass)
    await hass.async_add_executor_job(delete_stale_uploads, hass)
    async_setup_announcements(hass)
    async_at_started(hass, async_install_blueprints)


async def async_setup_entry(hass: HomeAssistant, entry: BatteryConfigEntry) -> None:
    """Start following a battery. Its health shows even while it cannot be reached."""
    await async_add_card(hass)
    source = await _SOURCES[entry.data[CONF_SOURCE]](hass, entry)
    coordinator = BatteryCoordinator(hass, entry, source)
    await coordinator.async_restore()
    checks = CheckRunner(coordinator)
    entry.runtime_data = BatteryRuntimeData(coordinator=coordinator, checks=checks)
    await coordinator.async_start(checks)
    async_get_group(hass).async_join(coordinator)
    await hass.config_entries.async_forward_entry_setups(entry, PLATFORMS)
    async_remove_stale_entities(coordinator)
    await async_setup_notifications(coordinator)
    async_follow_faults(entry, coordinator)
    async_watch_sensors(hass, entry)
    if entry.data[CONF_SOURCE] == SOURCE_MODBUS:
        async_watch_device(entry, coordinator)
    async_setup_backfill(coordinator)
    entry.async_on_unload(async_at_started(hass, async_announce_batteries))


async def async_unload_entry(hass: HomeAssistant, entry: BatteryConfigEntry) -> bool:
    """Stop following a battery, and save its state."""
    # First, so that a last warning still finds the event entity.
    await entry.runtime_data.coordinator.async_stop()
    return await hass.config_entries.async_unload_platforms(entry, PLATFORMS)


async def async_remove_entry(hass: HomeAssistant, entry: BatteryConfigEntry) -> None:
    """Remove all that was kept for a battery."""
    await BatteryStore(hass, entry).async_remove()
    await async_remove_outbox(hass, entry)
    async_delete_issues(hass, entry)
    await async_remove_card(hass, entry)
