"""The card, as its owner uses it."""

from functools import partial
import re

from playwright.sync_api import expect
import pytest

from script.demo_home.visit import log_in
from tests.browser.steps import HASS, card, entries, open_board, send

PHONE = {"viewport": {"width": 320, "height": 700}, "has_touch": True}
MARKUP = '<img src=x onerror="alert(1)"><b>{{ 1 }}</b>'


def test_it_draws_on_ten_reloads_out_of_ten(page, complaints):
    for _ in range(10):
        page.reload()
        for name in ("Home battery", "Cabin battery"):
            expect(card(page, name).locator(".figure")).to_have_text(re.compile(r"\d%"))
            expect(card(page, name).locator(".plot polyline").first).to_be_visible()
    assert complaints == []


def test_the_evidence_has_both_curves_and_the_split(page):
    home = card(page, "Home battery")
    home.get_by_text("The evidence").click()
    for kind in ("first", "latest"):
        expect(home.locator(f"polyline.{kind}").first).to_be_visible()
    expect(home.get_by_text("Wear (lasting)")).to_be_visible()
    expect(home).not_to_contain_text("Out of balance")


def test_it_is_added_from_the_picker_and_set_up_in_the_editor(page):
    path = open_board(page)
    page.goto(f"/{path}/0?edit=1")
    page.get_by_role("button", name="Add card").click()
    page.get_by_role("tab", name="By card").click()
    picker = page.locator("hui-card-picker")
    picker.get_by_role("textbox").fill("Battery health")
    preview = picker.locator(".card", has=page.locator("battery-health-card"))
    expect(preview.locator(".figure")).to_be_visible()
    preview.click()
    editor = page.locator("hui-dialog-edit-card")
    editor.get_by_role("textbox", name="Name").fill("Cellar")
    editor.locator("ha-selector-boolean ha-switch").click()
    expect(editor.locator("battery-health-card h2")).to_have_text("Cellar")
    expect(editor.locator("battery-health-chart")).to_have_count(0)
    editor.get_by_role("button", name="Save").click()
    expect(editor.locator("battery-health-card")).to_have_count(0)
    view = send(page, "lovelace/config", url_path=path)["views"][0]
    (saved,) = view["sections"][0]["cards"]
    assert saved["config_entry_id"] in entries(page).values()
    assert (saved["name"], saved["compact"]) == ("Cellar", True)


@pytest.mark.parametrize("name", ["Home battery", "Cabin battery"])
def test_the_report_opens(page, name):
    with page.context.expect_page() as opened:
        card(page, name).get_by_role("button", name="Open the report").click()
    expect(opened.value.get_by_role("heading", level=1)).to_contain_text(name)


def test_a_name_with_markup_stays_text(page, complaints):
    entry_id = entries(page)["Home battery"]
    open_board(page, {"config_entry_id": entry_id}, {})
    single, comparison = (page.locator("battery-health-card").nth(n) for n in (0, 1))
    expect(single.locator("h2")).to_have_text("Home battery")
    try:
        send(page, "config_entries/update", entry_id=entry_id, title=MARKUP)
        expect(single.locator("h2")).to_have_text(MARKUP)
        expect(comparison).to_contain_text(MARKUP)
        expect(page.locator("battery-health-card img")).to_have_count(0)
        with page.context.expect_page() as opened:
            single.get_by_role("button", name="Open the report").click()
        expect(opened.value.get_by_role("heading", level=1)).to_contain_text(MARKUP)
    finally:
        send(page, "config_entries/update", entry_id=entry_id, title="Home battery")
    assert complaints == []


def test_the_chart_is_read_by_pointer_and_keyboard(page):
    chart = card(page, "Home battery").get_by_role("slider")
    chart.hover()
    expect(chart.locator(".tip")).to_contain_text("Forecast")
    chart.press("Home")
    first = chart.get_attribute("aria-valuetext")
    assert "Likely" in first
    assert "Forecast" not in first
    chart.press("ArrowRight")
    expect(chart).not_to_have_attribute("aria-valuetext", first)
    chart.press("Escape")
    expect(chart.locator(".tip")).to_have_count(0)


@pytest.mark.parametrize("page", [PHONE], indirect=True)
def test_it_fits_a_small_phone_and_answers_to_touch(page):
    cabin = card(page, "Cabin battery")
    cabin.get_by_role("slider").tap()
    expect(cabin.locator(".tip")).to_be_visible()
    for summary in cabin.locator("summary").all():
        summary.tap()
    cabin.get_by_role("button", name="Full cycles").tap()
    expect(cabin).to_contain_text("two half discharges")
    rights = cabin.locator("p, .amount, h2, h3, button, .chip").evaluate_all(
        "all => all.map(element => element.getBoundingClientRect().right)"
    )
    box = cabin.bounding_box()
    assert max(rights) <= box["x"] + box["width"] <= 320
    assert "_" not in "".join(cabin.locator("details").all_inner_texts())


