import probatio
import pytest

from battery_health_cli.simulator.server import serve
from custom_components.battery_health.const import DOMAIN
from custom_components.battery_health.flows.battery import battery_schema, check
from custom_components.battery_health.model.reading import Reading
from tests.home import NAMEPLATE, add_battery, get_report, poll
from tests.installer import connect
from tests.readings import stages

pytestmark = pytest.mark.usefixtures("integration", "socket_enabled", "source")

ANSWERS = {"name": "Home battery", **NAMEPLATE}


@pytest.fixture
async def device():
    async with serve("victron") as device:
        await device.publish(Reading(0, -20, -1046, 52.3, 64, 21.5))
        yield device


async def start(hass, device):
    flow = await hass.config_entries.flow.async_init(DOMAIN, context={"source": "user"})
    return await connect(hass, flow, device)


async def answer(hass, flow, answers):
    result = await hass.config_entries.flow.async_configure(flow["flow_id"], answers)
    await hass.async_block_till_done()
    return result


def suggested(schema):
    return {
        str(key): key.description["suggested_value"]
        for key in schema.schema
        if key.description
    }


async def test_a_battery_is_added_once(hass, device):
    flow = await start(hass, device)
    shown = flow["description_placeholders"]
    assert (shown["voltage"], shown["current"]) == ("52.3 V", "-20.0 A")
    result = await answer(hass, flow, ANSWERS)
    assert (result["title"], result["data"]["battery"]) == ("Home battery", NAMEPLATE)
    assert (await start(hass, device))["reason"] == "already_configured"


@pytest.mark.parametrize(
    ("typed", "errors"),
    [
        ({"name": " "}, {"name": "name_empty"}),
        ({"nominal_voltage_v": 12}, {"nominal_voltage_v": "voltage_mismatch"}),
        (
            {"capacity": 5120, "capacity_unit": "kwh"},
            {"capacity": "capacity_too_large"},
        ),
        ({"capacity": 5.12}, {"capacity": "capacity_too_small"}),
        ({"installed": "2999-01-01"}, {"installed": "date_impossible"}),
    ],
)
async def test_an_error_keeps_what_was_typed(hass, device, typed, errors):
    answers = ANSWERS | typed
    flow = await answer(hass, await start(hass, device), answers)
    assert flow["errors"] == errors
    assert suggested(flow["data_schema"]) == answers
    assert (await answer(hass, flow, ANSWERS))["type"] == "create_entry"


@pytest.mark.parametrize(
    ("unit", "errors"), [("kwh", {}), ("ah", {"nominal_voltage_v": "voltage_needed"})]
)
def test_power_alone_needs_no_voltage_with_kwh(unit, errors):
    reading = Reading(0, power_w=500)
    answers = {"name": "A", "chemistry": "lfp", "capacity": 50, "capacity_unit": unit}
    assert check(battery_schema(reading)(answers), reading) == errors
    with pytest.raises(probatio.Invalid, match="nominal_voltage_v"):
        battery_schema(reading._replace(voltage_v=52))(answers)


async def test_reconfiguring_keeps_the_history(hass, device):
    entry = await add_battery(hass)
    await poll(entry, stages((2, -20)))
    flow = await connect(hass, await entry.start_reconfigure_flow(hass), device)
    assert suggested(flow["data_schema"]) == ANSWERS
    result = await answer(hass, flow, ANSWERS | {"name": "Cellar", "capacity": 200})
    assert result["reason"] == "reconfigure_successful"
    assert (entry.title, entry.data["connection"]["port"]) == ("Cellar", device.port)
    report = await get_report(hass, entry)
    assert (report["rated_kwh"], report["discharged_ah"]) == (10.24, 40)


async def test_reconfiguring_cannot_take_another_battery(hass, device):
    await answer(hass, await start(hass, device), ANSWERS)
    entry = await add_battery(hass, "Other")
    flow = await connect(hass, await entry.start_reconfigure_flow(hass), device)
    assert flow["reason"] == "already_configured"


async def test_options_store_only_changes_and_keep_the_history(hass):
    entry = await add_battery(hass)
    await poll(entry, stages((2, -20)))
    flow = await hass.config_entries.options.async_init(entry.entry_id)
    flow = await hass.config_entries.options.async_configure(
        flow["flow_id"], {"next_step_id": "settings"}
    )
    answers = {
        str(group): {k: v for k, v in suggested(s.schema).items() if v is not None}
        for group, s in flow["data_schema"].schema.items()
    }
    assert answers["warnings"]["end_of_life_percent"] == 70
    answers["warnings"]["end_of_life_percent"] = 60
    await hass.config_entries.options.async_configure(flow["flow_id"], answers)
    await hass.async_block_till_done()
    assert {group: changed for group, changed in entry.options.items() if changed} == {
        "warnings": {"end_of_life_percent": 60}
    }
    assert (await get_report(hass, entry))["discharged_ah"] == 40
