"""Tell everyone, once, when a warning is raised or cleared."""

from datetime import timedelta
from functools import partial

from homeassistant.const import (
    ATTR_CONFIG_ENTRY_ID,
    ATTR_DEVICE_ID,
    ATTR_ENTITY_ID,
    CONF_TYPE,
    Platform,
)
from homeassistant.core import CoreState, callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.event import async_track_time_interval
from homeassistant.util import dt as dt_util

from ..const import DOMAIN
from ..model.warning import Alert, Category, NotificationKind
from ..monitor import Monitor
from ..presentation.warnings import warning_json
from ..runtime import BatteryRuntimeData
from .const import ATTR_BATTERY, EVENT_WARNING, WARNING_ENTITY_KEY
from .notices import async_setup_notices
from .targets import async_notify
from .webhook import Webhook

# Snoozes run out and retries fall due even while the source is away.
_TICK = timedelta(minutes=1)


async def async_setup_notifications(data: BatteryRuntimeData) -> None:
    """Deliver a battery's warnings. Its entities must be set up first."""
    coordinator = data.coordinator
    hass, entry = coordinator.hass, coordinator.config_entry
    webhook = Webhook(data)
    await webhook.async_load()
    announcer = Announcer(data, webhook)
    async_setup_notices(data)
    entry.async_on_unload(coordinator.async_add_listener(announcer.async_check))
    entry.async_on_unload(
        async_track_time_interval(
            hass, announcer.async_check, _TICK, cancel_on_shutdown=True
        )
    )
    announcer.async_check()


class Announcer:
    """Passes on the news of one battery. The engine remembers what was told."""

    def __init__(self, data: BatteryRuntimeData, webhook: Webhook) -> None:
        """Follow a battery."""
        self._coordinator = coordinator = data.coordinator
        self._engine, self._texts = data.engine, data.texts
        self._hass = coordinator.hass
        self._entry = coordinator.config_entry
        self._webhook = webhook

    @callback
    def async_check(self, _now: object = None) -> None:
        """Deliver what is due, once automations and notify targets are there."""
        if self._hass.state is not CoreState.running or self._engine.stopped:
            return
        if not self._engine.folding:
            self._webhook.async_add_weekly_report()
        self._webhook.async_send_due()
        if self._engine.folding:
            return  # The warnings that stand now may not outlast the fold.
        now = dt_util.utcnow().timestamp()
        if any(self._news(alert, now) for alert in self._coordinator.data.warnings):
            self._entry.async_create_task(self._hass, self._async_announce(now))

    def _news(self, alert: Alert, now: float) -> NotificationKind | None:
        news = alert.news(now)
        # Harmful use in imported history may be long over. Only a reading can tell.
        unsure = alert.rule.category is Category.USE and not self._coordinator.online
        return None if news is NotificationKind.RAISED and unsure else news

    def _take(
        self, now: float, monitor: Monitor
    ) -> list[tuple[NotificationKind, Alert, int]]:
        """Return the news and mark it as told in one job, so none goes out twice.

        With each comes the number of its category that are yet to be told as cleared.
        """
        taken = []
        for alert in monitor.report().warnings:
            if news := self._news(alert, now):
                monitor.amend_warning(alert, partial(Alert.told, news=news))
                remaining = sum(
                    other.cleared_at is None or other.announced is not None
                    for other in monitor.report().warnings
                    if other.rule.category is alert.rule.category
                )
                taken.append((news, alert.told(news), remaining))
        return taken

    async def _async_announce(self, now: float) -> None:
        engine, texts = self._engine, self._texts
        if not (taken := await engine.async_run(partial(self._take, now))):
            return
        # All at once: an unload waits for the job above, and for nothing after it.
        for news, alert, remaining in taken:
            if news is not NotificationKind.CLEARED:
                async_notify(self._hass, self._entry, alert, texts)
            if news is not NotificationKind.REMINDER:
                self._fire(news, alert, remaining)
        for news, alert, _ in taken:
            if news is not NotificationKind.REMINDER:
                await self._webhook.async_add(news, alert)
        await engine.async_change(lambda _: None)  # Show and save what was told.

    def _fire(self, news: NotificationKind, alert: Alert, remaining: int) -> None:
        """Fire the event that the event entity and the logbook follow."""
        registry, entry = er.async_get(self._hass), self._entry
        entity_id = registry.async_get_entity_id(
            Platform.EVENT, DOMAIN, f"{entry.entry_id}_{WARNING_ENTITY_KEY}"
        )
        entity = registry.async_get(entity_id) if entity_id else None
        self._hass.bus.async_fire(
            EVENT_WARNING,
            {
                CONF_TYPE: news.value,
                ATTR_CONFIG_ENTRY_ID: entry.entry_id,
                ATTR_DEVICE_ID: entity and entity.device_id,
                ATTR_ENTITY_ID: entity_id,
                ATTR_BATTERY: entry.title,
                "remaining": remaining,
                **warning_json(alert, self._texts),
            },
        )
