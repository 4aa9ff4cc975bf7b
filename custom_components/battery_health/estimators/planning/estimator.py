"""The energy behind the SOC, where it really ends, and what the inverter loses."""

from dataclasses import dataclass, field
from math import ceil
from typing import Any, override

from ...model.events import Gap, Slice
from ...model.finding import Finding
from ...model.health import Basis, Health
from ...model.planning import Reserve
from ...model.reading import Signal
from ...model.settings import Setting
from ..base import Estimator
from .inverter import InverterMeter, InverterSums
from .span import SocSpan, SpanMeter

PRICE = Setting[float | None]("price", None, 0.001, 1e10)
RESERVE = Setting[float]("reserve_percent", 20, 0, 90, "%")
AC_POWER = Setting[str | None]("ac_power_sensor", None, sensor=Signal.POWER)
# With a wider band of the SOH, where the battery is empty is only a guess.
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
    """Holds the shown SOC against the capacity. It says nothing of health."""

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
        state, rated_kwh = self.state, self.battery.rated_kwh
        outputs: dict[str, Any] = {}
        if state.inverter and (both_ways := state.inverter.efficiency(rated_kwh)):
            outputs["inverter_efficiency_percent"] = 100 * both_ways
            outputs["standby_loss_w"] = state.inverter.standby_w()
        if (span := state.discharges.span()) is None:
            return Finding(outputs=outputs, reason="no_soc_span")
        outputs["soc_span_kwh"] = span_kwh = span.energy * rated_kwh
        if (
            (health := state.health) is None
            or health.basis is Basis.MODELLED
            or health.high_percent - health.low_percent > _MAX_WIDTH_PERCENT
        ):
            return Finding(outputs=outputs)
        empty = _empty_at_percent(health.soh_percent, span)
        outputs["empty_at_soc_percent"] = empty
        outputs["usable_now_kwh"] = span_kwh * (1 - empty / 100)
        return Finding(outputs=outputs, reserve=self._reserve(health, span))

    def _reserve(self, health: Health, span: SocSpan) -> Reserve | None:
        """Return a better reserve, if the battery is surely empty above 0 %."""
        meant = ceil(self.setting(RESERVE))
        if not meant or _empty_at_percent(health.high_percent, span) < _NOTABLE_PERCENT:
            return None
        empty = round(_empty_at_percent(health.soh_percent, span))
        return Reserve(empty, meant, min(100, empty + meant))


def _empty_at_percent(soh_percent: float, span: SocSpan) -> float:
    """Return 100 · (1 - capacity / charge behind 100 points), and 0 at the least."""
    return max(0.0, 100 - soh_percent / span.charge)
