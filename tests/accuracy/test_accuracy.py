"""The figures of docs/accuracy.md. Each set is replayed once, so each is one test."""

# ruff: noqa: T201  The figures are for the docs.

from functools import partial
from itertools import groupby, takewhile
from math import inf
from statistics import fmean, median
from unittest.mock import ANY

import pytest

from custom_components.battery_health.estimators.capacity.estimator import Capacity
from custom_components.battery_health.estimators.mode_ageing.estimator import ModeAgeing
from custom_components.battery_health.model.reading import Reading
from custom_components.battery_health.model.units import DAY_S

from .logs import NOTICE_S, field, homes, lab, overall, packs, seconds

FAULTS = ("capacity_drop", "resistance_high")
NEVER = ("rapid_fade", "voltage_dip", "relaxation_shift", "grade_poor")
SOH_ONLY = (Capacity, ModeAgeing)


# What a kind of pack has to be warned of.
EXPECTED = {
    "weak-cell": ("cell_imbalance", "weak"),
    "out-of-balance": ("cell_imbalance", "unbalanced"),
    "knee": ("rapid_fade", ANY),
    "gauge-drift": ("gauge_error", None),
}
# Its last full charge comes when the knee has cost 3 points, too few to be sure of it.
UNSEEN_KNEE = "knee-1"
WEAR = {*FAULTS, *NEVER, "cell_imbalance", "gauge_error"}


@pytest.mark.parametrize("draw", ["-1", "-2"])
def test_packs(shared, draw):
    runs = [log.replay() for name, log in packs(shared).items() if name.endswith(draw)]

    score = overall(runs)
    print("worst log", max(run.score().error for run in runs))
    assert score.error <= 1.8
    assert score.held >= 0.88
    assert score.half_width <= 6
    for run in runs:
        log, report = run.log, run.report
        assert run.score().error <= 8, log.name
        faults = ["voltage_not_cells"] if log.group == "bus-voltage" else []
        assert [note.key for note in report.faults] == faults, log.name
        raised = [(a.code, a.variant) for a in report.warnings if a.code in WEAR]
        if log.name != UNSEEN_KNEE:
            assert bool(raised) is (log.group in EXPECTED), log.name
        assert run.score().held >= 0.5, log.name
        if log.group == "knee":
            (_, low, high), true = run.pairs()[-1]
            assert low <= true <= high, log.name
        assert all(each == EXPECTED[log.group] for each in raised), log.name
        if report.recoverable_percent is not None:
            true = log.meta["soh_if_balanced_at_end"] - log.meta["true_soh_at_end"]
            assert report.recoverable_percent == pytest.approx(true, abs=4), log.name


@pytest.mark.parametrize("size", [0.5, 0.75])
def test_packs_that_lose_modules(shared, size):
    """From day 35 the same log is that of a smaller bank, in a smaller home."""
    days = {}
    for name, log in packs(shared).items():
        if name.endswith("-1"):
            lost_at = log.truth[0][0] + 5.5 * DAY_S
            run = log.replay(partial(shrunk, size, lost_at), estimators=SOH_ONLY)
            raised = min(run.raised("capacity_drop"), default=inf)
            days[name] = round((raised - lost_at) / DAY_S, 1)

    print(days, "median", median(days.values()))
    assert min(days.values()) > 0
    assert fmean(delay <= NOTICE_S / DAY_S for delay in days.values()) >= 0.85


def shrunk(size, since, readings):
    for r in takewhile(lambda r: r.time < since + NOTICE_S, readings):
        share = size if r.time > since else 1
        yield r._replace(
            current_a=r.current_a and share * r.current_a,
            power_w=r.power_w and share * r.power_w,
        )


def test_homes(shared):
    """These are for their faults. Their LFP cell has a tail that real ones lack."""
    runs = [log.replay() for log in homes(shared).values()]

    score = overall(runs)
    print("worst log", max(run.score().error for run in runs))
    assert score.error <= 4.5
    assert score.half_width <= 6
    for run in runs:
        log = run.log
        assert not run.report.faults, log.name
        assert not run.raised(*NEVER), log.name
        assert all(time >= log.fault_at for time in run.raised(*FAULTS)), log.name
        if log.fault:
            delays_s = [time - log.fault_at for time in run.raised(log.fault)]
            print(log.name, log.fault, [round(s / 86400, 1) for s in delays_s], "days")
            assert len(delays_s) == 1, log.name
            assert delays_s[0] <= NOTICE_S, log.name
        if log.fault != "capacity_drop":
            assert not run.raised("capacity_drop"), log.name


def test_laboratory_cells(shared):
    score = overall(log.replay() for log in lab(shared).values())

    assert score.error <= 1.7
    assert score.held >= 0.88


def test_field_bank(shared):
    run = field(shared).replay()

    print(run.report.warnings)
    first = min(run.raised("capacity_drop"))
    assert seconds("2018-06-15T00:00Z") <= first < seconds("2018-09-01T00:00Z")
    assert min(run.raised("rapid_fade", "capacity_low")) > seconds("2018-06-15T00:00Z")
    assert not run.raised("resistance_high", "voltage_dip")
    assert not run.report.faults


def hourly_means(readings):
    for hour, group in groupby(readings, lambda reading: reading.time // 3600):
        columns = zip(*(reading[1:6] for reading in group), strict=True)
        means = (None if None in column else fmean(column) for column in columns)
        yield Reading(hour * 3600, *means, span_s=3600)


def every_quarter_hour(readings):
    return (reading for reading in readings if reading.time % 900 < 60)


def poor_sensors(readings):
    for reading in readings:
        if reading.time % 180 < 60:
            yield reading._replace(
                current_a=reading.current_a * 0.99 + 0.5,
                voltage_v=reading.voltage_v * 0.993,
            )


@pytest.mark.parametrize(
    ("name", "change"),
    [
        ("soc-hidden-reserve-1", hourly_means),
        ("reserve-20-1", hourly_means),
        ("reserve-20-1", every_quarter_hour),
        ("typical-2", poor_sensors),
        ("nmc-window-1", poor_sensors),
    ],
)
def test_poorer_data(shared, name, change):
    run = packs(shared)[name].replay(change, estimators=SOH_ONLY)

    score = overall([run])
    assert score.error <= 4
    assert score.held >= 0.85
    assert not run.report.warnings
    assert not run.report.faults
