from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.translation import async_get_translations
from homeassistant.setup import async_setup_component
from homeassistant.util import dt as dt_util
import pytest

from custom_components.battery_health.issues import async_raise_issue
from custom_components.battery_health.model.finding import Note
from custom_components.battery_health.model.reading import Reading
from custom_components.battery_health.sources.base import SourceError
from tests.estimators.capacity.test_estimator import Site
from tests.home import CONNECTION, NAMEPLATE, add_battery, get_report, poll
from tests.notifications.common import wait
from tests.sensors_home import repairs

pytestmark = pytest.mark.usefixtures("integration", "source")

FLOWS = "/api/repairs/issues/fix"


async def fix(hass, client, issue_id, answers):
    """Go through a Repair. Return its form."""
    start = {"handler": "battery_health", "issue_id": issue_id}
    form = await (await client.post(FLOWS, json=start)).json()
    result = await (
        await client.post(f"{FLOWS}/{form['flow_id']}", json=answers)
    ).json()
    assert result["type"] == "create_entry"
    await hass.async_block_till_done()
    assert not ir.async_get(hass).async_get_issue("battery_health", issue_id)
    return form


@pytest.fixture
async def client(integration, hass, hass_client):
    # Both add routes, which a running test server no longer takes.
    for domain in ("repairs", "battery_health"):
        assert await async_setup_component(hass, domain, {})
    return await hass_client()


@pytest.mark.parametrize(("unit", "proposed"), [("ah", 200), ("kwh", 9.6)])
async def test_a_rating_is_proposed_in_the_owners_unit(hass, client, unit, proposed):
    entry = await add_battery(hass, "*Big*", capacity_unit=unit)
    note = Note("rating", fix={"rated_ah": 200, "nominal_voltage_v": 48})
    async_raise_issue(hass, entry, note)
    form = await fix(hass, client, f"{entry.entry_id}_rating", {"capacity": 12})
    assert form["description_placeholders"] == {"name": r"\*Big\*", "battery": "*Big*"}
    assert form["data_schema"][0]["default"] == proposed
    assert entry.data["battery"] == NAMEPLATE | {
        "capacity": 12,
        "capacity_unit": unit,
        "nominal_voltage_v": 48,
    }
    assert entry.runtime_data.coordinator.data.battery.nominal_voltage_v == 48


async def test_a_connection_is_mended_in_one_click(hass, client):
    entry = await add_battery(hass)
    async_raise_issue(hass, entry, Note("sign"), connection={"invert": True})
    await fix(hass, client, f"{entry.entry_id}_sign", {})
    assert entry.data["connection"] == CONNECTION | {"invert": True}
    assert entry.data["battery"] == NAMEPLATE


async def fix_as_proposed(hass, client, entry, key):
    """Submit a Repair untouched, and see that each of its fields has a label."""
    form = await fix(hass, client, f"{entry.entry_id}_{key}", {})
    texts = await async_get_translations(hass, "en", "issues", ["battery_health"])
    labels = f"component.battery_health.issues.{key}.fix_flow.step.confirm.data"
    assert form["data_schema"]
    assert all(f"{labels}.{field['name']}" in texts for field in form["data_schema"])


async def test_confirming_the_set_up_makes_a_low_capacity_critical(hass, client):
    async def severities():
        warnings = (await get_report(hass, entry))["warnings"]
        return [w["severity"] for w in warnings if w["code"] == "capacity_low"]

    site, entry = Site(soh=50), await add_battery(hass, capacity=200)
    await poll(entry, site.readings(20))
    assert await severities() == ["warning"]

    await fix_as_proposed(hass, client, entry, "capacity_unconfirmed")
    assert entry.data["battery"]["capacity"] == 200
    await poll(entry, site.readings(1))
    assert await severities() == ["critical"]
    assert not ir.async_get(hass).issues


async def test_a_rating_for_added_capacity_counts_as_new_modules(hass, client):
    entry = await add_battery(hass, usable_kwh=4)
    values, since = {"added_kwh": 2.6, "rated_kwh": 5.1}, "2026-01-02 03:00:00"
    async_raise_issue(hass, entry, Note("capacity_added", values, {"rated_ah": 150}))
    await fix(hass, client, f"{entry.entry_id}_capacity_added", {"time": since})
    engine = entry.runtime_data.engine
    assert (engine.battery.rated_ah, engine.battery.usable_kwh) == (150, 6)
    (change,) = engine.journal.statements().values()
    assert change.before_kwh == 5.12
    assert change.time == dt_util.as_timestamp(
        dt_util.as_utc(dt_util.parse_datetime(since))
    )


@pytest.mark.parametrize(
    ("capacity", "errors"),
    [(14_340, ["capacity_too_large"] * 2), (280, ["rating_in_ah", None])],
)
async def test_a_repair_s_rating_gets_the_form_s_checks(hass, client, capacity, errors):
    entry = await add_battery(hass, capacity=10, capacity_unit="kwh")
    values = {"added_kwh": 4.3, "rated_kwh": 10}
    async_raise_issue(hass, entry, Note("capacity_added", values, {"rated_ah": 280}))
    start = {
        "handler": "battery_health",
        "issue_id": f"{entry.entry_id}_capacity_added",
    }
    flow_id = (await (await client.post(FLOWS, json=start)).json())["flow_id"]
    for error in errors:
        answer = await client.post(f"{FLOWS}/{flow_id}", json={"capacity": capacity})
        assert (await answer.json()).get("errors", {}).get("base") == error
        assert entry.data["battery"]["capacity"] == (10 if error else capacity)
    await hass.async_block_till_done()


@pytest.mark.parametrize("ever_read", [True, False])
async def test_a_device_that_is_offline_for_a_day(freezer, hass, source, ever_read):
    freezer.move_to("2026-03-04 12:00:00+00:00")
    entry = await add_battery(hass)
    if ever_read:
        await poll(entry, [Reading(dt_util.utcnow().timestamp(), -5)])
    source.error = SourceError(translation_key="modbus_cannot_connect")
    await wait(hass, freezer, hours=23)
    assert not repairs(hass)
    await hass.config_entries.async_reload(entry.entry_id)
    await wait(hass, freezer, hours=2)
    assert "2026" in repairs(hass)["device_silent"].translation_placeholders["date"]
    source.error = None
    await poll(entry, [Reading(dt_util.utcnow().timestamp(), -5)])
    assert not repairs(hass)
