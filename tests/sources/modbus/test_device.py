"""The quirks of single devices, and registers that firmware refuses."""

import pytest

from custom_components.battery_health.model.reading import Module
from custom_components.battery_health.sources.modbus.errors import DeviceError, Fault
from tests.sources.modbus.fixtures import READING, device_on
from tests.sources.modbus.maps import CASES, minus
from tests.sources.modbus.wire import Wire, spelled, words

pytestmark = pytest.mark.usefixtures("pace")


def wire_of(name, changes=None, undefined="zero"):
    case = CASES[name]
    return Wire(case.memory(True) | words(changes or {}, case.table), undefined)


async def read(name, changes=None, **options):
    async with device_on(wire_of(name, changes), name, **options) as device:
        return await device.read(0)


@pytest.mark.parametrize(
    ("name", "changes", "field"),
    [
        ("goodwe_et", {35180: 0xFFFF}, "voltage_v"),
        ("goodwe_et", {35181: 0x7FFF}, "current_a"),
        ("goodwe_et", {35206: [0xFFFF, 0xFFFF]}, "charged_kwh"),
        ("goodwe_et", {37020: [0, 0, 0, 0]}, "cell_max_v"),
        ("goodwe_et", {37003: 0, 37007: [0, 0], 37020: [0] * 4}, "soc_percent"),
        ("victron", {304: 0}, "soh_reported_percent"),
        ("victron", {256: [0, 0, 0], 842: 0}, "power_w"),
        ("victron", {256: [0xFFFF, 0xFFFF, 0], 842: 0}, "power_w"),
        ("goodwe_et", {35181: 0}, "current_a"),
        ("huawei", {37765: [0x7FFF, 0xFFFF]}, "power_w"),
        ("sma", {30843: [0x8000, 0]}, "current_a"),
        ("sma", {31397: [0xFFFF] * 4}, "charged_kwh"),
        ("sma", {31393: [0xFFFF, 0xFFFF]}, "power_w"),
        ("sunspec", {40113: 0x8000}, "current_a"),
        ("sunspec", {40128: 0x8000}, "voltage_v"),
        ("solaredge", {0xE174: [0xFFFF, 0xFF7F]}, "power_w"),
        ("solaredge", {0xE184: [0, 0x7FC0]}, "soc_percent"),
        ("kostal", {200: [0xFFFF, 0xFF7F]}, "current_a"),
        ("kostal", {216: [0, 0x7F80]}, "voltage_v"),
        ("deye_1ph", {182: 0}, "temperature_c"),
        ("solis", {33135: 0xFFFF}, "power_w"),
    ],
)
async def test_a_marker_is_no_value(name, changes, field):
    assert getattr(await read(name), field) is not None
    assert getattr(await read(name, changes), field) is None


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("goodwe_et", {35184: 0}),
        ("solax", {23: 0}),
        ("foxess_h3", {31042: 2}),
        ("huawei", {37762: 0}),
    ],
)
async def test_a_lost_link_to_the_battery_gives_no_reading(name, changes):
    with pytest.raises(DeviceError, match=Fault.NO_BATTERY):
        await read(name, changes)


async def test_nothing_flows_in_a_sleeping_solaredge():
    reading = await read("solaredge", {0xE174: [0, 0xC700], 0xE186: [0, 0]})
    assert (reading.power_w, reading.soc_percent) == (0, 64)


@pytest.mark.parametrize(
    ("flags", "legacy", "sign"),
    [
        (0x02, [55, 2200], 1),
        (0x04, [55, 2200], -1),
        (0, [55, minus(2200)], 1),
        (0, [minus(55), 2200], 1),
        (0, [55, 2200], -1),
    ],
)
async def test_old_sungrow_firmware(flags, legacy, sign):
    runs = {13000: flags, 13019: [4000, *legacy, 600]}
    async with device_on(Wire(words(runs, "input"), "refuse"), "sungrow_sh") as device:
        reading = await device.read(0)
    assert reading[1:5] == (sign * 5.5, sign * 2200, 400, 60)


async def test_the_victron_system_unit():
    wire = Wire(words({840: [528, minus(125), minus(660), 64, 2]}), "refuse")
    async with device_on(wire, "victron") as device:
        assert (await device.read(0))[1:6] == (-12.5, -660, 52.8, 64, None)
        wire.requests.clear()
        await device.read(10)
    assert wire.requests == [(3, 840, 5)]


async def test_kostal_follows_its_word_order_setting():
    wire = wire_of("kostal")
    async with device_on(wire, "kostal") as device:
        assert (await device.read(0)).voltage_v == 400
        wire.memory = words({5: 1, 200: [0x40B0, 0], 216: [0x43C8, 0], 582: 2200})
        with pytest.raises(DeviceError):
            await device.read(10)
        assert (await device.read(20))[1:4] == (-5.5, -2200, 400)


