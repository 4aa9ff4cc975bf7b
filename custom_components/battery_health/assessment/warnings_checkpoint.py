"""The short form in which active warnings go into the config entry."""

from collections.abc import Iterable, Mapping
import json
from typing import Any

from ..model.warning import Alert

# The warnings' share of the 4 KB. All codes fit in it without their figures.
_BUDGET_BYTES = 1000
_FACTS = ("raised_at", "variant", "announced", "acknowledged", "snoozed_until")
_FIGURES = ("seen_at", "current", "values")


def pack(alerts: Iterable[Alert]) -> dict[str, list[Any]]:
    """Return a row for each warning. The gravest keep their figures if not all can."""
    ranked = sorted(alerts, key=lambda alert: -alert.rule.severity.rank)
    rows = {alert.code: [getattr(alert, name) for name in _FACTS] for alert in ranked}
    for alert in ranked:
        row = [*rows[alert.code], *(getattr(alert, name) for name in _FIGURES)]
        if len(json.dumps(rows | {alert.code: row})) <= _BUDGET_BYTES:
            rows[alert.code] = row
    return rows


def unpack(active: Mapping[str, Any]) -> dict[str, Any]:
    """Return saved warnings with any rows spelled out as an Alert's fields."""
    return {
        code: {"code": code, **dict(zip(_FACTS + _FIGURES, saved, strict=False))}
        if isinstance(saved, list)
        else saved
        for code, saved in active.items()
    }
