"""A sound battery's days, and the ways in which its sensors go wrong."""

from functools import cache
from itertools import cycle
from random import Random

from battery_health_cli.simulator.battery import SimulatedBattery
from battery_health_cli.simulator.household import Household
from custom_components.battery_health.model.chemistry import Chemistry
from tests.readings import START, replay

DAY, STEP_S = 86400, 300
SPRING = START + 100 * DAY


@cache
def household(days, chemistry="lfp", step_s=STEP_S, soh_percent=95):
    """Return a nameplate, and readings with current, power, voltage and SOC."""
    volts = {"lfp": 51.2, "nmc": 51.8}.get(chemistry, 48)
    battery = SimulatedBattery(
        Chemistry(chemistry),
        100,
        volts,
        soh_percent=soh_percent,
    )
    readings = Household(battery, seed=3).readings(SPRING, days, step_s)
    return battery.nameplate, tuple(readings)


def power_only(reading):
    return reading._replace(current_a=None, voltage_v=None)


def power(change):
    """Return a fault of a source that has only power and SOC."""
    return lambda r: r._replace(power_w=change(r))


def bus_voltage():
    random = Random(1)
    return lambda r: r._replace(
        voltage_v=54 + 3 * (r.power_w > 0) + random.gauss(0, 0.2)
    )


def sometimes(pattern, **fields):
    turns = cycle(pattern)
    return lambda r: r._replace(**fields) if next(turns) == "x" else r


def at_hours(reading, first, last):
    return first <= reading.time % DAY / 3600 < last


def no_soc(reading):
    return reading._replace(soc_percent=None, power_w=None)


def flow(change):
    """Return a fault that multiplies current and power by `change(reading)`."""
    return lambda r: r.scaled(dict.fromkeys(("current_a", "power_w"), change(r)))


def gains(charge, discharge):
    return flow(lambda r: charge if (r.current_a or r.power_w or 0) > 0 else discharge)


def dropouts(share):
    random = Random(2)
    return flow(lambda _: float(random.random() >= share))


def frozen(first_hour, last_hour, *names, **shown):
    """Return a link that holds these fields, and shows others, on every third day."""
    live = None

    def edit(reading):
        nonlocal live
        if reading.time // DAY % 3 or not at_hours(reading, first_hour, last_hour):
            live = reading
            return reading
        return reading._replace(**{n: getattr(live, n) for n in names}, **shown)

    return edit


def refolded(readings, nameplate, **arguments):
    """Return a monitor that knows from the start what a first pass has marked."""
    readings = list(readings)
    marks = replay(readings, nameplate, estimators=[]).new_marks
    return replay(readings, nameplate, marks=marks, **arguments)
