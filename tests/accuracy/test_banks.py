"""Banks and strings whose modules and cells are known."""

import json

import pytest

from custom_components.battery_health.estimators.cells.estimator import Cells
from custom_components.battery_health.sources.logs import read_logs
from tests.readings import battery, replay

from .logs import homes, overall

# One draw of each fault, and of the sound banks that are most easily taken for one.
BANKS = (
    "modules-mixed-age-1",
    "modules-loose-cable-1",
    "cells-sound-1",
    "cells-weak-1",
    "cells-behind-1",
    "cells-self-discharge-1",
    "cells-bad-bar-1",
    "mixed-age-1",
    "balcony-1",
)


def expected(shared, folder):
    cases = json.loads((shared / "data" / folder / "cases.json").read_text())
    return {case["file"].removesuffix(".csv.gz"): case["expect"] for case in cases}


@pytest.fixture(scope="module")
def runs(shared):
    logs = homes(shared, "banks")
    return {name: logs[name].replay() for name in BANKS}


def test_the_banks_health(runs):
    assert overall(runs.values()).error <= 2
    for name, run in runs.items():
        assert run.score().held >= 0.5, name
        raised = {alert.code for alert in run.report.warnings}
        assert raised <= {"gauge_error", *run.log.meta["may_warn"]}, name


def test_the_modules_health_and_the_weak_spots(shared, runs):
    cases = expected(shared, "banks")
    for name, run in runs.items():
        report, case = run.report, cases.get(name, {})
        found = [
            {"kind": spot.kind, "module": spot.module, "cell": spot.cell}
            for spot in report.weak_spots
        ]
        assert found == case.get("weak_spots", []), name
        for module, true in zip(
            report.modules, case.get("modules_soh", ()), strict=True
        ):
            soh, low, high = module.band
            assert soh == pytest.approx(true, abs=5), name
            assert low <= true <= high, name


@pytest.mark.parametrize(
    ("name", "rated_ah", "volts"), [("car_2", 102, 325.6), ("car_4", 132, 321.9)]
)
def test_real_strings(shared, name, rated_ah, volts):
    readings = read_logs([shared / "data" / "strings" / f"{name}.csv.gz"])
    monitor = replay(readings, battery("nmc", rated_ah, volts), estimators=[Cells])
    named = {spot.cell for spot in monitor.report().weak_spots}
    case = expected(shared, "strings")[name]
    assert set(case.get("names", ())) <= named <= set(case.get("names_only", named))
