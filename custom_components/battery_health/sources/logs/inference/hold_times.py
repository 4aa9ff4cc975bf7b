"""Say how long each value of a stored series holds."""

from collections.abc import Iterator
from itertools import chain, pairwise
from math import inf

from ....model.units import DAY_S, HOUR_S
from ...holding import ValueChange
from ...roles import ANY_ENERGY, FLOWS, POWER_OF, Role, convert
from ..staging import Points, Store

# Loggers that write at a steady pace skip a row now and then.
_MIN_HOLD_S = 900.0
HOLD_STEPS = 1.5
_END = [(inf, None)]


def changes(store: Store, role: Role) -> Iterator[ValueChange]:
    """Yield one role of a store, each value with how long it holds."""
    points = converted(store, role)
    if store.on_change:
        return _history(points, role, store.periods)
    # Where only changes are logged, a rest or an SOC may last long.
    patient, flowing_s = role not in FLOWS, hold_s(store, role)
    return (
        ValueChange(
            time, (role, 0), value, DAY_S if patient or not value else flowing_s
        )
        for time, value in points
    )


def converted(store: Store, role: Role) -> Points:
    """Return one role of a store in the unit of a Reading."""
    unit = store.columns[role].unit
    return (
        (time, None if value is None else convert(value, unit, role))
        for time, value in store.series(role)
    )


def hold_s(store: Store, role: Role) -> float:
    """Return the longest time between two values that is no gap."""
    return max(_MIN_HOLD_S, HOLD_STEPS * store.step_s(role))


def _history(
    points: Points, role: Role, periods: list[tuple[float, float]]
) -> Iterator[ValueChange]:
    """Tell hourly means, which come on the hour and in a run, from states."""
    before = -inf
    for (time, value), (after, _) in pairwise(chain(points, _END)):
        # A state is seldom written at the very start of an hour, and is rounded.
        unrounded = value is not None and value != round(value, 4)
        mean = not time % HOUR_S and (
            unrounded
            or after - time == HOUR_S
            or (time - before == HOUR_S and not after % HOUR_S)
        )
        # The download omits unchanged values. An unrounded mean never repeats, so the
        # hours that are missing after one are a gap.
        lasts_s = inf
        if mean and role in FLOWS and (unrounded or after == inf):
            lasts_s = HOUR_S
        elif after - time > (HOUR_S if mean else _MIN_HOLD_S):
            # Nothing is known of the time between two downloads.
            end = max(last for first, last in periods if first <= time)
            flowing_s = HOUR_S if mean else _MIN_HOLD_S
            lasts_s = end - time + (flowing_s if value and role in FLOWS else DAY_S)
        yield ValueChange(time, (role, 0), value, lasts_s, mean)
        before = time


def means(store: Store, role: Role) -> Iterator[ValueChange]:
    """Yield values of the period that starts at their time, with energy as power."""
    step_s = store.step_s(role) or HOUR_S
    key = (POWER_OF.get(role, role), 0)
    for (time, value), (after, _) in pairwise(chain(converted(store, role), _END)):
        if value is not None:
            span_s = after - time if after - time < HOLD_STEPS * step_s else step_s
            mean = value * 1000 * HOUR_S / span_s if role in ANY_ENERGY else value
            yield ValueChange(time, key, mean, span_s, mean=True)
