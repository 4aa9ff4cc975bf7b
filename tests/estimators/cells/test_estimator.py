"""Faults are put into a simulated rack, and have to be named by kind and place."""

from dataclasses import replace
import json

import pytest

from battery_health_cli.summary import summary
from battery_health_cli.texts import english
from custom_components.battery_health.assessment.ranking import rank
from custom_components.battery_health.estimators.capacity.estimator import Capacity
from custom_components.battery_health.estimators.cells.estimator import Cells
from custom_components.battery_health.model.finding import Finding, Note
from custom_components.battery_health.model.reading import Module, Reading
from custom_components.battery_health.model.units import DAY_S
from custom_components.battery_health.model.warning import NotificationKind
from custom_components.battery_health.monitor import Monitor
from custom_components.battery_health.presentation.headline import headline
from custom_components.battery_health.presentation.report_json import report_json
from custom_components.battery_health.presentation.warnings import warning_message
from tests.readings import START, battery, replay, stages

from .rack import Rack, extremes

TEXTS = english()
LEVEL = {"cell_min_v": 3.29, "cell_max_v": 3.3}
APART = {"cell_min_v": 3.2, "cell_max_v": 3.3}


def watch(rack, *others):
    return Monitor(rack.battery, estimators=[*others, Cells])


def live(monitor, rack, days, seen=lambda reading: reading):
    monitor.feed(*map(seen, rack.readings(days)))
    report = monitor.report()
    assert not report.failed
    return report


def spots(report):
    return [(spot.kind, spot.module, spot.cell) for spot in report.weak_spots]


def rest(hours, start=0, **fields):
    return list(stages((hours, 0), step_s=60, start=START + start * DAY_S, **fields))


def run(readings, chemistry="lfp"):
    return replay(readings, battery(chemistry), estimators=[Cells]).report()


@pytest.mark.parametrize("chemistry", ["lfp", "nmc"])
def test_sound_cells_with_a_link_are_not_named(chemistry):
    rack = Rack(2, chemistry=chemistry)
    rack.ohm[:, 3] *= 2
    report = live(watch(rack), rack, 30)

    assert report.weak_spots == report.warnings == report.faults == ()
    assert report.recoverable_percent < 1.5


def test_nor_are_cells_in_steps_of_10_mv_with_wild_readings():
    rack = Rack()

    def coarse(reading):
        low_v, high_v = (round(volts, 2) for volts in reading.cell_range_v())
        low_v -= 0.6 * (rack.random.random() < 0.01)
        return extremes(reading)._replace(cell_min_v=low_v, cell_max_v=high_v)

    assert live(watch(rack), rack, 40, coarse).warnings == ()


def test_an_lfp_cell_that_has_lost_material_is_named_with_a_part_of_its_cost():
    rack = Rack()
    rack.capacity_ah[0, 5] -= 20
    report = live(watch(rack), rack, 15)

    assert spots(report) == [("low_capacity", None, 6)]
    assert 10 <= report.weak_cell_percent <= 20


@pytest.mark.parametrize("chemistry", ["lfp", "nmc"])
def test_a_weak_cell(chemistry):
    rack = Rack(chemistry=chemistry)
    if chemistry == "lfp":
        rack.lost_lithium_ah[0, 5] = 16
    else:
        rack.capacity_ah[0, 5] -= 16
    report = live(watch(rack), rack, 15)

    assert spots(report) == [("low_capacity", None, 6)]
    assert report.weak_cell_percent == pytest.approx(16, abs=3)
    assert report.recoverable_percent < 1.5
    (cells,) = report.cells
    for deviation_mv in (cells.deviation_mv, *(w.deviation_mv for w in cells.weeks)):
        assert deviation_mv.index(min(deviation_mv)) == 5


@pytest.mark.parametrize("chemistry", ["lfp", "nmc"])
def test_a_cell_that_is_behind_until_it_is_balanced(chemistry):
    rack = Rack(chemistry=chemistry)
    rack.used_ah[0, 2] = 12
    monitor = watch(rack)
    report = live(monitor, rack, 30)
    assert spots(report) == [("low_charge", None, 3)]
    assert report.recoverable_percent == pytest.approx(12, abs=3)

    rack.used_ah[0, 2] -= 12
    for _ in range(20):
        report = live(monitor, rack, 1)
        assert {kind for kind, *_ in spots(report)} <= {"low_charge"}
    assert report.weak_spots == report.active_warnings == ()


