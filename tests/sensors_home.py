"""A battery that is known through other integrations' sensors, and their past."""

import asyncio
from datetime import timedelta
from statistics import fmean

from homeassistant.components.recorder import get_instance
from homeassistant.components.recorder.db_schema import (
    Statistics,
    StatisticsMeta,
    StatisticsShortTerm,
)
from homeassistant.components.recorder.statistics import (
    STATISTIC_UNIT_TO_UNIT_CONVERTER,
    statistics_during_period,
)
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.recorder import session_scope
from homeassistant.util import dt as dt_util
from pytest_homeassistant_custom_component.components.recorder.common import (
    async_wait_recording_done,
)
from sqlalchemy import insert

from tests.home import add_battery, poll

UNITS = {
    "power": "W",
    "current": "A",
    "charge_power": "W",
    "discharge_power": "W",
    "charge_energy": "kWh",
    "discharge_energy": "kWh",
    "voltage": "V",
    "soc": "%",
    "temperature": "°C",
}


def show(hass, at=None, unit=None, **values):
    """Set the sensor of each role."""
    for role, value in values.items():
        attributes = {"unit_of_measurement": unit or UNITS[role]}
        hass.states.async_set(f"sensor.{role}", value, attributes, timestamp=at)


async def add_sensor_battery(
    hass, *roles, sign="charge_positive", backfill=False, **nameplate
):
    """Set up an entry that reads `sensor.<role>` for each role."""
    sensors = {role: [f"sensor.{role}"] for role in roles}
    connection = {"sensors": sensors, "sign": sign, "backfill": backfill}
    data = {"source": "entities", "connection": connection}
    return await add_battery(hass, data=data, **nameplate)


async def wait(entry, freezer, **duration):
    """Let time pass, then poll."""
    freezer.tick(timedelta(**duration))
    await poll(entry)


async def backfilled():
    """Wait for the back-fill to end."""
    await asyncio.gather(
        *(task for task in asyncio.all_tasks() if "back-fill" in task.get_name())
    )


def repairs(hass):
    return {
        issue.translation_key: issue for issue in ir.async_get(hass).issues.values()
    }


async def graph(hass, entity_id):
    """Return the means in a sensor's long-term statistics."""
    await async_wait_recording_done(hass)
    # That returns while the recorder is still at its last task.
    await hass.async_add_executor_job(get_instance(hass).block_till_done)
    query = (dt_util.utc_from_timestamp(0), None, {entity_id}, "hour", None, {"mean"})
    rows = await get_instance(hass).async_add_executor_job(
        statistics_during_period, hass, *query
    )
    return [row["mean"] for row in rows.get(entity_id, ())]


def means(points, period_s=3600):
    """Return the mean of (time, value) pairs in each period, by its start."""
    periods = {}
    for time, value in points:
        periods.setdefault(time // period_s * period_s, []).append(value)
    return {start: fmean(values) for start, values in periods.items()}


async def record_statistics(hass, role, values, *, short_term=False, unit=None):
    """Write rows straight into the database: means, or sums for a counter."""
    unit = unit or UNITS[role]
    counter, name = role.endswith("energy"), f"sensor.{role}"

    def write():
        with session_scope(hass=hass) as session:
            meta = session.query(StatisticsMeta).filter_by(statistic_id=name).first()
            if meta is None:
                meta = StatisticsMeta(
                    statistic_id=name,
                    source="recorder",
                    unit_of_measurement=unit,
                    unit_class=STATISTIC_UNIT_TO_UNIT_CONVERTER[unit].UNIT_CLASS,
                    mean_type=int(not counter),
                    has_sum=counter,
                )
                session.add(meta)
                session.flush()
            columns = ["sum"] if counter else ["mean", "min"]
            session.execute(
                insert(StatisticsShortTerm if short_term else Statistics),
                [
                    {"metadata_id": meta.id, "start_ts": start}
                    | dict.fromkeys(columns, value)
                    for start, value in values.items()
                ],
            )

    await get_instance(hass).async_add_executor_job(write)
