"""A persistent notification for each warning that the owner has not answered."""

import asyncio
from collections.abc import Iterable

from homeassistant.components import persistent_notification
from homeassistant.components.persistent_notification import Notification, UpdateType
from homeassistant.const import ATTR_DOMAIN, EVENT_CALL_SERVICE
from homeassistant.core import Context, Event, callback
from homeassistant.exceptions import Unauthorized

from ..access.permissions import Access, async_require_of_caller
from ..const import DOMAIN
from ..markup import escape_markdown
from ..model.warning import Alert
from ..presentation.warnings import warning_message, warning_title
from ..runtime import BatteryRuntimeData
from .answers import async_acknowledge


@callback
def async_setup_notices(data: BatteryRuntimeData) -> None:
    """Keep the notifications up to date. To dismiss one is to acknowledge it."""
    coordinator, texts = data.coordinator, data.texts
    hass, entry = coordinator.hass, coordinator.config_entry
    shown: dict[str, tuple[Alert, str]] = {}
    caller = Context()

    @callback
    def show(alerts: Iterable[Alert]) -> None:
        wanted = {
            f"{DOMAIN}_{entry.entry_id}_{alert.code}": alert
            for alert in alerts
            if alert.announced and not alert.acknowledged and not alert.snoozed_until
        }
        for key in shown.keys() - wanted.keys():
            del shown[key]
            persistent_notification.async_dismiss(hass, key)
        for key, alert in wanted.items():
            message = escape_markdown(warning_message(alert, texts))
            if key not in shown or shown[key][1] != message:
                title = f"{entry.title}: {warning_title(alert, texts)}"
                persistent_notification.async_create(hass, message, title, key)
            shown[key] = alert, message

    @callback
    def on_call(event: Event) -> None:
        """Note who dismisses: Home Assistant lets any user, and does not say who."""
        nonlocal caller
        if event.data[ATTR_DOMAIN] == persistent_notification.DOMAIN:
            caller = event.context

    @callback
    def on_change(change: UpdateType, changed: dict[str, Notification]) -> None:
        if change is UpdateType.REMOVED and (keys := changed.keys() & shown.keys()):
            entry.async_create_task(hass, dismissed(keys, caller))

    async def dismissed(keys: set[str], context: Context) -> None:
        alerts = [shown[key][0] for key in keys]
        try:
            await async_require_of_caller(hass, context, Access.CONTROL, entry.entry_id)
        except Unauthorized:
            # Not while Home Assistant is still telling its listeners of the removal.
            await asyncio.sleep(0)
            for key in keys:
                shown.pop(key, None)
            show(coordinator.data.active_warnings)
        else:
            await async_acknowledge(data.engine, alerts)

    show(coordinator.data.active_warnings)
    entry.async_on_unload(lambda: show(()))
    entry.async_on_unload(hass.bus.async_listen(EVENT_CALL_SERVICE, on_call))
    entry.async_on_unload(
        coordinator.async_add_listener(lambda: show(coordinator.data.active_warnings))
    )
    entry.async_on_unload(
        persistent_notification.async_register_callback(hass, on_change)
    )
