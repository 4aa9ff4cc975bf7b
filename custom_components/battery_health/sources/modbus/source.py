"""Poll a battery over Home Assistant's shared Modbus connection."""

from typing import Any

from homeassistant.components.modbus import async_get_unit
from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant
from homeassistant.exceptions import ConfigEntryError, HomeAssistantError
from homeassistant.util import dt as dt_util

from ...const import CONF_CONNECTION, DOMAIN
from ...model.reading import Reading, Signal
from ..base import Source, SourceError
from .catalogue import load_profile
from .device import Device
from .errors import DeviceError, Fault
from .link import CONF_PROFILE, CONF_UNIT_ID, link_params
from .profile import signals_of


async def async_create_source(hass: HomeAssistant, entry: ConfigEntry) -> Source:
    """Return the entry's source, without reaching the device."""
    connection = entry.data[CONF_CONNECTION]
    profile = await hass.async_add_executor_job(load_profile, connection[CONF_PROFILE])
    try:
        unit = async_get_unit(
            hass, entry, link_params(connection), connection[CONF_UNIT_ID]
        )
    except HomeAssistantError as err:
        raise ConfigEntryError(
            translation_domain=DOMAIN, translation_key=Fault.LINK_CONFLICT
        ) from err
    return ModbusSource(Device(unit, profile))


class ModbusSource:
    """Supplies one reading for each poll."""

    def __init__(self, device: Device) -> None:
        """Poll this device."""
        self._device = device

    @property
    def interval_s(self) -> float:
        """Return the time to wait before the next read."""
        return self._device.profile.defaults.poll_s

    @property
    def signals(self) -> frozenset[Signal]:
        """Return what the profile can supply."""
        return signals_of(self._device.profile.registers)

    async def async_read(self) -> list[Reading]:
        """Poll once."""
        try:
            return [await self._device.read(dt_util.utcnow().timestamp())]
        except DeviceError as err:
            raise SourceError(
                translation_domain=DOMAIN, translation_key=err.fault
            ) from err

    def diagnostics(self) -> dict[str, Any]:
        """Return the latest value of each register."""
        return {
            "profile": self._device.profile.name,
            "registers": [
                {"role": register.role, "address": register.address, "value": value}
                for register, value in self._device.values.items()
            ],
        }
