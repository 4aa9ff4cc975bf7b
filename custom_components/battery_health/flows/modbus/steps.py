"""The steps that connect to a battery over Modbus."""

from functools import partial
import re
from typing import Any

from homeassistant.components.modbus import async_get_temporary_unit
from homeassistant.config_entries import ConfigFlowResult
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.selector import (
    SelectOptionDict,
    SelectSelector,
    SelectSelectorConfig,
    SelectSelectorMode,
)
import probatio

from ...const import SOURCE_MODBUS
from ...presentation.texts import Texts
from ...sources.modbus.decoding.decode import has_flow
from ...sources.modbus.discovery.detect import detect
from ...sources.modbus.discovery.trial import Match, Units, read_once
from ...sources.modbus.errors import DeviceError, Fault
from ...sources.modbus.profiles.catalogue import load_profiles
from ...sources.modbus.profiles.profile import Defaults, Profile
from ...sources.modbus.profiles.register import FLOW
from ...sources.modbus.profiles.schema import ProfileError, parse_profile
from ...sources.modbus.transport.link import (
    CONF_CORRECTIONS,
    CONF_HOST,
    CONF_MAP,
    CONF_PROFILE,
    CONF_SIGNALS,
    CONF_UNIT_ID,
    CUSTOM,
    HOST_PATTERN,
    NETWORK_KEYS,
    SERIAL_KEYS,
    LinkType,
    link_params,
    link_type,
    place,
    with_defaults,
)
from ...sources.modbus.transport.sharing import async_get_bus
from ..base import Found, SourceFlow
from ..battery import live_values
from .custom_map import answers_from, as_yaml, document_from, map_schema
from .forms import DETECT, connection_schema, serial_schema

_NONE_OF_THESE = "none"


