"""One battery behind one Modbus unit."""

from dataclasses import dataclass

from modbus_connection import ModbusUnit

from ...model.reading import Reading
from .decode import by_role, decode, preferred
from .errors import DeviceError, Fault
from .link import Link
from .profile import FLOW, IDENTITY, Profile, Role
from .reader import Reader, Values


@dataclass(frozen=True, slots=True)
class Identity:
    """What does not change from poll to poll."""

    serial: str | None = None
    rated_kwh: float | None = None
    rated_ah: float | None = None


class Device:
    """Reads a battery as its profile describes. Failures raise DeviceError."""

    def __init__(self, unit: ModbusUnit, profile: Profile) -> None:
        """Prepare to read, without reaching the device."""
        self.profile = profile
        self.values: Values = {}
        """Of the latest poll."""
        self._link = Link(unit, profile.defaults)
        self._reader = Reader(
            self._link,
            (r for r in profile.registers if r.role not in IDENTITY),
            profile.defaults.block_size,
        )

    async def identify(self) -> Identity:
        """Read the serial number and the rating."""
        registers = (r for r in self.profile.registers if r.role in IDENTITY)
        reader = Reader(self._link, registers, self.profile.defaults.block_size)
        found = by_role(await reader.read())
        return Identity(
            serial=preferred(found[Role.SERIAL]) or None,
            rated_kwh=preferred(found[Role.RATED_KWH]) or None,
            rated_ah=preferred(found[Role.RATED_AH]) or None,
        )

    async def read(self, time: float) -> Reading:
        """Poll once."""
        self.values = await self._reader.read()
        if not any(register.role in FLOW for register in self.values):
            self._reader.reset()  # A device that is starting up refuses everything.
            raise DeviceError(Fault.REFUSED)
        return decode(time, self.values)
