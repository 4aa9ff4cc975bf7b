"""A wrong clock, with each real source."""

from unittest.mock import patch

from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.storage import Store
from homeassistant.util import dt as dt_util
import pytest
from pytest_homeassistant_custom_component.common import async_capture_events

from custom_components.battery_health.model.reading import Reading
from custom_components.battery_health.sources.entities import sampler
from custom_components.battery_health.sources.holding import ValueChange
from custom_components.battery_health.sources.roles import Role
from tests.home import add_battery, get_report, poll
from tests.readings import START, stages
from tests.sensors_home import add_sensor_battery, repairs, show
from tests.sources.modbus.fixtures import pace  # noqa: F401
from tests.sources.modbus.wire import Wire, spelled

pytestmark = pytest.mark.usefixtures("integration")

HOUR, DAY, YEAR = 3600, 86400, 365 * 86400


class Home:
    """A battery that gives 30 A all the time, and a clock that can be set."""

    def __init__(self, hass, wire=None, address=None):
        self.hass, self.wire, self.address = hass, wire, address
        self.time, self.uptime_s, self.entry = START, 0, None

    async def discharge(self, start):
        """Set the clock, and take out 5 Ah in ten minutes."""
        for minute in range(11):
            self.time, self.uptime_s = start + 60 * minute, self.uptime_s + 60
            volts = 52 - minute / 10
            if self.wire:
                self.wire.memory = spelled("pace", Reading(0, -30, None, volts))
            else:
                show(self.hass, at=self.time, current=-30, voltage=volts)
            self.time += 1
            self.entry = self.entry or await self._add()
            await poll(self.entry)

    async def _add(self):
        if not self.wire:
            return await add_sensor_battery(self.hass, "current", "voltage")
        connection = self.address | {"profile": "pace", "unit_id": 1}
        return await add_battery(self.hass, data={"connection": connection})

    async def reload(self):
        await self.hass.config_entries.async_reload(self.entry.entry_id)

    async def report(self):
        return await get_report(self.hass, self.entry)

    async def discharged_ah(self):
        return (await self.report())["discharged_ah"]

    @property
    def repair(self):
        issue_id = f"{self.entry.entry_id}_clock_behind"
        return ir.async_get(self.hass).async_get_issue("battery_health", issue_id)


@pytest.fixture(params=["modbus", "entities"])
async def home(request, hass, pace):  # noqa: F811
    hass.loop.set_debug(False)
    wire = Wire()
    async with wire.on() as address:
        home = Home(hass, wire, address) if request.param == "modbus" else Home(hass)
        with (
            patch.object(
                dt_util, "utcnow", lambda: dt_util.utc_from_timestamp(home.time)
            ),
            patch.object(sampler, "_clock_offset_s", lambda: home.time - home.uptime_s),
        ):
            yield home
            await hass.config_entries.async_unload(home.entry.entry_id)


def about(ah):
    return pytest.approx(ah, abs=0.1)


async def test_a_clock_that_starts_in_1970_ages_nothing(home):
    for start in (10, START, 60, START + 2 * HOUR):
        await home.discharge(start)
    assert (await home.report())["first_reading"].startswith("2026-01-01")
    assert await home.discharged_ah() == about(10)


async def test_a_small_jump_back_counts_nothing_twice(home):
    for start in (START, START + 300):
        await home.discharge(start)
    assert await home.discharged_ah() == about(7.5)
    assert not home.repair


@pytest.mark.parametrize("leap_s", [HOUR, 3 * DAY, YEAR])
async def test_a_leap_ahead_adds_nothing(home, leap_s):
    for start in (START, START + leap_s):
        await home.discharge(start)
    assert await home.discharged_ah() == about(10)
    assert (await home.report())["readings_used"] < 50


@pytest.mark.parametrize("reload", [False, True])
@pytest.mark.parametrize("leap_s", [3 * DAY, 20 * YEAR])
async def test_a_leap_ahead_is_undone_when_the_clock_comes_back(home, leap_s, reload):
    await home.discharge(START)
    before = await home.report()
    await home.discharge(START + leap_s)
    if reload:
        await home.reload()
    await home.discharge(START + 3 * HOUR)
    after = await home.report()
    assert after["discharged_ah"] == about(10)
    assert after["soh_percent"] == pytest.approx(before["soh_percent"], abs=0.2)
    assert after["last_reading"].startswith("2026-01-01")
    assert not home.repair


async def test_so_are_several_leaps_in_a_row(home):
    for leap_s in (0, YEAR, YEAR + 2 * DAY, 2 * YEAR, 3 * HOUR):
        await home.discharge(START + leap_s)
    assert await home.discharged_ah() == about(10)
    assert (await home.report())["last_reading"].startswith("2026-01-01")
    assert not home.repair


