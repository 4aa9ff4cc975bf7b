"""The pack, not its mean: the lowest cell, the BMS's stops, and its own figures."""

import pytest

from battery_health_cli.texts import english
from custom_components.battery_health.model.reading import Reading
from custom_components.battery_health.model.units import DAY_S
from custom_components.battery_health.monitor.opening import opening_statements
from custom_components.battery_health.presentation.warnings import warning_message
from tests.readings import START, battery, replay

from .test_estimator import ONLY, Site, codes

STEP_S = 300
WATTS_AT_1C = 100 * 3.28 * 16


def with_cells(site, days, weak_share=0.0):
    """Feed cell voltages too. A weak cell is level at full, and empties sooner."""
    cells, rested_v = site.battery, site.battery.model.open_circuit_v
    start, site.time = site.time, site.time + days * DAY_S
    for reading in site.home.readings(start, days, STEP_S):
        weak_soc = 1 - (1 - cells.soc) / (1 - weak_share)
        low_v = reading.cell_min_v + rested_v(weak_soc) - rested_v(cells.soc)
        site.monitor.feed(reading._replace(cell_min_v=low_v))
    return site.monitor.report()


def test_a_cell_that_is_behind_ends_the_discharge():
    site = Site(soh=95, reserve_percent=20)
    site.battery.imbalance_percent = 14
    site.battery.cell_range_v = lambda: cells_behind(site.battery, 0.14)
    report = with_cells(site, 20)
    assert report.health.soh_percent == pytest.approx(95 * 0.86, abs=3)


def cells_behind(cells, share):
    rested_v = cells.model.open_circuit_v
    high_v = cells.voltage_v / cells.cells
    return high_v + rested_v(cells.soc - share) - rested_v(cells.soc), high_v


def test_so_does_a_weak_cell():
    report = with_cells(Site(soh=95, reserve_percent=22), 20, weak_share=0.15)

    assert report.health.soh_percent == pytest.approx(95 * 0.85, abs=3)


def gauge(days, capacity, *, assumes=1.0, drift=0.0, depth=1.0, **fields):
    """Yield power and SOC of daily cycles. The BMS resets its SOC at both true ends.

    Its SOC creeps up by `drift` a day, and the charge stops when it shows 100 %.
    """
    stored, soc = capacity, 1.0
    for step in range(days * 288):
        hour = step % 288 / 12
        c_rate = 0.0
        if hour < 12 and soc > 1 - depth and stored > 0:
            c_rate = -0.1
        elif hour >= 14 and soc < 1:
            c_rate = 0.2
        time = START + step * STEP_S
        yield Reading(
            time, None, c_rate * WATTS_AT_1C, None, round(100 * soc), **fields
        )
        stored += c_rate / 12
        soc = min(1.0, soc + c_rate / 12 / assumes + drift / 288)
        if stored <= 0 and c_rate < 0:
            soc = 0.0
        elif stored >= capacity:
            soc = 1.0


def report_of(readings, **nameplate):
    return replay(readings, battery(**nameplate), estimators=ONLY).report()


def test_a_blind_bms_that_meets_its_cut_off_shows_the_capacity():
    report = report_of(gauge(10, 0.76))

    assert report.health.soh_percent == pytest.approx(76, abs=2.5)
    assert 70 < report.health.low_percent < 76 < report.health.high_percent < 86
    assert (report.health.basis, report.status) == ("soc", "good")
    assert not report.warnings


def test_a_log_that_starts_at_time_zero_gives_the_same():
    readings = list(gauge(10, 0.8, assumes=0.8, depth=0.7))
    from_zero = (r._replace(time=r.time - START) for r in readings)

    assert report_of(from_zero).health.soh_percent == pytest.approx(
        report_of(readings).health.soh_percent
    )


def test_a_blind_bms_that_never_does_leaves_it_open():
    report = report_of(gauge(10, 0.76, depth=0.5))

    assert report.health.low_percent < 70 < 100 <= report.health.high_percent
    assert report.status == "learning"
    assert "run_to_empty" in codes(report.hints)


def test_the_usable_energy_settles_a_hidden_reserve():
    readings = list(gauge(10, 0.9, assumes=0.9 * 0.85, depth=0.7))
    unknown = report_of(readings).health
    known = report_of(readings, usable_kwh=0.85 * 5.12).health

    assert known.soh_percent == pytest.approx(90, abs=2)
    assert known.high_percent - known.low_percent < 11
    assert unknown.low_percent < unknown.soh_percent < 80 < 90 < unknown.high_percent


