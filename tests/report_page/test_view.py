from datetime import timedelta

from freezegun import freeze_time
from homeassistant.util import dt as dt_util
import pytest

from tests.home import add_battery, call, poll
from tests.readings import stages

pytestmark = pytest.mark.usefixtures("integration", "source")


async def test_only_a_login_or_a_fresh_link_opens_it(
    hass, hass_client, hass_client_no_auth
):
    entry = await add_battery(hass)
    await poll(entry, stages((1, -20)))
    owner, stranger = await hass_client(), await hass_client_no_auth()
    path = f"/api/battery_health/report/{entry.entry_id}"
    assert "Home battery" in await (await owner.get(path)).text()
    assert (await owner.get(f"{path}x")).status == 404
    assert (await stranger.get(path)).status == 401

    link = await call(hass, "get_report_link", entry, response=True)
    assert link["url"].endswith(link["path"])
    assert (await stranger.get(link["path"])).status == 200
    with freeze_time(dt_util.utcnow() - timedelta(minutes=61), real_asyncio=True):
        old = await call(hass, "get_report_link", entry, response=True)
    assert (await stranger.get(old["path"])).status == 401
