"""Short cuts for the browser tests."""

from itertools import count

HASS = "document.querySelector('home-assistant').hass"
_BOARDS = count()


def send(page, command, **fields):
    """Return the answer to a WebSocket command."""
    page.wait_for_function("document.querySelector('home-assistant')?.hass?.user")
    return page.evaluate(f"m => {HASS}.callWS(m)", {"type": command, **fields})


def rest(page, method, path, body=None):
    return page.evaluate(f"a => {HASS}.callApi(...a)", [method, path, body])


def entries(page):
    found = send(page, "config_entries/get", domain="battery_health")
    return {entry["title"]: entry["entry_id"] for entry in found}


def remove(page, entry_id):
    rest(page, "DELETE", f"config/config_entries/entry/{entry_id}")


def card(page, name):
    heading = page.get_by_role("heading", name=name, exact=True)
    return page.locator("battery-health-card").filter(has=heading)


def open_board(page, *configs):
    """Go to a new dashboard that has a card for each of these configurations."""
    path = f"board-{next(_BOARDS)}"
    cards = [{"type": "custom:battery-health-card", **config} for config in configs]
    view = {"type": "sections", "sections": [{"type": "grid", "cards": cards}]}
    send(page, "lovelace/dashboards/create", url_path=path, title=path)
    send(page, "lovelace/config/save", url_path=path, config={"views": [view]})
    page.goto(f"/{path}")
    return path
