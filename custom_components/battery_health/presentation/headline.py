"""The opening words: how the battery is, how sure we are, and what to do."""

from collections.abc import Iterator

from ..model.finding import Values
from ..model.health import Basis, Health
from ..model.report import Report
from ..model.units import DAY_S, iso_date
from ..model.usual import Standing
from ..model.warning import Status
from .texts import Texts
from .warnings import warning_title

# A figure older than this is not today's.
_STALE_AFTER_S = 7 * DAY_S
# In a season without a measurement, the model has added a loss worth naming.
_MAX_UNMEASURED_S = 90 * DAY_S
# A module this far below the best is worth a sentence.
_MODULE_GAP_PERCENT = 10.0


def headline(report: Report, texts: Texts, now: float | None = None) -> str:
    """Return a few sentences. They are dated unless `now` shows them to be fresh."""
    if faults := report.grave_faults:
        return f"{texts('summary_fault')} {texts.fault(faults[0])}"
    if (health := report.health) is None:
        return texts("summary_no_readings")
    summary = " ".join([*_findings(report, health, texts), _action(report, texts)])
    if not is_dated(report, now):
        return summary
    return texts("summary_dated", {"date": iso_date(health.time), "summary": summary})


def is_dated(report: Report, now: float | None) -> bool:
    """Return whether the figure may not be today's."""
    if report.health is None:
        return False
    return now is None or now - report.health.time > _STALE_AFTER_S


def _findings(report: Report, health: Health, texts: Texts) -> Iterator[str]:
    status, standing = report.status, report.standing
    explains = (status is Status.WATCH and standing.needs_watching) or (
        status is Status.GOOD and standing is not Standing.USUAL
    )
    # What a faulty or unbalanced cell costs is not wear.
    if standing is Standing.BELOW_USUAL:
        explains &= not any(spot.cost_percent for spot in report.weak_spots)
    yield texts(f"summary_{standing if explains else status}", _figures(health))
    basis = "entered" if report.entered else health.basis
    yield texts(f"summary_basis_{basis}", _figures(health))
    if report.expected and health.basis is not Basis.MODELLED:
        yield texts("summary_usual", _figures(report.expected))
    if report.measured_at and health.time - report.measured_at > _MAX_UNMEASURED_S:
        yield texts("summary_estimated_since", {"date": iso_date(report.measured_at)})
    by_soh = sorted((m.soh_percent, m.name) for m in report.modules if m.soh_percent)
    if by_soh and by_soh[-1][0] - by_soh[0][0] >= _MODULE_GAP_PERCENT:
        weakest: Values = {"soh": round(by_soh[0][0]), "name": by_soh[0][1]}
        yield texts("summary_weakest_module", weakest)
    if points := report.recoverable_points:
        yield texts("summary_recoverable", {"points": points})
    if report.warranty and report.battery.installed is None:
        yield texts("summary_warranty_undated")


def _action(report: Report, texts: Texts) -> str:
    """Return the one thing to do: answer the gravest warning, or help to learn."""
    if warnings := report.active_warnings:
        alert = max(warnings, key=lambda each: each.rule.severity.rank)
        for key in (f"action_{alert.code}_{alert.variant}", f"action_{alert.code}"):
            if key in texts.templates:
                return texts(key, alert.values)
        return texts("action_other", {"title": warning_title(alert, texts)})
    if report.repairs or report.faults:
        return texts("action_repair")
    if report.status is not Status.LEARNING:
        if report.recoverable_points:
            return texts("action_cell_imbalance")
        if (due := report.planning.calibration) and not report.standing.needs_watching:
            return texts(f"hint_{due.kind}", due.figures)
        if report.standing is not Standing.USUAL:
            return texts(f"action_{report.standing}")
        if report.planning.reserve:
            return texts("action_reserve")
        return texts("action_too_short" if report.too_short else "action_none")
    steps = [texts("action_too_short")] if report.too_short else []
    steps += (texts(f"hint_{hint.key}", hint.values) for hint in report.hints[:1])
    return " ".join(steps) or texts("action_wait")


def _figures(health: Health) -> Values:
    return {
        "soh": round(health.soh_percent),
        "low": round(health.low_percent),
        "high": round(health.high_percent),
    }
