"""The spread of the cell voltages, taken only where it means something.

Under load the spread shows the cells' resistances, and near full or empty the
steep ends of the curve magnify a harmless difference. What is left at rest in
mid-range is a real difference in charge.
"""

from collections import Counter
from dataclasses import dataclass, field
from statistics import median
from typing import NamedTuple, override

from ..model.chemistry import LEAD_ACID, Chemistry
from ..model.events import Slice
from ..model.finding import Finding, Sign
from ..model.reading import Reading
from ..model.settings import Setting
from ..model.units import DAY_S
from .base import Estimator

# Leaves a tenth of the spread of a heavy load, and allows for a night's base load.
_REST_C_RATE = 0.05
_REST_S = 1200.0
_MID_SOC_PERCENT = (20, 85)
# The rested voltage of the highest cell, from about 25 to 85 % charge. A BMS's
# SOC can be far off, so this has to agree.
_MID_V = {
    Chemistry.LFP: (3.25, 3.36),
    Chemistry.NMC: (3.58, 4.02),
    Chemistry.LTO: (2.16, 2.52),
    **dict.fromkeys(LEAD_ACID, (1.97, 2.12)),
}
_SAMPLES_KEPT = 24
_SAMPLES_NEEDED = 5
# Older samples no longer tell of the present.
_FRESH_S = 30 * DAY_S
_CLEAR_SHARE = 0.6
_NAME_LENGTH = 40
# Above the 40 mV step in LFP's plateau, and the error of a BMS's sensing.
_SPREAD_LIMIT = Setting[float]("spread_limit_mv", 50, 10, 500, "mV")


class SpreadSample(NamedTuple):
    """The spread at one rest, and what stood out: a cell or a pack, if known."""

    time: float
    spread_mv: float
    kind: str | None
    name: str


@dataclass(slots=True)
class BalanceState:
    """The latest samples."""

    time: float = 0.0
    has_cells: bool = False
    rest_s: float = 0.0
    samples: list[SpreadSample] = field(default_factory=list)


class Balance(Estimator[BalanceState]):
    """Warns when the cells have drifted apart."""

    key = "balance"
    state_type = BalanceState
    events = (Slice,)
    settings = (_SPREAD_LIMIT,)

    @override
    def handle(self, event: object) -> bool:
        """Take a sample after a rest. Cells drift too slowly for it to be urgent."""
        if not isinstance(event, Slice):
            return False
        last, state = event.last, self.state
        state.time = event.end
        if last.cell_min_v is None and not last.cells_v and not last.packs:
            return False
        kind, cells = _cells(last)
        if not cells:
            return False
        state.has_cells = True
        if not self._resting(event):
            state.rest_s = 0.0
            return False
        state.rest_s += event.end - event.start
        volts = [cell_v for cell_v, _ in cells]
        if state.rest_s >= _REST_S and self._mid_range(last, max(volts)):
            usual_v = median(volts)
            _, name = max(cells, key=lambda cell: abs(cell[0] - usual_v))
            spread_mv = round(1000 * (max(volts) - min(volts)), 1)
            state.samples.append(SpreadSample(event.end, spread_mv, kind, name))
            del state.samples[:-_SAMPLES_KEPT]
        return False

    @override
    def finding(self) -> Finding:
        """Return the median spread, and the cell or pack that mostly stood out."""
        state = self.state
        if not state.has_cells:
            return Finding(reason="needs_cell_voltages")
        samples = [s for s in state.samples if state.time - s.time <= _FRESH_S]
        if len(samples) < _SAMPLES_NEEDED:
            return Finding(reason="no_mid_range_rest")
        spread_mv = median(sample.spread_mv for sample in samples)
        limit_mv = self.setting(_SPREAD_LIMIT)
        outputs = {"spread_mv": spread_mv}
        if spread_mv < _CLEAR_SHARE * limit_mv:
            return Finding(outputs=outputs, signs=(Sign("cell_imbalance", False),))
        if spread_mv <= limit_mv:
            return Finding(outputs=outputs)
        values = {"spread": round(spread_mv), "limit": limit_mv, "count": len(samples)}
        (kind, name), times = Counter(s[2:] for s in samples).most_common(1)[0]
        sign = Sign("cell_imbalance", True, values)
        if kind and 2 * times > len(samples):
            sign = Sign("cell_imbalance", True, values | {"name": name}, kind)
        return Finding(outputs=outputs, signs=(sign,))

    def _resting(self, piece: Slice) -> bool:
        max_a = _REST_C_RATE * self.battery.rated_ah
        last_a = piece.last.current_a
        if last_a is None:
            last_a = (piece.last.power_w or 0.0) / self.battery.nominal_voltage_v
        moved_ah = piece.charged_ah + piece.discharged_ah
        return abs(last_a) <= max_a and moved_ah <= max_a * piece.hours

    def _mid_range(self, reading: Reading, highest_v: float) -> bool:
        low_v, high_v = _MID_V[self.battery.chemistry]
        low, high = _MID_SOC_PERCENT
        soc = reading.soc_percent
        return low_v <= highest_v <= high_v and (soc is None or low <= soc <= high)


def _cells(reading: Reading) -> tuple[str | None, list[tuple[float, str]]]:
    """Return the known cell voltages, each with the cell or pack that it names."""
    if len(reading.cells_v) > 2:
        return "cell", [(v, str(n)) for n, v in enumerate(reading.cells_v, start=1)]
    of_packs = [
        (cell_v, pack.name[:_NAME_LENGTH])
        for pack in reading.packs
        if pack.cell_min_v and pack.cell_max_v
        for cell_v in (pack.cell_min_v, pack.cell_max_v)
    ]
    if of_packs:
        return "pack", of_packs
    if reading.cell_min_v and reading.cell_max_v:
        return None, [(reading.cell_min_v, ""), (reading.cell_max_v, "")]
    return None, []
