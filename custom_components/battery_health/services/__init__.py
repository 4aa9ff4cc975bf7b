"""The actions."""

from collections.abc import Awaitable, Callable
from functools import partial
from inspect import isawaitable

from homeassistant.core import (
    HomeAssistant,
    ServiceCall,
    ServiceResponse,
    SupportsResponse,
    callback,
)
import probatio

from ..access.permissions import Access, async_require_of_caller
from ..const import DOMAIN
from .checks import START_CHECK_SCHEMA, async_cancel_check, async_start_check
from .common import ENTRY_SCHEMA, entry_id_of
from .fields import validate
from .history import IMPORT_HISTORY_SCHEMA, async_import_history
from .maintenance import SET_CAPACITY_SCHEMA, async_replace_battery, async_set_capacity
from .report import GET_REPORT_LINK_SCHEMA, async_get_report, async_get_report_link
from .siblings import (
    SET_THRESHOLD_OFFSETS_SCHEMA,
    SET_WEAR_TABLE_SCHEMA,
    async_rank_batteries,
    async_set_threshold_offsets,
    async_set_wear_table,
)
from .warnings import (
    ACKNOWLEDGE_WARNING_SCHEMA,
    SNOOZE_WARNING_SCHEMA,
    async_acknowledge_warning,
    async_snooze_warning,
)
from .wear import ESTIMATE_WEAR_SCHEMA, async_estimate_wear

type _Handler = Callable[[ServiceCall], Awaitable[ServiceResponse] | ServiceResponse]


@callback
def async_setup_services(hass: HomeAssistant) -> None:
    """Register the actions, each with the access that its caller needs."""
    only, optional = SupportsResponse.ONLY, SupportsResponse.OPTIONAL

    read = partial(_register, hass, Access.READ)
    read("get_report", async_get_report, ENTRY_SCHEMA, only)
    read("get_report_link", async_get_report_link, GET_REPORT_LINK_SCHEMA, only)
    read("estimate_wear", async_estimate_wear, ESTIMATE_WEAR_SCHEMA, only)
    read("rank_batteries", async_rank_batteries, probatio.Schema({}), only)

    control = partial(_register, hass, Access.CONTROL)
    control(
        "acknowledge_warning", async_acknowledge_warning, ACKNOWLEDGE_WARNING_SCHEMA
    )
    control("snooze_warning", async_snooze_warning, SNOOZE_WARNING_SCHEMA)
    control("start_check", async_start_check, START_CHECK_SCHEMA)
    control("cancel_check", async_cancel_check, ENTRY_SCHEMA)

    # These read files or change what is known of a battery.
    admin = partial(_register, hass, Access.ADMIN)
    admin("import_history", async_import_history, IMPORT_HISTORY_SCHEMA, optional)
    admin("set_capacity", async_set_capacity, SET_CAPACITY_SCHEMA)
    admin("replace_battery", async_replace_battery, ENTRY_SCHEMA, optional)
    admin("set_wear_table", async_set_wear_table, SET_WEAR_TABLE_SCHEMA)
    admin(
        "set_threshold_offsets",
        async_set_threshold_offsets,
        SET_THRESHOLD_OFFSETS_SCHEMA,
    )


def _register(
    hass: HomeAssistant,
    access: Access,
    name: str,
    handler: _Handler,
    schema: probatio.Schema,
    response: SupportsResponse = SupportsResponse.NONE,
) -> None:
    async def checked(call: ServiceCall) -> ServiceResponse:
        await async_require_of_caller(hass, call.context, access, entry_id_of(call))
        result = handler(call)
        return await result if isawaitable(result) else result

    hass.services.async_register(
        DOMAIN, name, checked, probatio.Schema(partial(validate, schema)), response
    )
