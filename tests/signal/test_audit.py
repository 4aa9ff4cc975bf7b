"""Each fault is named within days, is kept out, and clears by itself."""

from dataclasses import replace
import json

import pytest

from battery_health_cli.simulator.battery import SimulatedBattery
from battery_health_cli.simulator.household import Household
from custom_components.battery_health.model.chemistry import Chemistry
from custom_components.battery_health.model.events import Gap
from custom_components.battery_health.model.reading import Reading, Signal
from custom_components.battery_health.monitor import Monitor
from custom_components.battery_health.presentation.report_json import report_json
from custom_components.battery_health.presentation.texts import load_texts
from tests.circuit import Circuit
from tests.faults import (
    DAY,
    SPRING,
    at_hours,
    bus_voltage,
    dropouts,
    frozen,
    gains,
    household,
    no_soc,
    power,
    power_only,
    refolded,
    sometimes,
)
from tests.readings import START, battery, recorder, replay, stages


def whole(reading):
    return reading


def codes(monitor):
    return [fault.key for fault in monitor.report().faults]


def left_out(monitor):
    return {signal for mark in monitor.new_marks for signal in mark.verdict.left_out}


def live(monitor, readings, first_day, last_day, *edits):
    shown = [r for r in readings if first_day <= (r.time - SPRING) / DAY < last_day]
    for edit in edits:
        shown = map(edit, shown)
    monitor.feed(*shown)


def narrow_window(reading):
    return reading._replace(
        soc_percent=max(0, round(100 - (100 - reading.soc_percent) / 0.7))
    )


@pytest.mark.parametrize(
    ("code", "source", "fault"),
    [
        ("sign_contradicted", power_only, power(lambda r: -r.power_w)),
        ("flow_unsigned", power_only, power(lambda r: abs(r.power_w))),
        ("flow_unsigned", power_only, power(lambda r: -abs(r.power_w))),
        ("flow_rescaled", power_only, power(lambda r: r.power_w / 10)),
        ("flow_rescaled", power_only, power(lambda r: r.power_w * 8)),
        ("flow_impossible", power_only, power(lambda r: r.power_w % 65536)),
        ("flow_blind", power_only, power(lambda r: 0.0)),
        (
            "flow_blind",
            power_only,
            power(lambda r: r.power_w * (not at_hours(r, 19, 22))),
        ),
        ("flow_at_odds", whole, power(lambda r: r.power_w / 2)),
        ("flow_at_odds", whole, power(lambda r: abs(r.power_w))),
        ("flow_unbalanced", power_only, power(lambda r: min(r.power_w, r.power_w / 3))),
        (
            "flow_unbalanced",
            no_soc,
            lambda r: r._replace(current_a=min(0, r.current_a)),
        ),
        ("sign_contradicted", no_soc, lambda r: r._replace(current_a=-r.current_a)),
        (
            "zero_replies",
            power_only,
            sometimes("..x.xx...xxx", power_w=0, soc_percent=0),
        ),
        (
            "zero_replies",
            power_only,
            sometimes("..x.xx...xxx", power_w=0, soc_percent=0, voltage_v=0),
        ),
        ("flow_blind", power_only, power(lambda r: max(0.0, r.power_w))),
        ("soc_stuck", power_only, lambda r: r._replace(soc_percent=100)),
        ("voltage_not_cells", whole, bus_voltage()),
        ("voltage_impossible", whole, lambda r: r._replace(voltage_v=231)),
        ("probe_loose", whole, sometimes(".......xxx", temperature_c=-20)),
        ("probe_loose", whole, lambda r: r._replace(temperature_c=-39)),
        ("probe_loose", whole, lambda r: r._replace(temperature_c=-30)),
    ],
)
def test_a_fault_is_raised_survives_a_restart_and_clears(code, source, fault):
    nameplate, readings = household(18)
    monitor = Monitor(nameplate)
    live(monitor, readings, 0, 1, source)
    assert not codes(monitor)
    live(monitor, readings, 1, 5, source, fault)
    saved, monitor = json.dumps(monitor.save(), allow_nan=False), Monitor(nameplate)
    monitor.restore(json.loads(saved))
    shown, *_ = report_json(monitor.report(), load_texts("en"))["faults"]
    assert shown["code"] == code
    assert shown["sensor"] in shown["message"]
    live(monitor, readings, 5, 18, source)
    assert not codes(monitor)
    assert not monitor.report().warnings


