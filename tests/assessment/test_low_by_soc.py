from dataclasses import replace

import pytest

from tests.faults import DAY, SPRING, gains, household, power_only
from tests.readings import replay


@pytest.mark.parametrize(
    ("share", "known", "asked"),
    [
        (0.62, {}, True),
        (0.62, {"installed": SPRING - 200 * DAY}, True),
        (0.62, {"installed": SPRING - 15 * 365 * DAY}, False),
        (0.62, {"confirmed": True}, False),
        (0.85, {}, False),
    ],
)
def test_a_low_figure_from_the_soc_alone_questions_the_sensors(share, known, asked):
    nameplate, readings = household(20)
    part = map(gains(share, share), map(power_only, readings))
    report = replay(part, replace(nameplate, **known)).report()
    assert report.health.basis == "soc"
    assert [fault.key for fault in report.faults] == ["capacity_unconfirmed"] * asked
