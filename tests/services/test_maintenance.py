from homeassistant.exceptions import ServiceValidationError
from homeassistant.util import dt as dt_util
import pytest

from tests.home import NAMEPLATE, add_battery, call, get_report, notifications, poll
from tests.readings import stages

pytestmark = pytest.mark.usefixtures("integration", "source")


@pytest.mark.parametrize("result", [{"capacity_ah": 85}, {"capacity_kwh": 4.352}])
async def test_a_capacity_test_sets_the_soh(hass, result):
    entry = await add_battery(hass)
    await poll(entry, stages((1, -20)))
    await call(hass, "set_capacity", entry, **result)
    await hass.config_entries.async_reload(entry.entry_id)
    state = hass.states.get("sensor.home_battery_state_of_health")
    assert float(state.state) == pytest.approx(85, abs=0.2)
    assert state.attributes["basis"] == "measured"
    assert float(hass.states.get("sensor.home_battery_capacity").state) == (
        pytest.approx(5.12 * float(state.state) / 100, abs=0.01)
    )


@pytest.mark.parametrize(
    ("nameplate", "result", "cause"),
    [
        ({}, {"capacity_kwh": 85}, "1660 % of the rated capacity"),
        ({}, {"capacity_ah": 85}, "not been read"),
        (
            {"nominal_voltage_v": None, "capacity_unit": "kwh"},
            {"capacity_ah": 85},
            "kWh",
        ),
    ],
)
async def test_a_result_that_cannot_be_used(hass, nameplate, result, cause):
    entry = await add_battery(hass, **nameplate)
    with pytest.raises(ServiceValidationError, match=cause):
        await call(hass, "set_capacity", entry, **result)


async def test_a_test_below_the_guarantee_raises_the_warranty(hass):
    terms = {"warranty": {"years": 10, "guaranteed_percent": 80}}
    entry = await add_battery(hass, options=terms, installed="2022-01-01")
    await poll(entry, stages((1, -20), (7 * 24, 0), step_s=600))
    assert hass.states.get("sensor.home_battery_warranty_used").state == "40.0"
    await call(hass, "set_capacity", entry, capacity_ah=75)
    await hass.async_block_till_done()
    (notice,) = notifications(hass)
    assert "guaranteed 80 %" in notice["message"]
    assert "until 2032-01-01" in notice["message"]
    projected = hass.states.get("sensor.home_battery_state_of_health_at_warranty_end")
    assert float(projected.state) < 75


async def test_a_replaced_battery_keeps_its_report(hass, hass_client, hass_storage):
    now = dt_util.utcnow().timestamp()
    entry = await add_battery(hass, known_soh_percent=55, known_cycles=3000)
    await poll(entry, stages((1, -20)))
    assert notifications(hass)
    old = await call(hass, "replace_battery", entry, response=True)
    assert old["discharged_ah"] == 20

    await poll(entry, stages((1, -10), start=now + 600))
    new = await get_report(hass, entry)
    assert (new["discharged_ah"], new["warnings"]) == (10, [])
    assert new["soh_percent"] > 99
    assert not notifications(hass)
    today = dt_util.now().date().isoformat()
    assert entry.data["battery"] == NAMEPLATE | {
        "installed": today,
        "known_at": pytest.approx(now, abs=60),
    }

    client = await hass_client()
    link = await call(hass, "get_report_link", entry, response=True, replaced=1)
    assert "Capacity is low" in await (await client.get(link["path"])).text()
    with pytest.raises(ServiceValidationError, match="batteries in it: 1"):
        await call(hass, "get_report_link", entry, response=True, replaced=2)

    await hass.config_entries.async_remove(entry.entry_id)
    assert not [key for key in hass_storage if entry.entry_id in key]
