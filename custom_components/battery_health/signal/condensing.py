"""Condense readings into the journal's records.

A record is a `Reading` too: the mean of a run of alike readings, or one reading as it
came. Nothing is judged here. Whatever looks odd is kept as it came, for the cleaner and
the audit, so the rating only decides where detail is kept.

Records are cut on a grid of the clock, and every rule looks only at nearby readings.
So the same readings give the same records, however many arrive at a time. Splitting a
log into files changes only the records next to each cut.
"""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from functools import reduce
from itertools import pairwise
from math import inf
from operator import attrgetter, iadd
from typing import Any

import numpy as np

from ..model.battery import Battery
from ..model.reading import Module, Reading
from .detail import LOOK_AHEAD_POLLS, LOOK_AHEAD_S, WINDOW_S, Columns, record_starts

# These are averaged over time, and rounded to so many significant digits. Any other
# field holds its first known value.
_MEAN_DIGITS = {
    "current_a": 5,
    "power_w": 5,
    "ac_power_w": 4,
    "voltage_v": 5,
    "cell_min_v": 5,
    "cell_max_v": 5,
}
# Cells and modules are rounded to 1 mV or 1 mA, which is as fine as a BMS reads them.
_MEMBER_DECIMALS = 3
_NUMBERS = tuple(
    name for name, default in Reading._field_defaults.items() if default is None
)
_TIME = attrgetter("time")
_END_OF_TIME = 7_258_118_400.0  # The year 2200.


