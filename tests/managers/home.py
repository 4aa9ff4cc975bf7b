"""A worn battery in Home Assistant, with a price and a sensor of its AC side."""

from datetime import UTC, datetime

from tests.estimators.planning.site import Site, with_inverter
from tests.home import add_battery, poll

AC_SENSOR = "sensor.inverter_ac_power"
OPTIONS = {"planning": {"price": 4000, "ac_power_sensor": AC_SENSOR}}


async def add_site(hass, freezer, **home):
    site = Site(**{"soh": 75, "daily_use": 1.4} | home)
    freezer.move_to(datetime.fromtimestamp(site.time, UTC))
    return await add_battery(hass, options=OPTIONS, capacity=200), site


async def live(entry, site, freezer, days):
    readings = site.readings(days, with_inverter())
    freezer.move_to(datetime.fromtimestamp(site.time, UTC))
    await poll(entry, readings)


def figure(hass, key):
    return float(hass.states.get(f"sensor.home_battery_{key}").state)
