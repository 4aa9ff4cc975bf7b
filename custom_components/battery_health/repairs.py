"""The flow that mends a setting which cannot be right."""

import json
from typing import Any, override

from homeassistant.components.repairs import RepairsFlow, RepairsFlowResult
from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.selector import DateTimeSelector
import probatio

from .const import CONF_BATTERY, CONF_CAPACITY, CONF_CONNECTION
from .flows.battery import BATTERY_SCHEMA, RatingGuard
from .flows.entities.replace import ReplaceSensorsFlow
from .flows.history.base import CONF_TIME, time_errors, time_of, typed_time
from .flows.repair import BatteryRepairFlow
from .history.changes import modules_change, resized
from .history.rewiring import async_edit_journal, async_note_new_source
from .nameplate import CONF_CONFIRMED
from .sources.entities.watch import SENSOR_REMOVED

_CAPACITY_ADDED = "capacity_added"


class FixFlow(BatteryRepairFlow):
    """Applies the changes that an issue proposes. Nameplate figures can be edited."""

    _rating_guard: RatingGuard | None = None

    def __init__(self, key: str, data: dict[str, Any]) -> None:
        """Take the issue's key and its data."""
        super().__init__(data["entry_id"])
        self._key, self._since = key, data.get("since")
        self._changes: dict[str, dict[str, Any]] = json.loads(data["changes"])

    @override
    async def _async_confirm(
        self,
        entry: ConfigEntry,
        issue: ir.IssueEntry,
        user_input: dict[str, Any] | None,
    ) -> RepairsFlowResult:
        """Show the proposal, then apply it and reload the battery."""
        errors = (
            None if user_input is None else await self._async_fix(entry, user_input)
        )
        if errors == {}:
            return self.async_create_entry(data={})
        return self.async_show_form(
            step_id="confirm",
            data_schema=self._schema(user_input or {}),
            errors=errors,
            description_placeholders=issue.translation_placeholders,
        )

    def _schema(self, typed: dict[str, Any]) -> probatio.Schema:
        values = self._changes[CONF_BATTERY] | typed
        fields: dict[Any, Any] = {
            probatio.Required(str(key), default=values[key]): selector
            for key, selector in BATTERY_SCHEMA.schema.items()
            if key in values
        }
        if self._key == _CAPACITY_ADDED:
            time = typed.get(CONF_TIME, self._since and typed_time(self._since))
            field = probatio.Optional(CONF_TIME, description={"suggested_value": time})
            fields[field] = DateTimeSelector()
        return probatio.Schema(fields)

    async def _async_fix(
        self, entry: ConfigEntry, answers: dict[str, Any]
    ) -> dict[str, str]:
        """Apply the answers, or return what is wrong with them."""
        hass, old = self.hass, entry.data[CONF_BATTERY]
        rating = {key: value for key, value in answers.items() if key != CONF_TIME}
        nameplate = (
            resized(old, rating) if self._key == _CAPACITY_ADDED else old | rating
        )
        if self._key in ("capacity_unconfirmed", "rating_doubted"):
            nameplate[CONF_CONFIRMED] = rating[CONF_CAPACITY]
        self._rating_guard = self._rating_guard or RatingGuard(entry)
        if CONF_TIME in answers and (errors := time_errors(time_of(answers), 0.0)):
            return errors
        if rating and (errors := self._rating_guard.errors(nameplate)):
            return errors
        connection = entry.data[CONF_CONNECTION] | self._changes[CONF_CONNECTION]
        changes = {CONF_BATTERY: nameplate, CONF_CONNECTION: connection}
        try:
            if CONF_TIME in answers and nameplate != old:
                added = modules_change(entry, time_of(answers), old, rating).add
                await async_edit_journal(hass, entry, lambda j: j.state(*added))
            await async_note_new_source(hass, entry, entry.data | changes)
        except HomeAssistantError:
            return {"base": "not_saved"}
        hass.config_entries.async_update_entry(entry, data=entry.data | changes)
        hass.config_entries.async_schedule_reload(entry.entry_id)
        return {}


async def async_create_fix_flow(
    hass: HomeAssistant, issue_id: str, data: dict[str, Any]
) -> RepairsFlow:
    """Return the flow for an issue of `async_raise_issue`."""
    key = issue_id.removeprefix(f"{data['entry_id']}_")
    if key == SENSOR_REMOVED:
        return ReplaceSensorsFlow(data["entry_id"])
    return FixFlow(key, data)
