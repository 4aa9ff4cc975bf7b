"""One battery behind one Modbus unit."""

from collections.abc import Mapping
from dataclasses import dataclass
from math import ceil, inf
from typing import Any

from modbus_connection import ModbusUnit

from ...model.reading import Reading
from ...model.units import DAY_S
from ..packs import Roster, clean_text, same_flow
from .decoding.decode import by_role, correct, decode, preferred, without_false_zero
from .decoding.layout import fit
from .decoding.scales import Scales
from .decoding.signs import statuses
from .errors import DeviceError, Fault
from .profiles.profile import Profile
from .profiles.register import FLOW, IDENTITY, Register, RegisterRole, StatusCode
from .transport.bus import Bus
from .transport.channel import Channel
from .transport.reader import Reader, Values

# Dropped registers are asked for again after this long, and then ever more rarely.
_FIRST_RETRY_S = 300.0
_RETRY_GROWTH = 4
# Modules and cells take many requests. They get one in the first of these times on
# average, but are all read at least once in the second.
_MEMBER_REQUEST_S, _MAX_MEMBER_PERIOD_S = 5.0, 60.0


@dataclass(frozen=True, slots=True)
class Identity:
    """What does not change from poll to poll."""

    serial: str | None
    """Tells this device from all others: letters and digits only."""
    make: str | None
    """The battery's and not the inverter's, like `model` and `battery_serial`."""
    model: str | None
    battery_serial: str | None
    rated_kwh: float | None
    rated_ah: float | None
    foreign: bool
    """Whether the device says that it is of another family."""


