"""Take the pictures of the card that the README and the docs show."""

from playwright.sync_api import Page

from .config import ROOT
from .visit import chromium, log_in, running_demo

_MARGIN_PX = 16


def main() -> None:
    """Write card.png, card-cells.png and card-compare.png into docs/images."""
    with running_demo() as port, chromium() as browser:
        viewport = {"width": 1200, "height": 1600}
        page = log_in(browser, port, viewport=viewport, device_scale_factor=2)
        page.locator("battery-health-chart .plot .grid").last.wait_for(state="attached")
        page.locator("hui-tile-card").evaluate_all(
            "tiles => tiles.forEach(tile => tile.style.visibility = 'hidden')"
        )
        page.get_by_text("What is ageing it").first.click()
        page.mouse.move(0, 0)
        _take(page, "card")
        page.set_viewport_size({"width": 392, "height": 2000})
        cells = page.locator("details", has=page.locator(".cells"))
        cells.screenshot(path=ROOT / "docs" / "images" / "card-cells.png")
        page.set_viewport_size({"width": 1200, "height": 1600})
        page.emulate_media(color_scheme="dark")
        page.goto("/battery-health/compare")
        page.get_by_role("button", name="Home battery").wait_for()
        _take(page, "card-compare")


def _take(page: Page, name: str) -> None:
    """Photograph the cards in the first row of the page."""
    page.wait_for_timeout(2000)  # Fonts, and the fading launch screen.
    boxes = page.locator("battery-health-card").evaluate_all(
        "cards => cards.map(card => card.getBoundingClientRect().toJSON())"
    )[:2]
    left, top = (min(b[edge] for b in boxes) - _MARGIN_PX for edge in ("left", "top"))
    right, bottom = (
        max(b[edge] for b in boxes) + _MARGIN_PX for edge in ("right", "bottom")
    )
    path = ROOT / "docs" / "images" / f"{name}.png"
    page.screenshot(
        path=path,
        clip={"x": left, "y": top, "width": right - left, "height": bottom - top},
    )
    print(path.relative_to(ROOT))


if __name__ == "__main__":
    main()
