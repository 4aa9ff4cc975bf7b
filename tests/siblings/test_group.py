from homeassistant.exceptions import ServiceValidationError
import pytest

from battery_health_cli.simulator.battery import SimulatedBattery
from battery_health_cli.simulator.household import Household
from custom_components.battery_health.model.reading import Module
from tests.home import add_battery, call, get_report, poll
from tests.readings import START

pytestmark = pytest.mark.usefixtures("integration", "source")

SOH_PERCENT = {"worn": 70, "sound": 99, "also_sound": 97}


def quick_check(soh_percent, last_a=10):
    """Yield the readings of a simulated battery that is put through a quick check."""
    cells = SimulatedBattery(rated_ah=100, soh_percent=soh_percent, soc=0.5)
    home, time = Household(cells, seed=soh_percent), START
    for minutes, home.command_a in ((10, 25), (5, last_a), (11, 0), (3, -25)):
        for _ in range(60 * minutes):
            yield home.step(time := time + 1)


async def rank(hass):
    return await hass.services.async_call(
        "battery_health", "rank_batteries", blocking=True, return_response=True
    )


def states(hass, key):
    found = (hass.states.get(f"sensor.{name}_{key}") for name in SOH_PERCENT)
    return [state and state.state for state in found]


@pytest.fixture
async def entries(integration, source, hass):
    entries = [await add_battery(hass, name) for name in SOH_PERCENT]
    for entry in entries:
        await poll(entry, quick_check(SOH_PERCENT[entry.title]), at_once=True)
    return entries


async def test_a_worn_battery_grades_and_ranks_below_its_siblings(entries, hass):
    assert [grade[0] for grade in states(hass, "grade")] == ["c", "a", "a"]
    assert states(hass, "priority")[0] == "3"
    attributes = hass.states.get("sensor.worn_priority").attributes
    assert attributes["replacement_priority"] == 1
    assert "C1" in attributes["reason"]

    ranking = await rank(hass)
    assert ranking["use"][-1]["name"] == ranking["replace"][0]["name"] == "worn"
    assert ranking["replace"][0]["config_entry_id"] == entries[0].entry_id
    assert ranking["packs_use"] == []


async def test_grades_hold_through_a_reload_but_not_a_removal(entries, hass):
    grades = states(hass, "grade")
    await hass.config_entries.async_unload(entries[1].entry_id)
    await hass.async_block_till_done()
    assert states(hass, "grade")[0] == grades[0]
    assert states(hass, "priority") == ["2", "unavailable", "1"]
    await hass.config_entries.async_setup(entries[1].entry_id)
    await hass.async_block_till_done()
    assert states(hass, "grade") == grades

    await hass.config_entries.async_remove(entries[1].entry_id)
    await hass.async_block_till_done()
    assert states(hass, "grade") == ["unknown", None, "unknown"]


async def test_a_worn_pack_grades_and_ranks_below_its_siblings(hass):
    def in_series(*readings):
        packs = zip(SOH_PERCENT, readings, strict=True)
        return readings[0]._replace(
            power_w=None,
            voltage_v=round(sum(reading.voltage_v for reading in readings), 2),
            packs=tuple(Module(name, voltage_v=each.voltage_v) for name, each in packs),
        )

    entry = await add_battery(hass, nominal_voltage_v=153.6)
    packs = map(quick_check, SOH_PERCENT.values())
    await poll(entry, map(in_series, *packs, strict=True), at_once=True)
    ranking = await rank(hass)
    assert [row["grade"][0] for row in ranking["packs_use"]] == ["a", "a", "c"]
    assert ranking["packs_replace"][0]["pack"] == "worn"
    worn = hass.states.get("sensor.home_battery_priority").attributes["packs"]["worn"]
    assert (worn["priority"], worn["replacement_priority"]) == (3, 1)


async def test_nothing_to_rank(hass):
    entry = await add_battery(hass)
    await hass.config_entries.async_unload(entry.entry_id)
    with pytest.raises(ServiceValidationError, match="no battery to rank"):
        await rank(hass)


async def test_offsets_move_the_threshold_and_last(hass):
    async def threshold():
        return (await get_report(hass, entry))["estimators"]["resistance"][
            "threshold_percent"
        ]

    entry = await add_battery(hass, installed="2015-01-01")
    await poll(entry, quick_check(99), at_once=True)
    default = await threshold()
    offsets = {"age": {"resistance_percent": 25}}
    await call(hass, "set_threshold_offsets", entry, offsets=offsets)
    await hass.config_entries.async_reload(entry.entry_id)
    assert await threshold() == default + 15

    with pytest.raises(ServiceValidationError, match="ocv_mv of age must be a number"):
        await call(
            hass, "set_threshold_offsets", entry, offsets={"age": {"ocv_mv": "x"}}
        )
    assert await threshold() == default + 15
    await call(hass, "set_threshold_offsets", entry, offsets={})
    assert await threshold() == default


ROWS = [{"value": 0.01, "soh_percent": 100}, {"value": 100.01, "soh_percent": 0}]


async def test_a_wear_table_gives_a_diagnosis_and_lasts(hass):
    async def relaxation():
        return (await get_report(hass, entry))["estimators"]["relaxation"]

    entry = await add_battery(hass)
    await poll(entry, quick_check(99, last_a=40), at_once=True)
    await call(hass, "set_wear_table", entry, indicator="area", rows=ROWS, c_rate=0.4)
    await hass.config_entries.async_reload(entry.entry_id)
    found = await relaxation()
    assert found["wear_soh_percent"] == pytest.approx(100 - found["area_vs"], abs=0.1)
    await call(hass, "set_wear_table", entry, indicator="area", rows=[])
    assert (await relaxation())["wear_soh_percent"] is None
    await hass.async_block_till_done()  # The graphs are redrawn in a task.


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        (ROWS[:1], "from 2 to 50 rows"),
        ([*ROWS, [1, 90]], "Row 3 must have"),
        ([*ROWS, {"value": 1}], "Row 3 must have"),
        ([*ROWS, {"value": 1, "resistance_ratio": 2}], "Row 3 must have"),
        ([*ROWS, {"value": "1,5", "soh_percent": 9}], "row 3, value must be a number"),
        ([*ROWS, {"value": 1, "soh_percent": float("nan")}], "from 0 to 150"),
        ([*ROWS, {"value": 1, "cycles": 9}], "Row 3 has other fields"),
        ([*ROWS, ROWS[0]], "Row 3 repeats"),
    ],
)
async def test_a_bad_wear_table_is_refused_with_its_cause(hass, rows, cause):
    entry = await add_battery(hass)
    with pytest.raises(ServiceValidationError, match=cause):
        await call(hass, "set_wear_table", entry, indicator="area", rows=rows, c_rate=1)


async def test_a_wear_table_needs_its_current(hass):
    entry = await add_battery(hass)
    with pytest.raises(ServiceValidationError, match="Give the current"):
        await call(hass, "set_wear_table", entry, indicator="area", rows=ROWS)
