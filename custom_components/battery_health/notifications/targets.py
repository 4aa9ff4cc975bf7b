"""The owner's notify targets, which are entities or, of old, actions."""

import logging

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import ATTR_ENTITY_ID, Platform
from homeassistant.core import HomeAssistant, callback

from ..const import CONF_DELIVERY
from ..model.warning import Alert
from ..presentation.texts import Texts
from ..presentation.warnings import warning_message, warning_title
from .const import CONF_NOTIFY_TARGETS

_LOGGER = logging.getLogger(__name__)

_SEND_MESSAGE = "send_message"


@callback
def async_targets(hass: HomeAssistant) -> dict[str, str]:
    """Return the name of each target that can be chosen."""
    actions = hass.services.async_services_for_domain(Platform.NOTIFY).keys()
    # Every warning has a persistent notification already.
    chosen = actions - {_SEND_MESSAGE, "persistent_notification"}
    return {f"{Platform.NOTIFY}.{name}": name for name in chosen} | {
        state.entity_id: state.name for state in hass.states.async_all(Platform.NOTIFY)
    }


@callback
def async_notify(
    hass: HomeAssistant, entry: ConfigEntry, alert: Alert, texts: Texts
) -> None:
    """Send a warning to each target. One that fails or hangs holds up no other."""
    data = {
        "title": f"{entry.title}: {warning_title(alert, texts)}",
        "message": warning_message(alert, texts),
    }
    for target in entry.options.get(CONF_DELIVERY, {}).get(CONF_NOTIFY_TARGETS, ()):
        hass.async_create_task(_async_send(hass, target, data))


async def _async_send(hass: HomeAssistant, target: str, data: dict[str, str]) -> None:
    action = target.partition(".")[2]
    if hass.states.get(target):
        action, data = _SEND_MESSAGE, data | {ATTR_ENTITY_ID: target}
    if hass.services.has_service(Platform.NOTIFY, action):
        await hass.services.async_call(Platform.NOTIFY, action, data)
    else:
        _LOGGER.warning("Cannot send a warning to %s, which no longer exists", target)
