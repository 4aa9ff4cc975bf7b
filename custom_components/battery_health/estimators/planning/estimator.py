"""The energy behind the SOC, where it really ends, and what the inverter loses."""

from dataclasses import dataclass, field
from math import ceil
from typing import override

from ...model.events import Gap, Slice
from ...model.finding import Finding
from ...model.health import Basis, Health
from ...model.planning import Reserve, SocRange
from ...model.reading import Signal
from ...model.settings import Setting
from ..base import Estimator
from .inverter import InverterMeter, InverterSums
from .span import SocSpan, SpanMeter

PRICE = Setting[float | None]("price", None, 0.001, 1e10)
RESERVE = Setting[float]("reserve_percent", 20, 0, 90, "%")
AC_POWER = Setting[str | None]("ac_power_sensor", None, sensor=Signal.POWER)
# If the SOH's band is wider than this, the SOC at empty would only be a guess.
_MAX_WIDTH_PERCENT = 24
# Another reserve is named only if even the top of the band is empty above this SOC.
_NOTABLE_PERCENT = 3


@dataclass(slots=True)
class PlanningState:
    """The latest discharges, estimate and sums of the inverter."""

    discharges: SpanMeter = field(default_factory=SpanMeter)
    health: Health | None = None
    inverter: InverterSums | None = None


class Planning(Estimator[PlanningState]):
    """Compares the shown SOC with the capacity. It says nothing of health."""

    key = "planning"
    state_type = PlanningState
    events = (Slice, Gap, Health, InverterSums)
    detectors = (InverterMeter,)
    settings = (PRICE, RESERVE, AC_POWER)

    @override
    def handle(self, event: object) -> bool:
        """Take in an event. These figures move too slowly ever to be urgent."""
        match event:
            case Slice():
                self.state.discharges.add(event, self.battery)
            case Gap():
                self.state.discharges.end()
            case Health():
                self.state.health = event
            case InverterSums():
                self.state.inverter = event
        return False

    @override
    def finding(self) -> Finding:
        """Return the figures that are known."""
        sums, span = self.state.inverter, self.state.discharges.span()
        return Finding(
            reason=None if span else "no_soc_span",
            soc_range=self._soc_range(span) if span else SocRange(),
            inverter=sums.loss(self.battery.rated_kwh) if sums else None,
        )

    def _soc_range(self, span: SocSpan) -> SocRange:
        health, span_kwh = self.state.health, span.energy * self.battery.rated_kwh
        if (
            health is None
            or health.basis is Basis.MODELLED
            or health.high_percent - health.low_percent > _MAX_WIDTH_PERCENT
        ):
            return SocRange(span_kwh)
        empty = _empty_at_percent(health.soh_percent, span)
        meant, reserve = ceil(self.setting(RESERVE)), None
        if meant and _empty_at_percent(health.high_percent, span) >= _NOTABLE_PERCENT:
            reserve = Reserve(round(empty), meant, min(100, round(empty) + meant))
        return SocRange(span_kwh, empty, span_kwh * (1 - empty / 100), reserve)


def _empty_at_percent(soh_percent: float, span: SocSpan) -> float:
    """Return 100 · (1 - capacity / charge behind 100 points), and 0 at the least."""
    return max(0.0, 100 - soh_percent / span.charge)
