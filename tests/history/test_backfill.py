"""Back-fill from a real recorder database."""

import asyncio
import csv
from datetime import datetime
import gzip
from unittest.mock import patch

from homeassistant.components.recorder import get_instance
from homeassistant.components.recorder.db_schema import (
    RecorderRuns,
    States,
    StatisticsShortTerm,
)
from homeassistant.components.recorder.tasks import CompileMissingStatisticsTask
from homeassistant.helpers.recorder import session_scope
from homeassistant.setup import async_setup_component
from homeassistant.util import dt as dt_util
import pytest
from pytest_homeassistant_custom_component.components.recorder.common import (
    async_wait_recording_done,
)
from sqlalchemy.exc import OperationalError

from tests.home import call, get_report
from tests.sensors_home import (
    add_sensor_battery,
    backfilled,
    graph,
    means,
    record_statistics,
    repairs,
    show,
    wait,
)

pytestmark = pytest.mark.usefixtures("integration")

HOUR, DAY = 3600, 86400
SOH, CT = "sensor.home_battery_state_of_health", "sensor.home_battery_ct_value"
PROGRESS = "sensor.home_battery_history_progress"


@pytest.fixture
def midnight():
    """The start of today in UTC."""
    return dt_util.utcnow().timestamp() // DAY * DAY


async def fill(hass, *roles, **keys):
    await async_wait_recording_done(hass)
    entry = await add_sensor_battery(hass, *roles, backfill=True, **keys)
    await backfilled()
    return entry


async def record_cycles(hass, end, days):
    """Record a daily cycle of 4 kWh as hourly statistics, and a rest now."""
    day = [0] * 8 + [1000] * 4 + [0] * 6 + [-1000] * 4 + [0] * 2
    start = end - days * DAY
    rows = {start + n * HOUR: watts for n, watts in enumerate(day * days)}
    await record_statistics(hass, "power", rows)
    show(hass, power=0)


async def test_each_time_comes_from_its_finest_record(hass, midnight):
    start = midnight - 3 * DAY
    hours = {start + n * HOUR: -0.1 for n in range(30)}
    await record_statistics(hass, "power", hours, unit="kW")
    minutes = {start + 10 * HOUR + n * 300: -0.2 for n in range(20 * 12)}
    await record_statistics(hass, "power", minutes, unit="kW", short_term=True)
    show(hass, at=start + 20 * HOUR, power=-300)
    # This one lies exactly on the edge of a chunk.
    show(hass, at=start + 26 * HOUR, unit="kW", power=-0.4)
    show(hass, at=start + 30 * HOUR, power="unavailable")
    show(hass, at=start + 40 * HOUR, power=0)

    entry = await fill(hass, "power", sign="discharge_positive")
    report = await get_report(hass, entry)
    assert report["charged_kwh"] == pytest.approx(1 + 2 + 1.8 + 1.6)
    assert entry.data["connection"]["backfill"] is False


async def test_a_pulse_after_a_long_rest_adds_its_own_energy(hass, midnight):
    show(hass, at=midnight - 81 * HOUR, power=0)
    show(hass, at=midnight - HOUR, power=-700)
    show(hass, at=midnight - HOUR + 360, power=0)
    report = await get_report(hass, await fill(hass, "power"))
    assert report["discharged_kwh"] == pytest.approx(0.07)


async def test_a_fault_that_was_found_outlives_the_next_restart(
    hass, freezer, midnight
):
    await record_cycles(hass, midnight, 2)
    show(hass, power=-300, soc=50)
    entry = await fill(hass, "power", "soc")
    for step in range(60):
        show(hass, power=-300 - step % 2, soc=50)
        await wait(entry, freezer, minutes=30)
    found = (await get_report(hass, entry))["faults"]
    await hass.config_entries.async_reload(entry.entry_id)

    assert found
    assert (await get_report(hass, entry))["faults"] == found


async def in_database(hass, job):
    def run():
        with session_scope(hass=hass) as session:
            job(session)

    await async_wait_recording_done(hass)
    await get_instance(hass).async_add_executor_job(run)


@pytest.mark.parametrize(("end_h", "power_cut"), [(7, False), (1, True)])
async def test_nothing_holds_while_home_assistant_was_off(
    hass, midnight, end_h, power_cut
):
    start, end = (dt_util.utc_from_timestamp(midnight - h * HOUR) for h in (9, end_h))
    run = RecorderRuns(start=start, end=end, closed_incorrect=power_cut)
    await in_database(hass, lambda session: session.add(run))
    show(hass, at=midnight - 8 * HOUR, power=500)
    show(hass, at=midnight - 7 * HOUR, temperature=20)  # Not one of the battery's.
    show(hass, at=midnight - HOUR + 5, power=0)
    report = await get_report(hass, await fill(hass, "power"))
    assert report["charged_kwh"] == pytest.approx(0.5)


