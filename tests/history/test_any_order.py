"""The same past gives the same answer, however it arrives and whatever is corrected."""

import pytest

from custom_components.battery_health.model.reading import Reading
from custom_components.battery_health.model.units import iso
from tests.history.owner import assert_alike, day, days, household, standing
from tests.home import call
from tests.sensors_home import repairs

pytestmark = pytest.mark.usefixtures("integration")

WITHIN = 3  # Points of SOH from the simulator's truth.


async def in_one_piece(owner, readings, **nameplate):
    entry = await owner.add(**nameplate)
    await owner.imports(entry, readings)
    return await owner.report(entry)


async def test_a_knee_imported_in_two_halves(owner):
    home = household(soh_percent=92)
    first = days(home, 0, 60)
    home.battery.fade_percent_per_year = 45
    second = days(home, 60, 160)
    owner.go_to(day(160))
    entry = await owner.add()
    await owner.imports(entry, first, second)
    report = await owner.report(entry)
    assert_alike(report, await in_one_piece(owner, first + second))
    assert report["soh_percent"] == pytest.approx(home.battery.soh_percent, abs=WITHIN)
    assert report["status"] == "watch"


async def test_a_third_lost_in_the_second_of_two_imports(owner):
    home = household(soh_percent=95)
    first, second = days(home, 0, 30), days(home, 30, 35)
    home.battery.lose_module(1 / 3)
    second += days(home, 35, 70)
    owner.go_to(day(70))
    entry = await owner.add()
    await owner.imports(entry, first, second)
    report = await owner.report(entry)
    assert report["soh_percent"] == pytest.approx(63, abs=WITHIN)
    assert "capacity_drop" in standing(report)


@pytest.mark.parametrize("length", [7, 1], ids=["weekly", "daily"])
async def test_a_log_without_soc_in_many_files(owner, length):
    home = household(soh_percent=74)
    logs = [
        [r._replace(soc_percent=None) for r in days(home, first, first + length)]
        for first in range(0, 21, length)
    ]
    owner.go_to(day(21))
    entry = await owner.add()
    await owner.imports(entry, *logs[1::2], *logs[::2])
    report = await owner.report(entry)
    assert_alike(report, await in_one_piece(owner, [r for log in logs for r in log]))
    assert report["soh_percent"] == pytest.approx(74, abs=WITHIN)


async def test_live_days_and_then_a_log_from_years_before(owner):
    entry = await owner.add()
    await owner.live(entry, days(home := household(soh_percent=78), 0, 25))
    await owner.imports(entry, days(household(soh_percent=96), -1155, -1095))
    after_import = await owner.report(entry)
    await owner.live(entry, days(home, 25, 40))
    for report in (after_import, await owner.report(entry)):
        assert report["soh_percent"] == pytest.approx(78, abs=WITHIN)
        assert report["soh_basis"] == "measured"
    assert ("raised", "capacity_drop") not in owner.told(entry)


async def test_a_capacity_test_outlasts_an_import(hass, owner):
    old = days(household(soh_percent=94), -200, -170)
    entry = await owner.add()
    await owner.live(entry, [Reading(day(0) + 60 * n, -5.0) for n in range(60)])
    await call(hass, "set_capacity", entry, capacity_ah=85)
    await owner.imports(entry, old)
    assert (await owner.report(entry))["soh_percent"] == pytest.approx(85, abs=1)


def grown(first, change, last):
    """Return the readings of one module, and those after a second was added."""
    before = days(household(soh_percent=92), first, change)
    return before, days(household(rated_ah=200, soh_percent=92), change, last)


async def test_the_true_rating_over_a_module_that_was_added_earlier(hass, owner):
    before, after = grown(-80, -40, 0)
    entry = await owner.add(capacity=200)
    await owner.imports(entry, before + after)
    report = await owner.report(entry)
    assert report["soh_percent"] == pytest.approx(92, abs=WITHIN)
    assert (standing(report), report["faults"], repairs(hass)) == ([], [], {})


