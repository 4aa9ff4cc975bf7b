import pytest

from custom_components.battery_health.model.reading import Reading
from tests.readings import START, replay

DAY_KWH = 4.0


def bridged_kwh(counter, after_gap=lambda kwh: kwh):
    """Watch ten hours at 1 kW with `counter(minute, true kWh)`, then miss a day."""
    readings = [
        Reading(START + 60 * n, power_w=-1000, discharged_kwh=counter(n, 500 + n / 60))
        for n in range(601)
    ]
    last_kwh = after_gap(counter(601, 510 + DAY_KWH))
    readings.append(Reading(START + 34 * 3600, power_w=0, discharged_kwh=last_kwh))
    report = replay(readings).report()
    cycles = report.output("turnover", "equivalent_full_cycles")
    assert cycles == pytest.approx(report.totals.discharged_kwh / 5.12)
    return report.totals.discharged_kwh - 10


@pytest.mark.parametrize(
    "counter",
    [
        lambda n, kwh: round(kwh, 1),
        lambda n, kwh: 0 if n in (300, 600) else kwh,
        lambda n, kwh: 9e4 if n == 600 else kwh,
        lambda n, kwh: kwh - 500 * (n > 30),
        lambda n, kwh: kwh - 200 * (n > 30),
        lambda n, kwh: kwh // 1,
    ],
    ids=[
        "sound",
        "stray zeros",
        "leap",
        "reset long ago",
        "fell long ago",
        "whole kWh",
    ],
)
def test_a_sound_counter_bridges_a_gap(counter):
    assert bridged_kwh(counter) == pytest.approx(DAY_KWH, abs=0.1)


@pytest.mark.parametrize(
    ("counter", "after_gap"),
    [
        (lambda n, kwh: kwh / 10, lambda kwh: kwh),
        (lambda n, kwh: kwh - 500 * (n > 590), lambda kwh: kwh),
        (lambda n, kwh: kwh, lambda kwh: kwh - 512),
        (lambda n, kwh: kwh, lambda kwh: kwh * 10),
        (lambda n, kwh: kwh, lambda kwh: None),
    ],
    ids=["wrong scale", "just reset", "wrapped", "leapt", "absent"],
)
def test_a_doubtful_counter_adds_nothing(counter, after_gap):
    assert bridged_kwh(counter, after_gap) == pytest.approx(0)
