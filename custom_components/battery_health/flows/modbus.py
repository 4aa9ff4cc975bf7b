"""The step that connects to a battery over Modbus."""

from contextlib import suppress
from typing import Any

from homeassistant.components.modbus import async_get_temporary_unit
from homeassistant.config_entries import ConfigFlowResult
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.selector import (
    NumberSelector,
    NumberSelectorConfig,
    NumberSelectorMode,
    SelectOptionDict,
    SelectSelector,
    SelectSelectorConfig,
    SelectSelectorMode,
    TextSelector,
)
from homeassistant.util import dt as dt_util
import probatio as vol

from ..const import SOURCE_MODBUS
from ..sources.modbus.catalogue import load_profiles
from ..sources.modbus.device import Device
from ..sources.modbus.errors import DeviceError, Fault
from ..sources.modbus.link import (
    CONF_HOST,
    CONF_PORT,
    CONF_PROFILE,
    CONF_UNIT_ID,
    link_params,
)
from ..sources.modbus.profile import Profile
from .base import Found, SourceFlow


def _whole_number(low: int, high: int) -> vol.All[int]:
    config = NumberSelectorConfig(min=low, max=high, mode=NumberSelectorMode.BOX)
    return vol.All(NumberSelector(config), vol.Coerce(int))


def _schema(profiles: dict[str, Profile]) -> vol.Schema:
    options = [SelectOptionDict(value=n, label=p.title) for n, p in profiles.items()]
    return vol.Schema(
        {
            vol.Required(CONF_PROFILE): SelectSelector(
                SelectSelectorConfig(options=options, mode=SelectSelectorMode.DROPDOWN)
            ),
            vol.Required(CONF_HOST): TextSelector(),
            vol.Optional(CONF_PORT): _whole_number(1, 65535),
            vol.Optional(CONF_UNIT_ID): _whole_number(0, 255),
        }
    )


class ModbusFlow(SourceFlow):
    """Asks where the device is, and reads it once."""

    async def async_step_modbus(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask for the device and its address."""
        profiles = await self.hass.async_add_executor_job(load_profiles)
        errors: dict[str, str] = {}
        if user_input is not None:
            try:
                found = await self._async_try(
                    profiles[user_input[CONF_PROFILE]], user_input
                )
            except DeviceError as err:
                errors["base"] = err.fault
            except HomeAssistantError:
                errors["base"] = Fault.LINK_CONFLICT
            else:
                return await self.async_found(found)
        return self.async_show_form(
            step_id="modbus",
            data_schema=self.add_suggested_values_to_schema(
                _schema(profiles), user_input or self.previous_connection(SOURCE_MODBUS)
            ),
            errors=errors,
        )

    async def _async_try(self, profile: Profile, typed: dict[str, Any]) -> Found:
        """Read the unit that was typed, or else the first usual one that answers."""
        connection = {CONF_PORT: profile.defaults.port, **typed}
        connection[CONF_HOST] = typed[CONF_HOST].strip().lower()
        *others, last = (
            [typed[CONF_UNIT_ID]]
            if CONF_UNIT_ID in typed
            else profile.defaults.unit_ids
        )
        for unit_id in others:
            with suppress(DeviceError):
                return await self._async_read(
                    profile, connection | {CONF_UNIT_ID: unit_id}
                )
        return await self._async_read(profile, connection | {CONF_UNIT_ID: last})

    async def _async_read(self, profile: Profile, connection: dict[str, Any]) -> Found:
        unit_id = connection[CONF_UNIT_ID]
        async with async_get_temporary_unit(
            self.hass, link_params(connection), unit_id
        ) as unit:
            device = Device(unit, profile)
            reading = await device.read(dt_util.utcnow().timestamp())
            identity = await device.identify()
        place = identity.serial or f"{connection[CONF_HOST]}:{connection[CONF_PORT]}"
        return Found(
            source=SOURCE_MODBUS,
            connection=connection,
            unique_id=f"{place}-{unit_id}",
            reading=reading,
            rated_kwh=identity.rated_kwh,
            rated_ah=identity.rated_ah,
        )
