"""A sign that the owner corrects puts the past right too."""

from homeassistant.util import dt as dt_util
import pytest
from pytest_homeassistant_custom_component.components.recorder.common import (
    async_wait_recording_done,
)

from custom_components.battery_health.model.units import DAY_S, HOUR_S
from tests.history.owner import days, household
from tests.sensors_home import (
    add_sensor_battery,
    backfilled,
    means,
    record_statistics,
    repairs,
    show,
)

pytestmark = pytest.mark.usefixtures("integration")

DAYS = 40


async def record(hass, owner, reversed_from=DAYS):
    """Record hourly means, charge positive until a given day. Return the Ah out."""
    readings = days(household(), 0, DAYS)
    flip = readings[0].time + reversed_from * DAY_S
    amps = means((r.time, r.current_a) for r in readings)
    signed = {time: -value if time >= flip else value for time, value in amps.items()}
    await record_statistics(hass, "current", signed)
    await record_statistics(
        hass, "soc", means((r.time, r.soc_percent) for r in readings)
    )
    owner.go_to(readings[-1].time + HOUR_S)
    show(hass, current=0, soc=readings[-1].soc_percent)
    await async_wait_recording_done(hass)
    return -sum(value for value in amps.values() if value < 0)


async def add(hass, sign):
    entry = await add_sensor_battery(hass, "current", "soc", sign=sign, backfill=True)
    await backfilled()
    await hass.async_block_till_done()
    return entry


async def discharged_ah(owner, entry):
    await backfilled()
    return (await owner.report(entry))["discharged_ah"]


@pytest.mark.parametrize(
    ("sign", "reversed_from"), [("discharge_positive", DAYS), ("charge_positive", 25)]
)
async def test_the_wrong_sign_is_a_repair_at_once(hass, owner, sign, reversed_from):
    true_ah = await record(hass, owner, reversed_from)
    entry = await add(hass, sign)
    assert list(repairs(hass)) == ["sign_contradicted"]
    await owner.repair(entry, "sign_contradicted", {})
    assert await discharged_ah(owner, entry) == pytest.approx(true_ah, rel=0.01)
    assert not repairs(hass)


async def test_a_sign_that_is_changed_by_mistake_and_back(hass, owner):
    true_ah = await record(hass, owner)
    entry = await add(hass, "charge_positive")
    for sign in ("discharge_positive", "charge_positive"):
        owner.go_to(dt_util.utcnow().timestamp() + 60)
        await owner.reconfigure(entry, "entities", {"sign": sign}, {})
        counted_ah = await discharged_ah(owner, entry)
        assert (counted_ah < true_ah / 10) == (sign == "discharge_positive")
    assert counted_ah == pytest.approx(true_ah, rel=0.01)


async def test_a_back_fill_after_a_correction_is_not_corrected_twice(hass, owner):
    true_ah = await record(hass, owner)
    entry = await add_sensor_battery(hass, "current", "soc", sign="discharge_positive")
    answers = {"sign": "charge_positive", "backfill": True}
    await owner.reconfigure(entry, "entities", answers, {})
    assert await discharged_ah(owner, entry) == pytest.approx(true_ah, rel=0.01)
    assert not repairs(hass)
