from math import exp, sqrt

import pytest

from battery_health_cli.texts import english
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


def test_the_gain_is_what_the_change_saves():
    aged = battery("nmc", known_soh_percent=90, known_cycles=0, installed=START - 1e8)
    advice = replay(stages(*IDLE, step_s=3600, soc_percent=100), aged).report().advice

    def year(b_k, c, exponent):
        rate = exp(b_k / 298.15 + c)
        return 100 * rate * ((0.1 / rate) ** (1 / exponent) + 365) ** exponent - 10

    # The law for 80 % lies midway between the rows for 70 and 90 %.
    full, limited = year(-3835, 5.548, 0.714), year(-3976, 5.847, 0.7125)
    assert advice.values["gain"] == pytest.approx(full - limited, abs=0.06)
    assert advice.values["share_percent"] == pytest.approx(
        100 * (1 - limited / full), abs=2
    )


def test_fast_charging_is_weighed_as_a_habit_of_a_year():
    plan = [(2, 40), (10, 0), (4, -20), (8, 0)] * 60
    readings = stages(*plan, step_s=3600, temperature_c=5, soc_percent=50)
    options = {"counting": {"quiet_readings": 1}}
    note = replay(readings, options=options).report().findings["mode_ageing"].advice

    # Schimpe's k · √(3 N), differentiated at 250 cycles, times the year's 292.
    k = 4.009e-4 * exp(6681 * (1 / 278.15 - 1 / 298.15) + 2.64 * (0.4 - 1))
    gain = 100 * k * 3 / (2 * sqrt(3 * 250)) * 0.8 * 365.25
    assert (note.key, note.values["gain"]) == ("fast_charge", round(gain, 1))


def test_a_few_days_say_nothing():
    assert outcome([(72, 0)], soc_percent=100, temperature_c=45)[:2] == (None, None)
