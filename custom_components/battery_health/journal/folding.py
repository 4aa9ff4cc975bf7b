"""Put readings into a journal, and derive a monitor from all that it holds."""

from collections.abc import Callable, Iterable, Iterator
from itertools import batched, chain
from math import inf, nextafter

from ..estimators.registry import ESTIMATORS, EstimatorType
from ..model.battery import Battery
from ..model.reading import Reading
from ..model.report import Point
from ..model.settings import Options
from ..model.units import CLOCK_SET_AFTER
from ..monitor import Monitor
from ..monitor.timeline import Mark
from ..signal.condensing import Condenser
from .file import Journal

_READINGS_AT_ONCE = 10_000
# Leaving out a wrong quantity takes one more pass, and so does allowing for a module
# that the owner added without saying so. Either of these can uncover the other.
_MAX_PASSES = 4


def condensed(readings: Iterable[Reading], battery: Battery) -> Iterator[list[Reading]]:
    """Yield the records of a log or a back-fill, in batches for `Journal.append`."""
    condenser = Condenser(battery)
    for batch in batched(readings, _READINGS_AT_ONCE, strict=False):
        condenser.add(batch)
        yield condenser.take()
    yield condenser.take(everything=True)


def fold(
    journal: Journal,
    battery: Battery,
    options: Options | None = None,
    estimators: Iterable[EstimatorType] = ESTIMATORS,
    *,
    before: float = inf,
    on_point: Callable[[Point], None] | None = None,
) -> Iterator[Monitor]:
    """Yield the monitor after each batch of records. The last one is the result.

    `before` gives an earlier battery, as it was when it was replaced.

    A pass that finds a mark, such as a quantity that has been wrong for a while, is
    followed by another that knows of it from the start. `on_point` gets what was known
    at each time: a pass's points until it finds a mark, and then those of the next.
    """
    estimators = tuple(estimators)
    statements = [s for s in journal.statements().values() if s.time < before]
    marks: tuple[Mark, ...] = ()
    shown_until = -inf

    def show(point: Point) -> None:
        nonlocal shown_until
        known = passes == _MAX_PASSES or not monitor.new_marks
        if on_point and known and point.time >= shown_until:
            shown_until = point.time
            on_point(point)

    for passes in range(1, _MAX_PASSES + 1):
        monitor = Monitor(
            battery, options, estimators, show, statements=statements, marks=marks
        )
        # A log whose time counts from zero is never taken for an earlier battery's.
        undated = journal.records(before=min(before, CLOCK_SET_AFTER))
        after = nextafter(max(CLOCK_SET_AFTER, monitor.start), 0)
        for records in chain(undated, journal.records(after, before)):
            monitor.fold(records)
            yield monitor
        monitor.finish_statements()
        if passes == _MAX_PASSES or not monitor.new_marks:
            break
        marks += monitor.new_marks
    monitor.new_marks = ()
    yield monitor
