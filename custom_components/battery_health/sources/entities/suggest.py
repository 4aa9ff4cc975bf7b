"""Guess a battery's sensors from the Energy dashboard and the battery's device."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
import re
from typing import Any

from homeassistant.components.energy.data import async_get_manager
from homeassistant.const import ATTR_DEVICE_CLASS, ATTR_UNIT_OF_MEASUREMENT
from homeassistant.core import HomeAssistant
from homeassistant.helpers import entity_registry as er

from ..roles import HALVES, UNITS, Role

# The dashboard's keys. Its `stat_rate` is positive while the battery discharges.
_DASHBOARD = {
    "stat_rate": Role.POWER,
    "stat_rate_inverted": Role.POWER,
    "stat_rate_to": Role.CHARGE_POWER,
    "stat_rate_from": Role.DISCHARGE_POWER,
    "stat_soc": Role.SOC,
    "stat_energy_to": Role.CHARGE_ENERGY,
    "stat_energy_from": Role.DISCHARGE_ENERGY,
}
# A sensor takes the first role that fits its unit and its name.
_NAMES = {
    Role.SOH_REPORTED: r"soh|health",
    Role.SOC: r"soc|state_of_charge|level|batter(y|ie)$",
    Role.CELL_MIN: r"cell.*(min|low)|(min|low).*cell",
    Role.CELL_MAX: r"cell.*(max|high)|(max|high).*cell",
    Role.DISCHARGE_POWER: r"(?<!charge_)discharg",
    Role.CHARGE_POWER: r"(?<!dis)charg(?!.*discharg)",
    Role.POWER: "",
    Role.CURRENT: "",
    Role.VOLTAGE: r"^(?!.*(cell|charg))",
    Role.TEMPERATURE: "",
}
_NOT_MEASURED = re.compile(
    r"limit|target|setpoint|reserve|cut_?off|rated|nominal|(^|_)(max|min)(imum)?(_|$)"
)
_EXTREMES = (Role.CELL_MIN, Role.CELL_MAX, Role.TEMPERATURE)
_OF_THE_BATTERY = re.compile(r"batt|bms|cell|akku|storage")


@dataclass(slots=True)
class Suggestion:
    """What is known of a battery before the owner is asked."""

    sensors: dict[Role, list[str]] = field(default_factory=dict)
    signs: dict[str, int] = field(default_factory=dict)
    """The sign that the dashboard assumes, by entity id."""


async def async_suggest(hass: HomeAssistant, taken: Collection[str]) -> Suggestion:
    """Return the dashboard's first battery that has none of the taken sensors."""
    if "energy" not in hass.config.components:
        return Suggestion()
    preferences = (await async_get_manager(hass)).data
    for source in preferences["energy_sources"] if preferences else ():
        if source["type"] == "battery":
            suggestion = _suggest(hass, source)
            if not any(e in taken for ids in suggestion.sensors.values() for e in ids):
                return suggestion
    return Suggestion()


def _suggest(hass: HomeAssistant, battery: Mapping[str, Any]) -> Suggestion:
    # With a `power_config`, `stat_rate` may be a sensor that the dashboard made.
    if original := battery.get("power_config"):
        battery = {**battery, "stat_rate": None, **original}
    named = {
        key: entity_id
        for key in _DASHBOARD
        if (entity_id := battery.get(key)) and hass.states.get(entity_id)
    }
    sensors = {_DASHBOARD[key]: [entity_id] for key, entity_id in named.items()}
    guessed = _of_devices(hass, named.values())
    # One way to know the flow is enough, and the dashboard's comes first.
    ways = ((Role.POWER,), HALVES[Role.POWER], (Role.CURRENT,))
    chosen = next(
        (w for known in (sensors, guessed) for w in ways if set(w) <= known.keys()), ()
    )
    unwanted = {role for way in ways for role in way}.difference(chosen)
    return Suggestion(
        {
            role: ids
            for role, ids in (guessed | sensors).items()
            if role not in unwanted
        },
        {
            named[key]: sign
            for key, sign in (("stat_rate", -1), ("stat_rate_inverted", 1))
            if key in named
        },
    )


def _of_devices(hass: HomeAssistant, known: Collection[str]) -> dict[Role, list[str]]:
    """Return the other sensors of these sensors' devices, where a role is plain."""
    registry = er.async_get(hass)
    devices = {e.device_id for k in known if (e := registry.async_get(k))}
    found: dict[Role, list[str]] = {}
    for device_id in sorted(filter(None, devices)):
        for entry in er.async_entries_for_device(registry, device_id):
            if entry.entity_id not in known and (role := _role(hass, entry)):
                found.setdefault(role, []).append(entry.entity_id)
    return {
        role: entity_ids
        for role, entity_ids in found.items()
        if len(entity_ids) == 1 or role is Role.TEMPERATURE
    }


def _role(hass: HomeAssistant, entry: er.RegistryEntry) -> Role | None:
    if entry.domain != "sensor" or not (state := hass.states.get(entry.entity_id)):
        return None
    if state.attributes.get(ATTR_DEVICE_CLASS) == "battery":
        return Role.SOC
    # An inverter also has the voltages and powers of the grid and the panels.
    name = state.object_id
    if not _OF_THE_BATTERY.search(f"{name} {entry.translation_key}"):
        return None
    unit = state.attributes.get(ATTR_UNIT_OF_MEASUREMENT)
    role = next(
        (
            r
            for r, words in _NAMES.items()
            if unit in UNITS[r] and re.search(words, name)
        ),
        None,
    )
    return role if role in _EXTREMES or not _NOT_MEASURED.search(name) else None
