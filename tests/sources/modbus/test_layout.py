"""SunSpec devices, whose maps are found at run time."""

import pytest

from custom_components.battery_health.model.reading import Module
from custom_components.battery_health.sources.modbus.errors import DeviceError, Fault
from tests.sources.modbus.fixtures import device_on
from tests.sources.modbus.maps import minus
from tests.sources.modbus.wire import Wire, text, words

pytestmark = pytest.mark.usefixtures("pace")

BATTERY = (802, 62, {11: 64, 34: 528, 44: 125, 47: 660, 59: minus(1), 61: minus(1)})
CAPACITY = (713, 7, {2: [1000, 620, 640, 970], 7: [1, minus(1)]})
PORT_SCALES = {15: [minus(1), minus(1), 0, 3, minus(1)]}


def chain(*models, base=40000, end=True):
    memory, at = words({base: [0x5375, 0x6E53]}), base + 2
    for model_id, length, points in ((1, 66, {}), *models):
        memory |= words({at: [model_id, length, *[0] * length]})
        memory |= words({at + offset: run for offset, run in points.items()})
        at += length + 2
    return memory | (words({at: [0xFFFF, 0]}) if end else {})


async def read(memory, undefined="refuse"):
    async with device_on(Wire(memory, undefined), "sunspec") as device:
        return await device.read(0)


def fronius(charge, discharge, trackers=2, inverter_length=50):
    inputs = [(f"MPPT {n}", [500, 6000, 3000, 0, 9]) for n in range(trackers)]
    inputs += [("StCha 3", [*charge, 0, 7000]), ("STDISCHA", [*discharge, 0, 6600])]
    points = {2: [minus(2), minus(1), 0, 3]}
    for index, (label, values) in enumerate(inputs):
        points[10 + 20 * index] = [index + 1, *text(label, 8), *values]
    return chain(
        (103, inverter_length, {}),
        (120, 26, {19: [1104, 1, 0xFFFF, 0x8000]}),
        (160, 8 + 20 * len(inputs), points),
        (124, 24, {8: [6400, 0xFFFF, 0xFFFF, 6], 22: [minus(2), 0x8000, 0x8000]}),
    )


@pytest.mark.parametrize("undefined", ["zero", "refuse"])
@pytest.mark.parametrize("base", [40000, 0, 50000])
async def test_each_base_is_found_even_without_an_end(base, undefined):
    reading = await read(chain(BATTERY, base=base, end=False), undefined)
    assert reading[1:5] == (-12.5, -660, 52.8, 64)


@pytest.mark.parametrize("memory", [{}, chain((103, 50, {}))])
async def test_a_device_without_a_battery_model(memory):
    with pytest.raises(DeviceError, match=Fault.REFUSED):
        await read(memory)


async def test_a_silent_device(pace):
    pace.timeout_s = 0.05
    with pytest.raises(DeviceError, match=Fault.NO_ANSWER):
        await read({}, "silent")


@pytest.mark.parametrize("trackers", [2, 3])
async def test_fronius(trackers):
    busy, idle = [550, 4000, 2200], [0xFFFF, 0, 0]
    charging = await read(fronius(busy, idle, trackers))
    assert charging[1:5] == (5.5, 2200, 400, 64)
    assert (charging.charged_kwh, charging.discharged_kwh) == (7000, 6600)
    assert (await read(fronius(idle, busy, trackers)))[1:4] == (-5.5, -2200, 400)
    assert (await read(fronius(idle, idle, trackers)))[2:5] == (0, None, 64)


async def test_a_map_that_moves_is_found_again():
    flow = [550, 4000, 2200], [0, 4000, 0]
    wire = Wire(fronius(*flow))
    async with device_on(wire, "sunspec") as device:
        assert (await device.identify()).rated_kwh == 11.04
        before = await device.read(0)
        wire.memory = fronius(*flow, inverter_length=60)
        with pytest.raises(DeviceError):
            await device.read(0)
        assert await device.read(0) == before


async def test_of_several_ports_only_storage_is_read():
    points = {5: [minus(999), 9999], 30: [100, 6000, 6000], 45: 1, 55: [55, 4000, 2200]}
    reading = await read(chain(CAPACITY, (714, 68, points | PORT_SCALES)))
    assert reading[1:5] == (-5.5, -2200, 400, 64)
    assert reading.soh_reported_percent == 97


async def test_the_totals_of_a_storage_device_without_ports():
    points = {5: [minus(55), minus(2200), 0, 0, 0, 6600, 0, 0, 0, 7000]}
    reading = await read(chain(CAPACITY, (714, 18, points | PORT_SCALES)))
    assert (reading.power_w, reading.charged_kwh) == (2200, 7000)


async def test_the_strings_of_a_bank_are_packs():
    scales = {22: [minus(3), minus(1), minus(1), 0, 0]}
    string = [63, 97, 60, 3310, 0, 3290, 0, 0, 240]
    points = {4: 240, 7: 190, 32: string, 64: string} | scales
    reading = await read(chain(BATTERY, (803, 90, points), (804, 46, {})))
    assert reading.packs == tuple(
        Module(n, -6, None, 63, 24, 3.29, 3.31, 97) for n in "12"
    )
    assert reading.temperature_c == 24


async def test_strings_and_modules_give_cells_and_temperatures():
    string = {8: 63, 15: 3310, 17: 3290, 20: 240, 22: 190, 43: [minus(3), minus(1)]}
    reading = await read(chain(BATTERY, (804, 46, string), (804, 46, string)))
    assert (reading[5:9], len(reading.packs)) == ((24, 19, 3.29, 3.31), 2)
    module = {5: 63, 16: 240, 18: 190, 42: [minus(3), minus(1)], 44: 3290, 48: 3310}
    reading = await read(chain(BATTERY, (805, 50, module)))
    assert (reading[5:9], reading.cells_v) == ((24, 19, 3.29, 3.31), (3.29, 3.31))