class Condenser:
    """Holds the latest readings until their window of time has closed."""

    def __init__(self, battery: Battery) -> None:
        """Start with no readings."""
        self._battery = battery
        self._rows: list[Reading] = []
        self._done = 0
        """The first so many rows are condensed, and remain as context."""
        self._out_of_order = 0

    @property
    def pending(self) -> list[Reading]:
        """Return the readings that are in no record yet."""
        return self._rows[self._done :]

    @property
    def is_empty(self) -> bool:
        """Return whether it has had no reading yet."""
        return not self._rows

    def add(self, readings: Iterable[Reading]) -> None:
        """Take in readings. Stamps that repeat, run back or leap alone are counted."""
        rows = self._rows
        last = rows[-1].time if rows else -1.0
        for reading in readings:
            if last < (time := reading.time) < _END_OF_TIME:
                rows.append(reading)
                last = time
                continue
            self._out_of_order += 1
            if len(rows) > max(1, self._done) and rows[-2].time < time < last:
                rows[-1], last = reading, time

    def take(self, *, everything: bool = False) -> list[Reading]:
        """Return the records of the windows that have closed, or of all readings."""
        rows, end = self._rows, len(self._rows)
        if not everything:
            if end <= LOOK_AHEAD_POLLS:
                return []
            known = min(rows[-1].time - LOOK_AHEAD_S, rows[-LOOK_AHEAD_POLLS].time)
            end = bisect_left(rows, known - known % WINDOW_S, key=_TIME)
        if end > self._done:
            records = _condense(rows, self._done, end, self._battery)
        elif everything and rows:
            records = []
        else:
            return []
        if self._out_of_order:
            # The cleaner rejects this record for its time, and so counts them all.
            time = (records or rows)[-1].time
            records.append(Reading(time, polls=self._out_of_order))
        context_from = (rows[end - 1].time // WINDOW_S - 1) * WINDOW_S
        start = max(0, bisect_left(rows, context_from, key=_TIME) - LOOK_AHEAD_POLLS)
        self._rows, self._done, self._out_of_order = rows[start:], end - start, 0
        return records


def _condense(
    rows: list[Reading], first: int, end: int, battery: Battery
) -> list[Reading]:
    """Return the records of `rows[first:end]`. The other rows are context."""
    columns = _columns(rows)
    with np.errstate(all="ignore"):
        cuts = record_starts(columns | _of_members(rows), battery)
        cuts[first] = True
        starts = first + np.flatnonzero(cuts[first:end])
        means = _means(columns, starts, end)
    records = []
    for (start, stop), mean in zip(
        pairwise([*starts.tolist(), end]), means, strict=True
    ):
        if stop == start + 1:
            records.append(rows[start])
        elif listing := [row for row in rows[start:stop] if row.cells_v or row.packs]:
            records.append(Reading(*mean)._replace(**_members(listing)))
        else:
            records.append(Reading._make(mean))
    return records


def _columns(rows: list[Reading]) -> Columns:
    """Return the times, and each field of numbers that has a value in some row."""
    columns = {"span_s": np.zeros(len(rows)), "skew_s": np.zeros(len(rows))}
    # Slicing one flat list is several times quicker than `zip(*rows)`.
    flat = reduce(iadd, rows, list[Any]())
    for name in ("time", *columns, *_NUMBERS):
        values = flat[Reading._fields.index(name) :: len(Reading._fields)]
        default = Reading._field_defaults.get(name)
        if values[0] != default or values.count(values[0]) < len(rows):
            columns[name] = np.array(values, float)
    return columns


def _of_members(rows: list[Reading]) -> Columns:
    """Return the extreme cells and the count offline, whose jumps no mean may hide."""
    if not any(row.cells_v or row.packs for row in rows):
        return {}
    ranges = np.array([row.cell_range_v() or (None, None) for row in rows], float)
    return {
        "cell_min_v": ranges[:, 0],
        "cell_max_v": ranges[:, 1],
        "modules_offline": np.array([row.offline_count() for row in rows], float),
    }


def _means(columns: Columns, starts: Any, end: int) -> Iterable[tuple[Any, ...]]:
    """Return the fields of the record that begins at each of `starts`."""
    time = columns["time"]
    step_s = np.diff(time, append=time[-1])[:end]
    found = {
        "time": time[starts],
        "span_s": np.add.reduceat(step_s, starts).round(3),
        "skew_s": np.maximum.reduceat(columns["skew_s"][:end], starts),
        "polls": np.diff(starts, append=end),
    }
    for name in columns.keys() & _NUMBERS:
        values = columns[name][:end]
        known = ~np.isnan(values)
        if name not in _MEAN_DIGITS:
            place = np.minimum.reduceat(np.where(known, np.arange(end), end), starts)
            found[name] = np.append(values, np.nan)[place]
            continue
        weight = np.add.reduceat(step_s * known, starts)
        amounts = np.where(known, values, 0) * step_s
        mean = np.add.reduceat(amounts, starts) / weight
        found[name] = _rounded(mean, _MEAN_DIGITS[name])
        if name in ("current_a", "power_w"):
            # Charge in and out: the mean is their difference, this is the smaller.
            both = np.add.reduceat(np.abs(amounts), starts) / weight
            lesser = np.nan_to_num((both - np.abs(mean)) / 2, posinf=0)
            found[f"counterflow_{name[-1]}"] = _rounded(lesser, _MEAN_DIGITS[name])
    return zip(
        *(
            np.where(np.isnan(found[name]), None, found[name]).tolist()  # type: ignore[call-overload]
            if name in found
            else [Reading._field_defaults[name]] * len(starts)
            for name in Reading._fields
        ),
        strict=True,
    )


def _rounded(values: Any, digits: int) -> Any:
    """Round to significant digits, which lets the journal compress well."""
    size = np.where((np.abs(values) > 0) & (np.abs(values) < inf), np.abs(values), 1)
    factor = 10.0 ** np.maximum(0, digits - 1 - np.floor(np.log10(size)))
    return np.round(values * factor) / factor


def _members(rows: Sequence[Reading]) -> dict[str, Any]:
    """Return the mean of the cells, and of each pack that any reading lists."""
    packs: dict[str, list[Module]] = {}
    for row in rows:
        for pack in row.packs:
            packs.setdefault(pack.key, []).append(pack)
    return {
        "cells_v": _mean_cells([row.cells_v for row in rows]),
        "packs": tuple(map(_mean_pack, packs.values())),
    }


def _mean_cells(rows: Sequence[tuple[float, ...]]) -> tuple[float, ...]:
    if not (count := max(map(len, rows))):
        return ()
    alike = [row for row in rows if len(row) == count]
    return tuple(np.mean(alike, axis=0).round(_MEMBER_DECIMALS).tolist())


def _mean_pack(rows: Sequence[Module]) -> Module:
    rows = [row for row in rows if row.offline == rows[0].offline]
    means: dict[str, Any] = {"cells_v": _mean_cells([row.cells_v for row in rows])}
    for name in _MEAN_DIGITS.keys() & Module._fields:
        if known := [v for row in rows if (v := getattr(row, name)) is not None]:
            means[name] = round(sum(known) / len(known), _MEMBER_DECIMALS)
    return rows[0]._replace(**means)
