"""Fill the page's template. It reads a file, so keep it off the event loop."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
import re
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from ..estimators.capacity.estimator import EFFICIENCY, Capacity
from ..estimators.resistance.estimator import RESISTANCE, Resistance
from ..model.finding import Note
from ..model.forecast import Forecast
from ..model.report import Report
from ..model.units import DAY_S, iso_date
from ..monitor import Monitor
from ..presentation import bank, figures
from ..presentation.report_json import report_json
from ..presentation.texts import Texts
from ..signal.coverage import Span, longest_gaps
from .chart import course_chart, curve_chart, forecast_chart, history_chart, trace_chart

_SPACE_BEFORE_UNIT = re.compile(r"(?<=\d) (?=[%°]|m?[AVWΩ]\b)")


def environment_for(texts: Texts) -> Environment:
    """Return what fills this folder's templates in one language."""
    environment = Environment(
        loader=FileSystemLoader(Path(__file__).parent),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )

    def number(value: float, decimals: int = 0) -> str:
        return texts.number(value, f",.{decimals}f")

    environment.filters |= {
        "date": lambda time: texts.date(iso_date(time)),
        "number": number,
        "unbroken": lambda text: _SPACE_BEFORE_UNIT.sub("\xa0", text),
    }
    environment.globals |= {
        "texts": texts,
        "trace_chart": trace_chart,
        "t": lambda key, **values: texts(f"report_{key}", values),
    }
    return environment


def render(
    name: str,
    monitor: Monitor,
    texts: Texts,
    now: float | None = None,
    repairs: tuple[Note, ...] = (),
) -> str:
    """Return the page, which loads nothing and runs nothing."""
    report = replace(monitor.report(), repairs=repairs)
    return (
        environment_for(texts)
        .get_template("page.html")
        .render(
            name=name,
            report=report,
            data=report_json(report, texts, now),
            **_details(report, monitor, texts),
        )
    )


def _details(report: Report, monitor: Monitor, texts: Texts) -> dict[str, Any]:
    if report.health is None:
        return {}
    forecast = report.forecast
    seen = [*figures.charted(report, monitor.history()), report.health]
    spans, curves = monitor.observed(), figures.voltage_curves(monitor.curves())
    return {
        "efficiency": report.output(Capacity.key, EFFICIENCY.key),
        "resistance": report.output(Resistance.key, RESISTANCE.key),
        "past": history_chart(seen, report.usual),
        "future": forecast and forecast_chart(seen, forecast, report.warranty),
        "curves": curves,
        "curve_axes": curves and curve_chart(curves),
        "end_of_life": forecast and _end_of_life(forecast, texts),
        "observed_days": sum(end - start for start, end in spans) / DAY_S,
        "gaps": _gaps(spans, texts),
        "cycles_since": figures.cycles_since(report),
        "loss": figures.loss_split(report),
        "causes": figures.causes(report, texts),
        "methods": figures.method_results(report, monitor.estimators.types, texts),
        "modules": bank.modules(report),
        "further_spots": bank.further_spots(report, texts),
        "cells": (cells := bank.cell_picture(report, texts)),
        "course": cells and course_chart(cells),
    }


def _end_of_life(forecast: Forecast, texts: Texts) -> str:
    """Return when life ends, with a range only where that says more."""
    expected, early, late = (
        "" if time is None else iso_date(time)[:7] for time in forecast.end_of_life
    )
    limit = forecast.end_of_life_percent
    if forecast.health.soh_percent <= limit:
        kind = "reached" if forecast.health.high_percent < limit else "likely_reached"
    elif not expected:
        kind = "distant"
    elif not late:
        kind = "open"
    else:
        kind = "month" if early == late else "range"
    months = {"expected": expected, "early": early, "late": late}
    return texts(f"report_end_{kind}", {**months, "limit": limit})


def _gaps(spans: Sequence[Span], texts: Texts) -> list[str]:
    """Return the longest times without readings, in order, and how many are left."""
    gaps, more = longest_gaps(spans)
    named = [
        texts("report_period", {"start": iso_date(start), "end": iso_date(end)})
        for start, end in gaps
    ]
    if more:
        named.append(texts("report_more_gaps", {"count": more}))
    return named
