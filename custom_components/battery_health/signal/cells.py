"""Take spikes, a loose sense wire and the drop of links out of the cell voltages."""

from dataclasses import dataclass, field
from statistics import median
from typing import Any, NamedTuple

from ..model.bank import Links
from ..model.finding import Note
from ..model.part import Part
from ..model.reading import Module, Reading
from ..model.units import DAY_S
from .cleaning import Passed

# A spread that grows by this much in one step waits for the next reading. It was a
# spike if no more than this share of the growth is left then.
_JUMP_V, _LEFT_SHARE = 0.06, 0.25
# A loose wire moves two cells apart, each by at least this, and by amounts that differ
# by no more than this share of their sum.
_WIRE_V, _WIRE_MISMATCH = 0.05, 0.2
# The other cells then lie within this share of the distance between the two.
_OTHERS_SHARE = 0.25
# No string that works has cells this far to both sides of its median.
_BROKEN_V = 0.4
# So many episodes, or one this long, make a fault. It ends after a quiet week.
_EPISODES, _EPISODE_S, _QUIET_S = 3, 6 * 3600.0, 7 * DAY_S

_NO_CELLS: dict[str, Any] = {"cell_min_v": None, "cell_max_v": None, "cells_v": ()}

type _Ranges = dict[str, tuple[float, float]]
"""The lowest and highest cell of each module, and under "" the battery's own."""


class Wire(NamedTuple):
    """The episodes in which one module's sense wire has been loose."""

    episodes: int
    since: float
    last: float
    cell: int | None
    """The lower-numbered of the two cells that share it, from 1."""
    sound_spread_v: float | None
    """During an episode, the spread before it."""

    @property
    def is_fault(self) -> bool:
        """Return whether it is beyond chance."""
        lasts = self.sound_spread_v is not None and self.last - self.since > _EPISODE_S
        return lasts or self.episodes >= _EPISODES


@dataclass(slots=True)
class CellFilterState:
    """What is needed to judge the next reading."""

    last: _Ranges = field(default_factory=dict)
    held: tuple[Reading, float] | None = None
    wires: dict[str, Wire] = field(default_factory=dict)
    names: dict[str, str] = field(default_factory=dict)
    """Of the modules in `wires`."""
    links: Links = field(default_factory=dict)
    """As an estimator has measured them."""


