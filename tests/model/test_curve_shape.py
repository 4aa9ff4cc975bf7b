from dataclasses import replace
from math import inf, nan

import pytest

from custom_components.battery_health.model.chemistry import Chemistry
from custom_components.battery_health.model.curve_shape import (
    Shape,
    question_chemistry,
    shape_from,
)
from tests.faults import bus_voltage, gains, household, no_soc, power_only, sometimes


def shape(chemistry, edit=lambda r: r, days=8, step_s=300):
    nameplate, readings = household(days, chemistry, step_s)
    found = shape_from(nameplate, list(map(edit, readings)))
    return found and found[0]


@pytest.mark.parametrize(
    ("chemistry", "edit", "expected"),
    [
        ("lfp", lambda r: r, Shape.FLAT),
        ("lfp", no_soc, Shape.FLAT),
        ("nmc", lambda r: r, Shape.SLOPED),
        ("agm", lambda r: r, Shape.LEAD),
        ("agm", no_soc, Shape.LEAD),
    ],
)
def test_a_week_of_use_settles_the_shape(chemistry, edit, expected):
    assert shape(chemistry, edit) is expected


def test_hourly_readings_will_do():
    assert shape("lfp", step_s=3600) is Shape.FLAT


@pytest.mark.parametrize("value", [nan, inf, 6553.5, 0.0])
def test_values_that_cannot_be_are_passed_over(value):
    assert shape("nmc", sometimes("......x", voltage_v=value)) is Shape.SLOPED


@pytest.mark.parametrize("edit", [power_only, bus_voltage(), gains(-1, -1)])
def test_nothing_is_settled_without_the_voltage_of_cells_in_discharge(edit):
    assert shape("nmc", edit) is None


def test_nor_by_a_few_hours():
    assert shape("lfp", days=0.3) is None


def test_a_wrong_chemistry_is_questioned_with_the_one_that_fits():
    nameplate, readings = household(8, "nmc", 300)
    assert question_chemistry(nameplate, readings) is None
    note = question_chemistry(replace(nameplate, chemistry=Chemistry.LFP), readings)
    assert note.fix == {"chemistry": "nmc", "nominal_voltage_v": 51.8}
