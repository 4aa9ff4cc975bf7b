"""Which sensor plays which role, and what its states mean."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from math import inf, isfinite
from typing import Any, Final

from homeassistant.const import ATTR_UNIT_OF_MEASUREMENT
from homeassistant.core import State, StateMachine

from ...model.battery import Battery
from ...model.reading import Signal
from ...model.units import HOUR_S
from ..holding import Change
from ..roles import FLOWS, HALVES, Role, convert
from ..sign import SIGNS

# The keys of a connection. CONF_SENSORS holds a list of entity ids for each role.
CONF_SENSORS: Final = "sensors"
CONF_SIGN: Final = "sign"
CONF_FOUND_SIGN: Final = "found_sign"
CONF_BACKFILL: Final = "backfill"

SIGN_AUTO: Final = "auto"

# A flow cannot last once it has moved this many times the rated capacity.
_LONGEST_HOLD_CAPACITIES = 2.0

_AMPS = (Role.CURRENT, *HALVES[Role.CURRENT])
_SIGNALS = {
    **dict.fromkeys(_AMPS, Signal.CURRENT),
    **dict.fromkeys((Role.POWER, *HALVES[Role.POWER]), Signal.POWER),
    Role.VOLTAGE: Signal.VOLTAGE,
    Role.SOC: Signal.SOC,
    Role.TEMPERATURE: Signal.TEMPERATURE,
    Role.CELL_MIN: Signal.CELL_MIN,
    Role.CELL_MAX: Signal.CELL_MAX,
    Role.SOH_REPORTED: Signal.SOH_REPORTED,
}


def sign_of(connection: Mapping[str, Any]) -> int | None:
    """Return 1 if charge is positive, -1 if discharge is, or None if not yet known."""
    if not Wiring(connection).signed:
        return 1
    return SIGNS.get(connection[CONF_SIGN], connection.get(CONF_FOUND_SIGN))


def parse(text: str, attributes: Mapping[str, Any], role: Role) -> float | None:
    """Return a state in the unit of a Reading, if it is a number that fits the role."""
    with suppress(TypeError, ValueError):
        if isfinite(value := float(text)):
            return convert(value, attributes.get(ATTR_UNIT_OF_MEASUREMENT), role)
    return None


def value_of(state: State | None, role: Role) -> float | None:
    """Return a sensor's present value, if it has one that fits the role."""
    return None if state is None else parse(state.state, state.attributes, role)


class Wiring:
    """The sensors of one battery."""

    def __init__(
        self, connection: Mapping[str, Any], battery: Battery | None = None
    ) -> None:
        """Read a connection. With the battery, a stuck flow does not hold for ever."""
        self._battery = battery
        self.roles = {
            entity_id: Role(role)
            for role, entity_ids in connection.get(CONF_SENSORS, {}).items()
            for entity_id in entity_ids
        }
        self.live = {e: role for e, role in self.roles.items() if role in _SIGNALS}
        """All but the energy counters, of which only the statistics are read."""
        self.flows = [e for e, role in self.roles.items() if role in FLOWS]
        self.signed = any(role in HALVES for role in self.roles.values())

    @property
    def signals(self) -> frozenset[Signal]:
        """Return what the sensors can supply."""
        signals = {_SIGNALS[role] for role in self.live.values()}
        if list(self.live.values()).count(Role.TEMPERATURE) > 1:
            signals.add(Signal.TEMPERATURE_MIN)
        return frozenset(signals)

    def change(self, time: float, entity_id: str, value: float | None) -> Change:
        """Return a sensor's new value, with the longest that it can hold."""
        role, battery, lasts_s = self.roles[entity_id], self._battery, inf
        if value and battery and role in FLOWS:
            rated = battery.rated_ah if role in _AMPS else battery.rated_kwh * 1000
            lasts_s = _LONGEST_HOLD_CAPACITIES * rated / abs(value) * HOUR_S
        return Change(time, (role, entity_id), value, lasts_s)

    def present(self, states: StateMachine) -> Iterator[Change]:
        """Yield the value that each sensor has now."""
        for entity_id, role in self.live.items():
            if state := states.get(entity_id):
                time = state.last_reported_timestamp
                yield self.change(time, entity_id, value_of(state, role))
