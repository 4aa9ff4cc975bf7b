"""Give current and power their direction, with charge positive."""

from math import copysign

from ..profiles.register import (
    FLOW,
    Register,
    RegisterRole,
    SignConvention,
    StatusCode,
    Trust,
)
from ..transport.reader import Values

_DISCHARGE = (SignConvention.DISCHARGE_POSITIVE, SignConvention.DISCHARGE_ONLY)
_ONE_WAY = (SignConvention.CHARGE_ONLY, SignConvention.DISCHARGE_ONLY)


def statuses(values: Values) -> set[StatusCode]:
    """Return what the status registers say."""
    return {
        status
        for register, value in values.items()
        if register.role is RegisterRole.STATUS
        and value is not None
        and (status := register.codes.get(value))
    }


def stated_direction(values: Values) -> int:
    """Return 1 if a status says charging, -1 if discharging, and else 0."""
    codes = statuses(values)
    return (StatusCode.CHARGING in codes) - (StatusCode.DISCHARGING in codes)


def flows(values: Values) -> dict[RegisterRole, list[float]]:
    """Return every current and power whose direction is known, the best first."""
    found = [pair for role in FLOW for pair in _signed(values, role)]
    # The first of these that is not zero gives the direction.
    by_trust = (
        *(v for r, v in found if _sure(r)),
        stated_direction(values),
        *(v for r, v in found if r.trust is Trust.IF_NEGATIVE and values[r] < 0),
        *(v for r, v in found if r.sign is not SignConvention.MAGNITUDE),
    )
    direction = next(filter(None, by_trust), 0)
    return {
        role: [
            value if _sure(register) or not value else copysign(value, direction)
            for register, value in found
            if register.role is role and (direction or not value)
        ]
        for role in FLOW
    }


def sign_is_known(values: Values) -> bool:
    """Return whether the direction rests on more than a guess."""
    return any(r.role in FLOW and not r.pack and r.trust is Trust.SURE for r in values)


def _sure(register: Register) -> bool:
    return (
        register.trust is Trust.SURE and register.sign is not SignConvention.MAGNITUDE
    )


def _signed(values: Values, role: RegisterRole) -> list[tuple[Register, float]]:
    """Apply each register's convention, and net a pair that go one way each."""
    found = [
        (register, 0 - value if register.sign in _DISCHARGE else value)
        for register, value in values.items()
        if register.role is role and value is not None
    ]
    halves = [(register, v) for register, v in found if register.sign in _ONE_WAY]
    found = [pair for pair in found if pair not in halves]
    net = round(sum(value for _, value in halves), 6)
    # A lone zero says nothing of the other direction.
    return [(halves[0][0], net), *found] if net or len(halves) > 1 else found
