"""One demo and one browser for all tests, and a new page for each."""

import re

from playwright.sync_api import expect
import pytest

from script.demo_home.visit import PATIENCE_MS, chromium, log_in, running_demo
from tests.browser.steps import entries, remove

expect.set_options(timeout=PATIENCE_MS)


@pytest.fixture(scope="session")
def port():
    with running_demo() as port:
        yield port


@pytest.fixture(scope="session")
def browser():
    with chromium() as browser:
        yield browser


@pytest.fixture
def page(browser, port, request):
    """The dashboard. Batteries that a test adds are removed after it."""
    page = log_in(browser, port, **getattr(request, "param", {}))
    before = entries(page)
    yield page
    for title, entry_id in entries(page).items():
        if title not in before:
            remove(page, entry_id)
    page.context.close()


@pytest.fixture
def spare_port(page):
    """Where the dashboard says that the spare inverter is."""
    note = page.get_by_text("To try the set-up").inner_text()
    return re.search(r"port (\d+)", note)[1]


@pytest.fixture
def complaints(page):
    """Errors in the console, and requests that would leave the machine."""
    seen = []
    page.on("pageerror", lambda error: seen.append(str(error)))
    page.on("console", lambda m: m.type == "error" and seen.append(m.text))
    page.route(re.compile(r"^https?://(?!127\.0\.0\.1:)"), lambda r: _refuse(r, seen))
    return seen


def _refuse(route, seen):
    seen.append(route.request.url)
    route.abort()
