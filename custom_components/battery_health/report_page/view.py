"""Serve the page to users who may read the battery."""

from aiohttp import hdrs, web
from homeassistant.components.http import KEY_HASS, HomeAssistantView
from homeassistant.components.http.const import KEY_HASS_USER
from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers.service import async_get_config_entry
from homeassistant.util import dt as dt_util

from ..access.permissions import Access, async_require
from ..const import DOMAIN
from ..coordinator import BatteryCoordinator
from ..monitor import Monitor
from ..presentation.language import load_texts
from ..runtime import BatteryConfigEntry
from .render import render

PATH = f"/api/{DOMAIN}/report/{{entry_id}}"


class ReportView(HomeAssistantView):
    """The report on a battery, or on one that it has replaced."""

    url = PATH
    extra_urls = [PATH + r"/{replaced:\d{1,3}}"]  # noqa: RUF012
    name = f"api:{DOMAIN}:report"

    async def get(
        self, request: web.Request, entry_id: str, replaced: str = "0"
    ) -> web.Response:
        """Return the page, in the query's `language` or else Home Assistant's."""
        hass = request.app[KEY_HASS]
        async_require(hass, request[KEY_HASS_USER], Access.READ, entry_id)
        try:
            entry: BatteryConfigEntry = async_get_config_entry(hass, DOMAIN, entry_id)
            coordinator = entry.runtime_data.coordinator
            old = await async_replaced(coordinator, int(replaced))
        except ServiceValidationError as err:
            raise web.HTTPNotFound(text=str(err)) from err
        language = request.query.get("language", hass.config.language)
        texts = await hass.async_add_executor_job(load_texts, language)
        now = dt_util.utcnow().timestamp()
        page = await coordinator.async_run(
            lambda monitor: render(entry.title, old or monitor, texts, now)
        )
        headers = {hdrs.CACHE_CONTROL: "no-store"}
        return web.Response(text=page, content_type="text/html", headers=headers)


async def async_replaced(coordinator: BatteryCoordinator, back: int) -> Monitor | None:
    """Return the battery so many replacements back, or None for the present one."""
    return await coordinator.store.async_load_archived(back) if back else None
