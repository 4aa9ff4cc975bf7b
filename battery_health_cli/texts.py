"""The integration's English texts, for use outside Home Assistant."""

from custom_components.battery_health.presentation.texts import Texts, load_texts


def english() -> Texts:
    """Return the texts of warnings, faults, reasons and hints."""
    return load_texts("en")
