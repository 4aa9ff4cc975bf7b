"""A persistent notification for each active warning."""

from homeassistant.components import persistent_notification
from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback

from .const import CONF_CHECKPOINT, DOMAIN
from .coordinator import BatteryCoordinator


def _notification_id(entry: ConfigEntry, code: str) -> str:
    return f"{DOMAIN}_{entry.entry_id}_{code}"


@callback
def async_setup_notices(coordinator: BatteryCoordinator) -> None:
    """Show each warning from when it is raised until it clears."""
    hass, entry, texts = coordinator.hass, coordinator.config_entry, coordinator.texts
    shown: set[str] = set()

    @callback
    def update() -> None:
        active = {alert.code: alert for alert in coordinator.data.active_warnings}
        for code in active.keys() - shown:
            persistent_notification.async_create(
                hass,
                texts(active[code].text_key, active[code].values),
                f"{entry.title}: {texts(f'title_{code}')}",
                _notification_id(entry, code),
            )
        for code in shown - active.keys():
            persistent_notification.async_dismiss(hass, _notification_id(entry, code))
        shown.clear()
        shown.update(active)

    update()
    entry.async_on_unload(coordinator.async_add_listener(update))


@callback
def async_dismiss_notices(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Take down the notifications of a battery that was removed."""
    checkpoint = entry.data.get(CONF_CHECKPOINT, {})
    for code in checkpoint.get("warnings", {}).get("active", ()):
        persistent_notification.async_dismiss(hass, _notification_id(entry, code))
