"""What other integrations' sensors really stand for, with names from their source."""

import pytest

from tests.flows.test_discovery import finish, submit
from tests.installer import choose_sensors, filled_in
from tests.other_integrations import (
    add_device,
    add_integration,
    add_sensor,
    set_dashboard,
)

pytestmark = pytest.mark.usefixtures("integration")

SOLARMAN = {
    "Battery": "%",
    "Battery Power": "W",
    "Battery Current": "A",
    "Battery Voltage": "V",
    "Battery SOH": "%",
}
STREAM = {
    "Power Battery": "W",
    "Power Battery SOC": "%",
    "Battery Volts": ("V", 19.8),
    "Design Capacity": ("mAh", 100_000),
    "Full Capacity": ("mAh", 98_000),
}
SOLAX = {"Battery Power Charge": "W", "Battery Capacity": "%"}


def add(hass, domain, sensors, name="X", **info):
    return add_device(hass, add_integration(hass, domain), name, sensors, **info)


async def proposed(hass):
    """Return the sensors in the form, without their device's name."""
    answers = filled_in(await choose_sensors(hass))
    del answers["sign"]
    return {
        field: " ".join(e[9:] for e in ([ids] if isinstance(ids, str) else ids))
        for field, ids in answers.items()
    }


async def rating(hass, form):
    return filled_in(await submit(hass, form, backfill=False)).get("capacity")


@pytest.mark.parametrize("model", ["SG0*LP3", "SG0*HP3"])
@pytest.mark.parametrize("dashboard", [False, True])
async def test_a_three_phase_deye_is_read_by_its_current(hass, model, dashboard):
    add(hass, "solarman", SOLARMAN, manufacturer="Deye", model=model)
    if dashboard:
        counters = {"stat_energy_to": "a:b", "stat_energy_from": "a:c"}
        await set_dashboard(hass, counters | {"stat_rate": "sensor.x_battery_power"})
    assert await proposed(hass) == {
        "flow": "battery_current",
        "soc": "battery",
        "voltage": "battery_voltage",
    }


async def test_solarman_passes_on_the_soh_of_other_makes(hass):
    add(hass, "solarman", SOLARMAN, manufacturer="Sofar", model="G3")
    answers = await proposed(hass)
    assert (answers["flow"], answers["soh_reported"]) == (
        "battery_power",
        "battery_soh",
    )


async def test_a_stream_is_read_by_its_own_power(hass):
    halves = {"In Power": "W", "Out Power": ("W", 0)}
    add(hass, "ecoflow_cloud", STREAM | halves, model="STREAM_AC")
    assert await proposed(hass) == {
        "charge": "in_power",
        "discharge": "out_power",
        "soc": "power_battery_soc",
        "voltage": "battery_volts",
        "full_capacity": "full_capacity",
    }
    assert await rating(hass, await choose_sensors(hass)) == 100


async def test_the_power_of_all_streams_gets_no_size_of_one(hass):
    halves = {"In Power!": "W", "Out Power!": "W"}
    add(hass, "ecoflow_cloud", STREAM | halves, model="STREAM_AC")
    assert await proposed(hass) == {
        "flow": "power_battery",
        "soc": "power_battery_soc",
        "voltage": "battery_volts",
    }
    assert await rating(hass, await choose_sensors(hass)) is None

    form = await choose_sensors(hass)
    assert form["description_placeholders"] == {"disabled": "In Power, Out Power"}
    form = await submit(hass, form, enable_sensors=True)
    assert "flow" not in filled_in(form)
    assert filled_in(form)["charge"] == "sensor.x_in_power"
    assert await rating(hass, form) == 100


@pytest.mark.parametrize(
    ("attributes", "kwh"), [({"batt_rated_energy": 9700.0}, 9.7), ({}, None)]
)
async def test_solaredges_rating_is_an_attribute(hass, attributes, kwh):
    sensors = {
        "Device": None,
        "DC Power": "W",
        "State of Energy": "%",
        "Maximum Energy": ("kWh", 9.2),
    }
    add(hass, "solaredge_modbus_multi", sensors, model="BAT-10K1P")
    hass.states.async_set("sensor.x_device", "BAT-10K1P", attributes)
    assert await rating(hass, await choose_sensors(hass)) == kwh


