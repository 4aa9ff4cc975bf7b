"""Cells and modules that are found beside the sensors of a battery."""

import json

import pytest

from custom_components.battery_health.diagnostics import (
    async_get_config_entry_diagnostics,
)
from custom_components.battery_health.model.reading import Module, Signal
from tests.home import add_battery
from tests.other_integrations import add_device, add_integration
from tests.sensors_home import show, wait

pytestmark = pytest.mark.usefixtures("integration")

CELLS = tuple(round(3.3 + n / 1000, 3) for n in range(12))


def cells(label, first=1, volts=CELLS):
    return {label.format(n): ("V", v) for n, v in enumerate(volts, first)}


def add_bms(hass, sensors):
    owner = add_integration(hass, "acme")
    return owner, add_device(hass, owner, "BMS", {"Current": ("A", 10), **sensors})


async def set_up(hass, **more):
    sensors = {"current": ["sensor.bms_current"]}
    connection = {"sensors": sensors, "sign": "charge_positive", **more}
    return await add_battery(
        hass, data={"source": "entities", "connection": connection}
    )


async def poll(hass, entry, freezer, current=10):
    """Let the current be reported, and return the reading that this makes."""
    freezer.tick(2)
    show(hass, unit="A", bms_current=current)
    freezer.tick(1)
    return (await entry.runtime_data.coordinator.source.async_read())[-1]


@pytest.mark.parametrize(
    "label", ["cell voltage {}", "Cell {} voltage", "Zellspannung {}", "Cell {:02}"]
)
async def test_cells_are_found_and_unused_inputs_left_out(hass, freezer, label):
    others = {"Max cell voltage 1": ("V", 3.5), "Cell temperature 1": ("°C", 20)}
    add_bms(hass, cells(label, volts=(*CELLS, 0, "unknown")) | others)
    entry = await set_up(hass)
    assert (await poll(hass, entry, freezer)).cells_v == CELLS
    assert Signal.CELLS in entry.runtime_data.coordinator.source.signals


async def test_an_attribute_that_appears_later(hass, freezer):
    add_bms(hass, {"Delta cell voltage": ("V", "unavailable")})
    entry = await set_up(hass)
    freezer.tick(320)
    hass.states.async_set(
        "sensor.bms_delta_cell_voltage", 0, {"cell_voltages": [*CELLS]}
    )
    assert (await poll(hass, entry, freezer)).cells_v == CELLS


async def test_cells_of_another_moment_are_left_out(hass, freezer):
    add_bms(hass, cells("Cell {}"))
    entry = await set_up(hass)
    await poll(hass, entry, freezer)
    assert (await poll(hass, entry, freezer, -20)).cells_v == ()
    show(hass, unit="mV", bms_cell_1=3200)
    assert (await poll(hass, entry, freezer, -20)).cells_v == (3.2, *CELLS[1:])
    freezer.tick(40)
    readings = [await poll(hass, entry, freezer, -20) for _ in range(2)]
    assert [reading.cells_v for reading in readings] == [(), ()]


async def test_a_disabled_cell_does_not_renumber_the_others(hass, freezer):
    add_bms(hass, {"Cell 1!": "V"} | cells("Cell {}", first=2))
    assert (await poll(hass, await set_up(hass), freezer)).cells_v == ()


async def test_cells_by_module_and_the_count_offline(hass, freezer):
    sensors = cells("Cell 0 - {} Voltage", 0) | cells(
        "Cell 1 - {} Voltage", 0, CELLS[::-1]
    )
    add_bms(hass, sensors | {"Nr modules offline": (None, 1)})
    reading = await poll(hass, await set_up(hass), freezer)
    assert {p.name: p.cells_v for p in reading.packs} == {"0": CELLS, "1": CELLS[::-1]}
    assert reading.modules_offline == 1


@pytest.mark.parametrize("below", [True, False])
async def test_another_device_counts_only_below_the_batterys(hass, freezer, below):
    owner, device = add_bms(hass, {})
    link = {"via_device_id": device.id} if below else {}
    add_device(hass, owner, "Other", cells("Cell {}"), **link)
    assert (await poll(hass, await set_up(hass), freezer)).cells_v == CELLS * below


async def test_modules_with_devices_of_their_own(hass, freezer):
    owner, _ = add_bms(hass, {})
    for name in "ab":
        sensors = {"Voltage": ("V", 40), "Design capacity": ("Ah", 100)}
        add_device(
            hass,
            owner,
            name,
            sensors | cells("Cell {}"),
            serial_number=f"PLANTED{name}",
        )
    entry = await set_up(
        hass, packs={n: {"voltage": [f"sensor.{n}_voltage"]} for n in "ab"}
    )
    assert (await poll(hass, entry, freezer)).packs == tuple(
        Module(n, None, 40, None, None, 3.3, 3.311, None, CELLS, f"PLANTED{n}", 100)
        for n in "ab"
    )
    await wait(entry, freezer, minutes=2)
    assert entry.runtime_data.coordinator.data.reading.packs[0].serial
    shown = await async_get_config_entry_diagnostics(hass, entry)
    assert "PLANTED" not in json.dumps(shown, default=str)

    show(hass, unit="V", b_voltage="unavailable")
    assert [p.name for p in (await poll(hass, entry, freezer)).packs] == ["a"]
    show(hass, unit="V", b_voltage=0)
    assert [p.offline for p in (await poll(hass, entry, freezer)).packs] == [
        False,
        True,
    ]


async def test_numbered_modules_follow_their_serial_numbers(hass, freezer):
    add_bms(hass, {f"Battery {n} Voltage": "V" for n in "12"})

    def fit(*modules):
        for n, (serial, volts) in enumerate(modules, 1):
            attributes = {"unit_of_measurement": "V", "Serial Number": serial}
            hass.states.async_set(f"sensor.bms_battery_{n}_voltage", volts, attributes)

    fit(("A1", 51), ("B2", 52))
    packs = {n: {"voltage": [f"sensor.bms_battery_{n}_voltage"]} for n in "12"}
    entry = await set_up(hass, packs=packs)
    before = (await poll(hass, entry, freezer)).packs
    assert [p.serial for p in before] == ["A1", "B2"]
    fit(("B2", 52), ("A1", 51))
    assert (await poll(hass, entry, freezer)).packs == before
