from homeassistant.components import persistent_notification
from homeassistant.exceptions import ServiceValidationError
import pytest
from pytest_homeassistant_custom_component.common import async_capture_events

from custom_components.battery_health.model.reading import Module
from tests.home import add_battery, call, get_report, notifications
from tests.notifications.common import (
    add_phone,
    add_worn_battery,
    chill,
    run,
    thaw,
    wait,
)

pytestmark = pytest.mark.usefixtures("integration", "source")


async def test_the_notification_follows_the_figures(hass):
    entry = await add_battery(hass)
    await chill(entry)
    await run(entry, (1, 20), (24, -1), temperature_c=-9)
    (notice,) = notifications(hass)
    assert "down to -9 °C" in notice["message"]


async def test_a_packs_name_stays_text(hass):
    entry = await add_battery(hass)
    packs = (
        Module("![x](y)<b>{limit}", cell_min_v=3.2, cell_max_v=3.3),
        Module("Good", cell_min_v=3.3, cell_max_v=3.3),
    )
    await run(entry, (60, 0), packs=packs)
    (notice,) = notifications(hass)
    assert r"!\[x\](y)\<b\>{limit}" in notice["message"]


async def test_acknowledging_lasts_until_the_warning_clears(hass):
    entry = await add_worn_battery(hass)
    await chill(entry)
    await call(hass, "acknowledge_warning", entry, code="cold_charging")
    await hass.config_entries.async_reload(entry.entry_id)
    await chill(entry)
    assert [n["title"] for n in notifications(hass)] == [
        "Home battery: Capacity is low"
    ]

    await call(hass, "acknowledge_warning", entry)
    assert not notifications(hass)
    assert hass.states.get("binary_sensor.home_battery_degradation").state == "on"

    await thaw(entry)
    await chill(entry)
    assert len(notifications(hass)) == 1


async def test_dismissing_acknowledges(hass):
    entry = await add_battery(hass)
    await chill(entry)
    await hass.config_entries.async_reload(entry.entry_id)
    assert len(notifications(hass)) == 1
    persistent_notification.async_dismiss_all(hass)
    await hass.async_block_till_done()
    await hass.config_entries.async_reload(entry.entry_id)
    assert not notifications(hass)
    assert (await get_report(hass, entry))["warnings"][0]["acknowledged"]


async def test_a_snooze_ends_with_one_reminder(hass, freezer):
    phone = await add_phone(hass)
    events = async_capture_events(hass, "battery_health_warning")
    options = {"delivery": {"notify_targets": ["notify.phone"]}}
    entry = await add_battery(hass, options=options)
    await chill(entry)
    await call(hass, "snooze_warning", entry)
    await hass.config_entries.async_reload(entry.entry_id)
    await wait(hass, freezer, days=6)
    assert (len(notifications(hass)), len(phone)) == (0, 1)
    for _ in range(2):
        await wait(hass, freezer, days=1)
        assert (len(notifications(hass)), len(phone), len(events)) == (1, 2, 1)


async def test_bad_answers_are_refused(hass):
    entry = await add_battery(hass)
    await chill(entry)
    with pytest.raises(
        ServiceValidationError, match=r"no active warning .* grade_poor"
    ):
        await call(hass, "acknowledge_warning", entry, code="grade_poor")
    for days in (-1, 10_000_000):
        with pytest.raises(ServiceValidationError, match="duration takes a value from"):
            await call(hass, "snooze_warning", entry, duration={"days": days})
    assert len(notifications(hass)) == 1
