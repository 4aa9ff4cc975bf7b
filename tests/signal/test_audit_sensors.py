"""The audit's faults, as they arrive through sensors."""

from homeassistant.components.repairs import repairs_flow_manager
from homeassistant.setup import async_setup_component
import pytest

from custom_components.battery_health.const import DOMAIN
from tests.home import get_report
from tests.sensors_home import add_sensor_battery, repairs, show, wait

pytestmark = pytest.mark.usefixtures("integration")


async def cycle(hass, entry, freezer, edit):
    """Go from 90 to 30 % and back, by 2 points each 10 minutes."""
    for way, socs in ((-1, range(90, 30, -2)), (1, range(30, 90, 2))):
        for soc in socs:
            sound = {
                "power": way * (614 + soc % 4),
                "voltage": 51 + soc / 40 + way / 4,
                "soc": soc,
            }
            show(hass, **sound | edit(sound))
            await wait(entry, freezer, minutes=10)


@pytest.mark.parametrize(
    ("key", "role", "wrong"),
    [
        ("sign_contradicted", "power", lambda watts: -watts),
        ("flow_unsigned", "power", abs),
        ("flow_impossible", "power", lambda watts: watts % 65536),
        ("flow_blind", "power", lambda _: 0),
        ("soc_stuck", "soc", lambda _: 90),
        ("voltage_not_cells", "voltage", lambda _: 55),
    ],
)
async def test_a_fault_names_its_sensor_and_clears(hass, freezer, key, role, wrong):
    show(hass, power=0, voltage=53, soc=90)
    entry = await add_sensor_battery(hass, "power", "voltage", "soc")
    await cycle(hass, entry, freezer, lambda sound: {role: wrong(sound[role])})
    assert list(repairs(hass)) == [key]
    assert f"sensor.{role}" in repairs(hass)[key].translation_placeholders["sensor"]
    (fault,) = (await get_report(hass, entry))["faults"]
    assert f"sensor.{role}" in fault["message"]

    await cycle(hass, entry, freezer, lambda _: {})
    assert not repairs(hass)


def swapped_halves(sound):
    watts = sound["power"]
    return {"charge_power": max(0, -watts), "discharge_power": max(0, watts)}


@pytest.mark.parametrize(
    ("roles", "edit"),
    [
        (["power"], lambda sound: {"power": -sound["power"]}),
        (["charge_power", "discharge_power"], swapped_halves),
    ],
)
async def test_one_click_reverses_the_sign(hass, freezer, roles, edit):
    assert await async_setup_component(hass, "repairs", {})
    show(hass, soc=90, **dict.fromkeys(roles, 0))
    entry = await add_sensor_battery(hass, *roles, "soc")
    await cycle(hass, entry, freezer, edit)
    manager, issue = repairs_flow_manager(hass), repairs(hass)["sign_contradicted"]
    flow = await manager.async_init(DOMAIN, data={"issue_id": issue.issue_id})
    await manager.async_configure(flow["flow_id"], {})
    await hass.async_block_till_done()
    assert not repairs(hass)

    before = (await get_report(hass, entry))["discharged_kwh"]
    await cycle(hass, entry, freezer, edit)
    assert not repairs(hass)
    after = (await get_report(hass, entry))["discharged_kwh"]
    assert after - before == pytest.approx(3.07, abs=0.2)


async def test_one_click_corrects_the_chemistry(hass, freezer):
    assert await async_setup_component(hass, "repairs", {})
    show(hass, power=0, voltage=53, soc=90)
    entry = await add_sensor_battery(
        hass, "power", "voltage", "soc", chemistry="nmc", nominal_voltage_v=51.8
    )
    for _ in range(2):
        await cycle(hass, entry, freezer, lambda r: {"voltage": 52 + r["soc"] / 60})
    manager = repairs_flow_manager(hass)
    issue = repairs(hass)["chemistry_contradicted"]
    flow = await manager.async_init(DOMAIN, data={"issue_id": issue.issue_id})
    await manager.async_configure(flow["flow_id"], {})
    await hass.async_block_till_done(wait_background_tasks=True)
    nameplate = entry.data["battery"]
    assert (nameplate["chemistry"], nameplate["nominal_voltage_v"]) == ("lfp", 51.2)
    assert not repairs(hass)
