"""An administrator's download of the journal."""

import pytest

from custom_components.battery_health.journal import Journal
from custom_components.battery_health.model.reading import Module, Reading
from tests.history.owner import assert_alike, day, days, household
from tests.home import add_battery, call, get_report, poll

pytestmark = pytest.mark.usefixtures("integration", "source")


def path(entry, kind):
    return f"/api/battery_health/journal/{entry.entry_id}/{kind}"


async def test_both_files_hold_all_records(hass, hass_client, tmp_path):
    entry, copy = await add_battery(hass), await add_battery(hass, "Copy")
    await poll(entry, days(household(soh_percent=85), 0, 10, step_s=30))
    client = await hass_client()
    for kind in ("db", "csv"):
        response = await client.get(path(entry, kind))
        assert f"home_battery.{kind}" in response.headers["Content-Disposition"]
        (tmp_path / f"saved.{kind}").write_bytes(await response.read())

    own = entry.runtime_data.engine.journal
    assert list(Journal(tmp_path / "saved.db").records()) == list(own.records())
    hass.config.allowlist_external_dirs = {str(tmp_path)}
    await call(hass, "import_history", copy, path=str(tmp_path / "saved.csv"))
    assert_alike(await get_report(hass, copy), await get_report(hass, entry))


async def test_the_log_has_cells_and_modules(hass, hass_client):
    entry = await add_battery(hass)
    pack = Module("=a", -5, cells_v=(3.1,))
    reading = Reading(day(0), -5, cells_v=(3.3, 3.2), packs=(pack,))
    await poll(entry, [reading])
    text = await (await (await hass_client()).get(path(entry, "csv"))).text()
    assert text.split() == [
        "time,current_a,cell_1_v,cell_2_v,module_1_current_a,module_1_cell_1_v",
        "2026-01-01T00:00:00+00:00,-5,3.3,3.2,-5,3.1",
    ]


async def test_there_is_no_third_kind(hass, hass_client):
    entry = await add_battery(hass)
    assert (await (await hass_client()).get(path(entry, "zip"))).status == 404
