from itertools import pairwise

from custom_components.battery_health.assessment.history import History
from custom_components.battery_health.model.health import Basis
from custom_components.battery_health.model.report import Point
from tests.readings import START, battery


def history_of(days, since=0):
    history = History(battery(), {})
    for day in days:
        history.add(Point(START + day * 86400, 90, 85, 95, Basis.MEASURED, day - since))
    return history


def test_a_day_keeps_its_last_point():
    assert [p.ct_value for p in history_of([0, 0.5, 1, 1.2]).state.points] == [0.5, 1.2]


def test_old_points_are_thinned_to_weeks():
    days = [p.ct_value for p in history_of(range(1500)).state.points]
    assert days[-360:] == list(range(1140, 1500))
    assert {b - a for a, b in pairwise(days[:150])} == {7}
