"""Capacity from readings alone, on simulated batteries."""

from dataclasses import replace
from itertools import batched
import json

import pytest

from battery_health_cli.simulator.battery import SimulatedBattery
from battery_health_cli.simulator.battery_bms import Sensors
from battery_health_cli.simulator.household import Household
from custom_components.battery_health.estimators.capacity.cells import CellCount
from custom_components.battery_health.estimators.capacity.estimator import Capacity
from custom_components.battery_health.estimators.capacity.soc import Runs
from custom_components.battery_health.estimators.mode_ageing.estimator import ModeAgeing
from custom_components.battery_health.model.reading import Reading
from custom_components.battery_health.model.units import DAY_S
from custom_components.battery_health.monitor import Monitor
from custom_components.battery_health.signal.sampling import Sample
from tests.readings import START, replay, stages

VOLTS = {"lfp": 51.2, "nmc": 51.8, "lto": 50.6, "flooded": 48, "agm": 48, "gel": 48}
ONLY = (Capacity, ModeAgeing)


class Site:
    def __init__(self, chemistry="lfp", soh=85, nameplate=None, **home):
        self.battery = SimulatedBattery(
            chemistry, 200, VOLTS[chemistry], soh_percent=soh
        )
        self.home = Household(
            self.battery, **{"seasons": 0, "solar_c_rate": 0.7} | home
        )
        self.nameplate = replace(self.battery.nameplate, **nameplate or {})
        self.monitor = Monitor(self.nameplate, estimators=ONLY)
        self.time, self.records = START, []

    def readings(self, days, step_s=240):
        start, self.time = self.time, self.time + days * DAY_S
        for reading in self.home.readings(start, days, step_s):
            yield Reading(*reading[:6])

    def live(self, days, step_s=240, **changed):
        return self.feed(r._replace(**changed) for r in self.readings(days, step_s))

    def feed(self, readings):
        """Fold again whenever that is due, as Home Assistant would."""
        self.records += self.monitor.feed(*readings)
        self.records += self.monitor.feed(at_once=True)
        return self.fold() if self.monitor.new_marks else self.monitor.report()

    def fold(self, *statements, marks=()):
        self.monitor = monitor = Monitor(
            self.nameplate, estimators=ONLY, statements=statements, marks=marks
        )
        monitor.fold(self.records)
        monitor.finish_statements()
        if monitor.new_marks:
            return self.fold(*statements, marks=marks + monitor.new_marks)
        return monitor.report()


def codes(notes):
    return [note.key for note in notes]


@pytest.mark.parametrize("chemistry", ["lfp", "nmc", "lto"])
def test_wear_is_measured_though_the_bms_is_blind(chemistry):
    report = Site(chemistry, daily_use=1.4).live(20)

    health = report.health
    assert health.basis == "measured"
    assert health.soh_percent == pytest.approx(85, abs=2)
    assert health.low_percent < 85 < health.high_percent < health.low_percent + 9
    assert report.warnings == report.faults == report.hints == ()


@pytest.mark.parametrize("chemistry", VOLTS)
def test_a_capacity_test_is_counted_at_once(chemistry):
    site = Site(chemistry)
    is_lead = VOLTS[chemistry] == 48
    for site.home.command_a, hours in ((30, 12), (0, 1), (-10 if is_lead else -40, 20)):
        report = site.live(hours / 24, 60)

    assert report.measurements[-1].method == "count"
    assert report.health.soh_percent == pytest.approx(85, abs=2)
    assert not report.hints


def test_a_poll_every_second_gives_the_same():
    results = []
    for step_s in (1, 60):
        site = Site()
        for site.home.command_a, hours in ((100, 1.5), (-100, 2)):
            report = site.live(hours / 24, step_s)
        results.append(report.health.soh_percent)

    assert results[0] == pytest.approx(results[1], abs=1)
    assert results[0] == pytest.approx(85, abs=2)


