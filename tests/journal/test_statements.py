"""What each of the owner's statements does to a fold."""

from math import inf

import pytest

from custom_components.battery_health.journal import OriginKind
from custom_components.battery_health.journal.folding import fold
from custom_components.battery_health.model.offsets import ThresholdOffsets
from custom_components.battery_health.model.statements import (
    CapacityTest,
    ModulesChanged,
    Replaced,
    SourceChanged,
    TableLoaded,
    life_start,
)
from custom_components.battery_health.model.units import DAY_S, HOUR_S, YEAR_S
from custom_components.battery_health.model.wear_table import (
    WearIndicator,
    WearTable,
    WearTableLoaded,
)
from custom_components.battery_health.monitor import Monitor
from tests.journal.household import (
    DAYS,
    END,
    assert_agree,
    assert_same,
    days,
    log,
    nameplate,
    totals,
    whole,
)
from tests.readings import START, add_log, folded, replay, stages

OF = nameplate()
DAY_6 = START + 6 * DAY_S
FLIPPED = {"current_a": -1, "power_w": -1}


def scaled(readings, factors):
    return [reading.scaled(factors) for reading in readings]


def typed(monitor):
    found = monitor.report().measurements
    return [(each.time, each.soh_percent) for each in found if each.method == "test"]


@pytest.mark.parametrize("result", [{"capacity_kwh": 8.704}, {"capacity_ah": 170}])
@pytest.mark.parametrize(("rated_ah", "percent"), [(200, 85), (212.5, 80)])
def test_a_capacity_test_is_held_against_the_rating(journal, result, rated_ah, percent):
    journal.state(CapacityTest(END, **result))
    add_log(journal, days(14, DAYS), OF)
    add_log(journal, days(12, 14), OF)
    monitor = folded(journal, nameplate(rated_ah=rated_ah))
    assert typed(monitor) == [(END, pytest.approx(percent))]


@pytest.mark.parametrize("in_series", [False, True])
def test_added_modules_change_neither_soh_nor_cycles(journal, in_series):
    half = {"voltage_v" if in_series else "current_a": 0.5, "power_w": 0.5}
    before = scaled(days(0, 6), half)
    add_log(journal, before + days(6, DAYS), OF)
    journal.state(ModulesChanged(DAY_6 - 1, before_kwh=5.12, in_series=in_series))
    monitor = folded(journal, OF)

    got, wanted = totals(monitor), totals(whole())
    early = totals(replay(days(0, 6), OF))
    for name in ("charged_kwh", "discharged_kwh"):
        wanted[name] -= early[name] / 2
    for name in () if in_series else ("charged_ah", "discharged_ah"):
        wanted[name] -= early[name] / 2
    assert got == pytest.approx(wanted, rel=0.005)
    report = monitor.report()
    assert (report.warnings, report.faults) == ((), ())
    assert report.health.soh_percent == pytest.approx(
        whole().report().health.soh_percent, abs=0.3
    )


@pytest.mark.parametrize(
    ("in_series", "result"),
    [
        (False, {"capacity_kwh": 2.304}),
        (False, {"capacity_ah": 45}),
        (True, {"capacity_kwh": 2.304}),
        (True, {"capacity_ah": 180}),
    ],
)
def test_a_test_counts_against_the_modules_of_its_time(journal, in_series, result):
    add_log(journal, stages((1, 0), start=END), OF)
    journal.state(
        CapacityTest(START, **result),
        ModulesChanged(START + DAY_S, 2.56, in_series),
        ModulesChanged(DAY_6, 5.12, in_series),
    )
    assert typed(folded(journal, OF)) == [(START, pytest.approx(90))]


def test_a_replacement_parts_two_batteries(journal):
    add_log(journal, log(), OF)
    journal.state(CapacityTest(START + DAY_S, 6.0), Replaced(DAY_6, {}))
    new = folded(journal, OF)
    assert typed(new) == []
    assert_agree(new, replay(days(6, DAYS), OF))

    old = folded(journal, OF, before=DAY_6)
    assert len(typed(old)) == 1
    assert totals(old) == pytest.approx(totals(replay(days(0, 6), OF)), rel=0.005)


