from custom_components.battery_health.model.reading import Reading
from custom_components.battery_health.model.units import DAY_S, HOUR_S
from custom_components.battery_health.monitor import Monitor
from tests.readings import START, battery, replay, stages

LATER = START + 3 * DAY_S
BROKEN = [*stages((2, -10)), *stages((1, 10), start=LATER)]


def test_a_gap_parts_the_times_observed():
    spans = [(START, START + 2 * HOUR_S), (LATER, LATER + HOUR_S)]
    assert replay(BROKEN).observed() == spans


def test_after_losing_the_store_all_past_time_counts_as_seen():
    monitor = Monitor(battery())
    monitor.restore(replay(BROKEN).checkpoint())
    assert monitor.observed() == [(START, LATER + HOUR_S)]


def test_only_the_longest_gaps_are_remembered():
    starts = [START + HOUR_S * n + DAY_S * (n > 5) for n in range(1000)]
    spans = replay(Reading(s + t, -1) for s in starts for t in (0, 10, 20)).observed()
    assert len(spans) <= 401
    assert (spans[0], spans[1][0]) == ((START, starts[5] + 20), starts[6])
