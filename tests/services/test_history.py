"""The action that imports log files."""

from unittest.mock import patch

from homeassistant.core import Context
from homeassistant.exceptions import ServiceValidationError, Unauthorized
import pytest

from custom_components.battery_health.const import DOMAIN
from custom_components.battery_health.history.importing import ImportInterruptedError
from custom_components.battery_health.model.units import iso
from custom_components.battery_health.monitor import Monitor
from tests.home import add_battery, call, get_report, poll
from tests.readings import START, stages
from tests.sensors_home import graph

pytestmark = pytest.mark.usefixtures("integration")

DAY = 86400


def write_log(path, start=START, hours=2, header="time,current_a"):
    """Write a plain log of a discharge at 10 A."""
    rows = (f"{iso(r.time)},{r.current_a}" for r in stages((hours, -10), start=start))
    path.write_text("\n".join([header, *rows]))
    return str(path)


@pytest.fixture
async def entry(hass, source, tmp_path):
    hass.config.allowlist_external_dirs = {str(tmp_path / "logs")}
    return await add_battery(hass)


@pytest.fixture
def logs(tmp_path):
    (folder := tmp_path / "logs").mkdir()
    return folder


async def discharged_ah(hass, entry):
    return (await get_report(hass, entry))["discharged_ah"]


async def test_nothing_is_counted_twice(hass, entry, logs):
    await poll(entry, stages((2, -10), start=START + 3600))
    path = write_log(logs / "a.csv", hours=2)

    answer = await call(hass, "import_history", entry, response=True, path=path)
    assert answer["first_reading"] == iso(START)
    assert "Charge is positive" in answer["understood"]
    total = await discharged_ah(hass, entry)
    assert total == pytest.approx(30, rel=0.01)

    answer = await call(hass, "import_history", entry, response=True, path=path)
    assert answer["readings_used"] == 0
    assert await discharged_ah(hass, entry) == total


async def test_older_history_can_be_added_later(hass, entry, logs):
    await call(hass, "import_history", entry, path=write_log(logs / "c.csv"))
    write_log(logs / "a.csv", START - DAY)
    write_log(logs / "b.csv", START - 9 * DAY)
    await call(hass, "import_history", entry, path=str(logs))
    await hass.config_entries.async_reload(entry.entry_id)

    report = await get_report(hass, entry)
    assert report["discharged_ah"] == pytest.approx(60)
    assert report["first_reading"] == iso(START - 9 * DAY)


async def test_a_later_log_continues_the_graph(hass, entry, logs):
    for start in (START, START + 5 * DAY):
        path = write_log(logs / "a.csv", start, hours=30)
        await call(hass, "import_history", entry, path=path)

    values = await graph(hass, "sensor.home_battery_ct_value")
    assert len(values) >= 4
    assert values == sorted(values)
    points = await entry.runtime_data.engine.async_run(Monitor.history)
    assert [p.ct_value for p in points] == sorted(p.ct_value for p in points)
    assert points[-1].ct_value == pytest.approx(values[-1])


async def test_rows_before_the_installation_are_mentioned(hass, source, logs):
    hass.config.allowlist_external_dirs = {str(logs)}
    entry = await add_battery(hass, installed=iso(START + 2 * DAY)[:10])
    path = write_log(logs / "a.csv")
    answer = await call(hass, "import_history", entry, response=True, path=path)
    assert answer["readings_used"] == 0
    assert "before the installation date" in answer["understood"][-1]


async def test_the_future_is_left_to_the_live_source(hass, entry, logs):
    path = write_log(
        logs / "a.csv", entry.runtime_data.coordinator.started // 60 * 60 - 3600
    )
    await call(hass, "import_history", entry, path=path)
    assert await discharged_ah(hass, entry) == pytest.approx(10, rel=0.02)


async def test_overrides(hass, entry, logs):
    await call(
        hass,
        "import_history",
        entry,
        path=write_log(logs / "a.csv", header="time,x"),
        columns={"current": "x"},
        units={"current": "A"},
        sign="discharge_positive",
    )
    assert (await get_report(hass, entry))["charged_ah"] == pytest.approx(20)


async def test_a_failed_import_changes_nothing(hass, entry, logs):
    write_log(logs / "a.csv")
    (logs / "b.csv").write_bytes(b"\x1f\x8b broken")
    before = await entry.runtime_data.engine.async_run(Monitor.save)
    with pytest.raises(ServiceValidationError, match=r"b\.csv"):
        await call(hass, "import_history", entry, path=str(logs))
    assert await entry.runtime_data.engine.async_run(Monitor.save) == before


async def test_an_unload_ends_an_import(hass, entry, logs):
    def stop(*_):
        entry.runtime_data.engine.stopped = True
        return []

    with (
        patch("custom_components.battery_health.history.importing.outside", stop),
        pytest.raises(ImportInterruptedError),
    ):
        await call(hass, "import_history", entry, path=write_log(logs / "a.csv"))
    await hass.config_entries.async_reload(entry.entry_id)
    assert not entry.runtime_data.engine.journal.origins()
    assert await discharged_ah(hass, entry) == 0


@pytest.mark.parametrize(
    ("name", "key"),
    [
        ("other.csv", "path_not_allowed"),
        ("missing.csv", "path_not_allowed"),
        ("logs/../other.csv", "path_not_allowed"),
        ("logs/link.csv", "path_not_allowed"),
        ("logs", "path_not_allowed"),
        ("logs/missing.csv", "path_empty"),
    ],
)
async def test_only_allowed_folders_are_read(hass, entry, logs, name, key):
    (logs / "link.csv").symlink_to(write_log(logs.parent / "other.csv"))
    with pytest.raises(ServiceValidationError) as refusal:
        await call(hass, "import_history", entry, path=str(logs.parent / name))
    assert refusal.value.translation_key == key


async def test_it_is_for_administrators(hass, entry, logs, hass_read_only_user):
    data = {"config_entry_id": entry.entry_id, "path": write_log(logs / "a.csv")}
    context = Context(user_id=hass_read_only_user.id)
    with pytest.raises(Unauthorized):
        await hass.services.async_call(DOMAIN, "import_history", data, True, context)
