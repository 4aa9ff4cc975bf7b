"""What a bug report needs, without what identifies the home.

Any text may hold a serial number or an address. So numbers, switches and dates are
shown, and a text only under a key that is listed here as having our own words.
"""

from collections.abc import Collection, Mapping
from dataclasses import replace
import re
from typing import Any

from homeassistant.components.diagnostics import REDACTED
from homeassistant.core import HomeAssistant

from .const import CONF_BATTERY, CONF_CONNECTION, CONF_SOURCE
from .model.finding import Finding
from .model.reading import Module, Reading
from .presentation.report_json import report_json
from .presentation.texts import load_texts
from .runtime import BatteryConfigEntry

_SETTINGS = {
    *("source", "chemistry", "capacity_unit", "heat_correction", "ct_calculation"),
    *("base", "throughput_rule"),
    *("link", "parity", "profile", "signals", "sign"),
    *("table", "word_order", "role", "type"),
}
_PLACEHOLDERS = {"signal", "methods", "grade"}
_RESULTS = {
    *_PLACEHOLDERS,
    *("status", "soh_basis", "chemistry", "operating_mode", "ended_by"),
    *("standing", "base", "kind"),
    *("code", "severity", "category", "reason_code", "skipped", "borders"),
    *("kind", "ageing_mode", "method", "last_stage", "verdict"),
    # Sentences, which are made below from placeholders that may be shown.
    *("summary", "title", "message", "reason", "sensor"),
}
_DATE = re.compile(r"\d{4}-\d\d(-\d\d(T[\d:.+Z]+)?)?")


async def async_get_config_entry_diagnostics(
    hass: HomeAssistant, entry: BatteryConfigEntry
) -> dict[str, Any]:
    """Return the settings, the source's state and the report."""
    coordinator = entry.runtime_data.coordinator
    # The battery's own texts call each quantity by its sensor's entity id.
    texts = await hass.async_add_executor_job(load_texts, hass.config.language)
    report = coordinator.data
    report = replace(
        report,
        findings={key: _nameless(each) for key, each in report.findings.items()},
        warnings=tuple(
            replace(alert, values=_shown(alert.values, _PLACEHOLDERS))
            for alert in report.warnings
        ),
        faults=tuple(
            replace(note, values=_shown(note.values, _PLACEHOLDERS))
            for note in report.faults
        ),
    )
    data = {k: entry.data[k] for k in (CONF_SOURCE, CONF_CONNECTION, CONF_BATTERY)}
    return {
        "data": _shown(data, _SETTINGS),
        "options": _shown(entry.options, _SETTINGS),
        "online": coordinator.online,
        "source": _shown(coordinator.source.diagnostics(), _SETTINGS),
        "reading": _shown(report.reading, ()),
        "report": _shown(report_json(report, texts), _RESULTS),
        # The type of each error. Its message may quote anything.
        "failed_estimators": {k: e.partition(":")[0] for k, e in report.failed.items()},
    }


def _nameless(finding: Finding) -> Finding:
    """Return a finding whose modules have no names for its sentences to quote."""
    if (bank := finding.bank) is None:
        return finding
    modules = tuple(replace(module, name=REDACTED) for module in bank.modules)
    spots = tuple(
        replace(spot, module_name=spot.module_name and REDACTED)
        for spot in bank.weak_spots
    )
    return replace(finding, bank=replace(bank, modules=modules, weak_spots=spots))


def _shown(value: Any, text_keys: Collection[str], key: str = "") -> Any:
    """Return JSON data in which all texts but those under these keys are redacted."""
    if isinstance(value, Reading | Module):
        return _shown(value._asdict(), text_keys)
    if isinstance(value, Mapping):
        if key == "packs":  # These are keyed by their devices' names.
            return [_shown(pack, text_keys) for pack in value.values()]
        if key == "codes":  # What each value of a status register means.
            return value
        return {k: _shown(item, text_keys, k) for k, item in value.items()}
    if isinstance(value, list | tuple):
        return [_shown(item, text_keys, key) for item in value]
    if isinstance(value, str) and key not in text_keys and not _DATE.fullmatch(value):
        return REDACTED
    return value
