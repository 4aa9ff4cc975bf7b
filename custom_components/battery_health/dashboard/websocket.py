"""The WebSocket commands that feed the card."""

from collections.abc import Callable
from functools import partial
from itertools import chain
from typing import Any

from homeassistant.auth.models import User
from homeassistant.components.websocket_api import async_register_command
from homeassistant.components.websocket_api.connection import ActiveConnection
from homeassistant.components.websocket_api.decorators import (
    async_response,
    websocket_command,
)
from homeassistant.config_entries import (
    SIGNAL_CONFIG_ENTRY_CHANGED,
    SOURCE_IGNORE,
    ConfigEntry,
    ConfigEntryChange,
    ConfigEntryState,
)
from homeassistant.const import ATTR_CONFIG_ENTRY_ID
from homeassistant.core import CALLBACK_TYPE, Event, HomeAssistant, callback
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.helpers.issue_registry import (
    EVENT_REPAIRS_ISSUE_REGISTRY_UPDATED,
    EventIssueRegistryUpdatedData,
)
from homeassistant.helpers.service import async_get_config_entry
import probatio

from ..access.permissions import Access, async_allows, async_require
from ..const import DOMAIN
from ..presentation.texts import Texts, load_texts
from ..runtime import BatteryConfigEntry
from ..siblings.group import SIGNAL_RANKED
from .card_data import history, summary


@callback
def async_setup_websocket(hass: HomeAssistant) -> None:
    """Register the commands."""
    async_register_command(hass, _subscribe)
    async_register_command(hass, _history)


@websocket_command(
    {
        probatio.Required("type"): f"{DOMAIN}/subscribe",
        probatio.Optional("language"): str,
    }
)
@async_response
async def _subscribe(
    hass: HomeAssistant, connection: ActiveConnection, msg: dict[str, Any]
) -> None:
    feed = _Feed(hass, connection.user, partial(connection.send_event, msg["id"]))
    # Before the wait, in which the connection may close.
    connection.subscriptions[msg["id"]] = feed.stop
    texts = await _async_texts(hass, msg)
    connection.send_result(msg["id"])
    if msg["id"] in connection.subscriptions:
        feed.start(texts)


@websocket_command(
    {
        probatio.Required("type"): f"{DOMAIN}/history",
        probatio.Required(ATTR_CONFIG_ENTRY_ID): str,
        probatio.Optional("language"): str,
    }
)
@async_response
async def _history(
    hass: HomeAssistant, connection: ActiveConnection, msg: dict[str, Any]
) -> None:
    entry_id = msg[ATTR_CONFIG_ENTRY_ID]
    async_require(hass, connection.user, Access.READ, entry_id)
    entry: BatteryConfigEntry = async_get_config_entry(hass, DOMAIN, entry_id)
    engine = entry.runtime_data.engine
    texts = await _async_texts(hass, msg)
    data = await engine.async_run(partial(history, texts=texts))
    connection.send_result(msg["id"], data)


async def _async_texts(hass: HomeAssistant, msg: dict[str, Any]) -> Texts:
    """Return the texts in the user's language, which need not be the server's."""
    language = msg.get("language", hass.config.language)
    return await hass.async_add_executor_job(load_texts, language)


class _Feed:
    """Sends the summary of each battery that a user may read, and then its changes.

    An event maps entry ids to summaries, and to null for a removed battery.
    """

    def __init__(
        self, hass: HomeAssistant, user: User, send: Callable[[dict[str, Any]], None]
    ) -> None:
        self._hass = hass
        self._allows = partial(async_allows, hass, user)
        self._send = send
        self._sent: dict[str, dict[str, Any] | None] = {}
        self._listening: dict[str, tuple[CALLBACK_TYPE, ...]] = {}
        self._stops: list[CALLBACK_TYPE] = []

    @callback
    def start(self, texts: Texts) -> None:
        self._texts = texts
        self._stops = [
            async_dispatcher_connect(
                self._hass, SIGNAL_CONFIG_ENTRY_CHANGED, self._entry_changed
            ),
            self._hass.bus.async_listen(
                EVENT_REPAIRS_ISSUE_REGISTRY_UPDATED, self._repairs_changed
            ),
        ]
        for entry in self._hass.config_entries.async_entries(DOMAIN):
            self._listen(entry)
            if shown := self._summary(entry):
                self._sent[entry.entry_id] = shown
        self._send(dict(self._sent))

    @callback
    def stop(self) -> None:
        for stop in chain(self._stops, *self._listening.values()):
            stop()

    @callback
    def _repairs_changed(self, event: Event[EventIssueRegistryUpdatedData]) -> None:
        if event.data["domain"] == DOMAIN:
            for entry in self._hass.config_entries.async_loaded_entries(DOMAIN):
                self._update(entry)

    @callback
    def _entry_changed(self, change: ConfigEntryChange, entry: ConfigEntry) -> None:
        if entry.domain != DOMAIN:
            return
        self._listen(entry)
        if change is not ConfigEntryChange.REMOVED:
            self._update(entry)
        elif self._sent.pop(entry.entry_id, None):
            self._send({entry.entry_id: None})

    def _listen(self, entry: BatteryConfigEntry) -> None:
        """Follow the entry's present coordinator, which a reload replaces."""
        for stop in self._listening.pop(entry.entry_id, ()):
            stop()
        if entry.state is ConfigEntryState.LOADED:
            coordinator, update = (
                entry.runtime_data.coordinator,
                partial(self._update, entry),
            )
            self._listening[entry.entry_id] = (
                coordinator.async_add_listener(update),
                async_dispatcher_connect(
                    self._hass, entry.runtime_data.checks.signal, update
                ),
                async_dispatcher_connect(self._hass, SIGNAL_RANKED, update),
            )

    def _summary(self, entry: BatteryConfigEntry) -> dict[str, Any] | None:
        """Return None for an ignored discovery, or a battery hidden from the user."""
        entry_id = entry.entry_id
        if entry.source == SOURCE_IGNORE or not self._allows(Access.READ, entry_id):
            return None
        may_control = self._allows(Access.CONTROL, entry_id)
        return summary(entry, self._texts) | {"may_control": may_control}

    @callback
    def _update(self, entry: BatteryConfigEntry) -> None:
        if (latest := self._summary(entry)) != self._sent.get(entry.entry_id):
            self._sent[entry.entry_id] = latest
            self._send({entry.entry_id: latest})
