"""The flow that mends a setting which cannot be right."""

import json
from typing import Any

from homeassistant.components.repairs import RepairsFlow, RepairsFlowResult
from homeassistant.core import HomeAssistant
from homeassistant.helpers import issue_registry as ir
from homeassistant.util import dt as dt_util
import probatio

from .const import CONF_BATTERY, CONF_CAPACITY, CONF_CONNECTION, DOMAIN
from .flows.battery import BATTERY_SCHEMA
from .flows.entities.replace import ReplaceSensorsFlow
from .nameplate import CONF_CONFIRMED, CONF_MODULES_CHANGED
from .sources.entities.watch import SENSOR_REMOVED


class FixFlow(RepairsFlow):
    """Applies the changes that an issue proposes. Nameplate figures can be edited."""

    def __init__(
        self, entry_id: str, key: str, changes: dict[str, dict[str, Any]]
    ) -> None:
        """Take the issue's key, and the changes by section of the entry's data."""
        self._entry_id = entry_id
        self._key = key
        self._changes = changes

    async def async_step_init(
        self, user_input: dict[str, Any] | None = None
    ) -> RepairsFlowResult:
        """Start by asking."""
        return await self.async_step_confirm()

    async def async_step_confirm(
        self, user_input: dict[str, Any] | None = None
    ) -> RepairsFlowResult:
        """Show the proposal, then apply it and reload the battery."""
        if user_input is None:
            proposed = self._changes[CONF_BATTERY]
            fields = {
                probatio.Required(str(key), default=proposed[key]): selector
                for key, selector in BATTERY_SCHEMA.schema.items()
                if key in proposed
            }
            issue = ir.async_get(self.hass).async_get_issue(DOMAIN, self.issue_id)
            return self.async_show_form(
                step_id="confirm",
                data_schema=probatio.Schema(fields),
                description_placeholders=issue.translation_placeholders
                if issue
                else None,
            )
        entries = self.hass.config_entries
        if entry := entries.async_get_entry(self._entry_id):
            changes = {
                CONF_BATTERY: user_input | self._implied(user_input),
                CONF_CONNECTION: self._changes[CONF_CONNECTION],
            }
            merged = {key: entry.data[key] | new for key, new in changes.items()}
            entries.async_update_entry(entry, data=entry.data | merged)
            entries.async_schedule_reload(entry.entry_id)
        return self.async_create_entry(data={})

    def _implied(self, answers: dict[str, Any]) -> dict[str, Any]:
        """Return what the owner says by answering this issue, beyond the figures."""
        if self._key == "capacity_added":
            return {CONF_MODULES_CHANGED: dt_util.utcnow().timestamp()}
        if self._key in ("capacity_unconfirmed", "rating_doubted"):
            return {CONF_CONFIRMED: answers[CONF_CAPACITY]}
        return {}


async def async_create_fix_flow(
    hass: HomeAssistant, issue_id: str, data: dict[str, Any]
) -> RepairsFlow:
    """Return the flow for an issue of `async_raise_issue`."""
    key = issue_id.removeprefix(f"{data['entry_id']}_")
    if key == SENSOR_REMOVED:
        return ReplaceSensorsFlow(data["entry_id"])
    return FixFlow(data["entry_id"], key, json.loads(data["changes"]))
