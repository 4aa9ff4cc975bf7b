"""The fields that describe a battery, and their checks against its readings."""

from collections.abc import Collection, Mapping
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_NAME, PERCENTAGE, UnitOfEnergy
from homeassistant.helpers.selector import BooleanSelector, TextSelector
from homeassistant.util import dt as dt_util
import probatio

from ..const import (
    CONF_AC_SIDE,
    CONF_BATTERY,
    CONF_CAPACITY,
    CONF_CAPACITY_UNIT,
    CONF_CHEMISTRY,
    CONF_INSTALLED,
    CONF_KNOWN_CYCLES,
    CONF_KNOWN_SOH,
    CONF_MAKE,
    CONF_MODEL,
    CONF_NOMINAL_VOLTAGE,
    CONF_SERIAL,
    CONF_USABLE,
    UNIT_AH,
    UNIT_KWH,
)
from ..model.chemistry import Chemistry
from ..model.dates import parse_date
from ..model.plausibility import question_nameplate
from ..model.reading import Reading
from ..nameplate import battery_from
from ..presentation.texts import Texts
from ..sources.entities.discovery.crosscheck import fits_rating
from .base import Found, found_in
from .fields import choice, number

# From a flat battery to one being equalised, over the nominal voltage.
_LIVE_VOLTAGE_RANGE = (0.7, 1.4)
# More than this is a figure in Wh or Ah, typed in place of kWh.
_MAX_KWH = 2000
_MAX_LIVE_C_RATE = 3
# Few homes have more, and 100 Ah typed as kWh gives 1950 Ah at 51.2 V.
_USUAL_MAX_AH = 1900
_EARLIEST_INSTALLATION = "1990"

# A number that is required would start at its minimum, so `check` asks for those.
BATTERY_SCHEMA = probatio.Schema(
    {
        probatio.Required(CONF_NAME): TextSelector(),
        probatio.Required(CONF_CHEMISTRY, default=Chemistry.LFP.value): choice(
            CONF_CHEMISTRY, Chemistry
        ),
        probatio.Optional(CONF_CAPACITY): number(0.01, 100_000),
        probatio.Required(CONF_CAPACITY_UNIT, default=UNIT_KWH): choice(
            CONF_CAPACITY_UNIT, (UNIT_KWH, UNIT_AH)
        ),
        probatio.Optional(CONF_NOMINAL_VOLTAGE): number(1, 1500, "V"),
        probatio.Optional(CONF_USABLE): number(
            0.01, _MAX_KWH, UnitOfEnergy.KILO_WATT_HOUR
        ),
        probatio.Optional(CONF_INSTALLED): TextSelector(),
        probatio.Optional(CONF_KNOWN_SOH): number(10, 110, PERCENTAGE),
        probatio.Optional(CONF_KNOWN_CYCLES): number(0, 100_000),
        probatio.Optional(CONF_AC_SIDE): BooleanSelector(),
        probatio.Optional(CONF_MAKE): TextSelector(),
        probatio.Optional(CONF_MODEL): TextSelector(),
        probatio.Optional(CONF_SERIAL): TextSelector(),
    }
)


def fits(key: str, value: float | str) -> bool:
    """Return whether a field would accept a value."""
    try:
        BATTERY_SCHEMA.schema[key](value)
    except probatio.Invalid:
        return False
    return True


def live_values(reading: Reading, texts: Texts) -> dict[str, str]:
    """Return the test read as placeholders."""
    values = {
        "voltage": (reading.voltage_v, ".1f", "V"),
        "current": (reading.current_a, "+.1f", "A"),
        "power": (reading.power_w, "+.0f", "W"),
        "soc": (reading.soc_percent, ".0f", "%"),
        "temperature": (reading.temperature_c, ".1f", "°C"),
    }
    return {
        key: "\N{EN DASH}" if value is None else f"{texts.number(value, spec)} {unit}"
        for key, (value, spec, unit) in values.items()
    }


def needs_nominal_voltage(found: Found) -> bool:
    """Return whether the source has more than power to go with a rating in kWh."""
    now = found.reading
    return bool(
        found.needs_nominal_voltage or now.voltage_v or now.current_a is not None
    )


