import pytest

from battery_health_cli.texts import english
from tests.readings import battery, replay, stages

IDLE = [(24 * 365, 0)]
CYCLED = [(4, -20), (8, 0), (4, 20), (8, 0)] * 60
RUSHED = [(4, -20), (18, 0), (1, 80), (1, 0)] * 60


def outcome(plan, of=None, **fields):
    of = of or battery("nmc", nominal_voltage_v=51.8)
    data = replay(stages(*plan, step_s=3600, **fields), of).report().as_json(english())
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
    aged = battery("nmc", known_soh_percent=90)
    _, advice, full = outcome(IDLE, aged, soc_percent=100)
    _, _, limited = outcome(IDLE, aged, soc_percent=80)
    saved = limited["soh_percent"] - full["soh_percent"]
    assert f"about {saved:.1f} points" in advice["message"]


def test_a_few_days_say_nothing():
    assert outcome([(72, 0)], soc_percent=100, temperature_c=45)[:2] == (None, None)
