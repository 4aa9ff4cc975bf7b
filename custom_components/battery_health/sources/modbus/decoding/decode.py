"""Turn the values of one poll into a Reading."""

from collections import defaultdict
from collections.abc import Mapping
from math import inf, isclose
from typing import Any

from ....model.reading import Module, Reading, Signal
from ...packs import along_flow, cell_string, clean_text, with_cells
from ..profiles.register import FLOW, IDENTITY, RegisterRole, StatusCode
from ..transport.reader import Values
from .signs import flows, statuses

_MEASURED = [role for role in RegisterRole if role in Reading._fields]
# These ranges hold for any home battery. The engine is stricter, by the nameplate.
_POSSIBLE: dict[str, tuple[float, float]] = {
    Signal.CURRENT: (-3000, 3000),
    Signal.POWER: (-1e6, 1e6),
    Signal.VOLTAGE: (8, 1500),
    Signal.SOC: (0, 100),
    Signal.TEMPERATURE: (-40, 90),
    Signal.TEMPERATURE_MIN: (-40, 90),
    Signal.CELL_MIN: (1, 5),
    Signal.CELL_MAX: (1, 5),
    Signal.SOH_REPORTED: (1, 150),
}
# No inverter lets its owner set a narrower window of SOC, so one is a false value.
_MIN_WINDOW_PERCENT = 20
# No register is so coarse that it would round this much flow to zero.
_CLEAR_FLOW_W = 200
# A module's voltage is the sum of its cells' within this share: under one cell in 32.
_MODULE_SUM_SHARE = 0.02


def possible(name: str, value: float) -> bool:
    """Return whether a field of Reading can have this value."""
    low, high = _POSSIBLE.get(name, (-inf, inf))
    return low <= value <= high


def impossible(reading: Reading) -> dict[str, Any]:
    """Return None for each field whose value no battery can have."""
    values = {name: getattr(reading, name) for name in _POSSIBLE}
    return {n: None for n, v in values.items() if v is not None and not possible(n, v)}


def has_flow(reading: Reading) -> bool:
    """Return whether there is anything to count."""
    return reading.current_a is not None or reading.power_w is not None


def without_false_zero(reading: Reading) -> Reading:
    """Leave out a current or a power that is zero while the other clearly flows."""
    watts = (reading.current_a or 0) * (reading.voltage_v or 0)
    if reading.power_w == 0 and abs(watts) > _CLEAR_FLOW_W:
        return reading._replace(power_w=None)
    if reading.current_a == 0 and abs(reading.power_w or 0) > _CLEAR_FLOW_W:
        return reading._replace(current_a=None)
    return reading


def by_role(values: Values) -> dict[RegisterRole, list[Any]]:
    """Return the values that are supplied."""
    found: dict[RegisterRole, list[Any]] = defaultdict(list)
    for register, value in values.items():
        if value is not None:
            found[register.role].append(value)
    return found


def preferred(values: list[Any]) -> Any:
    """Return the first value, passing over zeros: firmware fills gaps with them."""
    return next(filter(None, values), values[0] if values else None)


def decode(time: float, values: Values) -> Reading:
    """Return what one poll says about the battery."""
    groups: dict[int | None, Values] = defaultdict(dict)
    for register, value in values.items():
        groups[register.pack][register] = value
    fields = _fields(_with_addends(groups.pop(None, {})))
    packs = [
        _pack(str(number), group)
        for number, group in groups.items()
        if any(value for r, value in group.items() if r.role not in IDENTITY)
    ]
    if in_series := _share_out(fields[Signal.CELLS], packs):
        packs, fields[Signal.CELLS] = in_series, ()
    flow = fields[Signal.CURRENT] or fields[Signal.POWER]
    return Reading(time, **fields, packs=along_flow(packs, flow))


def _pack(name: str, values: Values) -> Module:
    found = by_role(values)
    return Module(
        name,
        **{key: v for key, v in _fields(values).items() if key in Module._fields},
        serial=clean_text(preferred(found[RegisterRole.SERIAL])),
        rated_ah=preferred(found[RegisterRole.RATED_AH]) or None,
    )


def _share_out(cells_v: tuple[float, ...], packs: list[Module]) -> list[Module]:
    """Divide a string's cells among its modules, if their voltages bear that out."""
    if not cells_v or not packs or len(cells_v) % len(packs):
        return []
    size = len(cells_v) // len(packs)
    packs = [with_cells(p, cells_v[n * size :][:size]) for n, p in enumerate(packs)]
    fits = all(
        isclose(sum(p.cells_v), p.voltage_v or 0, rel_tol=_MODULE_SUM_SHARE)
        for p in packs
    )
    return packs if fits else []


def correct(reading: Reading, factors: Mapping[str, float]) -> Reading:
    """Multiply some fields of a reading. The packs' currents follow a reversal."""
    factors = {Signal.TEMPERATURE_MIN: factors.get(Signal.TEMPERATURE, 1), **factors}
    reading = reading.scaled(factors)
    rounded = {n: round(value, 6) for n in factors if (value := getattr(reading, n))}
    return reading._replace(**rounded)


def _with_addends(values: Values) -> Values:
    """Add a second input's current and power to the first's.

    Some firmware gives the whole power for the first input. So the power is added
    only if that brings it nearer to voltage times current.
    """
    summed = {r: v for r, v in values.items() if not r.addend}
    for role in (RegisterRole.CURRENT, RegisterRole.POWER):
        addend = sum(v for r, v in values.items() if r.addend and r.role is role and v)
        if not addend:
            continue
        first = next((r for r in summed if r.role is role), None)
        if first is None or summed[first] is None:
            continue
        total = round(summed[first] + addend, 6)
        if role is RegisterRole.POWER and (watts := _volts_times_amps(summed)):
            total = min(total, summed[first], key=lambda w: abs(abs(w) - watts))
        summed[first] = total
    return summed


def _volts_times_amps(values: Values) -> float:
    found = by_role(values)
    volts, amps = (
        preferred(found[r]) or 0.0 for r in (RegisterRole.VOLTAGE, RegisterRole.CURRENT)
    )
    return abs(volts * amps)


def _fields(values: Values) -> dict[str, Any]:
    found = by_role(values) | flows(values)
    if StatusCode.ASLEEP in statuses(values):
        found |= {role: [0 for _ in found[role]] for role in FLOW}
    fields = {role.value: preferred(found[role]) for role in _MEASURED}

    # One broken probe must not hide the others.
    temperatures = found[RegisterRole.TEMPERATURE]
    temperatures = [
        t for t in temperatures if possible(RegisterRole.TEMPERATURE, t)
    ] or temperatures
    fields[Signal.TEMPERATURE] = max(temperatures, default=None)
    if len(temperatures) > 1:
        fields[Signal.TEMPERATURE_MIN] = min(temperatures)

    cells = found[RegisterRole.CELLS]
    fields[Signal.CELLS] = cell_string(
        value for r, value in values.items() if r.role is RegisterRole.CELLS
    )
    fields[Signal.CELL_MIN] = min(found[RegisterRole.CELL_MIN] or cells, default=None)
    fields[Signal.CELL_MAX] = max(found[RegisterRole.CELL_MAX] or cells, default=None)

    floor, ceiling = (
        preferred(found[r]) or 0
        for r in (RegisterRole.SOC_FLOOR, RegisterRole.SOC_CEILING)
    )
    soc = fields[Signal.SOC]
    if soc is not None and floor + _MIN_WINDOW_PERCENT <= ceiling <= 100:
        fields[Signal.SOC] = round(floor + (ceiling - floor) * soc / 100, 3)
    return fields
