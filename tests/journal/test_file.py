"""The journal keeps what it was given, or says what is wrong with its file."""

from contextlib import closing
from math import inf
import shutil
import sqlite3

import pytest

from custom_components.battery_health.journal import (
    Journal,
    JournalError,
    NewerJournalError,
    OriginKind,
)
from custom_components.battery_health.model.reading import Module, Reading
from custom_components.battery_health.model.statements import CapacityTest, Replaced
from custom_components.battery_health.model.units import DAY_S, YEAR_S
from tests.journal.household import days, nameplate
from tests.readings import START, records_of

TEST = CapacityTest(START, capacity_kwh=9.1)


def read(journal, *arguments, **keywords):
    return [r for batch in journal.records(*arguments, **keywords) for r in batch]


def execute(path, sql):
    with closing(sqlite3.connect(path)) as db, db:
        db.execute(sql)


def connect_with(monkeypatch, pragma):
    """Have every new connection begin with a pragma."""
    connect = sqlite3.connect

    def limited(*arguments, **keywords):
        db = connect(*arguments, **keywords)
        db.execute(f"PRAGMA {pragma}")
        return db

    monkeypatch.setattr(sqlite3, "connect", limited)


@pytest.fixture
def records(journal):
    """Two days that the journal holds, from its origin 1."""
    records = records_of(days(0, 2), nameplate())
    journal.append(journal.add_origin(OriginKind.LIVE), records)
    return records


def test_every_field_comes_back(journal):
    packs = (Module("Süd", 1.5, 52.0), Module("2"))
    records = [
        Reading(0.0, power_w=0.0),
        Reading(START, *range(1, 12), (3.301, 3.2), packs, 0.5, 60.0, 9, 8, 7, 6, 5, 4),
        Reading(START + 60, inf, cells_v=(1 / 3,)),
        Reading(START + 30 * YEAR_S, -1e-9),
    ]
    origin = journal.add_origin(OriginKind.LIVE)
    for record in records:
        journal.append(origin, [record])
    assert read(Journal(journal.path)) == records
    assert read(journal, START, START + 30 * YEAR_S) == [records[2]]


def test_an_import_counts_once_it_is_whole(journal, records):
    later = [Reading(START + 9 * DAY_S, 1.0)]
    revision, origin = (
        journal.revision(),
        journal.add_origin(OriginKind.IMPORT, "a.csv"),
    )
    journal.append(origin, later)
    assert (read(journal), journal.revision()) == (records, revision)
    assert read(journal, origin=origin) == later

    journal.set_counted(origin)
    assert read(journal) == records + later
    assert journal.revision() != revision
    time = later[0].time
    assert journal.origins()[1] == (origin, "import", "a.csv", True, time, time)


def test_only_the_very_same_records_are_a_repeat(journal, records):
    for given, repeats in ((records, True), (records[:-1], False)):
        origin = journal.add_origin(OriginKind.IMPORT)
        journal.append(origin, given)
        assert journal.repeats(origin) is repeats
    assert not journal.repeats(1)


def test_a_removed_origin_gives_its_room_back(journal, records):
    size = journal.path.stat().st_size
    journal.remove_origin(1)
    assert (journal.origins(), read(journal)) == ([], [])
    assert journal.path.stat().st_size < size - 5000


def test_statements_are_corrected_all_or_none(journal):
    older = Replaced(START - DAY_S, {"name": "Old"})
    journal.state(TEST, older)
    assert journal.statements() == {2: older, 1: TEST}
    with pytest.raises(TypeError):
        journal.state(TEST, Replaced(START, {"name": object()}), withdraw=[1, 2])
    assert list(journal.statements()) == [2, 1]
    journal.state(TEST, withdraw=[1, 2])
    assert journal.statements() == {3: TEST}


def foreign(path):
    path.unlink()
    execute(path, "CREATE TABLE states (entity_id TEXT)")


@pytest.mark.parametrize(
    "spoil",
    [
        foreign,
        lambda path: path.write_text("time,current_a\n0,1\n"),
        lambda path: path.write_bytes(path.read_bytes()[:-3000]),
        lambda path: path.write_bytes(path.read_bytes()[:60]),
        lambda path: execute(
            path, "UPDATE blocks SET records = substr(records, 1, 99)"
        ),
        lambda path: execute(path, "UPDATE blocks SET records = 7"),
        lambda path: execute(path, "UPDATE statements SET fields = '{}'"),
        lambda path: execute(path, "UPDATE statements SET kind = 'Other'"),
        lambda path: execute(path, "DROP TABLE origins"),
    ],
)
def test_a_damaged_or_foreign_file_is_named_and_left_as_it_is(journal, records, spoil):
    journal.state(TEST)
    spoil(journal.path)
    before = journal.path.read_bytes()
    with pytest.raises(JournalError) as raised:
        read(Journal(journal.path))
    assert raised.value.damaged
    assert journal.path.read_bytes() == before


def test_a_newer_file_is_left_alone(journal):
    execute(journal.path, "PRAGMA user_version = 99")
    with pytest.raises(NewerJournalError) as raised:
        Journal(journal.path)
    assert not raised.value.damaged


def test_a_read_only_file_can_be_read(journal, records, monkeypatch):
    connect_with(monkeypatch, "query_only = 1")
    assert read(Journal(journal.path)) == records
    with pytest.raises(JournalError, match="readonly") as raised:
        journal.state(TEST)
    assert not raised.value.damaged


def test_a_full_disk_loses_nothing(journal, records, monkeypatch):
    more = records_of(days(2, 6), nameplate())
    with monkeypatch.context() as full:
        connect_with(
            full, f"max_page_count = {journal.path.stat().st_size // 1024 + 4}"
        )
        with pytest.raises(JournalError, match="full") as raised:
            journal.append(1, more)
    assert not raised.value.damaged
    assert read(journal) == records
    journal.append(1, more)
    assert read(journal) == records + more


def test_a_crash_while_writing_loses_only_that_addition(
    journal, records, tmp_path, monkeypatch
):
    crashed, size = tmp_path / "crashed", journal.path.stat().st_size

    def until_the_power_fails():
        yield from records_of(days(2, 12), nameplate())
        shutil.copytree(tmp_path, crashed, ignore=lambda *_: ["crashed"])

    connect_with(monkeypatch, "cache_size = 1")  # So that pages reach the disk early.
    journal.append(1, until_the_power_fails())
    assert (crashed / journal.path.name).stat().st_size > size
    assert read(Journal(crashed / journal.path.name)) == records


def test_a_crash_before_the_first_write_leaves_a_new_journal(tmp_path):
    (tmp_path / "empty").touch()
    assert Journal(tmp_path / "empty").origins() == []
