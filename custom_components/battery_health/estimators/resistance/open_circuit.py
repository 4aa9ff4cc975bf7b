"""The voltage after a long rest, against what the state of charge would suggest."""

from dataclasses import dataclass, field
from statistics import median

from ...model.battery import Battery
from ...model.chemistry import LEAD_ACID
from ...model.events import Mode, Slice
from .settings import TYPICAL

# Above this a lead-acid cell is on float, however small its current.
_FLOAT_V = 2.2
# Lower down, a small error of the SOC is a large one in voltage.
_HALF_PERCENT = 50.0
# A lead-acid cell's rested voltage rises by this much; lithium's hardly moves.
_LEAD_ACID_V_PER_K = 0.0002
_BASELINE_RESTS = 3


@dataclass(slots=True)
class OpenCircuit:
    """The latest long rest. Offsets are a cell's voltage less the table's."""

    rest_s: float = 0.0
    time: float = 0.0
    voltage_v: float | None = None
    offsets_v: list[float] = field(default_factory=list)
    """The first few, and then the latest."""

    @property
    def baseline_v(self) -> float | None:
        """Return the offset of the first rests, once there are enough."""
        first = self.offsets_v[:_BASELINE_RESTS]
        return median(first) if len(first) == _BASELINE_RESTS else None

    def follow(self, piece: Slice, battery: Battery, wait_s: float) -> bool:
        """Take in a slice. Return whether it gave a new offset."""
        if piece.mode is not Mode.HOLDING:
            self.rest_s = 0.0
            return False
        waited = self.rest_s >= wait_s
        self.rest_s += piece.end - piece.start
        last = piece.last
        if waited or self.rest_s < wait_s or last.voltage_v is None:
            return False
        cell_v = last.voltage_v / battery.cells
        if battery.chemistry in LEAD_ACID:
            if cell_v > _FLOAT_V:
                return False
            if last.temperature_c is not None:
                cell_v -= _LEAD_ACID_V_PER_K * (last.temperature_c - 25)
        self.time, self.voltage_v = piece.end, last.voltage_v
        if last.soc_percent is None or last.soc_percent < _HALF_PERCENT:
            return False
        typical = TYPICAL[battery.chemistry]
        share = last.soc_percent / _HALF_PERCENT - 1
        expected_v = typical.half_v + share * (typical.full_v - typical.half_v)
        offset_v = min(cell_v, typical.full_v) - expected_v
        self.offsets_v = [*self.offsets_v[:_BASELINE_RESTS], offset_v]
        return True
