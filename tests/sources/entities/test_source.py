"""Live readings from existing sensors."""

import pytest

from custom_components.battery_health.dashboard.card_data import summary
from custom_components.battery_health.model.reading import Module, Reading, Signal
from custom_components.battery_health.sources.entities.borrow import (
    with_borrowed_temperature,
)
from tests.home import add_battery, get_report
from tests.sensors_home import add_sensor_battery, repairs, show, wait

pytestmark = pytest.mark.usefixtures("integration")

MODE = "sensor.home_battery_operating_mode"


async def run(hass, entry, freezer, power, socs):
    """Hold a power while the SOC takes a step each three minutes."""
    for soc in socs:
        show(hass, power=power, soc=soc)
        await wait(entry, freezer, minutes=3)


async def test_a_pulse_after_a_long_rest_adds_its_own_energy(hass, freezer):
    show(hass, power=0)
    entry = await add_sensor_battery(hass, "power")
    await wait(entry, freezer, hours=80)
    show(hass, power=-700)
    await wait(entry, freezer, minutes=6)
    assert hass.states.get(MODE).state == "discharging"
    show(hass, power=0)
    await wait(entry, freezer, hours=1)

    report = await get_report(hass, entry)
    assert report["discharged_kwh"] == pytest.approx(0.07)
    assert report["charged_kwh"] == 0


@pytest.mark.parametrize("state", ["unavailable", "unknown", "nan", "on"])
async def test_no_value_is_a_gap(hass, freezer, state):
    show(hass, power=1000)
    entry = await add_sensor_battery(hass, "power")
    await wait(entry, freezer, seconds=1830)
    show(hass, power=state)
    await wait(entry, freezer, hours=1)
    await wait(entry, freezer, hours=1)
    assert hass.states.get(MODE).state == "unavailable"
    show(hass, power=1000)
    await wait(entry, freezer, seconds=1770)
    show(hass, power=0)
    await wait(entry, freezer, minutes=5)

    assert (await get_report(hass, entry))["charged_kwh"] == pytest.approx(1)


async def test_a_stuck_flow_does_not_hold_for_ever(hass, freezer):
    show(hass, power=-2560)
    entry = await add_sensor_battery(hass, "power")
    for _ in range(8):
        await wait(entry, freezer, hours=1)

    report = await get_report(hass, entry)
    assert report["discharged_kwh"] == pytest.approx(2 * 5.12, rel=0.01)


async def test_units_are_converted_at_each_reading(hass, freezer):
    show(hass, power=500)
    show(hass, unit="°F", temperature=77)
    show(hass, unit="mV", voltage=52100)
    entry = await add_sensor_battery(hass, "power", "temperature", "voltage")
    await wait(entry, freezer, hours=1)
    show(hass, unit="kW", power=0.5)
    await wait(entry, freezer, hours=1)

    assert (await get_report(hass, entry))["charged_kwh"] == pytest.approx(1)
    reading = entry.runtime_data.coordinator.data.reading
    assert (reading.temperature_c, reading.voltage_v) == pytest.approx((25, 52.1))


async def test_separate_sensors_need_no_sign(hass, freezer):
    show(hass, charge_power=600, discharge_power=0)
    entry = await add_sensor_battery(
        hass, "charge_power", "discharge_power", sign="auto"
    )
    await wait(entry, freezer, hours=1)
    show(hass, charge_power=0, discharge_power=400)
    await wait(entry, freezer, hours=1)

    report = await get_report(hass, entry)
    assert report["charged_kwh"] == pytest.approx(0.6)
    assert report["discharged_kwh"] == pytest.approx(0.4)


async def test_values_of_different_ages_are_marked(hass, freezer):
    show(hass, current=0, voltage=53)
    entry = await add_sensor_battery(hass, "current", "voltage")
    freezer.tick(5)
    show(hass, current=-20)
    freezer.tick(4)
    show(hass, voltage=52)
    freezer.tick(5)
    show(hass, current=-30)
    freezer.tick(0.1)
    assert len(await entry.runtime_data.coordinator.source.async_read()) == 2
    show(hass, voltage=52)  # Unchanged, but measured anew.
    freezer.tick(1)

    [reading] = await entry.runtime_data.coordinator.source.async_read()
    assert (reading.current_a, reading.voltage_v) == (-30, 52)
    assert reading.skew_s == pytest.approx(0.1, abs=0.001)
    freezer.tick(20)
    show(hass, current=-5)
    freezer.tick(1)
    [reading] = await entry.runtime_data.coordinator.source.async_read()
    assert reading.skew_s == pytest.approx(21)


