"""An owner of a simulated battery, who uses the real dialogs and actions."""

import csv
from datetime import UTC, datetime
from itertools import batched

from homeassistant.components.repairs import repairs_flow_manager
from homeassistant.setup import async_setup_component
import pytest
from pytest_homeassistant_custom_component.common import async_capture_events

from battery_health_cli.simulator.battery import SimulatedBattery
from battery_health_cli.simulator.household import Household
from custom_components.battery_health.flows.history.base import typed_time
from custom_components.battery_health.model.chemistry import Chemistry
from custom_components.battery_health.model.units import DAY_S, iso
from tests.home import add_battery, call, get_report, poll, settle
from tests.installer import suggested
from tests.readings import START

COLUMNS = ("current_a", "voltage_v", "soc_percent", "temperature_c")
FIGURES = ("soh_percent", "soh_low_percent", "soh_high_percent")
TOTALS = ("discharged_ah", "charged_kwh", "equivalent_full_cycles")


def day(number):
    return START + number * DAY_S


def household(chemistry="lfp", rated_ah=100, volts=51.2, seed=1, **battery):
    battery = SimulatedBattery(Chemistry(chemistry), rated_ah, volts, **battery)
    return Household(battery, seed=seed, seasons=0, solar_c_rate=0.6, reserve_percent=0)


def days(home, first, last, step_s=300):
    """Return what a plain log has of these days."""
    return [
        type(reading)(reading.time, **{n: getattr(reading, n) for n in COLUMNS})
        for reading in home.readings(day(first), last - first, step_s)
    ]


def standing(report):
    return sorted(w["code"] for w in report["warnings"] if not w["cleared_at"])


def assert_alike(one, other):
    """Hold two reports to the limits that any order of the same past must keep."""
    for key in FIGURES:
        assert one[key] == pytest.approx(other[key], abs=0.3), key
    for key in TOTALS:
        assert one[key] == pytest.approx(other[key], rel=0.005), key
    assert (one["soh_basis"], standing(one)) == (other["soh_basis"], standing(other))


class Owner:
    """Sets batteries up, lets them live, and changes their history."""

    def __init__(self, hass, freezer, folder):
        self.hass, self._freezer, self._folder = hass, freezer, folder
        self.events = async_capture_events(hass, "battery_health_warning")
        hass.config.allowlist_external_dirs = {str(folder)}
        self.go_to(START)

    def go_to(self, time):
        self._freezer.move_to(datetime.fromtimestamp(time, UTC))

    async def add(self, **arguments):
        number = len(self.hass.config_entries.async_entries("battery_health"))
        return await add_battery(self.hass, f"Battery {number}", **arguments)

    async def live(self, entry, readings):
        """Poll the readings, about a day at a time."""
        for batch in batched(readings, 300, strict=False):
            self.go_to(batch[-1].time + 1)
            await poll(entry, batch)

    def log(self, readings, name="log.csv"):
        with (path := self._folder / name).open("w", newline="") as file:
            writer = csv.writer(file)
            writer.writerow(["time", *COLUMNS])
            writer.writerows(
                [iso(r.time), *(getattr(r, n) for n in COLUMNS)] for r in readings
            )
        return str(path)

    async def imports(self, entry, *logs, name="log.csv", **data):
        for readings in logs:
            path = self.log(readings, name)
            await call(self.hass, "import_history", entry, path=path, **data)

    async def report(self, entry):
        await settle(entry)
        return await get_report(self.hass, entry)

    def told(self, entry):
        return [
            (event.data["type"], event.data["code"])
            for event in self.events
            if event.data["config_entry_id"] == entry.entry_id
        ]

    async def configure(self, entry, *steps):
        """Open the history. A step is a menu's option, or what to change in a form."""
        flows = self.hass.config_entries.options
        result = await flows.async_init(entry.entry_id)
        return await self._go(flows, entry, result, ("history", *steps))

    async def reconfigure(self, entry, *steps):
        result = await entry.start_reconfigure_flow(self.hass)
        return await self._go(self.hass.config_entries.flow, entry, result, steps)

    async def repair(self, entry, key, *steps):
        assert await async_setup_component(self.hass, "repairs", {})
        flows = repairs_flow_manager(self.hass)
        data = {"issue_id": f"{entry.entry_id}_{key}"}
        result = await flows.async_init("battery_health", data=data)
        return await self._go(flows, entry, result, steps)

    async def entries(self, entry):
        """Return the keys of the history's entries, by their labels."""
        if "entry" not in (await self.configure(entry))["menu_options"]:
            return {}
        form = await self.configure(entry, "entry")
        options = form["data_schema"].schema["entry"].config["options"]
        return {option["label"]: option["value"] for option in options}

    async def choose(self, entry, words, *steps):
        (key,) = (
            k for label, k in (await self.entries(entry)).items() if words in label
        )
        return await self.configure(entry, "entry", {"entry": key}, *steps)

    async def remove(self, entry, words):
        result = await self.choose(entry, words, "remove", {})
        assert result["reason"] == "history_changed"

    async def _go(self, flows, entry, result, steps):
        for step in steps:
            if isinstance(step, str):
                answers = {"next_step_id": step}
            else:
                answers = (suggested(result) if result["data_schema"] else {}) | step
                if isinstance(answers.get("time"), float):
                    answers["time"] = typed_time(answers["time"])
            result = await flows.async_configure(result["flow_id"], answers)
        await settle(entry)
        return result
