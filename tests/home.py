"""A battery in a test instance of Home Assistant."""

from unittest.mock import patch

from homeassistant.components import persistent_notification
from homeassistant.core import async_get_hass
from pytest_homeassistant_custom_component.common import MockConfigEntry

from custom_components.battery_health.checks.runner import CheckRunner
from custom_components.battery_health.const import DOMAIN
from custom_components.battery_health.history.importing import async_add_past
from custom_components.battery_health.journal import OriginKind
from custom_components.battery_health.model.reading import Signal

NAMEPLATE = {
    "chemistry": "lfp",
    "capacity": 100,
    "capacity_unit": "ah",
    "nominal_voltage_v": 51.2,
}
CONNECTION = {"host": "127.0.0.1", "port": 502, "unit_id": 225, "profile": "victron"}


class FakeSource:
    """Hands out whatever the test has put into `readings`, or raises `error`."""

    interval_s = 10
    signals = frozenset(
        {Signal.CURRENT, Signal.VOLTAGE, Signal.SOC, Signal.TEMPERATURE}
    )

    def __init__(self):
        self.readings = []
        self.error = None

    async def async_read(self):
        if self.error:
            raise self.error
        readings, self.readings = self.readings, []
        return readings

    def sensor_names(self):
        return {}

    def repair_for(self, fault):
        return fault, {}

    def diagnostics(self):
        return {"serial": "12345"}


async def add_battery(
    hass, title="Home battery", options=None, data=None, entry_id=None, **nameplate
):
    """Set up an entry. `data` overrides keys of its data."""
    entry = MockConfigEntry(
        domain=DOMAIN,
        title=title,
        entry_id=entry_id,
        options=options or {},
        data={
            "source": "modbus",
            "connection": CONNECTION,
            "battery": NAMEPLATE | nameplate,
        }
        | (data or {}),
    )
    entry.add_to_hass(hass)
    await hass.config_entries.async_setup(entry.entry_id)
    await settle(entry, hass)
    return entry


async def settle(entry, hass=None):
    """Wait for reloads, folds and what they set off."""
    hass = hass or async_get_hass()
    for _ in range(2):
        await hass.async_block_till_done()
        if data := getattr(entry, "runtime_data", None):
            await data.engine.async_settle()
    await hass.async_block_till_done()


async def poll(entry, readings=(), *, at_once=False):
    """Poll now. A FakeSource answers with these readings.

    With `at_once`, none waits for its window to close, as during a guided check.
    """
    coordinator = entry.runtime_data.coordinator
    if readings := list(readings):
        coordinator.source.readings += readings
    if at_once:
        with patch.object(CheckRunner, "running", new=True):
            await coordinator.async_refresh()
    else:
        await coordinator.async_refresh()
    await settle(entry, coordinator.hass)


async def add_past(entry, readings, name=""):
    """Import readings, without a file."""
    data, readings = entry.runtime_data, list(readings)
    executor, end = data.coordinator.hass.async_add_executor_job, readings[-1].time
    await async_add_past(data, OriginKind.IMPORT, name, readings, end, executor)


async def call(hass, action, entry, *, response=False, **data):
    return await hass.services.async_call(
        DOMAIN,
        action,
        {"config_entry_id": entry.entry_id, **data},
        blocking=True,
        return_response=response,
    )


async def get_report(hass, entry):
    return await call(hass, "get_report", entry, response=True)


def notifications(hass):
    return list(hass.data.get(persistent_notification.DOMAIN, {}).values())
