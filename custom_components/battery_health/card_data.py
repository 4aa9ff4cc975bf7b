"""What the card shows, as JSON data. frontend/src/types.ts has the same shapes."""

from typing import Any

from homeassistant.config_entries import ConfigEntryState

from .coordinator import BatteryConfigEntry, BatteryCoordinator
from .model.health import Health
from .model.report import Point
from .model.texts import Texts
from .model.warning import Alert
from .monitor import Monitor

_FAILED = (ConfigEntryState.SETUP_ERROR, ConfigEntryState.MIGRATION_ERROR)


def summary(entry: BatteryConfigEntry) -> dict[str, Any]:
    """Return a battery's present, rounded so that most polls change nothing."""
    if entry.state is not ConfigEntryState.LOADED:
        idle = "failed" if entry.state in _FAILED else "starting"
        return {
            "name": entry.title,
            "stopped": "disabled" if entry.disabled_by else idle,
        }
    coordinator = entry.runtime_data
    report, texts = coordinator.data, coordinator.texts
    health, reading, advice = report.health, report.reading, report.advice
    causes = report.output("mode_ageing", "causes_percent") or {}
    active = sorted(report.active_warnings, key=lambda a: -a.rule.severity.rank)
    return {
        "name": entry.title,
        "stopped": None,
        "online": coordinator.online,
        "status": report.status,
        "mode": report.mode,
        "health": health and _sample(health),
        "reported_soh": reading and reading.soh_reported_percent,
        "capacity_kwh": report.capacity_kwh,
        "rated_kwh": report.battery.rated_kwh,
        "ct_value": _rounded(report.output("turnover", "ct_value"), 0),
        "life_used": _rounded(report.output("turnover", "life_used_percent"), 0),
        "end_of_life_soh": report.battery.cell.end_of_life_percent,
        "forecast": None,
        "warranty": None,
        "warnings": [_warning(alert, texts) for alert in active],
        "hints": [texts(f"hint_{hint.key}", hint.values) for hint in report.hints],
        "backfill": None,
        "causes": [
            {"name": texts(f"cause_{key}"), "share": round(share)}
            for key, share in sorted(causes.items(), key=lambda item: -item[1])
            if round(share)
        ],
        "advice": advice and texts(f"advice_{advice.key}", advice.values),
        "methods": _methods(coordinator),
        "packs": [],
        "check": None,
        "priority": None,
        "revision": f"{report.totals.first_reading} {health and health.time}",
    }


def history(monitor: Monitor, texts: Texts) -> dict[str, Any]:
    """Return what the chart draws."""
    report = monitor.report()
    return {
        "points": [_point(point) for point in monitor.history()],
        "forecast": [],
        "measurements": [],
        "warnings": [
            {"time": alert.raised_at, "title": alert.title(texts)}
            for alert in report.warnings
        ],
    }


def _point(point: Point) -> dict[str, Any]:
    return _sample(Health(*point[:5]))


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
        "title": alert.title(texts),
        "message": alert.message(texts),
        "severity": alert.rule.severity,
        "raised_at": alert.raised_at,
    }


def _methods(coordinator: BatteryCoordinator) -> list[dict[str, Any]]:
    """Return the declared outputs of each estimator, or why it has none."""
    methods = []
    for kind in coordinator.monitor.panel.types:
        finding = coordinator.data.findings[kind.key]
        results = [
            {
                "key": output.sensor_key or output.key,
                "value": _rounded(value, output.precision),
                "unit": output.unit,
                "precision": output.precision,
            }
            for output in kind.outputs
            if (value := finding.outputs.get(output.key)) is not None
        ]
        reason = finding.reason and coordinator.texts(f"reason_{finding.reason}")
        if reason or results:
            methods.append({"key": kind.key, "reason": reason, "results": results})
    return methods


def _rounded(value: Any, decimals: int) -> Any:
    return round(value, decimals) if isinstance(value, float) else value
