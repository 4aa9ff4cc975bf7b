"""Each JSON file here is what a release saved, and must open for ever."""

from base64 import b64decode
from copy import deepcopy
import json
from pathlib import Path

from homeassistant.helpers import issue_registry as ir
import pytest
from pytest_homeassistant_custom_component.common import async_capture_events

from custom_components.battery_health.model.units import DAY_S
from custom_components.battery_health.monitor import Monitor
from tests.home import add_battery, call, get_report, notifications, poll, settle
from tests.readings import stages

pytestmark = pytest.mark.usefixtures("integration", "source")


@pytest.fixture(
    params=sorted(Path(__file__).parent.glob("*.json")), ids=lambda path: path.stem
)
def saved(request, hass):
    """What was saved, with any journal already on the disk."""
    saved = json.loads(request.param.read_text())
    for name, content in saved.get("files", {}).items():
        (folder := Path(hass.config.path(".storage"))).mkdir(exist_ok=True)
        (folder / name).write_bytes(b64decode(content))
    return saved


@pytest.mark.parametrize("kept", ["both", "store", "checkpoint"])
async def test_saved_data_opens_and_goes_on(hass, hass_storage, saved, kept):
    if kept == "store":
        del saved["entry"]["data"]["checkpoint"]
    if kept != "checkpoint":
        hass_storage.update(saved["storage"])
    events = async_capture_events(hass, "battery_health_warning")
    entry = await add_battery(hass, **saved["entry"])

    report, figures = await get_report(hass, entry), saved["figures"]
    tolerance = 5e-3 if "files" in saved else 1e-3
    band = {key: figures.pop(key) for key in ("soh_low_percent", "soh_high_percent")}
    if "files" in saved:  # A later method folds the records again, and may know better.
        del figures["soh_percent"]
        assert min(band.values()) <= report["soh_percent"] <= max(band.values())
    else:  # The SOH stays as it was shown, and today's method draws the band around it.
        assert {key: report[key] for key in band} == pytest.approx(band, abs=1)
    assert {k: report[k] for k in figures} == pytest.approx(figures, rel=tolerance)
    active = [alert["code"] for alert in report["warnings"] if not alert["cleared_at"]]
    assert active == saved["warnings"]
    assert (len(notifications(hass)), events) == (len(active), [])
    repairs = [issue.translation_key for issue in ir.async_get(hass).issues.values()]
    is_lossy = kept == "checkpoint" and "files" not in saved
    assert repairs == (["state_restored"] if is_lossy else [])

    later = entry.runtime_data.coordinator.data.totals.last_reading + 86400
    await poll(entry, stages((1, -20), start=later, voltage_v=52))
    assert (await get_report(hass, entry))["discharged_ah"] > figures["discharged_ah"]
    assert not entry.runtime_data.coordinator.data.failed


async def test_a_state_without_records_opens_whole(hass, hass_storage, saved):
    if "files" in saved:
        pytest.skip("its figures come from its records")
    old = saved["storage"][key := f"battery_health.{saved['entry']['entry_id']}"][
        "data"
    ]
    old["absent.plugin"] = {"own": {"version": 1, "hours": 3}}
    hass_storage.update(deepcopy(saved["storage"]))
    entry = await add_battery(hass, **saved["entry"])
    history = await entry.runtime_data.engine.async_run(Monitor.history)
    for point, was in zip(history, old["history"]["points"], strict=True):
        assert point.time // DAY_S == was[0] // DAY_S
        assert point.soh_percent == pytest.approx(was[1], abs=0.5)
    measurements = entry.runtime_data.coordinator.data.measurements
    tests = [each.soh_percent for each in measurements if each.method == "test"]
    assert tests == pytest.approx([75], abs=0.1)
    await hass.config_entries.async_unload(entry.entry_id)
    new = hass_storage[key]["data"]
    assert new["absent.plugin"] == old["absent.plugin"]
    assert new["resistance"]["baselines_mohm"] == old["resistance"]["baselines_mohm"]
    loops = (state["resistance"]["loops"]["series"].keys() for state in (old, new))
    assert next(loops) == next(loops)


async def test_it_is_migrated_once(hass, hass_storage, saved):
    hass_storage.update(saved["storage"])
    entry = await add_battery(hass, **saved["entry"])
    journal, report = entry.runtime_data.engine.journal, await get_report(hass, entry)
    statements = journal.statements()
    await hass.config_entries.async_unload(entry.entry_id)
    assert "replaced" not in entry.data
    (key,) = (key for key in hass_storage if entry.entry_id in key)

    del hass_storage[key]
    await hass.config_entries.async_setup(entry.entry_id)
    await settle(entry)
    assert journal.statements() == statements
    again = await get_report(hass, entry)
    for key in ("soh_percent", "discharged_ah"):
        assert again[key] == pytest.approx(report[key], rel=1e-3)


async def test_a_released_limit_on_imbalance_is_kept(hass):
    loss, spread = {"imbalance_limit_percent": 12}, {"spread_limit_mv": 90}
    entry = await add_battery(hass, options={"capacity": loss, "balance": spread})
    assert entry.options == {"balance": loss | spread}


async def test_a_replaced_battery_opens(hass, hass_storage, hass_client, saved):
    hass_storage.update(saved["storage"])
    entry = await add_battery(hass, **saved["entry"])
    link = await call(hass, "get_report_link", entry, response=True, replaced=1)
    page = await (await hass_client()).get(link["path"])
    assert "Capacity is low" in await page.text()