class Device:
    """Reads a battery as its profile describes. Failures raise DeviceError."""

    def __init__(
        self,
        unit: ModbusUnit,
        profile: Profile,
        corrections: Mapping[str, float] | None = None,
        settled_scales: dict[str, float] | None = None,
        bus: Bus | None = None,
    ) -> None:
        """Prepare to read, without reaching the device."""
        self.profile = profile
        self.corrections = dict(corrections or {})
        self.values: Values = {}
        """The latest, of every register that the device does not refuse."""
        self.bus = bus or Bus()
        self._channel = Channel(unit, self.bus, profile.defaults)
        self._scales = Scales({} if settled_scales is None else settled_scales)
        self._fitted: Profile | None = None
        self._reader: Reader | None = None
        self._roster = Roster()
        self._member_wait = 0
        """Full polls to pass before modules and cells are read again."""
        self._member_flow: Reading | None = None
        """The flow at which they were read, if that was in the latest full poll."""
        self._kept = 0
        self._retry_s = _FIRST_RETRY_S
        self._retry_time = inf

    async def identify(self) -> Identity:
        """Read the names, the serial numbers and the rating."""
        profile = await self._fit()
        values = await Reader(self._channel, profile, lambda r: not _polled(r)).read()
        found = by_role(values)
        battery_serial = _text(found[RegisterRole.BATTERY_SERIAL])
        serial = _text(found[RegisterRole.SERIAL]) or battery_serial or ""
        return Identity(
            serial="".join(filter(str.isalnum, serial)) or None,
            make=_text(found[RegisterRole.MAKE]) or profile.make,
            model=_text(found[RegisterRole.MODEL]) or profile.model,
            battery_serial=battery_serial,
            rated_kwh=max(0, preferred(found[RegisterRole.RATED_KWH]) or 0) or None,
            rated_ah=max(0, preferred(found[RegisterRole.RATED_AH]) or 0) or None,
            foreign=_unexpected({r: v for r, v in values.items() if v}),
        )

    async def read(self, time: float, *, quick: bool = False) -> Reading:
        """Poll once. A quick poll renews only voltage, flow and direction.

        Modules and cells are left out unless the latest full poll read them, at the
        present flow.
        """
        values = await self._poll(time, quick)
        if not (self._member_flow and same_flow(self._member_flow, _flow(values))):
            self._member_flow = None
            values = {r: v for r, v in values.items() if not r.of_member}
        reading = correct(decode(time, values), self.corrections)
        if ambiguous := {r: v for r, v in values.items() if v and self.rescales(r)}:
            values = values | self._scales.apply(ambiguous, reading)
            reading = correct(decode(time, values), self.corrections)
        return without_false_zero(reading)._replace(
            skew_s=self._skew_s(), packs=self._roster.update(reading.packs)
        )

    def rescales(self, register: Register) -> bool:
        """Return whether physics picks a register's scale, and not the owner."""
        return bool(register.scales) and self.corrections.get(register.role, -1) == -1

    async def _fit(self) -> Profile:
        if self._fitted is None:
            self._fitted = await fit(self._channel, self.profile)
        return self._fitted

    async def _poll(self, time: float, quick: bool) -> Values:
        # A retry that is due in over a day was planned by a clock that was ahead.
        retry = time >= self._retry_time or time + DAY_S < self._retry_time < inf
        if self._reader is None or retry:
            self._reader = Reader(self._channel, await self._fit(), _polled)
            self._retry_time = inf
            self._member_wait, quick = 0, False
        reader = self._reader
        members = not quick and self._member_wait <= 0
        values = await reader.read(None if members else _quick if quick else _of_whole)
        moved = _unexpected(values)
        if moved or not any(r.role in FLOW for r in values):
            # A device that is starting up refuses many registers, so ask for all again.
            self._fitted = self._reader = None
        if moved or not _measured(values):
            raise DeviceError(Fault.REFUSED)
        if StatusCode.OFFLINE in statuses(values) or (not quick and _all_zero(values)):
            raise DeviceError(Fault.NO_BATTERY)
        self.values = values if members else self.values | values
        if members:
            self._prune(reader, time)
            self._member_flow = _flow(values)
            self._member_wait = self._polls_between_members(reader)
            if self._member_wait:  # They took long enough for the flow to change.
                self.values = values | await reader.read(_quick)
        elif not quick:
            self._member_flow = None
            self._member_wait -= 1
        return self.values

    def _polls_between_members(self, reader: Reader) -> int:
        defaults = self.profile.defaults
        requests = {
            (r.table, r.address // defaults.block_size)
            for r in reader.registers
            if r.of_member
        }
        period_s = min(_MAX_MEMBER_PERIOD_S, _MEMBER_REQUEST_S * len(requests))
        return ceil(period_s / defaults.poll_s) - 1 if len(requests) > 1 else 0

    def _prune(self, reader: Reader, time: float) -> None:
        """Stop asking for packs and cells that are not fitted, for a while."""
        shown = [r for r, value in self.values.items() if value]
        packs = {None, *(r.pack for r in shown), *map(int, self._roster.slots)}
        last_cell = {r.pack: r.address for r in shown if r.role is RegisterRole.CELLS}
        absent = {
            r
            for r in self.values
            if r.pack not in packs
            or (r.role is RegisterRole.CELLS and r.address > last_cell.get(r.pack, -1))
        }
        if absent:
            reader.drop(absent.__contains__)
        kept = len(reader.registers)
        if kept < self._kept:
            self._retry_s, self._retry_time = _FIRST_RETRY_S, inf
        self._kept = kept
        if reader.reduced and self._retry_time == inf:
            self._retry_time = time + self._retry_s
            self._retry_s = min(DAY_S, _RETRY_GROWTH * self._retry_s)

    def _skew_s(self) -> float:
        """Return the time between the answers that held voltage and flow."""
        times = {
            r.role: answer.time
            for r, value in reversed(self.values.items())
            if value is not None
            and _quick(r)
            and (answer := self._channel.answer_to(r))
        }
        flow_time = times.get(RegisterRole.CURRENT, times.get(RegisterRole.POWER, 0.0))
        return round(abs(times.get(RegisterRole.VOLTAGE, flow_time) - flow_time), 3)


def _text(values: list[Any]) -> str | None:
    return clean_text(preferred(values))


def _flow(values: Values) -> Reading:
    return decode(0, {r: value for r, value in values.items() if _quick(r)})


def _polled(register: Register) -> bool:
    return register.of_member or register.role not in IDENTITY


def _of_whole(register: Register) -> bool:
    return not register.of_member


def _quick(register: Register) -> bool:
    return not register.pack and register.role in (
        *FLOW,
        RegisterRole.VOLTAGE,
        RegisterRole.STATUS,
    )


def _measured(values: Values) -> Values:
    return {r: v for r, v in values.items() if r.role in Reading._fields}


def _all_zero(values: Values) -> bool:
    """Return whether nothing has a value. In a map of flow alone, that is a rest."""
    measured = _measured(values)
    return not any(measured.values()) and any(r.role not in FLOW for r in measured)


def _unexpected(values: Values) -> bool:
    return any(r.expect and value not in r.expect for r, value in values.items())
