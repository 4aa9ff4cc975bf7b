"""The drops of the packs and cells of a battery (JP 7809586 B2, claims 1 and 8)."""

from statistics import median
from typing import NamedTuple

from ...model.chemistry import Chemistry
from ...model.temperature import at_25_c
from ...signal.resolution import resolution_v
from ...signal.rest_curve import MIN_STEPS, SLOPE_S, Rest
from .borders import MIN_GROUP

_MAX_PACKS = 32
_MAX_NAME_LENGTH = 40


class PackDrop(NamedTuple):
    """What one pack showed. `ohm` and `slope` are per ampere, to compare packs by."""

    drop_v: float
    ohm: float
    """The drop over the pack's own change of current, at 25 °C."""
    slope: float | None


def pack_drops(rest: Rest, chemistry: Chemistry) -> dict[str, PackDrop]:
    """Return the packs whose drop is clear enough to compare.

    Packs in parallel share one voltage, and a worn one takes less current. So it
    is the drop for each ampere that tells them apart.
    """
    marks = [{pack.name: pack for pack in mark.packs} for mark in rest.marks]
    readings = (rest.loaded, *rest.marks)
    step_v = resolution_v([p.voltage_v or 0.0 for r in readings for p in r.packs])
    drops = {}
    for pack in rest.loaded.packs[:_MAX_PACKS]:
        later = [mark[pack.name] for mark in marks if pack.name in mark]
        volts = [p.voltage_v for p in (pack, *later) if p.voltage_v is not None]
        if len(volts) != len(marks) + 1 or not later:
            continue
        # A pack that gives no current is taken to be in series.
        change_a = rest.current_a
        if pack.current_a is not None:
            change_a = pack.current_a - (later[0].current_a or 0.0)
        drop_v = volts[0] - volts[1]
        if change_a <= 0 or drop_v < MIN_STEPS * step_v:
            continue
        fall_v = volts[2] - volts[3] if len(volts) == 2 + len(SLOPE_S) else 0.0
        drops[pack.name[:_MAX_NAME_LENGTH]] = PackDrop(
            drop_v,
            at_25_c(drop_v / change_a, chemistry, pack.temperature_c),
            fall_v / change_a if fall_v >= MIN_STEPS * step_v else None,
        )
    return drops


class CellDrops(NamedTuple):
    """The drop of each cell in series, all at one current."""

    drops_v: list[float]
    median_v: float
    resolution_v: float


def cell_drops(rest: Rest) -> CellDrops | None:
    """Return the cells' drops, if the usual one is clear enough to compare."""
    loaded_v = rest.loaded.cells_v
    rested_v = rest.marks[0].cells_v if rest.marks else ()
    if not MIN_GROUP <= len(loaded_v) == len(rested_v):
        return None
    drops_v = [one - other for one, other in zip(loaded_v, rested_v, strict=True)]
    found = CellDrops(drops_v, median(drops_v), resolution_v([*loaded_v, *rested_v]))
    return found if round(found.median_v / found.resolution_v) >= MIN_STEPS else None
