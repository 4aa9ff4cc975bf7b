"""Batteries and readings for tests of the engine."""

from dataclasses import dataclass
from itertools import batched, chain
import json

from custom_components.battery_health.estimators.base import Estimator
from custom_components.battery_health.journal import OriginKind
from custom_components.battery_health.journal.folding import condensed, fold
from custom_components.battery_health.model.battery import Battery
from custom_components.battery_health.model.chemistry import Chemistry
from custom_components.battery_health.model.finding import Finding
from custom_components.battery_health.model.reading import Reading
from custom_components.battery_health.monitor import Monitor

START = 1_767_225_600.0  # 2026-01-01


def battery(chemistry="lfp", rated_ah=100.0, nominal_voltage_v=51.2, **more):
    return Battery(
        chemistry=Chemistry(chemistry),
        rated_ah=rated_ah,
        nominal_voltage_v=nominal_voltage_v,
        **more,
    )


def stages(*plan, step_s=60, start=START, **fields):
    """Yield readings for each (hours, amps), and one more at rest to end on."""
    time = start
    for hours, current_a in plan:
        for _ in range(round(hours * 3600 / step_s)):
            yield Reading(time, current_a, **fields)
            time += step_s
    yield Reading(time, 0.0, **fields)


def replay(readings, of=None, **arguments):
    """Return a monitor that has seen the readings to their end."""
    monitor = Monitor(of or battery(), **arguments)
    monitor.feed(*readings)
    monitor.flush()
    return monitor


def records_of(readings, of=None):
    """Return the records that a journal would keep of these readings."""
    return list(chain.from_iterable(condensed(readings, of or battery())))


def restarting(readings, new, every=1):
    """Return a monitor that was saved, and restored into `new()`, between records."""
    monitor = new()
    for records in batched(records_of(readings, monitor.battery), every, strict=False):
        monitor.fold(records)
        saved, monitor = json.dumps(monitor.save(), allow_nan=False), new()
        monitor.restore(json.loads(saved))
    return monitor


def add_log(journal, readings, of=None, kind=OriginKind.IMPORT):
    """Add readings to a journal as one origin, and return its id."""
    origin = journal.add_origin(kind)
    journal.append(origin, records_of(readings, of))
    journal.set_counted(origin)
    return origin


def folded(journal, of=None, *arguments, **keywords):
    """Return a monitor that has seen a journal to its end."""
    *_, monitor = fold(journal, of or battery(), *arguments, **keywords)
    monitor.flush()
    return monitor


@dataclass
class NoState:
    pass


def recorder(*kinds, finders=()):
    """Return an estimator that only collects these events, and its list of them."""
    seen = []

    class Recorder(Estimator):
        key = "recorder"
        state_type = NoState
        events = kinds
        detectors = finders

        def handle(self, event):
            seen.append(event)
            return False

        def finding(self):
            return Finding()

    return Recorder, seen
