"""Serve the page to users who may read the battery."""

from functools import partial

from aiohttp import hdrs, web
from homeassistant.components.http import KEY_HASS, HomeAssistantView
from homeassistant.components.http.const import KEY_HASS_USER
from homeassistant.core import HomeAssistant
from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers.service import async_get_config_entry
from homeassistant.util import dt as dt_util

from ..access.permissions import Access, async_require
from ..const import CONF_BATTERY, DOMAIN
from ..issues import async_open_issues
from ..journal.folding import fold
from ..model.statements import Replaced
from ..monitor import Monitor
from ..nameplate import CONF_KNOWN_AT, battery_from
from ..presentation.texts import load_texts
from ..runtime import BatteryConfigEntry
from ..storage.engine import Engine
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
            engine = entry.runtime_data.engine
            old = await async_replacement(hass, engine, int(replaced))
        except ServiceValidationError as err:
            raise web.HTTPNotFound(text=str(err)) from err
        language = request.query.get("language", hass.config.language)
        texts = await hass.async_add_executor_job(load_texts, language)
        now = dt_util.utcnow().timestamp()
        draw = partial(render, entry.title, texts=texts, now=now)
        if old is None:
            page = await engine.async_run(
                partial(draw, repairs=async_open_issues(hass, entry))
            )
        else:
            page = await hass.async_add_executor_job(
                lambda: draw(_replaced_battery(entry, engine, old))
            )
        headers = {hdrs.CACHE_CONTROL: "no-store"}
        return web.Response(text=page, content_type="text/html", headers=headers)


async def async_replacement(
    hass: HomeAssistant, engine: Engine, back: int
) -> Replaced | None:
    """Return the replacement so many back, or None for the present battery."""
    if not back:
        return None
    statements = await hass.async_add_executor_job(engine.journal.statements)
    replacements = [each for each in statements.values() if isinstance(each, Replaced)]
    if back > len(replacements):
        raise ServiceValidationError(
            translation_domain=DOMAIN,
            translation_key="not_archived",
            translation_placeholders={"count": str(len(replacements))},
        )
    return replacements[-back]


def _replaced_battery(
    entry: BatteryConfigEntry, engine: Engine, end: Replaced
) -> Monitor:
    """Fold a battery as it was at its end. This blocks."""
    nameplate = {CONF_KNOWN_AT: entry.created_at.timestamp()} | end.setup[CONF_BATTERY]
    battery, options = battery_from(nameplate), end.setup["options"]
    *_, monitor = fold(
        engine.journal, battery, options, engine.estimators, before=end.time
    )
    monitor.flush()
    return monitor
