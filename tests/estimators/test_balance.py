import pytest

from battery_health_cli.texts import english
from custom_components.battery_health.estimators.balance import Balance
from custom_components.battery_health.model.reading import Pack, Reading
from custom_components.battery_health.model.units import DAY_S
from tests.readings import START, battery, replay, stages

LEVEL = {"cell_min_v": 3.29, "cell_max_v": 3.3}
APART = {"cell_min_v": 3.21, "cell_max_v": 3.3}


def rest(days, start=0, **fields):
    return list(
        stages((24 * days, 0), step_s=600, start=START + start * DAY_S, **fields)
    )


def run(readings, chemistry="lfp"):
    return replay(readings, battery(chemistry), estimators=[Balance])


@pytest.mark.parametrize("soc_known", [True, False])
def test_spreads_at_the_ends_and_under_load_are_normal(soc_known):
    day = [
        # Hours, amps, SOC, and the lowest and highest cell.
        (2, 40, 60, 3.3, 3.45),
        (8, 0, 100, 3.35, 3.7),
        (2, -80, 70, 3.15, 3.3),
        (2, 0, 50, 3.29, 3.3),
        (2, -20, 30, 3.2, 3.25),
        (8, 0, 5, 2.9, 3.2),
    ]
    slots = [row[1:] for row in day for _ in range(row[0] * 6)] * 10
    report = run(
        Reading(
            START + 600 * index,
            current_a,
            soc_percent=soc if soc_known else None,
            cell_min_v=low_v,
            cell_max_v=high_v,
        )
        for index, (current_a, soc, low_v, high_v) in enumerate(slots)
    ).report()
    assert not report.warnings
    assert report.output("balance", "spread_mv") == 10


@pytest.mark.parametrize(
    ("chemistry", "fields", "words"),
    [
        ("lfp", APART, "differ by 90 mV, where the limit is 50 mV. This rests"),
        ("nmc", {"cells_v": (3.8, 3.81, 3.7, 3.8)}, "Cell 3 stands out"),
        ("lto", {"cells_v": (2.4, 2.3, 2.3, 2.3)}, "Cell 1 stands out"),
        ("flooded", {"cells_v": (2.05, 1.97, 2.05)}, "Cell 2 stands out"),
        ("lfp", {"packs": (Pack("A", **LEVEL), Pack("B", **APART))}, "module “B”"),
    ],
)
def test_a_spread_at_rest_names_its_cause(chemistry, fields, words):
    (alert,) = run(rest(3, **fields), chemistry).report().warnings
    assert alert.code == "cell_imbalance"
    assert words in alert.message(english())


def test_a_passing_spread_is_not_confirmed():
    readings = rest(0.7, **LEVEL) + rest(0.4, 0.7, **APART) + rest(3, 1.1, **LEVEL)
    assert not run(readings).report().warnings


@pytest.mark.parametrize(("low_v", "cleared"), [(3.26, False), (3.28, True)])
def test_it_clears_well_within_the_limit(low_v, cleared):
    readings = rest(3, **APART) + rest(10, 3, cell_min_v=low_v, cell_max_v=3.3)
    (alert,) = run(readings).report().warnings
    assert (alert.cleared_at is not None) == cleared


@pytest.mark.parametrize(
    ("fields", "reason"),
    [
        ({}, "needs_cell_voltages"),
        ({"packs": (Pack("A", voltage_v=52),)}, "needs_cell_voltages"),
        ({"soc_percent": 95, **APART}, "no_mid_range_rest"),
    ],
)
def test_reasons(fields, reason):
    assert run(rest(1, **fields)).report().findings["balance"].reason == reason


@pytest.mark.parametrize(("last_day", "stands"), [(4, True), (60, False)])
def test_samples_count_while_fresh(last_day, stands):
    report = run(rest(3, **APART) + rest(0.01, last_day)).report()
    assert any(sign.present for sign in report.findings["balance"].signs) == stands
