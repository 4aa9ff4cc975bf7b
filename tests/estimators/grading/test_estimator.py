from math import exp, log

import pytest

from custom_components.battery_health.estimators.grading.estimator import Grading
from custom_components.battery_health.estimators.grading.slope import wear
from custom_components.battery_health.model.chemistry import Chemistry
from custom_components.battery_health.model.grades import Drop, Siblings
from custom_components.battery_health.model.reading import Module
from custom_components.battery_health.model.wear_table import (
    WearIndicator,
    WearTable,
    WearTableLoaded,
)
from tests.circuit import DAY_S, Circuit
from tests.readings import battery, replay, stages

CHARGE = ((30, 50), (80, 10))
EVENT = (*CHARGE, (8, 0))


def parallel(*shares):
    """Packs that share a voltage, and split the current by their conductance."""
    return lambda current_a, voltage_v: tuple(
        Module(str(number), current_a * share / sum(shares), voltage_v)
        for number, share in enumerate(shares, 1)
    )


def pack_grades(circuit):
    return [pack["grade"] for pack in circuit.outputs["packs"].values()]


@pytest.mark.parametrize("poll_s", [0.5, 1, 2])
def test_drop_to_the_knee_from_the_first_event(poll_s):
    outputs = Circuit(Grading, poll_s=poll_s).run(*EVENT).outputs
    expected_mv = 10 * (20 + 10 * (1 - exp(-2 / 10)))
    assert outputs["drop_mv"] == pytest.approx(expected_mv, rel=0.002)
    assert outputs["grade"] is None


def test_a_ramp_down_is_not_the_last_stage():
    outputs = Circuit(Grading, rc_ohm=0).run(*CHARGE, (1, 6), (1, 2), (8, 0)).outputs
    assert outputs["drop_mv"] == pytest.approx(200)


def test_constant_current_then_constant_voltage():
    # A cell of 20 mΩ and 1000 F, held at its limit, tapers as exp(-t / RC).
    circuit = Circuit(Grading, rc_ohm=0).run((60, 50))
    limit_v = circuit.open_v + 0.02 * 50
    for second in range(40):
        current_a = 50 * exp(-second / 20)
        circuit.open_v = limit_v - 0.02 * current_a
        circuit.run((1, current_a))
    outputs = circuit.run((8, 0)).outputs
    assert outputs["last_stage"] == "constant_voltage"
    assert outputs["drop_mv"] == pytest.approx(20 * current_a, abs=0.1)
    assert circuit.run(*EVENT).outputs["last_stage"] == "constant_current"


def test_a_slow_taper_is_constant_voltage_too():
    circuit = Circuit(Grading, rc_ohm=0, poll_s=2).run((600, 50))
    limit_v = circuit.open_v + 0.02 * 50
    for poll in range(2400):
        current_a = 50 * exp(-poll / 1000)
        circuit.open_v = limit_v - 0.02 * current_a
        circuit.run((2, current_a))
    assert circuit.run((8, 0)).outputs["last_stage"] == "constant_voltage"


@pytest.mark.parametrize(("tau_s", "poll_s"), [(0.5, 0.1), (1, 0.2), (3, 0.5), (2, 1)])
def test_the_knee_is_found_where_the_poll_allows(tau_s, poll_s):
    circuit = Circuit(Grading, tau_s=tau_s, poll_s=poll_s)
    outputs = circuit.run(*CHARGE, (20, 0)).outputs
    # There the exponential runs parallel to its chord over 15 s.
    knee_s = tau_s * log(15 / tau_s / (1 - exp(-15 / tau_s)))
    assert outputs["knee_s"] == pytest.approx(knee_s, abs=poll_s)
    expected_mv = 200 + 100 * (1 - exp(-knee_s / tau_s))
    assert outputs["drop_mv"] == pytest.approx(expected_mv, rel=0.01)


@pytest.mark.parametrize(
    "source",
    [{"tau_s": 1, "poll_s": 2}, {"tau_s": 30}, {"rc_ohm": 0, "noise_v": 0.003}],
)
def test_no_knee_is_made_up(source):
    assert Circuit(Grading, **source).run(*CHARGE, (20, 0)).outputs["knee_s"] is None


