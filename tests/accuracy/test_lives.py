"""Batteries that wear out."""

# ruff: noqa: T201  The figures are for the docs.

from custom_components.battery_health.model.units import YEAR_S

from .logs import homes, overall, score_of, seconds


def test_real_cells_that_lose_thirty_points(shared):
    runs = [log.replay() for log in homes(shared, "aged").values()]

    score = overall(runs)
    assert score.error <= 2
    assert score.held >= 0.88
    assert max(abs(soh - true) for run in runs for (soh, *_), true in run.pairs()) <= 7
    assert not any(run.raised("capacity_drop") or run.report.faults for run in runs)


def test_five_simulated_years(shared):
    runs = {name: log.replay() for name, log in homes(shared, "lives").items()}

    score = overall(runs.values())
    assert score.error <= 2
    assert abs(score.bias) <= 1.2
    assert score.held >= 0.88
    assert score.half_width <= 6
    for name, run in runs.items():
        (_, low, high), true = run.pairs()[-1]
        assert low <= true <= high, name
        assert run.score().error <= 4, name
        assert run.score().held >= 0.5, name
        assert not run.report.faults, name
        assert not run.raised("capacity_drop"), name
        first_year = run.points[0].time + YEAR_S
        assert all(time > first_year for time in run.raised("resistance_high")), name
    assert max(runs["late-knee"].raised("rapid_fade")) > seconds("2028-10-27T00:00Z")

    for years in (1, 2):
        ahead = score_of(pair for run in runs.values() for pair in run.ahead(years))
        print("forecast for", years, "years on:", ahead)
        assert ahead.held >= 0.85
