"""The conditions of use over the whole life, on which makers refuse claims."""

from bisect import bisect_right
from dataclasses import dataclass, field
from typing import Any, override

from ..model.events import Mode, Slice
from ..model.finding import Finding
from ..model.units import YEAR_S, iso
from ..signal.full_discharges import EMPTY_SOC_PERCENT, FullDischarge, FullDischarges
from .base import Estimator

TEMPERATURE_EDGES_C = (-10, 0, 10, 20, 30, 40, 50)
"""The borders of the bands in which hours are counted."""
# A deep discharge has ended once the SOC is back above this.
_RECOVERED_SOC_PERCENT = 20.0


@dataclass(slots=True)
class ServiceRecordState:
    """Sums and extremes since the first reading."""

    hours: list[float] = field(default_factory=lambda: [0.0] * 8)
    """In each band of temperature, from the coldest up."""
    charging_hours: list[float] = field(default_factory=lambda: [0.0] * 8)
    lowest_c: float | None = None
    highest_c: float | None = None
    peak_charge_a: float = 0.0
    peak_discharge_a: float = 0.0
    deep_discharges: int | None = None
    is_deep: bool = False
    since: float | None = None
    test: FullDischarge | None = None


class ServiceRecord(Estimator[ServiceRecordState]):
    """Keeps the facts for a claim. It says nothing about the state of health."""

    key = "service_record"
    state_type = ServiceRecordState
    events = (Slice, FullDischarge)
    detectors = (FullDischarges,)

    @override
    def handle(self, event: object) -> bool:
        """Add to the record. For a year, a test to empty outranks one that stopped."""
        if isinstance(event, Slice):
            self._count(event)
        elif isinstance(event, FullDischarge):
            old = self.state.test
            if event.empty or not (old and old.empty and event.end - old.end < YEAR_S):
                self.state.test = event
        return False

    @override
    def finding(self) -> Finding:
        """Return the record."""
        state, rated_ah = self.state, self.battery.rated_ah
        outputs: dict[str, Any] = {
            "since": iso(state.since),
            "lowest_c": state.lowest_c,
            "highest_c": state.highest_c,
            "temperature_edges_c": list(TEMPERATURE_EDGES_C),
            "hours": list(state.hours),
            "charging_hours": list(state.charging_hours),
            "peak_charge_c_rate": state.peak_charge_a / rated_ah,
            "peak_discharge_c_rate": state.peak_discharge_a / rated_ah,
            "deep_discharges": state.deep_discharges,
            "capacity_test": (test := state.test)
            and {
                "started_at": iso(test.start),
                "hours": test.hours,
                "kwh": test.kwh,
                "ah": test.ah if self.battery.voltage_known else None,
                "c_rate": test.ah / test.hours / rated_ah,
                "lowest_c": test.lowest_c,
                "highest_c": test.highest_c,
                "end_v": test.end_v,
                "end_soc_percent": test.end_soc_percent,
                "empty": test.empty,
                "trace": test.trace,
            },
        }
        return Finding(outputs=outputs)

    def _count(self, piece: Slice) -> None:
        state, first, current_a = self.state, piece.first, piece.current_a
        if state.since is None:
            state.since = piece.start
        state.peak_charge_a = max(state.peak_charge_a, current_a)
        state.peak_discharge_a = max(state.peak_discharge_a, -current_a)
        if (celsius := first.temperature_c) is not None:
            band = bisect_right(TEMPERATURE_EDGES_C, celsius)
            state.hours[band] += piece.hours
            if piece.mode is Mode.CHARGING:
                state.charging_hours[band] += piece.hours
            _widen(state, celsius)
        if first.temperature_min_c is not None:
            _widen(state, first.temperature_min_c)
        if (soc := piece.last.soc_percent) is not None:
            deep = soc < (
                _RECOVERED_SOC_PERCENT if state.is_deep else EMPTY_SOC_PERCENT
            )
            began = deep and not state.is_deep
            state.deep_discharges = (state.deep_discharges or 0) + began
            state.is_deep = deep


def _widen(state: ServiceRecordState, celsius: float) -> None:
    if state.lowest_c is None or celsius < state.lowest_c:
        state.lowest_c = celsius
    if state.highest_c is None or celsius > state.highest_c:
        state.highest_c = celsius
