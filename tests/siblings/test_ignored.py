"""A discovered battery that the owner has ignored is no battery."""

from homeassistant.components import frontend
import pytest

from custom_components.battery_health.const import DOMAIN
from tests.dashboard.test_websocket import Card
from tests.home import add_battery, poll
from tests.siblings.test_group import SOH_PERCENT, quick_check, states

pytestmark = pytest.mark.usefixtures("integration", "source")


async def ignore(hass, unique_id):
    data = {"unique_id": unique_id, "title": "Ignored"}
    flows = hass.config_entries.flow
    result = await flows.async_init(DOMAIN, context={"source": "ignore"}, data=data)
    await hass.async_block_till_done()
    return result["result"]


async def test_the_others_are_still_graded_and_ranked(hass):
    entries = [await add_battery(hass, name) for name in SOH_PERCENT]
    await ignore(hass, "other")
    for entry in entries:
        await poll(entry, quick_check(SOH_PERCENT[entry.title]), at_once=True)
    assert [grade[0] for grade in states(hass, "grade")] == ["c", "a", "a"]
    assert states(hass, "priority")[0] == "3"


async def test_the_card_never_hears_of_it(hass, hass_ws_client):
    entry = await add_battery(hass)
    before = await ignore(hass, "before")
    card = Card(await hass_ws_client(hass))
    await card.ask(f"{DOMAIN}/subscribe")
    await ignore(hass, "after")
    await hass.config_entries.async_remove(before.entry_id)
    await card.sees(entry)
    assert list(card.batteries) == [entry.entry_id]


async def test_the_page_goes_with_the_last_battery(hass):
    entry = await add_battery(hass)
    await ignore(hass, "other")
    assert frontend.async_panel_exists(hass, DOMAIN)
    await hass.config_entries.async_remove(entry.entry_id)
    assert not frontend.async_panel_exists(hass, DOMAIN)
