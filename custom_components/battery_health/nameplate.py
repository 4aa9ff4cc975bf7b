"""From the answers in the battery form to the engine's Battery."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, Final, TypedDict

from homeassistant.config_entries import ConfigEntry

from .const import (
    CONF_AC_SIDE,
    CONF_BATTERY,
    CONF_CAPACITY,
    CONF_CAPACITY_UNIT,
    CONF_CHEMISTRY,
    CONF_DELIVERY,
    CONF_INSTALLED,
    CONF_KNOWN_CYCLES,
    CONF_KNOWN_SOH,
    CONF_MAKE,
    CONF_MODEL,
    CONF_NOMINAL_VOLTAGE,
    CONF_SERIAL,
    CONF_USABLE,
    UNIT_AH,
)
from .model.battery import Battery
from .model.chemistry import Chemistry
from .model.dates import start_of
from .model.finding import Values

# Under CONF_BATTERY, but in no form: the rating that the owner has confirmed, and the
# time of the known SOH and cycles where that is not when the entry was made.
CONF_CONFIRMED: Final = "confirmed_capacity"
CONF_KNOWN_AT: Final = "known_at"


class Setup(TypedDict):
    """All that the engine is told of a battery besides its journal."""

    battery: dict[str, Any]
    options: dict[str, Any]


def setup_of(entry: ConfigEntry) -> Setup:
    """Return an entry's nameplate, and the options that the engine reads."""
    return Setup(
        battery={CONF_KNOWN_AT: entry.created_at.timestamp()}
        | entry.data[CONF_BATTERY],
        options={k: v for k, v in entry.options.items() if k != CONF_DELIVERY},
    )


def battery_from(answers: Mapping[str, Any]) -> Battery:
    """Return the battery that an entry stores under CONF_BATTERY."""
    in_ah = answers[CONF_CAPACITY_UNIT] == UNIT_AH
    date = answers.get(CONF_INSTALLED)
    battery = Battery.from_nameplate(
        Chemistry(answers[CONF_CHEMISTRY]),
        rated_ah=answers[CONF_CAPACITY] if in_ah else None,
        rated_kwh=None if in_ah else answers[CONF_CAPACITY],
        nominal_voltage_v=answers.get(CONF_NOMINAL_VOLTAGE),
        installed=date and start_of(date),
        known_soh_percent=answers.get(CONF_KNOWN_SOH),
        known_cycles=answers.get(CONF_KNOWN_CYCLES),
        usable_kwh=answers.get(CONF_USABLE),
    )
    return replace(
        battery,
        installed_as=date,
        ac_side=answers.get(CONF_AC_SIDE, False),
        confirmed=answers.get(CONF_CONFIRMED) == answers[CONF_CAPACITY],
        known_at=answers.get(CONF_KNOWN_AT) or None,
        make=answers.get(CONF_MAKE),
        model=answers.get(CONF_MODEL),
        serial=answers.get(CONF_SERIAL),
    )


def answers_for(fix: Values, answers: Mapping[str, Any]) -> dict[str, Any]:
    """Return the answers that give a battery the figures of a fault's fix."""
    changed: dict[str, Any] = {}
    if chemistry := fix.get("chemistry"):
        changed[CONF_CHEMISTRY] = chemistry
    if volts := float(fix.get("nominal_voltage_v", 0)):
        changed[CONF_NOMINAL_VOLTAGE] = round(volts, 1)
    if rated_ah := float(fix.get("rated_ah", 0)):
        volts = volts or battery_from(answers).nominal_voltage_v
        in_ah = answers[CONF_CAPACITY_UNIT] == UNIT_AH
        changed[CONF_CAPACITY] = round(rated_ah * (1 if in_ah else volts / 1000), 2)
        return changed | {CONF_CAPACITY_UNIT: answers[CONF_CAPACITY_UNIT]}
    return changed
