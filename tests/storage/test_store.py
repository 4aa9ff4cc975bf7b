"""These tests use real files, since the faults are those of a disk."""

import asyncio
from contextlib import closing, contextmanager
import errno
import logging
from pathlib import Path
import resource
import sqlite3
import threading
from unittest.mock import patch

from homeassistant.config_entries import ConfigEntryState
from homeassistant.const import EVENT_HOMEASSISTANT_STOP
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import issue_registry as ir
import pytest
from pytest_homeassistant_custom_component.common import async_capture_events

from custom_components.battery_health import backup
from custom_components.battery_health.estimators.registry import ESTIMATORS
from custom_components.battery_health.journal import Journal
from custom_components.battery_health.journal.folding import fold
from custom_components.battery_health.model.statements import CapacityTest
from tests.home import add_battery, call, get_report, poll, settle
from tests.readings import START, stages

pytestmark = pytest.mark.usefixtures("integration", "source")

TOTALS = ("discharged_ah", "first_reading", "status")


@pytest.fixture
def hass_storage():
    """Switch off the plugin's mock of the disk."""


@pytest.fixture
async def entry(hass):
    entry = await add_battery(hass, known_soh_percent=55)
    await poll(entry, stages((4, -20), (1, 0)))
    await restart(hass, entry)
    return entry


@pytest.fixture
def file(hass, entry):
    return Path(hass.config.path(".storage", f"battery_health.{entry.entry_id}"))


@pytest.fixture
def journal(entry):
    return entry.runtime_data.engine.journal.path


async def restart(hass, entry, meanwhile=lambda: None):
    await hass.config_entries.async_unload(entry.entry_id)
    meanwhile()
    await hass.config_entries.async_setup(entry.entry_id)
    await settle(entry)


def repairs(hass):
    issues = ir.async_get(hass).issues.values()
    return [i.translation_key for i in issues if i.domain == "battery_health"]


def written_until(path):
    return max(origin.last for origin in Journal(path).origins())