class ModbusFlow(SourceFlow):
    """Asks where the device is, and reads it once."""

    _profiles: dict[str, Profile]
    _typed: dict[str, Any] | None = None
    """The answers about the connection."""
    _map: dict[str, Any] | None = None
    """The answers about a custom map."""
    _map_schema: probatio.Schema
    _connection: dict[str, Any]
    _matches: list[Match]

    async def async_step_modbus(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask for the device and its address."""
        self._profiles = await self.hass.async_add_executor_job(load_profiles)
        if user_input is None:
            return self._ask_connection()
        earlier = self._typed or self.previous_connection(SOURCE_MODBUS)
        self._typed = {k: earlier[k] for k in SERIAL_KEYS if k in earlier} | user_input
        if 0 in user_input.get(CONF_CORRECTIONS, {}).values():
            return self._ask_connection({"base": "modbus_correction_zero"})
        if link_type(user_input) is LinkType.SERIAL:
            return self._ask_serial()
        host = user_input.get(CONF_HOST, "").strip().strip("[]").lower()
        if not re.fullmatch(HOST_PATTERN, host):
            return self._ask_connection({CONF_HOST: "modbus_host_needed"})
        self._typed[CONF_HOST] = host
        return await self._async_go_on()

    async def async_step_modbus_serial(
        self, user_input: dict[str, Any]
    ) -> ConfigFlowResult:
        """Take the serial port and its settings."""
        asked = (*SERIAL_KEYS, CONF_UNIT_ID)
        kept = {k: v for k, v in (self._typed or {}).items() if k not in asked}
        self._typed = kept | user_input
        return await self._async_go_on()

    async def async_step_modbus_map(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask for the registers of a device that has no profile, and try them."""
        if user_input is None:
            return self._ask_map()
        self._map = user_input
        try:
            profile = parse_profile(CUSTOM, document_from(user_input))
        except ProfileError as err:
            texts, key = await self.async_texts(), f"map_{err.cause}"
            cause = texts(key, {"address": err.address})
            return self._ask_map(
                "modbus_map_invalid", cause if key in texts.templates else str(err)
            )
        if fault := await self._async_read(profile):
            if fault in (Fault.REFUSED, Fault.NO_BATTERY):
                return self._ask_map(fault)
            return self._ask_again(fault)
        return await self.async_step_modbus_tried()

    async def async_step_modbus_tried(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Show what a custom map has read, and the map as a profile to contribute."""
        values = live_values(self._matches[0].reading, await self.async_texts())
        return self.async_show_menu(
            step_id="modbus_tried",
            menu_options=["modbus_accept", "modbus_map"],
            description_placeholders=values
            | {"profile": as_yaml(document_from(self._map or {}))},
        )

    async def async_step_modbus_accept(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Go on with the custom map."""
        return await self._async_accept(self._matches[0])

    async def async_step_modbus_detected(
        self, user_input: dict[str, Any]
    ) -> ConfigFlowResult:
        """Take the installer's choice among the profiles that fit."""
        for match in self._matches:
            if match.profile.name == user_input[CONF_PROFILE]:
                return await self._async_accept(match)
        return self._ask_connection()

    async def _async_go_on(self) -> ConfigFlowResult:
        name = (self._typed or {})[CONF_PROFILE]
        if name == CUSTOM:
            self._map_schema = map_schema(await self.async_texts())
            return self._ask_map()
        if fault := await self._async_read(self._profiles.get(name)):
            return self._ask_again(fault)
        if name == DETECT:
            return self._ask_which(await self.async_texts())
        return await self._async_accept(self._matches[0])

    async def _async_read(self, profile: Profile | None) -> Fault | None:
        """Make the test read, with every profile if none is given."""
        typed = self._typed or {}
        unused = NETWORK_KEYS if link_type(typed) is LinkType.SERIAL else SERIAL_KEYS
        connection = self._connection = with_defaults(
            {k: v for k, v in typed.items() if k not in unused and v != {}},
            profile.defaults if profile else Defaults(),
        )
        units = Units(
            partial(async_get_temporary_unit, self.hass, link_params(connection)),
            async_get_bus(self.hass, connection),
        )
        try:
            if profile:
                self._matches = [await read_once(units, connection, profile)]
            else:
                self._matches = await detect(units, connection, self._profiles.values())
        except DeviceError as err:
            return err.fault
        except HomeAssistantError:
            return Fault.LINK_CONFLICT
        return None if has_flow(self._matches[0].reading) else Fault.NO_BATTERY

    async def _async_accept(self, match: Match) -> ConfigFlowResult:
        profile = match.profile
        connection = self._connection | {
            CONF_PROFILE: profile.name,
            CONF_UNIT_ID: match.unit_id,
            CONF_SIGNALS: sorted(signal.value for signal in match.signals),
        }
        unique_id = f"{match.identity.serial or place(connection)}-{match.unit_id}"
        if profile.name == CUSTOM:
            connection[CONF_MAP] = document_from(self._map or {})
            first = min(r.address for r in profile.registers if r.role in FLOW)
            unique_id += f"-{first}"
        elif profile.battery > 1:
            unique_id += f"-{profile.battery}"
        return await self.async_found(
            Found(
                source=SOURCE_MODBUS,
                connection=connection,
                unique_id=unique_id,
                reading=match.reading,
                rated_kwh=match.identity.rated_kwh,
                rated_ah=match.identity.rated_ah,
                make=match.identity.make,
                model=match.identity.model,
                serial=match.identity.battery_serial,
            )
        )

    def _ask(
        self,
        step_id: str,
        schema: probatio.Schema,
        errors: dict[str, str] | None = None,
    ) -> ConfigFlowResult:
        known = self._typed or self.previous_connection(SOURCE_MODBUS)
        return self.async_show_form(
            step_id=step_id,
            data_schema=self.add_suggested_values_to_schema(schema, known),
            errors=errors,
        )

    def _ask_connection(self, errors: dict[str, str] | None = None) -> ConfigFlowResult:
        return self._ask("modbus", connection_schema(self._profiles), errors)

    def _ask_serial(self, errors: dict[str, str] | None = None) -> ConfigFlowResult:
        return self._ask("modbus_serial", serial_schema(self._profiles), errors)

    def _ask_again(self, fault: Fault) -> ConfigFlowResult:
        serial = link_type(self._connection) is LinkType.SERIAL
        ask = self._ask_serial if serial else self._ask_connection
        return ask({"base": fault.value})

    def _ask_map(self, error: str | None = None, cause: str = "") -> ConfigFlowResult:
        stored = self.previous_connection(SOURCE_MODBUS).get(CONF_MAP)
        known = self._map or (stored and answers_from(stored))
        return self.async_show_form(
            step_id="modbus_map",
            data_schema=self.add_suggested_values_to_schema(self._map_schema, known),
            errors={"base": error} if error else None,
            description_placeholders={"cause": cause},
        )

    def _ask_which(self, texts: Texts) -> ConfigFlowResult:
        options = [
            SelectOptionDict(
                value=match.profile.name,
                label=f"{match.profile.title} (#{match.unit_id}): "
                + ", ".join(
                    v for v in live_values(match.reading, texts).values() if v[1:]
                ),
            )
            for match in self._matches
        ]
        options.append(SelectOptionDict(value=_NONE_OF_THESE, label=_NONE_OF_THESE))
        selector = SelectSelector(
            SelectSelectorConfig(
                options=options, translation_key="match", mode=SelectSelectorMode.LIST
            )
        )
        field = probatio.Required(CONF_PROFILE, default=options[0]["value"])
        return self.async_show_form(
            step_id="modbus_detected", data_schema=probatio.Schema({field: selector})
        )
