"""Each kind of entry in a battery's history is made, and then undone."""

import re
import time

from playwright.sync_api import expect
import pytest

from battery_health_cli.simulator.battery import SimulatedBattery
from battery_health_cli.simulator.household import Household
from tests.browser.steps import entries, rest
from tests.browser.test_installer import add, configure

NAME, HISTORY = "Shed", "History of the battery"


def write_log(path, days_ago, rated_ah=200):
    home = Household(SimulatedBattery(rated_ah=rated_ah, soh_percent=90), seasons=0)
    readings = home.readings(time.time() - days_ago * 86400, 20, 300)
    rows = (f"{r.time:.0f},{r.power_w},{r.soc_percent}\n" for r in readings)
    path.write_text("time_s,power_w,soc_percent\n" + "".join(rows))
    return path


def upload(page, log):
    dialog = configure(page, NAME, "Import a log file")
    dialog.box.locator("input[type=file]").set_input_files(log)
    dialog.says(log.name)
    dialog.press()
    dialog.says("Check what was understood")
    return dialog


def report(page):
    path = "services/battery_health/get_report?return_response"
    return rest(page, "POST", path, {"config_entry_id": entries(page)[NAME]})[
        "service_response"
    ]


def undo(page, words):
    dialog = configure(page, NAME, HISTORY)
    dialog.says(words)
    dialog.choose("Correct or remove an entry")
    dialog.says("Which entry?")
    dialog.box.get_by_text(words).click()
    dialog.press("Next")
    dialog.choose("Remove it")
    dialog.press("Remove")
    dialog.says("The change is saved")


@pytest.fixture
def before(page, tmp_path):
    """The report of a battery that has no live source, and one log."""
    add(page, "No live source, only log files").describe_battery(NAME)
    dialog = upload(page, write_log(tmp_path / "shed.csv", 21))
    dialog.choose("Import")
    dialog.says("Imported")
    return report(page)


def test_each_kind_of_entry_is_undone(page, before, tmp_path):
    dialog = upload(page, write_log(tmp_path / "neighbour.csv", 60, rated_ah=100))
    dialog.says("may be of another battery")
    dialog.choose("Import anyway")
    dialog.says("Imported")

    dialog = configure(page, NAME, HISTORY)
    dialog.choose("Enter a capacity test")
    dialog.field("Delivered").fill("2.9")
    dialog.press()
    dialog.says("To keep it, submit again")
    dialog.press()
    dialog.says("The change is saved")

    dialog = configure(page, NAME, HISTORY)
    dialog.choose("Add or remove modules")
    dialog.field("Rated capacity now").fill("15.36")
    dialog.press()
    dialog.press("Change")
    dialog.says("The change is saved")

    dialog = configure(page, NAME, HISTORY)
    dialog.choose("Replace the battery")
    dialog.says("Replaced on")
    dialog.press()
    dialog.press("Replace")
    dialog.says("The change is saved")

    for words in ("battery replaced", "modules changed", "capacity test,", "neighbour"):
        assert report(page) != before
        undo(page, words)
    assert report(page) == before


def test_the_journal_is_downloaded(page):
    dialog = configure(page, "Cabin battery", HISTORY)
    dialog.choose("Download the journal")
    with page.expect_download() as download:
        dialog.box.get_by_role("link", name="Journal").click()
    assert download.value.suggested_filename == "cabin_battery.db"
    assert download.value.path().read_bytes().startswith(b"SQLite")
    expect(page).to_have_url(re.compile("/config/integrations"))
