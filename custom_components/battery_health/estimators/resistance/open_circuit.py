"""The voltage after a long rest, against what the state of charge would suggest."""

from dataclasses import dataclass, field
from statistics import median

from ...model.battery import Battery
from ...model.chemistry import LEAD_ACID
from ...model.events import Gap, Mode, Slice
from ...model.temperature import REFERENCE_C
from ...model.units import DAY_S
from ...signal.rest_curve import Rest
from .settings import defaults

# Above this a lead-acid cell is on float, however small its current.
_FLOAT_V = 2.2
# Lower down, a small error of the SOC is a large one in voltage.
_HALF_SOC = 0.5
# A lead-acid cell's rested voltage rises by this much; lithium's hardly moves.
_LEAD_ACID_V_PER_K = 0.0002
_BASELINE_RESTS = 3
# Without the source's SOC, our charge count stands in. It drifts, so it serves only
# until this share of the rating has moved since a full charge, or a long gap comes.
_MAX_MOVED_SHARE = 0.75
_MAX_GAP_S = DAY_S
# A charge may stop with no taper. It counts as full if our count is near full and
# the voltage is that of a full cell, or for lead-acid that of the absorption stage.
_NEAR_FULL_PERCENT = 95.0
_ABSORPTION_V = 2.35


@dataclass(slots=True)
class OpenCircuit:
    """The latest long rest. Offsets are a cell's voltage less the table's."""

    rest_s: float = 0.0
    time: float = 0.0
    voltage_v: float | None = None
    offsets_v: list[float] = field(default_factory=list)
    """Those of the first rests, which make the baseline, and then the latest."""
    moved_share: float = 0.0
    """Charge in and out since the battery was full, over its rating."""

    @property
    def baseline_v(self) -> float | None:
        """Return the offset of the first rests, once there are enough."""
        first = self.offsets_v[:_BASELINE_RESTS]
        return median(first) if len(first) == _BASELINE_RESTS else None

    def bridge(self, gap: Gap, battery: Battery) -> None:
        """End the rest, since the gap may have held a load."""
        self.rest_s = 0.0
        self.moved_share += (gap.charged_ah + gap.discharged_ah) / battery.rated_ah
        if gap.end - gap.start > _MAX_GAP_S:
            self.moved_share += _MAX_MOVED_SHARE

    def anchor(self, rest: Rest, soc_percent: float, battery: Battery) -> None:
        """Trust our charge count again if a charge to full came before this rest."""
        lead_acid = battery.chemistry in LEAD_ACID
        full_v = battery.cells * (_ABSORPTION_V if lead_acid else battery.cell.full_v)
        end_v = rest.loaded.voltage_v or 0.0
        if rest.sign > 0 and soc_percent >= _NEAR_FULL_PERCENT and end_v >= full_v:
            self.moved_share = 0.0

    def follow(self, piece: Slice, battery: Battery, wait_s: float) -> bool:
        """Take in a slice. Return whether it gave a new offset.

        offset = V / cells - V_table(SOC), with the table a straight line from half
        charge to full. JP 7720188 B2 reads the voltage in step S504.
        """
        self.moved_share += (piece.charged_ah + piece.discharged_ah) / battery.rated_ah
        if piece.full and piece.mode is not Mode.DISCHARGING:
            self.moved_share = 0.0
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
                cell_v -= _LEAD_ACID_V_PER_K * (last.temperature_c - REFERENCE_C)
        self.time, self.voltage_v = piece.end, last.voltage_v
        soc = piece.soc_end if last.soc_percent is None else last.soc_percent / 100
        drifted = last.soc_percent is None and self.moved_share >= _MAX_MOVED_SHARE
        if drifted or soc < _HALF_SOC:
            return False
        table = defaults(battery)
        share = (soc - _HALF_SOC) / (1 - _HALF_SOC)
        expected_v = table.half_v + share * (table.full_v - table.half_v)
        offset_v = min(cell_v, table.full_v) - expected_v
        self.offsets_v = [*self.offsets_v[:_BASELINE_RESTS], offset_v]
        return True
