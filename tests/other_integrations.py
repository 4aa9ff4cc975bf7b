"""The devices and sensors of other integrations, as an owner's home has them."""

from homeassistant.components.energy.data import async_get_manager
from homeassistant.helpers import device_registry as dr, entity_registry as er
from homeassistant.setup import async_setup_component
from homeassistant.util import slugify
from pytest_homeassistant_custom_component.common import MockConfigEntry

VALUES = {"V": 52.8, "mV": 3300, "%": 60, "°C": 21, "A": 10, "W": 500, "kW": 0.5}


def add_integration(hass, domain):
    entry = MockConfigEntry(domain=domain)
    entry.add_to_hass(hass)
    return entry


def add_device(hass, entry, name, sensors=None, **info):
    """Add a device. Each sensor is a name with its unit, or with a unit and a value.

    A name that ends in `!` is disabled, and a plain `Battery` has that device class.
    """
    device = dr.async_get(hass).async_get_or_create(
        config_entry_id=entry.entry_id,
        identifiers={(entry.domain, name)},
        name=name,
        **info,
    )
    for label, shown in (sensors or {}).items():
        unit, value = shown if isinstance(shown, tuple) else (shown, None)
        add_sensor(
            hass,
            entry,
            f"sensor.{slugify(f'{name} {label}')}",
            unit,
            value,
            enabled=not label.endswith("!"),
            device_id=device.id,
            original_name=label.rstrip("!"),
            original_device_class="battery" if label == "Battery" else None,
        )
    return device


def add_sensor(hass, entry, entity_id, unit, value=None, *, enabled=True, **info):
    domain, name = entity_id.split(".")
    er.async_get(hass).async_get_or_create(
        domain,
        entry.domain,
        info.pop("unique_id", name),
        config_entry=entry,
        suggested_object_id=name,
        unit_of_measurement=unit,
        disabled_by=None if enabled else er.RegistryEntryDisabler.INTEGRATION,
        **info,
    )
    if enabled:
        value = VALUES.get(unit, 10) if value is None else value
        hass.states.async_set(entity_id, value, {"unit_of_measurement": unit})


async def set_dashboard(hass, *batteries):
    assert await async_setup_component(hass, "energy", {})
    sources = [{"type": "battery", **battery} for battery in batteries]
    await (await async_get_manager(hass)).async_update({"energy_sources": sources})