def test_a_moved_window_is_told_from_a_lost_module():
    nameplate, readings = household(8)
    moves = next(
        r.time
        for r in readings
        if r.time > SPRING + 3 * DAY and 55 < r.soc_percent < 60
    )
    day = (moves - SPRING) / DAY
    moved, shrunk = Monitor(nameplate), Monitor(nameplate)
    for monitor, edit in (
        (moved, narrow_window),
        (shrunk, power(lambda r: 0.7 * r.power_w)),
    ):
        live(monitor, readings, 0, day, power_only)
        live(monitor, readings, day, 6, power_only, edit)
    assert (codes(moved), codes(shrunk)) == (["soc_window_moved"], [])
    live(moved, readings, 6, 8, power_only)
    assert not codes(moved)


@pytest.mark.parametrize("hour", [3, 6, 10])
def test_a_reserve_that_is_raised_above_the_charge_is_a_moved_window(hour):
    home = Household(SimulatedBattery(), seed=hour, reserve_percent=5, daily_use=1.3)
    monitor = Monitor(home.battery.nameplate, estimators=[])
    for reading in map(power_only, home.readings(SPRING, 8, 300)):
        if reading.time > SPRING + 4 * DAY + 3600 * hour:
            home.reserve_percent = 40
        low = home.reserve_percent
        shown = max(0, round(100 * (reading.soc_percent - low) / (100 - low)))
        monitor.feed(reading._replace(soc_percent=shown))
    assert codes(monitor) == ["soc_window_moved"]


@pytest.mark.parametrize(
    ("chemistry", "step_s", "soh_percent"),
    [("lfp", 3600, 95), ("nmc", 300, 60), ("agm", 300, 45)],
)
def test_a_sound_source_has_no_fault(chemistry, step_s, soh_percent):
    nameplate, readings = household(10, chemistry, step_s, soh_percent)
    monitor = replay(readings, nameplate, estimators=[])
    assert (monitor.new_marks, codes(monitor)) == ((), [])


def test_the_blind_hours_of_a_sensor_are_a_gap_and_no_rest():
    nameplate, readings = household(5)
    blind = power(lambda r: r.power_w * (not at_hours(r, 19, 22)))
    kind, gaps = recorder(Gap)
    refolded(map(blind, map(power_only, readings)), nameplate, estimators=[kind])
    evening = SPRING + 4 * DAY + 19 * 3600
    assert any(gap.start <= evening and gap.end >= evening + 3 * 3600 for gap in gaps)


@pytest.mark.parametrize("soc_stands", [False, True])
def test_blind_hours_stay_named_when_they_come_to_end_at_full(soc_stands):
    monitor = Monitor(battery(), estimators=[])
    for day in range(12):
        soc = shown = 40.0
        top = 80 if day < 3 else 100
        for n in range(288):
            rate = 2 * (n < 100 and soc < top) - (n >= 150 and soc > 40)
            blind = n >= 5 and rate > 0 and (top == 100 or soc < 74)
            shown = shown if blind and soc_stands else soc
            amps = 0.0 if blind else rate * (12 + n % 2 / 10)
            time = START + DAY * day + 300 * n
            monitor.feed(Reading(time, amps, soc_percent=shown))
            soc += rate
    assert codes(monitor) == ["flow_blind"]


def test_bursts_of_zeros_cost_no_energy():
    nameplate, readings = household(3)
    sound = list(map(power_only, readings))
    zeros = map(sometimes("..x.xx...xxx", power_w=0, soc_percent=0), sound)
    got, truth = (replay(r, nameplate).report().totals for r in (zeros, sound))
    assert got.discharged_kwh == pytest.approx(truth.discharged_kwh, rel=0.08)


