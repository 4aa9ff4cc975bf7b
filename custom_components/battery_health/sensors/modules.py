"""A device for each of a battery's modules, with the sensor of its SOH."""

from collections.abc import Iterable
from typing import override

from homeassistant.components.sensor import SensorEntity, SensorStateClass
from homeassistant.const import PERCENTAGE
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback
from homeassistant.helpers.update_coordinator import CoordinatorEntity

from ..const import DOMAIN
from ..coordinator import BatteryCoordinator
from ..model.bank import ModuleHealth
from ..runtime import BatteryConfigEntry, runtime_data


@callback
def async_follow_modules(
    hass: HomeAssistant,
    entry: BatteryConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Keep one device for each module of the report, as modules come and go."""
    data, registry = entry.runtime_data, dr.async_get(hass)
    coordinator = data.coordinator
    battery_id = registry.async_get_or_create(
        config_entry_id=entry.entry_id,
        identifiers={(DOMAIN, entry.entry_id)},
        name=entry.title,
    ).id
    added: set[str] = set()

    @callback
    def follow() -> None:
        listed = {_identifier(entry, m): m for m in coordinator.data.modules}
        # Until the past has been worked out again, the report may lack modules.
        if not data.engine.folding:
            remove_all_but(listed)
        # This comes second, so that a module's successor gets its entity id.
        if new := [listed[key] for key in listed if key not in added]:
            added.update(listed)
            async_add_entities([ModuleSensor(coordinator, m, battery_id) for m in new])

    @callback
    def remove_all_but(listed: Iterable[str]) -> None:
        for device in dr.async_entries_for_config_entry(registry, entry.entry_id):
            keys = {key for _, key in device.identifiers}
            if device.id != battery_id and keys.isdisjoint(listed):
                added.difference_update(keys)
                registry.async_remove_device(device.id)

    follow()
    entry.async_on_unload(coordinator.async_add_listener(follow))


def _identifier(entry: BatteryConfigEntry, module: ModuleHealth) -> str:
    return f"{entry.entry_id}_module_{module.key}"


class ModuleSensor(CoordinatorEntity[BatteryCoordinator], SensorEntity):
    """Shows what a module would deliver alone, over its own rating."""

    _attr_has_entity_name = True
    _attr_translation_key = "state_of_health"
    _attr_native_unit_of_measurement = PERCENTAGE
    _attr_state_class = SensorStateClass.MEASUREMENT
    _attr_suggested_display_precision = 1

    def __init__(
        self, coordinator: BatteryCoordinator, module: ModuleHealth, battery_id: str
    ) -> None:
        """Make the module's device, below the battery's."""
        super().__init__(coordinator)
        entry, data = coordinator.config_entry, runtime_data(coordinator)
        identifier = _identifier(entry, module)
        self._key = module.key
        self._attr_unique_id = f"{identifier}_state_of_health"
        data.unique_ids.add(self._attr_unique_id)
        self._attr_device_info = dr.DeviceInfo(
            identifiers={(DOMAIN, identifier)},
            translation_key="module",
            translation_placeholders={"battery": entry.title, "name": module.name},
            manufacturer=data.engine.battery.make,
            serial_number=module.serial,
            via_device_id=battery_id,
        )
        self._take(module)

    @property
    @override
    def available(self) -> bool:
        """Return whether the module is there. The source need not be answering."""
        return self._module is not None and not self._module.offline

    @callback
    @override
    def _handle_coordinator_update(self) -> None:
        """Write only a change, since a large rack would else slow every poll."""
        listed = (m for m in self.coordinator.data.modules if m.key == self._key)
        module, trusted = next(listed, None), self.coordinator.data.trusted
        if (module, trusted) != (self._module, self._trusted):
            self._take(module)
            self.async_write_ha_state()

    def _take(self, module: ModuleHealth | None) -> None:
        self._module, health = module, self.coordinator.data.health
        self._trusted = self.coordinator.data.trusted
        self._attr_native_value, self._attr_extra_state_attributes = None, {}
        if module and module.band and health and self._trusted:
            soh, low, high = (round(percent, 1) for percent in module.band)
            self._attr_native_value = soh
            self._attr_extra_state_attributes = {
                "low": low,
                "high": high,
                "basis": health.basis.value,
            }
