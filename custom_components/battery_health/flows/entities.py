"""The step that takes a battery's readings from existing sensors."""

from collections.abc import Mapping
from typing import Any

from homeassistant.components.recorder.const import DOMAIN as RECORDER
from homeassistant.config_entries import ConfigFlowResult
from homeassistant.const import ATTR_UNIT_OF_MEASUREMENT
from homeassistant.core import HomeAssistant
from homeassistant.data_entry_flow import section
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.recorder import get_instance
from homeassistant.helpers.selector import (
    BooleanSelector,
    EntitySelector,
    EntitySelectorConfig,
    EntityWithDeviceFilterSelectorConfig,
)
from homeassistant.util import dt as dt_util
import probatio

from ..const import CONF_CONNECTION, DOMAIN, SOURCE_ENTITIES
from ..model.reading import Reading
from ..sources.entities.suggest import Suggestion, async_suggest
from ..sources.entities.wiring import (
    CONF_BACKFILL,
    CONF_FOUND_SIGN,
    CONF_SENSORS,
    CONF_SIGN,
    SIGN_AUTO,
    Wiring,
    sign_of,
)
from ..sources.holding import Holder
from ..sources.recorder import recorded_sign
from ..sources.roles import ENERGIES, FLOWS, HALVES, UNITS, Role
from ..sources.sign import SIGNS, flip
from .base import Found, SourceFlow
from .fields import choice

type Sensors = Mapping[Any, list[str]]
"""Entity ids by role."""

# The roles that each field can give a sensor. Its unit picks one.
_FIELDS: dict[str, tuple[Role, ...]] = {
    "flow": (Role.POWER, Role.CURRENT),
    "charge": (Role.CHARGE_POWER, Role.CHARGE_CURRENT),
    "discharge": (Role.DISCHARGE_POWER, Role.DISCHARGE_CURRENT),
    **{
        role.value: (role,)
        for role in (
            Role.SOC,
            Role.VOLTAGE,
            Role.TEMPERATURE,
            Role.CELL_MIN,
            Role.CELL_MAX,
            Role.SOH_REPORTED,
            *ENERGIES,
        )
    },
}
_WAYS = [{role} for role in HALVES] + [set(halves) for halves in HALVES.values()]


def sensor_selector(*roles: Role) -> EntitySelector:
    """Return a picker of the entities whose unit fits one of the roles."""
    units = [unit for role in roles for unit in UNITS[role]]
    return EntitySelector(
        EntitySelectorConfig(
            filter=EntityWithDeviceFilterSelectorConfig(unit_of_measurement=units),
            multiple=Role.TEMPERATURE in roles,
        )
    )


def _pickers(*fields: str) -> dict[probatio.Marker, EntitySelector]:
    return {probatio.Optional(f): sensor_selector(*_FIELDS[f]) for f in fields}


_MORE = "more"
_MORE_FIELDS = tuple(
    map(str, (Role.CELL_MIN, Role.CELL_MAX, Role.SOH_REPORTED, *ENERGIES))
)
_SCHEMA = probatio.Schema(
    {
        **_pickers("flow", "charge", "discharge"),
        probatio.Required(CONF_SIGN, default=SIGN_AUTO): choice(
            CONF_SIGN, (SIGN_AUTO, *SIGNS)
        ),
        **_pickers("soc", "voltage", "temperature"),
        probatio.Optional(_MORE): section(
            probatio.Schema(_pickers(*_MORE_FIELDS)), {"collapsed": True}
        ),
        probatio.Required(CONF_BACKFILL, default=True): BooleanSelector(),
    }
)


