"""Turn the counters of energy charged and discharged into mean power."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import islice, pairwise
from math import inf, isclose, log10

from ....model.units import HOUR_S
from ...holding import ValueChange
from ...roles import ENERGIES, POWER_OF, Role
from ..staging import SAMPLE_ROWS, Points, Store
from .hold_times import HOLD_STEPS, converted, hold_s

type _Span = tuple[float, float, float]
"""A start, an end, and an amount."""

# A counter that falls below this share of its value may have started again from zero.
_RESET_SHARE = 0.5
_MIN_RISES_PER_RESET = 2
_MIN_RISES_PER_GLITCH = 20
# No battery gains this many times more in one step than nine in ten steps do.
_MAX_RISE_FACTOR = 3
# Too short for a daily counter to start again and regain a day's worth.
_MAX_DIP_S = HOUR_S
# A smaller move of the SOC is too uncertain to show when energy flowed.
_MIN_MOVE_PERCENT = 0.5


def are_counters(*series: Points) -> bool:
    """Tell counters, which seldom fall, from the energy of each period."""
    rises = falls = glitches = 0
    for points in series:
        for (_, before), (_, value) in pairwise(islice(_known(points), SAMPLE_ROWS)):
            rises += value > before
            falls += value < before
            glitches += _RESET_SHARE * before < value < before
    return rises >= max(_MIN_RISES_PER_RESET * falls, _MIN_RISES_PER_GLITCH * glitches)


def counted_power(
    role: Role, stores: Mapping[Role, Store], sign: int
) -> Iterator[ValueChange]:
    """Yield the mean power that a counter implies. A `sign` of -1 swaps the two.

    A counter in coarse steps says how much flowed, but hardly when. So each step is
    shared out over its time in proportion to the SOC's moves in its direction.
    """
    soc = converted(stores[Role.SOC], Role.SOC) if Role.SOC in stores else ()
    moves = _soc_rates(soc, sign if role is Role.CHARGE_ENERGY else -sign)
    since, until, rate = next(moves)
    last = max(stores[counter].extent()[2] for counter in ENERGIES)
    for start, end, kwh in _increments(stores[role], role, last):
        parts = []
        while since < end:
            if (first := max(start, since)) < (final := min(end, until)):
                parts.append((first, final, rate * (final - first)))
            if until > end:
                break
            since, until, rate = next(moves)
        percent = sum(move for _, _, move in parts)
        if percent < _MIN_MOVE_PERCENT:
            parts, percent = [(start, end, 1.0)] if start < end else [], 1.0
        for first, final, move in parts:
            watts = 1000 * kwh * move / percent * HOUR_S / (final - first)
            yield ValueChange(
                first, (POWER_OF[role], 0), watts, final - first, mean=True
            )


def _known(points: Points) -> Iterator[tuple[float, float]]:
    return ((time, abs(value)) for time, value in points if value is not None)


def _soc_rates(soc: Points, sign: int) -> Iterator[_Span]:
    """Yield spans that cover all time, with the SOC's points a second in one way."""
    since, level = -inf, None
    for time, value in soc:
        if value and value != level and value <= 100:
            yield (
                since,
                time,
                max(sign * (value - (level or value)), 0) / (time - since),
            )
            since, level = time, value
    yield since, inf, 0.0


def _increments(store: Store, role: Role, last: float) -> Iterator[_Span]:
    """Yield the kWh that a counter gained, also zeros, for all times but gaps."""
    sample = pairwise(islice(_known(converted(store, role)), SAMPLE_ROWS))
    rises = sorted(b - a for (_, a), (_, b) in sample if b > a) or [0.0]
    max_rise = _MAX_RISE_FACTOR * rises[len(rises) * 9 // 10]
    # A counter is coarse if it often rises by just its last digit.
    digit = 10.0 ** round(log10(rises[0])) if rises[0] else 0.0
    if not isclose(rises[len(rises) // 4], digit, rel_tol=0.01):
        digit = 0.0
    max_span_s = inf if store.on_change else hold_s(store, role)
    since, end = inf, -inf  # The time in which the counter has not moved.
    gains = _gains(_known(converted(store, role)), max_rise, digit)
    for start, end, kwh, late in gains:
        since = min(since, start)
        if end - start > max_span_s:
            yield since, start, 0.0
        elif not kwh:
            continue
        elif late or kwh < 1.5 * digit:  # It may have flowed at any time since.
            yield since, end, kwh
        else:
            yield from ((since, start, 0.0), (start, end, kwh))
        since = end
    if store.on_change:
        since, end = min(since, store.extent()[2]), last
    yield since, end, 0.0


def _gains(
    points: Iterable[tuple[float, float]], max_rise: float, digit: float
) -> Iterator[tuple[float, float, float, bool]]:
    """Yield each step's times and gain, and whether a dip had hidden that gain.

    A counter falls when it starts again, when it is set to another value, or in a dip:
    a cloud answers with zeros, or a sum lacks one of its devices for a while.
    """
    fall, fell_at, assumed = inf, -inf, 0.0
    last_kwh = last_span_s = 0.0
    for (start, before), (end, value) in pairwise(points):
        kwh, span_s = value - before, end - start
        back = fall <= kwh < 2 * fall and (kwh > max_rise or end - fell_at < _MAX_DIP_S)
        if back:
            kwh, fall = max(kwh - fall - assumed, 0), inf
        elif kwh < 0:
            fall, fell_at, kwh = -kwh, end, 0.0
            if value < _RESET_SHARE * before:
                kwh = value if value <= max_rise else 0.0
                # What it gained just before it started again was never shown. For a
                # coarse counter that is half of its last digit on average.
                if digit:
                    kwh += digit / 2
                elif span_s <= HOLD_STEPS * last_span_s:
                    kwh = max(kwh, last_kwh * span_s / last_span_s)
            assumed = kwh
        yield start, end, kwh, back
        last_kwh, last_span_s = (0.0 if back else kwh), span_s
