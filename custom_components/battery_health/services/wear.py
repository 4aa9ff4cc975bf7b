"""The action that says what a plan would cost in health and money."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import timedelta
from typing import Any

from homeassistant.core import ServiceCall, ServiceResponse
from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers import config_validation as cv
import probatio

from ..const import DOMAIN
from ..model.planning import PlanStep
from ..model.report import Report
from .common import ENTRY_SCHEMA, runtime_data_of

# A week in steps of five minutes.
_MAX_STEPS = 2016
_HOUR, _MAX_DURATION = timedelta(hours=1), timedelta(days=366)


def _within(low: float, high: float) -> probatio.All[float]:
    return probatio.All(probatio.Coerce(float), probatio.Range(low, high))


def _at_most_a_year(plan: list[dict[str, Any]]) -> list[dict[str, Any]]:
    if sum((step["duration"] for step in plan), timedelta()) > _MAX_DURATION:
        raise probatio.Invalid("a plan must not be longer than a year")
    return plan


_STEP = probatio.All(
    probatio.Schema(
        {
            probatio.Required("duration"): probatio.All(
                cv.time_period, probatio.Range(timedelta(seconds=1), _MAX_DURATION)
            ),
            probatio.Optional("soc_percent"): _within(0, 100),
            probatio.Optional("power_w"): _within(-1e7, 1e7),
            probatio.Optional("temperature_c"): _within(-40, 80),
        }
    ),
    cv.has_at_least_one_key("soc_percent", "power_w"),
)
ESTIMATE_WEAR_SCHEMA = ENTRY_SCHEMA.extend(
    {
        probatio.Optional("soc_percent"): _within(0, 100),
        probatio.Required("plan"): probatio.All(
            cv.ensure_list, probatio.Length(1, _MAX_STEPS), [_STEP], _at_most_a_year
        ),
    }
)


async def async_estimate_wear(call: ServiceCall) -> ServiceResponse:
    """Return the points of SOH that a plan would cost, by cause, and their price."""
    report = runtime_data_of(call).coordinator.data
    present = report.reading.soc_percent if report.reading else None
    if (start_percent := call.data.get("soc_percent", present)) is None:
        raise ServiceValidationError(
            translation_domain=DOMAIN, translation_key="soc_needed"
        )
    if (cost := report.planning.wear) is None:
        raise ServiceValidationError(
            translation_domain=DOMAIN, translation_key="no_ageing_model"
        )
    steps = list(_steps(call.data["plan"], start_percent / 100, report))
    wear = await call.hass.async_add_executor_job(cost.of_plan, steps)
    price, rated_kwh = cost.price_per_point, report.battery.rated_kwh
    return {
        "soh_loss_percent": sum(wear),
        "holding_loss_percent": wear.holding,
        "cycling_loss_percent": wear.cycling,
        "fast_charge_loss_percent": wear.fast_charge,
        "cost": price and price * sum(wear),
        "currency": call.hass.config.currency,
        "charged_kwh": rated_kwh * sum(max(0.0, step.cycles) for step in steps),
        "discharged_kwh": rated_kwh * sum(max(0.0, -step.cycles) for step in steps),
        "end_soc_percent": 100 * steps[-1].soc_end,
    }


def _steps(
    plan: Sequence[Mapping[str, Any]], soc: float, report: Report
) -> Iterator[PlanStep]:
    """Move the SOC as each step says, and then wait for the rest of its time.

    The SOC alone decides how much charge flows. So a power that does not fit it can
    make the step faster, but cannot make its wear vanish or grow without bound.
    """
    battery, planning = report.battery, report.planning
    span_kwh = planning.soc_span_kwh or battery.usable_kwh or battery.rated_kwh
    empty = (planning.empty_at_soc_percent or 0) / 100
    for step in plan:
        hours, temperature_c = step["duration"] / _HOUR, step.get("temperature_c")
        by_power = step.get("power_w", 0) * hours / 1000 / span_kwh
        wanted = step["soc_percent"] / 100 if "soc_percent" in step else soc + by_power
        end = min(max(wanted, min(soc, empty)), 1.0)
        share = (end - soc) / by_power if by_power else 1.0
        moving_h = share * hours if 0 < share < 1 else hours
        cycles = (end - soc) * span_kwh / battery.rated_kwh
        yield PlanStep(moving_h, soc, end, cycles, temperature_c)
        if moving_h < hours:
            yield PlanStep(hours - moving_h, end, end, 0.0, temperature_c)
        soc = end