@pytest.mark.parametrize("purged", [(States,), (States, StatisticsShortTerm)])
async def test_statistics_made_up_after_an_outage_are_left_out(
    hass, freezer, midnight, purged
):
    async def compile_at(hours):
        freezer.move_to(dt_util.utc_from_timestamp(midnight + DAY + hours * HOUR + 10))
        get_instance(hass).queue_task(CompileMissingStatisticsTask())
        await async_wait_recording_done(hass)

    assert await async_setup_component(hass, "sensor", {})
    attributes = {"unit_of_measurement": "W", "state_class": "measurement"}
    get_instance(hass).keep_days = 0  # It then compiles from this hour on.
    await compile_at(0.1)
    get_instance(hass).keep_days = 10
    hass.states.async_set("sensor.power", 1000, attributes)
    await async_wait_recording_done(hass)
    for twelfth in range(2, 13):
        await compile_at(twelfth / 12)
    await compile_at(9)
    assert await graph(hass, "sensor.power") == [1000] * 9

    def purge(session):
        session.query(States).update({"old_state_id": None})
        for table in purged:
            session.query(table).delete()

    await in_database(hass, purge)
    report = await get_report(hass, await fill(hass, "power"))
    assert report["charged_kwh"] == pytest.approx(1, abs=0.1)


async def test_states_from_a_clock_in_1970_are_left_out(hass, midnight):
    show(hass, at=60, power=500)
    await record_cycles(hass, midnight, 2)
    report = await get_report(hass, await fill(hass, "power"))
    assert report["charged_kwh"] == pytest.approx(8)


async def test_it_waits_for_the_clock(hass, freezer, midnight):
    await record_cycles(hass, midnight, 2)
    await async_wait_recording_done(hass)
    freezer.move_to("1970-01-01 00:01:00+00:00")
    entry = await add_sensor_battery(hass, "power", backfill=True)
    await wait(entry, freezer, seconds=midnight + HOUR)
    await backfilled()
    assert (await get_report(hass, entry))["charged_kwh"] == pytest.approx(8)


async def test_counters_stand_in_for_a_flow_without_statistics(hass, midnight):
    hours = [midnight - DAY + n * HOUR for n in range(6)]
    for role, sums in (
        ("charge_energy", (0, 1, 2, 2, 2, 2)),
        ("discharge_energy", (0, 0, 0, 0.5, 1, 9)),
    ):
        await record_statistics(hass, role, dict(zip(hours, sums, strict=True)))
    await record_statistics(hass, "power", {hours[-1]: 250})
    show(hass, power=0)

    roles = ("power", "charge_energy", "discharge_energy")
    report = await get_report(hass, await fill(hass, *roles, sign="discharge_positive"))
    assert (report["charged_kwh"], report["discharged_kwh"]) == (2, 1.25)


async def test_an_earlier_battery_is_left_out(hass, midnight):
    await record_cycles(hass, midnight, 10)
    installed = dt_util.utc_from_timestamp(midnight - 3 * DAY).date().isoformat()
    report = await get_report(hass, await fill(hass, "power", installed=installed))
    assert report["discharged_kwh"] == pytest.approx(12)


async def test_a_new_battery_gets_nothing_of_the_old_ones_day(hass, freezer, midnight):
    await hass.config.async_set_time_zone("UTC")
    freezer.move_to(dt_util.utc_from_timestamp(midnight + 2 * DAY - 60))
    await record_cycles(hass, midnight + 2 * DAY, 3)
    show(hass, soc=50)
    entry = await add_sensor_battery(hass, "power", "soc", sign="auto", backfill=True)
    await call(hass, "replace_battery", entry)
    connection = entry.data["connection"] | {"sign": "charge_positive"}
    hass.config_entries.async_update_entry(
        entry, data=entry.data | {"connection": connection}
    )
    await hass.config_entries.async_reload(entry.entry_id)
    await backfilled()
    assert entry.data["connection"]["backfill"] is False
    assert (await get_report(hass, entry))["discharged_kwh"] == 0


async def test_the_past_shows_in_the_graphs(hass, midnight):
    await record_cycles(hass, midnight, 30)
    await fill(hass, "power")

    soh, ct = await graph(hass, SOH), await graph(hass, CT)
    assert len(soh) == len(ct) >= 30
    assert ct == sorted(ct)
    assert ct[-1] == pytest.approx(float(hass.states.get(CT).state), abs=1)
    assert soh[-1] == pytest.approx(float(hass.states.get(SOH).state), abs=0.2)


@pytest.mark.parametrize("now", [0, "unavailable"])
async def test_known_figures_are_those_at_set_up(hass, midnight, now):
    await record_cycles(hass, midnight, 300)
    show(hass, power=now)
    entry = await fill(hass, "power", known_soh_percent=88, known_cycles=900)

    report = await get_report(hass, entry)
    assert report["soh_percent"] == pytest.approx(88, abs=0.2)
    assert report["equivalent_full_cycles"] == pytest.approx(900)
    assert report["discharged_kwh"] == pytest.approx(1200)
    assert not report["warnings"]


