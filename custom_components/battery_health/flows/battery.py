"""The form that describes a battery, and its checks against the test read."""

from collections.abc import Mapping
from typing import Any

from homeassistant.const import CONF_NAME, PERCENTAGE
from homeassistant.helpers.selector import DateSelector, TextSelector
from homeassistant.util import dt as dt_util
import probatio

from ..const import (
    CONF_CAPACITY,
    CONF_CAPACITY_UNIT,
    CONF_CHEMISTRY,
    CONF_INSTALLED,
    CONF_KNOWN_CYCLES,
    CONF_KNOWN_SOH,
    CONF_NOMINAL_VOLTAGE,
    UNIT_AH,
    UNIT_KWH,
)
from ..model.chemistry import Chemistry
from ..model.reading import Reading
from ..nameplate import battery_from
from .base import Found
from .fields import choice, number

# From a flat battery to one being equalised, over the nominal voltage.
_LIVE_VOLTAGE_RANGE = (0.7, 1.4)
# More than this is a figure in Wh or Ah, typed in place of kWh.
_MAX_KWH = 2000
_MAX_LIVE_C_RATE = 3
_EARLIEST_INSTALLATION = "1990-01-01"

BATTERY_SCHEMA = probatio.Schema(
    {
        probatio.Required(CONF_NAME): TextSelector(),
        probatio.Required(CONF_CHEMISTRY): choice(CONF_CHEMISTRY, Chemistry),
        probatio.Required(CONF_CAPACITY): number(0.01, 100_000),
        probatio.Required(CONF_CAPACITY_UNIT, default=UNIT_KWH): choice(
            CONF_CAPACITY_UNIT, (UNIT_KWH, UNIT_AH)
        ),
        probatio.Optional(CONF_NOMINAL_VOLTAGE): number(1, 1500, "V"),
        probatio.Optional(CONF_INSTALLED): DateSelector(),
        probatio.Optional(CONF_KNOWN_SOH): number(10, 110, PERCENTAGE),
        probatio.Optional(CONF_KNOWN_CYCLES): number(0, 100_000),
    }
)


def battery_schema(reading: Reading) -> probatio.Schema:
    """Return the form. Only a source of power alone needs no nominal voltage."""
    if not reading.voltage_v and reading.current_a is None:
        return BATTERY_SCHEMA
    required = probatio.Required(CONF_NOMINAL_VOLTAGE)
    return probatio.Schema(
        {
            required if key == CONF_NOMINAL_VOLTAGE else key: selector
            for key, selector in BATTERY_SCHEMA.schema.items()
        }
    )


def suggestions(found: Found) -> dict[str, Any]:
    """Return what can be filled in for a new battery."""
    return {
        CONF_NAME: "Home battery",
        CONF_CHEMISTRY: Chemistry.LFP.value,
        CONF_CAPACITY: found.rated_kwh or found.rated_ah,
        CONF_CAPACITY_UNIT: UNIT_AH
        if found.rated_ah and not found.rated_kwh
        else UNIT_KWH,
    }


def live_values(reading: Reading) -> dict[str, str]:
    """Return the test read as placeholders."""
    values = {
        "voltage": (reading.voltage_v, "{:.1f} V"),
        "current": (reading.current_a, "{:+.1f} A"),
        "power": (reading.power_w, "{:+.0f} W"),
        "soc": (reading.soc_percent, "{:.0f} %"),
        "temperature": (reading.temperature_c, "{:.1f} °C"),
    }
    return {
        key: "\N{EN DASH}" if value is None else pattern.format(value)
        for key, (value, pattern) in values.items()
    }


def check(answers: Mapping[str, Any], reading: Reading) -> dict[str, str]:
    """Return an error for each answer that cannot be right."""
    errors = {}
    battery = battery_from(answers)
    if not answers[CONF_NAME].strip():
        errors[CONF_NAME] = "name_empty"

    if not battery.voltage_known:
        if answers[CONF_CAPACITY_UNIT] == UNIT_AH:
            errors[CONF_NOMINAL_VOLTAGE] = "voltage_needed"
    elif reading.voltage_v:
        low, high = _LIVE_VOLTAGE_RANGE
        if not low <= reading.voltage_v / battery.nominal_voltage_v <= high:
            errors[CONF_NOMINAL_VOLTAGE] = "voltage_mismatch"

    if battery.rated_kwh > _MAX_KWH:
        errors[CONF_CAPACITY] = "capacity_too_large"
    elif abs(reading.power_w or 0) / 1000 > _MAX_LIVE_C_RATE * battery.rated_kwh:
        errors[CONF_CAPACITY] = "capacity_too_small"

    today = dt_util.now().date().isoformat()
    if not _EARLIEST_INSTALLATION <= answers.get(CONF_INSTALLED, today) <= today:
        errors[CONF_INSTALLED] = "date_impossible"
    return errors
