"""Spell a Reading as the words that a device of some profile would hold."""

from collections.abc import Iterable
from contextlib import suppress
from typing import Any

from modbus_connection.encode import split_words

from custom_components.battery_health.model.reading import Reading
from custom_components.battery_health.sources.modbus.profile import (
    Register,
    Role,
    Sign,
    Status,
)

type Words = dict[tuple[str, int], int]
"""By table and address."""

# Stands in where a log has only one of current and power, and no voltage.
_ASSUMED_VOLTAGE_V = 48.0


def encode(registers: Iterable[Register], reading: Reading, serial: str) -> Words:
    """Return the words of every register."""
    values = _complete(reading)._asdict() | {Role.SERIAL: serial}
    words: Words = {}
    for register in registers:
        for offset, word in enumerate(_words(register, _value(register, values))):
            words[register.table, register.address + offset] = word
    return words


def _complete(reading: Reading) -> Reading:
    """Work out current from power or the reverse, as a device has both."""
    voltage_v = reading.voltage_v or _ASSUMED_VOLTAGE_V
    if reading.power_w is None and reading.current_a is not None:
        return reading._replace(power_w=reading.current_a * voltage_v)
    if reading.current_a is None and reading.power_w is not None:
        return reading._replace(current_a=reading.power_w / voltage_v)
    return reading


def _value(register: Register, values: dict[str, Any]) -> Any:
    if register.role is Role.STATUS:
        return _status_code(register, values[Role.POWER] or 0)
    value = values.get(register.role)
    if value is not None and register.sign is Sign.DISCHARGE_POSITIVE:
        return -value
    return value


def _status_code(register: Register, power_w: float) -> int:
    flowing = Status.CHARGING if power_w > 0 else Status.DISCHARGING
    codes = {status: code for code, status in register.codes.items()}
    unlisted = min(set(range(len(register.codes) + 1)) - set(register.codes))
    return codes.get(flowing if power_w else Status.IDLE, unlisted)


def _words(register: Register, value: Any) -> list[int]:
    if value is not None:
        with suppress(OverflowError, ValueError):
            return register.as_field().encode(value)
    marker = register.no_value[-1] if register.no_value else 0
    return split_words(marker, count=register.width, word_order=register.word_order)