@pytest.mark.parametrize(("soc_after", "kwh"), [(61, 1.2), (78, 0.2)])
def test_an_hour_of_zeros_is_bridged_if_the_soc_bears_the_flow_out(soc_after, kwh):
    values = [(-1200, 82), (-1200, 80), *[(0, 0)] * 9, (-1200, soc_after)]
    readings = [
        Reading(START + 300 * n, power_w=watts, soc_percent=soc)
        for n, (watts, soc) in enumerate([*values, (-1100, soc_after - 2)])
    ]
    assert replay(readings).report().totals.discharged_kwh == pytest.approx(kwh)


def test_a_device_that_sleeps_each_night_is_no_failing_cloud():
    nameplate, readings = household(3)
    asleep = (Reading(r.time, 0, 0, 0, 0) if at_hours(r, 0, 6) else r for r in readings)
    assert not codes(replay(asleep, nameplate))


def test_the_blame_for_a_clash_moves_when_the_soc_has_misled():
    def reading(n):
        soc = 20 + n / 4 if n < 60 else n / 2 + 5
        return Reading(START + 60 * n, 30.0 + n % 2, 15 * 51.2, 51.2, soc)

    blamed = []
    monitor = Monitor(battery(), estimators=[])
    for n in range(185):
        monitor.feed(reading(n))
        if n in (59, 184):
            blamed.append(monitor.report().faults[0].values["signal"])
    assert blamed == ["current_a", "power_w"]


def test_a_wrong_scale_is_not_acquitted_by_legs_that_are_only_less_wrong():
    nameplate, readings = household(4)
    monitor = Monitor(nameplate, estimators=[])
    for first, last, factor in ((0, 1, 1), (1, 3, 8), (3, 4, 3)):
        scaled = power(lambda r, factor=factor: factor * r.power_w)
        live(monitor, readings, first, last, power_only, scaled)
    assert codes(monitor) == ["flow_rescaled"]


def test_a_leap_to_empty_at_the_cut_off_is_believed():
    values = [(-900, 66), (-900, 65), (0, 0), (0, 0), (0, 0), (900, 0), (900, 1)]
    readings = [
        Reading(START + 300 * n, power_w=watts, soc_percent=soc)
        for n, (watts, soc) in enumerate(values)
    ]
    totals = replay(readings).report().totals
    assert totals.discharged_kwh == pytest.approx(0.15)


def test_a_reversed_flow_stays_out_of_the_totals():
    nameplate, readings = household(3)
    flipped = map(power(lambda r: -r.power_w), map(power_only, readings))
    totals = refolded(flipped, nameplate).report().totals
    assert totals.charged_kwh + totals.discharged_kwh < 0.05 * nameplate.rated_kwh


def test_all_goes_on_without_a_bus_voltage():
    nameplate, readings = household(3)
    report = refolded(map(bus_voltage(), readings), nameplate).report()
    assert (report.reading.voltage_v, report.reading.current_a) == (None, None)
    assert report.findings["resistance"].reason == "needs_voltage"


@pytest.mark.parametrize("source", [whole, power_only, no_soc])
def test_scattered_zeros_are_bridged_from_the_start_and_are_no_fault(source):
    nameplate, readings = household(5, step_s=60)
    sound = list(map(source, readings))
    got = refolded(map(dropouts(0.25), sound), nameplate, estimators=[]).report()
    truth = replay(sound, nameplate, estimators=[]).report().totals
    assert not got.faults
    assert got.totals.charged_kwh == pytest.approx(truth.charged_kwh, rel=0.03)
    assert got.totals.discharged_kwh == pytest.approx(truth.discharged_kwh, rel=0.03)


@pytest.mark.parametrize(
    "link",
    [
        frozen(9, 18, "power_w", "soc_percent"),
        frozen(9, 18, "soc_percent", power_w=0.0),
        frozen(13, 22, power_w=0.0, soc_percent=37),
        frozen(20, 23.9, power_w=0.0, soc_percent=100),
        frozen(10, 17, "power_w"),
    ],
    ids=["holds all", "holds the SOC", "shows 37 %", "shows full", "holds the flow"],
)
def test_a_link_that_freezes_now_and_then_leaves_the_health_as_it_is(link):
    nameplate, readings = household(24)
    sound = list(map(power_only, readings))
    got, truth = (refolded(r, nameplate).report() for r in (map(link, sound), sound))
    assert got.health.soh_percent == pytest.approx(truth.health.soh_percent, abs=1.5)
    assert got.totals.charged_kwh < 1.01 * truth.totals.charged_kwh
    assert not got.warnings