def test_the_offset_is_found_and_kept_out_of_capacity_and_efficiency():
    true = Site().live(20)
    report = Site(sensors=Sensors(current_offset_a=0.8)).live(20)

    efficiency = "round_trip_efficiency_percent"
    assert report.output("capacity", "current_offset_a") == pytest.approx(0.8, abs=0.2)
    assert report.health.soh_percent == pytest.approx(true.health.soh_percent, abs=1)
    assert 90 < true.output("capacity", efficiency) < 100
    assert report.output("capacity", efficiency) == pytest.approx(
        true.output("capacity", efficiency), abs=2
    )


@pytest.mark.parametrize("chemistry", ["lfp", "nmc"])
def test_a_large_reserve_is_no_wear_but_leaves_the_band_wide(chemistry):
    site = Site(chemistry, soh=100, reserve_percent=50)
    report = site.live(40)
    assert report.health.low_percent < 88 < 99 < report.health.high_percent
    assert codes(report.hints) == ["deep_discharge"]
    assert not report.warnings

    site.nameplate = replace(site.nameplate, installed=START)
    assert site.fold().health.soh_percent > 95


def test_a_lost_module_is_named_and_its_return_clears_the_warning():
    site = Site(soh=96)
    site.live(20)
    site.battery.soh_percent *= 0.75
    report = site.live(14)
    assert [alert.code for alert in report.active_warnings] == ["capacity_drop"]
    assert report.health.soh_percent == pytest.approx(72, abs=2)

    site.battery.soh_percent /= 0.75
    report = site.live(20)
    assert report.active_warnings == report.faults == ()


def test_a_pack_that_is_offline_for_an_hour_is_no_loss():
    site = Site(soh=96)
    site.live(20.8)
    site.battery.soh_percent /= 2
    site.live(1 / 24)
    site.battery.soh_percent *= 2
    report = site.live(3)

    assert not report.warnings
    assert min(point.soh_percent for point in site.monitor.history()[10:]) > 94
    assert report.health.soh_percent == pytest.approx(96, abs=1)


def test_an_added_module_is_followed_and_a_new_rating_asked_for():
    site = Site(soh=90, reserve_percent=0, daily_use=1.6, solar_c_rate=1)
    site.live(15)
    site.battery.soh_percent += 50
    (fault,) = site.live(20).faults

    assert fault.key == "capacity_added"
    assert fault.fix["rated_ah"] == pytest.approx(300, rel=0.04)


@pytest.mark.parametrize("rated_ah", [100, 400])
def test_half_or_double_the_rating_is_a_setting_to_check(rated_ah):
    report = Site(soh=92, nameplate={"rated_ah": rated_ah}).live(20)

    (fault,) = report.faults
    assert (fault.key, fault.fix) == ("rating_doubted", {"rated_ah": 200})
    assert report.findings["capacity"].reason == "rating_doubted"
    assert report.health.basis == "modelled"
    assert not report.warnings


def test_half_the_capacity_is_wear_if_the_bms_confirms_the_rating():
    report = Site(soh=50).live(20)

    assert codes(report.faults) == ["capacity_unconfirmed"]
    assert report.health.soh_percent == pytest.approx(50, abs=2)


@pytest.mark.parametrize(("chemistry", "volts"), [("lfp", 48.0), ("nmc", 55.5)])
def test_a_wrong_cell_count_is_reported_and_worked_around(chemistry, volts):
    report = Site(chemistry, nameplate={"nominal_voltage_v": volts}).live(20)

    (fault,) = report.faults
    assert fault.key == "cell_count"
    assert fault.fix == {"nominal_voltage_v": VOLTS[chemistry]}
    assert report.health.soh_percent == pytest.approx(85, abs=3)
    assert not report.warnings


def test_a_worn_nmc_battery_that_stops_short_of_full_has_no_fewer_cells():
    count, nameplate = CellCount(), Site("nmc").nameplate
    for n in range(400):
        volts, charge = 14 * 3.55, 0.02 * (-1) ** n
        calm_v = 14 * 4.03 if n == 0 else None
        count.add(
            Sample(n, 0.2, charge, 0, volts, calm_v, None, 0, 0.55, 20, False, False),
            nameplate,
        )
    assert (count.proposed, count.found, count.in_doubt) == (13, None, False)


