"""The base of all entities."""

from typing import override

from homeassistant.core import CoreState, HomeAssistant, callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.device_registry import DeviceInfo
from homeassistant.helpers.entity import EntityDescription
from homeassistant.helpers.update_coordinator import CoordinatorEntity

from .const import DOMAIN, PAGE_PATH
from .coordinator import BatteryCoordinator
from .runtime import BatteryConfigEntry, runtime_data


class BatteryEntity(CoordinatorEntity[BatteryCoordinator]):
    """An entity of one battery's device."""

    _attr_has_entity_name = True

    def __init__(
        self, coordinator: BatteryCoordinator, description: EntityDescription
    ) -> None:
        """Attach the entity to the battery."""
        super().__init__(coordinator)
        self.entity_description = description
        self._attr_translation_key = description.key
        self._attr_unique_id = f"{coordinator.config_entry.entry_id}_{description.key}"
        runtime_data(coordinator).unique_ids.add(self._attr_unique_id)
        self._attr_device_info = battery_device(coordinator)

    @property
    @override
    def available(self) -> bool:
        """Stay available: health does not change because the source is away."""
        return True


def battery_device(coordinator: BatteryCoordinator) -> DeviceInfo:
    """Describe the battery's device."""
    entry, battery = coordinator.config_entry, runtime_data(coordinator).engine.battery
    page = PAGE_PATH.format(entry_id=entry.entry_id)
    return DeviceInfo(
        identifiers={(DOMAIN, entry.entry_id)},
        name=entry.title,
        manufacturer=battery.make,
        model=battery.model
        or f"{battery.chemistry.upper()} {battery.rated_kwh:.1f} kWh",
        serial_number=battery.serial,
        configuration_url=f"homeassistant://{page}",
    )


@callback
def async_remove_stale_entities(hass: HomeAssistant, entry: BatteryConfigEntry) -> None:
    """Remove the entities that the source and the settings no longer feed."""
    if hass.state is not CoreState.running:
        return  # The integration of a plugin may be yet to load.
    registry = er.async_get(hass)
    for entity in er.async_entries_for_config_entry(registry, entry.entry_id):
        if entity.unique_id not in entry.runtime_data.unique_ids:
            registry.async_remove(entity.entity_id)
