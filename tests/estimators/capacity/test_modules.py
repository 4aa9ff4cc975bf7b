"""A step in what the SOC spans: a module, or the BMS alone."""

from dataclasses import replace

import pytest

from custom_components.battery_health.model.statements import ModulesChanged
from custom_components.battery_health.model.units import DAY_S

from .test_estimator import Site, codes


def shallow_site():
    """Its trips are too shallow to measure a change by themselves."""
    site = Site(soh=92, reserve_percent=50)
    site.live(20)
    return site, site.monitor.report().health.soh_percent


def live(site, days, *, size=1.0, window=1.0):
    """Go on with a bank of another size, or with an SOC that spans another window."""
    return site.feed(
        r._replace(
            current_a=size * r.current_a,
            power_w=r.power_w and size * r.power_w,
            soc_percent=round(100 - (100 - r.soc_percent) / window),
        )
        for r in site.readings(days)
    )


@pytest.mark.parametrize("size", [0.5, 0.75])
def test_a_lost_module_is_named_though_every_discharge_is_shallow(size):
    site, _ = shallow_site()
    report = live(site, 8, size=size)
    assert "capacity_drop" in [alert.code for alert in report.active_warnings]
    assert report.health.soh_percent == pytest.approx(size * 92, rel=0.06)

    report = live(site, 20)
    assert report.active_warnings == report.faults == ()
    assert report.health.soh_percent == pytest.approx(92, rel=0.06)


@pytest.mark.parametrize("size", [1.5, 2])
def test_an_added_module_counts_once(size):
    site, before = shallow_site()
    report = live(site, 15, size=size)

    assert codes(report.faults) == ["capacity_added"]
    shown = [point.soh_percent for point in site.monitor.history()]
    assert max(shown) == pytest.approx(size * before, rel=0.06)


@pytest.mark.parametrize("window", [0.7, 1.3])
def test_a_step_of_the_bms_alone_is_refuted_by_the_voltage(window):
    site, before = shallow_site()
    report = live(site, 25, window=window)

    assert report.warnings == ()
    assert "capacity_added" not in codes(report.faults)
    assert report.health.low_percent < before < report.health.high_percent


def test_a_module_that_is_back_after_a_day_is_no_loss():
    site, before = shallow_site()
    live(site, 1, size=0.5)
    report = live(site, 10)

    assert report.warnings == ()
    later = [p for p in site.monitor.history() if p.time > site.time - 11 * DAY_S]
    assert min(point.soh_percent for point in later) > before - 4


def test_a_module_that_was_offline_at_first_leaves_the_level_right():
    site = Site(soh=92, reserve_percent=50)
    live(site, 20, size=2 / 3)
    report = live(site, 20)

    assert not report.warnings
    assert report.health.low_percent < 92 < report.health.high_percent < 108


def test_the_bms_s_word_waits_for_a_week_without_a_trip():
    site = Site(soh=92)
    site.live(20)
    for site.home.command_a, hours in ((40, 6), (-20, 1)):
        live(site, hours / 24)
    for site.home.command_a, hours in ((-20, 4), (0, 2), (20, 4), (0, 2)) * 12:
        report = live(site, hours / 24, window=0.75)

    assert not report.warnings


@pytest.mark.parametrize("size", [2 / 3, 1.5])
def test_a_new_rating_that_came_before_its_step_explains_it(size):
    site = Site(soh=92)
    site.live(20)
    site.nameplate = replace(site.nameplate, rated_ah=200 * size)
    site.fold()
    report = live(site, 20, size=size)

    assert report.active_warnings == report.faults == ()
    assert "capacity_drop" not in [alert.code for alert in report.warnings]
    assert report.health.soh_percent == pytest.approx(92, abs=4)


@pytest.mark.parametrize("size", [0.5, 2])
def test_a_stated_change_keeps_health_and_totals(size):
    site = Site(soh=92)
    before = site.live(20)
    change = ModulesChanged(site.time, site.nameplate.rated_kwh)
    site.nameplate = replace(site.nameplate, rated_ah=200 * size)
    report = site.fold(change)
    assert report.health.soh_percent == pytest.approx(before.health.soh_percent, 0.003)
    assert report.totals.discharged_ah == pytest.approx(before.totals.discharged_ah)

    report = live(site, 10, size=size)
    assert report.health.soh_percent == pytest.approx(before.health.soh_percent, abs=1)
    assert report.warnings == report.faults == ()
