"""What the cells of one module have shown, and the verdict on each."""

from dataclasses import dataclass, field, replace
from math import isnan, sqrt
from typing import NamedTuple

import numpy as np

from ...model.bank import CellWeek, SpotKind, WeakSpot
from ...model.observation import Array
from ...model.units import DAY_S

CLEAR_SHARE = 0.6
"""What has been named stays so until it is back within this share of its limit."""
KEPT_S = 365 * DAY_S
"""How long a measurement is kept, also that of a module which has been taken out."""
DEEPEST = 5
"""Capacity is taken from this many of the deepest discharges, which show it best."""
_WEEK_S = 7 * DAY_S
# A verdict needs 3 cycles and rests on the latest 9. A trend is sought in 60.
_NEEDED, _RECENT, _KEPT = 3, 9, 60
_MOST_NAMED = 3
# A cell discharges itself if its offset has grown by all of these: a share of the
# rating, a share of the offset, standard errors, and a share of the rating a day.
# Sound cells part by under 1 % a month.
_GROWTH, _GROWTH_SHARE, _GROWTH_SIGMAS, _GROWTH_PER_DAY = 0.025, 0.3, 4.0, 0.0006
# Steady growth leaves at least this share of the cycles near its halfway value.
_HALFWAY_SHARE = 0.12
# A joint is bad once it has gained this share of a cell's resistance, this many volts
# for each C, and so many times what the cells scatter by.
_JOINT_SHARE, _JOINT_V, _JOINT_SIGMAS = 0.3, 0.02, 5.0
# The baseline follows this share of a harmless change in each cycle, as cells age.
BASELINE_WEIGHT = 0.002
# A smaller extra resistance, in volts for each C, is the cells' own scatter.
_LINK_V = 0.015
_MAD_TO_SIGMA = 1.48
# A cell that rests low is named after this many polls and seconds, so that one wrong
# reading cannot name it. It is cleared after a week in which it has not rested low.
_LOW_POLLS, _LOW_S = 3, 30.0


class Cycle(NamedTuple):
    """One discharge, as `strings.Discharge` describes it. None is unknown."""

    time: float
    depth: float
    lead: list[float | None]
    offset: list[float | None]


class RestingLow(NamedTuple):
    """A run of rests in which one cell lay far below the others."""

    column: int
    since: float
    last: float
    polls: int
    below_v: float


