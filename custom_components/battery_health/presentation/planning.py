"""What an energy manager is told and asked, as JSON data."""

from typing import Any

from ..model.finding import Values
from ..model.planning import Calibrated, Calibration, PlanningFigures, Reserve
from ..model.units import iso, iso_date
from .texts import Texts

_FIGURES = (
    *("soc_span_kwh", "empty_at_soc_percent", "usable_now_kwh", "wear_cost_per_kwh"),
    *("round_trip_efficiency_percent", "efficiency_includes_inverter"),
    *("battery_efficiency_percent", "system_efficiency_percent", "standby_loss_w"),
)


def planning_json(planning: PlanningFigures, texts: Texts) -> dict[str, Any]:
    """Return its keys of the report."""
    figures = {key: getattr(planning, key) for key in _FIGURES}
    return figures | planning_messages(planning, texts)


def planning_messages(planning: PlanningFigures, texts: Texts) -> dict[str, Any]:
    """Return the keys that speak to the owner, which the card also shows."""
    due, done, reserve = planning.calibration, planning.calibrated, planning.reserve
    return {
        "reserve": reserve and _reserve(reserve, texts),
        "calibration": due and _calibration(due, texts),
        "calibrated": done and _calibrated(done, texts),
    }


def _reserve(reserve: Reserve, texts: Texts) -> dict[str, Any]:
    left, figures = reserve.set_percent - reserve.empty_at_percent, reserve._asdict()
    key = "reserve_short" if left > 0 else "reserve_empty"
    return figures | {"message": texts(key, figures | {"left": left})}


def _calibration(due: Calibration, texts: Texts) -> dict[str, Any]:
    return {
        "kind": due.kind.value,
        "soc_percent": due.soc_percent,
        "half_width_percent": due.half_width_percent,
        "message": texts(f"hint_{due.kind}", due.figures),
    }


def _calibrated(done: Calibrated, texts: Texts) -> dict[str, Any]:
    before, after = round(done.before_percent), round(done.after_percent or 0)
    outcome = "gained" if after < before else "no_gain"
    if done.after_percent is None:
        outcome = "waiting"
    values: Values = {"date": iso_date(done.time), "before": before, "after": after}
    return {
        "kind": done.kind.value,
        "time": iso(done.time),
        "half_width_before_percent": done.before_percent,
        "half_width_after_percent": done.after_percent,
        "message": texts(f"calibrated_{outcome}", values),
    }
