"""What an energy manager is told of a battery, and what it is asked to do."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple, Protocol


class CalibrationKind(StrEnum):
    """What the battery has to do. The text is `hint_<kind>`."""

    FULL_CHARGE = "full_charge"
    DEEP_DISCHARGE = "deep_discharge"


class Calibration(NamedTuple):
    """The smallest charge or discharge that would narrow the SOH's band enough."""

    time: float
    """When it was worked out."""
    kind: CalibrationKind
    soc_percent: int
    """The shown SOC to reach."""
    half_width_percent: float
    """Of the SOH's band, as expected afterwards."""
    before_percent: float
    """The half-width when it was worked out."""

    @property
    def figures(self) -> dict[str, float]:
        """Return the placeholders of its text."""
        return {"soc": self.soc_percent, "after": round(self.half_width_percent)}


class Calibrated(NamedTuple):
    """A calibration that was carried out, with the half-widths of the SOH's band."""

    time: float
    kind: CalibrationKind
    before_percent: float
    after_percent: float | None = None
    """None until a measurement has come of it."""


class Reserve(NamedTuple):
    """A backup reserve that lies partly or wholly below empty, as shown SOCs."""

    empty_at_percent: int
    set_percent: int
    needed_percent: int
    """The reserve that would hold the energy which `set_percent` seems to."""


class SocRange(NamedTuple):
    """What the shown SOC is worth. Each figure is None until it is known."""

    span_kwh: float | None = None
    empty_at_percent: float | None = None
    usable_kwh: float | None = None
    reserve: Reserve | None = None


class InverterLoss(NamedTuple):
    """What is lost between the AC-side sensor and the battery's own."""

    efficiency: float
    """Of both directions together, from 0 to 1."""
    standby_w: float | None


class PlanStep(NamedTuple):
    """A stretch of a plan, at constant power. SOC is from 0 to 1."""

    hours: float
    soc_start: float
    soc_end: float
    cycles: float
    """The charge that goes in, or out if negative, as a share of the rating."""
    temperature_c: float | None = None


class PlanWear(NamedTuple):
    """Points of SOH, by cause."""

    holding: float
    cycling: float
    fast_charge: float


class WearModel(Protocol):
    """The ageing model, at the point that a battery has come to."""

    def of_plan(self, steps: Sequence[PlanStep]) -> PlanWear:
        """Return what a plan would cost."""

    def of_cycle(self) -> float:
        """Return the points that one more full cycle costs, without calendar wear."""


@dataclass(frozen=True, slots=True)
class WearCost:
    """Turns the model's wear into this battery's, and into money."""

    model: WearModel = field(compare=False)
    pace: float
    """The battery's measured fade over the model's."""
    price_per_point: float | None
    """The price, over the points from new to the end of life."""

    def of_plan(self, steps: Sequence[PlanStep]) -> PlanWear:
        """Return the points of SOH that a plan would cost."""
        return PlanWear(*(self.pace * points for points in self.model.of_plan(steps)))

    def per_kwh(self, rated_kwh: float) -> float | None:
        """Return the money that one more kWh discharged costs, with its recharge."""
        if self.price_per_point is None:
            return None
        return self.price_per_point * self.pace * self.model.of_cycle() / rated_kwh


@dataclass(frozen=True, kw_only=True, slots=True)
class PlanningFigures:
    """The figures to plan with. Each is None until it is known."""

    soc_span_kwh: float | None = None
    empty_at_soc_percent: float | None = None
    usable_now_kwh: float | None = None
    round_trip_efficiency_percent: float | None = None
    """At the point where the battery's own sensor measures."""
    efficiency_includes_inverter: bool | None = None
    battery_efficiency_percent: float | None = None
    """Given only where it is known to exclude the inverter."""
    system_efficiency_percent: float | None = None
    """From AC to AC. Given only where it is known to include the inverter."""
    standby_loss_w: float | None = None
    wear_cost_per_kwh: float | None = None
    wear: WearCost | None = None
    reserve: Reserve | None = None
    """A better backup reserve, if the battery is empty above a shown 0 %."""
    calibration: Calibration | None = None
    """The one that is due."""
    calibrated: Calibrated | None = None
    """The latest that was carried out, while it is recent."""
