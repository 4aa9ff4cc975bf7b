"""Add the temperatures of existing sensors to a device's readings."""

from collections.abc import Mapping
from typing import Any

from homeassistant.core import HomeAssistant

from ...model.reading import Reading
from .wiring import Wiring


def with_borrowed_temperature(
    hass: HomeAssistant, connection: Mapping[str, Any], reading: Reading
) -> Reading:
    """Return a reading whose extremes of temperature include the borrowed sensors."""
    borrowed = [change.value for change in Wiring(connection).present(hass.states)]
    own = (reading.temperature_c, reading.temperature_min_c)
    if not (known := [c for c in (*borrowed, *own) if c is not None]) or not borrowed:
        return reading
    return reading._replace(
        temperature_c=max(known),
        temperature_min_c=min(known) if len(known) > 1 else None,
    )
