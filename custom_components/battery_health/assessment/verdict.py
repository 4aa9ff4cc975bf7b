"""Judge a report as a whole, so that everything that shows it says the same."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from ..estimators.turnover import LIFE_USED, Turnover
from ..model.finding import Finding
from ..model.health import Basis, Health
from ..model.report import Point, Report
from ..model.use import Use
from ..model.usual import Standing, Usual, standing_of
from ..model.warning import Status
from .fusion.ageing import model_loss_percent


def judge(report: Report, use: Use, history: Callable[[], Sequence[Point]]) -> Report:
    """Add how the battery stands for its age, and take out what cannot be told."""
    battery, forecast = report.battery, report.forecast
    report = replace(report, findings=_over_whole_life(report, use))
    if forecast is None or not report.trusted:
        return replace(report, status=Status.LEARNING, forecast=None, warranty=None)
    health, limit = forecast.health, forecast.end_of_life_percent
    dated, standing = battery.installed is not None, Standing.USUAL
    usual = Usual.of(battery, use, model_loss_percent(report.findings))
    if health.basis is not Basis.MODELLED:
        standing = standing_of(health, usual, limit, dated=dated)
    status, warranty = report.status, report.warranty
    if report.capacity_kwh is None:
        # A guess from a few days is enough to withhold "good", but not to accuse.
        if status is Status.GOOD and standing is not Standing.USUAL:
            status = Status.LEARNING
        standing, warranty = (
            Standing.USUAL,
            warranty and replace(warranty, present=None),
        )
    elif status is Status.GOOD and standing.needs_watching:
        status = Status.WATCH
    if health.soh_percent <= limit:
        forecast = replace(forecast, past=[Health(*point[:5]) for point in history()])
    can_foretell = not report.too_short or standing is Standing.PAST_END
    if warranty and not can_foretell:
        warranty = replace(warranty, projected=None)
    return replace(
        report,
        status=status,
        standing=standing,
        usual=usual if dated else None,
        forecast=forecast if can_foretell else None,
        warranty=warranty,
    )


def _over_whole_life(report: Report, use: Use) -> Mapping[str, Finding]:
    """Extend the life used, which is counted, to the time before the first reading."""
    if (used := report.output(Turnover.key, LIFE_USED.key)) is None:
        return report.findings
    if (cycles := use.lifetime_cycles(report.battery)) is None:
        used = None
    elif use.cycles:
        used *= max(1.0, cycles / use.cycles)
    counted = report.findings[Turnover.key]
    outputs = {**counted.outputs, LIFE_USED.key: used}
    return {**report.findings, Turnover.key: replace(counted, outputs=outputs)}