@pytest.mark.parametrize(
    "figure", [{"full_capacity_kwh": 4.096}, {"full_capacity_ah": 80}]
)
def test_the_bms_s_own_capacity_is_a_witness(figure):
    report = report_of(gauge(5, 0.8, depth=0.1, **figure), usable_kwh=5.12)

    assert report.health.soh_percent == pytest.approx(80, abs=2)
    assert report.measurements[-1].method == "bms"


def test_running_empty_at_a_high_soc_is_the_gauge_s_fault_and_no_wear():
    report = report_of(gauge(40, 0.97, drift=0.04, depth=0.55))

    assert {alert.code for alert in report.warnings} == {"gauge_error"}
    assert "Charge it fully" in warning_message(report.warnings[0], english())
    assert report.health.soh_percent == pytest.approx(97, abs=3)
    assert report.status == "good"


@pytest.mark.parametrize("dropout", [False, True])
def test_so_it_is_if_the_battery_never_gets_truly_full(dropout):
    """The SOC shows 60 points too many, and falls to zero once."""
    site = Site(soh=97)
    rested_v = site.battery.model.open_circuit_v
    for step in range(10 * 288):
        day, hour = divmod(step / 12, 24)
        lowest = 0.02 if day == 7 and not dropout else 0.1
        soc = 0.4 - (0.4 - lowest) * (1 - abs(hour - 12) / 12)
        shown = 0 if day == 7 and 12 <= hour < 13 else round(100 * soc) + 60
        amps = 200 * (0.4 - lowest) / 12 * (1 if hour >= 12 else -1)
        volts = 16 * (rested_v(soc + 0.3 * dropout) + amps / 1000)
        site.monitor.feed(Reading(START + step * STEP_S, amps, None, volts, shown))

    raised = [alert.code for alert in site.monitor.report().warnings]
    assert raised == ([] if dropout else ["gauge_error"])


def test_an_soc_that_drops_out_is_no_stop():
    readings = (
        r._replace(soc_percent=3) if 50 <= index % 288 < 53 else r
        for index, r in enumerate(gauge(10, 0.97, depth=0.8))
    )

    assert report_of(readings).health.soh_percent > 95


@pytest.mark.parametrize("rated_ah", [130, 300])
def test_the_capacity_does_not_follow_the_nameplate(rated_ah):
    report = Site(nameplate={"rated_ah": rated_ah, "confirmed": True}).live(20)

    assert rated_ah * report.health.soh_percent / 100 == pytest.approx(170, rel=0.03)


def test_a_first_result_far_above_the_rating_waits():
    report = Site(soh=100, nameplate={"rated_ah": 160}).live(20)

    assert report.health.basis == "modelled"
    assert codes(report.faults) == ["rating_doubted"]


def test_one_false_cut_off_is_refuted_by_deeper_discharges():
    site = Site(soh=95)
    report = site.feed(
        r._replace(cell_min_v=2.7, cell_max_v=3.3)
        if index < 1000 and r.soc_percent == 40 and r.current_a < 0
        else r
        for index, r in enumerate(site.readings(25))
    )

    assert report.health.soh_percent == pytest.approx(95, abs=3)


def test_the_curves_show_what_was_counted_and_what_inferred():
    site = Site(reserve_percent=25)
    health = site.live(50).health
    first, latest = site.monitor.curves()

    assert latest.time - first.time >= 30 * DAY_S
    assert latest.counted[-1] == latest.inferred[0]
    assert latest.inferred[-1][0] == pytest.approx(health.soh_percent, abs=2)
    assert latest.inferred[-1][1] < 3 < latest.counted[-1][1]


def test_a_saved_level_that_was_wrong_gives_way_without_a_drop():
    site = Site(soh=78)
    site.live(1 / 24)
    saved = site.monitor.save()
    health = saved["fusion"]["health"] | {"basis": "measured", "soh_percent": 101}
    health |= {"low_percent": 98, "high_percent": 104}
    saved["fusion"] = {"version": 2, "health": health}
    site.records = []
    site.fold(*opening_statements(saved, site.nameplate))
    assert site.monitor.report().health.soh_percent == 101
    report = site.live(20)

    assert report.health.soh_percent == pytest.approx(78, abs=2.5)
    assert not report.warnings
