"""Work out from its readings how many cells a battery has in series."""

from collections.abc import Sequence
from math import inf
from statistics import fmean, median, quantiles

import numpy as np

from .battery import guess_nominal_voltage
from .chemistry import CELLS, Chemistry
from .reading import Reading

# The resting voltage of an NMC cell against the SOC that a BMS shows, in % and V: the
# middle of published curves of seven cells. They differ least at the top.
_NMC_CURVE = {20: 3.53, 50: 3.74, 80: 3.98, 100: 4.15}
# A battery that has swung this far, and stays this near its highest voltage for this
# share of its readings, is held there by its charger.
_MIN_SWING = 0.07
_NEAR_TOP = 0.005
_MIN_SHARE_AT_TOP = 0.02
# Further from a chemistry's usual voltage, a "cell" is a module or is wrongly scaled.
_CELL_TOLERANCE = 0.25


def nominal_voltage_from(
    chemistry: Chemistry, readings: Sequence[Reading]
) -> float | None:
    """Return the nominal voltage that readings point to, or None if none has a voltage.

    Cell voltages settle it. Without them, the flat curves of most chemistries let the
    median voltage serve, but NMC's slopes by a fifth and needs its level of charge.
    """
    readings = [r for r in readings if 0 < (r.voltage_v or 0) < inf]
    if not (volts := [r.voltage_v or 0.0 for r in readings]):
        return None
    cells = _by_cell_voltages(chemistry, readings)
    if chemistry is Chemistry.NMC:
        cells = cells or _by_soc(readings) or _by_full_voltage(volts)
    if cells is None:
        # A battery may stand empty for weeks, far below its usual voltage.
        charged_v = [r.voltage_v or 0.0 for r in readings if _is_charged(r)]
        return guess_nominal_voltage(chemistry, median(charged_v or volts))
    return round(max(1, round(cells)) * CELLS[chemistry].nominal_v, 1)


def _is_charged(reading: Reading) -> bool:
    return min(_NMC_CURVE) <= (reading.soc_percent or 0) <= 100


def _by_cell_voltages(
    chemistry: Chemistry, readings: Sequence[Reading]
) -> float | None:
    """Return the median of the battery's voltage over its mean cell's."""
    typical_v, counts = CELLS[chemistry].typical_v, []
    for reading in readings:
        cells_v = reading.cells_v or (reading.cell_min_v, reading.cell_max_v)
        known_v = [v for v in cells_v if v and abs(v / typical_v - 1) < _CELL_TOLERANCE]
        if known_v and reading.voltage_v:
            counts.append(reading.voltage_v / fmean(known_v))
    return median(counts) if counts else None


def _by_soc(readings: Sequence[Reading]) -> float | None:
    """Count NMC cells by the curve, from the fullest readings with least flow."""
    known = [r for r in readings if _is_charged(r)]
    if not known:
        return None
    fullest = sorted(known, key=lambda r: -(r.soc_percent or 0))[: len(known) // 4 + 1]
    fullest.sort(key=lambda r: abs(r.current_a or r.power_w or 0))
    calm = fullest[: len(fullest) // 2 + 1]
    curve_v = np.interp(
        [r.soc_percent or 0 for r in calm], [*_NMC_CURVE], [*_NMC_CURVE.values()]
    )
    return float(np.median([r.voltage_v or 0 for r in calm] / curve_v))


def _by_full_voltage(volts: Sequence[float]) -> float | None:
    """Return the voltage at full over a full cell's, if the battery was seen full."""
    low_v, *_, top_v = quantiles(volts, n=100, method="inclusive")
    at_top = sum(v > (1 - _NEAR_TOP) * top_v for v in volts) / len(volts)
    if low_v < (1 - _MIN_SWING) * top_v and at_top >= _MIN_SHARE_AT_TOP:
        return top_v / _NMC_CURVE[100]
    return None
