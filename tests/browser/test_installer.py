"""The flows, as an installer goes through them."""

from datetime import UTC, datetime
from itertools import batched
import re
from statistics import fmean
import time

from playwright.sync_api import expect
import pytest

from battery_health_cli.simulator.household import Household
from script.demo_home.visit import free_port
from tests.browser.steps import card, entries, open_board, remove, rest, send


class Dialog:
    def __init__(self, page):
        self.page = page
        self.box = page.locator("dialog-data-entry-flow")

    def choose(self, text):
        self.box.get_by_text(text, exact=True).click()

    def press(self, name="Submit"):
        self.box.get_by_role("button", name=name).click()

    def field(self, name):
        label = re.compile(f"^{name}")
        text = self.box.get_by_role("textbox", name=label)
        return text.or_(self.box.get_by_role("spinbutton", name=label))

    def pick(self, label, text):
        self.box.locator("ha-selector", has_text=label).first.locator(
            "ha-picker-field"
        ).click()
        self.page.get_by_text(text).locator("visible=true").last.click()

    def says(self, text):
        expect(self.box.get_by_text(text).first).to_be_visible()

    def describe_battery(self, name):
        self.field("Name").fill(name)
        self.field("Rated capacity").fill("10.24")
        self.press()
        self.press(re.compile("finish", re.IGNORECASE))


def add(page, source):
    page.goto("/config/integrations/dashboard/add?domain=battery_health")
    page.get_by_role("button", name="OK").click()
    dialog = Dialog(page)
    dialog.choose(source)
    return dialog


def configure(page, name, subject):
    page.goto("/config/integrations/integration/battery_health")
    row = page.locator("ha-config-entry-row", has_text=name)
    row.get_by_role("button", name="Configure").click()
    dialog = Dialog(page)
    dialog.choose(subject)
    return dialog


def set_sensor(page, name, state, unit):
    attributes = {"unit_of_measurement": unit, "friendly_name": f"Inverter {name}"}
    body = {"state": state, "attributes": attributes}
    rest(page, "POST", f"states/sensor.inverter_{name}", body)


def add_template(page, name, state, unit, device_class):
    """Add a template sensor, and return the id of its entry."""
    path = "config/config_entries/flow"
    flow = rest(page, "POST", path, {"handler": "template"})
    path += f"/{flow['flow_id']}"
    rest(page, "POST", path, {"next_step_id": "sensor"})
    fields = {"unit_of_measurement": unit, "device_class": device_class}
    result = rest(page, "POST", path, {"name": name, "state": str(state), **fields})
    return result["result"]["entry_id"]


@pytest.fixture
def sungrow(page):
    """The sensors of Sungrow's YAML package, with two months of hourly statistics."""
    days, home = 60, Household()
    start = time.time() // 3600 * 3600 - days * 86400
    hours = list(batched(home.readings(start, days, 300), 12, strict=True))
    sensors = {
        "Battery charging power": ("W", "power", lambda r: max(0, r.power_w)),
        "Battery discharging power": ("W", "power", lambda r: max(0, -r.power_w)),
        "Battery voltage": ("V", "voltage", lambda r: r.voltage_v),
        "Battery level nominal": ("%", "battery", lambda r: r.soc_percent),
    }
    added = [
        add_template(page, "Battery capacity high precision", 10.24, "kWh", "energy")
    ]
    for name, (unit, kind, value) in sensors.items():
        added.append(add_template(page, name, value(hours[-1][-1]), unit, kind))
        metadata = {
            "statistic_id": f"sensor.{name.lower().replace(' ', '_')}",
            "source": "recorder",
            "name": None,
            "unit_of_measurement": unit,
            "unit_class": "unitless" if unit == "%" else kind,
            "mean_type": 1,
            "has_sum": False,
        }
        stats = [
            {
                "start": datetime.fromtimestamp(hour[0].time, UTC).isoformat(),
                "mean": fmean(map(value, hour)),
            }
            for hour in hours
        ]
        send(page, "recorder/import_statistics", metadata=metadata, stats=stats)
    # The recorder imports in the background, in order.
    last = {
        "statistic_ids": [metadata["statistic_id"]],
        "start_time": stats[-1]["start"],
    }
    while not send(page, "recorder/statistics_during_period", period="hour", **last):
        page.wait_for_timeout(500)
    yield
    for entry_id in added:
        remove(page, entry_id)


