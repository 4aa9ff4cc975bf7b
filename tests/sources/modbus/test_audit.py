"""Signs and scales that are unknown, or that change in mid-life."""

from homeassistant.components.repairs import repairs_flow_manager
from homeassistant.helpers import issue_registry as ir
from homeassistant.setup import async_setup_component
import pytest

from custom_components.battery_health.const import DOMAIN
from custom_components.battery_health.sources.modbus.decoding.decode import correct
from tests.sources.modbus.wire import Wire


def issues(hass):
    return list(ir.async_get(hass).issues.values())


def times(**factors):
    return lambda reading: correct(reading, factors)


async def submit(hass, issue):
    assert await async_setup_component(hass, "repairs", {})
    manager = repairs_flow_manager(hass)
    flow = await manager.async_init(DOMAIN, data={"issue_id": issue.issue_id})
    await manager.async_configure(flow["flow_id"], {})
    await hass.async_block_till_done(wait_background_tasks=True)


async def cycle(site, edit=None, polls=14):
    """Discharge, then charge, by 2 points a poll."""
    for amps in (-30, 30):
        await site.run(polls, amps, edit, step_minutes=4)


@pytest.mark.parametrize(
    ("profile", "factors"),
    [
        ("goodwe_et", {"current_a": 10}),
        ("goodwe_et", {"power_w": 0.1}),
        ("goodwe_et", {"voltage_v": 10}),
        ("solax", {"current_a": -1, "power_w": -1}),
        ("pace", {"current_a": 0.1}),
        ("sigenergy", {"power_w": 10}),
    ],
)
async def test_a_change_of_sign_or_scale_is_fixed_with_one_click(
    site, profile, factors
):
    hass, wire, edit = site.hass, Wire(), times(**factors)
    async with wire.on() as address:
        await site.add(wire, address, profile)
        await cycle(site, polls=10)
        await cycle(site, edit, polls=20)
        await hass.config_entries.async_reload(site.entry.entry_id)
        (issue,) = issues(hass)
        await submit(hass, issue)
        assert not issues(hass)
        await site.run(2, edit=edit, step_minutes=4)
        charged, discharged = await site.totals()
        await site.run(5, edit=edit, step_minutes=4)
        assert await site.totals() == pytest.approx((charged, discharged + 10), abs=0.3)
    assert not issues(hass)
    assert site.entry.data["connection"]["corrections"] == {
        name: 1 / factor for name, factor in factors.items()
    }


@pytest.mark.parametrize(
    ("key", "edit"),
    [
        ("modbus_correction", times(current_a=-1)),
        ("flow_unsigned", lambda r: r._replace(current_a=abs(r.current_a))),
        ("flow_blind", lambda r: r._replace(current_a=0)),
        ("soc_stuck", lambda r: r._replace(soc_percent=80)),
        ("voltage_not_cells", lambda r: r._replace(voltage_v=54)),
    ],
)
async def test_a_fault_raises_its_repair_and_clears(site, key, edit):
    wire = Wire()
    async with wire.on() as address:
        await site.add(wire, address, "pace")
        await cycle(site, edit, polls=34)
        assert [issue.translation_key for issue in issues(site.hass)] == [key]
        await cycle(site, polls=34)
        await site.run(15, step_minutes=4)
    assert (site.online, issues(site.hass)) == (True, [])


@pytest.mark.parametrize("verdict", [{"current_a": 10}, {}])
async def test_a_stored_verdict_is_migrated_once(site, verdict):
    wire, edit = Wire(), times(current_a=1 / verdict.get("current_a", 1))
    learned = {"scales": {}, "verified": True, "verdict": verdict}
    async with wire.on() as address:
        await site.add(wire, address, "pace", learned=learned)
        await site.hass.config_entries.async_reload(site.entry.entry_id)
        await site.run(3, edit=edit, step_minutes=4)
        charged, discharged = await site.totals()
        await site.run(5, edit=edit, step_minutes=4)
        assert await site.totals() == pytest.approx((charged, discharged + 10), abs=0.3)
    assert (site.online, issues(site.hass)) == (True, [])
    assert site.entry.data["connection"]["corrections"] == verdict
    assert "verdict" not in site.entry.data["connection"]["learned"]


async def test_a_register_that_lags_during_fast_polls_raises_nothing(site):
    wire = Wire()
    async with wire.on() as address:
        await site.add(wire, address, "goodwe_et")
        await site.run(20, edit=times(power_w=0.1), step_minutes=1 / 60)
        assert (site.online, issues(site.hass)) == (True, [])


async def test_a_sign_that_no_source_gives_is_settled_without_asking(site):
    wire = Wire()
    async with wire.on() as address:
        await site.add(wire, address, "pylontech_hv")
        await site.run(41, edit=times(current_a=-1))
        charged, discharged = await site.totals()
    assert charged <= 3
    assert charged + discharged == pytest.approx(20, abs=0.01)
    assert site.entry.data["connection"]["corrections"] == {"current_a": -1}
    assert (site.online, issues(site.hass)) == (True, [])


@pytest.mark.parametrize("profile", ["goodwe_et", "sigenergy"])
async def test_a_battery_that_really_collapses_is_still_counted(site, profile):
    wire = Wire()
    async with wire.on() as address:
        await site.add(wire, address, profile)
        await site.run(12)
        for _ in range(30):
            site.soc -= 0.45
            await site.run(1, -3)
    assert (site.online, issues(site.hass)) == (True, [])
