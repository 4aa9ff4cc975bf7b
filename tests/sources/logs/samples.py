"""A made-up battery's day, to be written out in many formats."""

from datetime import UTC, datetime, timedelta
from math import pi, sin
from typing import NamedTuple

from custom_components.battery_health.model.battery import Battery
from custom_components.battery_health.model.chemistry import Chemistry
from custom_components.battery_health.monitor import Monitor
from custom_components.battery_health.sources.logs import LogOptions, read_logs

START = datetime(2025, 6, 14, tzinfo=UTC)
STEP_H = 5 / 60


class Row(NamedTuple):
    t: datetime
    w: int
    v: float
    a: float
    soc: float
    w_in: int
    w_out: int
    wh_in: float
    wh_out: float


def day(start=START, rows=288):
    wh_in = wh_out = 0.0
    for index in range(rows):
        w = round(1500 * sin(2 * pi * index / 144))
        v = round(52 + w / 1000, 2)
        soc = round(20 + (wh_in - wh_out) / 100, 1)
        time = start + timedelta(minutes=5 * index)
        w_in, w_out = max(w, 0), max(-w, 0)
        yield Row(time, w, v, round(w / v, 2), soc, w_in, w_out, wh_in, wh_out)
        wh_in += w_in * STEP_H
        wh_out += w_out * STEP_H


DAY = list(day())
KWH = DAY[-1].wh_in / 1000


def table(header, spell, rows=DAY):
    return "\n".join([header, *map(spell, rows)]) + "\n"


def write(folder, *contents):
    paths = [folder / f"log{number}.csv" for number in range(len(contents))]
    for path, content in zip(paths, contents, strict=True):
        path.write_bytes(content.encode() if isinstance(content, str) else content)
    return paths


def read(folder, *contents, **options):
    return list(read_logs(write(folder, *contents), options=LogOptions(**options)))


def totals(readings):
    battery = Battery.from_nameplate(
        Chemistry.LFP, rated_kwh=10, nominal_voltage_v=51.2
    )
    monitor = Monitor(battery, estimators=())
    for reading in readings:
        monitor.feed(reading)
    monitor.flush()
    return monitor.report().totals
