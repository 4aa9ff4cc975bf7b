"""Thin the records out to rows, and find the series strings in a reading."""

from dataclasses import dataclass, field
from typing import NamedTuple, override

from ...model.battery import Battery
from ...model.reading import Module, Reading
from ...model.units import HOUR_S
from ...signal.detector import Detector
from .strings import MID_RANGE_V

REST_C_RATE = 0.05
"""Leaves a tenth of the spread of a heavy load, and allows for a night's base load."""
# A row is due after this time, this share of the capacity, or this rise of the highest
# cell. The last of these catches the top of a charge.
_ROW_S, _ROW_CHARGE, _ROW_RISE_V = 600.0, 0.02, 0.05
# With only the lowest and highest cell, no bus bar can be named, so fewer rows will do.
_EXTREMES_ROW_S = 1800.0
# Rows come this often while cells rest so far apart that one may have to be named.
_WIDE_ROW_S, _WIDE_V = 30.0, 0.03
# Some sources list modules and cells only in some polls. A row waits so long for one.
_SPARSE_S = 1800.0
# A module in series has less than this share of the battery's voltage. One that does
# not show its voltage is in series if the battery has more cells than one module can.
_SERIES_SHARE, _MAX_MODULE_CELLS = 0.75, 32


class Row(NamedTuple):
    """A record with modules or cells, and the charge counted up to its middle."""

    reading: Reading
    c_rate: float
    charge: float
    """In rated capacities, from any origin."""
    modules_ah: dict[str, float]
    after_gap: bool


@dataclass(slots=True)
class RowState:
    """The counts, and the last row."""

    charge: float = 0.0
    c_rate: float = 0.0
    modules_ah: dict[str, float] = field(default_factory=dict)
    modules_a: dict[str, float] = field(default_factory=dict)
    after_gap: bool = True
    row: Row | None = None


class Rows(Detector[RowState]):
    """Counts the charge of the battery and of each module, and emits rows."""

    key = "cell_rows"
    state_type = RowState

    @override
    def feed(self, reading: Reading, current_a: float, step_s: float) -> None:
        """Count the record before this one, and emit this one if it is due."""
        state = self.state
        has_members = bool(
            reading.cell_min_v or reading.packs or reading.modules_offline is not None
        )
        if not has_members and state.row is None:
            return
        hours = step_s / HOUR_S
        state.after_gap |= not step_s
        state.charge += state.c_rate * hours
        state.c_rate = current_a / self.battery.rated_ah
        if reading.packs:
            counted, amps = state.modules_ah, state.modules_a
            for key, module_a in amps.items():
                counted[key] = counted.get(key, 0.0) + module_a * hours
            # A current that one reading lacks is taken to hold.
            state.modules_a = {
                pack.key: amps[pack.key] if pack.current_a is None else pack.current_a
                for pack in reading.packs
                if not pack.offline and (pack.current_a is not None or pack.key in amps)
            }
        if has_members and self._is_due(reading):
            half_h = reading.span_s / HOUR_S / 2
            modules_ah = {
                key: state.modules_ah.get(key, 0.0) + module_a * half_h
                for key, module_a in state.modules_a.items()
            }
            charge = state.charge + state.c_rate * half_h
            state.row = Row(reading, state.c_rate, charge, modules_ah, state.after_gap)
            state.after_gap = False
            self.emit(state.row)

    def _is_due(self, reading: Reading) -> bool:
        state = self.state
        if state.row is None:
            return True
        last, high_v = state.row.reading, reading.cell_max_v or 0.0
        # Each record that shows a module offline counts, and so does its return.
        if (offline := reading.offline_count()) or (
            offline == 0 and last.offline_count()
        ):
            return True
        lists_less = (last.packs and not reading.packs) or (
            _has_cells(last) and not _has_cells(reading)
        )
        if lists_less and reading.time - last.time < _SPARSE_S:
            return False
        wide = high_v - (reading.cell_min_v or 0.0) > _WIDE_V
        wait_s = _ROW_S if reading.cells_v or reading.packs else _EXTREMES_ROW_S
        at_top = (reading.cell_min_v or 0.0) > MID_RANGE_V[self.battery.chemistry][1]
        if wide and not at_top and abs(state.c_rate) <= REST_C_RATE:
            wait_s = _WIDE_ROW_S
        return (
            reading.time - last.time >= wait_s
            or abs(state.charge - state.row.charge) >= _ROW_CHARGE
            or high_v - (last.cell_max_v or high_v) >= _ROW_RISE_V
        )


def _has_cells(reading: Reading) -> bool:
    return bool(reading.cells_v) or any(pack.cells_v for pack in reading.packs)


def in_series(packs: list[Module], battery: Battery) -> bool:
    """Return whether modules share their current rather than their voltage."""
    for pack in packs:
        if volts := pack.voltage_v or sum(pack.cells_v):
            return volts < _SERIES_SHARE * battery.nominal_voltage_v
    no_currents = all(pack.current_a is None for pack in packs)
    return no_currents and battery.cells > _MAX_MODULE_CELLS


def strings_in(
    reading: Reading, battery: Battery
) -> list[dict[str, tuple[float, ...]]]:
    """Return each series string as the voltages of its modules, by their keys.

    A module gives each cell, or its lowest and highest, or in series its mean. The
    battery's own cells have the empty key.
    """
    if not reading.packs:
        return [{"": volts}] if (volts := _columns(reading)) else []
    packs = [pack for pack in reading.packs if not pack.offline]
    modules = {pack.key: volts for pack in packs if (volts := _columns(pack))}
    if reading.cells_v and not any(pack.cells_v for pack in packs):
        return [{"": reading.cells_v}]
    own = [{"": volts}] if not modules and (volts := _columns(reading)) else []
    if not packs or not in_series(packs, battery):
        return own or [{key: volts} for key, volts in modules.items()]
    if modules:
        return [modules]
    sums = {pack.key: pack.voltage_v for pack in packs if pack.voltage_v}
    if len(sums) < max(2, len(reading.packs)):
        return own
    cell_v = sum(sums.values()) / battery.cells
    return [*own, {k: (v / max(1, round(v / cell_v)),) for k, v in sums.items()}]


def _columns(source: Reading | Module) -> tuple[float, ...]:
    return source.cells_v if len(source.cells_v) > 2 else source.own_range_v() or ()
