"""Describe warnings in the logbook."""

from collections.abc import Callable
from typing import Any

from homeassistant.components.logbook.const import (
    LOGBOOK_ENTRY_ENTITY_ID,
    LOGBOOK_ENTRY_MESSAGE,
    LOGBOOK_ENTRY_NAME,
)
from homeassistant.const import ATTR_ENTITY_ID, CONF_TYPE
from homeassistant.core import Event, HomeAssistant, callback
from homeassistant.helpers.translation import async_get_cached_translations

from .const import DOMAIN
from .notifications.const import ATTR_BATTERY, EVENT_WARNING
from .presentation.texts import Texts


@callback
def async_describe_events(
    hass: HomeAssistant,
    async_describe_event: Callable[[str, str, Callable[[Event], dict[str, Any]]], None],
) -> None:
    """Give each raising and clearing a line."""

    @callback
    def describe(event: Event) -> dict[str, Any]:
        data = event.data
        found = async_get_cached_translations(
            hass, hass.config.language, "common", DOMAIN
        )
        key = f"component.{DOMAIN}.common.logbook_{data[CONF_TYPE]}"
        return {
            LOGBOOK_ENTRY_NAME: data[ATTR_BATTERY],
            LOGBOOK_ENTRY_MESSAGE: Texts(found)(key, {"title": data["title"]}),
            LOGBOOK_ENTRY_ENTITY_ID: data[ATTR_ENTITY_ID],
        }

    async_describe_event(DOMAIN, EVENT_WARNING, describe)
