"""Say whether a check can start, and what a completed one has yielded."""

from datetime import datetime

from ..estimators.resistance.estimator import RESISTANCE, Resistance
from ..model.finding import MEASURED_AT, SKIPPED, Finding, Note
from ..model.health import Method
from ..model.report import Report
from .outlook import QUICK_METHODS
from .plans import Check, CheckStep
from .progress import Ending
from .run import CheckRun, temperature_fault

# Resistance is flat in this range, and no voltage limit cuts the charge short.
_QUICK_SOC_PERCENT = (30, 80)
# The warnings that its methods can raise.
_QUICK_CODES = ("relaxation_shift", "grade_poor", "resistance_high", "voltage_dip")


def obstacle(check: Check, report: Report) -> Note | None:
    """Return why a check cannot start now, if it cannot."""
    if (reading := report.reading) is None:
        return Note("offline")
    if fault := temperature_fault(report.battery, reading):
        return Note(fault)
    low, high = _QUICK_SOC_PERCENT
    soc = reading.soc_percent
    if check is Check.QUICK and soc is not None and not low <= soc <= high:
        return Note("soc", {"soc": round(soc), "low": low, "high": high})
    return None


def verdict(run: CheckRun, report: Report) -> tuple[bool, Ending]:
    """Return whether the estimators got anything from a run, and what or why not."""
    if run.check is Check.CAPACITY:
        return _capacity_verdict(run, report)
    missed = {
        key: reason
        for key in QUICK_METHODS
        if (reason := _why_not(report.findings.get(key, Finding()), run.started))
    }
    if len(missed) == len(QUICK_METHODS):
        return False, Ending("no_result", missed=missed)
    values = {}
    if Resistance.key not in missed:
        mohm = report.output(Resistance.key, RESISTANCE.key)
        values["mohm"] = round(mohm, RESISTANCE.precision)
    codes = [a.code for a in report.active_warnings if a.code in _QUICK_CODES]
    return True, Ending("partial" if missed else "complete", values, missed, codes)


def _capacity_verdict(run: CheckRun, report: Report) -> tuple[bool, Ending]:
    # Anything earlier is from a count that the test's full charge merely ended.
    began = run.began[CheckStep.DISCHARGE]
    found = {m.method: m for m in report.measurements if m.time > began}
    for method, key in ((Method.COUNT, "measured"), (Method.CURVE, "fitted")):
        if method in found:
            return True, Ending(key, {"soh": round(found[method].soh_percent, 1)})
    return False, Ending("not_measured")


def _why_not(finding: Finding, since: float) -> str | None:
    measured_at = finding.outputs.get(MEASURED_AT.key)
    if measured_at and datetime.fromisoformat(measured_at).timestamp() >= since:
        return None
    return finding.outputs.get(SKIPPED.key) or finding.reason or "check_unseen"
