"""Pick one of the batteries that were found, and confirm its sensors."""

from typing import Any, override

from homeassistant.config_entries import (
    SOURCE_INTEGRATION_DISCOVERY,
    ConfigEntryState,
    ConfigFlowResult,
)
from homeassistant.const import CONF_NAME
from homeassistant.core import HomeAssistant
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.selector import (
    SelectOptionDict,
    SelectSelector,
    SelectSelectorConfig,
    SelectSelectorMode,
)
from homeassistant.helpers.typing import DiscoveryInfoType
import probatio

from ...const import CONF_BATTERY, CONF_CONNECTION, SOURCE_ENTITIES
from ...markup import escape_markdown
from ...sources.entities.discovery.finder import (
    FoundBattery,
    async_find_batteries,
    async_packs_of,
)
from ...sources.entities.wiring import (
    CONF_BACKFILL,
    CONF_PACKS,
    CONF_SENSORS,
    CONF_SIGN,
    SIGN_AUTO,
    Wiring,
)
from ...sources.roles import EXTREMES
from ..base import SourceFlow
from ..fields import lenient, validated
from .announce import taken_sensors
from .findings import async_examine, async_settle_sign
from .form import ENABLE, MORE, answers_for, sensors_from, sensors_schema
from .replace import answers_with_replacements, flow_is_gone

_ANOTHER = "another"


