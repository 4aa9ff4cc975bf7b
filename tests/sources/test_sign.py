from dataclasses import asdict
from random import Random

import pytest

from custom_components.battery_health.model.reading import Reading
from custom_components.battery_health.sources.sign import PolarityFinder, flip

from .logs.samples import DAY


def fed(readings):
    finder = PolarityFinder()
    for reading in readings:
        finder = PolarityFinder(**asdict(finder))
        finder.feed(reading)
    return finder


@pytest.mark.parametrize("sign", [1, -1])
def test_from_soc_despite_a_spike(sign):
    readings = [Reading(r.t.timestamp(), None, r.w, None, r.soc) for r in DAY]
    readings[30] = readings[30]._replace(power_w=-65535)
    assert fed(readings if sign > 0 else map(flip, readings)).sign == sign


@pytest.mark.parametrize("sign", [1, -1])
def test_from_voltage(sign):
    loads = enumerate([-5, -30] * 10)
    assert fed(Reading(t, sign * a, None, 52 + a / 50) for t, a in loads).sign == sign


def test_noise_and_unsigned_flow_decide_nothing():
    draw = Random(1).uniform
    noise = (Reading(t, draw(-9, 9), None, draw(52, 53)) for t in range(500))
    unsigned = (Reading(r.t.timestamp(), None, abs(r.w), None, r.soc) for r in DAY)
    assert fed(noise).final_sign is None
    assert fed(unsigned).final_sign is None


def test_a_little_is_enough_only_at_the_end():
    finder = fed(Reading(60 * t, 5, None, None, 50 - t / 10) for t in range(4))
    assert (finder.sign, finder.final_sign) == (None, -1)
