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
from ..holding import ValueChange
from ..roles import EXTREMES, FLOWS, HALVES, Role, convert
from ..sign import SIGNS

# The keys of a connection. CONF_SENSORS holds a list of entity ids for each role.
CONF_SENSORS: Final = "sensors"
CONF_PACKS: Final = "packs"
"""The like of CONF_SENSORS for each pack, by its name."""
CONF_SIGN: Final = "sign"
CONF_FOUND_SIGN: Final = "found_sign"
CONF_BACKFILL: Final = "backfill"

SIGN_AUTO: Final = "auto"
CELL_MEAN: Final = "cell_mean"
"""Under CONF_SENSORS: a mean cell voltage, which serves as the voltage."""

# A flow cannot last once it has moved this many times the rated capacity.
_MAX_HOLD_CAPACITIES = 2.0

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
    Role.FULL_CAPACITY_KWH: Signal.FULL_KWH,
    Role.FULL_CAPACITY_AH: Signal.FULL_AH,
    Role.CYCLES_REPORTED: Signal.CYCLES_REPORTED,
}

type SensorIds = Mapping[str, list[str]]
"""Entity ids by role, as under CONF_SENSORS."""


def role_of(key: str) -> Role:
    """Return the role of a key under CONF_SENSORS."""
    return Role.VOLTAGE if key == CELL_MEAN else Role(key)


def renamed(connection: Mapping[str, Any], old: str, new: str) -> dict[str, Any]:
    """Return a connection in which a sensor has another entity id."""

    def follow(sensors: SensorIds) -> SensorIds:
        return {k: [new if e == old else e for e in ids] for k, ids in sensors.items()}

    changed = {**connection, CONF_SENSORS: follow(connection[CONF_SENSORS])}
    if packs := connection.get(CONF_PACKS):
        changed[CONF_PACKS] = {name: follow(pack) for name, pack in packs.items()}
    return changed


def sign_of(connection: Mapping[str, Any]) -> int | None:
    """Return 1 if charge is positive, -1 if discharge is, or None if not yet known."""
    if not Wiring(connection).signed:
        return 1
    return SIGNS.get(connection[CONF_SIGN], connection.get(CONF_FOUND_SIGN))


def sign_reversed(connection: Mapping[str, Any]) -> dict[str, Any]:
    """Return the changes to a connection that swap charge and discharge."""
    if Wiring(connection).signed:
        now = sign_of(connection)
        return {CONF_SIGN: next(name for name, sign in SIGNS.items() if sign != now)}
    other = {a: b for pair in HALVES.values() for a, b in (pair, pair[::-1])}
    sensors = connection[CONF_SENSORS].items()
    return {CONF_SENSORS: {str(other.get(key, key)): ids for key, ids in sensors}}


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
        self.battery = battery
        sensors: SensorIds = connection.get(CONF_SENSORS, {})
        packs: Mapping[str, SensorIds] = connection.get(CONF_PACKS, {})
        self._cell_means = sensors.get(CELL_MEAN, ())
        self._whole = {e: role_of(key) for key, ids in sensors.items() for e in ids}
        self.pack_of: dict[str, str] = {}
        self.roles = dict(self._whole)
        for name, pack in packs.items():
            for key, entity_ids in pack.items():
                self.pack_of |= dict.fromkeys(entity_ids, name)
                self.roles |= dict.fromkeys(entity_ids, Role(key))
        self.live = {e: role for e, role in self.roles.items() if role in _SIGNALS}
        """All but the energy counters, of which only the statistics are read."""
        self.flows = [e for e, role in self._whole.items() if role in FLOWS]
        self.signed = any(role in HALVES for role in self._whole.values())

    @property
    def signals(self) -> frozenset[Signal]:
        """Return what the sensors can supply."""
        signals = {
            _SIGNALS[role]
            for entity_id, role in self.live.items()
            if entity_id in self._whole or role in EXTREMES
        }
        if self.pack_of:
            signals.add(Signal.PACKS)
        if list(self.live.values()).count(Role.TEMPERATURE) > 1:
            signals.add(Signal.TEMPERATURE_MIN)
        return frozenset(signals)

    def names(self) -> dict[Signal, str]:
        """Return the entity ids behind each quantity of the whole battery."""
        found: dict[Signal, list[str]] = {}
        for entity_id, role in self._whole.items():
            if role in _SIGNALS:
                found.setdefault(_SIGNALS[role], []).append(entity_id)
        return {signal: ", ".join(entity_ids) for signal, entity_ids in found.items()}

    def change(self, time: float, entity_id: str, value: float | None) -> ValueChange:
        """Return a sensor's new value, with the longest that it can hold."""
        role, battery, lasts_s = self.roles[entity_id], self.battery, inf
        if value and battery and role in FLOWS:
            rated = battery.rated_ah if role in _AMPS else battery.rated_kwh * 1000
            lasts_s = _MAX_HOLD_CAPACITIES * rated / abs(value) * HOUR_S
        elif value and battery and entity_id in self._cell_means:
            value *= battery.cells
        pack = self.pack_of.get(entity_id)
        return ValueChange(time, (role, entity_id), value, lasts_s, pack=pack)

    def present(self, states: StateMachine) -> Iterator[ValueChange]:
        """Yield the value that each sensor has now."""
        for entity_id, role in self.live.items():
            if state := states.get(entity_id):
                time = state.last_reported_timestamp
                yield self.change(time, entity_id, value_of(state, role))
