"""What the demo promises."""

import re
import subprocess

from playwright.sync_api import expect
import pytest

from script.demo_home.batteries import monitored
from script.demo_home.config import ROOT
from tests.browser.steps import HASS, card, entries, rest, send


def report(page, name):
    body = {"config_entry_id": entries(page)[name]}
    path = "services/battery_health/get_report?return_response"
    return rest(page, "POST", path, body)["service_response"]


def test_the_home_battery_is_measured_while_its_bms_claims_100(page):
    simulated = monitored()[0]
    fade = simulated.home.battery.fade_percent_per_year
    home = report(page, simulated.name)
    truth = 100 - fade * simulated.age_days / 365.25
    assert home["soh_percent"] == pytest.approx(truth, abs=2.5)
    assert (home["soh_basis"], home["warnings"]) == ("measured", [])
    expect(card(page, simulated.name)).to_contain_text("itself claims 100%")
    expect(page.get_by_text("These batteries are simulated")).to_be_visible()


def test_the_cabins_warning_reaches_card_notification_and_automation(page):
    expect(card(page, "Cabin battery")).to_contain_text("Capacity is low")
    expect(page.locator("hui-tile-card", has_text="needs a visit")).to_contain_text(
        "On"
    )
    titles = [note["title"] for note in send(page, "persistent_notification/get")]
    assert "Cabin battery: Capacity is low" in titles
    assert all(title.startswith(("Cabin battery", "Garage rack")) for title in titles)


def test_a_port_in_use_is_explained(port):
    command = [ROOT / "script/demo", "--port", str(port)]
    second = subprocess.run(command, capture_output=True, text=True, check=False)
    assert second.returncode == 1
    assert f"Port {port} is in use" in second.stderr


def test_the_blueprint_calibrates_the_backup_battery(page):
    page.get_by_role("tab", name="Calibration").click()
    backup = card(page, "Backup battery")
    expect(backup).to_contain_text(re.compile("A calibration is due|The calibration"))
    # The helper holds the time at which the blueprint changed the reserve.
    state = f"{HASS}.states['input_text.calibration_memory'].state"
    page.wait_for_function(f"parseInt({state}) > 0", timeout=90_000)
