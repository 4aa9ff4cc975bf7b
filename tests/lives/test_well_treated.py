"""A battery that is treated well is measured well, and raises only what is due."""

import pytest

from custom_components.battery_health.model.units import YEAR_S
from tests.accuracy.logs import score_of
from tests.lives.life import Life
from tests.readings import START

YEARS, GUARANTEE = 10, 70
ONCE_WORN = {"resistance_high", "relaxation_shift", "grade_poor"}
# By then it is past its end of life, and the warning has had time to come.
LAST_POINTS = 8


@pytest.mark.parametrize(
    ("chemistry", "fade", "expected"),
    [
        ("lfp", 2, set()),
        ("nmc", 4, {"capacity_low", "warranty_floor"}),
        ("lto", 1, set()),
        ("flooded", 5, set()),
        ("agm", 6, set()),
        ("gel", 5, set()),
    ],
)
def test_a_whole_life(chemistry, fade, expected):
    options = {"warranty": {"years": YEARS, "guaranteed_percent": GUARANTEE}}
    life = Life(chemistry, fade=fade, options=options)
    end_of_life = life.monitor.battery.cell.end_of_life_percent
    while (
        life.time < START + YEARS * YEAR_S
        and life.battery.soh_percent > end_of_life - LAST_POINTS
    ):
        life.live(1, closely=True)
        life.live(9)

    report = life.monitor.report()
    assert not report.faults
    used_percent = report.output("turnover", "life_used_percent")
    for alert in report.warnings:
        soh = life.true_soh(alert.raised_at)
        age = (alert.raised_at - START) / (life.time - START)
        due = {
            "capacity_low": soh < end_of_life,
            "turnover_limit": used_percent * age > 80,  # 90, but for the seasons.
            "warranty_floor": 100 - YEARS * fade < GUARANTEE,
            **dict.fromkeys(ONCE_WORN, soh < 85),
        }
        assert due.get(alert.code), (alert, soh)
    codes = [alert.code for alert in report.warnings]
    assert len(codes) == len(set(codes))
    assert expected <= set(codes)

    score = score_of((p[1:4], life.true_soh(p.time)) for p in life.points[30:-1])
    assert score.error <= (3 if life.lithium else 4), score
    assert score.held >= 0.88, score