async def test_a_reload_loses_nothing_and_counts_nothing_twice(hass, freezer, midnight):
    await record_cycles(hass, midnight, 20)
    await async_wait_recording_done(hass)
    recorder, gate, reached = get_instance(hass), asyncio.Event(), asyncio.Event()
    run = recorder.async_add_executor_job

    async def slowly(job, *arguments):
        if hass.states.get(PROGRESS).state != "0":
            reached.set()
            await gate.wait()
        return await run(job, *arguments)

    with (
        patch.object(recorder, "async_add_executor_job", slowly),
        patch(
            "custom_components.battery_health.journal.folding._READINGS_AT_ONCE", 100
        ),
    ):
        entry = await add_sensor_battery(hass, "power", backfill=True)
        await reached.wait()
        assert 0 < int(hass.states.get(PROGRESS).state) < 30
        show(hass, power=-500)
        await wait(entry, freezer, hours=1)
        assert (await get_report(hass, entry))["discharged_kwh"] == pytest.approx(0.5)

        await hass.config_entries.async_reload(entry.entry_id)
        await wait(entry, freezer, hours=1)
        gate.set()
        await backfilled()
    await wait(entry, freezer, hours=1)

    assert (await get_report(hass, entry))["discharged_kwh"] == pytest.approx(81.5)
    assert hass.states.get(PROGRESS).state == "100"


async def test_a_second_back_fill_adds_nothing(hass, midnight):
    await record_cycles(hass, midnight, 5)
    entry = await fill(hass, "power")
    connection = entry.data["connection"] | {"backfill": True}
    hass.config_entries.async_update_entry(
        entry, data=entry.data | {"connection": connection}
    )
    await hass.config_entries.async_reload(entry.entry_id)
    await backfilled()
    assert (await get_report(hass, entry))["discharged_kwh"] == pytest.approx(20)


async def test_a_release_without_a_journal_gets_its_records_back(
    hass, hass_storage, midnight
):
    await record_cycles(hass, midnight, 8)
    entry = await fill(hass, "power")
    path, before = entry.runtime_data.engine.journal.path, await get_report(hass, entry)
    await hass.config_entries.async_unload(entry.entry_id)
    path.unlink()
    del hass_storage[f"battery_health.{entry.entry_id}"]["data"]["fold"]
    del entry.data["checkpoint"]["fold"]

    await hass.config_entries.async_setup(entry.entry_id)
    await backfilled()
    after = await get_report(hass, entry)
    for key in ("discharged_kwh", "ct_value", "soh_percent"):
        assert after[key] == pytest.approx(before[key], rel=0.005)
    origins = entry.runtime_data.engine.journal.origins()
    assert min(origin.first for origin in origins) == midnight - 8 * DAY
    assert not repairs(hass)


async def test_it_waits_for_the_sign(hass, freezer, midnight):
    await record_cycles(hass, midnight, 5)
    show(hass, soc=50)
    entry = await add_sensor_battery(hass, "power", "soc", sign="auto", backfill=True)
    for soc in range(51, 60):
        show(hass, power=1000, soc=soc)
        await wait(entry, freezer, minutes=3)
    await backfilled()
    assert (await get_report(hass, entry))["discharged_kwh"] == pytest.approx(20)


async def test_a_database_error_changes_nothing(hass, midnight):
    await record_cycles(hass, midnight, 5)
    with patch(
        "homeassistant.components.recorder.history.get_significant_states",
        side_effect=OperationalError("", None, OSError()),
    ):
        entry = await fill(hass, "power")
    assert "backfill_failed" in repairs(hass)
    assert (await get_report(hass, entry))["discharged_kwh"] == 0

    await hass.config_entries.async_reload(entry.entry_id)
    await backfilled()
    assert not repairs(hass)
    assert (await get_report(hass, entry))["discharged_kwh"] == pytest.approx(20)


@pytest.mark.parametrize("period_s", [HOUR, 300])
async def test_statistics_give_the_health_at_once(hass, shared, midnight, period_s):
    homes = shared / "data/homes"
    with gzip.open(homes / "lfp-power-only-1.csv.gz", "rt") as file:
        rows = list(csv.DictReader(file))
    times = [datetime.fromisoformat(row["time"]).timestamp() for row in rows]
    shift = midnight - (times[-1] // DAY + 1) * DAY
    for role, column in (("power", "power_w"), ("soc", "soc_percent")):
        points = (
            (t + shift, float(r[column])) for t, r in zip(times, rows, strict=True)
        )
        await record_statistics(
            hass, role, means(points, period_s), short_term=period_s < HOUR
        )
    show(hass, power=rows[-1]["power_w"], soc=rows[-1]["soc_percent"])

    await fill(hass, "power", "soc", capacity=280)
    truth = (homes / "lfp-power-only-1.truth.csv").read_text().rpartition(",")[2]
    state = hass.states.get(SOH)
    assert float(state.state) == pytest.approx(float(truth), abs=4)
    assert state.attributes["basis"] == "soc"
