"""Make readings of series that change at different moments."""

from collections.abc import Generator, Hashable, Iterable, Iterator
from math import inf
from typing import Any, NamedTuple

from ..model.reading import Module, Reading
from ..model.units import DAY_S, HOUR_S
from .packs import along_flow
from .roles import EXTREMES, FLOWS, HALVES, PACK_ROLES, Role, net

type Key = tuple[Role, Hashable]
"""A role, and whatever tells several series of that role apart."""

# Values that arrive this close together come from one poll of the device.
SAME_POLL_S = 0.5
# Shorter than any pause that the engine takes for a gap.
BEAT_S = 60.0
# After this long without a change, a value is repeated only hourly.
_SETTLED_S = 6 * HOUR_S
MIN_REVERSE_SHARE = 0.01
"""A smaller flow against the main one is an offset or noise, and is netted."""
# A half that keeps its last value does not show that its flow has ended. No flow is
# steady for long in a full battery, so there it is taken to end after this time.
_FULL_HOLD_S = 300.0
# A sensor that is silent for longer has stopped, even on a battery in storage.
_MAX_HOLD_S = 60 * DAY_S


class ValueChange(NamedTuple):
    """A new value of one series, in the unit of a Reading. None is unavailable."""

    time: float
    key: Key
    value: float | None
    lasts_s: float = inf
    """The value is unknown after this long, if no other has come."""
    mean: bool = False
    pack: str | None = None
    """The name of the pack, if the value is not the whole battery's."""


class _Halves:
    """Joins the states of a charge and a discharge series.

    On some devices the idle one keeps its last value, so the one that changed last
    counts. They are netted once both have shown that they are live: by changing in one
    poll, or by one falling to zero while the other flowed.
    """

    def __init__(self) -> None:
        self._values: dict[Role, float] = {}
        """Each as at its last change that was more than noise."""
        self._last: ValueChange | None = None
        self._clears = False

    def set(self, change: ValueChange) -> None:
        role, last = change.key[0], self._last
        if change.mean:
            self._last = None
        if change.mean or change.value is None:
            return
        value = abs(change.value)
        before = self._values.setdefault(role, value)
        if abs(value - before) <= MIN_REVERSE_SHARE * max(self._values.values()):
            return
        self._values[role] = value
        together = (
            last is not None
            and last.key != change.key
            and abs(change.time - last.time) <= SAME_POLL_S
        )
        self._clears |= together or (not value and any(self._values.values()))
        self._last = change

    def join(
        self, time: float, roles: tuple[Role, Role], values: dict[Role, float]
    ) -> float:
        both, last = all(values[role] for role in roles), self._last
        only = last.key[0] if last and both and not self._clears else None
        full = values.get(Role.SOC) == 100
        if last and only and full and time - last.time >= _FULL_HOLD_S:
            return 0.0
        return net(*(values[r] if only in (r, None) else 0 for r in roles)) or 0.0


class Holder:
    """Remembers the latest value of each series."""

    def __init__(self) -> None:
        """Start with no series."""
        self._held: dict[Role, dict[Key, ValueChange]] = {}
        self._packs: dict[str, dict[Key, ValueChange]] = {}
        self._halves: dict[Role, _Halves] = {}
        for pair in HALVES.values():
            self._halves |= dict.fromkeys(pair, _Halves())

    def set(self, change: ValueChange) -> None:
        """Take a value, which holds until the next of its key."""
        if halves := self._halves.get(change.key[0]):
            halves.set(change)
        if change.pack is not None:
            self._packs.setdefault(change.pack, {})[change.key] = change
        if change.pack is None or change.key[0] in EXTREMES:
            self._held.setdefault(change.key[0], {})[change.key] = change

    def shift(self, step_s: float) -> None:
        """Follow a jump of the clock, so that every value keeps its age."""
        for changes in (*self._held.values(), *self._packs.values()):
            for key, change in changes.items():
                changes[key] = change._replace(time=change.time + step_s)

    def reading(self, time: float) -> Reading | None:
        """Return what holds at this time, or None if the flow is unknown."""
        values = {
            role: [
                c.value
                for c in changes.values()
                if c.value is not None and time < c.time + c.lasts_s
            ]
            for role, changes in self._held.items()
        }
        one = {role: max(found) for role, found in values.items() if found}
        for role, (charge, discharge) in HALVES.items():
            if role not in one and charge in one and discharge in one:
                one[role] = self._halves[charge].join(time, (charge, discharge), one)
        if Role.CURRENT not in one and Role.POWER not in one:
            return None
        temperatures = values.get(Role.TEMPERATURE, ())
        return Reading(
            time,
            one.get(Role.CURRENT),
            one.get(Role.POWER),
            one.get(Role.VOLTAGE),
            one.get(Role.SOC),
            one.get(Role.TEMPERATURE),
            min(temperatures) if len(temperatures) > 1 else None,
            min(values.get(Role.CELL_MIN, ()), default=None),
            one.get(Role.CELL_MAX),
            one.get(Role.SOH_REPORTED),
            skew_s=self._skew_s() if Role.VOLTAGE in one else 0.0,
            packs=self._held_packs(time, one) if self._packs else (),
            full_capacity_kwh=one.get(Role.FULL_CAPACITY_KWH),
            full_capacity_ah=one.get(Role.FULL_CAPACITY_AH),
            cycles_reported=one.get(Role.CYCLES_REPORTED),
        )

    def flows(self, time: float) -> list[ValueChange]:
        """Return the values of current and power that hold at this time."""
        return [
            change
            for role, changes in self._held.items()
            if role in FLOWS
            for change in changes.values()
            if change.value is not None and time < change.time + change.lasts_s
        ]

    def _held_packs(self, time: float, whole: dict[Role, float]) -> tuple[Module, ...]:
        packs = []
        for name, changes in self._packs.items():
            values: dict[Role, float] = {}
            for (role, _), c in changes.items():
                if c.value is not None and time < c.time + c.lasts_s:
                    values[role] = max(c.value, values.get(role, -inf))
            if any(values.values()):  # An empty slot shows zeros.
                fields: list[Any] = list(map(values.get, PACK_ROLES))
                packs.append(Module(name, *fields))
        return along_flow(packs, whole.get(Role.CURRENT) or whole.get(Role.POWER))

    def _skew_s(self) -> float:
        def latest(*roles: Role) -> float:
            times = (c.time for r in roles for c in self._held.get(r, {}).values())
            return max(times, default=0.0)

        flow = latest(Role.CURRENT, *HALVES[Role.CURRENT]) or latest(*FLOWS)
        return abs(flow - latest(Role.VOLTAGE))


