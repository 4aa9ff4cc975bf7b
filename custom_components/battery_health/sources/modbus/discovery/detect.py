"""Find the profile and the unit id of the device at one address."""

import asyncio
from collections.abc import Collection
from contextlib import AsyncExitStack, suppress
from dataclasses import replace

from ....model.reading import Signal
from ..decoding.decode import has_flow, impossible, possible
from ..decoding.layout import SUNSPEC_BASES
from ..errors import UNREACHABLE, DeviceError, Fault
from ..profiles.profile import Defaults, Profile
from ..profiles.register import Register, RegisterRole
from ..transport.channel import Channel
from ..transport.link import Connection, explain, unit_ids
from ..transport.reader import read_alone
from .trial import Match, Units, read_unit

type _Guess = tuple[Profile, int]

SEARCH_S = 30.0
# Most guesses are wrong, so the first request of each gets this share of a timeout,
# and no one profile may use up the search.
_PROBE_TIMEOUTS = 0.3
_MAX_TIMEOUT_S = 10.0
# One point for each sound value, and more for power that is voltage times current.
_POWER_POINTS = 3
_MIN_POINTS, _CONVINCING_POINTS = 3, 4
# The lowest temperature comes with the highest, and the rest can be any number.
_NO_POINTS = {
    Signal.TEMPERATURE_MIN,
    Signal.FULL_KWH,
    Signal.FULL_AH,
    Signal.CYCLES_REPORTED,
}
_SUNSPEC_MARK = 0x5375  # "Su"


async def detect(
    units: Units, connection: Connection, profiles: Collection[Profile]
) -> list[Match]:
    """Return the profiles that give a battery's values, the likeliest first."""
    guesses = [(p, unit) for p in profiles for unit in unit_ids(connection, p.defaults)]
    if not guesses:
        raise DeviceError(Fault.BROADCAST)
    async with AsyncExitStack() as held:
        search = _Search(units, connection, held)
        with suppress(TimeoutError):
            async with asyncio.timeout(SEARCH_S):
                await search.run(guesses, profiles)
    if not search.matches:
        fault = Fault.NOT_RECOGNISED if search.answered else search.fault
        raise DeviceError(explain(fault, connection, Defaults()))
    # Of two profiles with equal points, the one with fewer registers fits better.
    return sorted(
        search.matches.values(),
        key=lambda match: (-_points(match), len(match.profile.all_registers)),
    )


def _points(match: Match) -> int:
    """Return how much a test read looks like a battery."""
    reading = match.reading
    if match.identity.foreign or not has_flow(reading):
        return 0
    signals = reading.signals() - _NO_POINTS
    points = sum(bool(getattr(reading, name)) for name in signals)
    watts = (reading.voltage_v or 0) * (reading.current_a or 0)
    if watts and reading.power_w:
        agree = 0.7 < reading.power_w / watts < 1.4
        points += _POWER_POINTS if agree else -1
    elif not reading.current_a and not reading.power_w:
        points += 1  # A rest is a sound value too.
    return points + bool(match.identity.serial) - 3 * len(impossible(reading))


class _Search:
    """Tries each profile at its usual units, and then at any that are there."""

    def __init__(
        self, units: Units, connection: Connection, held: AsyncExitStack
    ) -> None:
        self.matches: dict[str, Match] = {}
        self.answered: set[int] = set()
        self.fault = Fault.NO_ANSWER
        self._units, self._connection = units, connection
        self._held = held  # Holding the units keeps one socket open throughout.
        self._silent: set[int] = set()
        self._channels: dict[int, Channel] = {}

    @property
    def _convinced(self) -> bool:
        return any(_points(m) >= _CONVINCING_POINTS for m in self.matches.values())

    async def run(self, guesses: list[_Guess], profiles: Collection[Profile]) -> None:
        ids = [unit_id for _, unit_id in guesses]
        # The units that most devices use come first. At each, a device that needs a
        # pause after connecting comes first, or it would be taken for silent.
        guesses.sort(key=lambda g: (-ids.count(g[1]), -g[0].defaults.connect_delay_s))
        later = []
        for profile, unit_id in guesses:
            if unit_id in self.answered or not (
                self._convinced or unit_id in self._silent
            ):
                await self._try(profile, unit_id)
            else:
                later.append((profile, unit_id))
            if self.fault in UNREACHABLE and not self.answered:
                return
        present = [u for u, channel in self._channels.items() if channel.unit_exists]
        unusual = [(p, u) for u in present for p in profiles if (p, u) not in guesses]
        # Some devices are silent about every address that they do not have.
        for guess in unusual + later:
            if self._convinced:
                return
            await self._try(*guess)

    async def _try(self, profile: Profile, unit_id: int) -> None:
        if profile.name in self.matches:
            return
        try:
            if await self._probe(profile, unit_id):
                match = await read_unit(self._units, self._connection, profile, unit_id)
                if _points(match) >= _MIN_POINTS:
                    self.matches[profile.name] = match
        except DeviceError as err:
            self.fault = err.fault
            self._silent.add(unit_id)

    async def _probe(self, profile: Profile, unit_id: int) -> bool:
        """Return whether one register holds a SOC, a voltage or SunSpec's mark."""
        if unit_id not in self._channels:
            unit = await self._held.enter_async_context(self._units.open(unit_id))
            self._channels[unit_id] = Channel(
                unit, self._units.bus, Defaults(), _PROBE_TIMEOUTS
            )
        channel = self._channels[unit_id]
        channel.defaults = replace(
            profile.defaults,
            request_gap_s=Defaults().request_gap_s,
            timeout_s=min(profile.defaults.timeout_s, _MAX_TIMEOUT_S),
        )
        for register in _probes(profile):
            value = await read_alone(channel, register)
            self.answered.add(unit_id)
            if value and _is_plausible(register, value):
                return True
        return False


def _probes(profile: Profile) -> list[Register]:
    if profile.models:
        return [
            Register(role=RegisterRole.HEADER, address=base) for base in SUNSPEC_BASES
        ]
    roles = (RegisterRole.SOC, RegisterRole.VOLTAGE)
    return [r for r in profile.registers if r.role in roles and not r.pack]


def _is_plausible(register: Register, value: float) -> bool:
    if register.role is RegisterRole.HEADER:
        return value == _SUNSPEC_MARK
    scales = register.scales or (register.scale,)
    return any(
        possible(register.role, value * scale / register.scale) for scale in scales
    )