def test_a_drop_to_a_found_knee_is_not_held_against_one_to_the_fixed_time():
    circuit = Circuit(Grading, tau_s=3, rc_ohm=0.04, poll_s=2)
    circuit.daily(10, *CHARGE, (20, 0)).poll_s = 1
    assert circuit.daily(6, *CHARGE, (20, 0)).outputs["grade"] == "a1"


@pytest.mark.parametrize(("first_poll_s", "later_poll_s"), [(2, 1), (1, 2), (1, 1)])
def test_wear_shows_whether_a_knee_appears_or_vanishes(first_poll_s, later_poll_s):
    event = (*CHARGE, (20, 0))
    circuit = Circuit(Grading, tau_s=2, poll_s=first_poll_s).daily(10, *event)
    circuit.poll_s, circuit.ohm, circuit.rc_ohm = later_poll_s, 0.03, 0.015
    outputs = circuit.daily(12, *event).outputs
    assert (outputs["knee_s"] is None) == (later_poll_s == 2)
    assert outputs["drop_percent"] == pytest.approx(150, abs=1)
    assert circuit.warnings == ["warning_grade_poor"]


def test_the_drop_to_the_knee_gives_the_grade():
    event = (*CHARGE, (20, 0))
    circuit = Circuit(Grading, tau_s=3, poll_s=0.5).daily(10, *event)
    circuit.rc_ohm = 0.02
    outputs = circuit.daily(1, *event).outputs
    fall = 1 - exp(-outputs["knee_s"] / 3)
    expected = 100 * (20 + 20 * fall) / (20 + 10 * fall)
    assert outputs["drop_percent"] == pytest.approx(expected, abs=0.5)


def test_a_taper_counts():
    taper = [(1, 50 * 0.98**second) for second in range(100)]
    outputs = Circuit(Grading, rc_ohm=0).run(*taper, (8, 0)).outputs
    assert outputs["drop_mv"] == pytest.approx(20 * taper[-1][1], abs=0.1)


@pytest.mark.parametrize(
    ("source", "plan", "reason"),
    [
        ({}, CHARGE, "no_stepped_charge"),
        ({}, [(100, 50), (8, 0)], "no_stepped_charge"),
        ({}, [(5, 50), (80, 10), (8, 0)], "no_stepped_charge"),
        ({}, [(60, 10), (5, 50), (80, 10), (8, 0)], "no_stepped_charge"),
        ({}, [(60, 50), (10, 10), (8, 0)], "no_stepped_charge"),
        (
            {},
            [(60, 50), *((1, 50 * 0.93**n) for n in range(25)), (8, 0)],
            "no_stepped_charge",
        ),
        ({}, [(30, -50), (80, -10), (8, 0)], "no_stepped_charge"),
        ({}, [*CHARGE, (2, 0)], "rest_too_short"),
        ({"poll_s": 10}, [*CHARGE, (60, 0)], "polled_too_slowly"),
        ({"fields": {"skew_s": 3}}, EVENT, "polled_too_slowly"),
        ({"decimals": 1}, EVENT, "voltage_too_coarse"),
        ({"ohm": 0, "rc_ohm": 0}, EVENT, "voltage_change_too_small"),
    ],
)
def test_says_why_there_is_no_drop(source, plan, reason):
    finding = Circuit(Grading, **source).run(*plan).finding
    assert finding.reason == reason
    assert "drop_mv" not in finding.outputs


@pytest.mark.parametrize(("factor", "grade"), [(1.2, "a1"), (0.8, "b1"), (1.4, "c1")])
def test_grade_against_its_own_baseline(factor, grade):
    circuit = Circuit(Grading).daily(10, *EVENT)
    circuit.ohm *= factor
    assert circuit.daily(2, *EVENT).outputs["grade"] == grade
    assert circuit.outputs["borders"] == "own"
    assert circuit.warnings == []
    poor = [] if grade == "a1" else ["warning_grade_poor"]
    assert circuit.daily(3, *EVENT).warnings == poor
    circuit.ohm /= factor
    assert circuit.daily(16, *EVENT).warnings == []


