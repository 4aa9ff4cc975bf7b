"""The dashboard at /battery-health."""

from typing import Any

from homeassistant.util import slugify

from .batteries import DemoBattery
from .hass import HOST

URL_PATH = "battery-health"
TITLE = "Battery health"
_CARD = "custom:battery-health-card"
_TILES = (
    "sensor.{}_state_of_health",
    "binary_sensor.{}_degradation",
    "sensor.{}_ct_value",
    "sensor.{}_operating_mode",
)


_AUTOMATION = (
    {"type": "heading", "heading": "An automation that acts on a warning"},
    {
        "type": "tile",
        "entity": "automation.plan_a_visit_to_the_cabin",
        "state_content": "last_triggered",
    },
    {"type": "tile", "entity": "input_boolean.cabin_needs_a_visit"},
)
_CALIBRATION = (
    {
        "type": "markdown",
        "content": "This simulated battery is kept above 50 %, so its health is unsure."
        " The blueprint lowers its reserve once, and puts it back. That takes about"
        " three quarters of an hour from the demo's first start.",
    },
    {
        "type": "entities",
        "entities": [
            "binary_sensor.backup_battery_calibration_due",
            "input_number.backup_battery_reserve",
            *(
                f"sensor.backup_battery_{key}"
                for key in ("soc_span", "empty_at", "usable_energy", "wear_cost")
            ),
        ],
    },
)


def dashboard(batteries: list[DemoBattery], spare: DemoBattery) -> dict[str, Any]:
    """Return the dashboard's configuration. The last battery has a view of its own."""
    *batteries, backup = batteries
    note = (
        "**These batteries are simulated.** Battery Health has processed their past"
        " readings, and now polls them over Modbus TCP. To try the set-up,"
        " [add another](/config/integrations/dashboard/add?domain=battery_health):"
        f" 100 Ah LFP on a Victron GX device at {HOST}, port {spare.port}."
    )
    view = {
        "title": "Batteries",
        "path": "batteries",
        "type": "sections",
        "max_columns": 2,
        "header": {"card": {"type": "markdown", "text_only": True, "content": note}},
        "sections": [
            *(_section(_card(battery), *_tiles(battery)) for battery in batteries),
            _section(*_AUTOMATION),
        ],
    }
    comparison = {
        "title": "Compare",
        "path": "compare",
        "type": "sections",
        "header": view["header"],
        "sections": [_section({"type": _CARD})],
    }
    calibration = {
        "title": "Calibration",
        "path": "calibration",
        "type": "sections",
        "sections": [_section(_card(backup)), _section(*_CALIBRATION)],
    }
    return {"views": [view, comparison, calibration]}


def _section(*cards: dict[str, Any]) -> dict[str, Any]:
    return {"type": "grid", "cards": list(cards)}


def _card(battery: DemoBattery) -> dict[str, Any]:
    return {"type": _CARD, "config_entry_id": battery.entry_id}


def _tiles(battery: DemoBattery) -> list[dict[str, Any]]:
    return [
        {
            "type": "tile",
            "entity": entity.format(slugify(battery.name)),
            "name": {"type": "entity"},
        }
        for entity in _TILES
    ]
