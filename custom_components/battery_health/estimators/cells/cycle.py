"""Gather rows into cycles, and measure each string and module once a cycle."""

from dataclasses import dataclass, field
from itertools import pairwise, starmap
from statistics import median
from typing import Any

import numpy as np

from ...model.battery import Battery
from ...model.chemistry import LITHIUM, Chemistry
from ...model.observation import Array
from ...model.units import DAY_S, HOUR_S
from .history import CellHistory, Cycle, stored
from .modules import Cables, Shares, rated_sizes
from .rows import Row, in_series, strings_in
from .strings import MID_RANGE_V, discharge, reference_v, resistance

# A cycle ends once it has lasted _MIN_S, and the charge has fallen by _FALL of the
# rating and risen again by _RISE. The two maxima end it in any case, to bound memory.
_MIN_S, _FALL, _RISE = 12 * HOUR_S, 0.15, 0.1
_MAX_S, _MAX_ROWS = 7 * DAY_S, 400
_MIN_ROWS = 10
# On a sloped curve, a gap across which the voltage moves less than this hid no charge.
_GAP_V = 0.03
# A cell's sensor may be unavailable for days, which must not cost the module its past.
_CELLS_LOST_S = 14 * DAY_S


@dataclass(slots=True)
class CycleAnalysis:
    """The open cycle, and what the earlier ones have shown."""

    rows: list[Row] = field(default_factory=list)
    top: float = 0.0
    bottom: float = 0.0
    fall: float = 0.0
    """The largest so far, which ended at `bottom`."""
    histories: dict[str, CellHistory] = field(default_factory=dict)
    """By the module's key."""
    shares: Shares = field(default_factory=Shares)
    cables: Cables = field(default_factory=Cables)

    def present(self, since: float) -> dict[str, CellHistory]:
        """Return the histories of the cells that have been seen since a time."""
        return {key: each for key, each in self.histories.items() if each.seen >= since}

    def rename(self, old: str, new: str) -> None:
        """Keep a module's past under a new key, and drop the open cycle."""
        cables, self.rows = self.cables, []
        records: list[dict[str, Any]] = [depths for _, depths in self.shares.cycles]
        records += (self.histories, cables.recent, cables.baseline, cables.rise_percent)
        for by_key in records:
            if old in by_key:
                by_key[new] = by_key.pop(old)

    def add(
        self,
        row: Row,
        strings: list[dict[str, tuple[float, ...]]],
        battery: Battery,
        limit: float,
    ) -> None:
        """Take in a row. `limit` is the loss beyond which a cell is named."""
        time = row.reading.time
        for string in strings:
            for key, volts in string.items():
                self._note(key, volts, time)
        if not self.rows:
            self.top, self.bottom, self.fall = row.charge, row.charge, 0.0
        self.rows.append(row)
        self.top = max(self.top, row.charge)
        if self.top - row.charge > self.fall:
            self.fall, self.bottom = self.top - row.charge, row.charge
        lasted_s = time - self.rows[0].reading.time
        turned = self.fall > _FALL and row.charge - self.bottom > _RISE
        if lasted_s > (_MIN_S if turned else _MAX_S) or len(self.rows) >= _MAX_ROWS:
            rows, self.rows = self.rows, []
            self._measure(rows, battery, limit)

    def _note(self, key: str, volts: tuple[float, ...], time: float) -> None:
        history = self.histories.setdefault(key, CellHistory(len(volts)))
        wait_s = _CELLS_LOST_S if len(volts) < history.columns else HOUR_S
        if history.columns != len(volts) and time - history.complete_at > wait_s:
            history = self.histories[key] = CellHistory(len(volts))
        history.seen = time
        if history.columns == len(volts):
            history.complete_at = time
            if history.has_cells and not history.weeks:
                usual_v = median(volts)
                history.deviation_mv = tuple(round(1000 * (v - usual_v)) for v in volts)

    def _measure(self, rows: list[Row], battery: Battery, limit: float) -> None:
        time = rows[-1].reading.time
        bank = np.array(
            [(row.charge, row.c_rate, row.after_gap) for row in rows], float
        )
        bank[:, 2] = np.cumsum(bank[:, 2])
        flows = self._parallel(rows, bank, battery)
        found: dict[tuple[str, ...], dict[int, list[float]]] = {}
        for index, row in enumerate(rows):
            for string in strings_in(row.reading, battery):
                keys = tuple(sorted(string))
                if all(len(string[k]) == self.histories[k].columns for k in keys):
                    volts = [cell_v for key in keys for cell_v in string[key]]
                    found.setdefault(keys, {})[index] = volts
        for keys, by_row in found.items():
            if len(by_row) >= max(_MIN_ROWS, len(rows) / 3):
                flow = flows.get(keys[0], bank)[list(by_row)]
                histories = [self.histories[key] for key in keys]
                volts_v = np.array(list(by_row.values()))
                _compare(time, flow, volts_v, histories, battery.chemistry, limit)

    def _parallel(
        self, rows: list[Row], bank: Array, battery: Battery
    ) -> dict[str, Array]:
        """Measure modules in parallel, and return each one's own flow, like `bank`."""
        packs = list(rows[-1].reading.packs)
        if len(packs) < 2 or in_series(packs, battery):
            return {}
        sizes = rated_sizes(packs, battery)
        keys = [key for key in sizes if all(key in row.modules_ah for row in rows)]
        if len(keys) < 2:
            return {}
        rated_ah = np.array([sizes[key] for key in keys])
        charge = (
            np.array([[r.modules_ah[key] for key in keys] for r in rows]) / rated_ah
        )
        amps = ({p.key: p.current_a for p in row.reading.packs} for row in rows)
        c_rate = (
            np.array([[a.get(key) for key in keys] for a in amps], float) / rated_ah
        )
        c_rate = np.where(np.isnan(c_rate), bank[:, 1:2], c_rate)
        # Only in mid-range do the modules' shares of a load step show their resistance.
        low_v, high_v = MID_RANGE_V[battery.chemistry]
        cell_v = (
            np.array([row.reading.voltage_v for row in rows], float) / battery.cells
        )
        flat = ~((cell_v < low_v - _GAP_V) | (cell_v > high_v + _GAP_V))
        time, was_sound = rows[-1].reading.time, not self.cables.rise_percent
        self.cables.add(keys, np.diff(c_rate, axis=0)[flat[1:] & flat[:-1]])
        # Behind a bad cable a module lags, and would look worn.
        if not self.cables.rise_percent:
            self.shares.add(time, keys, charge[_longest(bank[:, 2], bank)])
        elif was_sound:
            self.shares.drop_recent()
        return {
            key: np.column_stack([charge[:, index], c_rate[:, index], bank[:, 2]])
            for index, key in enumerate(keys)
        }


