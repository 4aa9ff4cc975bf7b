"""The recorder's statistics: 5-minute means for some days, hourly ones for good."""

from collections.abc import Iterable, Iterator
from math import inf
from operator import attrgetter
from typing import Literal, NamedTuple

from homeassistant.components.recorder.db_schema import (
    Statistics,
    StatisticsBase,
    StatisticsShortTerm,
)
from homeassistant.components.recorder.statistics import (
    StatisticsRow,
    statistics_during_period,
)
from homeassistant.core import HomeAssistant
from homeassistant.util.dt import utc_from_timestamp

from ...model.units import HOUR_S
from ..entities.wiring import Wiring
from ..holding import ValueChange
from ..roles import ENERGIES, POWER_OF, Role
from .counters import counted_kwh
from .outages import outages_in_statistics


class StatisticsPeriod(NamedTuple):
    """A table of statistics."""

    name: Literal["5minute", "hour"]
    table: type[StatisticsBase]
    length_s: float


FIVE_MINUTES = StatisticsPeriod(
    name="5minute", table=StatisticsShortTerm, length_s=300.0
)
HOURS = StatisticsPeriod(name="hour", table=Statistics, length_s=HOUR_S)

_ROWS_PER_CHUNK = 2000
# Those of a Reading. Without them the rows come in each sensor's present unit.
_UNITS = {
    "electric_current": "A",
    "energy": "kWh",
    "power": "W",
    "temperature": "°C",
    "unitless": "%",
    "voltage": "V",
}


def first_row(
    hass: HomeAssistant,
    wiring: Wiring,
    period: StatisticsPeriod,
    start: float,
    end: float,
) -> float:
    """Return the time from which there are statistics of the flow, or else `end`."""
    return min(
        (
            rows[0]["start"]
            for entity_id in _flows_and_counters(wiring)
            for rows in _rows(hass, [entity_id], period, start, end).values()
        ),
        default=end,
    )


def mean_changes(
    hass: HomeAssistant,
    wiring: Wiring,
    period: StatisticsPeriod,
    start: float,
    end: float,
) -> Iterator[ValueChange]:
    """Yield the means in order. Energy counters stand in where the flow has none."""
    outages = {
        outage
        for entity_id in _flows_and_counters(wiring)
        for outage in outages_in_statistics(hass, period.table, entity_id)
    }
    # Statistics do not convert Ah, and so leave open whether they are mAh.
    averaged = [e for e, r in wiring.roles.items() if r is not Role.FULL_CAPACITY_AH]
    while start < end:
        until = min(end, start + _ROWS_PER_CHUNK * period.length_s)
        found = _rows(hass, averaged, period, start, until)
        socs = [
            e for e in found if wiring.roles[e] is Role.SOC and e not in wiring.pack_of
        ]
        soc = {row["start"]: row.get("mean") for e in socs for row in found[e]}
        flowing = {row["start"] for e in wiring.flows for row in found.get(e, ())}
        near = [o for o in outages if o.start < until and start < o.end]
        changes = []
        for entity_id, rows in found.items():
            role = wiring.roles[entity_id]
            key = (POWER_OF.get(role, role), entity_id)
            values = {row["start"]: row.get("mean") for row in rows}
            if role in ENERGIES:
                rated_kwh = wiring.battery.rated_kwh if wiring.battery else inf
                counted = counted_kwh(rows, soc, rated_kwh, period.length_s)
                values = {
                    time: 1000 * kwh * HOUR_S / period.length_s
                    for time, kwh in counted.items()
                    if time not in flowing
                }
            for time, value in values.items():
                if any(outage.start <= time < outage.end for outage in near):
                    continue
                lasts_s = min(period.length_s, end - time)
                change = wiring.change(time, entity_id, value)
                changes.append(change._replace(key=key, lasts_s=lasts_s, mean=True))
        yield from sorted(changes, key=attrgetter("time"))
        start = until


def _flows_and_counters(wiring: Wiring) -> list[str]:
    counters = (e for e, role in wiring.roles.items() if role in ENERGIES)
    return [*wiring.flows, *counters]


def _rows(
    hass: HomeAssistant,
    ids: Iterable[str],
    period: StatisticsPeriod,
    start: float,
    end: float,
) -> dict[str, list[StatisticsRow]]:
    return statistics_during_period(
        hass,
        utc_from_timestamp(start),
        utc_from_timestamp(end),
        set(ids),
        period.name,
        _UNITS,
        {"mean", "change", "state"},
    )
