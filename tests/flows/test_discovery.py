"""From a battery that was found to an entry, with almost nothing to type."""

from unittest.mock import patch

from homeassistant.config_entries import ConfigEntryState
from homeassistant.helpers import device_registry as dr
import pytest

from custom_components.battery_health.const import DOMAIN
from tests.home import get_report
from tests.installer import choose_sensors, filled_in, suggested
from tests.other_integrations import add_device, add_integration, set_dashboard
from tests.sensors_home import wait

pytestmark = pytest.mark.usefixtures("integration")

BMS = {
    "Battery": "%",
    "Power": "W",
    "Voltage": ("V", 49.6),
    "Lowest cell voltage": ("V", 3.3),
    "Design capacity": ("Ah", 280),
}
PACK = {"Voltage": "V", "Current": "A", "State of charge": "%", "Temperature 1": "°C"}
HUB = {"Battery power": "W", "Battery SOC": "%"}


async def submit(hass, form, **changes):
    """Press the button, having changed only these fields."""
    answers = suggested(form) | changes
    return await hass.config_entries.flow.async_configure(form["flow_id"], answers)


async def start_reconfigure_flow(hass, entry):
    context = {"source": "reconfigure", "entry_id": entry.entry_id}
    return await hass.config_entries.flow.async_init(DOMAIN, context=context)


async def finish(hass, form, **changes):
    result = await submit(hass, await submit(hass, form, backfill=False), **changes)
    await hass.async_block_till_done()
    return result


def discovered(hass):
    return hass.config_entries.flow.async_progress_by_handler(
        DOMAIN, match_context={"source": "integration_discovery"}
    )


def add_bms(hass, name="Shed BMS", **info):
    return add_device(hass, add_integration(hass, "acme"), name, BMS, **info)


async def test_nothing_needs_typing(hass, device_registry):
    add_bms(hass, manufacturer="Acme", model="Rack *15*", serial_number="A1")
    form = await submit(hass, await choose_sensors(hass))
    assert list(form["data_schema"].schema) == [
        "name",
        "installed",
        "details",
        "warranty",
    ]
    assert form["description_placeholders"]["filled"].splitlines() == [
        "- Rated capacity: **280 Ah**, from the sensor shed bms design capacity",
        "- Chemistry: **LFP**, from the cell voltages",
        "- Nominal voltage: **48 V**, worked out from the voltage",
        "- Make: **Acme**, from the device Shed BMS",
        r"- Model: **Rack \*15\***, from the device Shed BMS",
        "- Serial number: **A1**, from the device Shed BMS",
    ]

    result = await submit(hass, form)
    await hass.async_block_till_done()
    entry = result["result"]
    assert entry.runtime_data.coordinator.data.battery.rated_kwh == 13.44
    page = f"battery_health?battery={entry.entry_id}"
    assert result["description_placeholders"] == {"page": f"/{page}"}
    [own] = dr.async_entries_for_config_entry(device_registry, entry.entry_id)
    assert (own.manufacturer, own.model, own.serial_number) == (
        "Acme",
        "Rack *15*",
        "A1",
    )
    assert own.configuration_url == f"homeassistant://{page}"


async def with_cycles(hass, count):
    add_bms(hass)
    hass.states.async_set("sensor.cycles", count)
    form = await choose_sensors(hass)
    return await submit(hass, form, more={"cycles_reported": "sensor.cycles"})


@pytest.mark.parametrize(("count", "known"), [(1400, 1400), (0, None), (2**32, None)])
async def test_the_batterys_own_cycle_count_is_offered(hass, count, known):
    result = await submit(hass, await with_cycles(hass, count))
    assert result["data"]["battery"].get("known_cycles") == known


async def test_a_cycle_count_that_is_not_sent_back_is_not_taken(hass):
    form = await with_cycles(hass, 1400)
    flows = hass.config_entries.flow
    result = await flows.async_configure(form["flow_id"], {"name": "Shed"})
    assert "known_cycles" not in result["data"]["battery"]


@pytest.mark.parametrize(
    ("cell_v", "soc", "chemistry"),
    [
        (3.3, 60, "lfp"),
        (3.7, 50, "nmc"),
        (4.1, 100, "nmc"),
        (3.6, 100, None),
        (3.3, 5, None),
    ],
)
async def test_the_chemistry_is_given_only_where_cells_show_it(
    hass, cell_v, soc, chemistry
):
    shown = {"Battery": ("%", soc), "Lowest cell voltage": ("V", cell_v)}
    add_device(hass, add_integration(hass, "acme"), "BMS", BMS | shown)
    form = await submit(hass, await choose_sensors(hass))
    assert filled_in(form).get("chemistry") == chemistry


