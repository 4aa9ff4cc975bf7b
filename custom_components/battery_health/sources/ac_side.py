"""The optional sensor of the inverter's AC side, beside any source."""

from collections.abc import Sequence
from math import isfinite

from homeassistant.const import ATTR_UNIT_OF_MEASUREMENT
from homeassistant.core import State
from homeassistant.util import convert as parse

from ..model.reading import Reading
from .roles import Role, convert


def with_ac_power(
    readings: Sequence[Reading], state: State | None, since: float
) -> list[Reading]:
    """Return the readings, those from `since` on with the sensor's present power."""
    value = state and parse(state.state, float)
    if state is None or not isinstance(value, float) or not isfinite(value):
        return list(readings)
    power_w = convert(value, state.attributes.get(ATTR_UNIT_OF_MEASUREMENT), Role.POWER)
    return [
        reading._replace(ac_power_w=power_w) if reading.time >= since else reading
        for reading in readings
    ]
