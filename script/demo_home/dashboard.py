"""The dashboard at /battery-health."""

from typing import Any

from homeassistant.util import slugify

from .batteries import DemoBattery
from .hass import HOST

URL_PATH = "battery-health"
TITLE = "Battery health"
_TILES = {
    "sensor.{}_health_status": "Status",
    "binary_sensor.{}_degradation": "Degradation",
    "sensor.{}_ct_value": "CT value",
    "sensor.{}_life_used": "Life used",
    "sensor.{}_operating_mode": "Operating mode",
    "sensor.{}_ageing_mode": "Ageing mode",
}


def dashboard(batteries: list[DemoBattery], spare: DemoBattery) -> dict[str, Any]:
    """Return the dashboard's configuration."""
    note = (
        "**These batteries are simulated.** Battery Health has processed years of"
        " their readings, and now polls them over Modbus TCP. To try the set-up,"
        " [add a third](/config/integrations/dashboard/add?domain=battery_health):"
        f" 100 Ah LFP on a Victron GX device at {HOST}, port {spare.port}."
    )
    view = {
        "title": TITLE,
        "type": "sections",
        "max_columns": 2,
        "header": {"card": {"type": "markdown", "text_only": True, "content": note}},
        "sections": [_section(battery.name) for battery in batteries],
    }
    return {"views": [view]}


def _section(name: str) -> dict[str, Any]:
    slug = slugify(name)
    gauge = {
        "type": "gauge",
        "entity": f"sensor.{slug}_state_of_health",
        "name": "State of health",
        "grid_options": {"columns": 12},
    }
    tiles = (
        {"type": "tile", "entity": entity.format(slug), "name": label}
        for entity, label in _TILES.items()
    )
    return {
        "type": "grid",
        "cards": [{"type": "heading", "heading": name}, gauge, *tiles],
    }
