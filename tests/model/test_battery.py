import pytest

from custom_components.battery_health.model.battery import (
    Battery,
    guess_nominal_voltage,
)
from custom_components.battery_health.model.chemistry import Chemistry


@pytest.mark.parametrize(
    ("chemistry", "seen_v", "nominal_v"),
    [
        ("lfp", 52.9, 51.2),
        ("lfp", 49.6, 48),
        ("lfp", 3.2, 3.2),
        ("nmc", 53, 51.8),
        ("agm", 54.4, 48),
        ("flooded", 11.9, 12),
    ],
)
def test_nominal_voltage_from_the_usual_one(chemistry, seen_v, nominal_v):
    assert guess_nominal_voltage(Chemistry(chemistry), seen_v) == nominal_v


def test_a_battery_needs_a_rating():
    with pytest.raises(ValueError, match="rating"):
        Battery.from_nameplate(Chemistry.LFP)
