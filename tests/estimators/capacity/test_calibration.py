"""What is asked of a battery that is not well measured, and what comes of it."""

import pytest

from custom_components.battery_health.presentation.language import load_texts
from tests.estimators.planning.site import Site, half_width


@pytest.mark.parametrize(
    ("chemistry", "soh", "seed"),
    [
        ("lfp", 100, 11),
        ("lfp", 90, 12),
        ("lfp", 78, 13),
        ("nmc", 97, 14),
        ("nmc", 84, 15),
        ("lto", 93, 16),
    ],
)
def test_doing_what_is_asked_gives_the_promised_band_and_ends_the_asking(
    chemistry, soh, seed
):
    site = Site(chemistry, soh, seed=seed, reserve_percent=50, daily_use=1.4)
    assert site.live(10).calibration is None
    before = site.live(10)
    asked = before.calibration
    assert asked.kind == "deep_discharge"
    assert before.hints[0].values["soc"] == asked.soc_percent

    site.run_down_to(asked.soc_percent)
    assert site.live(1 / 12).calibration is None

    report = site.live(5)
    assert half_width(report) <= 6.5
    assert half_width(report) == pytest.approx(asked.half_width_percent, rel=0.25)
    health = report.health
    assert health.low_percent < site.battery.soh_percent < health.high_percent
    gain = report.as_json(load_texts("en"))["calibrated"]["message"]
    assert f"from ±{half_width(before):.0f} to ±" in gain

    report = site.live(40)
    assert (report.calibration, report.calibrated, report.hints) == (None, None, ())


def test_a_well_measured_battery_is_never_asked():
    site = Site(daily_use=1.4)
    assert [site.live(5).calibration for _ in range(6)] == [None] * 6


def test_a_battery_that_is_never_full_is_asked_for_that_alone():
    site = Site(solar_c=0.12)
    asked = site.live(20).calibration
    assert (asked.kind, asked.soc_percent) == ("full_charge", 100)

    site.home.command_a = 40
    site.live(0.4)
    site.home.command_a = None
    report = site.live(5)
    assert report.calibration is None
    assert report.calibrated.after_percent < report.calibrated.before_percent / 2


def test_a_gap_does_not_make_a_full_charge_due():
    site = Site(reserve_percent=50)
    site.live(20)
    site.time += 86_400
    site.live(1 / 24)
    site.monitor.flush()
    assert site.monitor.report().calibration.kind == "deep_discharge"