@contextmanager
def full_disk():
    """Have the system refuse to let any file grow."""
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    logging.disable()  # The test's own output may go to a file.
    resource.setrlimit(resource.RLIMIT_FSIZE, (0, limits[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
        logging.disable(logging.NOTSET)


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
async def test_a_bad_store_is_folded_again(hass, entry, file, content):
    before = await get_report(hass, entry)
    events = async_capture_events(hass, "battery_health_warning")
    await restart(
        hass,
        entry,
        file.unlink if content is None else lambda: file.write_text(content),
    )
    after = await get_report(hass, entry)
    assert [after[key] for key in TOTALS] == [before[key] for key in TOTALS]
    assert after["soh_percent"] == pytest.approx(before["soh_percent"], abs=0.1)
    assert (repairs(hass), events) == ([], [])


def scramble(path):
    """Damage the records, and leave the file's structure whole."""
    with closing(sqlite3.connect(path)) as database, database:
        database.execute("UPDATE blocks SET records = x'0102'")


@pytest.mark.parametrize("store_too", [False, True])
@pytest.mark.parametrize(
    ("damage", "repair"),
    [
        (Path.unlink, "state_restored"),
        (lambda path: path.write_bytes(b""), "journal_damaged"),
        (lambda path: path.write_bytes(b"text" * 999), "journal_damaged"),
        (lambda path: path.write_bytes(path.read_bytes()[:3000]), "journal_damaged"),
        (scramble, "journal_damaged"),
    ],
)
async def test_a_lost_journal_is_carried_on(
    hass, entry, file, journal, damage, repair, store_too
):
    def lose():
        damage(journal)
        if store_too:
            file.unlink()

    before = await get_report(hass, entry)
    await restart(hass, entry, lose)
    after = await get_report(hass, entry)
    assert [after[key] for key in TOTALS] == [before[key] for key in TOTALS]
    assert after["soh_percent"] == pytest.approx(before["soh_percent"], abs=0.1)
    assert repairs(hass) == [repair]
    (issue,) = ir.async_get(hass).issues.values()
    kept = [path.name for path in journal.parent.glob("*.damaged-*")]
    assert bool(kept) == (repair == "journal_damaged")
    assert all(name[-15:] in issue.translation_placeholders["file"] for name in kept)

    await poll(entry, stages((1, -20), (1, 0), start=START + 86400))
    ir.async_get(hass).issues.clear()  # As a restart of Home Assistant does.
    await restart(hass, entry, file.unlink)
    assert repairs(hass) == [repair]
    assert (await get_report(hass, entry))["discharged_ah"] == pytest.approx(100)
    await hass.config_entries.async_remove(entry.entry_id)
    assert (repairs(hass), list(file.parent.glob(f"{file.name}*"))) == ([], [])


@pytest.mark.parametrize("damage", [Path.unlink, lambda p: p.write_bytes(b"x" * 9999)])
async def test_so_is_one_that_is_lost_while_running(hass, entry, file, journal, damage):
    damage(journal)
    await poll(entry, stages((1, -20), (1, 0), start=START + 6 * 3600))
    await poll(entry, stages((1, -20), (1, 0), start=START + 9 * 3600))
    await restart(hass, entry, file.unlink)
    assert (await get_report(hass, entry))["discharged_ah"] == pytest.approx(120)
    assert repairs(hass) in (["state_restored"], ["journal_damaged"])


async def test_a_crash_loses_only_the_last_window(hass, entry, file, journal, tmp_path):
    await poll(entry, stages((6, -10), start=START + 5 * 3600 + 60))
    await poll(entry, stages((3, -10), start=START + 11 * 3600 + 120))
    data, copies = entry.data, {p: p.read_bytes() for p in (file, journal)}

    def crash():
        hass.config_entries.async_update_entry(entry, data=data)
        for path, content in copies.items():
            path.write_bytes(content)

    with patch("custom_components.battery_health.storage.engine.fold") as fold:
        await restart(hass, entry, crash)
    assert not fold.called
    assert 166 < (await get_report(hass, entry))["discharged_ah"] <= 170


async def test_a_backup_sees_a_journal_that_stands_still(hass, entry, journal):
    await backup.async_pre_backup(hass)
    content = journal.read_bytes()
    await poll(entry, stages((1, -20), start=START + 6 * 3600))
    typing = asyncio.create_task(call(hass, "set_capacity", entry, capacity_ah=90))
    await entry.runtime_data.engine.async_run(lambda _: None)
    await entry.runtime_data.engine.async_run(lambda _: None)
    assert (journal.read_bytes(), repairs(hass), typing.done()) == (content, [], False)

    await backup.async_post_backup(hass)
    await typing
    assert written_until(journal) == START + 7 * 3600
    assert (await get_report(hass, entry))["soh_percent"] == pytest.approx(90, abs=1)


async def test_the_old_figures_stand_while_a_fold_runs(hass, entry):
    engine, gate = entry.runtime_data.engine, threading.Event()
    before = await get_report(hass, entry)

    def slowly(*arguments):
        yield from fold(*arguments)
        gate.wait()

    with patch("custom_components.battery_health.storage.engine.fold", slowly):
        await engine.async_edit(lambda j: j.state(CapacityTest(START + 3600, None, 90)))
        engine.async_fold()
        source = entry.runtime_data.coordinator.source
        source.readings += stages((1, -20), (1, 0), start=START + 6 * 3600)
        await entry.runtime_data.coordinator.async_refresh()
        meanwhile = await get_report(hass, entry)
        progress = hass.states.get("sensor.home_battery_history_progress").state
        gate.set()
        await settle(entry)
    assert meanwhile["soh_percent"] == pytest.approx(before["soh_percent"], abs=0.1)
    assert progress != "100"
    after = await get_report(hass, entry)
    assert after["soh_percent"] == pytest.approx(90, abs=1)
    assert after["discharged_ah"] == meanwhile["discharged_ah"] == pytest.approx(100)


async def test_a_file_that_cannot_be_opened_now_is_tried_again(hass, entry, file):
    before = await get_report(hass, entry)
    error = OSError(errno.EMFILE, "Too many open files")
    with patch("homeassistant.util.json.open", side_effect=error, create=True):
        await restart(hass, entry)
    assert entry.state is ConfigEntryState.SETUP_RETRY
    assert "Too many open files" in entry.reason

    await hass.config_entries.async_reload(entry.entry_id)
    assert await get_report(hass, entry) == before
    assert (list(file.parent.glob("*.damaged")), repairs(hass)) == ([], [])


def spoil(estimator, *_):
    for name in estimator.additive:
        setattr(estimator.state, name, float("nan"))
    raise ArithmeticError


@pytest.mark.parametrize(
    ("method", "fault"),
    [
        ("handle", lambda *_: 1 / 0),
        ("finding", lambda *_: 1 / 0),
        ("handle", spoil),
    ],
)
async def test_an_estimator_that_fails_keeps_its_state(hass, entry, method, fault):
    before = await get_report(hass, entry)
    turnover = next(kind for kind in ESTIMATORS if kind.key == "turnover")
    with patch.object(turnover, method, fault):
        await poll(entry, stages((1, 0), start=START + 5 * 3600 + 60))
    assert repairs(hass) == ["estimator_failed"]
    await restart(hass, entry)
    assert (await get_report(hass, entry))["ct_value"] == before["ct_value"] > 0
    assert not repairs(hass)


async def test_a_full_disk_is_a_repair_until_there_is_room(hass, entry, file, journal):
    with full_disk():
        await poll(entry, stages((1, -20), start=START + 6 * 3600))
    assert written_until(journal) == START + 5 * 3600
    assert repairs(hass) == ["state_not_saved"]
    await poll(entry, stages((1, -20), start=START + 8 * 3600))
    assert not repairs(hass)
    await restart(hass, entry, file.unlink)
    assert (await get_report(hass, entry))["discharged_ah"] == pytest.approx(120)


async def test_on_a_full_disk_a_battery_is_not_replaced(hass, entry):
    before, nameplate = await get_report(hass, entry), entry.data["battery"]
    with full_disk(), pytest.raises(HomeAssistantError, match="free space"):
        await call(hass, "replace_battery", entry)
    await restart(hass, entry)
    assert await get_report(hass, entry) == before
    assert entry.data["battery"] == nameplate


@pytest.mark.parametrize(("journal_too", "expected_ah"), [(True, 100), (False, 120)])
async def test_an_older_backup_carries_on(
    hass, entry, file, journal, journal_too, expected_ah
):
    old_data, old_file, old_journal = entry.data, file.read_text(), journal.read_bytes()
    await poll(entry, stages((1, -20), (1, 0), start=START + 86400))

    def restore():
        hass.config_entries.async_update_entry(entry, data=old_data)
        file.write_text(old_file)
        if journal_too:
            journal.write_bytes(old_journal)

    await restart(hass, entry, restore)
    await poll(entry, stages((1, -20), (1, 0), start=START + 9 * 86400))
    report = await get_report(hass, entry)
    assert report["discharged_ah"] == pytest.approx(expected_ah)
    assert len(report["warnings"]) == 1
    assert not repairs(hass)


@pytest.mark.parametrize(
    "checkpoint",
    [
        "text",
        [],
        {"counting": None},
        {"counting": {"version": "1"}},
        {"counting": {"version": 1, "last_time": "noon"}},
        {"counting": {"version": 1}, "warnings": {"version": 1, "active": {"a": []}}},
    ],
)
async def test_the_store_mends_a_bad_checkpoint(hass, entry, checkpoint):
    before = await get_report(hass, entry)
    data = entry.data | {"checkpoint": checkpoint}
    await restart(
        hass, entry, lambda: hass.config_entries.async_update_entry(entry, data=data)
    )
    assert await get_report(hass, entry) == before
    assert entry.data["checkpoint"]["counting"]["discharged_ah"] == pytest.approx(80)
    assert not repairs(hass)


async def test_losing_everything_is_reported(hass, entry, file, journal):
    def lose():
        journal.unlink()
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


async def test_a_newer_journal_is_left_alone(hass, entry, journal):
    def upgrade():
        with closing(sqlite3.connect(journal)) as database:
            database.execute("PRAGMA user_version = 99")

    await restart(hass, entry, upgrade)
    assert "newer release" in entry.reason
    assert not list(journal.parent.glob("*.damaged*"))


async def test_when_each_file_is_written(hass, entry, file, journal):
    stored, checkpoint = file.read_text(), entry.data["checkpoint"]
    for reading in stages((1, -20), start=START + 5 * 3600 + 60):
        await poll(entry, [reading])
        assert reading.time - written_until(journal) < 36 * 60
    assert (file.read_text(), entry.data["checkpoint"]) == (stored, checkpoint)

    hass.bus.async_fire(EVENT_HOMEASSISTANT_STOP)
    await hass.async_block_till_done()
    assert written_until(journal) == reading.time
    assert entry.data["checkpoint"]["counting"]["discharged_ah"] == pytest.approx(100)