def test_six_clicks_and_no_typing_to_a_measured_soh(page, sungrow):
    dialog = add(page, "Existing sensors")  # 1 and 2
    dialog.says("Battery charging power")
    dialog.press()  # 3
    dialog.says("from the sensor Battery capacity high precision")
    dialog.press()  # 4
    dialog.says("Show its health")
    dialog.choose("Show its health")  # 5
    expect(card(page, "Home battery 2")).to_contain_text("This was measured")
    expect(dialog.box.get_by_text("Show its health")).to_be_hidden()


def test_by_modbus_after_a_wrong_address(page, spare_port):
    dialog = add(page, "Modbus")
    dialog.field("Host").fill("127.0.0.1")
    dialog.field("Port").fill(str(free_port()))
    dialog.press()
    dialog.says("Check its address and port")
    expect(dialog.field("Host")).to_have_value("127.0.0.1")

    dialog.field("Port").fill(spare_port)
    dialog.press()
    dialog.says("Confirm the device")
    dialog.says("Victron")
    dialog.press()
    dialog.says(re.compile(r"5\d\.\d+ V"))
    dialog.describe_battery("Spare")

    entry_id = entries(page)["Spare"]
    open_board(page, {"config_entry_id": entry_id})
    expect(card(page, "Spare")).to_contain_text("cannot tell yet")
    expect(card(page, "Spare")).to_contain_text("Estimated from age and use")
    rest(page, "DELETE", f"config/config_entries/entry/{entry_id}")
    expect(page.locator("battery-health-card")).to_contain_text("has been removed")


def test_by_existing_sensors_and_with_a_log(page, tmp_path):
    set_sensor(page, "power", "-640", "W")
    set_sensor(page, "charge", "71", "%")
    dialog = add(page, "Existing sensors")
    dialog.pick("Power or current", "Inverter power")
    dialog.pick("State of charge", "Inverter charge")
    dialog.pick("Sign of power or current", "Positive while charging")
    dialog.press()
    dialog.says("-640 W")
    dialog.describe_battery("Workshop")

    log = tmp_path / "workshop.csv"
    readings = Household().readings(time.time() - 31 * 86400, 30, 300)
    rows = (f"{r.time:.0f},{r.power_w},{r.soc_percent}\n" for r in readings)
    log.write_text("time_s,power_w,soc_percent\n" + "".join(rows))
    dialog = configure(page, "Workshop", "Import a log file")
    dialog.box.locator("input[type=file]").set_input_files(log)
    dialog.says("workshop.csv")
    dialog.press()
    dialog.says("Check what was understood")
    dialog.choose("Import")
    dialog.says(re.compile(r"Imported 8,?6\d\d readings"))

    open_board(page, {"config_entry_id": entries(page)["Workshop"]})
    expect(card(page, "Workshop").locator("polyline").first).to_be_attached()
    set_sensor(page, "power", "unavailable", "W")
    expect(card(page, "Workshop")).to_contain_text("last known figures")


def test_changing_an_option(page):
    dialog = configure(page, "Home battery", "Thresholds and warranty")
    dialog.box.locator("ha-expansion-panel").first.click()
    dialog.field("End of life").fill("750")
    dialog.press()
    expect(dialog.box.get_by_text("enter a number from")).to_be_in_viewport()
    dialog.field("End of life").fill("75")
    dialog.press()
    dialog.press("Finish")
    page.goto("/battery-health")
    expect(card(page, "Home battery")).to_contain_text("End of life 75%")


def test_a_refused_check_says_why_on_screen(page):
    set_sensor(page, "flow", "0", "W")
    set_sensor(page, "level", "100", "%")
    set_sensor(page, "volts", "54.4", "V")
    dialog = add(page, "Existing sensors")
    dialog.pick("Power or current", "Inverter flow")
    dialog.pick("State of charge", "Inverter level")
    dialog.pick("Lets capacity be measured", "Inverter volts")
    dialog.pick("Sign of power or current", "Positive while charging")
    dialog.press()
    dialog.describe_battery("Attic")

    page.set_viewport_size({"width": 360, "height": 600})
    open_board(page, {"config_entry_id": entries(page)["Attic"]})
    page.get_by_text("Check the battery").click()
    page.get_by_role("button", name="Start: Quick check").click()
    refusal = card(page, "Attic").get_by_role("alert")
    expect(refusal).to_contain_text("100 %")
    expect(refusal).to_be_in_viewport(ratio=1)