def test_the_whole_plateau_shares_a_baseline():
    circuit = Circuit(Grading, open_v=52.1234).daily(10, *EVENT)
    circuit.open_v, circuit.ohm = 53.7123, 0.03
    assert circuit.daily(1, *EVENT).outputs["grade"] == "c1"


def test_a_charge_that_cannot_be_compared_leaves_the_grade():
    circuit = Circuit(Grading).daily(3, *EVENT).run((30, 50), (20, 10), (8, 0))
    assert circuit.outputs["grade"] == "a1"


@pytest.mark.parametrize(("soh", "grade"), [(95, "a1"), (85, "a2"), (75, "a3")])
def test_the_state_of_health_splits_the_grade(soh, grade):
    circuit = Circuit(Grading).daily(3, *EVENT)
    circuit.finding  # noqa: B018 - ends the rest.
    health = circuit.monitor.report().health
    circuit.monitor.estimators.dispatch(
        type(health)(health.time, soh, soh - 2, soh + 2, health.basis)
    )
    assert circuit.monitor.report().output("grading", "grade") == grade


def test_the_slope_splits_the_grade_where_it_is_usable():
    event = ((60, 100), (240, 40), (126, 0))
    circuit = Circuit(Grading, poll_s=2, tau_s=60, ohm=0.01).daily(10, *event)
    circuit.rc_ohm *= 0.9
    outputs = circuit.daily(3, *event).outputs
    assert outputs["slope_soh_percent"] == pytest.approx(100 - 10 / 0.7, abs=0.5)
    assert outputs["slope_resistance_ratio"] == pytest.approx(1.39, abs=0.02)
    assert outputs["grade"] == "a2"


@pytest.mark.parametrize("chemistry", ["lto", "agm"])
@pytest.mark.parametrize(
    ("indicator", "sign"),
    [(WearIndicator.SLOPE_AFTER_CHARGE, 1), (WearIndicator.SLOPE_AFTER_DISCHARGE, -1)],
)
def test_a_loaded_table_reads_the_slope_of_any_chemistry(chemistry, indicator, sign):
    circuit = Circuit(Grading, battery(chemistry, 100, 48), poll_s=2, tau_s=60)
    circuit.run((600, 20 * sign), (126, 0))
    assert circuit.outputs["slope_soh_percent"] is None
    mv_per_s = 200 * (exp(-58 / 60) - exp(-118 / 60)) / 60
    rows = [
        {"value": 0.8 * mv_per_s, "soh_percent": 100, "resistance_ratio": 1},
        {"value": 1.2 * mv_per_s, "soh_percent": 70, "resistance_ratio": 2},
    ]
    table = WearTable.from_rows(indicator, rows, 0.2)
    circuit.monitor.tell(WearTableLoaded(indicator, table))
    assert circuit.outputs["slope_soh_percent"] == pytest.approx(85, abs=0.1)
    assert circuit.outputs["slope_resistance_ratio"] == pytest.approx(1.5, abs=0.01)


def test_slope_tables():
    assert wear(Chemistry.NMC, -1, 1.16) == pytest.approx((10, 1.16))
    assert wear(Chemistry.LFP, 1, 1.3) is None
    assert wear(Chemistry.AGM, 1, 1.0) is None


@pytest.mark.parametrize(
    ("drops", "options", "grade"),
    [
        ([(90, 0.1), (95, 0.1)], {}, "c1"),
        ([(130, 0.1), (140, 0.09)], {}, "a1"),
        ([(90, 0.1)], {}, None),
        ([(90, 0.1), (95, 0.3)], {}, None),
        ([(90, 0.1), (95, 0.1)], {"use_siblings": False}, None),
    ],
)
def test_like_siblings_give_borders(drops, options, grade):
    circuit = Circuit(Grading, options=options).run(*EVENT)
    circuit.monitor.tell(Siblings(tuple(Drop(*drop, full=False) for drop in drops)))
    assert circuit.outputs["grade"] == grade


