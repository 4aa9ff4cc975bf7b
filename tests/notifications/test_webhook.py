import asyncio
import json
import logging
from types import SimpleNamespace
from unittest.mock import patch

from aiohttp import ClientTimeout, web
import pytest
from pytest_homeassistant_custom_component.components.diagnostics import (
    get_diagnostics_for_config_entry,
)

from tests.home import add_battery, call, get_report
from tests.notifications.common import (
    add_worn_battery,
    change_options,
    chill,
    thaw,
    wait,
)
from tests.sensors_home import repairs

pytestmark = pytest.mark.usefixtures("integration", "source", "socket_enabled")

SECRET = "s3cret-token"


@pytest.fixture
async def installer(aiohttp_server):
    """A loopback server that answers from `next`, then `status`; None is never."""
    seen = SimpleNamespace(status=204, next=[], posts=[])

    async def handle(request):
        seen.posts.append(await request.json())
        if seen.status is None:
            await asyncio.Event().wait()
        status = seen.next.pop() if seen.next else seen.status
        return web.Response(status=status, headers={"Location": "/elsewhere"})

    app = web.Application()
    app.router.add_post("/{path}", handle)
    seen.server = await aiohttp_server(app, access_log=None)
    seen.options = {"delivery": {"webhook_url": str(seen.server.make_url(SECRET))}}
    return seen


async def warn(hass, installer):
    entry = await add_battery(hass, options=installer.options)
    await chill(entry)
    await hass.async_block_till_done(wait_background_tasks=True)
    return entry


def outboxes(hass_storage):
    return [saved["data"] for key, saved in hass_storage.items() if "outbox" in key]


async def test_a_weekly_report_goes_out_once_a_week(hass, installer, freezer):
    installer.options["delivery"]["weekly_report"] = True
    entry = await add_battery(hass, options=installer.options)
    await hass.async_block_till_done(wait_background_tasks=True)
    await wait(hass, freezer, minutes=1)
    await change_options(hass, entry)
    await wait(hass, freezer, days=6)
    assert [(p["type"], p["warning"]) for p in installer.posts] == [("report", None)]
    await wait(hass, freezer, days=1)
    assert len(installer.posts) == 2
    assert installer.posts[1]["report"] == await get_report(hass, entry)


async def test_it_is_off_by_default(hass, hass_storage, aioclient_mock):
    await chill(await add_battery(hass))
    assert not aioclient_mock.call_count
    assert not outboxes(hass_storage)


async def test_raising_and_clearing_are_posted(hass, installer):
    entry = await warn(hass, installer)
    (post,) = installer.posts
    assert (post["type"], post["battery"]) == ("raised", "Home battery")
    assert post["warning"]["code"] == "cold_charging"
    assert post["report"] == await get_report(hass, entry)
    await thaw(entry)
    await hass.async_block_till_done(wait_background_tasks=True)
    assert [post["type"] for post in installer.posts] == ["raised", "cleared"]


async def test_retries_survive_a_restart_and_keep_the_order(hass, freezer, installer):
    installer.status = 503
    entry = await warn(hass, installer)
    await thaw(entry)
    await hass.config_entries.async_reload(entry.entry_id)
    await wait(hass, freezer, seconds=30)
    assert len(installer.posts) == 1
    installer.status = 200
    for _ in range(3):
        await wait(hass, freezer, hours=1)
    first, again, second = installer.posts
    assert first == again
    assert second["type"] == "cleared"


def repair(hass):
    return repairs(hass).get("webhook_failed")


async def test_a_repair_stands_from_the_third_failure_until_all_has_arrived(
    hass, freezer, installer
):
    installer.status = 307
    entry = await warn(hass, installer)
    await thaw(entry)
    await wait(hass, freezer, minutes=2)
    assert not repair(hass)
    await wait(hass, freezer, minutes=6)
    await hass.config_entries.async_reload(entry.entry_id)
    assert repair(hass).translation_placeholders["cause"] == "HTTP 307"
    assert len(installer.posts) == 3

    installer.next = [200]
    await wait(hass, freezer, hours=1)
    assert [post["type"] for post in installer.posts[3:]] == ["raised", "cleared"]
    assert repair(hass)
    installer.status = 200
    await wait(hass, freezer, minutes=2)
    assert not repair(hass)


