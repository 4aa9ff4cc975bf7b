"""Question a nameplate that the battery's readings rule out.

This catches slips of the unit, such as Wh or Ah typed as kWh. A rating that is wrong
by a number of modules cannot be told from wear so soon, and is left to the engine.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import inf, isfinite
from statistics import median

from .battery import Battery
from .chemistry import LITHIUM
from .finding import Note
from .reading import Reading
from .units import HOUR_S

# A rating that is off by more than this factor is questioned. Ah typed as kWh is off by
# 19 at 51.2 V. A worn battery that is entered at three times its size stays below it.
_MAX_FACTOR = 10.0
# No home has more, so a larger rating needs readings that bear it out.
_MAX_HOME_KWH = 1000.0
# No home battery's fuse lets this much through.
_MAX_C_RATE = 10.0
# Data sheets round their figures, so usable energy may exceed the rating by this.
_ROUNDING = 1.02
# Several swings must agree, since one may be a BMS correcting its SOC.
_MIN_SWINGS = 3
_MIN_SWING_PERCENT = 15.0
_MAX_STEP_S = 1.5 * HOUR_S
# Below this load, a lithium cell at its nominal voltage is at most half full.
_LIGHT_C_RATE = 0.02


def question_nameplate(battery: Battery, readings: Sequence[Reading]) -> Note | None:
    """Return what cannot be right, given readings in order of time: many, one or none.

    The note's key is `usable_above_rating`, `rating_too_large` or `rating_too_small`,
    and its value is `rated_kwh`. The sign of the flow does not matter.
    """
    rated_kwh = battery.rated_kwh
    values = {"rated_kwh": float(f"{rated_kwh:.4g}")}
    if battery.usable_kwh and battery.usable_kwh > _ROUNDING * rated_kwh:
        return Note("usable_above_rating", values)
    sizes_kwh = sorted(_sizes_kwh(battery, readings))
    # The upper quartile, since jumps of the SOC and dropouts of the flow read low.
    if rated_kwh > (
        _MAX_FACTOR * sizes_kwh[len(sizes_kwh) * 3 // 4] if sizes_kwh else _MAX_HOME_KWH
    ):
        return Note("rating_too_large", values)
    flows_kw = [abs(kw) for r in readings if (kw := _flow_kw(battery, r))]
    if (
        median(sizes_kwh or [0]) > _MAX_FACTOR * rated_kwh
        or median(flows_kw or [0]) > _MAX_C_RATE * rated_kwh
    ):
        return Note("rating_too_small", values)
    return None


def size_by_soc_kwh(battery: Battery, readings: Sequence[Reading]) -> float | None:
    """Return the energy for 100 points of SOC, if several swings show it."""
    sizes = list(_swings_kwh(battery, readings, _levels_by_soc(readings)))
    return median(sizes) if len(sizes) >= _MIN_SWINGS else None


def _levels_by_soc(readings: Sequence[Reading]) -> list[float | None]:
    return [
        r.soc_percent if 0 < (r.soc_percent or 0) <= 100 else None for r in readings
    ]


def _sizes_kwh(battery: Battery, readings: Sequence[Reading]) -> list[float]:
    """Return rough capacities from the SOC, else the voltage, else the BMS's figure."""
    for levels in (
        _levels_by_soc(readings),
        [_level_by_voltage(battery, reading) for reading in readings],
    ):
        if len(sizes := list(_swings_kwh(battery, readings, levels))) >= _MIN_SWINGS:
            return sizes
    stated = (
        r.full_capacity_kwh
        or (r.full_capacity_ah or 0) * battery.nominal_voltage_v / 1000
        for r in readings
    )
    return [kwh for kwh in stated if 0 < kwh < inf]


def _swings_kwh(
    battery: Battery, readings: Sequence[Reading], levels: Sequence[float | None]
) -> Iterator[float]:
    """Yield 100 · |ΔE| / |Δlevel| for each unbroken swing of the level, in kWh."""
    start, kwh = None, 0.0
    for (before, reading), level in zip(pairwise(readings), levels[1:], strict=True):
        step_s, kw = reading.time - before.time, _flow_kw(battery, before)
        if kw is None or not 0 <= step_s <= _MAX_STEP_S:
            start = None
        else:
            kwh += kw * step_s / HOUR_S
        if level is None:
            continue
        if start is not None:
            if (swing := abs(level - start)) < _MIN_SWING_PERCENT:
                continue
            if kwh:  # Zero means a stuck sensor, which says nothing of the rating.
                yield 100 * abs(kwh) / swing
        start, kwh = level, 0.0


def _level_by_voltage(battery: Battery, reading: Reading) -> float | None:
    """Return 100 at full and 0 at half or less. Sizes then read at worst half."""
    if battery.chemistry not in LITHIUM or not battery.voltage_known:
        return None
    cell, cell_v = battery.cell, (reading.voltage_v or 0) / battery.cells
    if abs(_flow_kw(battery, reading) or 0) > _LIGHT_C_RATE * battery.rated_kwh:
        return None
    if cell.empty_v < cell_v < cell.nominal_v:
        return 0.0
    return 100.0 if cell_v >= cell.full_v else None


def _flow_kw(battery: Battery, reading: Reading) -> float | None:
    watts = reading.power_w
    if watts is None and reading.current_a is not None:
        watts = reading.current_a * battery.nominal_voltage_v
    return watts / 1000 if watts is not None and isfinite(watts) else None