@pytest.mark.parametrize("page", [{"locale": "de-DE"}], indirect=True)
def test_numbers_follow_the_locale(page):
    capacity = card(page, "Home battery").locator(".value").first
    expect(capacity).to_have_text(re.compile(r"\d,\d\skWh"))


def test_a_capacity_test_is_started_and_cancelled_only_once_confirmed(page):
    home = card(page, "Home battery")
    dialog = home.get_by_role("alertdialog")
    start = home.get_by_role("button", name="Start: Capacity test")
    cancel = home.get_by_role("button", name="Cancel", exact=True)
    for _ in range(2):
        home.get_by_text("Check the battery").click()
        start.click()
        expect(dialog).to_contain_text("no backup")
        page.keyboard.press("Enter")
        expect(dialog).to_have_count(0)
        start.click()
        dialog.get_by_role("button", name="Start the test").click()
        expect(home).to_contain_text("until the battery is full")
        expect(home.locator("header")).to_contain_text("step 1 of 4")
        cancel.click()
        page.keyboard.press("Escape")
        cancel.click()
        dialog.get_by_role("button", name="Cancel the test").click()
        expect(home).to_contain_text("The check was cancelled")


@pytest.mark.parametrize("page", [PHONE], indirect=True)
def test_a_double_tap_on_start_shows_the_first_step_and_no_error(page):
    home = card(page, "Home battery")
    home.get_by_text("Check the battery").click()
    home.get_by_role("button", name="Start: Quick check").dblclick()
    answer = home.locator(".answer")
    expect(answer).to_contain_text("step 1 of 4")
    expect(answer).to_be_in_viewport()
    expect(answer).to_be_focused()
    expect(home.get_by_role("alert")).to_have_count(0)
    home.get_by_role("button", name="Cancel", exact=True).click()
    expect(answer).to_contain_text("The check was cancelled")


def test_a_read_only_user_is_offered_no_check(page, browser, port):
    groups = ["system-read-only"]
    user = send(page, "config/auth/create", name="Guest", group_ids=groups)["user"]
    login = {"user_id": user["id"], "username": "guest", "password": "guest"}
    send(page, "config/auth_provider/homeassistant/create", **login)
    guest = log_in(browser, port, "guest")
    home = card(guest, "Home battery")
    expect(home.get_by_text("Results by method")).to_be_visible()
    expect(home.get_by_text("Check the battery")).to_have_count(0)

    battery = {"config_entry_id": entries(page)["Home battery"]}
    act = partial(send, page, "call_service", domain="battery_health")
    act(service="start_check", service_data=battery | {"check": "capacity"})
    expect(home).to_contain_text("until the battery is full")
    expect(home.get_by_role("button", name="Cancel")).to_have_count(0)
    act(service="cancel_check", service_data=battery)
    guest.context.close()


def test_a_quick_check_says_what_this_source_can_give(page):
    home = card(page, "Home battery")
    home.get_by_text("Check the battery").click()
    expect(home.get_by_text("expect a result only for: Resistance")).to_be_visible()


def test_it_opens_with_the_answer_and_explains_itself_by_keyboard(page):
    home = card(page, "Home battery")
    expect(home.locator(".summary")).to_contain_text("in good health")
    home.get_by_role("button", name="What does this mean?").press("Enter")
    expect(home).to_contain_text("nine times out of ten")


def test_the_page_has_every_battery_with_the_chosen_one_first(page, complaints):
    for names in (["Home battery", "Cabin battery"], ["Cabin battery", "Home battery"]):
        names += ["Garage rack", "Backup battery"]
        page.goto(f"/battery_health?battery={entries(page)[names[0]]}")
        expect(page.locator("battery-health-panel h2")).to_have_text(names)
    assert complaints == []


def test_batteries_are_compared_in_the_order_of_use(page):
    page.get_by_role("tab", name="Compare").click()
    rows = page.locator("battery-health-card li > button")
    expect(rows).to_contain_text(["Home battery", "Cabin battery"])
    rows.last.press("Enter")
    expect(page.locator("battery-health-card .figure")).to_have_count(1)


def test_it_carries_on_after_a_restart(page):
    entry_id = entries(page)["Home battery"]
    open_board(page, {"config_entry_id": entry_id})
    title = page.locator("battery-health-card h2")
    expect(title).to_have_text("Home battery")
    page.evaluate(f"void {HASS}.callService('homeassistant', 'restart')")
    page.wait_for_function(f"!{HASS}.connected")
    page.wait_for_function(f"{HASS}.connected && {HASS}.config.state === 'RUNNING'")
    for name in ("Renamed", "Home battery"):
        send(page, "config_entries/update", entry_id=entry_id, title=name)
        expect(title).to_have_text(name)
    expect(page.locator("battery-health-card .figure")).to_be_visible()