def test_without_voltage_it_rests_on_the_bms_and_says_so():
    report = Site().live(10, current_a=None, voltage_v=None)

    assert report.health.basis == "soc"
    assert report.health.soh_percent == pytest.approx(100, abs=3)
    assert report.health.low_percent < 92
    assert codes(report.hints) == ["usable_energy", "run_to_empty", "add_voltage"]


def test_an_soc_on_every_third_reading_will_do():
    site = Site()
    readings = (
        Reading(r.time, power_w=r.power_w, soc_percent=None if i % 3 else r.soc_percent)
        for i, r in enumerate(site.readings(10, 300))
    )

    health = replay(readings, site.nameplate, estimators=ONLY).report().health
    assert health.basis == "soc"
    assert health.soh_percent == pytest.approx(100, abs=3)


def test_bursts_of_zeros_and_a_frozen_link_invent_no_wear():
    site, readings = Site(soh=100), []
    for index, reading in enumerate(site.readings(30)):
        if index % 500 < 470:
            last = reading
        elif index // 500 % 2:
            last = Reading(0, 0.0, 0.0, 0.0, 0.0, 0.0)
        readings.append(last._replace(time=reading.time))

    report = site.feed(readings)
    assert report.health.basis == "measured"
    assert report.health.soh_percent > 97
    assert report.warnings == report.faults == ()


def test_short_charges_with_jumps_of_the_soc_measure_nothing():
    readings, soc = [], 30.0
    for reading in stages(*[(0.5, 20), (0.5, -20)] * 100):
        soc += reading.current_a / 60
        jump = 20 * (reading.current_a > 0 and soc > 35)
        readings.append(reading._replace(soc_percent=round(soc + jump)))

    assert replay(readings).report().findings["capacity"].reason == "no_cycle"


def test_it_says_what_it_lacks():
    bare = replay(stages((2, -20))).report()
    assert bare.findings["capacity"].reason == "no_voltage_or_soc"
    assert "add_voltage" in codes(bare.hints)


def test_total_least_squares_matches_the_reference():
    runs = Runs()
    for soc, charge_ah in (
        (0.8, 73),
        (0.55, 51.5),
        (-0.7, -63),
        (0.35, 33.5),
        (-0.9, -82),
    ):
        runs.add(soc, charge_ah / 50)  # At this scale both errors are alike.

    assert 50 * runs.capacity() == pytest.approx(91.497, abs=0.001)


def test_lead_acid_is_compared_with_its_own_past():
    site = Site("agm", soh=100, daily_use=0.5, nameplate={"installed": START})
    assert site.live(8, 600).findings["capacity"].reason == "learning_bank"
    report = site.live(60, 600)
    assert report.measurements[-1].method == "own_past"
    assert report.health.soh_percent == pytest.approx(100, abs=4)
    assert codes(report.hints) == ["capacity_test"]

    site.battery.soh_percent = 60
    report = site.live(30, 600)
    assert "capacity_drop" in [alert.code for alert in report.warnings]
    assert report.health.soh_percent == pytest.approx(60, abs=10)


@pytest.mark.parametrize("chemistry", ["lfp", "agm"])
def test_saving_and_restoring_changes_nothing(chemistry):
    site = Site(chemistry, daily_use=0.7)
    copy = Monitor(site.nameplate, estimators=ONLY)
    for readings in batched(site.readings(25, 600), 97, strict=False):
        site.monitor.feed(*readings)
        copy.feed(*readings)
        copy.restore(json.loads(json.dumps(copy.save())))

    assert copy.report().measurements
    assert copy.save() == site.monitor.save()


def test_charges_from_empty_are_followed_though_no_discharge_is_seen():
    site, readings = Site(), []
    rested_v = site.battery.model.open_circuit_v
    for day in range(120):
        minutes = round(1.2 * (100 - day / 4))  # At half the rating in an hour.
        for minute in range(minutes + 1):
            cell_v = 3.65 if minute == minutes else rested_v(minute / minutes) + 0.06
            time = START + day * DAY_S + 60 * minute
            readings.append(Reading(time, 100.0, None, 16 * cell_v))
    health = site.feed(readings).health

    assert health.soh_percent == pytest.approx(70.25, abs=1.5)
    assert health.low_percent < 70.25 < health.high_percent
