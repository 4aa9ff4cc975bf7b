"""Start a demo of one's own and visit it in a browser, for tests and pictures."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
import shutil
import socket
import subprocess
import tempfile
import time
from typing import Any

from playwright.sync_api import Browser, Page, sync_playwright

from .config import LOGIN, ROOT
from .hass import HOST
from .world import folder_for

# Several times what it needs, for a busy machine.
_START_LIMIT_S = 300
PATIENCE_MS = 60_000


def free_port() -> int:
    """Return a port on which nothing listens."""
    with socket.create_server((HOST, 0)) as server:
        return int(server.getsockname()[1])


@contextmanager
def running_demo() -> Iterator[int]:
    """Yield the port of a new demo, and leave nothing of it behind."""
    port = free_port()
    command = [str(ROOT / "script/demo"), "--fresh", "--port", str(port)]
    with tempfile.NamedTemporaryFile("r") as log:
        with Path(log.name).open("w") as output:
            demo = subprocess.Popen(command, stdout=output, stderr=output)
        try:
            said, limit = "", time.monotonic() + _START_LIMIT_S
            while "Ready" not in (said := said + log.read()):
                if demo.poll() is not None or time.monotonic() > limit:
                    raise RuntimeError(f"The demo did not start:\n{said}")
                time.sleep(0.2)
            yield port
        finally:
            demo.terminate()
            demo.wait()
            shutil.rmtree(folder_for(port), ignore_errors=True)


@contextmanager
def chromium() -> Iterator[Browser]:
    """Yield a browser that can reach nothing but this machine."""
    path = subprocess.check_output(ROOT / "script/get-chromium", text=True).strip()
    flags = [
        "--disable-gpu",
        "--disable-quic",
        "--no-proxy-server",
        f"--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE {HOST}",
    ]
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=flags)


def log_in(browser: Browser, port: int, login: str = LOGIN, **options: Any) -> Page:
    """Return a page on the dashboard, in a context with these options."""
    context = browser.new_context(
        base_url=f"http://{HOST}:{port}", service_workers="block", **options
    )
    context.set_default_timeout(PATIENCE_MS)
    page = context.new_page()
    page.goto("/")
    page.fill("input[name=username]", login)
    page.fill("input[name=password]", login)
    page.keyboard.press("Enter")
    page.locator("battery-health-card h2").first.wait_for()
    return page
