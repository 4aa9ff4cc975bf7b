"""Gather the estimators' findings into the figures for an energy manager."""

from collections.abc import Mapping

from ..estimators.planning.estimator import PRICE, Planning
from ..model.battery import Battery
from ..model.finding import Finding
from ..model.planning import PlanningFigures, WearCost
from ..model.settings import Options

# Beyond these, a battery's fade is noise or a fault, and not the wear of its cycles.
_MIN_PACE, _MAX_PACE = 1 / 3, 3.0


def wear_cost(
    battery: Battery,
    options: Options,
    findings: Mapping[str, Finding],
    pace: float,
    end_of_life_percent: float,
) -> WearCost | None:
    """Return the price of wear. `pace` is the measured fade over the model's."""
    if (model := next((f.wear for f in findings.values() if f.wear), None)) is None:
        return None
    price = PRICE.value_for(battery, options.get(Planning.key, {}))
    return WearCost(
        model,
        min(max(pace, _MIN_PACE), _MAX_PACE),
        price and price / (100 - end_of_life_percent),
    )


def planning_figures(
    battery: Battery, findings: Mapping[str, Finding], wear: WearCost | None
) -> PlanningFigures:
    """Return the figures. An efficiency is named only for the side that it is of."""
    own, capacity, ageing = (
        findings.get(key, Finding()).outputs
        for key in (Planning.key, "capacity", "mode_ageing")
    )
    measured = capacity.get("round_trip_efficiency_percent")
    includes_inverter = capacity.get("efficiency_includes_inverter")
    system = measured if includes_inverter else None
    if measured and not system and (inverter := own.get("inverter_efficiency_percent")):
        system = measured * inverter / 100
    cost = wear.per_kwh(battery.rated_kwh) if wear else None
    # The model names the causes once it has seen how the battery is usually used.
    is_settled = ageing.get("causes_percent") or "measured_percent" in capacity
    return PlanningFigures(
        soc_span_kwh=own.get("soc_span_kwh"),
        empty_at_soc_percent=own.get("empty_at_soc_percent"),
        usable_now_kwh=own.get("usable_now_kwh"),
        round_trip_efficiency_percent=measured,
        efficiency_includes_inverter=includes_inverter,
        battery_efficiency_percent=measured if includes_inverter is False else None,
        system_efficiency_percent=system,
        standby_loss_w=own.get("standby_loss_w"),
        wear_cost_per_kwh=cost if is_settled else None,
    )