def test_one_cell_that_runs_ahead_leaves_all_others_behind():
    rack = Rack()
    rack.used_ah[0, 1:] = 12
    rack.depth_ah = 55
    report = live(watch(rack), rack, 15)

    assert spots(report) == [("low_charge", None, None)]
    assert report.recoverable_percent == pytest.approx(12, abs=3)


@pytest.mark.parametrize(("lost_ah", "used_ah"), [(16, 0), (0, 12)])
def test_the_extremes_tell_the_kind_but_not_the_cell(lost_ah, used_ah):
    rack = Rack()
    rack.lost_lithium_ah[0, 5] = lost_ah
    rack.used_ah[0, 5] = used_ah
    kind = "low_capacity" if lost_ah else "low_charge"
    assert spots(live(watch(rack), rack, 15, extremes)) == [(kind, None, None)]


def test_a_cell_that_discharges_itself():
    rack = Rack()
    monitor = watch(rack)
    live(monitor, rack, 10)
    rack.leak_ah_per_day[0, 6] = 0.25
    report = live(monitor, rack, 40)

    assert spots(report) == [("self_discharge", None, 7)]
    assert report.weak_spots[0].figures["pace"] == pytest.approx(7.5, abs=2.5)
    assert "Have cell 7 looked at soon" in headline(report, TEXTS)


def test_the_owner_hears_again_when_a_cell_that_was_behind_proves_to_leak():
    rack = Rack()
    rack.used_ah[0, 6] = 8
    monitor = watch(rack)
    (alert,) = live(monitor, rack, 10).active_warnings
    assert alert.variant == "unbalanced"
    monitor.warnings.amend(alert, lambda own: own.told(NotificationKind.RAISED))

    rack.leak_ah_per_day[0, 6] = 0.4
    (alert,) = live(monitor, rack, 25).active_warnings
    assert (alert.variant, alert.news(rack.time)) == ("self_discharge", "raised")
    monitor.warnings.amend(alert, lambda own: own.told(NotificationKind.RAISED))
    rack.leak_ah_per_day[0, 6] = 0
    (alert,) = live(monitor, rack, 35).active_warnings
    assert (alert.variant, alert.news(rack.time)) == ("self_discharge", None)


def test_a_bus_bar_that_goes_bad_and_is_mended():
    rack = Rack(2)
    monitor = watch(rack)
    live(monitor, rack, 14)
    rack.ohm[1, 4] *= 2
    report = live(monitor, rack, 12)
    assert spots(report) == [("high_resistance", 2, 5)]
    (warning,) = report_json(report, TEXTS)["warnings"]
    assert warning["code"] == "resistance_high"
    assert (warning["kind"], warning["module"], warning["cell"]) == spots(report)[0]
    assert "cell 5 of module “2”" in warning["message"]

    rack.ohm[1, 4] /= 2
    report = live(monitor, rack, 12)
    assert report.weak_spots == report.active_warnings == ()


def test_a_loose_cable_is_no_wear():
    rack = Rack(3)
    monitor = watch(rack, Capacity)
    live(monitor, rack, 16)
    rack.cable_ohm[0] += 0.007
    report = live(monitor, rack, 16)

    assert spots(report) == [("high_resistance", 1, None)]
    soh = [module.soh_percent for module in report.modules]
    assert max(soh) - min(soh) < 5


@pytest.mark.parametrize("series", [False, True])
def test_each_module_has_its_own_health_and_rank(series):
    rack = Rack(3, series=series)
    if series:
        rack.lost_lithium_ah[1] = 18
    else:
        rack.capacity_ah[1] -= 18
    report = live(watch(rack, Capacity), rack, 25)

    first, worn, third = (module.soh_percent for module in report.modules)
    together = worn if series else (first + worn + third) / 3
    assert together == pytest.approx(report.health.soh_percent, abs=1)
    assert first - worn == pytest.approx(18, abs=5)
    # In series it holds the others back. In parallel it only gives less.
    assert spots(report) == [("low_capacity", 2, None)] * series
    data = report_json(report, TEXTS)
    assert rank({"home": data})["packs_replace"][0]["pack"] == "2"
    assert f"Module 2          {worn:.1f} %" in summary(data)
    assert "weakest module, “2”" in data["summary"]


