"""What the flows of all a battery's Repairs have in common."""

from typing import Any

from homeassistant.components.repairs import RepairsFlow, RepairsFlowResult
from homeassistant.config_entries import ConfigEntry
from homeassistant.helpers import issue_registry as ir

from ..const import DOMAIN


class BatteryRepairFlow(RepairsFlow):
    """Has the one step `confirm`, which ends at once if the fault has gone."""

    def __init__(self, entry_id: str) -> None:
        """Take the battery's entry."""
        self._entry_id = entry_id

    async def async_step_init(
        self, user_input: dict[str, Any] | None = None
    ) -> RepairsFlowResult:
        """Start by asking."""
        return await self.async_step_confirm()

    async def async_step_confirm(
        self, user_input: dict[str, Any] | None = None
    ) -> RepairsFlowResult:
        """Go on, unless the fault was mended while the dialog was open."""
        entry = self.hass.config_entries.async_get_entry(self._entry_id)
        issue = ir.async_get(self.hass).async_get_issue(DOMAIN, self.issue_id)
        if not (entry and issue):
            return self.async_create_entry(data={})
        return await self._async_confirm(entry, issue, user_input)

    async def _async_confirm(
        self,
        entry: ConfigEntry,
        issue: ir.IssueEntry,
        user_input: dict[str, Any] | None,
    ) -> RepairsFlowResult:
        """Show the form, or act on its answers."""
        raise NotImplementedError
