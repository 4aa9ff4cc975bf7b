"""One value in a device's map."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any, override

from modbus_connection import WordOrder
from modbus_connection.decode import combine_words
from modbus_connection.model import RegisterField, RegisterSpace
from modbus_connection.model.fields import FloatField, NumberField, StringField

from ....model.reading import Signal

WIDTHS = {"u16": 1, "s16": 1, "u32": 2, "s32": 2, "u64": 4, "f32": 2, "text": 1}
"""The number of registers that each type takes."""
# Floats at the end of their range, near 3.4e38, are markers whatever their scale.
_MAX_FLOAT = 1e20
# SunSpec's limits for a scale factor. Its marker, 0x8000, lies outside them.
_EXPONENTS = (-10, 10)


class RegisterRole(StrEnum):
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
    FULL_KWH = "full_capacity_kwh"
    FULL_AH = "full_capacity_ah"
    CYCLES_REPORTED = "cycles_reported"
    MODULES_OFFLINE = "modules_offline"
    STATUS = "status"
    SOC_FLOOR = "soc_floor_percent"
    SOC_CEILING = "soc_ceiling_percent"
    """The device's SOC of 0 to 100 % spans the owner's floor to this ceiling."""
    WORD_ORDER = "word_order"
    """A setting: 0 for the low word first."""
    HEADER = "header"
    """The id of a SunSpec model, which shows that the map has not moved."""
    FAMILY = "family"
    """A code that tells this family from others with the same addresses."""
    SERIAL = "serial"
    """Of the inverter, gateway, BMS or module. The next three are the battery's own."""
    BATTERY_SERIAL = "battery_serial"
    MAKE = "make"
    MODEL = "model"
    RATED_KWH = "rated_kwh"
    RATED_AH = "rated_ah"


FLOW = (RegisterRole.POWER, RegisterRole.CURRENT)
"""Without one of these, nothing can be counted."""
SERIALS = (RegisterRole.SERIAL, RegisterRole.BATTERY_SERIAL)
TEXTS = (*SERIALS, RegisterRole.MAKE, RegisterRole.MODEL)
IDENTITY = (
    *TEXTS,
    RegisterRole.FAMILY,
    RegisterRole.RATED_KWH,
    RegisterRole.RATED_AH,
)
"""Not part of a poll, unless they are a module's."""


class SignConvention(StrEnum):
    """How a current or a power tells charging from discharging."""

    CHARGE_POSITIVE = "charge_positive"
    DISCHARGE_POSITIVE = "discharge_positive"
    CHARGE_ONLY = "charge_only"
    DISCHARGE_ONLY = "discharge_only"
    MAGNITUDE = "magnitude"
    """It has no sign, so another register must give the direction."""


class Trust(StrEnum):
    """How far a sign can be believed. Unless it is sure, other registers go first."""

    SURE = "sure"
    IF_NEGATIVE = "if_negative"
    """Some firmware sends a magnitude, so only a negative value shows a direction."""
    GUESS = "guess"


class StatusCode(StrEnum):
    """What a code in a status register means."""

    CHARGING = "charging"
    DISCHARGING = "discharging"
    ASLEEP = "asleep"
    """Nothing flows, whatever the registers say."""
    OFFLINE = "offline"
    """The device has no link to its battery."""


@dataclass(frozen=True, kw_only=True, slots=True, eq=False)
class Register:
    """One value: `words * scale + offset`, in the unit that its role names."""

    role: RegisterRole
    address: int
    table: RegisterSpace = "holding"
    type: str = "u16"
    width: int = 1
    word_order: WordOrder = "big"
    scale: float = 1
    scales: tuple[float, ...] = ()
    """Where devices differ, the candidates. The first of them is `scale`."""
    scale_register: int | None = None
    """Holds a power of ten to multiply by."""
    offset: float = 0
    no_value: tuple[int, ...] = ()
    """Unsigned bit patterns that stand for "not supplied"."""
    sign: SignConvention | None = None
    trust: Trust = Trust.SURE
    codes: Mapping[int, StatusCode] = field(default_factory=dict)
    mask: int | None = None
    """The bits that make up the value, where others share its word."""
    addend: bool = False
    """Whether it is a second input's part of the first register of its role."""
    expect: tuple[int, ...] = ()
    pack: int | None = None
    """Counts from 1. None for the whole battery."""

    @property
    def of_member(self) -> bool:
        """Return whether it is of a single module or cell."""
        return bool(self.pack) or self.role is RegisterRole.CELLS

    @property
    def spans(self) -> list[tuple[int, int]]:
        """Return the first and last address of each run of words that it needs."""
        spans = [(self.address, self.address + self.width - 1)]
        if self.scale_register is not None:
            spans.append((self.scale_register, self.scale_register))
        return spans

    def as_field(self) -> RegisterField[Any]:
        """Return the library's coder for it."""
        if self.type == "text":
            return StringField(self.address, count=self.width)
        common: dict[str, Any] = {
            "count": self.width,
            "word_order": self.word_order,
            "scale": self.scale,
            "offset": self.offset,
            "nan": self.no_value,
            "scale_register": self.scale_register,
            "scale_exponent_range": _EXPONENTS,
        }
        if self.type == "f32":
            return _Float(self.address, **common)
        if self.mask is not None:
            return _Masked(self.address, self.mask, **common)
        return NumberField(self.address, signed=self.type.startswith("s"), **common)


class _Masked(NumberField[int]):
    """Some of the bits of an integer."""

    def __init__(self, address: int, mask: int, **options: Any) -> None:
        super().__init__(address, signed=False, **options)
        self._mask = mask

    @override
    def decode(self, words: list[int], scale_exponent: int | None = None) -> Any:
        value = super().decode(words, scale_exponent)
        return value and value & self._mask


class _Float(FloatField):
    """A float that, unlike the library's, has markers other than NaN."""

    @override
    def decode(self, words: list[int], scale_exponent: int | None = None) -> Any:
        if combine_words(words, word_order=self.word_order) in (self.nan or ()):
            return None
        value = super().decode(words, scale_exponent)
        if value is None or abs(value) > _MAX_FLOAT:
            return None
        return float(f"{value:.7g}")  # All the digits that 32 bits hold.


def signals_of(registers: Iterable[Register]) -> frozenset[Signal]:
    """Return what these registers can supply."""
    roles = [Signal.PACKS if r.pack else r.role for r in registers]
    signals = {Signal(role) for role in roles if role in Signal}
    if roles.count(RegisterRole.TEMPERATURE) > 1:
        signals.add(Signal.TEMPERATURE_MIN)
    if Signal.CELLS in signals:
        signals |= {Signal.CELL_MIN, Signal.CELL_MAX}
    return frozenset(signals)
