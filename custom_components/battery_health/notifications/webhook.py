"""Post to the installer. The address is a secret and is never logged."""

import asyncio
from datetime import timedelta
from functools import partial
from hashlib import sha256
from http import HTTPStatus
import logging
from typing import Any, TypedDict

from aiohttp import ClientError, ClientTimeout
from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.aiohttp_client import async_get_clientsession
from homeassistant.util import dt as dt_util
from homeassistant.util.ulid import ulid_now
import probatio

from ..const import CONF_DELIVERY
from ..issues import async_clear_issue, async_raise_issue
from ..model.finding import Note
from ..model.warning import Alert, NotificationKind
from ..presentation.report_json import report_json
from ..presentation.warnings import warning_json
from ..runtime import BatteryRuntimeData
from ..storage.store import open_store
from .const import ATTR_BATTERY, CONF_WEBHOOK_URL, CONF_WEEKLY_REPORT

_LOGGER = logging.getLogger(__name__)

_TIMEOUT = ClientTimeout(total=10)
# The wait after each failure in a row. The last one repeats without end.
_WAITS = tuple(timedelta(minutes=m) for m in (1, 5, 30, 60))
_FAILURES_FOR_REPAIR = 3
# Beyond this many, a post gives way to a later one about the same warning.
_MAX_POSTS = 26
_REPORT_EVERY = timedelta(weeks=1)
_ISSUE = "webhook_failed"
_STORE = ".outbox"
_having = partial(probatio.Schema, required=True, extra=probatio.ALLOW_EXTRA)
_POST_SCHEMA = _having({"warning": probatio.Maybe(_having({"code": str}))})
_OUTBOX_SCHEMA = probatio.Schema(
    {
        "address": str,
        "posts": [_POST_SCHEMA],
        "failures": int,
        "due": float,
        probatio.Optional("report_due", default=0.0): float,
        "cause": probatio.Any(None, str),
    },
    required=True,
)

type Post = dict[str, Any]


class Outbox(TypedDict):
    """The posts that have yet to arrive, oldest first."""

    address: str
    """The SHA-256 of the address that they were last meant for."""
    posts: list[Post]
    failures: int
    """In a row, at this address."""
    due: float
    report_due: float
    """When the next weekly report is to be queued."""
    cause: str | None
    """What the Repair names, while there is one."""


def _outbox(posts: list[Post]) -> Outbox:
    return Outbox(
        address="", posts=posts, failures=0, due=0.0, report_due=0.0, cause=None
    )


