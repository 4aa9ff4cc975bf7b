import pytest
from pytest_homeassistant_custom_component.common import async_mock_service

from tests.home import add_battery
from tests.notifications.common import add_phone, chill
from tests.notifications.test_webhook import installer  # noqa: F401

pytestmark = pytest.mark.usefixtures("integration", "source", "socket_enabled")

SETTINGS = {"usage": {"hot_limit_c": 50}}


async def open_form(hass, entry):
    flows = hass.config_entries.options
    menu = await flows.async_init(entry.entry_id)
    return await flows.async_configure(menu["flow_id"], {"next_step_id": "delivery"})


async def submit(hass, form, **answers):
    result = await hass.config_entries.options.async_configure(form["flow_id"], answers)
    await hass.async_block_till_done()
    return result


async def test_choosing_and_emptying(hass, installer):  # noqa: F811
    await add_phone(hass)
    async_mock_service(hass, "notify", "family")
    options = SETTINGS | {"delivery": {"notify_targets": ["notify.away"]}}
    entry = await add_battery(hass, options=options)
    form = await open_form(hass, entry)
    offered = form["data_schema"].schema["notify_targets"].config["options"]
    targets = sorted(option["value"] for option in offered)
    assert targets == ["notify.away", "notify.family", "notify.phone"]

    url = str(installer.server.make_url("a"))
    await submit(hass, form, notify_targets=targets, webhook_url=f" {url} ")
    delivery = {"notify_targets": targets, "webhook_url": url}
    assert entry.options == SETTINGS | {"delivery": delivery}

    await submit(hass, await open_form(hass, entry))
    assert entry.options == SETTINGS | {"delivery": {}}


@pytest.mark.parametrize("url", ["hook", "ftp://127.0.0.1", "https://", "http://[:"])
async def test_a_bad_address_is_refused(hass, url):
    entry = await add_battery(hass)
    result = await submit(hass, await open_form(hass, entry), webhook_url=url)
    assert result["errors"] == {"webhook_url": "webhook_url_invalid"}
    assert not entry.options


@pytest.mark.parametrize(
    ("status", "reason", "cause"),
    [(200, "webhook_test_arrived", ""), (404, "webhook_test_failed", "HTTP 404")],
)
async def test_saving_sends_a_test(hass, installer, status, reason, cause):  # noqa: F811
    installer.status = status
    entry = await add_battery(hass)
    await chill(entry)
    delivery = installer.options["delivery"]
    result = await submit(hass, await open_form(hass, entry), **delivery)
    await hass.async_block_till_done(wait_background_tasks=True)
    assert result["reason"] == reason
    assert result["description_placeholders"] == {"cause": cause}
    assert entry.options == installer.options
    assert [post["type"] for post in installer.posts] == ["test", "raised"]
