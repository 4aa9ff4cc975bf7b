"""Separate series of charge and discharge."""

import pytest

from custom_components.battery_health.sources.holding import ValueChange, held_readings
from custom_components.battery_health.sources.roles import HALVES, Role


@pytest.mark.parametrize(
    ("polls", "expected"),
    [
        ([(900, 0), (900, 300), (900, 310), (800, 310)], [900, -300, -310, 800]),
        ([(900, 0), (0, 0), (700, 0), (700, 300)], [900, 0, 700, -300]),
        ([(900, 3), (900, 4), (3, 300), (4, 300)], [897, 896, -297, -296]),
        ([(900, 200), (800, 250)], [700, 550]),
        ([(900, 40), (40, 300), (40, 400)], [860, -260, -360]),
        ([(50, 200), (0, 200), (600, 200), (700, 200)], [-150, -200, 400, 500]),
        ([(900, 0), (0, 200), (600, 200)], [900, -200, 400]),
    ],
    ids=["last values", "zero at rest", "offsets", "both flow", "large offsets",
         "steady load", "swap"],
)  # fmt: skip
def test_an_idle_series_that_keeps_its_last_value_is_not_netted(polls, expected):
    changes = [
        ValueChange(10 * n, (role, 0), value)
        for n, poll in enumerate(polls)
        for role, value in zip(HALVES[Role.POWER], poll, strict=True)
    ]
    assert [r.power_w for r in held_readings(changes)] == expected


@pytest.mark.parametrize(("soc", "last_w"), [(100, 0), (60, -130)])
def test_a_last_value_does_not_flow_on_in_a_full_battery(soc, last_w):
    changes = [
        ValueChange(0, (Role.SOC, 0), soc),
        ValueChange(0, (Role.CHARGE_POWER, 0), 30),
        ValueChange(0, (Role.DISCHARGE_POWER, 0), 270),
        ValueChange(60, (Role.DISCHARGE_POWER, 0), 130),
    ]
    _, first, *_, last = held_readings(changes, 3600)
    assert (first.power_w, last.power_w) == (-130, last_w)
