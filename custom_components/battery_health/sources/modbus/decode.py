"""Turn register values into a Reading."""

from collections import defaultdict
from typing import Any

from ...model.reading import Reading, Signal
from .errors import DeviceError, Fault
from .profile import Role, Sign, Status
from .reader import Values


def by_role(values: Values) -> dict[Role, list[Any]]:
    """Return the values that are supplied, with charge positive."""
    found: dict[Role, list[Any]] = defaultdict(list)
    for register, value in values.items():
        if value is None:
            continue
        if register.role is Role.STATUS:
            found[register.role].append(register.codes.get(value))
        elif register.sign is Sign.DISCHARGE_POSITIVE:
            found[register.role].append(0 - value)
        else:
            found[register.role].append(value)
    return found


def preferred(values: list[Any]) -> Any:
    """Return the first value, passing over zeros: firmware fills gaps with them."""
    return next(filter(None, values), values[0] if values else None)


def decode(time: float, values: Values) -> Reading:
    """Return what one poll says about the battery."""
    found = by_role(values)
    if Status.OFFLINE in found[Role.STATUS]:
        raise DeviceError(Fault.NO_BATTERY)
    fields = {role.value: preferred(found[role]) for role in Role if role in Signal}
    temperatures = found[Role.TEMPERATURE]
    fields[Signal.TEMPERATURE] = max(temperatures, default=None)
    if len(temperatures) > 1:
        fields[Signal.TEMPERATURE_MIN] = min(temperatures)
    fields[Signal.CELLS] = tuple(found[Role.CELLS])
    return Reading(time, **fields)
