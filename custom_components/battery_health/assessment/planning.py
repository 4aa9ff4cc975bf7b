"""Gather the estimators' findings into the figures for an energy manager."""

from ..estimators.capacity.estimator import EFFICIENCY, INCLUDES_INVERTER, Capacity
from ..estimators.mode_ageing.estimator import ModeAgeing
from ..estimators.planning.estimator import PRICE, Planning
from ..model.finding import Finding
from ..model.planning import PlanningFigures, WearCost
from ..model.report import Report
from ..model.settings import Options

# Beyond these, a battery's fade is noise or a fault, and not the wear of its cycles.
_MIN_PACE, _MAX_PACE = 1 / 3, 3.0
# No inverter is better than this over both directions together.
_MAX_INVERTER_EFFICIENCY = 0.98


def planning_figures(report: Report, options: Options, pace: float) -> PlanningFigures:
    """Return the figures. `pace` is the measured fade over the ageing model's.

    A fault of the set-up puts them all in doubt. The exception is an SOC with a new
    range, as after throttling: that is a change that they are there to follow.
    """
    faults = {note.key for note in report.grave_faults}
    if report.forecast is None or faults - {"soc_window_moved"}:
        return PlanningFigures()
    own, capacity, ageing = (
        report.findings.get(kind.key, Finding())
        for kind in (Planning, Capacity, ModeAgeing)
    )
    measured = capacity.outputs.get(EFFICIENCY.key)
    includes_inverter = capacity.outputs.get(INCLUDES_INVERTER.key)
    system, is_dc = measured if includes_inverter else None, includes_inverter is False
    inverter = own.inverter if measured else None
    if inverter and inverter.efficiency < _MAX_INVERTER_EFFICIENCY:
        is_dc = not includes_inverter
    elif is_dc:  # No inverter lies between the sensors, so both are on the DC side.
        inverter = None
    if measured and inverter and not includes_inverter:
        system = measured * inverter.efficiency

    price = PRICE.value_for(report.battery, options.get(Planning.key, {}))
    per_point = price and price / (100 - report.forecast.end_of_life_percent)
    pace = min(max(pace, _MIN_PACE), _MAX_PACE)
    wear = WearCost(ageing.wear, pace, per_point) if ageing.wear else None
    cost = wear.per_kwh(report.battery.rated_kwh) if wear else None
    return PlanningFigures(
        soc_span_kwh=own.soc_range.span_kwh,
        empty_at_soc_percent=own.soc_range.empty_at_percent,
        usable_now_kwh=own.soc_range.usable_kwh,
        round_trip_efficiency_percent=measured,
        efficiency_includes_inverter=includes_inverter,
        battery_efficiency_percent=measured if is_dc else None,
        system_efficiency_percent=system,
        standby_loss_w=inverter.standby_w if inverter else None,
        wear_cost_per_kwh=None if report.too_short else cost,
        wear=wear,
        reserve=own.soc_range.reserve,
        calibration=None if faults else capacity.calibration,
        calibrated=capacity.calibrated,
    )
