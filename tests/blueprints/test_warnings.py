import pytest
from pytest_homeassistant_custom_component.common import async_mock_service

from tests.home import call
from tests.notifications.common import (
    AWKWARD_NAME,
    add_phone,
    add_worn_battery,
    change_options,
    chill,
    device_id,
    run,
    thaw,
    wait,
)

pytestmark = pytest.mark.usefixtures("integration", "source")


async def test_notify_phone(use_blueprint, hass):
    phone = await add_phone(hass)
    entry = await add_worn_battery(hass, title=AWKWARD_NAME)
    await use_blueprint(
        "notify_phone", batteries=[device_id(hass, entry)], phones=["notify.phone"]
    )
    await chill(entry)
    assert [title for title, _ in phone] == [
        f"{AWKWARD_NAME}: Capacity is low",
        f"{AWKWARD_NAME}: Charging in the cold",
    ]
    assert "about 55 %" in phone[0][1]


async def test_act_on_degradation(use_blueprint, hass):
    calls = async_mock_service(hass, "inverter", "set_reserve")
    entry = await add_worn_battery(hass)
    await use_blueprint(
        "act_on_degradation",
        battery=device_id(hass, entry),
        on_degradation=[
            {"action": "inverter.set_reserve", "data": {"to": 30, "why": "{{ code }}"}}
        ],
        on_recovery=[{"action": "inverter.set_reserve", "data": {"to": 10}}],
    )
    await chill(entry)
    await thaw(entry)
    assert [call.data for call in calls] == [{"to": 30, "why": "capacity_low"}]

    await change_options(hass, entry, warnings={"end_of_life_percent": 45})
    await run(entry, (25, -1))
    assert [call.data["to"] for call in calls] == [30, 10]


async def test_no_severity_ticked_means_no_warning(use_blueprint, hass):
    phone = await add_phone(hass)
    entry = await add_worn_battery(hass)
    batteries = [device_id(hass, entry)]
    await use_blueprint(
        "notify_phone", batteries=batteries, phones=["notify.phone"], severities=[]
    )
    await chill(entry)
    assert not phone


@pytest.mark.parametrize(("severities", "runs"), [(["info", "warning"], 2), ([], 0)])
async def test_recovery_runs_once_when_several_clear(
    use_blueprint, hass, severities, runs
):
    spared = async_mock_service(hass, "inverter", "spare")
    recovered = async_mock_service(hass, "inverter", "recover")
    entry = await add_worn_battery(hass, known_cycles=20_000)
    await use_blueprint(
        "act_on_degradation",
        battery=device_id(hass, entry),
        severities=severities,
        on_degradation=[{"action": "inverter.spare"}],
        on_recovery=[{"action": "inverter.recover"}],
    )
    await chill(entry)
    assert (len(spared), len(recovered)) == (runs, 0)
    await call(hass, "replace_battery", entry)
    await hass.async_block_till_done()
    assert len(recovered) == 1


@pytest.mark.freeze_time("2026-01-30 20:00:00+00:00")
async def test_monthly_summary(use_blueprint, hass, freezer):
    phone = await add_phone(hass)
    entry = await add_worn_battery(hass, title=AWKWARD_NAME)
    await use_blueprint(
        "monthly_summary", battery=device_id(hass, entry), recipients=["notify.phone"]
    )
    await wait(hass, freezer, days=1)
    assert not phone
    await wait(hass, freezer, days=1)
    assert phone == [(f"{AWKWARD_NAME}: monthly summary", "There are no readings yet.")]

    await run(entry, (4, -20))
    await wait(hass, freezer, days=28)
    health, _, cycles, warnings = phone[1][1].splitlines()
    assert health.startswith("State of health: 55 % (likely ")
    assert health.endswith(" %), modelled, not measured.")
    assert cycles == "Full cycles so far: 1."
    assert warnings == "Warnings: Capacity is low."