class CellFilter(Part[CellFilterState]):
    """Blanks the cells of a module that cannot be right, and finds the true extremes.

    A reading leaves with the lowest and the highest of all its cells, without the drop
    of their links, in `cell_min_v` and `cell_max_v`.
    """

    key = "cell_filter"
    state_type = CellFilterState

    def feed(self, reading: Reading, step_s: float) -> Passed:
        """Judge a reading. One whose spread jumps is held until the next."""
        state = self.state
        if not (reading.cell_min_v or reading.cells_v or reading.packs or state.held):
            return ((reading, step_s),)
        ranges = _ranges(reading)
        released = self._release(reading)
        if reading.polls == 1 and any(
            _spread(now) - _spread(state.last.get(key, (0, 0))) > _JUMP_V
            for key, now in ranges.items()
        ):
            state.held = (reading, step_s)
            return released
        return (*released, (self._pass(reading, ranges, ranges), step_s))

    def flush(self) -> Passed:
        """Pass a held reading, without the jump that nothing will confirm."""
        return self._release(None)

    def faults(self) -> tuple[Note, ...]:
        """Name a loose sense wire."""
        for key, wire in self.state.wires.items():
            if wire.is_fault:
                place = {"name": self.state.names.get(key), "cell": wire.cell}
                return (Note("sense_wire", {k: v for k, v in place.items() if v}),)
        return ()

    def _release(self, following: Reading | None) -> Passed:
        if self.state.held is None:
            return ()
        (reading, step_s), self.state.held = self.state.held, None
        ranges = _ranges(reading)
        later = _ranges(following) if following else {}
        cells, later_cells = _cells(reading), _cells(following) if following else {}
        for key, volts in later_cells.items():
            # The same two cells must stay apart, or one spike would confirm another.
            if len(volts) == len(held_v := cells.get(key, ())):
                low, high = map(held_v.index, (min(held_v), max(held_v)))
                later[key] = (volts[low], volts[high])
        return ((self._pass(reading, ranges, later), step_s),)

    def _pass(self, reading: Reading, ranges: _Ranges, following: _Ranges) -> Reading:
        """Return a reading without the cells that are not believed."""
        last, bad = self.state.last, set()
        for key, now in ranges.items():
            before_v = _spread(last.get(key, (0, 0)))
            jump_v = _spread(now) - before_v
            left_v = _spread(following.get(key, (0, 0))) - before_v
            if jump_v > _JUMP_V and left_v < _LEFT_SHARE * jump_v:
                bad.add(key)
                if key not in following:
                    # Where only some polls list the cells, their next one confirms it.
                    last[key] = now
                continue
            if self._is_loose(reading, key, now):
                bad.add(key)
            last[key] = now
        if bad:
            packs = (
                p._replace(**_NO_CELLS) if p.key in bad else p for p in reading.packs
            )
            # The battery's own extremes are those of its modules, wrong ones included.
            reading = reading._replace(packs=tuple(packs), **_NO_CELLS)
            ranges = _ranges(reading)
        if not ranges or not (reading.cells_v or reading.packs):
            return reading
        if self.state.links:
            ranges = self._without_links(reading, ranges)
        lows, highs = zip(*ranges.values(), strict=True)
        return reading._replace(cell_min_v=min(lows), cell_max_v=max(highs))

    def _is_loose(self, reading: Reading, key: str, now: tuple[float, float]) -> bool:
        """Follow a module's sense wires, and return whether one is loose now."""
        state, time, spread_v = self.state, reading.time, _spread(now)
        wire = state.wires.get(key)
        if wire is None and spread_v < 2 * _WIRE_V:
            return False
        source = next((p for p in reading.packs if p.key == key), reading)
        before, cell = state.last.get(key, now), None
        sound_v = wire.sound_spread_v if wire else None
        if source.cells_v:
            cell, usual_v = _parted_neighbours(source.cells_v), median(source.cells_v)
            loose = bool(cell) or min(usual_v - now[0], now[1] - usual_v) > _BROKEN_V
        elif sound_v is None:
            # One current cannot lower one cell and raise another.
            loose = _alike(before[0] - now[0], now[1] - before[1])
        else:
            loose = spread_v > sound_v + 2 * _WIRE_V
        if wire and wire.is_fault and not source.cells_v:
            # A load step can hide the start of an episode.
            loose = spread_v > 2 * _WIRE_V
        if loose and wire and sound_v is not None:
            state.wires[key] = wire._replace(last=time)
        elif loose:
            episodes = 1 + (wire.episodes if wire else 0)
            state.wires[key] = Wire(episodes, time, time, cell, _spread(before))
            if isinstance(source, Module):
                state.names[key] = source.name
        elif wire and time - wire.last > _QUIET_S:
            del state.wires[key]
        elif wire:
            state.wires[key] = wire._replace(sound_spread_v=None)
        return loose

    def _without_links(self, reading: Reading, ranges: _Ranges) -> _Ranges:
        battery, ranges = self.battery, dict(ranges)
        if reading.current_a is None:
            c_rate = (reading.power_w or 0.0) / 1000 / battery.rated_kwh
        else:
            c_rate = reading.current_a / battery.rated_ah
        cells = _cells(reading)
        for key, links in self.state.links.items():
            if volts := list(cells.get(key, ())):
                for index, drop_v in links.items():
                    if index < len(volts):
                        volts[index] -= drop_v * c_rate
                ranges[key] = (min(volts), max(volts))
        if not reading.cells_v and all(pack.cells_v for pack in reading.packs):
            ranges.pop("", None)
        return ranges


def _ranges(reading: Reading) -> _Ranges:
    sources: dict[str, Reading | Module] = {"": reading}
    sources |= {pack.key: pack for pack in reading.packs if not pack.offline}
    return {
        key: found for key, each in sources.items() if (found := each.own_range_v())
    }


def _cells(reading: Reading) -> dict[str, tuple[float, ...]]:
    cells = {"": reading.cells_v} | {pack.key: pack.cells_v for pack in reading.packs}
    return {key: volts for key, volts in cells.items() if volts}


def _spread(range_v: tuple[float, float]) -> float:
    return range_v[1] - range_v[0]


def _alike(down_v: float, up_v: float) -> bool:
    mismatch_v = _WIRE_MISMATCH * (down_v + up_v)
    return min(down_v, up_v) >= _WIRE_V and abs(down_v - up_v) <= mismatch_v


def _parted_neighbours(cells_v: tuple[float, ...]) -> int | None:
    """Return the first of two neighbours that alone lie equally far either side."""
    low_v, *others, high_v = sorted(cells_v) if len(cells_v) > 2 else (0.0, 0.0)
    if not others or others[-1] - others[0] > _OTHERS_SHARE * (high_v - low_v):
        return None
    first, second = sorted((cells_v.index(low_v), cells_v.index(high_v)))
    usual_v = median(others)
    parted = second == first + 1 and _alike(usual_v - low_v, high_v - usual_v)
    return second if parted else None
