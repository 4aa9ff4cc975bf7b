"""What the card shows, as JSON data. frontend/src/types.ts has the same shapes."""

from dataclasses import asdict
from math import inf
from typing import Any

from homeassistant.config_entries import ConfigEntryState
from homeassistant.util import dt as dt_util

from ..checks.plans import NOT_RUNNING, Check
from ..checks.runner import CheckRunner
from ..const import CONF_SOURCE, SOURCE_EXPORTS
from ..coordinator import BatteryCoordinator
from ..model.finding import cycles_in
from ..model.forecast import Forecast
from ..model.health import Health
from ..model.report import Report
from ..model.warning import Alert
from ..monitor import Monitor
from ..presentation import bank, figures
from ..presentation.headline import headline, is_dated
from ..presentation.planning import planning_messages
from ..presentation.ranking import reason_for
from ..presentation.texts import Texts
from ..presentation.warnings import warning_message, warning_title
from ..runtime import BatteryConfigEntry
from ..siblings.group import async_get_group

# The chart looks ahead at most this many times as far as it looks back.
_AHEAD_FACTOR = 5
_AHEAD_STEPS = 40
_FAILED = (ConfigEntryState.SETUP_ERROR, ConfigEntryState.MIGRATION_ERROR)


def summary(entry: BatteryConfigEntry, texts: Texts) -> dict[str, Any]:
    """Return a battery's present, rounded so that most polls change nothing."""
    if entry.state is not ConfigEntryState.LOADED:
        idle = "failed" if entry.state in _FAILED else "starting"
        return {
            "name": entry.title,
            "stopped": "disabled" if entry.disabled_by else idle,
        }
    coordinator = entry.runtime_data.coordinator
    report, now = coordinator.report, dt_util.utcnow().timestamp()
    health, advice, warranty = report.health, report.advice, report.warranty
    active = sorted(report.active_warnings, key=lambda a: -a.rule.severity.rank)
    split = figures.loss_split(report)
    methods = figures.method_results(
        report, entry.runtime_data.engine.estimators, texts
    )
    cells = hash(tuple(group.deviation_mv for group in report.cells))
    return {
        "name": entry.title,
        "stopped": None,
        # Without a live source, there is nothing to be offline.
        "online": coordinator.online or entry.data[CONF_SOURCE] == SOURCE_EXPORTS,
        "status": report.status if report.trusted else "setup",
        "summary": headline(report, texts, now),
        "repairs": [texts(f"issue_{note.key}", note.values) for note in report.repairs],
        "mode": report.mode if coordinator.online else None,
        "health": health and _sample(health),
        "usual_source": report.usual and texts(report.usual.source_key),
        "entered": report.entered,
        "dated": is_dated(report, now),
        "loss": split and split._asdict(),
        "reported_soh": report.soh_reported_percent,
        "capacity_kwh": report.capacity_kwh,
        "rated_kwh": report.battery.rated_kwh,
        "cycles": _cycles(report),
        "forecast": report.forecast and _forecast(report.forecast),
        "warranty": warranty
        and warranty.guaranteed_percent
        and {"soh": warranty.guaranteed_percent, "ends": warranty.ends_at},
        "warnings": [_warning(alert, texts) for alert in active],
        "hints": [texts(f"hint_{hint.key}", hint.values) for hint in report.hints],
        **planning_messages(report.planning, texts),
        "backfill": entry.runtime_data.progress.percent,
        "causes": figures.causes(report, texts),
        "advice": advice and texts(f"advice_{advice.key}", advice.values),
        "measurement": _latest(report, texts),
        "methods": [
            method._asdict() | {"figures": [f._asdict() for f in method.figures]}
            for method in methods
        ],
        "modules": [asdict(module) for module in bank.modules(report)],
        "further_spots": bank.further_spots(report, texts),
        "grade_help": texts("explain_grade"),
        "check": _check(entry.runtime_data.checks, texts),
        "priority": _priority(coordinator, texts),
        "revision": f"{report.totals.first_reading} {health} {cells}",
    }