def as_stored(answers: Mapping[str, Any]) -> dict[str, Any]:
    """Return answers that have passed `check` as they are kept under CONF_BATTERY."""
    stripped = {k: v.strip() if isinstance(v, str) else v for k, v in answers.items()}
    day = parse_date(stripped.get(CONF_INSTALLED, ""))
    stripped |= {CONF_INSTALLED: day, CONF_NAME: None}
    # An empty text and a switch that is off are left out; zero cycles are not.
    return {k: v for k, v in stripped.items() if v not in (None, "") and v is not False}


def check(
    answers: Mapping[str, Any], found: Found, taken_names: Collection[str]
) -> dict[str, str]:
    """Return an error for each answer that is missing or cannot be right."""
    errors = {}
    if not (name := answers[CONF_NAME].strip()):
        errors[CONF_NAME] = "name_empty"
    elif name.casefold() in {taken.casefold() for taken in taken_names}:
        errors[CONF_NAME] = "name_taken"

    if typed := answers.get(CONF_INSTALLED, "").strip():
        if (day := parse_date(typed)) is None:
            errors[CONF_INSTALLED] = "date_unreadable"
        elif not _EARLIEST_INSTALLATION <= day <= dt_util.now().date().isoformat():
            errors[CONF_INSTALLED] = "date_impossible"

    if CONF_NOMINAL_VOLTAGE not in answers and (
        needs_nominal_voltage(found) or answers[CONF_CAPACITY_UNIT] == UNIT_AH
    ):
        errors[CONF_NOMINAL_VOLTAGE] = "voltage_needed"
    if CONF_CAPACITY not in answers:
        errors[CONF_CAPACITY] = "capacity_needed"
    elif CONF_NOMINAL_VOLTAGE not in errors:
        errors |= _check_figures(answers, found.reading)
    return errors


def question_rating(answers: Mapping[str, Any], found: Found) -> str | None:
    """Return a doubt about a rating that has passed `check`. The owner may insist."""
    battery = battery_from(as_stored(answers))
    if note := question_nameplate(battery, [*found.history, found.reading]):
        return note.key
    if found.seen_kwh and not fits_rating(found.seen_kwh, battery.rated_kwh):
        return "rating_not_seen"
    in_kwh = answers[CONF_CAPACITY_UNIT] == UNIT_KWH
    return "rating_in_ah" if in_kwh and battery.rated_ah > _USUAL_MAX_AH else None


class RatingGuard:
    """The form's checks, for a rating that is typed in a Repair or another step."""

    def __init__(self, entry: ConfigEntry) -> None:
        """Hold ratings against an entry's source. Its present one is not questioned."""
        self._entry = entry
        self._accepted = entry.data[CONF_BATTERY][CONF_CAPACITY]

    def errors(self, nameplate: Mapping[str, Any]) -> dict[str, str]:
        """Return what is wrong with a whole nameplate. A doubt is raised only once."""
        found = found_in(self._entry)
        if errors := _check_figures(nameplate, found.reading):
            return {"base": next(iter(errors.values()))}
        if nameplate[CONF_CAPACITY] == self._accepted:
            return {}
        self._accepted = nameplate[CONF_CAPACITY]
        return {"base": doubt} if (doubt := question_rating(nameplate, found)) else {}


def _check_figures(answers: Mapping[str, Any], reading: Reading) -> dict[str, str]:
    battery = battery_from(as_stored(answers))
    low, high = _LIVE_VOLTAGE_RANGE
    live_v = reading.voltage_v
    if live_v and not low <= live_v / battery.nominal_voltage_v <= high:
        return {CONF_NOMINAL_VOLTAGE: "voltage_mismatch"}
    if battery.rated_kwh > _MAX_KWH:
        return {CONF_CAPACITY: "capacity_too_large"}
    watts = reading.power_w or (reading.current_a or 0) * battery.nominal_voltage_v
    if abs(watts) / 1000 > _MAX_LIVE_C_RATE * battery.rated_kwh:
        return {CONF_CAPACITY: "capacity_too_small"}
    note = question_nameplate(battery, ())
    return {CONF_USABLE: note.key} if note and note.key == "usable_above_rating" else {}
