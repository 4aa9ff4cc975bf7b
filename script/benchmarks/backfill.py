"""Time a back-fill of three years of hourly rows and ten days of 10 s states."""

import asyncio
from collections.abc import Iterable
from itertools import batched
from statistics import fmean
import time

from homeassistant.components.recorder import db_schema as db
from homeassistant.components.recorder.statistics import (
    STATISTIC_UNIT_TO_UNIT_CONVERTER,
)
from homeassistant.core import HomeAssistant
from homeassistant.helpers import recorder
from homeassistant.helpers.json import json_dumps
from homeassistant.setup import async_setup_component
from pytest_homeassistant_custom_component.common import (  # type: ignore[import-untyped]
    MockConfigEntry,
)
from sqlalchemy import insert

from battery_health_cli.simulator.household import Household
from custom_components.battery_health.const import DOMAIN
from custom_components.battery_health.model.units import DAY_S, HOUR_S
from custom_components.battery_health.storage.files import journal_path

from .home import NAMEPLATE, home_assistant
from .verdict import show

_SENSORS = {
    "power": ("power_w", "W"),
    "voltage": ("voltage_v", "V"),
    "soc": ("soc_percent", "%"),
    "temperature": ("temperature_c", "°C"),
}
_STATISTICS_DAYS = 3 * 365
_STATES_DAYS = 10
_DATA = {
    "source": "entities",
    "connection": {
        "sensors": {role: [f"sensor.{role}"] for role in _SENSORS},
        "sign": "charge_positive",
        "backfill": True,
    },
    "battery": NAMEPLATE,
}


def _record(hass: HomeAssistant) -> float:
    """Fill the database, with a row for each sensor at each poll. Return the SOH."""
    home = Household()
    split = time.time() // HOUR_S * HOUR_S - _STATES_DAYS * DAY_S
    far = home.readings(split - _STATISTICS_DAYS * DAY_S, _STATISTICS_DAYS, HOUR_S / 4)
    hours = list(batched(far, 4, strict=True))
    near = list(home.readings(split, _STATES_DAYS, 10))
    with recorder.session_scope(hass=hass) as session:

        def write(
            table: type[db.Base], rows: Iterable[dict[str, float]], **same: object
        ) -> None:
            for batch in batched(rows, 5000, strict=False):
                session.execute(insert(table).values(same), batch)
                session.commit()  # The recorder writes too.

        for role, (field, unit) in _SENSORS.items():
            statistic = db.StatisticsMeta(
                statistic_id=f"sensor.{role}",
                source="recorder",
                unit_of_measurement=unit,
                unit_class=STATISTIC_UNIT_TO_UNIT_CONVERTER[unit].UNIT_CLASS,
                mean_type=1,
                has_sum=False,
            )
            entity = db.StatesMeta(entity_id=f"sensor.{role}")
            attributes = db.StateAttributes(
                shared_attrs=json_dumps({"unit_of_measurement": unit})
            )
            session.add_all([statistic, entity, attributes])
            session.flush()
            means = (
                {
                    "start_ts": hour[0].time,
                    "mean": fmean(getattr(r, field) for r in hour),
                }
                for hour in hours
            )
            write(db.Statistics, means, metadata_id=statistic.id)
            write(
                db.States,
                ({"last_updated_ts": r.time, "state": getattr(r, field)} for r in near),
                metadata_id=entity.metadata_id,
                attributes_id=attributes.attributes_id,
            )
    return home.battery.soh_percent


async def _measure(hass: HomeAssistant) -> None:
    recorder.async_initialize_recorder(hass)
    await async_setup_component(hass, "recorder", {"recorder": {}})
    truth = await recorder.get_instance(hass).async_add_executor_job(_record, hass)
    await async_setup_component(hass, DOMAIN, {})

    entry = MockConfigEntry(domain=DOMAIN, data=_DATA)
    began, began_cpu = time.perf_counter(), time.process_time()
    await hass.config_entries.async_add(entry)
    await hass.async_block_till_done(wait_background_tasks=True)
    wall_s, cpu_s = time.perf_counter() - began, time.process_time() - began_cpu
    report = entry.runtime_data.coordinator.data
    count = report.totals.readings_used
    print(f"{count:,} readings in {wall_s:.1f} s ({cpu_s:.1f} s of CPU time)")
    print(f"SOH {report.health.soh_percent:.1f} %, truth {truth:.1f} %")
    show("Back-fill", wall_s, 30, "s")
    size = (await hass.async_add_executor_job(journal_path(hass, entry).stat)).st_size
    show("Journal for a year of it", size / 1e6 * 365 / _STATISTICS_DAYS, 5, "MB")


async def _main() -> None:
    async with home_assistant() as hass:
        await _measure(hass)


if __name__ == "__main__":
    asyncio.run(_main())