@pytest.mark.parametrize(
    ("second_v", "voltage"), [(0, "battery_1_voltage_charge"), (310, None)]
)
async def test_a_newer_solax_has_a_voltage_for_each_input(hass, second_v, voltage):
    inputs = {
        "Battery 1 Voltage Charge": ("V", 410),
        "Battery 1 Power Charge": "W",
        "Battery 2 Voltage Charge": ("V", second_v),
        "Battery 2 Power Charge": "W",
    }
    add(hass, "solax_modbus", inputs | SOLAX)
    answers = await proposed(hass)
    assert (answers["flow"], answers.get("voltage")) == (
        "battery_power_charge",
        voltage,
    )


async def test_a_solax_in_parallel_mode_keeps_to_its_own_battery(hass):
    others = {
        "PM Battery Power Charge": "W",
        "PM I2 Battery Power Charge": "W",
        "PM I2 Battery Voltage Charge": "V",
        "PM I2 Battery Capacity": "%",
    }
    add(hass, "solax_modbus", others | SOLAX | {"Battery 1 Voltage Charge": "V"})
    assert await proposed(hass) == {
        "flow": "battery_power_charge",
        "soc": "battery_capacity",
        "voltage": "battery_1_voltage_charge",
    }


@pytest.mark.parametrize(
    ("make", "sign"), [("SolaX Power", 1), ("Growatt New Energy", -1)]
)
async def test_the_sign_of_solax_modbus_goes_by_the_make(hass, make, sign):
    sensors = {
        "Battery Power Charge": "W",
        "Battery Discharge Power": "W",
        "Battery SOC": "%",
    }
    add(hass, "solax_modbus", sensors, manufacturer=make)
    data = (await finish(hass, await choose_sensors(hass), capacity=10))["data"]
    assert data["connection"]["sensors"]["power"] == ["sensor.x_battery_power_charge"]
    assert data["connection"]["found_sign"] == sign


async def test_a_goodwes_second_battery_is_not_mixed_in(hass):
    sensors = {
        "Battery2 Power": "W",
        "Battery2 Voltage": "V",
        "Battery 2 State of Charge": "%",
        "Battery 2 Max Cell Temperature": "°C",
        "Battery Power": "W",
        "Battery Voltage": "V",
        "Battery State of Charge": "%",
        "Battery Temperature": "°C",
    }
    add(hass, "goodwe", sensors)
    assert await proposed(hass) == {
        "flow": "battery_power",
        "soc": "battery_state_of_charge",
        "voltage": "battery_voltage",
        "temperature": "battery_temperature",
    }


async def test_fusion_solar_has_no_voltage_of_the_cells(hass):
    owner = add_integration(hass, "fusion_solar")
    device = add_device(hass, owner, "Battery-1")
    for key, name, unit in (
        ("max_charge_power", "Maximum charge power", "W"),
        ("ch_discharge_power", "Charge/Discharge power", "W"),
        ("busbar_u", "Battery voltage", "V"),
        ("battery_soc", "Battery state of charge (SOC)", "%"),
        ("battery_soh", "Battery state of health (SOH)", None),
    ):
        info = {"device_id": device.id, "original_name": f"Battery-1 - {name}"}
        unique_id = f"fusion_solar-1000000033594051-{key}"
        add_sensor(hass, owner, f"sensor.x_{key}", unit, unique_id=unique_id, **info)
    assert await proposed(hass) == {"flow": "ch_discharge_power", "soc": "battery_soc"}


async def test_a_powerwall_is_known_beside_its_gateway(hass):
    sensors = {"Percentage charged": "%", "Battery power": "kW"}
    model = "Backup Gateway 2, Powerwall 2"
    add(hass, "tesla_fleet", sensors, model=model)
    assert filled_in(await submit(hass, await choose_sensors(hass)))["model"] == model
