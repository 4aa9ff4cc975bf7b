"""A report as JSON data."""

from collections.abc import Mapping
from typing import Any

from ..model.bank import ModuleHealth, WeakSpot
from ..model.finding import Finding, Note, cycles_in
from ..model.forecast import Dates
from ..model.report import Report
from ..model.units import iso
from ..model.warranty import WarrantyStatus
from .headline import headline
from .planning import planning_json
from .texts import Texts
from .warnings import warning_json


def report_json(
    report: Report, texts: Texts, now: float | None = None
) -> dict[str, Any]:
    """Return the answer of `get_report` and of `replay --json`."""
    health, totals, battery = report.health, report.totals, report.battery
    forecast = report.forecast
    dates = forecast.end_of_life if forecast else Dates(None, None, None)
    expected, kwh = report.expected, report.capacity_kwh
    cycles = cycles_in(report.findings)
    in_ah = {
        "rated_ah": battery.rated_ah,
        "capacity_ah": kwh and 1000 * kwh / battery.nominal_voltage_v,
        "discharged_ah": totals.discharged_ah,
        "charged_ah": totals.charged_ah,
    }
    data = {
        "summary": headline(report, texts, now),
        "soh_percent": health and health.soh_percent,
        "soh_low_percent": health and health.low_percent,
        "soh_high_percent": health and health.high_percent,
        "soh_basis": health and health.basis.value,
        "soh_entered": report.entered,
        "soh_expected_percent": expected and expected.soh_percent,
        "soh_expected_low_percent": expected and expected.low_percent,
        "soh_expected_high_percent": expected and expected.high_percent,
        "soh_recoverable_percent": report.recoverable_percent,
        "soh_reported_percent": report.soh_reported_percent,
        "fade_percent_per_year": forecast and forecast.fade_percent_per_year,
        "end_of_life": iso(dates.expected),
        "end_of_life_early": iso(dates.early),
        "end_of_life_late": iso(dates.late),
        "warranty": report.warranty and _warranty_json(report.warranty),
        "status": report.status.value,
        "standing": report.standing.value,
        "trusted": report.trusted,
        "make": battery.make,
        "model": battery.model,
        "serial": battery.serial,
        "chemistry": battery.chemistry.value,
        "rated_kwh": battery.rated_kwh,
        "capacity_kwh": kwh,
        **(in_ah if battery.voltage_known else dict.fromkeys(in_ah)),
        "discharged_kwh": totals.discharged_kwh,
        "charged_kwh": totals.charged_kwh,
        "ct_value": cycles.ct_value,
        "equivalent_full_cycles": cycles.equivalent_full_cycles,
        "operating_mode": report.mode and report.mode.value,
        "modules": [_module_json(module) for module in report.modules],
        "weak_spots": [_spot_json(spot, texts) for spot in report.weak_spots],
        "warnings": [warning_json(alert, texts) for alert in report.warnings],
        **planning_json(report.planning, texts),
        "hints": [_note_json("hint", note, texts) for note in report.hints],
        "advice": report.advice and _note_json("advice", report.advice, texts),
        "faults": [_fault_json(note, texts) for note in report.faults],
        "repairs": [texts(f"issue_{note.key}", note.values) for note in report.repairs],
        "estimators": {
            key: _finding_json(finding, texts)
            for key, finding in report.findings.items()
        },
        "readings_used": totals.readings_used,
        "readings_rejected": totals.readings_rejected,
        "fields_rejected": totals.fields_rejected,
        "rejections": dict(totals.rejections),
        "first_reading": iso(totals.first_reading),
        "last_reading": iso(totals.last_reading),
    }
    return {key: _tidy(value) for key, value in data.items()}


def _warranty_json(warranty: WarrantyStatus) -> dict[str, Any]:
    projected, floor = warranty.projected, warranty.guaranteed_percent
    present = warranty.present and warranty.present.soh_percent
    return {
        "ends_at": iso(warranty.ends_at),
        "ends_on": warranty.ends_on,
        "ended_by": warranty.ended_by,
        "expired": warranty.expired,
        "used_percent": warranty.used_percent,
        "base": warranty.base.value,
        "base_kwh": warranty.base_kwh,
        "module": warranty.module,
        "guaranteed_percent": floor,
        "guaranteed_kwh": floor and warranty.kwh(floor),
        "present_percent": present,
        "present_kwh": present and warranty.kwh(present),
        "verdict": warranty.verdict,
        "throughput_mwh": warranty.throughput_mwh,
        "projected_soh_percent": projected and projected.soh_percent,
        "projected_low_percent": projected and projected.low_percent,
        "projected_high_percent": projected and projected.high_percent,
    }


def _module_json(module: ModuleHealth) -> dict[str, Any]:
    soh, low, high = module.band or (None, None, None)
    return {
        "module": module.number,
        "name": module.name,
        "serial": module.serial,
        "offline": module.offline,
        "soh_percent": soh,
        "soh_low_percent": low,
        "soh_high_percent": high,
    }


def _note_json(kind: str, note: Note, texts: Texts) -> dict[str, Any]:
    return {"code": note.key, "message": texts(f"{kind}_{note.key}", note.values)}


def _spot_json(spot: WeakSpot, texts: Texts) -> dict[str, Any]:
    return {
        "kind": spot.kind.value,
        "module": spot.module,
        "cell": spot.cell,
        "cost_percent": spot.cost_percent,
        "message": texts(spot.text_key, spot.values),
    }


def _fault_json(note: Note, texts: Texts) -> dict[str, Any]:
    return {"code": note.key, "message": texts.fault(note), **texts.placeholders(note)}


def _finding_json(finding: Finding, texts: Texts) -> dict[str, Any]:
    data = dict(finding.outputs)
    if finding.reason:
        data["reason"] = texts(f"reason_{finding.reason}")
        data["reason_code"] = finding.reason
    return data


def _tidy(value: Any) -> Any:
    """Drop the digits that are only noise, at any depth."""
    if isinstance(value, float):
        return float(f"{value:.7g}")
    if isinstance(value, Mapping):
        return {key: _tidy(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_tidy(item) for item in value]
    return value
