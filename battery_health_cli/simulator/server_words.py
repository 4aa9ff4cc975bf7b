"""Spell a Reading as the words that a device of some profile would hold."""

from collections import Counter
from contextlib import suppress
from typing import Any

from modbus_connection.encode import encode_int, encode_string, split_words
from modbus_connection.model.sunspec import SunSpecModel

from custom_components.battery_health.model.reading import Reading
from custom_components.battery_health.sources.modbus.decoding.layout import (
    END_OF_CHAIN,
    SUNSPEC_BASES,
    place,
)
from custom_components.battery_health.sources.modbus.profiles.profile import Profile
from custom_components.battery_health.sources.modbus.profiles.register import (
    SERIALS,
    Register,
    RegisterRole,
    SignConvention,
    StatusCode,
)

type Words = dict[tuple[str, int], int]
"""By table and address."""

# Stands in where a log has only one of current and power, and no voltage.
_ASSUMED_VOLTAGE_V = 48.0
_NAN = 0x7FC00000
# As SunSpec, a battery has the common, battery and bank models, of these lengths.
_SUNSPEC_MODELS = {1: 66, 802: 62, 803: 26}
_SUNSPEC_EXPONENTS = {
    RegisterRole.VOLTAGE: -2,
    RegisterRole.CURRENT: -1,
    RegisterRole.SOC: -1,
    RegisterRole.TEMPERATURE: -1,
    RegisterRole.CELL_MIN: -3,
    RegisterRole.CELL_MAX: -3,
}


class Speller:
    """Knows where a simulated device keeps what."""

    def __init__(self, profile: Profile) -> None:
        """Lay the device out."""
        self._registers = list(profile.registers)
        self._fixed: Words = {}
        if profile.models:
            self._lay_out_sunspec(profile)

    def spell(self, reading: Reading, serial: int) -> Words:
        """Return the words of every register."""
        reading = _complete(reading)
        whole = reading._asdict() | {
            RegisterRole.CELLS: reading.cells_v
            or [cell_v for pack in reading.packs for cell_v in pack.cells_v],
            RegisterRole.SOC_FLOOR: 0,
            RegisterRole.SOC_CEILING: 100,
        }
        packs = {number: pack._asdict() for number, pack in enumerate(reading.packs, 1)}
        words = dict(self._fixed)
        seen: Counter[tuple[RegisterRole, int | None]] = Counter()
        for register in self._registers:
            values = packs.get(register.pack, {}) if register.pack else whole
            value = _value(register, values, seen[register.role, register.pack])
            seen[register.role, register.pack] += 1
            if register.role in SERIALS and not register.pack:
                value = f"SIM{serial}" if register.type == "text" else serial
            for offset, word in enumerate(_words(register, value)):
                words[register.table, register.address + offset] = word
        return words

    def _lay_out_sunspec(self, profile: Profile) -> None:
        address = SUNSPEC_BASES[0]
        runs = {address: encode_string("SunS", length=2)}
        address += 2
        for model_id, length in _SUNSPEC_MODELS.items():
            at = SunSpecModel(model_id, address, length)
            runs[address] = [model_id, length]
            for model in profile.models:
                if model.id == model_id and not model.block:
                    self._registers += place(model, at, address)
            address += at.span
        runs[address] = END_OF_CHAIN
        for register in self._registers:
            if register.scale_register:
                runs[register.scale_register] = encode_int(_exponent(register), count=1)
        self._fixed = {
            ("holding", start + offset): word
            for start, run in runs.items()
            for offset, word in enumerate(run)
        }


def _exponent(register: Register) -> int:
    return _SUNSPEC_EXPONENTS.get(register.role, 0) if register.scale_register else 0


def _complete(reading: Reading) -> Reading:
    """Work out current from power or the reverse, as a device has both."""
    voltage_v = reading.voltage_v or _ASSUMED_VOLTAGE_V
    if reading.power_w is None and reading.current_a is not None:
        return reading._replace(power_w=reading.current_a * voltage_v)
    if reading.current_a is None and reading.power_w is not None:
        return reading._replace(current_a=reading.power_w / voltage_v)
    return reading


def _value(register: Register, values: dict[str, Any], index: int) -> Any:
    """Return what a register holds. `index` counts those of its role before it."""
    if register.addend:
        return 0
    value = values.get(register.role)
    match register.role:
        case RegisterRole.STATUS:
            return _status_code(register, values[RegisterRole.POWER] or 0)
        case RegisterRole.FAMILY:
            return register.expect[0]
        case RegisterRole.WORD_ORDER:
            return int(register.word_order == "big")
        case RegisterRole.CELLS:
            cells = value or (
                values[RegisterRole.CELL_MIN],
                values[RegisterRole.CELL_MAX],
            )
            return cells[index] if index < len(cells) else None
        case RegisterRole.TEMPERATURE if (
            index and values.get("temperature_min_c") is not None
        ):
            return values["temperature_min_c"]
    if value is None or register.sign is None:
        return value
    return {
        SignConvention.CHARGE_POSITIVE: value,
        SignConvention.DISCHARGE_POSITIVE: -value,
        SignConvention.CHARGE_ONLY: max(0, value),
        SignConvention.DISCHARGE_ONLY: max(0, -value),
        SignConvention.MAGNITUDE: abs(value),
    }[register.sign]


def _status_code(register: Register, power_w: float) -> int:
    codes = {status: code for code, status in register.codes.items()}
    unlisted = min(set(range(len(codes) + 2)) - set(register.codes))
    if not power_w:
        return unlisted
    return codes.get(
        StatusCode.CHARGING if power_w > 0 else StatusCode.DISCHARGING, unlisted
    )


def _words(register: Register, value: Any) -> list[int]:
    if value is not None:
        if (
            register.role in (RegisterRole.CHARGED, RegisterRole.DISCHARGED)
            and register.type != "f32"
        ):
            value %= register.scale * 0x10000**register.width  # Counters wrap.
        with suppress(OverflowError, ValueError):
            return register.as_field().encode(value, _exponent(register))
    marker = (
        register.no_value[-1] if register.no_value else _NAN * (register.type == "f32")
    )
    return split_words(marker, count=register.width, word_order=register.word_order)
