"""What the actions share: finding the battery that a call names."""

from typing import Final

from homeassistant.const import ATTR_CONFIG_ENTRY_ID, ATTR_DEVICE_ID
from homeassistant.core import ServiceCall
from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers import config_validation as cv, device_registry as dr
from homeassistant.helpers.service import async_get_config_entry
import probatio

from ..const import DOMAIN
from ..runtime import BatteryConfigEntry, BatteryRuntimeData

ATTR_CONFIRM: Final = "confirm"
ENTRY_SCHEMA = probatio.Schema(
    {
        probatio.Exclusive(ATTR_CONFIG_ENTRY_ID, "battery"): cv.string,
        probatio.Exclusive(ATTR_DEVICE_ID, "battery"): cv.string,
    }
)


def runtime_data_of(call: ServiceCall) -> BatteryRuntimeData:
    """Return the live objects of the battery that a call names."""
    return entry_of(call).runtime_data


def entry_of(call: ServiceCall) -> BatteryConfigEntry:
    """Return the entry that a call names, which is loaded."""
    if (entry_id := entry_id_of(call)) is None:
        raise ServiceValidationError(
            translation_domain=DOMAIN, translation_key="battery_needed"
        )
    entry: BatteryConfigEntry = async_get_config_entry(call.hass, DOMAIN, entry_id)
    if entry.runtime_data.engine.stopped:
        raise ServiceValidationError(
            translation_domain=DOMAIN, translation_key="battery_stopped"
        )
    return entry


def entry_id_of(call: ServiceCall) -> str | None:
    """Return the id of the battery that a call names, if it names one."""
    entry_id: str | None = call.data.get(ATTR_CONFIG_ENTRY_ID)
    if entry_id is not None:
        return entry_id
    device = dr.async_get(call.hass).async_get(call.data.get(ATTR_DEVICE_ID, ""))
    if device and (DOMAIN, device.config_entry_id) in device.identifiers:
        return device.config_entry_id
    return None
