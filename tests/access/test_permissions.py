"""Who may use each action, WebSocket command and page."""

from homeassistant.auth.const import GROUP_ID_ADMIN, GROUP_ID_READ_ONLY, GROUP_ID_USER
from homeassistant.auth.models import Group
from homeassistant.auth.permissions import PermissionLookup
from homeassistant.components import websocket_api
from homeassistant.core import Context
from homeassistant.exceptions import UnknownUser
from homeassistant.helpers import device_registry as dr, entity_registry as er
from homeassistant.setup import async_setup_component
import pytest
from pytest_homeassistant_custom_component.common import CLIENT_ID, MockUser

from custom_components.battery_health.const import DOMAIN
from tests.dashboard.test_websocket import Card
from tests.home import add_battery, get_report, notifications
from tests.notifications.common import chill, device_id, run

pytestmark = pytest.mark.usefixtures("integration", "source")

ADMIN = {GROUP_ID_ADMIN}
USERS = {*ADMIN, GROUP_ID_USER}
ALL = {*USERS, GROUP_ID_READ_ONLY}
# Who may use it, and the fields that it needs besides the battery.
TABLE = {
    "get_report": (ALL, {}),
    "get_report_link": (ALL, {}),
    "estimate_wear": (ALL, {"soc_percent": 9, "plan": {"duration": 9, "power_w": 0}}),
    "rank_batteries": (ALL, {}),
    "acknowledge_warning": (USERS, {}),
    "snooze_warning": (USERS, {"duration": {"days": 300}}),
    "start_check": (USERS, {"check": "capacity"}),
    "cancel_check": (USERS, {}),
    "import_history": (ADMIN, {"path": "none.csv"}),
    "set_capacity": (ADMIN, {"capacity_ah": 90}),
    "set_wear_table": (ADMIN, {"indicator": "slope_after_charge", "rows": []}),
    "set_threshold_offsets": (ADMIN, {"offsets": {}}),
    "replace_battery": (ADMIN, {}),
    f"{DOMAIN}/subscribe": (ALL, {}),
    f"{DOMAIN}/history": (ALL, {}),
}
# The pages and downloads, under /api/battery_health.
PAGES = {
    "report/{entry_id}": ALL,
    "report/{entry_id}/{replaced}": ALL,
    "journal/{entry_id}/{kind}": ADMIN,
}
OF_ALL_BATTERIES = {"rank_batteries", f"{DOMAIN}/subscribe"}


@pytest.fixture
async def entry(integration, source, hass):
    entry = await add_battery(hass)
    await chill(entry)
    await run(entry, (1, -5), temperature_c=20)
    return entry


async def token_of(hass, group):
    """Return an access token of a new user in a group, or with an entity policy."""
    if isinstance(group, str):
        group = await hass.auth.async_get_group(group)
    else:
        group = Group(name="Custom", policy={"entities": group})
    user = MockUser(groups=[group]).add_to_hass(hass)
    user.perm_lookup = PermissionLookup(er.async_get(hass), dr.async_get(hass))
    token = await hass.auth.async_create_refresh_token(user, CLIENT_ID)
    return hass.auth.async_create_access_token(token)


@pytest.fixture
def log_in(hass, hass_ws_client):
    async def log_in(group):
        return Card(await hass_ws_client(hass, await token_of(hass, group)))

    return log_in


async def may_use(card, name, entry):
    fields = dict(TABLE[name][1])
    if name not in OF_ALL_BATTERIES:
        fields["config_entry_id"] = entry.entry_id
    if "/" in name:
        answer = await card.ask(name, **fields)
    else:
        answer = await card.ask(
            "call_service",
            domain=DOMAIN,
            service=name,
            service_data=fields,
            return_response=name.startswith(("get_", "rank_", "estimate_")),
        )
    error = answer.get("error", {})
    if error.get("message") == "Unauthorized":
        return False
    assert answer["success"] or error.get("translation_key") == "path_not_allowed", (
        error
    )
    return True


async def test_the_table_lists_every_action_and_command(hass, entry):
    commands = {c for c in hass.data[websocket_api.DOMAIN] if c.startswith(DOMAIN)}
    assert set(TABLE) == {*hass.services.async_services_for_domain(DOMAIN), *commands}


@pytest.mark.parametrize("group", sorted(ALL))
async def test_each_user_may_do_what_the_table_says(hass, entry, log_in, group):
    card = await log_in(group)
    allowed = {name for name in TABLE if await may_use(card, name, entry)}
    assert allowed == {name for name, (who, _) in TABLE.items() if group in who}
    assert (await card.sees(entry))["may_control"] == (group in USERS)


@pytest.mark.parametrize("group", sorted(ALL))
async def test_each_user_may_open_what_the_table_says(hass, entry, hass_client, group):
    prefix = f"/api/{DOMAIN}/"
    paths = {resource.canonical for resource in hass.http.app.router.resources()}
    assert {p for p in paths if p.startswith(prefix)} == {prefix + p for p in PAGES}
    client = await hass_client(await token_of(hass, group))
    for page, who in PAGES.items():
        for kind in ("db", "csv"):
            path = page.format(entry_id=entry.entry_id, replaced=0, kind=kind)
            answer = await client.get(prefix + path)
            assert answer.status == (200 if group in who else 401), path


@pytest.mark.parametrize("group", sorted(ALL))
async def test_the_dialogs_are_for_administrators(hass, entry, hass_client, group):
    assert await async_setup_component(hass, "config", {})
    client = await hass_client(await token_of(hass, group))
    for path, body in {
        "options/flow": {"handler": entry.entry_id},
        "flow": {"handler": DOMAIN, "entry_id": entry.entry_id},
    }.items():
        answer = await client.post(f"/api/config/config_entries/{path}", json=body)
        assert answer.status == (200 if group in ADMIN else 401), path


async def test_rights_to_one_battery_give_none_to_another(
    hass, entry, log_in, hass_client
):
    own = await add_battery(hass, "Own")
    policy = {"device_ids": {device_id(hass, own): True}}
    card = await log_in(policy)
    allowed = {name for name in TABLE if await may_use(card, name, entry)}
    assert allowed == {f"{DOMAIN}/subscribe"}
    assert (await card.sees(own))["may_control"]
    assert list(card.batteries) == [own.entry_id]
    assert await may_use(card, "cancel_check", own)

    client = await hass_client(await token_of(hass, policy))
    for battery, status in ((own, 200), (entry, 401)):
        page = await client.get(f"/api/{DOMAIN}/report/{battery.entry_id}")
        assert page.status == status


async def test_a_deleted_user_may_do_nothing(hass, entry):
    with pytest.raises(UnknownUser):
        await hass.services.async_call(
            DOMAIN,
            "cancel_check",
            {"config_entry_id": entry.entry_id},
            blocking=True,
            context=Context(user_id="gone"),
        )


@pytest.mark.parametrize("group", sorted(ALL))
async def test_dismissing_acknowledges_only_for_those_who_may(
    hass, entry, log_in, group
):
    assert await async_setup_component(hass, "persistent_notification", {})
    card = await log_in(group)
    answer = await card.ask(
        "call_service", domain="persistent_notification", service="dismiss_all"
    )
    assert answer["success"]
    await hass.async_block_till_done()
    (warning,) = (await get_report(hass, entry))["warnings"]
    assert warning["acknowledged"] == (group in USERS)
    assert len(notifications(hass)) == (group not in USERS)
