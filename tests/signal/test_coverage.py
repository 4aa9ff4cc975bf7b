import pytest

from custom_components.battery_health.model.reading import Reading
from custom_components.battery_health.monitor import Monitor
from tests.readings import START, battery, replay, stages

DAYS = list(stages(*[(8, -10), (8, 10), (8, 0)] * 4))


def days(*numbers):
    return [r for r in DAYS if (r.time - START) // 86400 in numbers]


def add(monitor, readings):
    monitor.absorb(replay(monitor.unseen(readings)))


@pytest.mark.parametrize("seen", [(), (0,), (3,), (1,), (0, 3), (0, 1, 2, 3)])
def test_an_import_fills_in_only_what_is_missing(seen):
    monitor = Monitor(battery())
    for reading in days(*seen):
        monitor.feed(reading)
    for _ in range(2):
        add(monitor, DAYS)
    for reading in (*DAYS, *stages((1, -10), (1, 0), start=DAYS[-1].time + 60)):
        monitor.feed(reading)
    report = monitor.report()
    assert report.totals.first_reading == START
    assert report.totals.discharged_ah == pytest.approx(330)
    assert report.output("turnover", "equivalent_full_cycles") == pytest.approx(3.3)


def test_a_mean_is_cut_where_counting_began():
    monitor = replay(stages((1, -10), start=START + 1800))
    add(monitor, [Reading(START + 3600 * n, -10, span_s=3600) for n in (-1, 0)])
    assert monitor.report().totals.discharged_ah == pytest.approx(25)


def test_after_losing_the_store_all_past_time_counts_as_seen():
    monitor = Monitor(battery())
    monitor.restore(replay(days(0, 3)).checkpoint())
    assert not list(monitor.unseen(days(1, 2)))


def test_only_the_longest_gaps_are_remembered():
    starts = [START + 3600 * n + 86400 * (n > 5) for n in range(1000)]
    monitor = replay(Reading(s + t, -1) for s in starts for t in (0, 10, 20))
    assert len(monitor.save()["coverage"]["spans"]) <= 400
    assert list(monitor.unseen([Reading(START + 43200, -1)]))