def test_an_installation_date_leaves_out_what_came_before(journal):
    add_log(journal, log(), OF)
    of = nameplate(installed=DAY_6)
    assert_agree(folded(journal, of), replay(days(6, DAYS), of))


def test_it_leaves_a_log_without_dates_whole(journal):
    add_log(journal, stages((2, -20), start=0), OF)
    monitor = folded(journal, nameplate(installed=START))
    assert totals(monitor)["discharged_ah"] == pytest.approx(40)


@pytest.mark.parametrize(
    ("past", "replaced", "start"),
    [
        ({}, None, 0),
        ({"installed": START, "known_at": DAY_6}, None, START),
        ({"installed": START, "known_at": START - HOUR_S}, None, START - HOUR_S),
        ({"installed": START}, DAY_6, DAY_6),
        ({"installed": DAY_6}, DAY_6 - HOUR_S, DAY_6 - HOUR_S),
        ({"installed": END}, DAY_6, END),
    ],
)
def test_when_a_life_starts(past, replaced, start):
    statements = [Replaced(replaced, {})] if replaced else []
    assert life_start(nameplate(**past), statements) == start


def test_a_fixed_sign_mends_the_source_and_leaves_imports_alone(journal):
    add_log(journal, days(0, 3), OF)
    add_log(journal, scaled(days(3, 6), FLIPPED), OF, OriginKind.RECORDER)
    add_log(journal, days(6, DAYS), OF, OriginKind.LIVE)
    journal.state(SourceChanged(DAY_6, factors=FLIPPED))
    assert_agree(folded(journal, OF), whole())


def test_a_wrong_sign_is_named_and_leaves_nothing_behind(journal):
    add_log(journal, days(0, 6) + scaled(days(6, DAYS), FLIPPED), OF)
    report = folded(journal, OF).report()
    sound = replay(days(0, 6), OF).report()
    assert report.faults
    assert report.warnings == ()
    assert report.totals.discharged_ah == pytest.approx(
        sound.totals.discharged_ah, rel=0.1
    )


def test_the_timeline_never_runs_back_though_a_fold_starts_again(journal):
    add_log(journal, days(0, 6) + scaled(days(6, DAYS), FLIPPED), OF)
    points = []
    monitors = set(fold(journal, OF, on_point=points.append))
    times = [point.time for point in points]
    assert len(monitors) > 1
    assert times == sorted(times)
    assert {time // DAY_S - START // DAY_S for time in times} >= set(range(6))


def test_tables_hold_until_they_are_replaced(journal):
    add_log(journal, days(0, 2), OF)
    rows = [{"value": 1, "soh_percent": 100}, {"value": 2, "soh_percent": 60}]
    table = WearTable.from_rows(WearIndicator.AREA, rows, 0.5)
    journal.state(
        TableLoaded(START, WearTableLoaded(WearIndicator.AREA, table)),
        TableLoaded(END, ThresholdOffsets.from_json({"age": {"ocv_mv": 7}})),
        TableLoaded(START, ThresholdOffsets.from_json({"age": {"ocv_mv": 1}})),
    )
    monitor = folded(journal, nameplate(installed=START - 6 * YEAR_S))
    assert monitor.report().output("resistance", "conditions")["age"]["ocv_mv"] == 7
    tables = monitor.estimators.members["relaxation"].state.tables
    assert tables == {WearIndicator.AREA: table}


def test_a_restored_fold_takes_no_statement_twice(journal):
    add_log(journal, scaled(days(0, 2), {"current_a": 0.5, "power_w": 0.5}), OF)
    journal.state(CapacityTest(START, 4.5), ModulesChanged(START + 2 * DAY_S, 5.12))
    unbroken = folded(journal, OF, before=inf)
    restored = Monitor(OF, statements=journal.statements().values())
    restored.restore(unbroken.save())
    for monitor in (unbroken, restored):
        monitor.feed(*days(2, 4))
        monitor.flush()
    assert_same(restored, unbroken)
