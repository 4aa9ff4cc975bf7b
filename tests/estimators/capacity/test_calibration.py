"""What is asked of a battery that is not well measured, and what comes of it."""

import pytest

from custom_components.battery_health.presentation.report_json import report_json
from custom_components.battery_health.presentation.texts import load_texts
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
    assert site.live(10).planning.calibration is None
    before = site.live(10)
    asked = before.planning.calibration
    assert asked.kind == "deep_discharge"
    assert before.hints[0].values["soc"] == asked.soc_percent

    site.run_down_to(asked.soc_percent)
    assert site.live(1 / 12).planning.calibration is None

    report = site.live(5)
    assert half_width(report) <= 6.5
    assert half_width(report) == pytest.approx(asked.half_width_percent, rel=0.25)
    health = report.health
    assert health.low_percent < site.battery.soh_percent < health.high_percent
    gain = report_json(report, load_texts("en"))["calibrated"]["message"]
    assert f"from ±{asked.before_percent:.0f} to ±" in gain

    report = site.live(32)
    assert (report.planning.calibration, report.planning.calibrated, report.hints) == (
        None,
        None,
        (),
    )


def test_a_well_measured_battery_is_never_asked():
    site = Site(daily_use=1.4)
    assert [site.live(5).planning.calibration for _ in range(6)] == [None] * 6


def test_a_battery_that_is_never_full_is_asked_for_that_alone():
    site = Site(solar_c_rate=0.12)
    asked = site.live(20).planning.calibration
    assert (asked.kind, asked.soc_percent) == ("full_charge", 100)

    site.home.command_a = 40
    site.live(0.4)
    site.home.command_a = None
    report = site.live(5)
    assert report.planning.calibration is None
    assert (
        report.planning.calibrated.after_percent
        < report.planning.calibrated.before_percent / 2
    )


def test_without_a_voltage_only_months_without_a_full_charge_are_told():
    def live(days):
        return site.live(days, lambda each: each._replace(voltage_v=None)).planning

    site = Site(solar_c_rate=0.12)
    assert live(60).calibration is None
    assert live(35).calibration.kind == "full_charge"
    site.home.command_a = 40
    assert live(0.4).calibration is None


def test_months_without_a_full_charge_are_told_though_the_band_is_narrow():
    site = Site(daily_use=1.4)
    site.live(15)
    site.home.solar_c_rate = 0.12
    assert site.live(85).planning.calibration is None
    report = site.live(8)
    assert report.planning.calibration.kind == "full_charge"
    assert "charge to 100 % once" in report_json(report, load_texts("en"))["summary"]
