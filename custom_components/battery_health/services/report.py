"""The actions that give a battery's report, as data or as a link to its page."""

from contextlib import suppress
from datetime import timedelta

from homeassistant.components.http.auth import async_sign_path
from homeassistant.core import ServiceCall, ServiceResponse
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.network import NoURLAvailableError, get_url
import probatio

from ..presentation.report_json import report_json
from ..report_page.view import PATH, async_replacement
from .common import ENTRY_SCHEMA, entry_of, runtime_data_of

_LINK_LIFE = timedelta(hours=1)
GET_REPORT_LINK_SCHEMA = ENTRY_SCHEMA.extend(
    {probatio.Optional("replaced", default=0): cv.positive_int}
)


async def async_get_report(call: ServiceCall) -> ServiceResponse:
    """Return the keys of `replay --json`."""
    data = runtime_data_of(call)
    report = report_json(data.coordinator.report, data.texts)
    return report | {"name": entry_of(call).title}


async def async_get_report_link(call: ServiceCall) -> ServiceResponse:
    """Return a signed link to the page, which expires."""
    entry, back = entry_of(call), call.data["replaced"]
    path = PATH.format(entry_id=entry.entry_id)
    if await async_replacement(call.hass, entry.runtime_data.engine, back):
        path += f"/{back}"
    url = path = async_sign_path(call.hass, path, _LINK_LIFE)
    with suppress(NoURLAvailableError):
        url = get_url(call.hass) + path
    return {"url": url, "path": path}