async def test_packs_follow_the_direction_of_the_whole():
    first = [528, minus(60), 1210, 0, 0, 0, 0, 630, 980, *[0] * 5, 3310, 3290]
    wire = wire_of("deye_3ph_lv", {10040: first, 10078: [527, minus(65)]})
    async with device_on(wire, "deye_3ph_lv") as device:
        reading = await device.read(0)
    assert reading.packs == (
        Module("1", 6, 52.8, 63, 21, 3.29, 3.31, 98),
        Module("2", 6.5, 52.7, 0),
    )


async def test_one_broken_probe_does_not_hide_the_others():
    assert (await read("pace", {31: 2500})).temperature_c == 21


async def test_a_small_block_size_is_found_out():
    wire = Wire(spelled("goodwe_et", READING), block_size=8)
    async with device_on(wire, "goodwe_et") as device:
        assert (await device.read(0))[1:6] == READING[1:6]
        wire.requests.clear()
        assert (await device.read(5))[7:12] == READING[7:12]
    assert len(wire.requests) == 4


async def test_a_refused_register_is_asked_for_again_ever_more_rarely():
    wire = wire_of("goodwe_et", undefined="refuse")
    soh = wire.memory.pop(("holding", 37008))
    async with device_on(wire, "goodwe_et") as device:
        for time in (0, 300):
            assert (await device.read(time)).soh_reported_percent is None
        wire.memory["holding", 37008] = soh
        assert (await device.read(1400)).soh_reported_percent is None
        assert (await device.read(1500)).soh_reported_percent == 97


async def test_blocks_that_are_refused_by_silence_are_dropped(pace):
    pace.timeout_s = 0.3
    wire = Wire(words({586: [1215, 5280, 64, 0, 660, 1250]}), "silent")
    async with device_on(wire, "deye_3ph_lv") as device:
        assert (await device.read(0))[1:6] == READING[1:6]
        wire.requests.clear()
        await device.read(10)
    assert wire.requests == [(3, 586, 6)]


async def test_a_device_that_refuses_everything_at_first():
    wire = Wire(undefined="refuse")
    async with device_on(wire, "goodwe_et") as device:
        with pytest.raises(DeviceError, match=Fault.REFUSED):
            await device.read(0)
        wire.memory = spelled("goodwe_et", READING)
        assert (await device.read(5)).soh_reported_percent == 97


async def test_the_scale_of_a_current_comes_from_the_power():
    wire = wire_of("deye_1ph", {191: minus(125)})
    async with device_on(wire, "deye_1ph") as device:
        assert (await device.read(0)).current_a == 12.5
        wire.memory |= words({190: [20, 4]})
        assert (await device.read(10)).current_a == -0.4


async def test_a_charge_limit_never_passes_for_a_current():
    wire = wire_of("growatt_sph", {1088: 1400})
    async with device_on(wire, "growatt_sph") as device:
        for power_w in (0, 355, 300, 740, 740, 0):
            wire.memory |= words({1012: 10 * power_w}, "input")
            assert (await device.read(0))[1:3] == (None, power_w)


async def test_a_doubtful_temperature_passes_only_if_usual_or_settled():
    settled = {}
    wire = wire_of("growatt_sph")

    async def celsius(raw):
        wire.memory["input", 1040] = raw
        return (await device.read(0)).temperature_c

    async with device_on(wire, "growatt_sph", settled_scales=settled) as device:
        assert [await celsius(raw) for raw in (25, 45, 250, 25)] == [25, None, 25, 25]
        assert [await celsius(raw) for raw in [120] * 10 + [25]][-1] == 2.5
    assert settled == {"input:1040": 0.1}
    overridden = await read(
        "growatt_sph", {1040: 45}, corrections={"temperature_c": 10}
    )
    assert overridden.temperature_c == 45


@pytest.mark.parametrize("per_kwh", [1, 10])
async def test_the_scale_of_a_counter_comes_from_the_power(per_kwh):
    wire = wire_of("deye_3ph_hv", {590: [minus(1200), minus(3000)]})
    async with device_on(wire, "deye_3ph_hv") as device:
        seen = []
        for step in range(7):  # 1 kWh each.
            wire.memory["holding", 516] = (500 + step) * per_kwh
            seen.append((await device.read(300 * step)).charged_kwh)
    assert seen == [None] * 5 + [505, 506]


async def test_a_map_of_flow_alone_is_still_read_at_rest():
    async with device_on(Wire(words({842: 0}), "refuse"), "victron") as device:
        assert [(await device.read(time)).power_w for time in (0, 5, 10)] == [0, 0, 0]