@pytest.mark.parametrize("reload", [False, True])
async def test_a_clock_far_behind_is_a_repair_until_it_is_set(home, reload):
    for start in (START, START - 30 * DAY):
        await home.discharge(start)
    assert home.repair.translation_placeholders["date"] == "2026-01-01"
    if reload:
        await home.reload()
    await home.discharge(START + 2 * HOUR)
    assert not home.repair
    assert await home.discharged_ah() == about(10)


async def test_a_clock_that_falls_into_old_downtime_loses_nothing(home):
    for day in (0, 10, 10.5, 11, 11.5, 5, 12):
        await home.discharge(START + day * DAY)
    assert await home.discharged_ah() == about(30)


async def polls(entry, first_day, days, amps=-1, **fields):
    """Poll for so many days, and return the Ah that this takes out."""
    for half in range(round(2 * days)):
        start = START + (first_day + half / 2) * DAY
        await poll(entry, [*stages((12, amps), start=start, step_s=900, **fields)][:-1])
    return -24 * days * amps


def is_behind(hass):
    return "clock_behind" in repairs(hass)


@pytest.mark.parametrize("reload", [False, True])
async def test_ten_minutes_in_an_old_outage_lose_nothing(hass, source, reload):
    entry = await add_battery(hass)
    total = await polls(entry, 0, 1) + await polls(entry, 10, 20)
    await poll(entry, stages((1 / 6, -30), start=START + 5 * DAY))
    assert is_behind(hass)
    assert (await get_report(hass, entry))["discharged_ah"] == pytest.approx(
        total, abs=1
    )
    if reload:
        await hass.config_entries.async_reload(entry.entry_id)
    total += await polls(entry, 30, 1)
    entry.runtime_data.engine.async_fold()
    await poll(entry)
    assert (await get_report(hass, entry))["discharged_ah"] == pytest.approx(
        total, abs=1
    )
    assert not is_behind(hass)


@pytest.mark.parametrize("reload", [False, True])
async def test_many_records_give_way_after_a_day_and_can_return(hass, source, reload):
    async def discharged_ah():
        return pytest.approx((await get_report(hass, entry))["discharged_ah"], abs=1)

    entry = await add_battery(hass)
    early, late = await polls(entry, 0, 1), await polls(entry, 100, 10)
    stray = await polls(entry, 5, 0.5)
    assert (await discharged_ah(), is_behind(hass)) == (early + late, True)
    if reload:
        await hass.config_entries.async_reload(entry.entry_id)
    stray += await polls(entry, 5.5, 1.5)
    assert (await discharged_ah(), is_behind(hass)) == (early + stray, False)

    late += await polls(entry, 112, 1)
    assert (await discharged_ah(), is_behind(hass)) == (early + late, False)


async def test_downtime_that_ends_at_an_old_leap_is_no_return(hass, source):
    entry = await add_battery(hass)
    total = await polls(entry, 0, 0.5)
    await polls(entry, 20, 0.5)
    total += await polls(entry, 1, 10) + await polls(entry, 21, 1)
    assert (await get_report(hass, entry))["discharged_ah"] == pytest.approx(
        total, abs=1
    )


async def test_a_warning_raised_during_a_leap_is_cleared(hass, source):
    entry = await add_battery(hass)
    events = async_capture_events(hass, "battery_health_warning")
    await polls(entry, 0, 0.5, temperature_c=20)
    await polls(entry, 300, 0.5, amps=20, temperature_c=-5)
    await polls(entry, 0.5, 0.5, temperature_c=20)
    assert [(event.data["type"], event.data["code"]) for event in events] == [
        ("raised", "cold_charging"),
        ("cleared", "cold_charging"),
    ]


async def test_a_jump_within_one_poll_is_seen(hass, source):
    entry = await add_battery(hass)
    starts = (START, START + YEAR, START + 3 * HOUR)
    await poll(entry, [r for start in starts for r in stages((1, -10), start=start)])
    assert (await get_report(hass, entry))["last_reading"].startswith("2026-01-01")


def test_a_machine_that_stood_still_fills_nothing():
    sensors = sampler.SensorSampler(START, [ValueChange(START, (Role.POWER, ""), -100)])
    assert [r.time for r in sensors.take(START + YEAR)] == [START, START + YEAR]


async def test_a_device_that_sleeps_for_days_does_not_wear_the_disk(hass, source):
    entry = await add_battery(hass)
    await poll(entry, stages((1, -10)))
    with patch.object(Store, "async_save") as save:
        for second in range(0, 200, 10):
            await poll(entry, [Reading(START + 2 * DAY + second, 0, 0, 0, 0, 0)])
    assert save.call_count <= 2
