from custom_components.battery_health.model.reading import Reading
from custom_components.battery_health.monitor import Monitor
from tests.readings import START, battery, replay, stages

DAY = 86400
DAYS = list(stages(*[(8, -10), (8, 10), (8, 0)] * 4))


def days(*numbers):
    return [r for r in DAYS if (r.time - START) // DAY in numbers]


def test_the_times_observed_leave_out_a_gap():
    assert replay(days(0, 3)).observed() == [
        (START, START + DAY - 60),
        (START + 3 * DAY, START + 4 * DAY - 60),
    ]


def test_after_losing_the_store_all_past_time_counts_as_seen():
    monitor = Monitor(battery())
    monitor.restore(replay(days(0, 3)).checkpoint())
    assert monitor.observed() == [(START, START + 4 * DAY - 60)]


def test_only_the_longest_gaps_are_remembered():
    starts = [START + 3600 * n + DAY * (n > 5) for n in range(1000)]
    spans = replay(Reading(s + t, -1) for s in starts for t in (0, 10, 20)).observed()
    assert len(spans) <= 401
    assert not any(start < START + DAY / 2 < end for start, end in spans)
