from copy import deepcopy
from datetime import timedelta

from homeassistant.components import persistent_notification
from homeassistant.const import EVENT_HOMEASSISTANT_STOP
from homeassistant.core import State
from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers import restore_state
from homeassistant.util import dt as dt_util
import pytest
from pytest_homeassistant_custom_component.common import (
    async_capture_events,
    async_fire_time_changed,
    mock_restore_cache,
)

from custom_components.battery_health.model.reading import Reading, Signal
from custom_components.battery_health.presentation.texts import load_texts
from custom_components.battery_health.sources.base import SourceError
from tests.home import add_battery, call, notifications, poll

pytestmark = pytest.mark.usefixtures("integration", "source")

STEP = "sensor.home_battery_check_step"


async def read(entry, current_a=0.0, **fields):
    fields = {"voltage_v": 52} | fields
    await poll(entry, [Reading(dt_util.utcnow().timestamp(), current_a, **fields)])


async def press(hass, name):
    target = {"entity_id": f"button.home_battery_{name}"}
    await hass.services.async_call("button", "press", target, blocking=True)


def shown(hass):
    state = hass.states.get(STEP)
    return state.state, state.attributes["reason"]


@pytest.fixture
async def entry(integration, source, hass):
    entry = await add_battery(hass)
    await read(entry)
    return entry


@pytest.mark.parametrize(
    ("button", "check", "step"),
    [
        ("start_quick_check", "quick", "high_charge"),
        ("start_capacity_test", "capacity", "full_charge"),
    ],
)
async def test_start_and_cancel(entry, hass, button, check, step):
    events = async_capture_events(hass, "battery_health_check")
    assert shown(hass) == ("idle", None)
    await press(hass, button)
    assert shown(hass) == (step, None)
    assert "25 A (1280 W)" in hass.states.get(STEP).attributes["message"]
    with pytest.raises(ServiceValidationError, match="already running"):
        await call(hass, "start_check", entry, check=check)

    await press(hass, "cancel_check")
    await call(hass, "cancel_check", entry)
    await hass.config_entries.async_reload(entry.entry_id)
    assert shown(hass) == ("cancelled", None)
    assert [
        (e.data["config_entry_id"], e.data["check"], e.data["step"], e.data["power_w"])
        for e in events
    ] == [
        (entry.entry_id, check, step, 1280),
        (entry.entry_id, check, "cancelled", None),
    ]


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"soc_percent": 95}, "between 30 and 80 % charge, and the battery is at 95"),
        ({"temperature_c": -5}, "below 0 °C"),
        (None, "no readings"),
    ],
)
async def test_a_check_that_cannot_work_is_refused(hass, fields, message):
    entry = await add_battery(hass)
    if fields:
        await read(entry, **fields)
    with pytest.raises(ServiceValidationError, match=message):
        await call(hass, "start_check", entry)
    assert shown(hass) == ("idle", None)


async def test_no_check_while_the_source_is_away(entry, hass, source):
    source.error = SourceError(translation_key="state_too_new")
    await poll(entry)
    with pytest.raises(ServiceValidationError, match="no readings"):
        await call(hass, "start_check", entry)


async def test_no_checks_without_voltage(hass, source):
    source.signals = frozenset({Signal.POWER})
    entry = await add_battery(hass)
    assert not hass.states.get(STEP)
    assert not hass.states.get("button.home_battery_start_quick_check")
    with pytest.raises(ServiceValidationError, match="needs the battery's voltage"):
        await call(hass, "start_check", entry)


async def test_a_check_ends_though_nothing_is_polled(entry, hass, freezer):
    hass.config_entries.async_update_entry(entry, pref_disable_polling=True)
    await call(hass, "start_check", entry)
    for _ in range(11):
        freezer.tick(timedelta(minutes=1))
        async_fire_time_changed(hass)
        await hass.async_block_till_done()
    assert shown(hass) == ("unusable", "no_readings")


async def test_the_step_that_was_not_met_is_named(entry, hass, freezer):
    await call(hass, "start_check", entry)
    for _ in range(11):
        freezer.tick(timedelta(minutes=1))
        await read(entry, -3)
    assert shown(hass) == ("unusable", "not_met")
    assert "Charge steadily" in hass.states.get(STEP).attributes["message"]


async def test_a_reload_ends_the_check(entry, hass):
    events = async_capture_events(hass, "battery_health_check")
    await call(hass, "start_check", entry)
    await hass.config_entries.async_reload(entry.entry_id)
    assert shown(hass) == ("unusable", "interrupted")
    assert [event.data["reason"] for event in events] == [None, "interrupted"]