class EntitiesFlow(SourceFlow):
    """Fills in the sensors of a battery that it has found, for the owner to check."""

    _batteries: list[FoundBattery]
    _picked: str | None = None

    @override
    async def async_step_integration_discovery(
        self, discovery_info: DiscoveryInfoType
    ) -> ConfigFlowResult:
        """Offer a battery that was found without the owner's asking."""
        battery: FoundBattery = discovery_info[CONF_BATTERY]
        self._batteries, self._picked = [battery], battery.id
        await self.async_set_unique_id(battery.id)
        self._abort_if_unique_id_configured()
        self.context["title_placeholders"] = {CONF_NAME: battery.label}
        return self._show_suggestion()

    async def async_step_pick(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask which of several batteries is meant."""
        if user_input is not None:
            self._picked = user_input.pop(CONF_BATTERY)
            # A program may answer with the sensors at once.
            sensors = user_input and validated(sensors_schema(offer=False), user_input)
            return await self.async_step_entities(sensors or None)
        names = [battery.label for battery in self._batteries]
        options = [
            SelectOptionDict(
                value=b.id,
                label=f"{b.label} ({min(b.own)})"
                if names.count(b.label) > 1 and b.own
                else b.label,
            )
            for b in self._batteries
        ]
        config = SelectSelectorConfig(
            options=[*options, SelectOptionDict(value=_ANOTHER, label=_ANOTHER)],
            translation_key="found_battery",
            mode=SelectSelectorMode.LIST,
        )
        key = probatio.Required(CONF_BATTERY, default=options[0]["value"])
        schema = probatio.Schema({key: SelectSelector(config)})
        return self.async_show_form(step_id="pick", data_schema=lenient(schema))

    async def async_step_entities(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask which sensors show the battery."""
        if user_input is None:
            return await self._async_open()
        answers = dict(user_input)
        answers |= answers.pop(MORE, {})
        if answers.pop(ENABLE, False):
            return self._show_sensors(await self._async_enable(answers))

        connection, errors = await self._async_connection(answers)
        if errors:
            return self._show_sensors(answers, errors)
        wiring = Wiring(connection)
        others = (Wiring(entry.data[CONF_CONNECTION]) for entry in self.other_entries())
        if any(set(wiring.flows) & set(other.flows) for other in others):
            return self.async_abort(reason="already_configured")
        # The owner may have chosen the sensors of another battery than we did.
        battery = self._battery_with(wiring)
        if not await async_settle_sign(self.hass, connection, battery):
            return self._show_sensors(answers, {CONF_SIGN: "sign_needed"})
        return await self.async_found(
            await async_examine(self.hass, connection, battery)
        )

    @property
    def _battery(self) -> FoundBattery:
        return next(
            (b for b in self._batteries if b.id == self._picked), FoundBattery()
        )

    def _battery_with(self, wiring: Wiring) -> FoundBattery:
        """Return the battery that has one of these flows, else one of the sensors."""
        matches = (
            battery
            for entity_ids in (wiring.flows, wiring.roles)
            for battery in self._batteries
            if not battery.own.isdisjoint(entity_ids)
        )
        return next(matches, FoundBattery())

    async def _async_search(self) -> None:
        taken = taken_sensors(self.other_entries())
        self._batteries = await async_find_batteries(self.hass, taken)

    async def _async_open(self) -> ConfigFlowResult:
        await self._async_search()
        previous = self.previous_connection(SOURCE_ENTITIES)
        if previous and self._picked is None:
            own = self._battery_with(Wiring(previous))
            # Another battery is proposed only for one whose flow is gone.
            if own.id or not flow_is_gone(self.hass, previous):
                self._picked = own.id
        if self._picked is None and len(self._batteries) > 1:
            return await self.async_step_pick()
        if self._picked is None and self._batteries:
            self._picked = self._batteries[0].id
        if self.source == SOURCE_INTEGRATION_DISCOVERY and not self._battery.id:
            return self.async_abort(reason="battery_gone")
        if previous:
            answers = answers_with_replacements(self.hass, previous, self._battery)
            return self._show_sensors(answers)
        return self._show_suggestion()

    def _show_suggestion(self) -> ConfigFlowResult:
        answers = answers_for(self._battery.sensors, self._battery.packs)
        return self._show_sensors(answers | {CONF_SIGN: SIGN_AUTO})

    def _show_sensors(
        self, answers: dict[str, Any], errors: dict[str, str] | None = None
    ) -> ConfigFlowResult:
        registry = er.async_get(self.hass)
        entries = filter(None, map(registry.async_get, self._battery.disabled))
        names = dict.fromkeys(e.name or e.original_name or e.entity_id for e in entries)
        return self.async_show_form(
            step_id="entities",
            data_schema=self.add_suggested_values_to_schema(
                sensors_schema(offer=bool(names)), answers | {MORE: answers}
            ),
            description_placeholders={"disabled": escape_markdown(", ".join(names))},
            errors=errors or {},
        )

    async def _async_enable(self, answers: dict[str, Any]) -> dict[str, Any]:
        """Enable the offered sensors, and return the answers with them filled in."""
        before = self._battery
        await _async_enable_entities(self.hass, before.disabled)
        await self._async_search()
        after = next((b for b in self._batteries if b.own & before.own), before)
        self._picked = after.id
        old, new = (answers_for(b.sensors, b.packs) for b in (before, after))
        untouched = {k for k in old | new if answers.get(k) == old.get(k)}
        kept = {k: v for k, v in answers.items() if k not in untouched}
        return kept | {k: v for k, v in new.items() if k in untouched}

    async def _async_connection(
        self, answers: dict[str, Any]
    ) -> tuple[dict[str, Any], dict[str, str]]:
        sensors, errors = sensors_from(self.hass, answers)
        connection = {key: answers[key] for key in (CONF_SIGN, CONF_BACKFILL)}
        connection[CONF_SENSORS] = sensors
        if not (chosen := set(answers.get(CONF_PACKS, ()))):
            return connection, errors
        # Packs that are as they were shown keep their names, and so their past.
        previous = self.previous_connection(SOURCE_ENTITIES).get(CONF_PACKS)
        packs = previous or self._battery.packs
        if chosen != set(answers_for({}, packs).get(CONF_PACKS, ())):
            packs = await async_packs_of(self.hass, chosen)
        if not packs:
            errors[MORE] = "packs_unclear"
        elif any(chosen & set(ids) for k, ids in sensors.items() if k not in EXTREMES):
            errors[MORE] = "sensor_twice"
        return connection | {CONF_PACKS: packs}, errors


async def _async_enable_entities(hass: HomeAssistant, entity_ids: list[str]) -> None:
    """Enable entities, and reload their integration now and not in half a minute."""
    registry = er.async_get(hass)
    owners = {
        registry.async_update_entity(entity_id, disabled_by=None).config_entry_id
        for entity_id in entity_ids
        if entity_id in registry.entities
    }
    for entry_id in filter(None, owners):
        entry = hass.config_entries.async_get_entry(entry_id)
        if entry and entry.state is ConfigEntryState.LOADED:
            await hass.config_entries.async_reload(entry_id)
