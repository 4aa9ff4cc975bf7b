"""From the demo's rack to its named cell, on a phone."""

from playwright.sync_api import expect
import pytest

from tests.browser.steps import card

PHONE = {"viewport": {"width": 360, "height": 740}, "has_touch": True}
FITS = "document.documentElement.scrollWidth <= innerWidth"


@pytest.mark.parametrize("page", [PHONE], indirect=True)
def test_the_weak_cell_is_named_in_card_report_and_device(page, complaints):
    rack = card(page, "Garage rack")
    expect(rack.locator(".summary")).to_contain_text("cell 11 of module “3”")
    expect(rack.locator(".modules li")).to_have_count(4)
    expect(rack.locator(".cells .odd")).to_have_text("11")
    expect(rack.locator("polyline.odd")).to_be_visible()
    assert rack.locator(".cells").evaluate("e => e.scrollWidth <= e.clientWidth")

    rack.locator(".cells i").first.tap()
    expect(rack.locator(".bank h3")).to_contain_text("cell 1 of module “1”")
    rack.locator(".cells").press("ArrowDown")
    expect(rack.locator(".bank h3")).to_contain_text("cell 1 of module “2”")

    with page.expect_popup() as opened:
        rack.get_by_role("button", name="Open the report").tap()
    expect(opened.value.locator(".cells .odd")).to_have_text("11")
    assert opened.value.evaluate(FITS)
    assert complaints == []

    page.goto("/config/integrations/integration/battery_health")
    page.get_by_text("Garage rack module 3").click()
    expect(page.locator("ha-device-entities-card")).to_contain_text("State of health")
