"""Logs whose true health is known, and how a replay of one is scored."""

# ruff: noqa: T201  The figures are for the docs.

from bisect import bisect_right
from collections import defaultdict
import csv
from dataclasses import dataclass
from datetime import datetime
import json
from math import inf
from pathlib import Path
from statistics import fmean
from tempfile import TemporaryDirectory
from typing import NamedTuple

from numpy import interp

from custom_components.battery_health.journal import Journal
from custom_components.battery_health.journal.folding import fold
from custom_components.battery_health.model.battery import Battery
from custom_components.battery_health.model.forecast import Forecast
from custom_components.battery_health.model.report import Point, Report
from custom_components.battery_health.model.units import DAY_S, YEAR_S
from custom_components.battery_health.sources.logs import read_logs
from tests.readings import add_log, battery

SETTLE_DAYS = 30
NOTICE_S = 14 * DAY_S
# Their stated capacity is near that of a slow discharge at room temperature.
LAB_CELLS = ("nasa_b0005", "nasa_b0006", "xjtu", "a123lfp")


class Score(NamedTuple):
    error: float
    held: float
    half_width: float
    bias: float


@dataclass
class Log:
    name: str
    group: str
    path: Path
    battery: Battery
    truth: list[tuple[float, float]]
    """The times that are scored, each with the true SOH."""
    fault: str | None = None
    fault_at: float = inf
    meta: dict | None = None

    def replay(self, change=iter, **arguments):
        """Put the log into a journal and fold that, as an import does."""
        points, forecasts = [], {}
        with TemporaryDirectory() as folder:
            journal = Journal(Path(folder, "journal"))
            add_log(journal, change(read_logs([self.path])), self.battery)
            for monitor in fold(
                journal, self.battery, on_point=points.append, **arguments
            ):
                if points:
                    year = (monitor.last_time - points[0].time) // YEAR_S
                    forecasts[year] = monitor.fusion.forecast(70)
        monitor.flush()
        return Run(self, points, monitor.report(), list(forecasts.values()))


class Run(NamedTuple):
    log: Log
    points: list[Point]
    report: Report
    forecasts: list[Forecast]
    """As they were at the end of each year."""

    def pairs(self):
        """Return each true value with the last estimate before it."""
        times = [point.time for point in self.points]
        return [
            (self.points[bisect_right(times, time + 1) - 1][1:4], true)
            for time, true in self.log.truth
        ]

    def score(self):
        return score_of(self.pairs())

    def ahead(self, years):
        """Return what each year's forecast said of a later time, with the truth."""
        times, true = zip(*self.log.truth, strict=True)
        later = (f.at(f.health.time + years * YEAR_S) for f in self.forecasts)
        return [
            (
                (h.soh_percent, h.low_percent, h.high_percent),
                interp(h.time, times, true),
            )
            for h in later
            if h.time < times[-1] + NOTICE_S
        ]

    def raised(self, *codes):
        return [a.raised_at for a in self.report.warnings if a.code in codes]


def score_of(pairs):
    return _mean(
        (abs(soh - true), low <= true <= high, (high - low) / 2, soh - true)
        for (soh, low, high), true in pairs
    )


def overall(runs):
    """Return the mean score, in which each kind of log counts alike."""
    groups = defaultdict(list)
    for run in runs:
        groups[run.log.group].append(run.score())
    means = {group: _mean(scores) for group, scores in groups.items()}
    total = _mean(means.values())
    for name, score in (*means.items(), ("all", total)):
        print("{:24} {:5.2f} {:5.0%} {:4.1f} {:+4.1f}".format(name, *score))
    return total


def _mean(scores):
    return Score(*map(fmean, zip(*scores, strict=True)))


def seconds(text):
    return datetime.fromisoformat(text).timestamp() if "T" in text else float(text)


def _truth(path):
    lines = path.with_name(path.name.replace(".csv.gz", ".truth.csv")).read_text()
    return [(seconds(t), float(value)) for t, value in csv.reader(lines.split()[1:])]


def packs(shared):
    return homes(shared, "packs")


def homes(shared, name="homes"):
    folder = shared / "data" / name
    logs = {}
    for meta in json.loads((folder / "logs.json").read_text()):
        path, name = folder / meta["file"], meta["file"].removesuffix(".csv.gz")
        fault_at = seconds(meta.get("event_at", "inf"))
        truth = [
            (time, soh)
            for time, soh in _truth(path)[SETTLE_DAYS - 1 :]
            if not 0 <= time - fault_at <= NOTICE_S
        ]
        of = battery(
            meta["chemistry"],
            meta["rated_ah"],
            meta["nominal_voltage"],
            usable_kwh=meta.get("usable_kwh"),
        )
        fault = meta.get("expected_warning")
        logs[name] = Log(name, meta["case"], path, of, truth, fault, fault_at, meta)
    return logs


def lab(shared):
    folder = shared / "data" / "lab"
    logs = {}
    for meta in json.loads((folder / "cells.json").read_text()):
        name, path, rated_ah = meta["name"], folder / meta["file"], meta["rated_ah"]
        if not name.startswith(LAB_CELLS):
            continue
        outliers = meta.get("truth_outlier_times_s", ())
        truth = [
            (t, 100 * ah / rated_ah) for t, ah in _truth(path) if t not in outliers
        ]
        # A cell tested once is scored at its end, an ageing one from its tenth cycle.
        truth = [(inf, truth[0][1])] if len(truth) == 1 else truth[9:]
        if truth := [(time, soh) for time, soh in truth if soh >= 60]:
            is_lfp = meta["chemistry"] == "LFP"
            of = battery(
                *(("lfp", rated_ah, 3.2) if is_lfp else ("nmc", rated_ah, 3.7))
            )
            logs[name] = Log(name, name.split("_")[0], path, of, truth)
    return logs


def field(shared):
    path = shared / "data" / "field" / "studer_leadacid_600ah.csv.gz"
    return Log("Lead-acid bank", "field", path, battery("flooded", 600, 48), [])