def test_a_smaller_module_is_not_worn():
    rack = Rack(2)
    rack.capacity_ah[1] *= 0.6
    rack.ohm[1] /= 0.6
    rack.battery, rack.depth_ah = battery("lfp", 160, 25.6), 55

    def sized(reading):
        large, small = reading.packs
        return reading._replace(packs=(large, small._replace(rated_ah=60)))

    large, small = live(watch(rack, Capacity), rack, 15, sized).modules
    assert small.soh_percent == pytest.approx(large.soh_percent, abs=4)


def test_modules_keep_their_past_when_they_change_places_and_over_a_restart():
    rack = Rack(2)
    rack.lost_lithium_ah[0, 1] = 16
    monitor = watch(rack, Capacity)
    before = live(monitor, rack, 12)
    assert spots(before) == [("low_capacity", 1, 2)]

    def swapped(reading):
        one, two = reading.packs
        return reading._replace(packs=(two._replace(name="1"), one._replace(name="2")))

    restarted = watch(rack, Capacity)
    restarted.restore(json.loads(json.dumps(monitor.save(), allow_nan=False)))
    after = live(restarted, rack, 1, swapped)
    assert spots(after) == [("low_capacity", 2, 2)]
    assert after.modules[1].serial == "SN1"
    assert after.modules[1].soh_percent == pytest.approx(
        before.modules[0].soh_percent, abs=2
    )


def test_the_past_from_a_log_is_handed_to_modules_with_serial_numbers():
    rack = Rack(2)
    rack.lost_lithium_ah[0, 1] = 16

    def logged(reading):
        packs = (p._replace(name=f"Log {p.name}", serial=None) for p in reading.packs)
        return reading._replace(packs=tuple(packs))

    monitor = watch(rack, Capacity)
    before = live(monitor, rack, 12, logged)
    after = live(monitor, rack, 1)
    assert spots(after) == spots(before) == [("low_capacity", 1, 2)]
    assert [module.serial for module in after.modules] == ["SN1", "SN2"]
    assert after.modules[0].band == pytest.approx(before.modules[0].band, abs=2)


@pytest.mark.parametrize(
    "seen", [extremes, lambda reading: reading._replace(cells_v=reading.cells_v[:-1])]
)
def test_a_weak_cell_stays_named_while_a_sensor_is_unavailable(seen):
    rack = Rack()
    rack.lost_lithium_ah[0, 5] = 16
    monitor = watch(rack)
    live(monitor, rack, 8)
    assert spots(live(monitor, rack, 3, seen)) == [("low_capacity", None, 6)]
    assert spots(live(monitor, rack, 1)) == [("low_capacity", None, 6)]


def test_a_module_stays_offline_when_a_restarted_source_does_not_list_it():
    a, b, c = (Module(name, serial=f"SN-{name}") for name in "ABC")
    # The last module has moved up into the slot of the one that is offline.
    left = (a, c._replace(name="B"))
    readings = rest(1, packs=(a, b._replace(offline=True), c))
    for day in range(1, 5):
        readings += rest(1, day, packs=left)
    report = run(readings)
    assert [module.serial for module in report.modules if module.offline] == ["SN-B"]
    assert [alert.code for alert in report.active_warnings] == ["capacity_drop"]
    for packs, day in (((a, b, c), 5), (left, 31)):
        assert not run(readings + rest(30, day, packs=packs)).active_warnings


OFFLINE = [
    ({"modules_offline": 0}, {"modules_offline": 2}, "offline (2)"),
    (
        {"packs": (Module("A"), Module("B"))},
        {"packs": (Module("A"), Module("B", offline=True))},
        "module “B” as offline",
    ),
]


