"""Add the cells, and the identity of the modules, to the readings of sensors.

The cells' states are looked up at each poll, as listening to hundreds would be slow.
"""

from collections import deque
from collections.abc import Mapping

from homeassistant.const import (
    ATTR_UNIT_OF_MEASUREMENT,
    STATE_UNAVAILABLE,
    STATE_UNKNOWN,
)
from homeassistant.core import HomeAssistant

from ...model.reading import Module, Reading, Signal
from ..holding import SAME_POLL_S
from ..packs import Roster, cell_string, clean_text, same_flow, with_cells
from ..roles import Role
from .member_search import CELL_LIST, find_members
from .wiring import Wiring, parse, value_of

# Sensors may be enabled, or get their first state, at any time.
_SEARCH_EVERY_S = 300.0
# At 0.5C the SOC moves by under half a point in this time.
_MAX_CELL_AGE_S = 30.0
# Enough to cover that age, of a flow that is reported several times a second.
_RECENT_READINGS = 128
_IN_VOLTS = {ATTR_UNIT_OF_MEASUREMENT: "V"}


class Members:
    """The modules and cells of one battery."""

    def __init__(self, hass: HomeAssistant, wiring: Wiring, time: float) -> None:
        """Search for their sensors."""
        self._hass, self._wiring = hass, wiring
        self._sensors, self._searched = find_members(hass, wiring), time
        self._roster = Roster()
        self._recent: deque[Reading] = deque(maxlen=_RECENT_READINGS)

    @property
    def signals(self) -> frozenset[Signal]:
        """Return what the sensors that were found can supply."""
        return frozenset(
            Signal.PACKS if name else Signal.CELLS for name in self._sensors.cells
        )

    def complete(self, readings: list[Reading], present: Reading) -> list[Reading]:
        """Return a poll's readings, of which the nearest in time gets the cells."""
        if not 0 <= present.time - self._searched < _SEARCH_EVERY_S:
            self._sensors = find_members(self._hass, self._wiring)
            self._searched = present.time
        if not readings:
            return readings
        self._recent.extend(readings)
        strings = {
            name: string
            for name, entity_ids in self._sensors.cells.items()
            if (string := self._string(entity_ids))[1]
        }
        latest = max((time for time, _ in strings.values()), default=present.time)
        nearest = min(readings, key=lambda reading: abs(reading.time - latest))
        cells = {
            name: cells_v
            for name, (time, cells_v) in strings.items()
            if self._of_one_moment(name, time, nearest, present)
        }
        return [self._completed(r, cells if r is nearest else {}) for r in readings]

    def _string(self, entity_ids: list[str]) -> tuple[float, tuple[float, ...]]:
        """Return when any of some cells was last reported, and their voltages."""
        states = list(map(self._hass.states.get, entity_ids))
        volts = [value_of(state, Role.VOLTAGE) for state in states]
        listed = states[0] and states[0].attributes.get(CELL_LIST)
        if isinstance(listed, list):
            volts = [parse(item, _IN_VOLTS, Role.VOLTAGE) for item in listed]
        times = (state.last_reported_timestamp for state in states if state)
        return max(times, default=0.0), cell_string(volts)

    def _of_one_moment(
        self, name: str | None, time: float, reading: Reading, present: Reading
    ) -> bool:
        """Return whether the cells' flow was steady between `time` and a reading."""

        def flow(whole: Reading) -> Reading:
            own = (p.current_a for p in whole.packs if p.name == name)
            return whole if (amps := next(own, None)) is None else Reading(0, amps)

        first, last = sorted((time + SAME_POLL_S, reading.time + SAME_POLL_S))
        known = [r for r in (*self._recent, present) if r.time <= last]
        start = max((r.time for r in known if r.time <= first), default=None)
        return (
            last - first <= _MAX_CELL_AGE_S
            and start is not None
            and all(same_flow(flow(r), flow(reading)) for r in known if r.time >= start)
        )

    def _completed(
        self, reading: Reading, cells: Mapping[str | None, tuple[float, ...]]
    ) -> Reading:
        counts = [
            value
            for entity_id in self._sensors.offline_counts
            if (value := self._value(entity_id, Role.CYCLES_REPORTED)) is not None
        ]
        packs = self._roster.update(
            [
                with_cells(self._identified(p), cells.get(p.name, ()))
                for p in reading.packs
            ],
            self._unknown_slots(reading),
        )
        chosen = set(self._wiring.pack_of.values())
        packs += tuple(
            with_cells(Module(name), cells_v)
            for name, cells_v in cells.items()
            if name and name not in chosen
        )
        return reading._replace(
            cells_v=cells.get(None, ()),
            packs=packs,
            modules_offline=max(counts, default=None),
        )

    def _identified(self, pack: Module) -> Module:
        sensors = self._sensors
        serial = sensors.device_serials.get(pack.name)
        entity_id, attribute = sensors.serials.get(pack.name, ("", None))
        state = self._hass.states.get(entity_id)
        if state and state.state not in (STATE_UNAVAILABLE, STATE_UNKNOWN):
            serial = state.attributes.get(attribute) if attribute else state.state
        rated_ah = self._value(
            sensors.ratings.get(pack.name, ""), Role.FULL_CAPACITY_AH
        )
        return pack._replace(serial=clean_text(serial), rated_ah=rated_ah or None)

    def _unknown_slots(self, reading: Reading) -> set[str]:
        """Return the slots that a reading lacks, unless they showed zero at its time.

        An unavailable sensor means a lost link, and not a lost module.
        """
        lacking = self._roster.slots - {pack.name for pack in reading.packs}
        return lacking - {
            name
            for entity_id, name in self._wiring.pack_of.items()
            if name in lacking
            and (state := self._hass.states.get(entity_id))
            and state.last_changed_timestamp <= reading.time + SAME_POLL_S
            and value_of(state, self._wiring.roles[entity_id]) == 0
        }

    def _value(self, entity_id: str, role: Role) -> float | None:
        return value_of(self._hass.states.get(entity_id), role)
