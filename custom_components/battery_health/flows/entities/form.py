"""The form of a battery's sensors, and the checks of its answers."""

from collections.abc import Iterable, Mapping
from typing import Any, Final

from homeassistant.core import HomeAssistant
from homeassistant.helpers.selector import BooleanSelector, EntitySelector
import probatio

from ...const import DOMAIN
from ...sources.entities.discovery.candidates import CELL_RANGE_V
from ...sources.entities.discovery.inventory import sensor_facts
from ...sources.entities.discovery.rules import fits_unit
from ...sources.entities.wiring import (
    CELL_MEAN,
    CONF_BACKFILL,
    CONF_PACKS,
    CONF_SIGN,
    SIGN_AUTO,
    SensorIds,
    role_of,
)
from ...sources.roles import ENERGIES, FLOWS, HALVES, PACK_ROLES, Role
from ...sources.sign import SIGNS
from ..fields import choice, folded, sensor_selector

MORE: Final = "more"
ENABLE: Final = "enable_sensors"
FLOW_FIELDS: Final = ("flow", "charge", "discharge")

# The keys that each field can give a sensor in the connection. Its unit picks one.
_FIELDS: dict[str, tuple[str, ...]] = {
    "flow": (Role.POWER, Role.CURRENT),
    "charge": (Role.CHARGE_POWER, Role.CHARGE_CURRENT),
    "discharge": (Role.DISCHARGE_POWER, Role.DISCHARGE_CURRENT),
    **{str(key): (key,) for key in (Role.SOC, Role.VOLTAGE, Role.TEMPERATURE)},
}
_MORE_FIELDS: dict[str, tuple[str, ...]] = {
    **{
        str(k): (k,)
        for k in (Role.CELL_MIN, Role.CELL_MAX, CELL_MEAN, Role.SOH_REPORTED)
    },
    "full_capacity": (Role.FULL_CAPACITY_KWH, Role.FULL_CAPACITY_AH),
    **{str(key): (key,) for key in (Role.CYCLES_REPORTED, *ENERGIES)},
}
_ALL_FIELDS = _FIELDS | _MORE_FIELDS
_WAYS = [{role} for role in HALVES] + [set(halves) for halves in HALVES.values()]


def sensors_schema(*, offer: bool) -> probatio.Schema:
    """Return the form. With `offer`, it can enable sensors."""
    more = _pickers(_MORE_FIELDS)
    more[probatio.Optional(CONF_PACKS)] = sensor_selector(*PACK_ROLES)
    return probatio.Schema(
        {
            **({probatio.Optional(ENABLE): BooleanSelector()} if offer else {}),
            **_pickers(FLOW_FIELDS),
            probatio.Required(CONF_SIGN, default=SIGN_AUTO): choice(
                CONF_SIGN, (SIGN_AUTO, *SIGNS)
            ),
            **_pickers(("soc", "voltage", "temperature")),
            probatio.Optional(MORE): folded(more),
            probatio.Required(CONF_BACKFILL, default=True): BooleanSelector(),
        }
    )


def _pickers(fields: Iterable[str]) -> dict[probatio.Marker, EntitySelector]:
    return {
        probatio.Optional(field): sensor_selector(*map(role_of, _ALL_FIELDS[field]))
        for field in fields
    }


def answers_for(sensors: SensorIds, packs: Mapping[str, SensorIds]) -> dict[str, Any]:
    """Return the answers that name these sensors, without the form's section."""
    answers: dict[str, Any] = {
        field: sensors[key] if key == Role.TEMPERATURE else sensors[key][0]
        for field, keys in _ALL_FIELDS.items()
        for key in keys
        if key in sensors
    }
    if packs:
        answers[CONF_PACKS] = [
            e for p in packs.values() for ids in p.values() for e in ids
        ]
    return answers


def sensors_from(
    hass: HomeAssistant, answers: Mapping[str, Any]
) -> tuple[dict[str, list[str]], dict[str, str]]:
    """Return the sensors that the answers name, and an error for each bad answer."""
    sensors: dict[str, list[str]] = {}
    errors: dict[str, str] = {}
    for field, keys in _ALL_FIELDS.items():
        chosen = answers.get(field) or []
        # The frontend shows no error beside a field within a section.
        place = MORE if field in _MORE_FIELDS else field
        for entity_id in [chosen] if isinstance(chosen, str) else chosen:
            sensor = sensor_facts(hass, entity_id)
            key = next((k for k in keys if fits_unit(k, sensor.unit)), None)
            # One that was just enabled is registered, but may have no state yet.
            if not (hass.states.get(entity_id) or (sensor.platform and sensor.enabled)):
                errors[place] = "sensor_missing"
            elif key is None:
                errors[place] = "sensor_unit"
            elif sensor.platform == DOMAIN:
                errors[place] = "sensor_own"
            elif any(entity_id in entity_ids for entity_ids in sensors.values()):
                errors[place] = "sensor_twice"
            else:
                if key == Role.VOLTAGE and _is_a_cells(sensor.volts):
                    key = CELL_MEAN
                sensors.setdefault(str(key), []).append(entity_id)
    if len(sensors.get(CELL_MEAN, [])) + len(sensors.get(Role.VOLTAGE, [])) > 1:
        errors[MORE] = "voltage_twice"
    if not errors and FLOWS.intersection(sensors) not in _WAYS:
        errors["base"] = "flow_needed"
    return sensors, errors


def _is_a_cells(volts: float | None) -> bool:
    return volts is not None and CELL_RANGE_V[0] < volts < CELL_RANGE_V[1]
