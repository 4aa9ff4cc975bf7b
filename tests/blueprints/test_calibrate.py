"""The blueprint changes one setting once, and always puts it back."""

import asyncio
from datetime import timedelta

from homeassistant.core import CoreState, State
from homeassistant.exceptions import HomeAssistantError
from homeassistant.setup import async_setup_component
from homeassistant.util import dt as dt_util
import pytest
from pytest_homeassistant_custom_component.common import (
    async_fire_time_changed,
    mock_restore_cache,
)

from tests.home import get_report
from tests.managers.home import add_site, live

DUE = "binary_sensor.home_battery_calibration_due"
RESERVE, LIMIT, MEMORY = "number.reserve", "number.limit", "input_text.memory"
INPUTS = {"due_sensor": DUE, "memory": MEMORY, "reserve": RESERVE, "limit": LIMIT}
ANY_TIME = {"after": "00:00:00", "before": "00:00:00"}


class Inverter:
    """Two settings that it shows, and a list of what was written to them."""

    def __init__(self, hass):
        self.hass, self.written, self.refuses = hass, [], False
        self.show(RESERVE, 50)
        self.show(LIMIT, 80)
        hass.services.async_register("number", "set_value", self._set)

    def show(self, entity_id, value):
        self.hass.states.async_set(entity_id, value, {"min": 4, "max": 100})

    async def _set(self, call):
        if self.refuses:
            raise HomeAssistantError("No answer")
        self.written.append(value := float(call.data["value"]))
        self.show(call.data["entity_id"][0], value)


@pytest.fixture
async def inverter(use_blueprint, hass):
    assert await async_setup_component(hass, "homeassistant", {})
    return Inverter(hass)


@pytest.fixture
async def automate(use_blueprint, inverter, hass):
    async def automate(**inputs):
        helpers = {"memory": {}, "short": {"max": 20}}
        await async_setup_component(hass, "input_text", {"input_text": helpers})
        await use_blueprint("calibrate", **INPUTS | ANY_TIME | inputs)

    return automate


@pytest.fixture
def wait(hass, freezer):
    async def wait(hours=1 / 60):
        freezer.tick(timedelta(hours=hours))
        async_fire_time_changed(hass)
        await hass.async_block_till_done()

    return wait


async def ask(hass, state="on", kind="deep_discharge", soc=10):
    hass.states.async_set(DUE, state, {"kind": kind, "soc_percent": soc})
    await hass.async_block_till_done()


async def test_a_simulated_home_is_calibrated(
    source, automate, inverter, hass, freezer
):
    entry, site = await add_site(hass, freezer, soh=90, reserve_percent=50)
    await automate(hours=96)
    await live(entry, site, freezer, 16)
    asked = hass.states.get(DUE).attributes
    assert inverter.written == [asked["soc_percent"]]

    for _ in range(16):
        site.home.reserve_percent = inverter.written[-1]
        await live(entry, site, freezer, 0.25)
    assert inverter.written == [asked["soc_percent"], 50]
    assert hass.states.get(DUE).state == "off"
    assert "narrowed" in (await get_report(hass, entry))["calibrated"]["message"]


@pytest.mark.parametrize(
    ("inputs", "asked", "written"),
    [
        ({}, {}, [10, 50]),
        ({}, {"soc": 2}, [4, 50]),
        ({"reserve_is_depth": True}, {}, [90, 50]),
        ({}, {"kind": "full_charge", "soc": 100}, [100, 80]),
        ({"reserve": ""}, {}, []),
        ({}, {"soc": 60}, []),
        ({"memory": "input_text.deleted"}, {}, []),
        ({"memory": "input_text.short"}, {}, []),
        (
            {"allowed": [{"condition": "template", "value_template": "{{ false }}"}]},
            {},
            [],
        ),
    ],
)
async def test_it_changes_what_is_in_the_way_until_that_is_done(
    automate, inverter, hass, wait, inputs, asked, written
):
    await automate(**inputs)
    await ask(hass, **asked)
    await wait(1)
    assert inverter.written == written[:1]
    await ask(hass, "off", None, None)
    await wait()
    assert inverter.written == written


