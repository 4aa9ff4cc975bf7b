"""What a sensor or a column can stand for, and the units that it may have."""

from enum import StrEnum


class Role(StrEnum):
    """The part that one series of values plays in a reading."""

    CURRENT = "current"
    POWER = "power"
    CHARGE_CURRENT = "charge_current"
    DISCHARGE_CURRENT = "discharge_current"
    CHARGE_POWER = "charge_power"
    DISCHARGE_POWER = "discharge_power"
    ENERGY = "energy"
    CHARGE_ENERGY = "charge_energy"
    DISCHARGE_ENERGY = "discharge_energy"
    VOLTAGE = "voltage"
    SOC = "soc"
    TEMPERATURE = "temperature"
    CELL_MIN = "cell_min"
    CELL_MAX = "cell_max"
    SOH_REPORTED = "soh_reported"
    FULL_CAPACITY_KWH = "full_capacity_kwh"
    FULL_CAPACITY_AH = "full_capacity_ah"
    CYCLES_REPORTED = "cycles_reported"


HALVES = {
    Role.CURRENT: (Role.CHARGE_CURRENT, Role.DISCHARGE_CURRENT),
    Role.POWER: (Role.CHARGE_POWER, Role.DISCHARGE_POWER),
}
"""Each signed flow, and the two unsigned ones that can stand in for it."""
FLOWS = frozenset(HALVES).union(*HALVES.values())
ENERGIES = (Role.CHARGE_ENERGY, Role.DISCHARGE_ENERGY)
ANY_ENERGY = (Role.ENERGY, *ENERGIES)
POWERS = (Role.POWER, *HALVES[Role.POWER])
EXTREMES = (Role.TEMPERATURE, Role.CELL_MIN, Role.CELL_MAX)
"""Of these, the battery's value is the lowest or the highest among its packs."""
PACK_ROLES = (Role.CURRENT, Role.VOLTAGE, Role.SOC, *EXTREMES, Role.SOH_REPORTED)
"""In the order of the fields of a Module."""
POWER_OF = dict(zip(ANY_ENERGY, POWERS, strict=True))
"""The mean power that each kind of energy stands for."""

_AMPS = {"A": 1.0, "mA": 1e-3}
_WATTS = {"W": 1.0, "kW": 1e3, "MW": 1e6, "mW": 1e-3}
_VOLTS = {"V": 1.0, "mV": 1e-3, "kV": 1e3}
_KWH = {"kWh": 1.0, "Wh": 1e-3, "MWh": 1e3}
UNITS: dict[Role, dict[str, float]] = {
    **dict.fromkeys((Role.CURRENT, *HALVES[Role.CURRENT]), _AMPS),
    **dict.fromkeys((Role.POWER, *HALVES[Role.POWER]), _WATTS),
    **dict.fromkeys((Role.VOLTAGE, Role.CELL_MIN, Role.CELL_MAX), _VOLTS),
    **dict.fromkeys((*ANY_ENERGY, Role.FULL_CAPACITY_KWH), _KWH),
    Role.FULL_CAPACITY_AH: {"Ah": 1.0, "mAh": 1e-3},
    Role.CYCLES_REPORTED: {"cycles": 1.0},
    **{role: {"%": 1.0, "fraction": 100.0} for role in (Role.SOC, Role.SOH_REPORTED)},
    Role.TEMPERATURE: {"°C": 1.0, "°F": 5 / 9, "K": 1.0},
}
"""The size of each unit. The first is that of a Reading."""
_FREEZING = {"°F": 32.0, "K": 273.15}


def convert(value: float, unit: str | None, role: Role) -> float | None:
    """Return a value in the unit of a Reading, or None if the unit does not fit."""
    if role is Role.CYCLES_REPORTED:
        return value  # A count has no unit, or a word in the owner's language.
    if unit is None or unit not in UNITS[role]:
        return None
    return (value - _FREEZING.get(unit, 0.0)) * UNITS[role][unit]


def net(charge: float | None, discharge: float | None) -> float | None:
    """Join the halves of a flow. Some devices leave the idle half blank."""
    if charge is None and discharge is None:
        return None
    return abs(charge or 0.0) - abs(discharge or 0.0)