async def test_the_dashboard_gives_the_usable_energy(hass):
    add_device(hass, add_integration(hass, "acme"), "Hub", HUB)
    counters = {"stat_energy_to": "other:in", "stat_energy_from": "other:out"}
    await set_dashboard(
        hass, counters | {"stat_soc": "sensor.hub_battery_soc", "capacity": 9.5}
    )
    form = await submit(hass, await choose_sensors(hass))
    assert "from the Energy dashboard" in form["description_placeholders"]["filled"]
    assert (await submit(hass, form))["data"]["battery"] == {
        "chemistry": "lfp",
        "capacity": 9.5,
        "capacity_unit": "kwh",
        "usable_kwh": 9.5,
    }


async def test_a_known_integration_gives_side_and_sign(hass):
    sensors = {"Percentage charged": "%", "Battery power": "kW"}
    entry = add_integration(hass, "tesla_fleet")
    add_device(hass, entry, "Site", sensors, model="Powerwall 13.5 kWh")
    data = (await finish(hass, await choose_sensors(hass)))["data"]
    assert data["connection"]["found_sign"] == -1
    assert (data["battery"]["ac_side"], data["battery"]["capacity"]) == (True, 13.5)


async def test_one_of_several_is_picked_and_the_other_is_discovered(hass):
    add_bms(hass, "Left BMS")
    add_bms(hass, "Right BMS")
    form = await choose_sensors(hass)
    options = form["data_schema"].schema["battery"].config["options"]
    ids = {option["label"]: option["value"] for option in options}
    assert list(ids) == ["Left BMS", "Right BMS", "another"]
    form = await submit(hass, form, battery=ids["Right BMS"])
    assert suggested(form)["flow"] == "sensor.right_bms_power"
    await finish(hass, form)

    [flow] = discovered(hass)
    assert flow["context"]["title_placeholders"] == {"name": "Left BMS"}
    form = await hass.config_entries.flow.async_configure(flow["flow_id"])
    assert (await finish(hass, form))["title"] == "Left BMS"
    assert not discovered(hass)


async def test_a_battery_that_is_ignored_stays_so_but_can_be_added(hass):
    add_bms(hass)
    entry = (await finish(hass, await choose_sensors(hass)))["result"]
    add_bms(hass, "New BMS")
    await hass.config_entries.async_reload(entry.entry_id)
    await hass.async_block_till_done()
    [flow] = discovered(hass)
    ignored = {"unique_id": flow["context"]["unique_id"], "title": "New BMS"}
    await hass.config_entries.flow.async_init(
        DOMAIN, context={"source": "ignore"}, data=ignored
    )
    await hass.config_entries.async_reload(entry.entry_id)
    await hass.async_block_till_done()
    assert not discovered(hass)
    assert (await finish(hass, await choose_sensors(hass)))["title"] == "New BMS"


async def test_disabled_sensors_are_offered(hass, entity_registry):
    owner = add_integration(hass, "acme")
    owner.mock_state(hass, ConfigEntryState.LOADED)
    add_device(hass, owner, "Hub", HUB | {"Average cell voltage!": "V", "Fan!": "W"})
    form = await choose_sensors(hass)
    assert form["description_placeholders"] == {"disabled": "Average cell voltage"}

    with patch.object(hass.config_entries, "async_reload") as reload:
        form = await submit(hass, form, enable_sensors=True, sign="charge_positive")
    reload.assert_awaited_once_with(owner.entry_id)
    owner.mock_state(hass, ConfigEntryState.NOT_LOADED)
    assert entity_registry.async_get("sensor.hub_fan").disabled
    assert "enable_sensors" not in form["data_schema"].schema
    assert filled_in(form)["cell_mean"] == "sensor.hub_average_cell_voltage"
    assert filled_in(form)["sign"] == "charge_positive"
    assert (await submit(hass, form))["step_id"] == "battery"


async def test_a_cell_voltage_given_as_the_voltage_is_the_mean(hass):
    add_device(hass, add_integration(hass, "acme"), "Hub", HUB | {"U": ("V", 3.3)})
    form = await submit(hass, await choose_sensors(hass), voltage="sensor.hub_u")
    data = (await submit(hass, form, capacity=10))["data"]
    assert data["connection"]["sensors"]["cell_mean"] == ["sensor.hub_u"]


