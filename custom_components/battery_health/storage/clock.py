"""Decide which runs of live records count, once the clock has jumped.

Each run between two jumps is an origin of its own. A leap ahead looks like downtime,
and proves wrong only when the clock jumps back. But the jump back may be the wrong
one, so runs are only set aside and never deleted.
"""

from collections.abc import Sequence
from typing import NamedTuple

from ..journal import Origin, OriginKind
from ..model.reading import Reading
from ..model.units import CLOCK_SET_AFTER, DAY_S

JUMP_S = DAY_S
"""A smaller step back only makes the engine skip the times that it has counted."""
# A wrong clock is usually noticed within this time, so shorter runs are doubted first.
_FEW_DAYS_S = 3 * DAY_S
# A clock that has kept its new time for this long is believed, even against long runs.
_SETTLED_S = DAY_S
# The machine may be off for this long before a wrong clock is set right.
_RETURN_S = 7 * DAY_S


class ClockRuling(NamedTuple):
    """What follows from the time on the clock."""

    counts: dict[int, bool]
    """By origin, those that count again and those that are set aside."""
    behind: float | None = None
    """The end of the history, if the clock is behind that and is not believed."""


class _LiveOrigin(NamedTuple):
    id: int
    first: float
    last: float


def split_at_jumps(readings: Sequence[Reading]) -> list[list[Reading]]:
    """Return the readings that have a real time, in unbroken runs."""
    runs: list[list[Reading]] = []
    for reading in readings:
        if reading.time > CLOCK_SET_AFTER:
            if not runs or abs(reading.time - runs[-1][-1].time) > JUMP_S:
                runs.append([])
            runs[-1].append(reading)
    return runs


def rule_on_clock(time: float, origins: Sequence[Origin], opened: float) -> ClockRuling:
    """Judge a time on the clock. `opened` is the time of the last opening entry."""
    counted: list[_LiveOrigin] = []
    aside: list[_LiveOrigin] = []
    fixed_until = opened
    for origin in origins:
        if origin.first is None or origin.last is None:
            continue
        if origin.kind is OriginKind.LIVE:
            run = _LiveOrigin(origin.id, origin.first, origin.last)
            (counted if origin.counts else aside).append(run)
        elif origin.counts:
            fixed_until = max(fixed_until, origin.last)
    end = max([fixed_until, *(run.last for run in counted)])
    if time > end + JUMP_S:
        return ClockRuling(_after_leap(time, counted, aside))
    if time >= end - JUMP_S:
        return ClockRuling({})

    future = [run for run in counted if run.first > time]
    past_until = max([fixed_until, *(run.last for run in counted if run.first <= time)])
    if past_until > time + JUMP_S:
        return ClockRuling({}, end)  # This time has been counted already.
    newest = max(run.id for run in future)
    since_jump = [r for r in aside if r.id > newest and past_until < r.first <= time]
    is_brief = past_until > 0 and _length_s(future) <= _FEW_DAYS_S
    if is_brief or _length_s(since_jump) >= _SETTLED_S:
        return ClockRuling(_exchange(since_jump, future))
    return ClockRuling({}, end)


def _after_leap(
    time: float, counted: list[_LiveOrigin], aside: list[_LiveOrigin]
) -> dict[int, bool]:
    """Let runs count again if the clock has returned to where they ended."""
    for latest in reversed(aside):
        if not (strays := [run for run in counted if run.id > latest.id]):
            continue
        stray_s = _length_s(strays)
        runs = [
            run
            for run in aside
            if run.id <= latest.id and strays[0].first < run.first <= latest.last
        ]
        follows_on = -JUMP_S < time - latest.last < stray_s + _RETURN_S
        # Downtime that happens to end at the date of an old leap is no return.
        if runs and follows_on and stray_s <= max(_FEW_DAYS_S, _length_s(runs)):
            return _exchange(runs, strays)
    return {}


def _exchange(counted: list[_LiveOrigin], aside: list[_LiveOrigin]) -> dict[int, bool]:
    return {run.id: True for run in counted} | {run.id: False for run in aside}


def _length_s(runs: list[_LiveOrigin]) -> float:
    return sum(run.last - run.first for run in runs)
