"""Poll a battery over Home Assistant's shared Modbus connection."""

from collections.abc import Mapping
from copy import deepcopy
import logging
from math import inf
from typing import Any

from homeassistant.components.modbus import async_get_unit
from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant
from homeassistant.exceptions import ConfigEntryError, HomeAssistantError
from homeassistant.util import dt as dt_util

from ...const import CONF_CONNECTION, DOMAIN
from ...model.finding import Note
from ...model.reading import Reading, Signal
from ..base import Source, SourceError
from ..entities.borrow import with_borrowed_temperature
from ..entities.wiring import Wiring
from .decoding.decode import has_flow
from .device import Device
from .errors import DeviceError, Fault
from .guard import Guard, Learned
from .profiles.catalogue import load_profile
from .profiles.register import SERIALS, signals_of
from .profiles.schema import parse_profile
from .transport.link import (
    CONF_CORRECTIONS,
    CONF_LEARNED,
    CONF_MAP,
    CONF_PROFILE,
    CONF_SIGNALS,
    CONF_UNIT_ID,
    CUSTOM,
    explain,
    link_params,
)
from .transport.log_filter import PollFilter, polling
from .transport.sharing import async_get_bus

_LOGGER = logging.getLogger(__name__)

# So many lost polls in a row are not reported, or a poor link would fill the log.
_TOLERATED_FAILURES = 2
# After that, a device that may be asleep is asked this often.
_OFFLINE_POLL_S = 30.0


async def async_create_source(hass: HomeAssistant, entry: ConfigEntry) -> Source:
    """Return the entry's source, without reaching the device."""
    connection = entry.data[CONF_CONNECTION]
    if (name := connection[CONF_PROFILE]) == CUSTOM:
        profile = parse_profile(name, connection[CONF_MAP])
    else:
        profile = await hass.async_add_executor_job(load_profile, name)
    try:
        unit = async_get_unit(
            hass, entry, link_params(connection), connection[CONF_UNIT_ID]
        )
    except HomeAssistantError as err:
        raise ConfigEntryError(
            translation_domain=DOMAIN, translation_key=Fault.LINK_CONFLICT
        ) from err
    log_filter = PollFilter()
    log_filter.install()
    entry.async_on_unload(log_filter.remove)
    stored = deepcopy(connection.get(CONF_LEARNED, {}))
    verdict, learned = stored.pop("verdict", None), Learned(**stored)
    corrections, bus = connection.get(CONF_CORRECTIONS), async_get_bus(hass, connection)
    device = Device(unit, profile, corrections, learned.scales, bus)
    guard = Guard(hass, entry, device, learned)
    if verdict is not None:
        guard.adopt_verdict(verdict)
    return ModbusSource(hass, entry, device, guard)


class ModbusSource:
    """Supplies a reading for each poll whose values are sound."""

    def __init__(
        self, hass: HomeAssistant, entry: ConfigEntry, device: Device, guard: Guard
    ) -> None:
        """Poll this device."""
        self._hass, self._entry, self._device = hass, entry, device
        self._guard = guard
        self._fast = False
        self._full_poll_time = -inf
        self._failures = 0

    @property
    def interval_s(self) -> float:
        """Return the time to wait before the next read."""
        defaults = self._device.profile.defaults
        if self._failures > _TOLERATED_FAILURES:
            return max(defaults.poll_s, _OFFLINE_POLL_S)
        return defaults.fastest_poll_s if self._fast else defaults.poll_s

    @property
    def signals(self) -> frozenset[Signal]:
        """Return what the test read found, or else all that the profile knows."""
        connection = self._entry.data[CONF_CONNECTION]
        found = frozenset(map(Signal, connection.get(CONF_SIGNALS, ())))
        own = found or signals_of(self._device.profile.all_registers)
        return own | Wiring(connection).signals

    def set_fast(self, fast: bool) -> None:
        """Read voltage and flow as often as the device allows, the rest as usual."""
        self._fast = fast

    async def async_read(self) -> list[Reading]:
        """Poll once."""
        try:
            reading = await self._async_poll()
        except DeviceError as err:
            _LOGGER.debug("%s: %s (%s)", self._entry.title, err, err.__cause__)
            self._failures += 1
            if self._failures <= _TOLERATED_FAILURES and self._full_poll_time > -inf:
                return []
            connection = self._entry.data[CONF_CONNECTION]
            fault = explain(err.fault, connection, self._device.profile.defaults)
            raise _error(fault) from err
        self._failures = 0
        return self._guard.admit(reading)

    def sensor_names(self) -> Mapping[Signal, str]:
        """Return none, as a borrowed temperature is mixed with the device's own."""
        return {}

    def repair_for(self, fault: Note) -> tuple[Note, Mapping[str, Any]]:
        """Offer to correct the registers, where the fault gives factors for them."""
        factors = {
            s.value: float(fault.values[s]) for s in self.signals if s in fault.values
        }
        return (
            self._guard.remedy(factors)
            if "signal" in fault.values and factors
            else (fault, {})
        )

    def diagnostics(self) -> dict[str, Any]:
        """Return the profile and the latest value of each register."""
        connection = self._entry.data[CONF_CONNECTION]
        return {
            "profile": connection.get(CONF_MAP, self._device.profile.name),
            "failures": self._failures,
            "registers": [
                {
                    "role": register.role.value,
                    "address": register.address,
                    "value": value,
                }
                for register, value in self._device.values.items()
                if register.role not in SERIALS
            ],
        }

    async def _async_poll(self) -> Reading:
        time = dt_util.utcnow().timestamp()
        since_s = time - self._full_poll_time
        quick = self._fast and 0 <= since_s < self._device.profile.defaults.poll_s
        with polling(self._device.bus):
            reading = await self._device.read(time, quick=quick)
        if not has_flow(reading):
            raise DeviceError(Fault.NO_BATTERY)
        if not quick:
            self._full_poll_time = time
        connection = self._entry.data[CONF_CONNECTION]
        reading = with_borrowed_temperature(self._hass, connection, reading)
        # Connecting, or finding out what the device refuses, may have taken a while.
        return reading._replace(time=dt_util.utcnow().timestamp())


def _error(fault: Fault) -> SourceError:
    return SourceError(translation_domain=DOMAIN, translation_key=fault.value)