async def test_a_stop_ends_the_check(entry, hass):
    await call(hass, "start_check", entry)
    hass.bus.async_fire(EVENT_HOMEASSISTANT_STOP)
    await hass.async_block_till_done()
    assert shown(hass) == ("unusable", "interrupted")


async def test_a_verdict_is_worded_anew_after_a_restart(entry, hass):
    await call(hass, "start_check", entry)
    await hass.config_entries.async_reload(entry.entry_id)
    german = await hass.async_add_executor_job(load_texts, "de")
    message = entry.runtime_data.checks.describe(german).message
    assert message == german("check_interrupted") != notifications(hass)[0]["message"]


async def test_its_notification_goes_with_the_battery(entry, hass):
    await call(hass, "start_check", entry)
    await hass.config_entries.async_remove(entry.entry_id)
    assert not notifications(hass)


async def test_a_crash_ends_the_check(hass):
    mock_restore_cache(hass, [State(STEP, "discharge", {"check": "capacity"})])
    await add_battery(hass)
    assert shown(hass) == ("unusable", "interrupted")
    assert "normal operation" in notifications(hass)[0]["message"]


async def test_a_crash_early_in_a_check_does_not_show_the_one_before(
    entry, hass, hass_storage
):
    await call(hass, "start_check", entry)
    await call(hass, "cancel_check", entry)
    await restore_state.async_get(hass).async_dump_states()
    await call(hass, "start_check", entry, check="capacity")
    await hass.async_block_till_done()
    on_disk = deepcopy(hass_storage["core.restore_state"])

    await hass.config_entries.async_unload(entry.entry_id)
    await hass.async_block_till_done()
    persistent_notification.async_dismiss_all(hass)
    hass_storage["core.restore_state"] = on_disk
    await restore_state.async_get(hass).async_load()
    await hass.config_entries.async_setup(entry.entry_id)
    assert shown(hass) == ("unusable", "interrupted")
    assert notifications(hass)[0]["title"] == "Home battery: Capacity test has ended"


@pytest.mark.parametrize(
    ("chemistry", "check", "ending"),
    [
        ("agm", "capacity", "recharge it now."),
        ("agm", "quick", "normal operation."),
        ("lfp", "capacity", "normal operation."),
    ],
)
async def test_lead_acid_is_to_be_recharged(hass, chemistry, check, ending):
    mock_restore_cache(hass, [State(STEP, "rest", {"check": check})])
    entry = await add_battery(hass, chemistry=chemistry, nominal_voltage_v=48)
    assert notifications(hass)[0]["message"].endswith(ending)
    await read(entry)
    await call(hass, "start_check", entry, check=check)
    await call(hass, "cancel_check", entry)
    assert notifications(hass)[0]["message"].endswith(ending)


async def test_hot_lead_acid_is_to_cool_first(hass, freezer):
    entry = await add_battery(hass, chemistry="agm", nominal_voltage_v=48)
    await read(entry, temperature_c=44)
    await call(hass, "start_check", entry, check="capacity")
    for _ in range(2):
        freezer.tick(60)
        await read(entry, 10, temperature_c=46)
    assert notifications(hass)[0]["message"].endswith("as soon as it has cooled.")


async def test_one_notification_goes_from_the_outlook_to_the_verdict(freezer, hass):
    entry = await add_battery(hass)
    for voltage_v in (52.1, 52.2):
        freezer.tick(1)
        await read(entry, voltage_v=voltage_v)
    await call(hass, "start_check", entry)
    (note,) = notifications(hass)
    assert note["title"] == "Home battery: Quick check, step 1 of 4"
    assert "Next, you will lower the charge" in note["message"]
    assert "expect a result only for: Resistance" in note["message"]
    titles = []
    for minutes, current_a in ((11, 25), (6, 10), (12, 0), (5, -25)):
        for _ in range(minutes):
            freezer.tick(60)
            await read(entry, current_a, voltage_v=52 + current_a / 50, soc_percent=50)
        (note,) = notifications(hass)
        titles.append(note["title"].removeprefix("Home battery: Quick check"))
    assert titles == [", step 2 of 4", ", step 3 of 4", ", step 4 of 4", " has ended"]
    assert "It raised no warning" in note["message"]
    assert "Return the inverter to normal operation" in note["message"]


async def test_a_wider_band_of_rest_also_holds_for_a_check(freezer, hass):
    entry = await add_battery(hass, options={"rests": {"rest_c_rate": 0.02}})
    await read(entry)
    await call(hass, "start_check", entry)
    for minutes, current_a in ((11, 25), (6, 10), (12, 1)):
        for _ in range(minutes):
            freezer.tick(60)
            await read(entry, current_a)
    assert shown(hass) == ("load_step", None)