@pytest.mark.parametrize(("there", "gone", "words"), OFFLINE)
def test_a_module_that_is_offline_is_named_at_once(there, gone, words):
    readings = rest(24, **there)[:-1] + rest(0.5, 1, **gone)
    (alert,) = run(readings).active_warnings
    assert (alert.code, alert.raised_at) == ("capacity_drop", START + DAY_S + 60)
    assert words in warning_message(alert, TEXTS)
    assert not run(readings + rest(48, 1.1, **there)).active_warnings


@pytest.mark.parametrize(("there", "gone"), [case[:2] for case in OFFLINE])
@pytest.mark.parametrize("listed_every", [1, 5])
def test_but_not_for_one_missed_poll(there, gone, listed_every):
    readings = rest(3)
    readings[::listed_every] = [r._replace(**there) for r in readings[::listed_every]]
    for missed in (30, 65, 105):
        readings[missed] = readings[missed]._replace(**gone)
    assert not run(readings).warnings


def test_a_module_that_is_not_listed_keeps_its_place_for_a_day():
    a, b, c = (Module(name, serial=f"SN-{name}") for name in "ABC")
    readings = rest(1, packs=(a, b, c)) + rest(12, 0.1, packs=(a, c))
    assert [module.name for module in run(readings).modules] == ["A", "B", "C"]
    later = run(readings + rest(24, 0.7, packs=(a, c)))
    assert [module.name for module in later.modules] == ["A", "C"]
    replaced = run(readings + rest(1, 0.7, packs=(a, b._replace(serial="SN-D"), c)))
    assert [module.serial for module in replaced.modules] == ["SN-A", "SN-D", "SN-C"]


@pytest.mark.parametrize(
    ("chemistry", "fields", "words"),
    [
        ("lfp", APART, "one of the cells lies 100 mV below"),
        ("lfp", {"cells_v": (3.4, 3.1, 3.4, 3.4)}, "cell 2 lies 300 mV below"),
        ("nmc", {"cells_v": (3.8, 3.8, 3.7, 3.8)}, "cell 3 lies 100 mV below"),
        ("flooded", {"cells_v": (2.05, 1.97, 2.05)}, "cell 2 lies 80 mV below"),
        ("lfp", {"packs": (Module("A", **LEVEL), Module("B", **APART))}, "module “B”"),
    ],
)
def test_a_cell_that_rests_far_below_is_named_in_minutes(chemistry, fields, words):
    report = run(rest(0.1, **fields), chemistry)
    (alert,) = report.warnings
    assert alert.code == "cell_imbalance"
    assert words in warning_message(alert, TEXTS)
    assert report_json(report, TEXTS)["weak_spots"][0]["message"] == warning_message(
        alert, TEXTS
    )


def test_spreads_at_the_ends_and_under_load_are_normal():
    day = [
        # Hours, amps, and the lowest and highest cell.
        (2, 100, 3.3, 3.45),
        (8, 0, 3.35, 3.7),
        (2, -80, 3.15, 3.3),
        (2, 0, 3.29, 3.3),
        (2, -20, 3.2, 3.25),
        (8, 0, 2.9, 3.2),
    ]
    slots = [row[1:] for row in day for _ in range(row[0] * 6)] * 2
    report = run(
        Reading(START + 600 * index, amps, cell_min_v=low_v, cell_max_v=high_v)
        for index, (amps, low_v, high_v) in enumerate(slots)
    )
    assert not report.warnings
    assert report.output("balance", "spread_mv") == 10


@pytest.mark.parametrize(
    ("fields", "reason"),
    [
        ({}, "needs_cell_voltages"),
        ({"packs": (Module("A", voltage_v=52),)}, "needs_cell_voltages"),
        ({"cell_min_v": 3.4, "cell_max_v": 3.55}, "no_mid_range_rest"),
    ],
)
def test_reasons(fields, reason):
    assert run(rest(3, **fields)).findings["balance"].reason == reason


@pytest.mark.parametrize(("fields", "advised"), [(LEVEL, True), (APART, False)])
def test_who_must_keep_it_full_is_not_told_to_hold_it_lower(fields, advised):
    report = run(rest(1, **fields))
    findings = {**report.findings, "mode_ageing": Finding(advice=Note("soc_limit"))}
    assert bool(replace(report, findings=findings).advice) == advised
