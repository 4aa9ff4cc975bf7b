"""The hourly statistics of a battery's sensors, and what follows from them."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from datetime import timedelta
import logging
from statistics import StatisticsError, correlation, median
from typing import Literal

from homeassistant.components.recorder.const import DOMAIN as RECORDER
from homeassistant.components.recorder.statistics import (
    StatisticsRow,
    statistics_during_period,
)
from homeassistant.core import HomeAssistant
from homeassistant.helpers.recorder import get_instance
from homeassistant.util import dt as dt_util
from sqlalchemy.exc import SQLAlchemyError

from ....model.units import HOUR_S
from ...roles import HALVES, Role

_LOGGER = logging.getLogger(__name__)

type Hourly = Mapping[float, float]
"""By the start of the hour."""
type Slots = Mapping[str, str]
"""One entity id for each slot."""

MIN_HOURS = 24
_LOOK_BACK = timedelta(days=30)
_UNITS = {"electric_current": "A", "energy": "kWh", "power": "W", "voltage": "V"}
_MIN_SOC_RANGE_PERCENT = 20.0
# In a slower hour, standby losses weigh as much as what the cells store.
_MIN_SOC_STEP_PERCENT = 3.0


async def async_ask_recorder[T](hass: HomeAssistant, job: Callable[[], T]) -> T | None:
    """Run a query. Return None if the recorder is absent, failing or shut down."""
    if RECORDER not in hass.config.components:
        return None
    try:
        return await get_instance(hass).async_add_executor_job(job)
    # After its shutdown, both its executor and its session raise RuntimeError.
    except (RuntimeError, SQLAlchemyError) as err:
        _LOGGER.debug("Going on without the recorded history: %s", err)
        return None


@dataclass(frozen=True, slots=True)
class HourlyHistory:
    """The statistics of some sensors, in W, A, V and kWh."""

    rows: Mapping[str, list[StatisticsRow]]

    def series(
        self, entity_id: str | None, kind: Literal["mean", "min", "change"] = "mean"
    ) -> Hourly:
        """Return one statistic of a sensor."""
        rows = self.rows.get(entity_id or "", ())
        return {r["start"]: value for r in rows if (value := r.get(kind)) is not None}

    def watts(self, slots: Slots) -> Hourly:
        """Return the mean power, in the sensor's own sign. For a current, P = U · I."""
        for signed, halves in HALVES.items():
            charge, discharge = (self.series(slots.get(half)) for half in halves)
            flow = self.series(slots.get(signed)) or {
                t: abs(charge[t]) - abs(discharge[t]) for t in charge if t in discharge
            }
            if flow and signed is Role.CURRENT:
                volts = self.series(slots.get(Role.VOLTAGE))
                return {t: amps * volts[t] for t, amps in flow.items() if t in volts}
            if flow:
                return flow
        return {}

    def capacity_kwh(self, slots: Slots) -> float | None:
        """Return the energy for 100 points of SOC: the median of 100 · |ΔE / ΔSOC|."""
        steps = _steps(self.watts(slots), self.series(slots.get(Role.SOC)))
        sizes = [
            abs(watts / 1000 / (points / 100))
            for watts, points in steps
            if abs(points) >= _MIN_SOC_STEP_PERCENT
        ]
        return median(sizes) if len(sizes) >= MIN_HOURS else None

    def soc_correlation(self, slot: str, entity_id: str, soc_id: str) -> float | None:
        """Return Pearson's r of a voltage with the SOC, or of a flow with its change.

        It is None if there is too little to go by.
        """
        own, soc = self.series(entity_id), self.series(soc_id)
        levels = {t: level for t, level in soc.items() if t in own}
        steps = _steps(own, soc)
        if (
            len(steps) < MIN_HOURS
            or max(levels.values()) - min(levels.values()) < _MIN_SOC_RANGE_PERCENT
        ):
            return None
        flows, rises = zip(*steps, strict=True)
        try:
            if slot == Role.VOLTAGE:
                return correlation([own[t] for t in levels], list(levels.values()))
            if slot in HALVES:
                return abs(correlation(flows, rises))
            way = 1 if slot == Role.CHARGE_POWER else -1
            return correlation(list(map(abs, flows)), [max(0, way * r) for r in rises])
        except StatisticsError:
            return 0.0  # It never moves.


async def async_history(
    hass: HomeAssistant, entity_ids: Collection[str]
) -> HourlyHistory:
    """Return the last 30 days of these sensors, as far as the recorder has them."""
    start = dt_util.utcnow() - _LOOK_BACK
    rows = await async_ask_recorder(
        hass,
        lambda: statistics_during_period(
            hass,
            start,
            None,
            set(entity_ids),
            "hour",
            _UNITS,
            {"mean", "min", "change"},
        ),
    )
    return HourlyHistory(rows or {})


def _steps(flow: Hourly, soc: Hourly) -> list[tuple[float, float]]:
    """Return the mean flow and the change of the SOC from each hour to the next.

    Between the means of two hours, ΔSOC ∝ (flow₁ + flow₂) / 2.
    """
    return [
        ((flow[t] + flow[t + HOUR_S]) / 2, soc[t + HOUR_S] - soc[t])
        for t in flow
        if t in soc and t + HOUR_S in flow and t + HOUR_S in soc
    ]