@dataclass(slots=True)
class CellHistory:
    """Each list has a column for each cell, or for the lowest and the highest.

    Charges are shares of the rating, and resistances are in volts for each C.
    """

    columns: int
    seen: float = 0.0
    complete_at: float = 0.0
    """When it was last seen with just these columns."""
    cycles: list[Cycle] = field(default_factory=list)
    resistances: list[list[float]] = field(default_factory=list)
    """Of the latest cycles: the reference cell's, and then what each has beyond it."""
    extra: list[float] = field(default_factory=list)
    """The median of the latter."""
    baseline: list[float] | None = None
    """The same, as it was at first."""
    run: RestingLow | None = None
    resting_low: RestingLow | None = None
    deviation_mv: tuple[int, ...] = ()
    weeks: list[CellWeek] = field(default_factory=list)
    week_cycles: int = 0
    loss: list[float] = field(default_factory=list)
    """The charge by which each ends a discharge before the reference would."""
    behind: list[float] = field(default_factory=list)
    """The part of that which balancing would bring back."""
    charge_spots: dict[int, WeakSpot] = field(default_factory=dict)
    joint_spots: dict[int, WeakSpot] = field(default_factory=dict)

    @property
    def has_cells(self) -> bool:
        """Return whether the columns are single cells."""
        return self.columns > 2

    def links(self) -> dict[int, float]:
        """Return the cells whose extra resistance moves their reading."""
        extra = self.extra if self.has_cells else ()
        return {index: drop for index, drop in enumerate(extra) if drop > _LINK_V}

    def spots(self, limit_mv: float) -> list[WeakSpot]:
        """Return the weak spots. Where most cells have one, the module has it."""
        found = list(self.joint_spots.values())
        for kind in SpotKind:
            alike = [spot for spot in self.charge_spots.values() if spot.kind is kind]
            alike.sort(key=lambda spot: -(spot.cost_percent or 0))
            if alike and (not self.has_cells or 2 * len(alike) > self.columns):
                alike = [replace(alike[0], cell=None)]
            found += alike[:_MOST_NAMED]
        low = self.resting_low
        cell = low.column + 1 if low and self.has_cells else None
        if low and not any(spot.cell == cell for spot in found):
            figures = {"spread": round(1000 * low.below_v), "limit": limit_mv}
            found.append(WeakSpot(kind=SpotKind.LOW_CHARGE, cell=cell, figures=figures))
        return found

    def add_rest(
        self, time: float, polls: int, below_v: list[float], limit_v: float
    ) -> bool:
        """Take in how far each cell rests below the reference. Return if it is news."""
        worst_v, run, known = max(below_v), self.run, self.resting_low
        column = below_v.index(worst_v)
        if worst_v <= limit_v:
            self.run = None
            if known and worst_v > CLEAR_SHARE * limit_v and column == known.column:
                self.resting_low = known._replace(last=time)
            elif known and time - known.last > _WEEK_S:
                self.resting_low = None
            return False
        if run is None or run.column != column:
            run = RestingLow(column, time, time, 0, worst_v)
        run = self.run = run._replace(
            last=time, polls=run.polls + polls, below_v=worst_v
        )
        if run.polls >= _LOW_POLLS and (polls > 1 or time - run.since >= _LOW_S):
            self.resting_low = run
        return known is None and self.resting_low is not None

    def add_deviation(self, time: float, deviation_v: Array) -> None:
        """Take in a discharge's deviations, and average them into its week."""
        mean_mv, start = 1000 * deviation_v, time // _WEEK_S * _WEEK_S
        self.deviation_mv = tuple(map(round, mean_mv.tolist()))
        if self.weeks and self.weeks[-1].time == start:
            self.week_cycles += 1
            before = np.array(self.weeks.pop().deviation_mv)
            mean_mv = before + (mean_mv - before) / self.week_cycles
        else:
            self.week_cycles = 1
        week = CellWeek(start, tuple(map(round, mean_mv.tolist())))
        self.weeks = [*self.weeks, week][-int(KEPT_S / _WEEK_S) :]

    def add_resistance(self, usual: float, extra: Array) -> None:
        """Take in a cycle's resistances, and name a joint that has grown."""
        row = [round(usual, 4), *extra.round(4).tolist()]
        self.resistances = [*self.resistances, row][-_RECENT:]
        recent = np.sort(self.resistances, axis=0)
        now = _middle(recent)
        self.extra = now[1:].tolist()
        if not self.has_cells or len(recent) < _RECENT:
            return
        first = np.array(self.baseline or now)
        # Cold raises a cell's resistance along with the others', but not a link's. The
        # larger of the two is expected, so that neither is named in winter.
        expected = np.maximum(first[1:], first[1:] * now[0] / first[0])
        growth = now[1:] - expected
        scatter = _MAD_TO_SIGMA * np.median(np.abs(growth - np.median(growth)))
        limit = max(_JOINT_SHARE * now[0], _JOINT_V, _JOINT_SIGMAS * scatter)
        bad = recent[len(recent) // 4, 1:] - expected > limit
        for column in self.joint_spots:
            bad[column] = growth[column] > CLEAR_SHARE * limit
        self.joint_spots = {
            column: WeakSpot(
                kind=SpotKind.HIGH_RESISTANCE,
                cell=column + 1,
                figures={"rise": round(100 * growth[column] / now[0])},
            )
            for column in np.flatnonzero(bad).tolist()
        }
        first += BASELINE_WEIGHT * (now - first) * np.append(True, ~bad)
        self.baseline = first.round(6).tolist()

    def add_cycle(self, cycle: Cycle, limit: float) -> None:
        """Take in a discharge, and judge each cell's charge."""
        fresh = [old for old in self.cycles if cycle.time - old.time < KEPT_S]
        self.cycles = [*fresh, cycle][-_KEPT:]
        time, depth, lead, offset = (
            np.array(each, float) for each in zip(*self.cycles, strict=True)
        )
        # Where one cell runs ahead, the others lack more than their lead shows.
        loss = np.where(offset > np.maximum(lead, limit), offset, lead)
        recent = _latest(loss)
        counts = (~np.isnan(recent)).sum(axis=0)
        if counts.max() < _NEEDED:
            return
        columns = np.arange(self.columns)
        now = np.where(counts >= _NEEDED, _middle(recent), 0)
        surely = np.where(counts >= _NEEDED, recent[counts // 4, columns], 0)
        # A cell that was never seen at the top has had no chance to balance.
        behind = np.clip(np.fmin(_middle(_latest(offset)), now), 0, None)
        spots = {}
        for column in np.flatnonzero(now > CLEAR_SHARE * limit).tolist():
            known = ~np.isnan(loss[:, column])
            lost, figures = loss[known, column], dict[str, float]()
            named = self.charge_spots.get(column)
            if 2 * behind[column] <= now[column]:
                kind = SpotKind.LOW_CAPACITY
                # The lead of a weak cell grows with the depth.
                now[column] = np.median(lost[np.argsort(depth[known])[-DEEPEST:]])
            elif pace := _pace(time[known], lost):
                kind, figures = SpotKind.SELF_DISCHARGE, {"pace": round(3000 * pace)}
            elif named and named.kind is SpotKind.SELF_DISCHARGE:
                # A balancer that keeps up with the leak has not mended the cell.
                kind, figures = named.kind, {"pace": named.figures["pace"]}
            else:
                kind = SpotKind.LOW_CHARGE
            stays = named and now[column] > CLEAR_SHARE * limit
            if figures or stays or min(surely[column], now[column]) > limit:
                points = 100 * float(now[column])
                spots[column] = WeakSpot(
                    kind=kind,
                    cell=column + 1,
                    cost_percent=round(points, 1),
                    figures=figures
                    | {"lost": round(points), "points": round(100 * behind[column])},
                )
        self.loss, self.behind = now.round(4).tolist(), behind.round(4).tolist()
        self.charge_spots = spots


def stored(values: Array) -> list[float | None]:
    """Return charges as they are saved, with None for NaN."""
    return [None if isnan(value) else value for value in values.round(3).tolist()]


def _latest(values: Array) -> Array:
    """Return the latest known values of each column, sorted, with NaN last."""
    later = np.cumsum(~np.isnan(values[::-1]), axis=0)[::-1]
    return np.sort(np.where(later <= _RECENT, values, np.nan), axis=0)


def _middle(ordered: Array) -> Array:
    """Return the median of each sorted column, or NaN where it has no value."""
    counts, columns = (~np.isnan(ordered)).sum(axis=0), np.arange(ordered.shape[1])
    middle: Array = ordered[(counts - 1) // 2, columns] + ordered[counts // 2, columns]
    return middle / 2


def _pace(time: Array, lost: Array) -> float | None:
    """Return how much a cell loses in a day, if its offset clearly keeps growing."""
    if len(lost) < 3 * _NEEDED:
        return None
    thirds = np.array_split(np.arange(len(lost)), 3)
    first, second, last = (float(np.median(lost[third])) for third in thirds)
    days = float(np.median(time[thirds[2]]) - np.median(time[thirds[0]])) / DAY_S
    # The noise is taken from the differences between cycles, which leave out the trend.
    error = _MAD_TO_SIGMA * np.median(np.abs(np.diff(lost))) / sqrt(len(thirds[0]))
    least = max(
        _GROWTH, _GROWTH_SHARE * last, _GROWTH_SIGMAS * error, _GROWTH_PER_DAY * days
    )
    growth = last - first
    # A step, as from a failed balancer or a new cell, has no cycles halfway.
    halfway = np.mean(np.abs(lost - (first + last) / 2) < growth / 4)
    growing = growth > least and last - second > growth / 5 and halfway > _HALFWAY_SHARE
    return growth / days if growing else None
