"""Pick from a report what the card and the printed report both show."""

from collections.abc import Iterable, Sequence
from itertools import accumulate, takewhile
from typing import NamedTuple

from ..estimators.registry import EstimatorType
from ..model.curves import RestedCurve, RestedCurves
from ..model.finding import Output
from ..model.health import Basis, Health
from ..model.report import MIN_SPAN_S, Point, Report
from .texts import Texts, as_words


class MethodFigure(NamedTuple):
    """One result of a method, under the name of its sensor."""

    name: str
    value: float | str
    unit: str | None
    precision: int
    help: str | None


class MethodResult(NamedTuple):
    """What a method has found, or why it has not."""

    name: str
    help: str | None
    reason: str | None
    figures: list[MethodFigure]


class LossSplit(NamedTuple):
    """The points of SOH that are gone, by cause.

    With SOH they add up to 100, or to more if the balanced cells would beat the rating.
    """

    wear: int
    imbalance: int
    weak_cell: int = 0


def method_results(
    report: Report, types: Iterable[EstimatorType], texts: Texts
) -> list[MethodResult]:
    """Return the result of each method that has something to say of this battery."""
    results = []
    for kind in types:
        finding = report.findings[kind.key]
        figures = [
            _figure(output, value, texts)
            for output in (*kind.outputs, *kind.details)
            if (value := finding.outputs.get(output.key)) is not None
        ]
        if finding.reason != "chemistry" and (finding.reason or figures):
            results.append(
                MethodResult(
                    name=texts.method(kind.key),
                    help=texts.templates.get(f"explain_{kind.key}"),
                    reason=finding.reason
                    and texts("no_result", {"why": texts(f"reason_{finding.reason}")}),
                    figures=figures,
                )
            )
    return results


def causes(report: Report, texts: Texts) -> list[tuple[str, int]]:
    """Return the causes of recent wear with their shares, the largest first.

    The ageing model knows no faulty cell, so it is silent where one costs most.
    """
    if (split := loss_split(report)) and split.weak_cell > split.wear:
        return []
    shares = report.causes_percent
    return [
        (texts(f"cause_{key}"), round(share))
        for key, share in sorted(shares.items(), key=lambda item: -item[1])
        if round(share)
    ]


def loss_split(report: Report) -> LossSplit | None:
    """Return the split of the loss, where the cells' voltages have shown it."""
    if report.health is None or report.recoverable_percent is None:
        return None
    if any(fault.key == "capacity_unconfirmed" for fault in report.faults):
        return None  # What is missing may be a wrong rating, and no loss at all.
    imbalance = report.recoverable_points
    lasting = max(0, 100 - round(report.health.soh_percent) - imbalance)
    weak_cell = min(lasting, round(report.weak_cell_percent))
    split = LossSplit(lasting - weak_cell, imbalance, weak_cell)
    return split if any(split) else None


def voltage_curves(curves: RestedCurves | None) -> RestedCurves | None:
    """Return the curves without rises, which are the noise of a seldom seen depth."""
    if curves is None:
        return None
    first, latest = curves
    return RestedCurves(first and _falling(first), _falling(latest))


def cycles_since(report: Report) -> float | None:
    """Return when the count of cycles begins, unless it covers the whole life."""
    known = report.battery.known_cycles is not None
    return None if known else report.totals.first_reading


def charted(report: Report, history: Sequence[Point]) -> list[Health]:
    """Return the history, less the opening guesses that measuring has overturned.

    The step from a guess to the first measurement never happened to the battery.
    """
    points = [Health(*point[:5]) for point in history]
    start = report.totals.first_reading or 0.0
    if settled := next((p for p in points if p.time >= start + MIN_SPAN_S), None):
        points = [
            point
            for point in points
            if not start <= point.time < settled.time
            or settled.low_percent <= point.soh_percent <= settled.high_percent
        ]
    guessed = list(takewhile(lambda point: point.basis is Basis.MODELLED, points))
    if not guessed or not (later := points[len(guessed) :]):
        return points
    first = later[0]
    agrees = first.low_percent <= guessed[-1].soh_percent <= first.high_percent
    return points if agrees and report.battery.installed is not None else later


def _falling(curve: RestedCurve) -> RestedCurve:
    points, counted = (*curve.counted, *curve.inferred), len(curve.counted)
    lows = tuple(accumulate(points, lambda a, b: (b[0], min(a[1], b[1]))))
    return RestedCurve(curve.time, lows[:counted], lows[counted:])


def _figure(output: Output, value: float | str, texts: Texts) -> MethodFigure:
    key = output.sensor_key or output.key
    return MethodFigure(
        name=output.name or texts(f"sensor_{key}"),
        value=texts.templates.get(f"sensor_{key}_{value}", as_words(value))
        if isinstance(value, str)
        else round(value, output.precision),
        unit=output.unit,
        precision=output.precision,
        help=texts.templates.get(f"explain_{key}"),
    )