def test_a_battery_that_only_ever_takes_charge_is_not_measured():
    nameplate, readings = household(8)
    bypassed = (gains(1, 0)(r)._replace(soc_percent=100) for r in readings)
    report = refolded(bypassed, nameplate).report()
    assert [fault.key for fault in report.faults] == ["flow_unbalanced"]
    assert report.health.basis == "modelled"


def test_lfp_entered_as_nmc_is_told_so_and_is_not_measured():
    nameplate, readings = household(20)
    wrong = replace(nameplate, chemistry=Chemistry.NMC, nominal_voltage_v=51.8)
    report = refolded(readings, wrong).report()
    (fault,) = report.faults
    assert fault.fix == {"chemistry": "lfp", "nominal_voltage_v": 51.2}
    assert "It fits LFP" in load_texts("en").fault(fault)
    assert report.health.basis != "measured"


@pytest.mark.parametrize(("rise_percent", "warned"), [(0, False), (20, True)])
def test_a_heater_is_not_cold_charging(rise_percent, warned):
    readings = [
        Reading(
            START + 60 * n, 10.0 + n % 2, None, None, 20 + rise_percent * n // 120, -5
        )
        for n in range(121)
    ]
    assert bool(replay(readings, battery()).report().warnings) == warned


def test_nor_is_a_nightly_heater_beside_an_soc_that_flickers():
    readings = [
        Reading(
            START + 120 * n,
            3.0 + n % 2 / 10 if 30 < n % 720 < 120 else 0.0,
            None,
            None,
            20 + (60 < n % 720 < 400),
            -6,
        )
        for n in range(7200)
    ]
    assert not replay(readings, battery()).report().warnings


def test_a_collapse_that_current_and_power_agree_on_is_no_fault():
    def tenth(r):
        return r._replace(current_a=r.current_a / 10, power_w=r.power_w / 10)

    nameplate, readings = household(3)
    monitor = Monitor(nameplate)
    live(monitor, readings, 0, 1)
    live(monitor, readings, 1, 3, tenth)
    assert "flow_rescaled" not in codes(monitor)


@pytest.mark.parametrize("chemistry", ["lfp", "nmc"])
@pytest.mark.parametrize(
    ("ohm", "loads", "doubted"),
    [(0.02, (-5, -35), False), (0, (-20,), False), (0, (-5, -35), True)],
)
def test_a_level_voltage_is_doubted_only_if_it_ignores_the_load(
    chemistry, ohm, loads, doubted
):
    kind, _ = recorder()
    circuit = Circuit(kind, battery(chemistry), ohm=ohm, rc_ohm=0, poll_s=60, fields={})
    circuit.daily(4, *[(420 / len(loads), amps) for amps in loads] * 12)
    assert (Signal.VOLTAGE in left_out(circuit.monitor)) == doubted


@pytest.mark.parametrize(("charged_ah", "kept"), [(0, True), (20, False)])
def test_a_flow_that_only_ever_went_one_way_is_named_but_counted(charged_ah, kept):
    monitor = replay(stages((2, charged_ah / 2), (40, -10)))
    assert codes(monitor) == ["flow_unbalanced"]
    assert (monitor.report().totals.discharged_ah == pytest.approx(400)) == kept


def test_an_unsigned_flow_without_an_soc_is_left_out_on_the_word_of_the_voltage():
    nameplate, readings = household(8, "nmc")
    unsigned = [no_soc(r)._replace(current_a=-abs(r.current_a)) for r in readings]
    assert Signal.CURRENT in left_out(replay(unsigned, nameplate, estimators=[]))


@pytest.mark.parametrize(
    ("source", "soc", "dropped"),
    [(power_only, 60, False), (power_only, 100, True), (whole, 60, True)],
)
def test_an_soc_that_never_moved_is_left_out_on_a_second_sign(source, soc, dropped):
    nameplate, readings = household(3)
    monitor = replay((source(r)._replace(soc_percent=soc) for r in readings), nameplate)
    assert codes(monitor) == ["soc_stuck"]
    assert (monitor.report().reading.soc_percent is None) == dropped