def held_readings(
    changes: Iterable[ValueChange], end: float | None = None
) -> Iterator[Reading]:
    """Yield readings for changes in order of time, the last of them held until `end`.

    A value that stays is repeated, so that the engine sees no gap where there is
    none. Without `end`, the last value lasts only if it is a mean.
    """
    holder = Holder()
    time: float | None = None
    last: Reading | None = None
    polled: set[Key] = set()
    for change in changes:
        if time is None:
            time = change.time
        elif change.time > time + (0 if change.key in polled else SAME_POLL_S):
            last = yield from _hold(holder, time, change.time, last)
            time = change.time
            polled.clear()
            if last and not last.span_s and change.value is None:
                holder.set(change)
                if holder.reading(time) is None:  # The flow counts up to the gap.
                    yield last._replace(time=time)
        polled.add(change.key)
        holder.set(change)
    if time is not None:
        if end is None:
            ends = (c.time + c.lasts_s for c in holder.flows(time) if c.mean)
            end = min(ends, default=time)
        yield from _hold(holder, time, end, last)


def _hold(
    holder: Holder, start: float, end: float, last: Reading | None
) -> Generator[Reading, None, Reading | None]:
    """Yield readings from `start` to before `end`. Return the one that holds then."""
    time = start
    while (reading := holder.reading(time)) and time < start + _MAX_HOLD_S:
        flows = holder.flows(time)
        until = min(end, *(c.time + c.lasts_s for c in flows))
        if time - start >= _SETTLED_S or any(c.mean for c in flows):
            following = min(until, time + HOUR_S)
            reading = reading._replace(span_s=following - time)
        else:
            following = min(until, time + BEAT_S)
        parts = _both_ways(reading, flows, last) if reading.span_s else [reading]
        yield from parts
        last = parts[-1]
        if following >= end:
            return last
        time = following
    return None


def _both_ways(
    reading: Reading, flows: list[ValueChange], last: Reading | None
) -> list[Reading]:
    """Split a period whose means show a charge and a discharge into those two parts.

    Both flow at the sum of the means, each for its share of the time, which keeps both
    totals. The direction of the `last` reading comes first.
    """
    means = {c.key[0]: abs(c.value or 0) for c in flows if c.mean}
    pairs = [pair for pair in HALVES.values() if means.keys() >= set(pair)]
    if 2 * len(pairs) < len(flows):  # A signed flow or a state is among them.
        return [reading]
    charge, discharge = (means[role] for role in pairs[0])
    if not min(charge, discharge) > MIN_REVERSE_SHARE * (charge + discharge):
        return [reading]
    sign = -1 if last and (last.power_w or last.current_a or 0) < 0 else 1
    first_s = (
        reading.span_s * (charge if sign > 0 else discharge) / (charge + discharge)
    )
    amps, watts = (sum(means.get(r, 0) for r in pair) for pair in HALVES.values())
    return [
        reading._replace(
            time=reading.time + after_s,
            span_s=span_s,
            current_a=way * amps or None,
            power_w=way * watts or None,
        )
        for after_s, span_s, way in (
            (0.0, first_s, sign),
            (first_s, reading.span_s - first_s, -sign),
        )
    ]