def _compare(
    time: float,
    flow: Array,
    volts: Array,
    histories: list[CellHistory],
    chemistry: Chemistry,
    limit: float,
) -> None:
    """Measure one string. `flow` has its charge, its C-rate and the gaps so far."""
    charge, c_rate, gaps = flow.T
    edges = np.cumsum([0, *(history.columns for history in histories)])
    parts = list(zip(histories, starmap(slice, pairwise(edges)), strict=True))
    usual_v = reference_v(volts)
    deviation_v = volts - usual_v[:, None]
    if (loaded := c_rate < 0).any():
        typical_v = np.median(deviation_v[loaded], axis=0)
        for history, columns in parts:
            if history.has_cells:
                history.add_deviation(time, typical_v[columns])
    if ohmic := resistance(c_rate, usual_v, deviation_v, chemistry):
        for history, columns in parts:
            history.add_resistance(ohmic.usual, ohmic.extra[columns])
    if chemistry not in LITHIUM:
        return
    if known := histories[0].resistances:
        usual_v = usual_v - median(row[0] for row in known) * c_rate
    extra = [drop for h in histories for drop in h.extra or [0.0] * h.columns]
    deviation_v -= np.outer(c_rate, extra)
    if chemistry is not Chemistry.LFP:
        jumps = (np.diff(gaps) > 0) & (np.abs(np.diff(usual_v)) > _GAP_V)
        gaps = np.append(0, np.cumsum(jumps))
    rows = _longest(gaps, flow)
    if found := discharge(
        charge[rows], c_rate[rows], usual_v[rows], deviation_v[rows], chemistry
    ):
        for history, columns in parts:
            lead, offset = stored(found.lead[columns]), stored(found.offset[columns])
            history.add_cycle(Cycle(time, found.depth, lead, offset), limit)


def _longest(gaps: Array, flow: Array) -> slice:
    """Return the rows without a gap in which the charge falls furthest."""

    def fall(rows: slice) -> float:
        return float((np.maximum.accumulate(flow[rows, 0]) - flow[rows, 0]).max())

    edges = [0, *(np.flatnonzero(np.diff(gaps)) + 1).tolist(), len(gaps)]
    return max((slice(*pair) for pair in pairwise(edges)), key=fall)
