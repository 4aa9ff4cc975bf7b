from dataclasses import replace
from math import exp, sqrt

import pytest

from battery_health_cli.texts import english
from custom_components.battery_health.model.reading import Reading
from custom_components.battery_health.presentation.report_json import report_json
from tests.readings import START, battery, replay, stages

IDLE = [(24 * 365, 0)]
CYCLED = [(4, -20), (8, 0), (4, 20), (8, 0)] * 60
RUSHED = [(4, -20), (18, 0), (1, 80), (1, 0)] * 60


def outcome(plan, of=None, **fields):
    of = of or battery("nmc", nominal_voltage_v=51.8)
    data = report_json(
        replay(stages(*plan, step_s=3600, **fields), of).report(), english()
    )
    return data["estimators"]["mode_ageing"]["causes_percent"], data["advice"], data


@pytest.mark.parametrize(
    ("plan", "of", "fields", "cause", "advice"),
    [
        (
            IDLE,
            None,
            {"soc_percent": 100, "temperature_c": 25},
            "high_soc",
            "soc_limit",
        ),
        (IDLE, None, {"soc_percent": 50, "temperature_c": 40}, "heat", "heat"),
        (IDLE, None, {"soc_percent": 50, "temperature_c": 20}, "holding", None),
        (CYCLED, None, {"temperature_c": 10}, "cycling", None),
        (RUSHED, battery(), {"temperature_c": 5}, "fast_charge", "fast_charge"),
        (IDLE, battery("agm"), {"soc_percent": 30}, "low_soc", "low_soc"),
        (IDLE, battery("agm"), {"soc_percent": 100}, "holding", None),
    ],
)
def test_the_main_cause_and_its_remedy(plan, of, fields, cause, advice):
    shares, given, _ = outcome(plan, of, **fields)
    assert sum(shares.values()) == pytest.approx(100, abs=0.3)
    assert max(shares, key=shares.get) == cause
    assert (given and given["code"]) == advice


@pytest.fixture(scope="module")
def held_full():
    aged = battery("nmc", known_soh_percent=90, known_cycles=0, installed=START - 1e8)
    return replay(stages(*IDLE, step_s=3600, soc_percent=100), aged).report()


def test_the_gain_is_what_the_change_saves(held_full):
    advice = held_full.findings["mode_ageing"].advice

    def year(b_k, c, exponent):
        rate = exp(b_k / 298.15 + c)
        return 100 * rate * ((0.1 / rate) ** (1 / exponent) + 365) ** exponent - 10

    # The law for 80 % lies midway between the rows for 70 and 90 %.
    full, limited = year(-3835, 5.548, 0.714), year(-3976, 5.847, 0.7125)
    assert advice.values["gain"] == pytest.approx(full - limited, abs=0.06)
    assert advice.values["share_percent"] == pytest.approx(
        100 * (1 - limited / full), abs=2
    )


@pytest.mark.parametrize(
    ("fade", "sigma", "promised"),
    [(5, 0.5, 0.5), (2, 0.5, 0.3), (2, 1.5, None), (0.5, 0.1, None), (0, 0.5, None)],
)
def test_advice_promises_no_more_than_its_share_of_the_fade_that_is_seen(
    held_full, fade, sigma, promised
):
    # The model blames the full charge for 23 % of its loss, or 0.5 points a year.
    forecast = replace(held_full.forecast, fade_percent_per_year=fade, fade_sigma=sigma)
    advice = replace(held_full, forecast=forecast).advice
    assert (advice and advice.values["gain"]) == promised


def test_without_a_forecast_advice_promises_nothing(held_full):
    assert replace(held_full, forecast=None).advice is None


def test_fast_charging_is_weighed_as_a_habit_of_a_year():
    hours = [(0, 40), (40, 40), *[(80, 0)] * 10]
    hours += [*((80 - 20 * n, -20) for n in range(4)), *[(0, 0)] * 8]
    readings = [
        Reading(START + 3600 * n, amps, soc_percent=1 + charge_ah, temperature_c=5)
        for n, (charge_ah, amps) in enumerate(hours * 60)
    ]
    options = {"counting": {"quiet_readings": 1}}
    note = replay(readings, options=options).report().findings["mode_ageing"].advice

    # Schimpe's k · √(3 N), differentiated at 250 cycles, times the year's 292.
    k = 4.009e-4 * exp(6681 * (1 / 278.15 - 1 / 298.15) + 2.64 * (0.4 - 1))
    gain = 100 * k * 3 / (2 * sqrt(3 * 250)) * 0.8 * 365.25
    assert (note.key, note.values["gain"]) == (
        "fast_charge",
        pytest.approx(gain, abs=0.05),
    )


def test_a_few_days_say_nothing():
    assert outcome([(72, 0)], soc_percent=100, temperature_c=45)[:2] == (None, None)