class EntitiesFlow(SourceFlow):
    """Asks for the sensors, and looks for the sign in their history."""

    async def async_step_entities(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask which sensors show the battery."""
        taken = [
            entity_id
            for entry in self._async_current_entries(include_ignore=False)
            if entry.entry_id != self.context.get("entry_id")
            for entity_id in Wiring(entry.data[CONF_CONNECTION]).flows
        ]
        suggestion = await async_suggest(self.hass, taken)
        errors: dict[str, str] = {}
        if user_input is None:
            previous = self.previous_connection(SOURCE_ENTITIES)
            user_input = _answers(previous.get(CONF_SENSORS, suggestion.sensors))
            user_input[CONF_SIGN] = previous.get(CONF_SIGN, SIGN_AUTO)
        else:
            sensors, errors = _sensors(self.hass, user_input)
            if not errors:
                connection = {
                    key: user_input[key] for key in (CONF_SIGN, CONF_BACKFILL)
                }
                connection[CONF_SENSORS] = sensors
                if not set(taken).isdisjoint(Wiring(connection).flows):
                    return self.async_abort(reason="already_configured")
                if await self._async_settle_sign(connection, suggestion):
                    return await self.async_found(_found(self.hass, connection))
                errors[CONF_SIGN] = "sign_needed"
        return self.async_show_form(
            step_id="entities",
            data_schema=self.add_suggested_values_to_schema(_SCHEMA, user_input),
            errors=errors,
        )

    async def _async_settle_sign(
        self, connection: dict[str, Any], suggestion: Suggestion
    ) -> bool:
        """Note the sign if it can be found. Return whether it ever can be."""
        if sign_of(connection):
            return True
        sensors = connection[CONF_SENSORS]
        telling = {r: sensors[r] for r in (Role.SOC, Role.VOLTAGE) if r in sensors}
        signed = {role: sensors[role] for role in HALVES if role in sensors}
        wiring, sign = Wiring({CONF_SENSORS: signed | telling}), None
        if telling and RECORDER in self.hass.config.components:
            sign = await get_instance(self.hass).async_add_executor_job(
                recorded_sign, self.hass, wiring, dt_util.utcnow().timestamp()
            )
        if sign := sign or suggestion.signs.get(wiring.flows[0]):
            connection[CONF_FOUND_SIGN] = sign
        return bool(sign or telling)


def _answers(sensors: Sensors) -> dict[str, Any]:
    answers: dict[str, Any] = {
        field: sensors[role] if role is Role.TEMPERATURE else sensors[role][0]
        for field, roles in _FIELDS.items()
        for role in roles
        if role in sensors
    }
    more = {field: answers.pop(field) for field in _MORE_FIELDS if field in answers}
    return answers | {_MORE: more}


def _sensors(
    hass: HomeAssistant, answers: Mapping[str, Any]
) -> tuple[Sensors, dict[str, str]]:
    """Return the sensors that the answers name, and an error for each bad answer."""
    sensors: dict[str, list[str]] = {}
    errors: dict[str, str] = {}
    for field, roles in _FIELDS.items():
        hidden = field in _MORE_FIELDS
        chosen = (answers.get(_MORE, {}) if hidden else answers).get(field) or []
        # The frontend shows no error beside a field within a section.
        place = _MORE if hidden else field
        for entity_id in [chosen] if isinstance(chosen, str) else chosen:
            state = hass.states.get(entity_id)
            unit = state and state.attributes.get(ATTR_UNIT_OF_MEASUREMENT)
            known = er.async_get(hass).async_get(entity_id)
            if (role := next((r for r in roles if unit in UNITS[r]), None)) is None:
                errors[place] = "sensor_unit" if state else "sensor_missing"
            elif known and known.platform == DOMAIN:
                errors[place] = "sensor_own"
            elif any(entity_id in entity_ids for entity_ids in sensors.values()):
                errors[place] = "sensor_twice"
            else:
                sensors.setdefault(role.value, []).append(entity_id)
    if not errors and FLOWS.intersection(sensors) not in _WAYS:
        errors["base"] = "flow_needed"
    return sensors, errors


def _found(hass: HomeAssistant, connection: dict[str, Any]) -> Found:
    wiring, holder, now = Wiring(connection), Holder(), dt_util.utcnow().timestamp()
    for change in wiring.present(hass.states):
        holder.set(change)
    # An inverter that sleeps at night can be set up all the same.
    reading = holder.reading(now) or Reading(now)
    known = er.async_get(hass).async_get(wiring.flows[0])
    return Found(
        source=SOURCE_ENTITIES,
        connection=connection,
        unique_id=known.id if known else wiring.flows[0],
        reading=flip(reading) if sign_of(connection) == -1 else reading,
    )
