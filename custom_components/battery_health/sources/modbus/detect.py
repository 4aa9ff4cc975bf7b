"""Make the test read of a device, finding its unit id and profile if need be."""

import asyncio
from collections.abc import Callable, Iterable, Mapping
from contextlib import AbstractAsyncContextManager, suppress
from dataclasses import dataclass
import time

from modbus_connection import ModbusUnit

from ...model.reading import Reading, Signal
from .channel import Channel
from .decode import has_flow, impossible, possible
from .device import Device, Identity
from .errors import DeviceError, Fault
from .layout import SUNSPEC_BASES
from .link import CONF_CORRECTIONS, Connection, LinkType, link_type, unit_ids
from .profile import Defaults, Profile
from .reader import read_alone
from .register import Register, Role, signals_of

type Units = Callable[[int], AbstractAsyncContextManager[ModbusUnit]]
"""Opens a unit at the one address that was given."""

SEARCH_S = 30.0
# For the first request of each guess, of which most go unanswered or are refused.
_GLANCE = Defaults(timeout_s=1.5, request_gap_s=0.05)
# One point for each sound value, and more for power that is voltage times current.
_POWER_POINTS = 3
_LEAST_POINTS, _CONVINCING_POINTS = 3, 4
_UNREACHABLE = (Fault.CANNOT_CONNECT, Fault.TAKEN)
_SUNSPEC_MARK = 0x5375  # "Su"


@dataclass(frozen=True, slots=True)
class Match:
    """A test read that succeeded."""

    profile: Profile
    unit_id: int
    reading: Reading
    identity: Identity
    signals: frozenset[Signal]

    @property
    def points(self) -> int:
        """Return how much this looks like a battery."""
        reading = self.reading
        if self.identity.foreign or not has_flow(reading):
            return 0
        signals = reading.signals() - {Signal.TEMPERATURE_MIN}
        points = sum(bool(getattr(reading, name)) for name in signals)
        watts = (reading.voltage_v or 0) * (reading.current_a or 0)
        if watts and reading.power_w:
            agree = 0.7 < reading.power_w / watts < 1.4
            points += _POWER_POINTS if agree else -1
        return points + bool(self.identity.serial) - 3 * len(impossible(reading))


def explain(fault: Fault, connection: Connection, defaults: Defaults) -> Fault:
    """Return the likeliest cause of a fault on this link and device."""
    if link_type(connection) is LinkType.SERIAL:
        return Fault.CANNOT_OPEN if fault in _UNREACHABLE else fault
    if link_type(connection) is LinkType.UDP:
        return Fault.CANNOT_CONNECT if fault is Fault.TAKEN else fault
    unheard = fault in (Fault.CANNOT_CONNECT, Fault.NO_ANSWER)
    return Fault.MAYBE_TAKEN if unheard and defaults.single_connection else fault


async def read_once(units: Units, connection: Connection, profile: Profile) -> Match:
    """Read the unit that was named, or else the first usual one that answers."""
    faults = []
    for unit_id in unit_ids(connection, profile.defaults):
        try:
            return await _read(
                units, unit_id, profile, connection.get(CONF_CORRECTIONS)
            )
        except DeviceError as err:
            faults.append(err.fault)
    fault = min(faults, key=lambda f: f is Fault.NO_ANSWER, default=Fault.BROADCAST)
    raise DeviceError(explain(fault, connection, profile.defaults))


async def _read(
    units: Units,
    unit_id: int,
    profile: Profile,
    corrections: Mapping[str, float] | None,
) -> Match:
    async with units(unit_id) as unit:
        device = Device(unit, profile, corrections)
        reading = await device.read(time.time())
        identity = await device.identify()
    return Match(profile, unit_id, reading, identity, signals_of(device.values))


async def detect(
    units: Units, connection: Connection, profiles: Iterable[Profile]
) -> list[Match]:
    """Return the profiles that give a battery's values, the likeliest first."""
    guesses = [(p, unit) for p in profiles for unit in unit_ids(connection, p.defaults)]
    if not guesses:
        raise DeviceError(Fault.BROADCAST)
    search = _Search(units, connection)
    with suppress(TimeoutError):
        # Holding a unit keeps one socket open for the whole search.
        async with units(guesses[0][1]), asyncio.timeout(SEARCH_S):
            await search.run(guesses)
    if not search.matches:
        fault = Fault.NOT_RECOGNISED if search.heard else search.fault
        raise DeviceError(explain(fault, connection, _GLANCE))
    # Of two that read the same, the one that expects less fits better.
    return sorted(
        search.matches.values(), key=lambda m: (-m.points, len(m.profile.all_registers))
    )


class _Search:
    """Tries each profile at its usual units, and then at any that answered."""

    def __init__(self, units: Units, connection: Connection) -> None:
        self.matches: dict[str, Match] = {}
        self.heard: set[int] = set()
        self.fault = Fault.NO_ANSWER
        self._units = units
        self._corrections = connection.get(CONF_CORRECTIONS)
        self._silent: set[int] = set()
        self._channels: dict[int, Channel] = {}

    async def run(self, guesses: list[tuple[Profile, int]]) -> None:
        ids = [unit_id for _, unit_id in guesses]
        # The units that most devices use come first, and a profile's own order holds.
        guesses.sort(key=lambda guess: -ids.count(guess[1]))
        later = []
        for profile, unit_id in guesses:
            convinced = any(
                m.points >= _CONVINCING_POINTS for m in self.matches.values()
            )
            if unit_id in self.heard or not (convinced or unit_id in self._silent):
                await self._try(profile, unit_id)
            else:
                later.append((profile, unit_id))
            if self.fault in _UNREACHABLE and not self.heard:
                return
        profiles = {profile.name: profile for profile, _ in guesses}.values()
        unusual = [(p, unit_id) for unit_id in sorted(self.heard) for p in profiles]
        # Some devices are silent about every address that they do not have.
        for profile, unit_id in [g for g in unusual if g not in guesses] + later:
            if any(m.points >= _CONVINCING_POINTS for m in self.matches.values()):
                return
            await self._try(profile, unit_id)

    async def _try(self, profile: Profile, unit_id: int) -> None:
        if profile.name in self.matches:
            return
        try:
            if await self._glance(profile, unit_id):
                match = await _read(self._units, unit_id, profile, self._corrections)
                if match.points >= _LEAST_POINTS:
                    self.matches[profile.name] = match
        except DeviceError as err:
            self.fault = err.fault
            self._silent.add(unit_id)

    async def _glance(self, profile: Profile, unit_id: int) -> bool:
        """Return whether one register holds a SOC, a voltage or SunSpec's mark."""
        if profile.models:
            tells = [Register(role=Role.HEADER, address=base) for base in SUNSPEC_BASES]
        else:
            roles = (Role.SOC, Role.VOLTAGE)
            tells = [r for r in profile.registers if r.role in roles and not r.pack]
        async with self._units(unit_id) as unit:
            channel = self._channels.setdefault(unit_id, Channel(unit, _GLANCE))
            for tell in tells:
                value = await read_alone(channel, tell)
                self.heard.add(unit_id)
                if profile.models and value != _SUNSPEC_MARK:
                    continue
                scales = tell.scales or (tell.scale,)
                if value and any(
                    possible(tell.role, value * s / tell.scale) for s in scales
                ):
                    return True
        return False
