"""Live readings show, and reach plugins, before they are in a record."""

from dataclasses import dataclass

import pytest

from custom_components.battery_health.model.events import Mode
from custom_components.battery_health.monitor import Monitor
from custom_components.battery_health.plugins.adapter import adapt
from custom_components.battery_health.signal.detector import Detector
from tests.readings import NoState, battery, recorder, stages

READINGS = list(stages((0.6, -10), (0.1, 20), step_s=30))[:-1]


def test_mode_and_totals_wait_for_no_record():
    monitor, records = Monitor(battery()), []
    for count, reading in enumerate(READINGS):
        records += monitor.feed(reading)
        report = monitor.report()
        assert report.reading == reading
        assert report.totals.discharged_ah == pytest.approx(min(6, count / 12))
    assert report.mode is Mode.CHARGING
    assert sum(record.polls for record in records) == 60  # Two quarters of an hour.


def test_a_plugins_own_detector_gets_each_live_reading_once():
    @dataclass
    class Polled:
        reading: object

    class Echo(Detector):
        key, state_type = "echo", NoState

        def feed(self, reading, current_a, step_s):
            self.emit(Polled(reading))

    plugin, seen = recorder(Polled, finders=(Echo,))
    monitor = Monitor(battery(), estimators=[adapt("other", plugin)])
    for reading in READINGS:
        monitor.feed(reading)
    monitor.flush()
    assert [event.reading for event in seen] == READINGS