async def test_it_starts_only_at_the_time_allowed(
    automate, inverter, hass, wait, freezer
):
    freezer.move_to(dt_util.now().replace(hour=16, minute=30) + timedelta(days=1))
    await automate(after="17:00:00", before="19:00:00")
    await ask(hass)
    assert inverter.written == []
    await wait(1)
    await wait(3)
    assert inverter.written == [10]


async def test_a_time_out_ends_it_until_the_pause_is_over(
    automate, inverter, hass, wait
):
    await automate()
    await ask(hass)
    for hours, written in (
        (23, [10]),
        (2, [10, 50]),
        (600, [10, 50]),
        (99, [10, 50, 10]),
    ):
        await wait(hours)
        assert inverter.written == written


async def test_an_unavailable_sensor_ends_it(automate, inverter, hass, wait):
    await automate()
    await ask(hass)
    await ask(hass, "unavailable")
    await ask(hass)
    await wait()
    assert inverter.written == [10, 50]


async def test_it_keeps_trying_until_the_inverter_takes_it(
    automate, inverter, hass, wait
):
    await automate()
    await ask(hass)
    inverter.show(RESERVE, "unavailable")
    await ask(hass, "unavailable")
    await ask(hass)
    inverter.show(RESERVE, 10)
    inverter.refuses = True
    await wait()
    inverter.refuses = False
    await wait()
    await wait()
    assert inverter.written == [10, 50]


@pytest.mark.parametrize(
    ("kind", "soc", "control", "meanwhile", "left"),
    [
        ("deep_discharge", 10, RESERVE, 100, 100),
        ("deep_discharge", 10, RESERVE, 15, 50),
        ("full_charge", 100, LIMIT, 70, 70),
    ],
)
async def test_only_a_safer_setting_that_was_made_meanwhile_stays(
    automate, inverter, hass, wait, kind, soc, control, meanwhile, left
):
    await automate()
    await ask(hass, kind=kind, soc=soc)
    inverter.show(control, meanwhile)
    await wait(25)
    await wait()
    assert inverter.written == [soc, left]


async def test_runs_at_once_and_a_time_turned_off_lose_nothing(
    automate, inverter, hass, wait
):
    async def tell(action):
        target = {"entity_id": "automation.under_test"}
        await hass.services.async_call("automation", action, target, blocking=True)

    await automate()
    hass.states.async_set(DUE, "on", {"kind": "deep_discharge", "soc_percent": 10})
    await asyncio.gather(tell("trigger"), tell("trigger"))
    await tell("turn_off")
    await ask(hass, "off", None, None)
    assert inverter.written == [10]
    await tell("turn_on")
    await wait()
    assert inverter.written == [10, 50]


async def test_it_puts_back_a_control_that_is_no_longer_among_its_inputs(
    automate, inverter, hass, wait
):
    mock_restore_cache(hass, [State(MEMORY, f"1 deep_discharge 50.0 {RESERVE}")])
    inverter.show(RESERVE, 10)
    await automate(reserve="")
    await wait()
    assert inverter.written == [50]


async def test_a_shutdown_ends_it(automate, inverter, hass):
    await automate()
    await ask(hass)
    await hass.async_stop()
    assert inverter.written == [10, 50]


async def test_a_start_after_a_crash_ends_it(automate, inverter, hass):
    started = int(dt_util.utcnow().timestamp())
    mock_restore_cache(
        hass, [State(MEMORY, f"{started} deep_discharge 50.0 {RESERVE}")]
    )
    inverter.show(RESERVE, 10)
    await ask(hass)
    hass.set_state(CoreState.not_running)
    await automate()
    await hass.async_start()
    await hass.async_block_till_done()
    assert inverter.written == [50]
