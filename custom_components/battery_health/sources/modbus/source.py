"""Poll a battery over Home Assistant's shared Modbus connection."""

from copy import deepcopy
from dataclasses import asdict, replace
import logging
from math import copysign, inf
from typing import Any

from homeassistant.components.modbus import async_get_unit
from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import ConfigEntryError, HomeAssistantError
from homeassistant.util import dt as dt_util

from ...const import CONF_BATTERY, CONF_CONNECTION, DOMAIN
from ...issues import async_clear_issue, async_raise_issue
from ...model.finding import Note
from ...model.reading import Reading, Signal
from ...nameplate import battery_from
from ..base import Source, SourceError
from ..entities.borrow import with_borrowed_temperature
from ..entities.wiring import Wiring
from .audit import Auditor, Factors, Learned
from .catalogue import load_profile
from .decode import correct, has_flow
from .device import Device
from .errors import DeviceError, Fault
from .link import (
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
from .register import signals_of
from .schema import parse_profile
from .signs import sign_is_known, stated_direction

_LOGGER = logging.getLogger(__name__)

# Lost polls pass in silence up to this many in a row, or a poor link fills the log.
_TOLERATED_FAILURES = 2
# After that, a device that may be asleep is asked this often.
_OFFLINE_POLL_S = 30.0
_ISSUE_UNSOLVED, _ISSUE_SOLVED = "modbus_contradiction", "modbus_correction"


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
    learned = Learned(**deepcopy(connection.get(CONF_LEARNED, {})))
    device = Device(unit, profile, connection.get(CONF_CORRECTIONS), learned.scales)
    return ModbusSource(hass, entry, device, learned)


class ModbusSource:
    """Supplies a reading for each poll whose values are sound."""

    def __init__(
        self, hass: HomeAssistant, entry: ConfigEntry, device: Device, learned: Learned
    ) -> None:
        """Poll this device."""
        self._hass, self._entry, self._device = hass, entry, device
        self._learned, self._saved = learned, deepcopy(learned)
        self._auditor = Auditor(battery_from(entry.data[CONF_BATTERY]), learned)
        self._fast = False
        self._full_poll_time = -inf
        self._failures = 0
        self._show_verdict()
        entry.async_on_unload(self._clear_issues)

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
        device = self._device
        try:
            reading = await self._async_poll()
        except DeviceError as err:
            _LOGGER.debug("%s: %s (%s)", self._entry.title, err, err.__cause__)
            self._failures += 1
            if self._failures <= _TOLERATED_FAILURES and self._full_poll_time > -inf:
                return []
            connection = self._entry.data[CONF_CONNECTION]
            raise _error(
                explain(err.fault, connection, device.profile.defaults)
            ) from err
        self._failures = 0
        direction = stated_direction(device.values)
        if min(device.corrections.values(), default=1) < 0:
            direction = 0  # Firmware that flipped the flow may have flipped this too.
        readings = self._auditor.judge(reading, direction)
        verdict = self._learned.verdict
        if verdict and not self._learned.verified and self._settles_a_guess(verdict):
            device.corrections = self._corrections_after(verdict)
            readings = [correct(held, verdict) for held in self._auditor.acquit()]
            self._save({CONF_CORRECTIONS: dict(device.corrections)})
        if self._learned != self._saved:
            self._save({})
        if self._learned.verdict is not None:
            raise _error(Fault.CONTRADICTION)
        return readings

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
            ],
        }

    async def _async_poll(self) -> Reading:
        time = dt_util.utcnow().timestamp()
        since_s = time - self._full_poll_time
        quick = self._fast and 0 <= since_s < self._device.profile.defaults.poll_s
        reading = await self._device.read(time, quick=quick)
        if not has_flow(reading):
            raise DeviceError(Fault.NO_BATTERY)
        if not quick:
            self._full_poll_time = time
        connection = self._entry.data[CONF_CONNECTION]
        reading = with_borrowed_temperature(self._hass, connection, reading)
        # Connecting, or finding out what the device refuses, may have taken a while.
        return reading._replace(time=dt_util.utcnow().timestamp())

    def _settles_a_guess(self, verdict: Factors) -> bool:
        """Return whether only a sign is wrong that neither map nor owner gave."""
        device = self._device
        given = sign_is_known(device.values) or verdict.keys() & device.corrections
        return not given and set(verdict.values()) == {-1}

    def _corrections_after(self, verdict: Factors) -> Factors:
        device = self._device
        rescaled = {r.role for r in device.profile.all_registers if device.rescales(r)}
        corrections = dict(device.corrections)
        for name, factor in verdict.items():
            own = copysign(1, factor) if name in rescaled else factor
            if (product := round(corrections.pop(name, 1) * own, 9)) != 1:
                corrections[str(name)] = product
        return corrections

    def _save(self, changes: dict[str, Any]) -> None:
        entry = self._entry
        self._saved = deepcopy(self._learned)
        changes = {**changes, CONF_LEARNED: asdict(self._learned)}
        data = entry.data | {CONF_CONNECTION: entry.data[CONF_CONNECTION] | changes}
        self._hass.config_entries.async_update_entry(entry, data=data)
        self._show_verdict()

    @callback
    def _clear_issues(self) -> None:
        for key in (_ISSUE_UNSOLVED, _ISSUE_SOLVED):
            async_clear_issue(self._hass, self._entry, key)

    def _show_verdict(self) -> None:
        self._clear_issues()
        if verdict := self._learned.verdict:
            names = (Signal.CURRENT, Signal.POWER, Signal.VOLTAGE)
            note = Note(_ISSUE_SOLVED, {n.value: verdict.get(n, 1) for n in names})
            fix = {
                CONF_CORRECTIONS: self._corrections_after(verdict),
                CONF_LEARNED: asdict(replace(self._learned, verdict=None)),
            }
            async_raise_issue(self._hass, self._entry, note, connection=fix)
        elif verdict is not None:
            async_raise_issue(self._hass, self._entry, Note(_ISSUE_UNSOLVED))


def _error(fault: Fault) -> SourceError:
    return SourceError(translation_domain=DOMAIN, translation_key=fault.value)
