"""Replace the sensors that are gone: the Repair's flow, and what it proposes."""

from typing import Any, override

from homeassistant.components.repairs import FlowType, RepairsFlowResult
from homeassistant.config_entries import SOURCE_RECONFIGURE, ConfigEntry
from homeassistant.core import HomeAssistant
from homeassistant.helpers import issue_registry as ir
import probatio

from ...const import CONF_SOURCE, DOMAIN
from ...sources.entities.discovery.finder import FoundBattery
from ...sources.entities.watch import is_gone
from ...sources.entities.wiring import (
    CONF_PACKS,
    CONF_SENSORS,
    CONF_SIGN,
    SIGN_AUTO,
    Wiring,
)
from ..repair import BatteryRepairFlow
from .form import FLOW_FIELDS, answers_for


class ReplaceSensorsFlow(BatteryRepairFlow):
    """Leads to the battery's form of sensors. The Repair ends once they are back."""

    @override
    async def _async_confirm(
        self,
        entry: ConfigEntry,
        issue: ir.IssueEntry,
        user_input: dict[str, Any] | None,
    ) -> RepairsFlowResult:
        """Name the sensors, then hand over to the reconfigure flow."""
        if user_input is None:
            return self.async_show_form(
                step_id="confirm",
                data_schema=probatio.Schema({}),
                description_placeholders=issue.translation_placeholders,
            )
        flows = self.hass.config_entries.flow
        menu = await flows.async_init(
            DOMAIN, context={"source": SOURCE_RECONFIGURE, "entry_id": entry.entry_id}
        )
        await flows.async_configure(
            menu["flow_id"], {"next_step_id": entry.data[CONF_SOURCE]}
        )
        return self.async_abort(
            reason="reconfigure", next_flow=(FlowType.CONFIG_FLOW, menu["flow_id"])
        )


def flow_is_gone(hass: HomeAssistant, connection: dict[str, Any]) -> bool:
    """Return whether a connection has lost a sensor of its power or current."""
    return any(is_gone(hass, entity_id) for entity_id in Wiring(connection).flows)


def answers_with_replacements(
    hass: HomeAssistant, connection: dict[str, Any], battery: FoundBattery
) -> dict[str, Any]:
    """Return a connection's answers, with the battery's sensors for those now gone."""
    answers = answers_for(connection[CONF_SENSORS], connection.get(CONF_PACKS, {}))
    found = answers_for(battery.sensors, battery.packs)
    for field, value in list(answers.items()):
        entity_ids = [value] if isinstance(value, str) else value
        left = [e for e in entity_ids if not is_gone(hass, e)]
        if left != entity_ids:
            more = found.get(field)
            answers[field] = (
                list(dict.fromkeys([*left, *(more or ())]))
                if isinstance(value, list)
                else more
            )
    answers[CONF_SIGN] = connection[CONF_SIGN]
    if flow_is_gone(hass, connection):
        # The new flow may be of another kind, and have the other sign.
        answers |= {field: found.get(field) for field in FLOW_FIELDS}
        answers[CONF_SIGN] = SIGN_AUTO
    return {field: value for field, value in answers.items() if value}
