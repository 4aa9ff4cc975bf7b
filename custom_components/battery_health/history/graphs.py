"""Keep the sensors' long-term statistics in line with the history that was folded."""

from collections.abc import Sequence
import logging
from math import inf
from typing import NamedTuple

from homeassistant.components.recorder.const import DOMAIN as RECORDER
from homeassistant.components.recorder.models import (
    StatisticData,
    StatisticMeanType,
    StatisticMetaData,
)
from homeassistant.components.recorder.statistics import (
    STATISTIC_UNIT_TO_UNIT_CONVERTER,
    async_import_statistics,
    statistics_during_period,
)
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.recorder import get_instance
from homeassistant.util.dt import utc_from_timestamp, utcnow
import numpy as np
from sqlalchemy.exc import SQLAlchemyError

from ..const import DOMAIN
from ..journal import JournalError
from ..model.report import Point
from ..model.statements import Replaced
from ..model.units import HOUR_S
from ..monitor import Monitor
from ..runtime import BatteryConfigEntry
from ..signal.coverage import Span

_LOGGER = logging.getLogger(__name__)

# The key of each sensor, and its field of a Point.
_SENSORS = {"state_of_health": "soh_percent", "ct_value": "ct_value"}
# A row that is this near the new history stays as it was recorded.
_TOLERANCE = 0.1

type _Rows = dict[float, StatisticData]


class _Swap(NamedTuple):
    old: Sequence[Point]
    new: Sequence[Point]
    observed_before: Sequence[Span]
    observed: Sequence[Span]


@callback
def async_redraw(
    hass: HomeAssistant, entry: BatteryConfigEntry, old: Monitor, new: Monitor
) -> None:
    """Start to redraw the graphs, after a new fold has taken the place of the old."""
    swap = _Swap(old.history(), new.history(), old.observed(), new.observed())
    if RECORDER in hass.config.components and swap.old != swap.new:
        entry.async_create_task(hass, _async_redraw(hass, entry, swap), "graphs")


async def _async_redraw(
    hass: HomeAssistant, entry: BatteryConfigEntry, swap: _Swap
) -> None:
    recorder, registry = get_instance(hass), er.async_get(hass)
    journal = entry.runtime_data.engine.journal

    def redraw(entity_id: str, field: str) -> tuple[list[StatisticData], bool]:
        """Return the rows to write, and whether to delete all rows first."""
        statements = journal.statements().values()
        times = (each.time for each in statements if isinstance(each, Replaced))
        rows = _recorded(hass, entity_id)
        wanted = _redrawn(
            rows, swap, field, max(times, default=-inf), entry.created_at.timestamp()
        )
        # The recorder cannot delete single rows.
        if rows.keys() - wanted.keys():
            return list(wanted.values()), True
        return [row for start, row in wanted.items() if row != rows.get(start)], False

    for key, field in _SENSORS.items():
        unique_id = f"{entry.entry_id}_{key}"
        if entity_id := registry.async_get_entity_id(
            Platform.SENSOR, DOMAIN, unique_id
        ):
            metadata = _metadata(registry.entities[entity_id])
            try:
                rows, anew = await recorder.async_add_executor_job(
                    redraw, entity_id, field
                )
            # A recorder that has shut down raises RuntimeError.
            except (JournalError, RuntimeError, SQLAlchemyError) as err:
                _LOGGER.warning("Could not redraw the graph of %s: %s", entity_id, err)
                return
            if anew:
                recorder.async_clear_statistics([entity_id])
            if rows:
                async_import_statistics(hass, metadata, rows)


def _recorded(hass: HomeAssistant, entity_id: str) -> _Rows:
    start = utc_from_timestamp(0)
    found = statistics_during_period(
        hass, start, None, {entity_id}, "hour", None, {"mean", "min", "max"}
    )
    return {
        row["start"]: _row(row["start"], mean, row["min"], row["max"])
        for row in found.get(entity_id, ())
        if (mean := row["mean"]) is not None
    }


def _redrawn(
    rows: _Rows, swap: _Swap, field: str, replaced: float, set_up: float
) -> _Rows:
    """Return the rows as they should be. Those of a replaced battery stay.

    Rows from before the set-up were drawn here, and go with their records. Later
    ones are the recorder's, and are rewritten only where the history has changed.
    """
    old, new = (
        [(p.time, value) for p in points if (value := getattr(p, field)) is not None]
        for points in (swap.old, swap.new)
    )
    wanted = {
        start: row
        for start, row in rows.items()
        if not replaced <= start <= set_up - HOUR_S
        or _is_within(swap.observed, start)
        or not _is_within(swap.observed_before, start)
    }
    if not new:
        return wanted
    since = max(replaced, min(new[0][0], set_up) - HOUR_S)
    starts = [start for start in wanted if start >= since]
    after = np.interp(starts, *zip(*new, strict=True))
    before = np.interp(starts, *zip(*old, strict=True)) if old else after + inf
    for start, value, was in zip(starts, after.tolist(), before.tolist(), strict=True):
        if abs(value - was) > _TOLERANCE:
            wanted[start] = _row(start, value)
    # The recorder compiles the present hour, and perhaps the last one, by itself.
    end = utcnow().timestamp() - 2 * HOUR_S
    for time, value in new:
        if (start := time - time % HOUR_S) < end and (
            start not in rows or start <= set_up - HOUR_S
        ):
            wanted[start] = _row(start, value)
    return wanted


def _is_within(spans: Sequence[Span], hour_start: float) -> bool:
    return any(first - HOUR_S < hour_start <= last for first, last in spans)


def _row(
    start: float, mean: float, low: float | None = None, high: float | None = None
) -> StatisticData:
    return StatisticData(
        start=utc_from_timestamp(start),
        mean=mean,
        min=mean if low is None else low,
        max=mean if high is None else high,
    )


def _metadata(sensor: er.RegistryEntry) -> StatisticMetaData:
    """Describe the statistics as the recorder itself does for such a sensor."""
    converter = STATISTIC_UNIT_TO_UNIT_CONVERTER.get(sensor.unit_of_measurement)
    return StatisticMetaData(
        statistic_id=sensor.entity_id,
        source=RECORDER,
        name=None,
        mean_type=StatisticMeanType.ARITHMETIC,
        has_sum=False,
        unit_class=converter.UNIT_CLASS if converter else None,
        unit_of_measurement=sensor.unit_of_measurement,
    )