def history(monitor: Monitor, texts: Texts) -> dict[str, Any]:
    """Return what the charts draw."""
    report, curves = monitor.report(), figures.voltage_curves(monitor.curves())
    points = figures.charted(report, monitor.history())
    ahead = (
        _ahead(report.forecast, points[0].time) if report.forecast and points else []
    )
    cells = bank.cell_picture(report, texts)
    usual = []
    if report.usual and points:
        usual = report.usual.between(points[0].time, (ahead or points)[-1].time)
    return {
        "cells": cells and asdict(cells),
        "points": [_sample(health) for health in points],
        "forecast": [_sample(health) for health in ahead],
        "usual": [_sample(health) for health in usual],
        "measurements": [
            {"time": round(seen.time), "soh": round(seen.soh_percent, 1)}
            for seen in report.measurements
        ],
        "warnings": [
            {"time": alert.raised_at, "title": warning_title(alert, texts)}
            for alert in report.warnings
        ],
        "curves": curves
        and {key: curve and curve._asdict() for key, curve in curves._asdict().items()},
    }


def _cycles(report: Report) -> dict[str, Any] | None:
    if (count := cycles_in(report.findings).equivalent_full_cycles) is None:
        return None
    return {"count": round(count), "since": figures.cycles_since(report)}


def _ahead(forecast: Forecast, since: float) -> list[Health]:
    """Return the forecast up to a little beyond the end of life."""
    now, end = forecast.health.time, forecast.end_of_life.expected
    span_s = min(_AHEAD_FACTOR * (now - since), 1.1 * ((end or inf) - now))
    steps = range(_AHEAD_STEPS + 1) if span_s > 0 else ()
    return [forecast.at(now + span_s * step / _AHEAD_STEPS) for step in steps]


def _forecast(forecast: Forecast) -> dict[str, Any]:
    return {
        "fade_per_year": round(forecast.fade_percent_per_year, 1),
        "speeding_up": forecast.bend > 0,
        "limit": forecast.end_of_life_percent,
        **forecast.end_of_life._asdict(),
    }


def _latest(report: Report, texts: Texts) -> dict[str, Any] | None:
    if not report.measurements:
        return None
    latest = report.measurements[-1]
    method = texts(f"method_{latest.method}")
    return {"time": latest.time, "soh": latest.soh_percent, "method": method}


def _priority(coordinator: BatteryCoordinator, texts: Texts) -> dict[str, Any] | None:
    for row in async_get_group(coordinator.hass).ranking.get("use", ()):
        if row["battery"] == coordinator.config_entry.entry_id:
            return {"rank": row["priority"], "reason": reason_for(row, texts)}
    return None


def _check(runner: CheckRunner, texts: Texts) -> dict[str, Any] | None:
    if not runner.possible:
        return None
    progress = runner.describe(texts)
    running = progress.step not in NOT_RUNNING
    latest = {
        "kind": progress.check,
        "running": running,
        "heading": progress.heading(texts),
        "message": progress.message,
        "next": progress.preview(texts),
        "until": progress.ends_at,
    }
    return {
        "names": {kind: texts(f"check_name_{kind}") for kind in Check},
        "outlook": runner.outlook.text(texts),
        "latest": latest if running or progress.is_recent() else None,
    }


def _sample(health: Health) -> dict[str, Any]:
    return {
        "time": round(health.time),
        "soh": round(health.soh_percent, 2),
        "low": round(health.low_percent, 2),
        "high": round(health.high_percent, 2),
        "basis": health.basis,
    }


def _warning(alert: Alert, texts: Texts) -> dict[str, Any]:
    return {
        "title": warning_title(alert, texts),
        "message": warning_message(alert, texts),
        "severity": alert.rule.severity,
        "raised_at": alert.raised_at,
    }