@pytest.mark.parametrize(("days", "grade"), [(50, "c1"), (70, None)])
def test_a_siblings_drop_expires(days, grade):
    circuit = Circuit(Grading).run(*EVENT)
    drop = Drop(90, 0.1, full=False, time=circuit.time)
    circuit.monitor.tell(Siblings((drop, drop)))
    circuit.time += days * DAY_S
    assert circuit.run((5, 0)).outputs["grade"] == grade


def test_an_old_drop_is_not_held_against_fresh_ones_of_siblings():
    circuit = Circuit(Grading).run(*EVENT)
    circuit.time += 70 * DAY_S
    drop = Drop(90, 0.1, full=False, time=circuit.time)
    circuit.run((5, 0)).monitor.tell(Siblings((drop, drop)))
    assert circuit.outputs["grade"] is None


def cells_through_a_charge(mohms, renewed_s=1):
    """Return the finding for cells in series that are read to 1 mV."""
    readings, cells_v = [], ()
    plan = stages((60 / 3600, 50), (80 / 3600, 20), (12 / 3600, 0), step_s=1)
    for second, reading in enumerate(plan):
        volts = [
            3.3004 + n / 3000 + reading.current_a * r / 1000
            for n, r in enumerate(mohms)
        ]
        if not second % renewed_s:
            cells_v = tuple(round(v, 3) for v in volts)
        readings.append(reading._replace(voltage_v=sum(volts), cells_v=cells_v))
    return replay(readings, estimators=[Grading]).report().findings["grading"]


@pytest.mark.parametrize("renewed_s", [1, 9])
def test_the_odd_cell_is_marked(renewed_s):
    finding = cells_through_a_charge([1] * 6 + [1.6] + [1] * 8 + [0.5], renewed_s)
    cells = finding.outputs["cell_grades"]
    odd = {cell["name"]: cell["grade"] for cell in cells if cell["odd"]}
    assert odd == {"7": "c1", "16": "b1"}
    assert cells[6]["drop_mv"] == pytest.approx(20 * 1.6, abs=1)
    assert not finding.signs


def test_rounding_makes_no_cell_odd():
    cells = cells_through_a_charge([0.42] * 15 + [0.37]).outputs["cell_grades"]
    assert [cell["odd"] for cell in cells] == [False] * 16
    assert cells_through_a_charge([0.2] * 16).outputs["cell_grades"] == []


def test_a_worn_pack_grades_below_its_siblings():
    circuit = Circuit(Grading, packs=parallel(1, 0.7, 1.05))
    assert pack_grades(circuit.daily(1, *CHARGE, (125, 0))) == ["a1", "c1", "a1"]
    assert [p["name"] for p in circuit.outputs["pack_grades"] if p["odd"]] == ["2"]
    assert circuit.daily(4, *EVENT).warnings == ["warning_grade_poor_pack"]
    assert circuit.monitor.report().active_warnings[0].values["name"] == "2"


def test_packs_in_series_need_no_current():
    def series(current_a, voltage_v):
        ohms = {"1": 0.005, "2": 0.005, "3": 0.01, "mute": 0}
        packs = [Module(n, voltage_v=17.6001 + r * current_a) for n, r in ohms.items()]
        return (*packs, Module("blank"))

    assert pack_grades(Circuit(Grading, packs=series).run(*EVENT)) == ["a1", "a1", "c1"]


def test_two_packs_go_by_their_own_past():
    circuit = Circuit(Grading, packs=parallel(1, 0.5)).daily(10, *EVENT)
    assert pack_grades(circuit) == ["a1", "a1"]
    circuit.packs = parallel(1, 0.33)
    assert pack_grades(circuit.daily(1, *EVENT)) == ["a1", "c1"]


def test_restarts_change_nothing():
    one, other = (
        Circuit(
            Grading, battery(), packs=parallel(1, 1, 2), restarts=restarts, poll_s=2
        )
        .run(*CHARGE, (126, 0), (4, -9))
        .finding
        for restarts in (False, True)
    )
    assert one == other