@pytest.mark.parametrize("sign", [1, -1])
async def test_the_sign_is_found_and_no_reading_is_lost(hass, freezer, sign):
    show(hass, power=0, soc=50)
    entry = await add_sensor_battery(hass, "power", "soc", sign="auto")
    await run(hass, entry, freezer, sign * 1000, range(50, 60))
    await run(hass, entry, freezer, 0, [60])

    report = await get_report(hass, entry)
    assert report["charged_kwh"] == pytest.approx(0.5, rel=0.05)
    assert report["discharged_kwh"] == 0
    assert entry.data["connection"]["found_sign"] == sign
    assert entry.runtime_data.coordinator.source.diagnostics()["sign"] == sign


async def test_the_model_speaks_while_the_sign_is_awaited(hass, freezer):
    show(hass, power=1000, soc=50)
    entry = await add_sensor_battery(hass, "power", "soc", sign="auto")
    await wait(entry, freezer, minutes=1)
    report = await get_report(hass, entry)
    assert (report["soh_basis"], report["operating_mode"]) == ("modelled", None)
    said = summary(entry, entry.runtime_data.texts)["summary"]
    assert "as positive or as negative" in said

    await run(hass, entry, freezer, 1000, range(51, 60))
    assert (await get_report(hass, entry))["operating_mode"] == "charging"
    assert "positive" not in summary(entry, entry.runtime_data.texts)["summary"]


async def test_packs_a_mean_cell_and_the_figures_of_the_bms(
    hass, freezer, entity_registry
):
    entity_registry.async_get_or_create("sensor", "bms", "a", suggested_object_id="a")
    show(hass, power=1000)
    show(hass, unit="mV", mean=3250, low=3240)
    show(hass, unit="V", volts=51.9, empty=0)
    show(hass, unit="A", a=12, b=7)
    show(hass, unit="mAh", full=95_000)
    hass.states.async_set("sensor.cycles", 412)
    connection = {
        "sign": "discharge_positive",
        "sensors": {
            "power": ["sensor.power"],
            "cell_mean": ["sensor.mean"],
            "full_capacity_ah": ["sensor.full"],
            "cycles_reported": ["sensor.cycles"],
        },
        "packs": {
            "1": {"current": ["sensor.a"], "voltage": ["sensor.volts"]},
            "2": {"current": ["sensor.b"], "cell_min": ["sensor.low"]},
            "3": {"voltage": ["sensor.empty"]},
        },
    }
    data = {"source": "entities", "connection": connection}
    entry = await add_battery(hass, data=data)
    freezer.tick(61)

    source = entry.runtime_data.coordinator.source
    reading = (await source.async_read())[-1]
    assert (reading.power_w, reading.current_a, reading.voltage_v) == (-1000, None, 52)
    assert reading.packs == (Module("1", -12, 51.9), Module("2", -7, cell_min_v=3.24))
    assert (reading.full_capacity_ah, reading.cycles_reported) == (95, 412)
    assert reading.signals() == source.signals

    entity_registry.async_update_entity("sensor.a", new_entity_id="sensor.c")
    await hass.async_block_till_done()
    assert entry.data["connection"]["packs"]["1"]["current"] == ["sensor.c"]


async def test_a_sign_that_never_shows_raises_a_repair(hass, freezer):
    show(hass, power=100, soc=50)
    entry = await add_sensor_battery(hass, "power", "soc", sign="auto")
    await wait(entry, freezer, hours=7)
    assert "sign_unknown" in repairs(hass)
    assert (await get_report(hass, entry))["charged_kwh"] == 0

    await run(hass, entry, freezer, 1000, range(51, 60))
    assert "sign_unknown" not in repairs(hass)


async def test_several_temperatures_give_both_extremes(hass, freezer):
    show(hass, power=0, temperature=20)
    show(hass, unit="°C", attic=31)
    sensors = {
        "power": ["sensor.power"],
        "temperature": ["sensor.temperature", "sensor.attic"],
    }
    connection = {"sensors": sensors, "sign": "charge_positive"}
    entry = await add_battery(
        hass, data={"source": "entities", "connection": connection}
    )
    await wait(entry, freezer, minutes=1)

    reading = entry.runtime_data.coordinator.data.reading
    assert (reading.temperature_c, reading.temperature_min_c) == (31, 20)
    assert Signal.TEMPERATURE_MIN in entry.runtime_data.coordinator.source.signals


@pytest.mark.parametrize(
    ("own", "borrowed", "extremes"),
    [(None, 86, (30, None)), (20, 86, (30, 20)), (20, "unavailable", (20, None))],
)
async def test_a_borrowed_temperature(hass, own, borrowed, extremes):
    show(hass, unit="°F", temperature=borrowed)
    connection = {"sensors": {"temperature": ["sensor.temperature"]}}
    reading = Reading(0, current_a=1, temperature_c=own)

    result = with_borrowed_temperature(hass, connection, reading)
    assert (result.temperature_c, result.temperature_min_c) == extremes
    assert with_borrowed_temperature(hass, {}, reading) is reading
