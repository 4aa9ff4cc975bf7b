"""Modules and cells over Modbus."""

import json

import pytest

from battery_health_cli.simulator.rack import Rack
from custom_components.battery_health.diagnostics import (
    async_get_config_entry_diagnostics,
)
from custom_components.battery_health.model.reading import Module
from tests.sources.modbus.fixtures import READING, device_on
from tests.sources.modbus.maps import CASES, minus
from tests.sources.modbus.wire import Wire, spelled, text, words

pytestmark = pytest.mark.usefixtures("pace")


def deye(*serials):
    runs = {
        10032 + 38 * n: [*text(serial, 8), 528, 60]
        for n, serial in enumerate(serials)
        if serial
    }
    return CASES["deye_3ph_lv"].memory(True) | words(runs)


async def next_packs(device, time=0):
    for _ in range(6):
        if packs := (await device.read(time)).packs:
            return packs
    return None


async def test_twenty_modules_are_read_once_a_minute():
    wire = Wire(deye(*(f"SN{n}" for n in range(1, 21))))
    async with device_on(wire, "deye_3ph_lv") as device:
        first = await device.read(0)
        wire.requests.clear()
        between = [await device.read(time) for time in range(10, 60, 10)]
        assert max(address for _, address, _ in wire.requests) < 10000
        assert (await device.read(60)).packs == first.packs
    assert first.packs[19] == Module("20", 6, 52.8, 0, serial="SN20")
    assert [(r.current_a, r.packs) for r in between] == [(first.current_a, ())] * 5


async def test_a_corrected_sign_holds_for_the_modules_too():
    corrections = {"current_a": -1, "power_w": -1}
    wire = Wire(deye("SN1"))
    async with device_on(wire, "deye_3ph_lv", corrections=corrections) as device:
        reading = await device.read(0)
    assert reading.current_a < 0
    assert reading.packs[0].current_a == -6


async def test_a_module_drops_out_and_returns_in_another_slot():
    wire = Wire(deye("AA1", "BB2", "CC3"))
    async with device_on(wire, "deye_3ph_lv") as device:
        before = await next_packs(device)
        wire.memory = deye("AA1", "CC3")
        for _ in range(2):
            assert await next_packs(device) == (
                before[0],
                Module("2", serial="BB2", offline=True),
                before[2],
            )
        wire.memory = deye("AA1", "CC3", "BB2")
        assert await next_packs(device) == before


async def test_growatts_modules():
    module = [2, 0x4240, 0x80 | 97, 531, minus(40), 0, 0, 0, 3330, 3310, 215]
    wire = Wire(
        CASES["growatt_xh"].memory(False)
        | words({5080: module, 5120: module}, "input")
        | words({5400: text("APX1", 8), 5440: text("APX2", 8)})
    )
    async with device_on(wire, "growatt_xh") as device:
        assert (await device.read(0)).packs == tuple(
            Module(n, -4, 53.1, 64, 21.5, 3.31, 3.33, 97, serial=f"APX{n}")
            for n in "12"
        )
        assert (await device.identify()).serial is None


async def test_a_device_without_modules_is_not_asked_for_each():
    wire = Wire(CASES["growatt_xh"].memory(False), undefined="refuse")
    async with device_on(wire, "growatt_xh") as device:
        assert (await device.read(0)).packs == ()
    assert sum(address > 5000 for _, address, _ in wire.requests) == 4


@pytest.mark.parametrize("count", [0, 2])
async def test_victrons_count_of_modules_offline(count):
    wire = Wire(CASES["victron"].memory(True) | words({1302: count}))
    async with device_on(wire, "victron") as device:
        assert (await device.read(0)).modules_offline == count


async def test_a_rack_is_read_cell_by_cell():
    shown = Rack(16).step(0)
    async with device_on(
        Wire(spelled("pylontech_hv", shown)), "pylontech_hv"
    ) as device:
        reading = await device.read(0)
    assert [p.cells_v for p in reading.packs] == [p.cells_v for p in shown.packs]
    assert reading.cells_v == ()


async def test_cells_are_left_out_if_the_current_changes_meanwhile():
    shown = Rack(4).step(0)._replace(current_a=20)
    wire = Wire(spelled("pylontech_hv", shown))

    class Requests(list):
        def append(self, request):
            if request[1] >= 0x1500:
                wire.memory = spelled("pylontech_hv", shown._replace(current_a=-5))

    wire.requests = Requests()
    async with device_on(wire, "pylontech_hv") as device:
        reading = await device.read(0)
        assert (reading.current_a, reading.packs, reading.cells_v) == (-5, (), ())
        assert len(await next_packs(device)) == 4


async def test_a_quick_poll_keeps_cells_only_at_their_current():
    shown = READING._replace(cells_v=(3.3,) * 24)
    wire = Wire(spelled("jk_pb", shown))
    async with device_on(wire, "jk_pb") as device:
        await device.read(0)
        assert (await device.read(1, quick=True)).cells_v == shown.cells_v
        wire.memory = spelled("jk_pb", shown._replace(current_a=0))
        assert (await device.read(2, quick=True)).cells_v == ()


async def test_a_missing_cell_does_not_renumber_the_others():
    wire = Wire(spelled("pace", READING._replace(cells_v=(3.3, 0, 3.2, 3.4))))
    async with device_on(wire, "pace") as device:
        for time in (0, 5):
            assert (await device.read(time)).cells_v == ()
        wire.memory = spelled("pace", READING._replace(cells_v=(3.3, 3.1, 3.2, 3.4)))
        assert (await device.read(10)).cells_v == (3.3, 3.1, 3.2, 3.4)


async def test_no_serial_number_reaches_the_diagnostics(site, hass):
    wire = Wire()
    packs = (Module("1", -30, 52, serial="PLANTED77"),)
    async with wire.on() as address:
        await site.add(wire, address, "huawei")
        assert site.online
        await hass.config_entries.async_unload(site.entry.entry_id)
        wire.memory = spelled("huawei", site.reading(-30)._replace(packs=packs))
        await hass.config_entries.async_setup(site.entry.entry_id)
        await site.run(3, edit=lambda reading: reading._replace(packs=packs))
        assert site.entry.runtime_data.coordinator.data.reading.packs[0].serial
        shown = await async_get_config_entry_diagnostics(hass, site.entry)
    assert "PLANTED" not in json.dumps(shown, default=str)
