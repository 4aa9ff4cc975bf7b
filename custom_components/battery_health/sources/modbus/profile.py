"""What is known about a family of devices: how to ask, and what the words mean."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any

from modbus_connection import WordOrder
from modbus_connection.model import RegisterField, RegisterSpace
from modbus_connection.model.fields import FloatField, NumberField, StringField

from ...model.reading import Signal

WIDTHS = {"u16": 1, "s16": 1, "u32": 2, "s32": 2, "u64": 4, "f32": 2, "text": 1}
"""The number of registers that each type takes."""


class Role(StrEnum):
    """What a register holds. A measurement has the name of its field in Reading."""

    CURRENT = "current_a"
    POWER = "power_w"
    VOLTAGE = "voltage_v"
    SOC = "soc_percent"
    TEMPERATURE = "temperature_c"
    CELL_MIN = "cell_min_v"
    CELL_MAX = "cell_max_v"
    CELLS = "cells_v"
    SOH_REPORTED = "soh_reported_percent"
    CHARGED = "charged_kwh"
    DISCHARGED = "discharged_kwh"
    STATUS = "status"
    SERIAL = "serial"
    RATED_KWH = "rated_kwh"
    RATED_AH = "rated_ah"


FLOW = frozenset({Role.CURRENT, Role.POWER})
"""Without one of these, nothing can be counted."""
IDENTITY = frozenset({Role.SERIAL, Role.RATED_KWH, Role.RATED_AH})
"""Read once."""


class Sign(StrEnum):
    """How a current or a power tells charging from discharging."""

    CHARGE_POSITIVE = "charge_positive"
    DISCHARGE_POSITIVE = "discharge_positive"


class Status(StrEnum):
    """What a code in a status register means."""

    CHARGING = "charging"
    DISCHARGING = "discharging"
    IDLE = "idle"
    OFFLINE = "offline"
    """The device has no link to its battery."""


@dataclass(frozen=True, kw_only=True, slots=True, eq=False)
class Register:
    """One value: `words * scale + offset`, in the unit that its role names."""

    role: Role
    address: int
    table: RegisterSpace = "holding"
    type: str = "u16"
    width: int = 1
    word_order: WordOrder = "big"
    scale: float = 1
    offset: float = 0
    no_value: tuple[int, ...] = ()
    """Unsigned bit patterns that stand for "not supplied"."""
    sign: Sign | None = None
    codes: Mapping[int, Status] = field(default_factory=dict)

    @property
    def last(self) -> int:
        """Return the last address that it takes."""
        return self.address + self.width - 1

    def as_field(self) -> RegisterField[Any]:
        """Return the library's coder for it."""
        if self.type == "text":
            return StringField(self.address, count=self.width)
        common: dict[str, Any] = {
            "count": self.width,
            "word_order": self.word_order,
            "scale": self.scale,
            "offset": self.offset,
        }
        if self.type == "f32":
            return FloatField(self.address, **common)
        signed = self.type.startswith("s")
        return NumberField(self.address, signed=signed, nan=self.no_value, **common)


@dataclass(frozen=True, kw_only=True, slots=True)
class Defaults:
    """How a device likes to be asked."""

    port: int = 502
    unit_ids: tuple[int, ...] = (1,)
    """Tried in this order when the installer names none."""
    request_gap_s: float = 0
    block_size: int = 125
    poll_s: float = 10
    fastest_poll_s: float = 1
    timeout_s: float = 5
    connect_delay_s: float = 0


@dataclass(frozen=True, kw_only=True, slots=True)
class Profile:
    """A family of devices. Of registers with one role, the earlier is preferred."""

    name: str
    title: str
    registers: tuple[Register, ...]
    defaults: Defaults = Defaults()
    evidence: str = ""
    sources: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()


def signals_of(registers: Iterable[Register]) -> frozenset[Signal]:
    """Return what these registers can supply."""
    roles = [register.role for register in registers]
    signals = {Signal(role) for role in roles if role in Signal}
    if roles.count(Role.TEMPERATURE) > 1:
        signals.add(Signal.TEMPERATURE_MIN)
    if Role.CELLS in roles:
        signals |= {Signal.CELL_MIN, Signal.CELL_MAX}
    return frozenset(signals)