async def async_remove_outbox(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Delete a battery's unsent posts."""
    await open_store(hass, entry, _STORE).async_remove()


async def async_send_test(
    hass: HomeAssistant, entry: ConfigEntry, url: str
) -> str | None:
    """Post a test, once. Return why it failed, or None."""
    return await _async_post(hass, url, _post(entry, "test"))


class Webhook:
    """Sends posts in order until they arrive, from an outbox that survives restarts."""

    def __init__(self, data: BatteryRuntimeData) -> None:
        """Point at the battery's outbox."""
        self._coordinator = coordinator = data.coordinator
        self._texts = data.texts
        self._hass = coordinator.hass
        self._entry = coordinator.config_entry
        delivery = self._entry.options.get(CONF_DELIVERY, {})
        self._url = delivery.get(CONF_WEBHOOK_URL)
        self._weekly = delivery.get(CONF_WEEKLY_REPORT, False)
        self._store = open_store(self._hass, self._entry, _STORE)
        self._outbox: Outbox = _outbox([])
        self._sending: asyncio.Task[None] | None = None

    async def async_load(self) -> None:
        """Take up the posts that were left, or drop them if the webhook is off."""
        if self._url:
            try:
                saved = await self._store.async_load() or []
                if isinstance(saved, list):  # Earlier releases kept only the posts.
                    saved = _outbox([post["body"] for post in saved])
                self._outbox = _OUTBOX_SCHEMA(saved)
            except HomeAssistantError, KeyError, TypeError, probatio.Invalid:
                _LOGGER.warning("The unsent posts of %s are damaged", self._entry.title)
            address = sha256(self._url.encode()).hexdigest()
            if address != self._outbox["address"]:
                await self._async_readdress(address)
        else:
            await self._store.async_remove()
        self._update_repair()

    async def async_add(self, news: NotificationKind, alert: Alert) -> None:
        """Queue a warning with the report, if the webhook is on."""
        if self._url:
            self._queue(news, alert)
            await self._store.async_save(self._outbox)

    @callback
    def async_add_weekly_report(self) -> None:
        """Queue the report if it is due, so that silence shows a site to be dead."""
        now = dt_util.utcnow()
        if self._url and self._weekly and self._outbox["report_due"] <= now.timestamp():
            self._outbox["report_due"] = (now + _REPORT_EVERY).timestamp()
            self._queue("report")
            self._entry.async_create_task(
                self._hass, self._store.async_save(self._outbox)
            )

    @callback
    def async_send_due(self) -> None:
        """Start sending, if a post is due."""
        if self._due() and (self._sending is None or self._sending.done()):
            self._sending = self._entry.async_create_background_task(
                self._hass, self._async_send(), "webhook"
            )

    async def _async_readdress(self, address: str) -> None:
        """Try a new address at once, and tell it of the warnings that stand."""
        outbox = self._outbox
        outbox.update(
            {"address": address, "failures": 0, "due": 0.0, "report_due": 0.0}
        )
        queued = {_code(post) for post in outbox["posts"]}
        for alert in self._coordinator.data.active_warnings:
            # One that is not yet announced will be queued when it is.
            if alert.announced and alert.code not in queued:
                self._queue(NotificationKind.RAISED, alert)
        await self._store.async_save(outbox)

    def _queue(self, kind: str, alert: Alert | None = None) -> None:
        report, texts = self._coordinator.report, self._texts
        posts = self._outbox["posts"]
        content = {
            "warning": alert and warning_json(alert, texts),
            "report": report_json(report, texts) | {"name": self._entry.title},
        }
        posts.append(_post(self._entry, str(kind)) | content)
        latest = {_code(post): post for post in posts}
        # The first may be on its way.
        superseded = [post for post in posts[1:] if post is not latest[_code(post)]]
        for post in superseded[: max(0, len(posts) - _MAX_POSTS)]:
            posts.remove(post)

    def _due(self) -> bool:
        now = dt_util.utcnow().timestamp()
        return bool(self._outbox["posts"]) and self._outbox["due"] <= now

    async def _async_send(self) -> None:
        outbox = self._outbox
        while self._due():
            if cause := await _async_post(self._hass, self._url, outbox["posts"][0]):
                _LOGGER.info("The webhook of %s failed: %s", self._entry.title, cause)
                wait = _WAITS[min(outbox["failures"], len(_WAITS) - 1)]
                outbox["due"] = (dt_util.utcnow() + wait).timestamp()
                outbox["failures"] += 1
                if outbox["cause"] or outbox["failures"] >= _FAILURES_FOR_REPAIR:
                    outbox["cause"] = cause
            else:
                del outbox["posts"][0]
                outbox["failures"] = 0
                if not outbox["posts"]:
                    outbox["cause"] = None
            self._update_repair()
            await self._store.async_save(outbox)

    def _update_repair(self) -> None:
        if cause := self._outbox["cause"]:
            async_raise_issue(self._hass, self._entry, Note(_ISSUE, {"cause": cause}))
        else:
            async_clear_issue(self._hass, self._entry, _ISSUE)


def _post(entry: ConfigEntry, kind: str) -> Post:
    return {
        "id": ulid_now(),
        "type": kind,
        ATTR_BATTERY: entry.title,
        "battery_id": entry.entry_id,
        "warning": None,
        "report": None,
    }


def _code(post: Post) -> str | None:
    return str(post["warning"]["code"]) if post["warning"] else None


async def _async_post(hass: HomeAssistant, url: str, post: Post) -> str | None:
    """Make one attempt. Return why it failed, in words free of the address."""
    try:
        async with async_get_clientsession(hass).post(
            url, json=post, timeout=_TIMEOUT, allow_redirects=False
        ) as response:
            status = response.status
    except (ClientError, TimeoutError, ValueError) as err:
        return type(err).__name__
    accepted = HTTPStatus.OK <= status < HTTPStatus.MULTIPLE_CHOICES
    return None if accepted else f"HTTP {status}"
