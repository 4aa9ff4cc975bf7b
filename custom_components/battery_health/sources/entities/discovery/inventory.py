"""The sensors of Home Assistant by device, without those of phones, cars and ours."""

from collections import defaultdict
from dataclasses import dataclass, field
from itertools import takewhile
from typing import Any

from homeassistant.const import (
    ATTR_DEVICE_CLASS,
    ATTR_FRIENDLY_NAME,
    ATTR_UNIT_OF_MEASUREMENT,
)
from homeassistant.core import HomeAssistant, State, split_entity_id
from homeassistant.helpers import device_registry as dr, entity_registry as er
from homeassistant.util import slugify

from ....const import DOMAIN
from ...roles import Role
from ..wiring import value_of
from .words import Word, words_of

_DOMAINS = ("sensor", "number")
# Ours, and those whose batteries are in phones, cars, computers and UPSs.
_OTHER_PLATFORMS = {
    DOMAIN, "apcupsd", "energy", "fully_kiosk", "hass_agent", "icloud", "mobile_app",
    "nut", "ocpp", "openevse", "system_bridge",
}  # fmt: skip
# A device with one of these moves about.
_MOBILE_DOMAINS = {"device_tracker", "lawn_mower", "vacuum"}
_MOBILE_UNITS = {"km", "mi", "km/h", "mph"}
# One entry of these holds devices that have nothing to do with each other.
_HUBS = {"deconz", "homee", "matter", "mqtt", "smartthings", "tuya", "zha", "zwave_js"}
_CAN_BE_ENABLED = (
    None,
    er.RegistryEntryDisabler.INTEGRATION,
    er.RegistryEntryDisabler.USER,
)


@dataclass(frozen=True, kw_only=True, slots=True)
class SensorFacts:
    """What the registry and the state tell of a sensor."""

    entity_id: str
    name: str
    """As a slug, without the name of its device."""
    full_name: str = ""
    platform: str = ""
    translation_key: str = ""
    unique_id: str = ""
    unit: str | None = None
    device_class: str | None = None
    state_class: str | None = None
    enabled: bool = True
    volts: float | None = None
    """The present value, if it is a voltage."""
    blank: bool = False
    """It is enabled, and shows zero or no number."""
    state: State | None = field(default=None, compare=False)


@dataclass(eq=False, kw_only=True, slots=True)
class DeviceFacts:
    """A device, or sensors without one whose ids begin alike."""

    id: str
    family: tuple[str, ...]
    """Devices of one family may describe the same battery."""
    name: str = ""
    make: str | None = None
    model: str | None = None
    serial: str | None = None
    parent_id: str | None = None
    sensors: list[SensorFacts] = field(default_factory=list)

    @property
    def title(self) -> str:
        """Return its name and its model as one slug."""
        return slugify(f"{self.name} {self.model or ''}")


def sensor_facts(hass: HomeAssistant, entity_id: str, prefix: str = "") -> SensorFacts:
    """Describe any sensor. `prefix` is the name of its device."""
    entry, state = er.async_get(hass).async_get(entity_id), hass.states.get(entity_id)
    shown: dict[str, Any] = {}
    if entry:
        shown = {
            **(entry.capabilities or {}),
            ATTR_UNIT_OF_MEASUREMENT: entry.unit_of_measurement,
            ATTR_DEVICE_CLASS: entry.device_class or entry.original_device_class,
        }
    shown |= state.attributes if state else {}
    name = (entry and entry.original_name) or shown.get(ATTR_FRIENDLY_NAME)
    slug = slugify(str(name or split_entity_id(entity_id)[1]))
    enabled = not (entry and entry.disabled)
    unit = shown.get(ATTR_UNIT_OF_MEASUREMENT)
    return SensorFacts(
        entity_id=entity_id,
        name=slug.removeprefix(f"{slugify(prefix)}_"),
        full_name=slug,
        platform=entry.platform if entry else "",
        translation_key=(entry and entry.translation_key) or "",
        unique_id=str(entry.unique_id) if entry else "",
        unit=unit if isinstance(unit, str) else None,
        device_class=shown.get(ATTR_DEVICE_CLASS),
        state_class=shown.get("state_class"),
        enabled=enabled,
        volts=value_of(state, Role.VOLTAGE),
        blank=enabled and not value_of(state, Role.CYCLES_REPORTED),
        state=state,
    )


def take_inventory(hass: HomeAssistant) -> list[DeviceFacts]:
    """Return every device that could be part of a home battery."""
    entities, registry = er.async_get(hass).entities, dr.async_get(hass)
    by_device: dict[str, list[er.RegistryEntry]] = defaultdict(list)
    loose = [e for e in hass.states.async_entity_ids("sensor") if e not in entities]
    for entry in entities.values():
        if entry.platform in _OTHER_PLATFORMS:
            continue
        if entry.device_id:
            by_device[entry.device_id].append(entry)
        elif _is_readable(entry):
            loose.append(entry.entity_id)
    devices = [
        _device(hass, device, entries)
        for device_id, entries in by_device.items()
        if (device := registry.async_get(device_id))
        and not any(
            entry.domain in _MOBILE_DOMAINS
            for entry in entries
            if entry.config_entry_id == device.config_entry_id
        )
    ]
    return [d for d in (*devices, *_by_prefix(hass, loose)) if not _is_mobile(d)]


def _is_readable(entry: er.RegistryEntry) -> bool:
    return entry.domain in _DOMAINS and entry.disabled_by in _CAN_BE_ENABLED


def _device(
    hass: HomeAssistant, device: dr.AnyDeviceEntry, entries: list[er.RegistryEntry]
) -> DeviceFacts:
    facts = DeviceFacts(
        id=device.id,
        family=(device.config_entry_id,),
        name=device.name_by_user or device.name or "",
        sensors=[
            sensor_facts(hass, entry.entity_id, device.name or "")
            for entry in filter(_is_readable, entries)
        ],
    )
    if isinstance(device, dr.DeviceEntry):
        facts.make, facts.model = device.manufacturer, device.model
        facts.serial, facts.parent_id = device.serial_number, device.via_device_id
    else:
        facts.parent_id = device.parent_device_id
    if any(entry.platform in _HUBS for entry in entries):
        facts.family += (facts.make or slugify(facts.name).partition("_")[0],)
    return facts


def _by_prefix(hass: HomeAssistant, entity_ids: list[str]) -> list[DeviceFacts]:
    """Group sensors by the words of their ids that come before any that we know."""
    groups: dict[str, DeviceFacts] = {}
    for entity_id in entity_ids:
        parts = split_entity_id(entity_id)[1].split("_")
        name = " ".join(takewhile(_is_part_of_a_name, parts))
        group = DeviceFacts(id=name, family=("", name), name=name.capitalize())
        sensor = sensor_facts(hass, entity_id, name)
        groups.setdefault(name, group).sensors.append(sensor)
    return list(groups.values())


def _is_part_of_a_name(part: str) -> bool:
    words = words_of(part)
    return Word.UNKNOWN in words or words <= {Word.INVERTER, Word.MOBILE}


def _is_mobile(device: DeviceFacts) -> bool:
    return Word.MOBILE in words_of(device.title) or any(
        sensor.unit in _MOBILE_UNITS for sensor in device.sensors
    )
