import pytest

from custom_components.battery_health.model.reading import Reading
from tests.readings import START, replay


def minutes(values):
    return [
        Reading(START + 60 * n, amps, None, 52, soc)
        for n, (amps, soc) in enumerate(values)
    ]


def falling(start, count):
    """Discharge at 12 A, on which SOC falls a point each five minutes."""
    return [(-12, start - n // 5) for n in range(count)]


def test_a_steady_load_is_counted_in_full():
    totals = replay(minutes(falling(90, 301))).report().totals
    assert totals.discharged_ah == pytest.approx(60)
    assert not totals.rejections


@pytest.mark.parametrize("after", [[], falling(40, 61)])
def test_frozen_values_are_a_gap(after):
    readings = minutes(falling(90, 61) + [(-12, 78)] * 300 + after)
    totals = replay(readings).report().totals
    # The first two frozen readings, 0.4 Ah, cannot be told from a steady load.
    assert totals.discharged_ah == pytest.approx(0.4 + (24 if after else 12))
    assert totals.rejections == {"frozen": 1}


def test_an_soc_that_never_moves_proves_nothing():
    totals = replay(minutes([(-12, 50)] * 301)).report().totals
    assert totals.discharged_ah == pytest.approx(60)


def test_a_slow_cloud_sensor_is_not_frozen():
    readings = minutes([(-40, 90 - n // 15 * 10) for n in range(61)])
    assert replay(readings).report().totals.discharged_ah == pytest.approx(40)


@pytest.mark.parametrize(("equal_hours", "ah"), [(2, 37), (4, 25)])
def test_two_hourly_means_may_be_equal_by_chance(equal_hours, ah):
    values = [(-5, 90), (-7, 85), *[(-12, 75)] * equal_hours, (-1, 60)]
    readings = [
        Reading(START + 3600 * n, amps, soc_percent=soc, span_s=3600)
        for n, (amps, soc) in enumerate(values)
    ]
    assert replay(readings).report().totals.discharged_ah == pytest.approx(ah, abs=0.1)


def test_counters_make_up_for_a_flow_stuck_at_zero():
    readings = minutes([(0, soc) for _, soc in falling(90, 300)] + [(-12, 30)])
    metered = [r._replace(discharged_kwh=n * 0.01024) for n, r in enumerate(readings)]
    assert replay(metered).report().totals.discharged_ah == pytest.approx(60, abs=0.3)