async def test_the_date_of_such_a_module_is_enough(hass, owner):
    before, after = grown(-80, -40, 0)
    entry = await owner.add(capacity=200)
    await owner.imports(entry, before + after)
    await owner.configure(
        entry, "modules", {"time": day(-40), "capacity_before": 100}, {}
    )
    report = await owner.report(entry)
    assert report["soh_percent"] == pytest.approx(92, abs=WITHIN)
    assert (standing(report), report["faults"], repairs(hass)) == ([], [], {})


async def test_an_older_export_after_a_module_was_added(owner):
    before, after = grown(-40, 0, 15)
    entry = await owner.add()
    owner.go_to(day(0) - 1)
    await owner.reconfigure(entry, "modules", {"capacity": 200}, {})
    await owner.live(entry, after)
    await owner.imports(entry, before)
    report = await owner.report(entry)
    assert report["soh_percent"] == pytest.approx(92, abs=WITHIN)
    assert not owner.told(entry)


async def test_this_month_as_the_installation_of_a_replacement(hass, owner):
    entry = await owner.add()
    await owner.live(entry, days(household(soh_percent=63), 0, 20))
    await call(hass, "replace_battery", entry)
    await owner.live(entry, days(household(), 20, 25)[1:])
    before = await owner.report(entry)
    await owner.reconfigure(entry, "nameplate", {"installed": "2026-01"})
    assert entry.data["battery"]["installed"] == "2026-01"
    report = await owner.report(entry)
    assert report["soh_percent"] == pytest.approx(100, abs=WITHIN)
    assert report["discharged_ah"] == pytest.approx(before["discharged_ah"], rel=0.005)


async def test_an_installation_date_corrected_to_inside_the_history(owner):
    readings, installed = days(household(), -45, 0), iso(day(-15))[:10]
    entry = await owner.add()
    await owner.imports(entry, readings)
    whole = await owner.report(entry)
    await owner.reconfigure(entry, "nameplate", {"installed": installed})
    report = await owner.report(entry)
    assert_alike(report, await in_one_piece(owner, readings, installed=installed))
    assert report["discharged_ah"] == pytest.approx(whole["discharged_ah"] / 3, rel=0.2)

    await owner.reconfigure(entry, "nameplate", {"installed": ""})
    assert await owner.report(entry) == whole


@pytest.mark.parametrize("slip", [{"capacity": 50}, {"nominal_voltage_v": 48}])
async def test_a_corrected_nameplate_is_as_if_right_from_the_start(owner, slip):
    readings = days(household(soh_percent=88), 0, 40)
    wrong, right = await owner.add(**slip), await owner.add()
    for entry in (wrong, right):
        await owner.live(entry, readings)
    await owner.reconfigure(
        wrong, "nameplate", {"capacity": 100, "nominal_voltage_v": 51.2}
    )
    assert_alike(await owner.report(wrong), await owner.report(right))
    pasts = [
        await entry.runtime_data.engine.async_run(lambda monitor: monitor.history())
        for entry in (wrong, right)
    ]
    highs = [[point.soh_high_percent for point in past[:39]] for past in pasts]
    assert highs[0] == pytest.approx(highs[1], abs=0.3)


async def test_a_distrusted_current_on_lead_acid_is_dropped(hass, owner):
    home = household("agm", 200, 24, soh_percent=90)
    home.reserve_percent = 40
    entry = await owner.add(chemistry="agm", capacity=200, nominal_voltage_v=24)
    unsigned = [r._replace(current_a=abs(r.current_a)) for r in days(home, 0, 12)]
    await owner.live(entry, unsigned)
    report = await owner.report(entry)
    assert [fault["code"] for fault in report["faults"]] == ["flow_unsigned"]
    assert report["soh_basis"] != "measured"
    assert report["charged_ah"] < 0.1 * sum(r.current_a for r in unsigned) / 12