async def test_a_post_is_never_given_up(hass, freezer, installer):
    installer.status = 500
    await warn(hass, installer)
    for _ in range(12):
        await wait(hass, freezer, days=2)
    installer.status = 200
    await wait(hass, freezer, minutes=61)
    await wait(hass, freezer, days=2)
    assert installer.posts == [installer.posts[0]] * 14
    assert not repair(hass)


async def test_a_full_queue_keeps_the_latest_of_each_warning(hass, freezer, installer):
    installer.status = 500
    entry = await add_battery(hass, options=installer.options)
    with patch("custom_components.battery_health.notifications.webhook._MAX_POSTS", 4):
        await chill(entry)
        await call(hass, "set_capacity", entry, capacity_ah=50)
        for _ in range(3):
            await thaw(entry)
            await chill(entry)
    await hass.async_block_till_done(wait_background_tasks=True)
    installer.status, installer.posts = 200, []
    await wait(hass, freezer, minutes=2)
    latest = {post["warning"]["code"]: post["type"] for post in installer.posts}
    standing = entry.runtime_data.coordinator.data.active_warnings
    assert {"capacity_low", "cold_charging"} <= latest.keys()
    assert latest == {alert.code: "raised" for alert in standing}
    assert len(installer.posts) == 4


async def test_a_corrected_address_is_tried_at_once(hass, installer):
    installer.status = 404
    entry = await warn(hass, installer)
    installer.status = 200
    url = str(installer.server.make_url("corrected"))
    await change_options(hass, entry, delivery={"webhook_url": url})
    await hass.async_block_till_done(wait_background_tasks=True)
    first, again = installer.posts
    assert first == again


async def test_a_new_address_hears_once_of_what_stands(hass, installer):
    entry = await add_worn_battery(hass)
    await chill(entry)
    await thaw(entry)
    for _ in range(2):
        await change_options(hass, entry, **installer.options)
        await hass.async_block_till_done(wait_background_tasks=True)
    (post,) = installer.posts
    assert (post["type"], post["warning"]["code"]) == ("raised", "capacity_low")


async def test_an_outbox_of_the_first_version_is_sent(hass, hass_storage, installer):
    key, body = "battery_health.one.outbox", {"id": "1", "warning": {"code": "old"}}
    saved = [{"body": body, "attempts": 7, "due": 4e9}]
    hass_storage[key] = {"version": 1, "key": key, "data": saved}
    await add_battery(hass, options=installer.options, entry_id="one")
    await hass.async_block_till_done(wait_background_tasks=True)
    assert installer.posts == [body]


async def test_a_silent_server_times_out(hass, hass_storage, installer):
    installer.status = None
    timeout = "custom_components.battery_health.notifications.webhook._TIMEOUT"
    with patch(timeout, ClientTimeout(total=0.05)):
        await warn(hass, installer)
    (outbox,) = outboxes(hass_storage)
    assert (len(outbox["posts"]), outbox["failures"]) == (1, 1)


async def test_the_address_stays_secret(hass, hass_client, installer, caplog):
    for logger in ("custom_components", "aiohttp"):
        caplog.set_level(logging.DEBUG, logger)
    installer.status = 500
    entry = await warn(hass, installer)
    data = await get_diagnostics_for_config_entry(hass, hass_client, entry)
    assert "failed: HTTP 500" in caplog.text
    # The test's own stand-in for the disk logs whatever is saved.
    logged = [r.getMessage() for r in caplog.records if "pytest" not in r.name]
    assert SECRET not in json.dumps([logged, data])


async def test_the_outbox_goes_with_the_webhook_or_the_battery(
    hass, hass_storage, installer
):
    installer.status = 500
    one, other = await warn(hass, installer), await warn(hass, installer)
    assert len(outboxes(hass_storage)) == 2
    await change_options(hass, one, delivery={})
    await hass.config_entries.async_remove(other.entry_id)
    assert not outboxes(hass_storage)


async def test_a_damaged_outbox_stops_nothing(hass, hass_storage, installer, caplog):
    key = "battery_health.one.outbox"
    hass_storage[key] = {"version": 1, "key": key, "data": [{"body": 1}]}
    await chill(await add_battery(hass, options=installer.options, entry_id="one"))
    await hass.async_block_till_done(wait_background_tasks=True)
    assert "unsent posts of Home battery are damaged" in caplog.text
    assert len(installer.posts) == 1
