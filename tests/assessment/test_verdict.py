import pytest

from battery_health_cli.texts import english
from custom_components.battery_health.model.health import Basis, Health
from custom_components.battery_health.model.units import DAY_S, YEAR_S, iso_date
from custom_components.battery_health.model.use import Use
from custom_components.battery_health.model.usual import Usual, standing_of
from custom_components.battery_health.presentation.report_json import report_json
from tests.readings import START, battery, replay, stages


def usual(years, cycles_a_year=225, chemistry="lfp"):
    cycles = years * cycles_a_year
    use = Use(
        since=START,
        until=START + years * YEAR_S,
        seen_cycles=cycles,
        cycles=cycles,
        discharged_kwh=0,
        charged_kwh=0,
    )
    return Usual.of(battery(chemistry, installed=START), use, 12.0)


@pytest.mark.parametrize(
    ("cycles", "chemistry", "soh"),
    [(225, "lfp", 90), (450, "lfp", 85), (0, "lfp", 95), (225, "agm", 88)],
)
def test_it_follows_age_and_use(cycles, chemistry, soh):
    expected = usual(5, cycles, chemistry).at(START + 5 * YEAR_S)
    assert expected.soh_percent == pytest.approx(soh)


@pytest.mark.parametrize(
    ("soh", "years", "dated", "standing"),
    [
        (83, 9, True, "usual"),
        (83, 1, True, "below_usual"),
        (83, 1, False, "undated"),
        (93, 1, True, "low_side"),
        (97, 1, False, "usual"),
        (73, 14, True, "near_end"),
        (69, 14, False, "past_end"),
    ],
)
def test_the_same_figure_is_judged_by_its_age(soh, years, dated, standing):
    health = Health(START + years * YEAR_S, soh, soh - 4, soh + 4, Basis.MEASURED)
    assert standing_of(health, usual(years), 70, dated=dated) == standing


def after_test(soh, years=None, days=8):
    installed = years and START - years * YEAR_S
    monitor = replay(stages((24 * days, 0), step_s=600), battery(installed=installed))
    monitor.fusion.add_test(monitor.last_time, soh)
    monitor.assess()
    return monitor


@pytest.mark.parametrize(
    ("soh", "years", "status", "words"),
    [
        (83, 9, "good", "nothing to do"),
        (83, 1, "watch", "more worn than is usual"),
        (83, None, "good", "installation date"),
        (72, 12, "watch", "near its end of life"),
    ],
)
def test_status_and_summary_agree(soh, years, status, words):
    data = report_json(after_test(soh, years).report(), english())
    assert data["status"] == status
    assert words in data["summary"]
    assert data["soh_expected_percent"] == (
        years and pytest.approx(100 - 2 * years, abs=0.1)
    )


def test_a_reached_end_of_life_keeps_its_date():
    monitor = after_test(60, 12)
    reached = monitor.report().forecast.end_of_life.expected
    later = monitor.last_time + 600
    monitor.feed(*stages((24 * 20, 0), step_s=600, start=later))
    monitor.flush()
    assert iso_date(monitor.report().forecast.end_of_life.expected) <= iso_date(
        reached + DAY_S
    )


def test_one_day_gives_no_capacity_and_no_end_of_life():
    data = report_json(replay(stages((12, 2), (12, -2))).report(), english())
    assert data["capacity_kwh"] is data["capacity_ah"] is data["end_of_life"] is None
    assert "less than a week" in data["summary"]


@pytest.mark.parametrize(("days", "factor"), [(10, None), (100, 4)])
def test_life_used_allows_for_the_time_before_the_first_reading(days, factor):
    readings = list(stages(*[(12, 2), (12, -2)] * days, step_s=600))
    new, old = (
        replay(readings, battery(installed=START - age * DAY_S))
        .report()
        .output("turnover", "life_used_percent")
        for age in (0, 300)
    )
    assert old == (factor and pytest.approx(factor * new, rel=0.01))
