"""These tests use real files, since the faults are those of a disk."""

import json
from pathlib import Path

from homeassistant.config_entries import ConfigEntryState
from homeassistant.const import EVENT_HOMEASSISTANT_STOP
from homeassistant.helpers import issue_registry as ir
import pytest

from tests.home import add_battery, get_report, poll
from tests.readings import START, stages

pytestmark = pytest.mark.usefixtures("integration", "source")

LIFETIME = ("soh_percent", "ct_value", "discharged_ah", "first_reading", "warnings")


@pytest.fixture
def hass_storage():
    """Switch off the plugin's mock of the disk."""


@pytest.fixture
def hass_config_dir(hass_tmp_config_dir):
    return hass_tmp_config_dir


@pytest.fixture
async def entry(hass):
    entry = await add_battery(hass, known_soh_percent=55)
    await poll(entry, stages((4, -20), (1, 0)))
    return entry


@pytest.fixture
def file(hass, entry):
    return Path(hass.config.path(".storage", f"battery_health.{entry.entry_id}"))


async def restart(hass, entry, meanwhile=lambda: None):
    await hass.config_entries.async_unload(entry.entry_id)
    meanwhile()
    await hass.config_entries.async_setup(entry.entry_id)
    await hass.async_block_till_done()


def repairs(hass):
    issues = ir.async_get(hass).issues.values()
    return [i.translation_key for i in issues if i.domain == "battery_health"]


def saved_ah(file):
    return json.loads(file.read_text())["data"]["counting"]["discharged_ah"]


def drop_checkpoint(hass, entry):
    data = {key: value for key, value in entry.data.items() if key != "checkpoint"}
    hass.config_entries.async_update_entry(entry, data=data)


@pytest.mark.parametrize("meanwhile", [lambda *_: None, drop_checkpoint])
async def test_a_restart_changes_no_figure(hass, entry, meanwhile):
    before = await get_report(hass, entry)
    for _ in range(2):
        await restart(hass, entry, lambda: meanwhile(hass, entry))
    assert await get_report(hass, entry) == before
    assert not repairs(hass)


@pytest.mark.parametrize(
    "content",
    [None, "", '{"version": 1, "da', "[]", '{"a": 1}', '{"version": 1, "data": [1]}'],
)
async def test_the_checkpoint_stands_in_for_a_bad_store(hass, entry, file, content):
    before = await get_report(hass, entry)
    await restart(
        hass,
        entry,
        file.unlink if content is None else lambda: file.write_text(content),
    )
    after = await get_report(hass, entry)
    assert [after[key] for key in LIFETIME] == [before[key] for key in LIFETIME]
    assert repairs(hass) == ["state_restored"]

    await hass.config_entries.async_remove(entry.entry_id)
    assert not repairs(hass)
    assert not file.exists()


async def test_a_store_that_fell_behind_on_a_full_disk(hass, entry, file):
    old = file.read_text()
    await poll(entry, stages((1, -20), (1, 0), start=START + 86400))
    await restart(hass, entry, lambda: file.write_text(old))
    assert (await get_report(hass, entry))["discharged_ah"] == 100
    assert entry.runtime_data.monitor.history()
    assert repairs(hass) == ["state_restored"]


async def test_losing_both_copies_is_reported(hass, entry, file):
    def lose():
        drop_checkpoint(hass, entry)
        file.write_text('{"version": 1, "data": {"counting": 1}}')

    await restart(hass, entry, lose)
    assert repairs(hass) == ["state_lost"]
    assert '"counting": 1' in file.with_name(f"{file.name}.damaged").read_text()


@pytest.mark.parametrize(
    "content",
    [
        '{"version": 2, "data": {}}',
        '{"version": 1, "data": {"counting": {"version": 99}}}',
    ],
)
async def test_newer_data_is_left_alone(hass, entry, file, content):
    await restart(hass, entry, lambda: file.write_text(content))
    assert entry.state is ConfigEntryState.SETUP_ERROR
    assert "newer release" in entry.reason
    assert file.read_text() == content


async def test_when_each_copy_is_written(hass, entry, file):
    coordinator, checkpoint = entry.runtime_data, entry.data["checkpoint"]
    for reading in stages((1, -20), start=START + 5 * 3600 + 60):
        await poll(entry, [reading])
        unsaved_ah = coordinator.data.totals.discharged_ah - saved_ah(file)
        assert unsaved_ah < 20 * 15 / 60
    assert unsaved_ah > 0
    assert entry.data["checkpoint"] == checkpoint

    hass.bus.async_fire(EVENT_HOMEASSISTANT_STOP)
    await hass.async_block_till_done()
    assert entry.data["checkpoint"]["counting"]["discharged_ah"] == pytest.approx(100)
    assert entry.runtime_data is coordinator
