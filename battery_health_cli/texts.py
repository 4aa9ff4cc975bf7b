"""The integration's English texts, for use outside Home Assistant."""

from importlib.resources import files
import json

from custom_components.battery_health.model.texts import Texts


def english() -> Texts:
    """Return the texts of warnings, reasons and hints."""
    path = files("custom_components.battery_health") / "translations" / "en.json"
    return Texts(json.loads(path.read_bytes())["common"])
