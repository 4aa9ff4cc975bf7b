"""The actions that rank a home's batteries and load an installer's figures."""

from typing import Any

from homeassistant.const import ATTR_CONFIG_ENTRY_ID, ATTR_NAME
from homeassistant.core import ServiceCall, callback
from homeassistant.exceptions import ServiceValidationError
import probatio

from ..const import DOMAIN
from ..history.changes import async_state, present_time
from ..model.offsets import ThresholdOffsets
from ..model.statements import TableLoaded
from ..model.wear_table import (
    DEFAULT_WINDOW_S,
    WearIndicator,
    WearTable,
    WearTableError,
    WearTableLoaded,
)
from ..presentation.texts import spell
from ..siblings.group import async_get_group
from ..signal.rests import LONGEST_WINDOW_S
from .common import ENTRY_SCHEMA, runtime_data_of

SET_THRESHOLD_OFFSETS_SCHEMA = ENTRY_SCHEMA.extend(
    {probatio.Required("offsets"): object}
)
SET_WEAR_TABLE_SCHEMA = ENTRY_SCHEMA.extend(
    {
        probatio.Required("indicator"): probatio.All(
            probatio.In(list(map(str, WearIndicator))), WearIndicator
        ),
        probatio.Required("rows"): list,
        probatio.Optional("c_rate"): probatio.All(
            probatio.Coerce(float), probatio.Range(0.01, 10)
        ),
        probatio.Optional("window_s", default=DEFAULT_WINDOW_S): probatio.All(
            probatio.Coerce(float), probatio.Range(10, LONGEST_WINDOW_S)
        ),
    }
)


@callback
def async_rank_batteries(call: ServiceCall) -> dict[str, Any]:
    """Return the orders for use and for replacement."""
    entries = call.hass.config_entries.async_loaded_entries(DOMAIN)
    if not (names := {entry.entry_id: entry.title for entry in entries}):
        raise ServiceValidationError(
            translation_domain=DOMAIN, translation_key="no_batteries"
        )
    return {
        order: [
            {ATTR_CONFIG_ENTRY_ID: row["battery"], ATTR_NAME: names[row["battery"]]}
            | {key: value for key, value in row.items() if key != "battery"}
            for row in rows
        ]
        for order, rows in async_get_group(call.hass).ranking.items()
    }


async def async_set_threshold_offsets(call: ServiceCall) -> None:
    """Load the offsets that were derived from a fleet."""
    battery = runtime_data_of(call)
    try:
        event = ThresholdOffsets.from_json(call.data["offsets"])
    except ValueError as err:
        raise ServiceValidationError(
            translation_domain=DOMAIN,
            translation_key="invalid_offsets",
            translation_placeholders={"error": str(err)},
        ) from err
    await async_state(battery, TableLoaded(present_time(battery), event))


async def async_set_wear_table(call: ServiceCall) -> None:
    """Load a table of wear against an indicator, or without rows remove it."""
    battery, data, table = runtime_data_of(call), call.data, None
    if data["rows"]:
        if "c_rate" not in data:
            raise ServiceValidationError(
                translation_domain=DOMAIN, translation_key="wear_table_c_rate"
            )
        try:
            table = WearTable.from_rows(
                data["indicator"], data["rows"], data["c_rate"], data["window_s"]
            )
        except WearTableError as err:
            raise ServiceValidationError(
                translation_domain=DOMAIN,
                translation_key=f"wear_table_{err.key}",
                translation_placeholders={k: spell(v) for k, v in err.values.items()},
            ) from err
    event = WearTableLoaded(data["indicator"], table)
    await async_state(battery, TableLoaded(present_time(battery), event))