async def test_packs_are_filled_in_and_can_be_changed(hass):
    owner = add_integration(hass, "acme")
    hub = add_device(hass, owner, "Hub", HUB)
    for name in ("Top", "Middle", "Bottom"):
        add_device(hass, owner, name, PACK, via_device_id=hub.id)
    entry = (await finish(hass, await choose_sensors(hass), capacity=10))["result"]
    connection = entry.data["connection"]
    assert "voltage" not in connection["sensors"]
    assert connection["packs"]["Top"] == {
        "voltage": ["sensor.top_voltage"],
        "current": ["sensor.top_current"],
        "soc": ["sensor.top_state_of_charge"],
        "temperature": ["sensor.top_temperature_1"],
    }

    menu = await start_reconfigure_flow(hass, entry)
    form = await hass.config_entries.flow.async_configure(
        menu["flow_id"], {"next_step_id": "entities"}
    )
    assert len(filled_in(form)["packs"]) == 12
    form = await submit(hass, form, more={"packs": ["sensor.top_voltage"]})
    assert form["errors"] == {"more": "packs_unclear"}
    chosen = ["sensor.top_voltage", "sensor.bottom_voltage"]
    await submit(hass, await submit(hass, form, more={"packs": chosen}, backfill=False))
    await hass.async_block_till_done()
    assert list(entry.data["connection"]["packs"]) == ["Bottom", "Top"]


async def test_a_program_answers_without_regard_to_what_was_found(hass):
    """It knows no `pick` step and no folded fields, and its capacity is in kWh."""
    add_bms(hass, "Left BMS")
    add_bms(hass, "Right BMS")
    flow_id = (await choose_sensors(hass))["flow_id"]
    configure = hass.config_entries.flow.async_configure
    sensors = {"flow": "sensor.right_bms_power", "soc": "sensor.right_bms_battery"}
    await configure(flow_id, sensors | {"backfill": False})
    battery = {
        "chemistry": "lfp",
        "capacity": 14,
        "nominal_voltage_v": 48,
        "installed": "2021-05-17",
        "known_cycles": 300,
    }
    result = await configure(flow_id, battery | {"name": "Shed", "known_cycles": -1})
    assert result["errors"] == {"known_cycles": "out_of_range"}
    result = await configure(flow_id, battery | {"name": "Shed"})
    await hass.async_block_till_done()
    assert result["data"]["battery"] == battery | {"capacity_unit": "kwh"}
    assert result["data"]["connection"]["sensors"]["power"] == [sensors["flow"]]


async def test_a_weak_module_is_graded_and_ranked(hass, freezer):
    def shown(amps, volts):
        return {
            "Battery current": ("A", amps),
            "Battery voltage": ("V", volts),
            "Battery SOC": ("%", 60),
        } | {
            f"Module {letter}: {name}": value
            for letter, share in zip("ABCD", (0.29, 0.29, 0.29, 0.13), strict=True)
            for name, value in (
                ("Current", ("A", amps * share)),
                ("Voltage", ("V", volts)),
            )
        }

    owner = add_integration(hass, "acme")
    add_device(hass, owner, "Hub", shown(0, 53))
    form = await choose_sensors(hass)
    form = await submit(hass, form, sign="charge_positive", backfill=False)
    entry = (await submit(hass, form, capacity=10))["result"]
    await hass.async_block_till_done()
    for amps in [60] * 30 + [20] * 80 + [0] * 20 + [-10] * 5:
        add_device(hass, owner, "Hub", shown(amps, 53.013 + amps * 0.0207))
        await wait(entry, freezer, seconds=1)
    # A stop makes records of the readings that wait for their window to close.
    await hass.config_entries.async_reload(entry.entry_id)

    packs = (await get_report(hass, entry))["estimators"]["grading"]["packs"]
    assert [pack["grade"][0] == "a" for pack in packs.values()] == [1, 1, 1, 0], packs
    ranking = await hass.services.async_call(
        DOMAIN, "rank_batteries", blocking=True, return_response=True
    )
    assert ranking["packs_replace"][0]["pack"] == "4"


async def test_storage_after_a_brand_still_means_the_battery(hass):
    shown = {"Acme storage power": "W", "Acme storage level": "%"}
    add_device(
        hass,
        add_integration(hass, "acme"),
        "Hub",
        shown | {"Acme storage voltage": "V"},
    )
    assert filled_in(await choose_sensors(hass)).keys() >= {"flow", "soc", "voltage"}
