"""Readings from Home Assistant's own history.

Everything here queries the database, so it runs in the recorder's executor.
"""

from collections.abc import Iterable, Iterator
from itertools import chain, islice

from homeassistant.core import HomeAssistant

from ...model.reading import Reading
from ...model.units import DAY_S
from ..entities.wiring import Wiring
from ..holding import ValueChange, held_readings
from ..roles import HALVES
from ..sign import PolarityFinder
from .states import first_state, state_changes
from .statistics import FIVE_MINUTES, HOURS, first_row, mean_changes

# The latest day usually shows the sign. An idle winter takes a longer look.
_SIGN_LOOKS_S = (DAY_S, 30 * DAY_S, 400 * DAY_S)
# Enough for the owner not to wait: two weeks of minutes, or years of hours.
_SIGN_READINGS = 20_000


def recorded_readings(
    hass: HomeAssistant, wiring: Wiring, sign: int, start: float, end: float
) -> Iterator[Reading]:
    """Yield a time's readings in order, each from the finest record that is kept."""
    states_from = max(start, first_state(hass, wiring, end))
    minutes_from = first_row(hass, wiring, FIVE_MINUTES, start, states_from)
    hours_from = first_row(hass, wiring, HOURS, start, minutes_from)
    changes = chain(
        mean_changes(hass, wiring, HOURS, hours_from, minutes_from),
        mean_changes(hass, wiring, FIVE_MINUTES, minutes_from, states_from),
        state_changes(hass, wiring, states_from, end),
    )
    yield from held_readings(changes if sign == 1 else _flipped(changes), end)


def recorded_sign(hass: HomeAssistant, wiring: Wiring, now: float) -> int | None:
    """Return the sign that the history shows, if it shows one."""
    for look_s in _SIGN_LOOKS_S:
        finder = PolarityFinder()
        readings = recorded_readings(hass, wiring, 1, now - look_s, now)
        for reading in islice(readings, _SIGN_READINGS):
            finder.feed(reading)
        if finder.sign:
            return finder.sign
    return None


def _flipped(changes: Iterable[ValueChange]) -> Iterator[ValueChange]:
    for change in changes:
        signed = change.key[0] in HALVES
        yield (
            change._replace(value=-change.value) if signed and change.value else change
        )
