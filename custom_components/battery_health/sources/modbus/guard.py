"""Keep what polling finds out about a device, and turn faults into corrections."""

from collections.abc import Mapping
from copy import deepcopy
from dataclasses import asdict, dataclass, field
from math import copysign
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant

from ...const import CONF_CONNECTION
from ...model.finding import Note
from ...model.reading import Reading, Signal
from ...model.units import HOUR_S
from ...signal.audit.evidence import FLOWS
from ..sign import PolarityFinder, flip
from .decoding.signs import sign_is_known
from .device import Device
from .transport.link import CONF_CORRECTIONS, CONF_LEARNED

type Factors = dict[str, float]
"""What to multiply some fields of a Reading by to make them right."""

_CORRECTABLE = (*FLOWS, Signal.VOLTAGE)
# Readings wait this long at most for a doubt about their sign to be settled.
_MAX_HOLD_S = 2 * HOUR_S


@dataclass(slots=True)
class Learned:
    """What polling has found out about one device. It outlives a restart."""

    scales: dict[str, float] = field(default_factory=dict)
    verified: bool = False
    """Whether the SOC has borne out a sign that the profile could only guess."""


class Guard:
    """Settles a device's sign, and saves what is learned in the config entry."""

    def __init__(
        self, hass: HomeAssistant, entry: ConfigEntry, device: Device, learned: Learned
    ) -> None:
        """Go on from `learned`, whose scales the device updates in place."""
        self._hass, self._entry, self._device = hass, entry, device
        self._learned, self._saved = learned, deepcopy(learned)
        self._finder = PolarityFinder()
        self._held: list[Reading] = []

    def adopt_verdict(self, factors: Factors) -> None:
        """Apply, once, the correction for which an earlier release had stopped.

        That release counted nothing while it stood still, so the past is right. If it
        had no factors to offer, the engine's audit finds the fault again.
        """
        self._device.corrections = self._corrections_after(factors)
        self._save()

    def admit(self, reading: Reading) -> list[Reading]:
        """Take the latest poll, and return the readings that may now be counted."""
        readings = self._with_sign_settled(reading)
        if self._learned != self._saved:
            self._save()
        return readings

    def remedy(self, factors: Mapping[str, float]) -> tuple[Note, dict[str, Any]]:
        """Return the Repair that applies these factors, and its changes."""
        note = Note(
            "modbus_correction", {n.value: factors.get(n, 1) for n in _CORRECTABLE}
        )
        return note, {CONF_CORRECTIONS: self._corrections_after(factors)}

    def _with_sign_settled(self, reading: Reading) -> list[Reading]:
        """Let the SOC decide a sign that neither the profile nor the owner gave."""
        device, learned, finder = self._device, self._learned, self._finder
        given = sign_is_known(device.values) or device.corrections.keys() & FLOWS
        self._held.append(reading)
        if not (learned.verified or given):
            finder.feed(reading)
            sign = finder.sign if finder.soc_moves else None
            learned.verified = sign is not None
            if sign == -1:
                shown = reading.signals().intersection(FLOWS)
                factors = {signal.value: -1.0 for signal in shown}
                device.corrections = self._corrections_after(factors)
                self._held = list(map(flip, self._held))
            elif (
                finder.soc_votes < 0 and reading.time - self._held[0].time < _MAX_HOLD_S
            ):
                return []
        held, self._held = self._held, []
        return held

    def _corrections_after(self, factors: Mapping[str, float]) -> Factors:
        device = self._device
        rescaled = {r.role for r in device.profile.all_registers if device.rescales(r)}
        corrections = dict(device.corrections)
        for name, factor in factors.items():
            own = copysign(1, factor) if name in rescaled else factor
            if (product := round(corrections.pop(name, 1) * own, 9)) != 1:
                corrections[str(name)] = product
        return corrections

    def _save(self) -> None:
        entry = self._entry
        self._saved = deepcopy(self._learned)
        connection = entry.data[CONF_CONNECTION] | {
            CONF_CORRECTIONS: dict(self._device.corrections),
            CONF_LEARNED: asdict(self._learned),
        }
        data = entry.data | {CONF_CONNECTION: connection}
        self._hass.config_entries.async_update_entry(entry, data=data)
